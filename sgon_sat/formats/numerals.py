"""Numbers as programs and spreadsheets write them: 2, 2.0, 4/2 and 2.000000e+00 are the same."""

import re
from collections.abc import Iterable

from sgon_sat.formats.refusal import Refusal, quoted

HUGE = 10**15  # past every limit; it stands for all larger numbers, which are never converted


def real(value: object) -> float | None:
    """The number that a value is or spells, if any. `1,000` is none, since it could be one or a thousand."""
    try:
        if not isinstance(value, str) or (value.isdecimal() and value.isascii()):
            return float(value)  # type: ignore[arg-type]
        if not value or value[0] not in "0123456789+-−." or "_" in value or value[-4:-3] == ",":
            return None
        above, slash, below = value.replace("−", "-").replace(",", ".").partition("/")
        return float(above) / float(below) if slash else float(above)
    except OverflowError:
        return HUGE
    except (TypeError, ValueError, ZeroDivisionError):
        return None


def natural(value: object) -> int | None:
    """The non-negative integer that a value is or spells, if any."""
    if type(value) is str and value.isdecimal():
        return int(value) if len(value) < 16 else HUGE
    number = real(value)
    if number is None or not number >= 0:
        return None
    if not isinstance(value, int | float) and re.search(r"[.,]0*+[1-9]\d*+$", str(value)):
        return None  # a fraction, which a float may be too coarse to show
    return HUGE if number > HUGE else int(number) if number == int(number) else None


def is_numbering(words: Iterable[object]) -> bool:
    """Whether these are 0, 1, 2, ... or 1, 2, 3, ..., in this order."""
    numbers = list(map(natural, words))
    return numbers in (list(range(len(numbers))), list(range(1, len(numbers) + 1)))


def required_natural(value: object, what: str, line: int) -> int:
    number = natural(value)
    if number is None:
        raise Refusal(f"{what} must be a non-negative integer, not {quoted(value)}", line)
    return number


def in_order(names: Iterable[str]) -> list[str]:
    """Distinct names: by size if all are integers, and otherwise as they first come."""
    distinct = list(dict.fromkeys(names))
    are_integers = all(natural(name) is not None for name in distinct)
    return sorted(distinct, key=lambda name: (len(name), name)) if are_integers else distinct
