"""Numbers as every page and export writes them."""

import math
from fractions import Fraction
from functools import lru_cache

_NOISE = 1e-11  # a share of a value that the solver's arithmetic may have added to it
_LARGEST_DENOMINATOR, _LARGEST_NUMERATOR = 1_000, 999


def _is_close(value: float, other: float) -> bool:
    return abs(value - other) <= min(_NOISE * abs(value), 1e-3)


def number(value: float, digits: int = 7) -> str:
    """A decimal of about this many digits. It keeps its cents, and never passes for a whole number.

    >>> [number(value) for value in (4445.94333, 1234574.75, 27.000000000001)]
    ['4445.943', '1,234,574.75', '27']
    >>> number(228 / 229, 2)
    '0.996'
    """
    value = float(value) + 0.0
    if not 1e-4 <= abs(value) < 1e15:
        return f"{value:.{digits}g}"
    grouping = "," if abs(value) >= 1e5 else ""
    if _is_close(value, round(value)):
        return f"{round(value):{grouping}}"
    places = max(digits - 1 - math.floor(math.log10(abs(value))), 2 if digits >= 7 else 1)
    while places < 15 and round(value, places) == round(value):
        places += 1
    text = f"{value:{grouping}.{places}f}".rstrip("0")
    cents_cut = abs(value) >= 1e5 and digits >= 7 and text[-2] == "."
    return f"{text}0" if cents_cut else text


def as_fraction(value: float | Fraction) -> Fraction | None:
    """The simple fraction that this value is, if there is one."""
    if not math.isfinite(value):
        return None
    found = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    same = found == value if isinstance(value, Fraction) else _is_close(value, float(found))
    return found if same and abs(found.numerator) <= _LARGEST_NUMERATOR else None


@lru_cache(4096, typed=True)  # a drawing asks for the same few values over and over
def fraction(value: float | Fraction, digits: int = 3) -> str:
    """A short form for an x, or a sum of them: a fraction where the value is one.

    Every fraction has a slash, since only a few have a sign of their own in a font.

    >>> [fraction(value) for value in (1 / 3, 228 / 229, 0.35, 2.0, math.pi, -4 / 3)]
    ['1/3', '228/229', '0.35', '2', '3.14', '−4/3']
    """
    if value < 0:
        return "−" + fraction(-value, digits)
    found = as_fraction(value)
    if found is None:
        return number(float(value), digits)
    if 1000 % found.denominator == 0 and found.denominator not in (2, 4, 8):
        return number(float(found))
    return str(found)


def in_full(value: float | Fraction) -> str:
    """A cost or a bound: its decimal, after its fraction if that is short and no decimal is exact.

    >>> [in_full(value) for value in (74 / 3, 16.5, 4445.9433333333)]
    ['74/3 ≈ 24.667', '16.5', '4445.943']
    """
    found = as_fraction(value)
    if found is None or 10**6 % found.denominator == 0:
        return number(float(value))
    return f"{found} ≈ {number(float(value), 5)}"


def signed(value: float, digits: int = 7) -> str:
    """A decimal that may be negative, such as a reduced cost, with a true minus sign.

    >>> signed(-90937 / 600, 5)
    '−151.56'
    """
    return ("−" if value < 0 else "") + number(abs(value), digits)


def percent(share: float) -> str:
    """A share that is never rounded away.

    >>> [percent(share) for share in (2 / 3, 0.0083, 0.00000004, 0)]
    ['66.7%', '0.83%', 'under 0.01%', '0%']
    """
    if 0 < share < 1e-4:
        return "under 0.01%"
    if 0.1 <= share < 0.999 and not _is_close(100 * share, round(100 * share)):
        return f"{100 * share:.1f}%"
    return f"{number(100 * share, 3 if share >= 0.01 else 2)}%"


def with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}" if unit else text
