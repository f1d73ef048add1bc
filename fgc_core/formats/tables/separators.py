"""Which mark divides a text's cells, and which quotes enclose them."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from fgc_core.formats.cells.numbers import is_number
from fgc_core.formats.cells.words import is_safe
from fgc_core.formats.options import Options
from fgc_core.formats.tables.header import header_place
from fgc_core.formats.tables.rows import GridRow

MARKS = ("\t", ";", ",", "|", " ")  # the rarest inside a cell comes first
_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]|"")*+"')


def with_double_quotes(text: str, marks: str) -> str:
    """With double quotes around each cell that had single ones. `marks` may divide the cells.

    >>> print(with_double_quotes('''a,'6", steel',"it's, 'b'"''', ","))
    a,"6"", steel","it's, 'b'"
    """
    if "'" not in text:
        return text
    ends = r"\s" if marks == " " else rf"\n\r{re.escape(marks)}"
    cell = rf"""(?<![^{ends}]) ?(?:"(?:[^"]|"")*+"|'((?:[^'\n]|'')*+)'(?![^{ends}]))"""

    def requoted(match: re.Match[str]) -> str:
        if match[1] is None:
            return match[0]
        return '"' + match[1].replace("''", "'").replace('"', '""') + '"'

    return re.sub(cell, requoted, text)


def sample_of(text: str) -> str:
    """The start of the text, with no mark left inside quotes."""
    start = text[:100_000]
    marks = "\t;,|" if re.search(r"[,;\t|]", start) else " "
    start = with_double_quotes(start, marks)
    return _QUOTED.sub(lambda match: re.sub("[\t;,|]", "_", match[0]), start)


def best_mark(samples: Mapping[str, list[GridRow]], options: Options) -> str:
    """The delimiter. `samples` has the first rows as each mark would split them."""

    def share(mark: str, fits: Callable[[Sequence[str]], bool]) -> float:
        return sum(fits(row) for _, row in samples[mark]) / max(len(samples[mark]), 1)

    splits = {mark: share(mark, lambda row: len(row) > 1) for mark in MARKS}
    # Names hold spaces and numbers hold commas, so the rarer marks win unless clearly worse.
    good = [mark for mark in MARKS if splits[mark] >= 0.55 * max(splits.values())]
    for mark in good:
        if mark != " " and header_place(samples[mark], options) is not None:
            return mark
    for mark in good:
        if share(mark, _is_plain_edge) >= 0.5:
            return mark
    best = good[0]
    for mark in good[1:]:
        if mark != " " and _accounts_for_more(samples[mark], samples[best]):
            best = mark
    return best


def _is_plain_edge(row: Sequence[str]) -> bool:
    """Two names that hold no delimiter, and then a cost or a tag."""
    if len(row) < 3 or re.search("[\t;,|]", row[0] + row[1]):
        return False
    return is_number(row[2]) or is_safe(row[2]) is not None


def _accounts_for_more(rows: list[GridRow], rival: list[GridRow]) -> bool:
    """Whether these make a wider table than the rival's, with a header that the rival leaves whole.

    A mark that only stands inside cells leaves the header whole, so that it passes for a title.
    """
    if not rows or not rival:
        return False
    widths = {number: len(row) for number, row in rows}
    rival_widths = Counter(len(row) for _, row in rival if len(row) > 1)
    whole = [number for number, row in rival if len(row) == 1]
    widest = max(widths.values())
    is_wider = widest > min(rival_widths, default=1)
    return is_wider and any(widths.get(number) == widest for number in whole)
