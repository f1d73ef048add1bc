"""How many parallel edges each row of a draft stands for, as a double circuit stands for two."""

import re
from collections import Counter

import numpy as np

from fgc_core.formats import headings
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import is_number, read_numbers, readings
from fgc_core.formats.columns import find_column
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Answer, Question
from fgc_core.model.arrays import Ints
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import listed, quoted

_COUNTING = re.compile(r"\b(?:count|parallel|circuits)\b")
_MOST_UNDER_A_PLURAL = 12  # as in 'cables'
_MOST_UNDER_ANY_HEADING = 4


def edge_counts(draft: Draft, options: Options) -> Ints:
    """From the column that the option `count` names, or else 1 for each row. A blank is 1."""
    counts = np.ones(len(draft.source), np.int64)
    name = find_column(list(draft.columns), options.count, ())
    if name is None:
        return counts
    cells = draft.take(name, "count")
    values = read_numbers(cells, draft.where, None, draft.point, unit="").values
    for e, value in values.items():
        if not (value >= 0 and value.is_integer()):
            raise InputError(
                f"{draft.where(e)}: {quoted(cells[e])} under {quoted(name)} is no count of edges. "
                "Give a whole number, 0 or more."
            )
    check_size(0, int(sum(values.values())))
    counts[list(values)] = list(values.values())
    draft.notices.append(
        f"By {quoted(name)}, {len(counts):,} rows stand for {counts.sum():,} edges. Each edge has "
        "its row's whole cost."
    )
    return counts


def ask_about_counts(draft: Draft, options: Options, costs: list[str]) -> None:
    """Ask about a column that may count parallel edges. `costs` are the columns of costs."""
    if options.count is not None or draft.origin == "drawing":
        return
    names = [name for name in draft.columns_in_question(options) if name not in costs]
    possible = [name for name in names if _may_count(draft, name)]
    if not possible:
        return
    possible.sort(key=lambda name: not _is_named_as_count(name))
    values = listed(sorted(filter(None, draft.distinct_cells(possible[0]))))
    also = f" So may {listed(possible[1:])}." if possible[1:] else ""
    raise Question(
        f"The column {quoted(possible[0])} holds {values}, which may be the number of parallel "
        f"edges that a row stands for.{also}",
        Answer("count", possible[0], "if it is", button="Yes, it counts parallel edges"),
        Answer("count", "none", "for one edge a row", button="No, each row is one edge"),
    )


def _is_named_as_count(name: str) -> bool:
    return bool(_COUNTING.search(" ".join(headings.words_in(name))))


def _may_count(draft: Draft, name: str) -> bool:
    """By its heading; or, in a table, because it holds small whole numbers, most of them 1."""
    words = draft.distinct_cells(name)
    if len(words) > 100 or headings.suggests_cost(name):
        return False
    if not all(is_number(word) for word in words if word):
        return False
    values = {word: np.nanmin(readings(word)) if word else 1.0 for word in words}
    if len(set(values.values())) < 2:
        return False
    if _is_named_as_count(name):
        return True
    is_whole = all(value >= 1 and value % 1 == 0 for value in values.values())
    if draft.origin != "table" or headings.is_no_cost(name) or not is_whole:
        return False
    if any(word.endswith("s") for word in headings.words_in(name)):
        return max(values.values()) <= _MOST_UNDER_A_PLURAL
    uses = Counter(values[str(cell)] for cell in draft.columns[name].values())
    return max(uses) <= _MOST_UNDER_ANY_HEADING and 2 * uses[1] > uses.total()
