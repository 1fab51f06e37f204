"""A scramble whose eggs are disjoint. See "Disjoint eggs" in docs/bounds.md."""

from itertools import combinations

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.linkage import Paths, components, connectivity
from sgon_sat.evidence.words import Reason


def check(claim: Claim) -> Shown:
    graph, value, eggs = claim.graph, claim.value, _disjoint_sets(claim, "eggs")
    if len(eggs) < value:
        raise CheckError("bound too high", f"{len(eggs)} vertices meet every egg")
    for egg in eggs:
        if len(components(graph, egg)) > 1:
            raise CheckError("not a scramble", f"the egg of {graph.names[egg[0]]!r} is not connected")
    if "threads" in claim.evidence:
        _check_threads(graph, eggs, _disjoint_sets(claim, "threads"), value)
    else:
        _check_paths(graph, eggs, value)
    checked = f"{len(eggs)} disjoint connected sets, with {value} edge-disjoint paths between every two"
    return Shown(checked, ("eggs",))


def _check_paths(graph: Multigraph, eggs: list[list[int]], value: int) -> None:
    """A cut between two eggs also separates one of them from any single vertex."""
    neighbours = dict(enumerate(graph.neighbours))
    pairs = ((eggs[0], egg) for egg in eggs[1:]) if len(eggs[0]) == 1 else combinations(eggs, 2)
    for first, second in pairs:
        if (found := Paths(neighbours).add(second, set(first), value)) < value:
            u, v = graph.names[first[0]], graph.names[second[0]]
            raise CheckError("bound too high", f"{found} edges separate the eggs of {u!r} and {v!r}")


def _check_threads(graph: Multigraph, eggs: list[list[int]], threads: list[list[int]], value: int) -> None:
    """A cut between two eggs cuts each thread, since that meets them both."""
    egg_of, total = {v: i for i, egg in enumerate(eggs) for v in egg}, 0
    for thread in threads:
        if len({egg_of[v] for v in thread if v in egg_of}) < len(eggs):
            raise CheckError("not a scramble", f"the thread of {graph.names[thread[0]]!r} misses an egg")
        inside = set(thread)
        induced = {v: {u: edges for u, edges in graph.neighbours[v].items() if u in inside} for v in thread}
        total += connectivity(induced, value)
    if total < value:
        raise CheckError("bound too high", f"{total} edges cut all the threads")


def _disjoint_sets(claim: Claim, key: str) -> list[list[int]]:
    sets = [claim.vertices(names) for names in claim.entry(key, list)]
    if len({v for vertices in sets for v in vertices}) < sum(map(len, sets)):
        raise CheckError("repeated vertex", f"two of the {key} meet")
    return sets


def argue(claim: Claim, shown: Shown) -> Reason:
    count, value = len(claim.evidence["eggs"]), claim.value
    why = f"Every two of them are joined by {value} edge-disjoint paths."
    if threads := claim.evidence.get("threads"):
        why = (
            f"Each of the {len(threads)} disjoint subgraphs that the certificate lists under `threads` "
            f"meets every egg, and their edge connectivities sum to at least {value}."
        )
    return Reason(
        f"Take the {count} disjoint connected sets {claim.sets_in_words('eggs')} as the eggs of a scramble. "
        f"{why} So it takes {count} vertices to meet every egg, and at least {value} edges to separate two, "
        f"and the scramble has order at least {value}.",
        "these properties of the sets",
    )


KIND = Kind("by a scramble of disjoint eggs", check, argue, is_readable=True, may_reduce=True)
