"""The loads of a routing, in integers. See "Routing" in docs/bounds.md."""

from collections.abc import Mapping
from importlib import import_module

from sgon_sat import kernel
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.spectrum import SUMS
from sgon_sat.evidence.words import Reason, counted

UNIT = 1 << 16  # what each terminal sends to each other one


def check(claim: Claim) -> Shown:
    graph, terminals = claim.graph, claim.vertices(claim.entry("terminals", list))
    blur, t, k = _positive(claim.entry("blur", int)), len(terminals), claim.value - 1
    if k >= t:
        raise CheckError("bound too high", f"there are only {t} terminals")
    bundles = _with_lengths(claim)
    fits_words = max(graph.n, blur, *(length for _, _, length in bundles)) < 1 << 20
    sums = kernel.load(SUMS) if fits_words else import_module(SUMS)
    load = sums.routing_loads(graph.n, bundles, blur, UNIT, terminals)
    heaviest = _heaviest(graph, dict(zip(graph.bundles, load, strict=True)), k)
    on_edges, at_vertices = (amount // (2 * UNIT) for amount in heaviest)  # in pairs, which send both ways

    s = max(size for size in range(t // 2 + 1) if size * (t - size) <= on_edges)
    # If k vertices meet every egg, and x of them are terminals, their edges carry at least this.
    needed = (
        (t - x) // s * s * (t - s) + (t - x) % s * (t - (t - x) % s) + x * (x - 1) for x in range(k + 1)
    )
    least = min(needed) if s else 0
    if s and least <= at_vertices:
        raise CheckError("bound too high", f"{k} vertices might meet every egg of {s + 1} terminals")
    checked = (
        f"a routing between every two of {t} terminals, whose loads show that the connected sets with "
        f"{s + 1} of them are a scramble of order at least {k + 1}"
    )
    numbers = {"s": s, "on_edges": on_edges, "at_vertices": at_vertices, "needed": least}
    return Shown(checked, ("routing",), numbers)


def _heaviest(graph: Multigraph, load: Mapping[tuple[int, int], int], k: int) -> tuple[int, int]:
    """The most that k edges carry, and the most that the edges at k vertices do, counted at each."""
    on_edges, at_vertices = [], [0] * graph.n
    for (u, v), edges in graph.bundles.items():
        on_edges += [-(-load[u, v] // edges)] * edges
        at_vertices[u] += load[u, v]
        at_vertices[v] += load[u, v]
    return sum(sorted(on_edges, reverse=True)[:k]), sum(sorted(at_vertices, reverse=True)[:k])


def _with_lengths(claim: Claim) -> list[tuple[int, int, int]]:
    length = {}
    for row in claim.entry("lengths", list):
        if type(row) is not list or len(row) != 3:
            raise CheckError("malformed", "each entry of lower_bound.lengths must be two names and a length")
        length[tuple(sorted(claim.vertices(row[:2])))] = _positive(row[2])
    if length.keys() != claim.graph.bundles.keys():
        raise CheckError("malformed", "lower_bound.lengths must name just the pairs of neighbours")
    return [(u, v, length[u, v]) for u, v in claim.graph.bundles]


def _positive(number: object) -> int:
    if type(number) is not int or not 0 < number < 1 << 32:
        raise CheckError("malformed", "the lengths and the blur must be positive integers below 2^32")
    return number


def argue(claim: Claim, shown: Shown) -> Reason:
    t, k, s = len(claim.evidence["terminals"]), claim.value - 1, shown.numbers["s"]
    crossing, measure = f"${s + 1} · {t - s - 1}$ units", "the loads at those vertices to sum to"
    return Reason(
        f"The certificate routes one unit between every two of {t} terminals, so that any {k} edges carry "
        f"less than {shown.numbers['on_edges'] + 1} in all. The load at a vertex is what its edges carry. "
        f"Take as eggs the connected sets with at least {counted(s + 1, 'terminal')}. "
        f"{order_in_words(k, t, shown.numbers, crossing, measure)}",
        "the loads of the routing and both comparisons, in integers",
    )


def order_in_words(k: int, total: int, numbers: Mapping[str, int], crossing: str, measure: str) -> str:
    """Why the eggs with more than s of `total` vertices have order above k. The spectrum shows it alike."""
    s = numbers["s"]
    apart = (
        "No two are disjoint." if s == total // 2 else f"A cut between two is crossed by at least {crossing}."
    )
    met = (
        f"If {k} vertices met every egg, the components of the rest would be small enough for {measure} "
        f"at least {numbers['needed']}; but for any {k} vertices the total is below "
        f"{numbers['at_vertices'] + 1}."
        if s
        else f"There are more than {k} eggs of one vertex."
    )
    return f"{apart} {met} So the scramble has order at least {k + 1}."


KIND = Kind("by the loads of a routing", check, argue, may_reduce=True)
