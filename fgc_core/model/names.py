"""When two names may be one node typed in two ways."""

from collections.abc import Iterable


def caseless(name: str) -> str:
    """The name without its letter case and extra spaces. A single letter keeps its case."""
    return name if len(name) == 1 else " ".join(name.split()).casefold()


def differs_only_by_case(name: str, existing: Iterable[str]) -> str | None:
    """The existing name that this new one repeats in another letter case or spacing, if any.

    >>> differs_only_by_case("depot", ["Depot"]), differs_only_by_case("a", ["A"])
    ('Depot', None)
    >>> differs_only_by_case("depot", ["Depot", "depot"]) is None  # it is not new
    True
    """
    alike = [other for other in existing if caseless(other) == caseless(name)]
    return alike[0] if alike and name not in alike else None
