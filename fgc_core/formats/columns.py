"""Which of a table's columns holds the ends, the costs or the coordinates, by their headings."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from fgc_core.formats import headings
from fgc_core.formats.questions import Answer, Question
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.wording import counted, listed, quoted

COST_NAMES = ("cost", "weight", "length", "dist", "distance", "price", "costs", "kosten", "coût")
SAFE_NAMES = ("safe", "is safe", "issafe", "unsafe", "is unsafe", "isunsafe", "sicher", "sûr")
X_NAMES = ("x", "value", "chosen", "bought", "selected")  # for a column of the user's own x
_PAIRS = (  # what marks the two ends' columns, alone or beside a word for a node
    "source/target from/to u/v src/dst src/dest src/tgt source/destination origin/destination "
    "tail/head von/nach init/term f/t i/j 1/2 0/1 a/b a/z start/end "
    "initial/final initial/terminal begin/end start/finish start/stop first/second source/sink "
    "origin/dest orig/dest upstream/downstream sending/receiving send/receive anfang/ende"
)
_ENDS = [pair.split("/") for pair in _PAIRS.split()]
_MARK = "|".join(re.split("[ /]", _PAIRS))
_NODE = (
    "node|vertex|bus|site|city|town|station|substation|pop|router|device|location|junction|end|"
    "point|place|terminal|busbar|knoten|id|name|number"
)
_END = re.compile(rf"((?:{_NODE})*?)({_MARK})((?:{_NODE})*)")


def normal(name: object) -> str:
    """An attribute's name with its case, spacing and underscores evened out."""
    return " ".join(str(name).replace("_", " ").split()).lower()


def bare(name: object) -> str:
    """The same without what follows in brackets, such as a unit."""
    return normal(name).split("(")[0].split("[")[0].strip(" *:?")


def distinct(row: Sequence[Any]) -> list[str]:
    """A name for each column. One with no heading, or a shared one, is told by its place."""
    uses = Counter(map(normal, row))
    return [
        f"column {at}"
        if name == ""
        else f"{name} (column {at})"
        if uses[normal(name)] > 1
        else name
        for at, name in enumerate(map(str, row), 1)
    ]


def find_column(
    names: Sequence[str], wanted: str | None, usual: Sequence[str], option: str = ""
) -> str | None:
    """The column the user asked for, or else the one with the first usual name, units aside."""
    if wanted is not None:
        for name in sorted(names, key=lambda name: name != wanted):
            if normal(name) == normal(wanted):
                return name
        if normal(wanted) == "none":
            return None
        known = ", ".join(map(quoted, names[:40])) or "none"
        raise InputError(f"There is no column {quoted(wanted)}. The choices are: {known}.")
    for word in usual:
        exact = [name for name in names if re.sub(r"\.\d+$", "", normal(name)) == word]  # cost.1
        if len(found := exact or [name for name in names if bare(name) == word]) > 1:
            evidence = f"Two columns are named {quoted(word)}: {listed(found)}."
            if option:
                raise Question(evidence, Answer(option, None, "to one", tuple(found)))
            raise InputError(f"{evidence} Rename or delete one.")
        if found:
            return found[0]
    return None


def end_pairs(names: Sequence[str]) -> list[tuple[str, str]]:
    """The pairs of columns that are named as ends are, the most usual first.

    >>> end_pairs(["Node Z", "Node A", "from_bus", "to_bus", "a", "b"])
    [('from_bus', 'to_bus'), ('Node A', 'Node Z')]
    """
    words = [name for name in names[::-1] if not name[:1].isdigit()]
    parts = {name: _END.fullmatch(re.sub(r"[\W_]+", "", name.lower())) for name in words}
    found = {match.groups(): name for name, match in parts.items() if match}
    return [
        (name, found[before, second, after])
        for first, second in _ENDS
        for (before, mark, after), name in sorted(found.items(), key=lambda item: len(item[1]))
        if mark == first and (before, second, after) in found
        if before or after or len(first) > 1 or first == "u"
    ]


