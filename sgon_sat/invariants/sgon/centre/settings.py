"""How the centre search goes about its work. None of this changes an answer."""

from typing import NamedTuple

UNLIMITED = 2**62
Tree = tuple[list[int], list[tuple[int, int, int]]]  # the side below each edge, and the raised indices


class Settings(NamedTuple):
    prove: bool = False  # keep a trace; this needs `ratio`, and no limit on `look_ahead`
    ratio: bool = True  # each of these five is a technique of the options
    spread: bool = True
    burning: bool = True
    excess: bool = True
    symmetry: bool = True
    cases: int = 1  # how many to aim for. With 1, automorphisms are not used on the leaders.
    look_ahead: int = UNLIMITED  # how many branches may be tried beside one leader, before it is left to SAT
    symmetry_after: int = 20_000  # the work on one list of candidates, after which automorphisms are sought
    list_all_below: int = 4  # sides of fewer vertices are always listed with the larger ones


class LeftToSat(Exception):
    """The centre has more splits than the look-ahead may try."""
