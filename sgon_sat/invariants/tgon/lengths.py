"""Which lengths have a tree gonality that can be trusted, and written down."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from sgon_sat.core.errors import InputError

MOST_DIGITS = 4000  # Python prints no integer of more than 4,300


def require_exact(lengths: Sequence[Fraction]) -> None:
    """tgon jumps with the last digit of a length: 1/3 + 2/3 is 1, but the sum of their floats is not."""
    scale, longest, limit = 1, max(lengths, default=1), 10**MOST_DIGITS
    for length in dict.fromkeys(lengths):
        if _looks_rounded(length):
            raise InputError(
                f"the length {float(length)} looks rounded, and tgon depends on every digit: give "
                "fractions such as 1/3 or Fraction(1, 3), or multiply all lengths by one factor"
            )
        scale = lcm(scale, length.denominator)
        if max(longest, 1) * scale >= limit:
            raise InputError(f"over a common denominator, the lengths have more than {MOST_DIGITS:,} digits")


def _looks_rounded(length: Fraction) -> bool:
    """Whether it is a float printed with 15 to 19 digits, as programs do, and is not that float itself.

    >>> [_looks_rounded(Fraction(x)) for x in ("0.3333333333333333", "0.333", "1/3", f"1/{2**22}")]
    [True, False, False, False]
    """
    if length.denominator == 1 or length > 10**19 or length == float(length):
        return False
    short, *full = (Fraction(f"{float(length):.{digits}g}") for digits in range(14, 20))
    return length != short and length in full
