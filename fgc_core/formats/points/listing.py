"""An x as a solver lists it, in variables whose names hold an edge's ends."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from fgc_core.formats.cells.numbers import as_float, is_number
from fgc_core.formats.cells.words import TAG_WORDS
from fgc_core.formats.edge_index import EdgeIndex
from fgc_core.formats.points.variables import Variable, listing_of
from fgc_core.formats.tables.rows import GridRow
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted, listed, quoted

_Words = tuple[str, ...]
_INDEXED = re.compile(r"x_?[\[(]?([0-9]{1,9})[\])]?")
_NOISE = 0.1  # no tolerance is larger


class _Reading(NamedTuple):
    family: str  # the x of x[1,2]
    u: str
    v: str
    rest: _Words  # a further index, such as a key or a tag


def _words(name: str) -> _Words:
    """Solvers replace the signs that they forbid in a name, so only letters and digits count."""
    return tuple(re.findall(r"[^\W_]+", name))


def _family(name: str) -> str:
    return re.split(r"[\[(]" if re.search(r"[\[(]", name) else r"[\W_\d]", name)[0].strip("_")


class _Names:
    """Finds two nodes in a variable's name."""

    def __init__(self, instance: Instance) -> None:
        self.nodes: dict[_Words, list[str]] = defaultdict(list)
        for name in instance.nodes:
            self.nodes[_words(name)].append(name)
        self.longest = max(map(len, self.nodes), default=0)
        self.index = EdgeIndex(instance)

    def readings(self, name: str) -> list[_Reading]:
        """The best ones: those that use up the name, with a short family, and are an edge."""
        if bracket := re.search(r"[\[(]", name):
            parts = [(_family(name), _words(name[bracket.start() :]))]
        else:
            words = _words(name)
            parts = [("_".join(words[:k]), words[k:]) for k in (1, 2, 3) if words[k:]]
            parts = parts[:1] + [p for p in parts[1:] if not self._holds_index(p[0])]
            parts += [("", words)] if re.search("[-–]", name) else []
            if glued := re.fullmatch(r"([^\W\d_]+)(\d.*)", name):  # x1_2
                parts.append((glued[1], _words(glued[2])))
        found = [reading for family, words in parts for reading in self._splits(family, words)]
        ranks = [
            (len(r.rest), r.family.count("_"), not self.index.between(r.u, r.v)) for r in found
        ]
        return [r for r, rank in zip(found, ranks, strict=True) if rank == min(ranks)]

    def _holds_index(self, family: str) -> bool:
        return any(word.isdecimal() or (word,) in self.nodes for word in family.split("_")[1:])

    def _splits(self, family: str, words: _Words) -> list[_Reading]:
        return [
            _Reading(family, u, v, words[end:])
            for middle in range(1, self.longest + 1)
            for u in self.nodes.get(words[:middle], ())
            for end in range(max(middle + 1, len(words) - 1), len(words) + 1)
            for v in self.nodes.get(words[middle:end], ())
        ]


