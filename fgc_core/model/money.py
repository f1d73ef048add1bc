"""The one way in which a plan writes and rounds its prices."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

_RATE_PLACES = 10


def places_for(amount: float) -> int:
    """The decimals that an amount keeps: its cents, and at least four digits in all."""
    return max(2, 3 - math.floor(math.log10(amount))) if amount > 0 else 2


def rounded(amount: float) -> float:
    """An estimated price, as `money` writes it."""
    return round(float(amount), places_for(amount))


def money(amount: float, unit: str = "", places: int | None = None) -> str:
    """An amount with its thousands set off, and with cents unless it is whole.

    >>> [money(amount) for amount in (45000, 1250000.5, 4445.94333, 0.012345)], money(65, "EUR")
    (['45,000', '1,250,000.50', '4,445.94', '0.01235'], '65 EUR')
    """
    places = places_for(amount) if places is None else places
    if amount >= 1e15:
        return f"{amount:.15g} {unit}".strip()
    exact = float(f"{amount:.15g}")
    written = f"{exact:,.{min(places, max(15 - len(str(int(exact))), 2))}f}"
    whole, _, decimals = written.partition(".")
    decimals = decimals.rstrip("0")
    text = f"{whole}.{decimals:0<2}" if decimals else whole
    return f"{text} {unit}".strip()


def rate(amount: float) -> str:
    """A price per length, with all the digits that the user gave."""
    return money(amount, places=_RATE_PLACES)


def rounded_to_add_up(amounts: Sequence[float]) -> list[float]:
    """The amounts, each rounded up or down so that together they make their rounded total.

    >>> rounded_to_add_up([100 / 3] * 3)
    [33.33, 33.34, 33.33]
    """
    total = math.fsum(amounts)
    places = places_for(total)
    sums = [0.0, *(round(part, places) for part in accumulate(amounts))]
    sums[-1] = round(total, places)
    return [max(round(after - before, places), 0.0) for before, after in pairwise(sums)]
