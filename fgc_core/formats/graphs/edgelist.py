"""Edge lists as networkx writes them by default: `a b {'weight': 3}`.

networkx's reader is not used: it refuses the numpy numbers that its own writer leaves in the text.
"""

import ast
import re
from typing import Any

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.text import without_numpy
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import quoted

_LINE = r"([^{}\n]+[ \t,;])(\{(?:['\"].*)?\})"
_NAMES = (r"\([^()]*\)|[^\s,;]+", r"[^\t]+", r"[^;]+", r"[^,]+")  # tuples or words, or delimited
_ESCAPE = re.compile(r"""(\\[\\'"abfnrtvxuUN0-3])|\\""")
_LONGEST = 10_000  # characters in one edge's attributes


def _attributes(text: str) -> Any:
    if "\\" in text:  # one that starts no escape is doubled, or Python would warn about it
        text = _ESCAPE.sub(lambda match: match[1] or r"\\", text)
    try:
        return ast.literal_eval(text) if len(text) <= _LONGEST else None
    except (ValueError, TypeError, SyntaxError, OverflowError, MemoryError, RecursionError):
        return None


def _ends(text: str) -> list[str]:
    splits = (re.findall(name, text.rstrip(" \t,;")) for name in _NAMES)
    return next(([end.strip() for end in ends] for ends in splits if len(ends) == 2), [])


def parse(text: str) -> Draft:
    starts = re.findall(r"^([^\s,;#(]++)[ \t,;]", text, re.MULTILINE)
    check_size(len(set(starts)), 0)  # far quicker than reading the attributes
    draft = Draft(unit="Line")
    for number, line in enumerate(map(str.strip, without_numpy(text).splitlines()), 1):
        if not line or line[0] == "#":
            continue
        match = re.fullmatch(_LINE, line)
        ends, attributes = (_ends(match[1]), _attributes(match[2])) if match else ([], None)
        if not ends or not isinstance(attributes, dict):
            raise InputError(
                f"Line {number}: {quoted(line)} is no edge as networkx writes one, such as "
                "a b {'weight': 3}. If names hold spaces, write it with delimiter='\\t'."
            )
        draft.add_edge(ends[0], ends[1], attributes, place=number)
    return draft


FORMAT = Format(
    "edgelist",
    lambda source: parse(source.text),
    sign=rf"\A{_LINE}$",
    edge_words=("}\n", "}\r"),
)