def rows_of(instance: Instance, text: str, tell: Callable[[str], object]) -> list[GridRow] | None:
    """A table of the variables that are x, with its header. None if the text is no listing."""
    variables, other_lines = listing_of(text)
    known = set(instance.nodes)
    variables = [v for v in variables if v.name not in known and not is_number(v.name)]
    names = _Names(instance)
    read = {variable: names.readings(variable.name) for variable in variables}
    families = defaultdict(list)
    for variable, readings in read.items():
        families[readings[0].family if readings else _family(variable.name)].append(variable)
    fitting = [name for name, members in families.items() if any(read[v] for v in members)]
    if not fitting:
        if rows := _by_index(instance, variables, tell):
            return rows
        _refuse_unnamed(variables, known, other_lines)
        return None
    family = _x_among({name: families[name] for name in fitting})
    stray = re.compile(rf"(?<!\w){re.escape(family)}[_#]*[\[(_#]" if family else r"\w[-–]\w|\(")
    for number, line in other_lines.items():
        if stray.search(line) and not re.match(r"\s*(#|<(?!variable))", line):
            raise InputError(
                f"Line {number}: {quoted(line.strip())} is not one variable with its value. "
                "Write it as in x[a,b] 1."
            )
    # A name with no reading may not show its family: x_mine_1_9 seems to be of the family x.
    start = re.compile(rf"{re.escape(family)}[\W_]", re.IGNORECASE)
    members = [v for v in variables if not read[v] and family and start.match(v.name)]
    members = sorted({*members, *families[family]})
    others = counted(len(variables) - len(members), "other variable")
    tell(
        f"x was read from {counted(len(members), 'variable')}, such as {quoted(members[0].name)}. "
        f"Passed over: {others} and {counted(len(other_lines), 'other line')}. "
        "An edge that is not listed is 0."
    )
    header: GridRow = 0, ["source", "target", "x", "safe", "key"]
    return [header, *(_row(variable, read[variable]) for variable in members)]


def _by_index(
    instance: Instance, variables: list[Variable], tell: Callable[[str], object]
) -> list[GridRow] | None:
    """x0, x1, … or x[0], x[1], …, if there is one for each edge, as in the LP that we write."""
    found = [(int(m[1]), v) for v in variables if (m := _INDEXED.fullmatch(v.name))]
    if not found or sorted(e for e, _ in found) != list(range(instance.num_edges)):
        return None
    tell(f"x was read from {quoted(found[0][1].name)} and the like, by the edges' indices from 0.")
    rows: list[GridRow] = [(0, ["source", "target", "x", "edge"])]
    for e, variable in found:
        ends = instance.names([instance.tail[e], instance.head[e]])
        rows.append((variable.line, [*ends, variable.value, e]))
    return rows


def _x_among(families: dict[str, list[Variable]]) -> str:
    """The family named x (x_new is its rival), or else the only one whose values could be an x."""
    fitting = [name for name in families if re.match(r"(?i)x(_|$)", name)] or [
        name
        for name, members in families.items()
        if not any(abs(as_float(v.value) - 0.5) > 0.5 + _NOISE for v in members)
    ]
    if len(fitting := fitting or list(families)) > 1:
        raise InputError(
            f"The variables {listed(fitting)} are all named by edges, and any could be x. "
            "Name the right ones x, or delete the others."
        )
    return fitting[0]


def _row(variable: Variable, readings: list[_Reading]) -> GridRow:
    where = f"Line {variable.line}: {quoted(variable.name)}"
    if not readings:
        raise InputError(
            f"{where} does not name two nodes of the graph. Use the graph's own names or numbers."
        )
    if len(readings) > 1:
        edges = listed([f"{reading.u}–{reading.v}" for reading in readings])
        raise InputError(f"{where} could be any of {edges}. Give a table: source,target,x.")
    _, u, v, rest = readings[0]
    last = "".join(rest)
    tag, key = (last, "") if last.lower() in TAG_WORDS else ("", last)
    return variable.line, [u, v, variable.value, tag, key]


def _refuse_unnamed(variables: list[Variable], nodes: set[str], lines: dict[int, str]) -> None:
    """Refuse a listing in which no variable names two nodes."""
    indexed = [v for v in variables if re.fullmatch(r"[^\W\d].*[\d\])]|\w+_\w+_\w+", v.name)]
    starts = (re.split(r"[\s,;]", line.strip())[0].strip('"') for line in lines.values())
    if len(indexed) > 1 and nodes.isdisjoint(starts):
        raise InputError(
            f"Line {indexed[0].line}: neither {quoted(indexed[0].name)} nor any other variable "
            "names two nodes of the graph. Name each by its edge's ends, as in x[a,b], or give the "
            "values alone, in the order of the edges."
        )