def named_costs(columns: Sequence[str], rivals: Sequence[str]) -> list[str]:
    """The column of costs, or a price per length and the lengths. Asks unless one reading fits.

    `rivals` are the columns whose values could be costs.

    >>> named_costs(["length", "build cost"], ["length", "build cost"])
    ['build cost']
    """
    lengths = list(filter(headings.measures_length, rivals))
    rates = [n for n in rivals if headings.is_rate(n) or (lengths and headings.may_be_rate(n))]
    names = [name for name in columns if name not in rates]
    if name := find_column(names, None, ("cost", "total cost"), "cost"):
        return [name]
    money = [n for n in names if headings.is_money(n) and (n in rivals or bare(n) in COST_NAMES)]
    priced = money + rates + [name for name in names if bare(name) == "weight"]
    if rates and len(priced) == len(lengths) == 1 and headings.fits_rate(rates[0], lengths[0]):
        return rates + lengths
    if rates and not money:
        whole = Answer("cost", None, "to a column of whole costs", (*rivals, "none"))
        products = [
            Answer("cost", f"{rates[0]} * {length}", "if the lengths are in its unit")
            for length in lengths[:1]
        ]
        raise Question(f"{quoted(rates[0])} seems to be a price per length.", *products, whole)
    if money:
        found = money if len(priced) == 1 and headings.is_price(money[0]) else []
        rivals = priced + lengths
    elif name := find_column(names, None, COST_NAMES, "cost"):
        found = [name]
    else:
        found = [name for name in rivals if headings.is_length(name) or headings.is_weight(name)]
    if len(found) != 1 and rivals:
        many = "Two columns or more" if len(rivals) > 1 else "A column"
        raise Question(
            f"{many} could be the cost: {listed(rivals)}.",
            Answer("cost", None, "to the right one", tuple(rivals)),
            Answer(
                "cost",
                "none",
                "for the distances between the nodes, or else 1 for each edge",
                button="None: use distances, or else 1",
            ),
        )
    return found


def check_column_count(columns: int, rows: int) -> None:
    """Refuse more columns than can be kept."""
    most = min(limits.MAX_COLUMNS, limits.MAX_CELLS // max(rows, 1))
    if columns > most:
        raise InputError(
            f"The edges have {columns:,} columns or attributes, past the limit of {most:,} for "
            f"{counted(rows, 'row')}. Delete those that you do not need."
        )


def name_axes(names: Sequence[str], meaning: str = "") -> Answer:
    """The answer that names the two columns of coordinates."""
    return Answer("node_x", None, meaning, tuple(names), together_with="node_y")


def name_ends(names: Sequence[str], meaning: str = "") -> Answer:
    """The answer that names the two columns of ends."""
    return Answer("source", None, meaning, tuple(names), together_with="target")


def coordinate_columns(names: Sequence[str], x: str | None, y: str | None) -> list[str]:
    """The two columns of coordinates, or none. `x` and `y` are what the user picked."""
    picked = [find_column(names, wanted, ()) for wanted in (x, y)]
    for pair in (("longitude", "latitude"), ("x", "y")):
        found = []
        for pick, axis in zip(picked, pair, strict=True):
            fitting = [n for n in names if headings.axis_of(n) == axis and n not in picked]
            found.append([pick] if pick else [axis] if axis in fitting else fitting)
        if all(found) and len(both := found[0] + found[1]) > 2:
            raise Question(
                f"Two columns could be one coordinate: {listed(both)}.", name_axes(names)
            )
        if all(found):
            return both
    if any(picked):
        known = "Only one of the nodes' two coordinates is known."
        missing = "node_y" if picked[0] else "node_x"
        raise Question(known, Answer(missing, choices=tuple(n for n in names if n not in picked)))
    return []
