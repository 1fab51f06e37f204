"""A scramble that is given by an eggless side of each small bond. Frozen. See docs/sn.md.

Sets of vertices are integers, in which bit v stands for v.
"""

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.kinds import Claim, Kind, Sets, Shown
from sgon_sat.evidence.scramble import too_few_meet, vertices
from sgon_sat.evidence.version1.bonds import small_sides
from sgon_sat.evidence.words import Reason, counted


def _eggless(claim: Claim) -> list[int]:
    """One side of each bond of fewer than `value` edges: the one that is listed, or else the small one."""
    graph, everything = claim.graph, (1 << claim.graph.n) - 1
    listed = {sum(1 << v for v in claim.vertices(names)) for names in claim.entry("large", list)}
    small = (sum(1 << v for v in side.vertices) for side in small_sides(graph, claim.value - 1))
    sides = [everything ^ side if everything ^ side in listed else side for side in small]
    if not listed <= set(sides):
        raise CheckError("not a scramble", "a set is not the chosen side of a bond of few enough edges")
    return sides


def _hitting_set(graph: Multigraph, sides: list[int], k: int) -> int | None:
    """At most k vertices, without which each component lies within one of the sides.

    The components grow one after the other. Each neighbour of the open one is either taken or joins it.
    """
    adjacent, holding = [sum(1 << u for u in around) for around in graph.neighbours], _index(graph, sides)
    stack = [((1 << graph.n) - 1, 0, 0, 0)]  # undecided, taken, the component's neighbours, its sides
    while stack:
        free, taken, front, around = stack.pop()
        homes = {v: (around & holding[v]).bit_count() for v in vertices(front)}
        forced = sum(1 << v for v in homes if not homes[v])
        free, taken, front = free ^ forced, taken | forced, front ^ forced
        if taken.bit_count() > k:
            continue
        if (taken | free).bit_count() <= k:
            return taken | free
        if front:
            v = min(vertices(front), key=homes.__getitem__)
        else:
            v, around = max(vertices(free), key=lambda v: (adjacent[v] & free).bit_count()), -1
        free ^= 1 << v
        stack.append((free, taken | 1 << v, front & free, around))
        if around & holding[v]:
            stack.append((free, taken, (front | adjacent[v]) & free, around & holding[v]))
    return None


def _index(graph: Multigraph, sides: list[int]) -> list[int]:
    """For each vertex, the set of the sides that hold it. A side within another one adds nothing."""
    holding, count = [0] * graph.n, 0
    for side in sorted(sides, key=int.bit_count, reverse=True):
        around = -1
        for v in vertices(side):
            around &= holding[v]
        if not around:
            for v in vertices(side):
                holding[v] |= 1 << count
            count += 1
    return holding


def check(claim: Claim) -> Shown:
    sides, value = _eggless(claim), claim.value
    if (meeting := _hitting_set(claim.graph, sides, value - 1)) is not None:
        raise too_few_meet(claim.graph, meeting, value)
    checked = (
        f"a scramble with no egg in one side of each of the {counted(len(sides), 'bond')} of under {value} "
        f"edges: it takes at least {value} vertices to meet every connected set within no such side"
    )
    return Shown(checked, ("sides",), {"bonds": len(sides)})


def argue(claim: Claim, shown: Shown) -> Reason:
    value, bonds = claim.value, counted(shown.numbers["bonds"], "edge cut")
    unless = f", unless the other is among the sets {claim.sets_in_words('large')}"
    return Reason(
        f"$G$ has {bonds} of fewer than {value} edges with both sides connected. Call the smaller side of "
        f"each eggless{unless if claim.evidence['large'] else ''}. Take as the eggs of a scramble all "
        "connected sets that lie within no eggless side. A least cut between two eggs has connected sides, "
        f"so it has at least {value} edges. It takes at least {value} vertices to meet every egg. So the "
        f"scramble has order at least {value}.",
        "the list of cuts and the number of vertices, by exhaustive search",
    )


def picture(claim: Claim) -> Sets:
    sides = sorted((list(vertices(side)) for side in _eggless(claim)), key=len, reverse=True)
    rule = "The eggs are all the connected sets that lie within no eggless side."
    return Sets(f"A scramble of order at least {claim.value}", sides, "an eggless side", rule)


KIND = Kind("by a scramble of that order", check, argue, picture)
