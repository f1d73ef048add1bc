"""Which names are one node's, however they are spelled."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}


def spelling(name: str) -> str:
    """One text for all ways to write the same name.

    >>> spelling("2.0"), spelling("1.10"), spelling("Ｚu\u0308rich")
    ('2', '1.10', 'Zürich')
    """
    if not name.isascii():
        name = unicodedata.normalize("NFC", name.translate(_FULL_WIDTH))
    whole = name.endswith("0") and re.fullmatch(r"(-?\d+)[.,]0+", name)
    return whole[1] if whole else name


def caseless(name: str) -> str:
    """Its spelling without case, extra spaces or a final dot. A single letter keeps its case."""
    name = spelling(name)
    return name if len(name) == 1 else " ".join(name.split()).casefold().rstrip(".")


def lookalikes(names: Sequence[str]) -> list[int]:
    """The places of the names that differ from another only in that way."""
    keys = list(map(caseless, names))
    uses = Counter(keys)
    return [place for place, key in enumerate(keys) if uses[key] > 1]


def differs_only_by_case(name: str, existing: Iterable[str]) -> str | None:
    """The existing name that this new one repeats in another letter case or spacing, if any.

    >>> differs_only_by_case("depot", ["Depot"]), differs_only_by_case("a", ["A"])
    ('Depot', None)
    >>> differs_only_by_case("depot", ["Depot", "depot"]) is None  # it is not new
    True
    """
    alike = [other for other in existing if caseless(other) == caseless(name)]
    return alike[0] if alike and name not in alike else None
