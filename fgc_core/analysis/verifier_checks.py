"""What the two verifiers share: reading a certificate's fields, and Lemma 2.3 in exact numbers.

Like them, it uses nothing from the solver or from paper/, so a fault there cannot pass here.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted


class Refuted(Exception):
    """A certificate's claim is false. The message says where."""


def field(record: Any, key: str, kind: type) -> Any:
    value = record.get(key) if isinstance(record, dict) else None
    if type(value) is not kind:
        raise InputError(f"The certificate's '{key}' is {quoted(value)}. Give a {kind.__name__}.")
    return value


def check_cut(
    p: int,
    q: int,
    side: list[str],
    safe_x: Iterable[Fraction | int],
    unsafe_x: Iterable[Fraction | int],
    denominator: int = 1,
) -> None:
    """Raise Refuted if x violates (5) on this cut, whose values are given times `denominator`.

    By Lemma 2.3 it is enough to take J from the edges with largest x.
    """
    safe, unsafe = sorted(safe_x, reverse=True), sorted(unsafe_x, reverse=True)
    for a in range(min(p - 1, len(safe)) + 1):
        for b in range(min(p + q - 1 - a, len(unsafe)) + 1):
            left = (p - a + max(q - b, 0)) * sum(safe[a:]) + (p - a) * sum(unsafe[b:])
            if left < (p - a) * (p + q - a - b) * denominator:
                raise Refuted(
                    f"x violates (5) on the cut around {side[:12]}, with a = {a}, b = {b}."
                )
