"""Edge lists as networkx writes them by default: `a b {'weight': 3}`.

networkx's reader is not used: it refuses the numpy numbers that its own writer leaves in the text.
"""

import ast
import re
from itertools import chain
from typing import Any

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import quoted

LINE = r"([^\s,;{}]++)[ \t,;]++([^\s,;{}]++)[ \t,;]++(\{(?:['\"].*)?\})"
_NUMPY = re.compile(r"np\.(?:(?:u?int|float)\d+(?=\()|(True|False)_)")
_ESCAPE = re.compile(r"""(\\[\\'"abfnrtvxuUN0-3])|\\""")
_LONGEST = 10_000  # characters in one edge's attributes


def _attributes(text: str) -> Any:
    if "\\" in text:  # one that starts no escape is doubled, or Python would warn about it
        text = _ESCAPE.sub(lambda match: match[1] or r"\\", text)
    try:
        return ast.literal_eval(_NUMPY.sub(r"\1", text)) if len(text) <= _LONGEST else None
    except (ValueError, TypeError, SyntaxError, OverflowError, MemoryError, RecursionError):
        return None


def _node_count(text: str) -> int:
    """Far quicker than reading the attributes."""
    ends = re.findall(r"^([^\s,;#]++)[ \t,;]++([^\s,;]++)", text, re.M)
    return len(set(chain.from_iterable(ends)))


def parse(text: str) -> Draft:
    check_size(_node_count(text), 0)
    draft = Draft(unit="Line")
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if not line or line[0] == "#":
            continue
        match = re.fullmatch(LINE, line)
        if match is None or not isinstance(attributes := _attributes(match[3]), dict):
            raise InputError(
                f"Line {number}: {quoted(line)} is no edge. Write two names without spaces "
                "and their attributes, as in: a b {'weight': 3}"
            )
        draft.add_edge(match[1], match[2], attributes, place=number)
    return draft


FORMAT = Format(
    "edgelist",
    lambda source: parse(source.text),
    sign=rf"\A{LINE}$",
    edge_words=("}\n", "}\r"),
)
