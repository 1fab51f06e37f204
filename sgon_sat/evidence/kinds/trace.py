"""The cases of the centre search, each with its reason. See docs/traces.md."""

from collections import Counter

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.compression import unpacked
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.storage import open_proof
from sgon_sat.evidence.trace1 import Ratio, check_trace
from sgon_sat.evidence.trace1.reduction import reduced_to
from sgon_sat.evidence.words import REDUCING, Reason, counted, series

RULES = "trace-1"  # a name, once released, always means the same rules


def check(claim: Claim) -> Shown:
    small, k = traced_graph(claim), claim.value - 1
    with open_proof(claim.data, claim.folder) as (pieces, size):
        uses = check_trace(small, k, unpacked(pieces, size))
    trusted = "reductions", "normal form", RULES
    return Shown(f"a complete case analysis for k = {k}, by the rules {RULES}", trusted, uses)


def traced_graph(claim: Claim) -> Multigraph:
    """The reduced graph, numbered as the trace has it."""
    if (rules := claim.entry("rules", str)) != RULES:
        raise CheckError("unknown rules", f"{rules!r} is not a format of traces that this release reads")
    return reduced_to(claim.graph, list(map(claim.vertex, claim.entry("vertices", list))))


def argue(claim: Claim, shown: Shown) -> Reason:
    graph = traced_graph(claim)
    n, k, uses = graph.n, claim.value - 1, Counter(shown.numbers)
    argument = f"{REDUCING} That leaves {counted(n, 'vertex')}. " if n < claim.graph.n else ""
    argument += (
        f"Call a set $B$ of at most {n // 2} vertices a side if both it and the rest of the graph are "
        f"connected, and write $∂B$ for the number of edges that leave it. Suppose that $sgon(G) ≤ {k}$. "
        "Then the central node of a suitable tree splits the vertices into a set $X$ and some sides, its "
        f"branches, each with $∂B ≤ {k}$; and $|X|$ plus the number of edges between branches is at most "
        f"{k}."
    )
    sought = f"$∂B ≤ {k}$"
    if k < n:
        edges = Ratio(graph, k).edges
        sought += f" and $|B|/∂B ≥ {n - k}/{edges}$"
        argument += (
            f" So the branches hold at least {n - k} vertices. An edge that leaves a branch ends in $X$ or "
            f"in another branch, so by the degrees their $∂B$ sum to at most {edges}. Hence some side has "
            f"{sought}."
        )
    cases = counted(uses["SMALL"] + uses["LARGE"] + uses["LEADERS"], "case")
    outcome = "shows that no side has both properties" if k < n else f"shows that no side has {sought}"
    if uses["leader"]:
        outcome = (
            f"leaves{', up to symmetry,' * bool(uses['automorphism'])} {counted(uses['leader'], 'side')} to "
            "try as the largest such branch, and completing the tree then fails in "
            f"{counted(uses['BURN'] + uses['PARTIAL'] + uses['FINAL'], 'further case')}"
        )
    checked = ["that the cases are complete", "the reason given for each"]
    checked += [f"the {counted(uses['automorphism'], 'automorphism')} used"] * bool(uses["automorphism"])
    return Reason(
        f"{argument} The rest is a computer proof. A division into {cases} {outcome}.",
        f"{series(checked)}; it shares no code with the search that found them",
    )


KIND = Kind("by a checked trace of the search", check, argue)
