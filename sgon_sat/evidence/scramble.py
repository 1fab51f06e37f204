"""Scrambles: families of connected sets of vertices, the eggs. See docs/bounds.md.

Sets of vertices are integers, in which bit v stands for v. scramble_cases.py decides the order of a scramble.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from sgon_sat import kernel
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph

if TYPE_CHECKING:
    from sgon_sat.evidence.scramble_cases import ScrambleChecker

ENOUGH_STEPS = 2**62


class Scramble(NamedTuple):
    """These `eggs` or, if there are none, the *uniform* scramble: all connected sets of `size` vertices."""

    size: int = 0
    eggs: tuple[int, ...] = ()


class OutOfSteps(Exception):
    """A search has taken all the steps that it was allowed, and has no answer."""


def checker_for(graph: Multigraph, k: int) -> "ScrambleChecker":
    """No cut has more than m edges, and no set more than n vertices, so any larger k is like their sum."""
    compiled = kernel.load("sgon_sat.evidence.compiled", graph.n)
    checker: ScrambleChecker = compiled.ScrambleChecker(graph, min(k, graph.n + graph.m), ENOUGH_STEPS)
    return checker


def vertices(subset: int) -> Iterator[int]:
    while subset:
        yield (subset & -subset).bit_length() - 1
        subset &= subset - 1


def too_few_meet(graph: Multigraph, hitting_set: int, order: int) -> CheckError:
    names = ", ".join(graph.names[v] for v in vertices(hitting_set))
    return CheckError("bound too high", f"fewer than {order} vertices meet every egg: {names}")
