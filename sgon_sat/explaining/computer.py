"""The words for evidence that only a program can follow."""

from collections import Counter

from sgon_sat.evidence.spectrum import UNIT
from sgon_sat.explaining.markup import counted, series
from sgon_sat.explaining.reason import NORMAL_FORM, REDUCING, Bound, Reason


def by_window(bound: Bound) -> Reason:
    size, count = len(bound.evidence["vertices"]), len(bound.evidence["cases"])
    reducing = f"{REDUCING} " if bound.evidence.get("reduced") else ""
    return Reason(
        f"{reducing}Keep the {size} vertices that the certificate lists under `vertices`. A morphism to a "
        "tree gives one of no greater degree when each piece of the rest is shrunk to a suitable tree on the "
        "vertices where it is attached, with as many parallel edges as the piece has edge-disjoint paths. "
        f"That leaves {counted(count, 'small graph')} to consider, and the certificate has evidence for each "
        f"that its stable gonality is at least {bound.value}.",
        "that no way to shrink the pieces is missing, and the evidence for each",
        f"{NORMAL_FORM}, and the window lemma in `docs/bounds.md` of [@sgonsat] and the lemmas behind that "
        "evidence, which have not been refereed",
    )


def by_refutation(bound: Bound) -> Reason:
    assert bound.shown.refutation
    (formula, proof), k = bound.shown.refutation, bound.value - 1
    return Reason(
        f"This step is a computer proof. A morphism of degree at most {k} would satisfy the formula "
        f"`{bound.evidence['formula']}`, which has {counted(formula.size, 'variable')} and "
        f"{counted(len(formula.clauses), 'clause')}. A SAT solver found that nothing satisfies it.",
        f"the solver's LRAT proof, of {counted(len(proof.splitlines()), 'line')}, against clauses that it "
        "built again from $G$; the solver is not trusted",
        f"{NORMAL_FORM}, and the lemmas in `docs/proofs.md` of [@sgonsat], which have not been refereed",
    )


def by_trace(bound: Bound) -> Reason:
    from sgon_sat.evidence.trace1.regions import Ratio
    from sgon_sat.evidence.traces import traced_graph

    graph = traced_graph({"lower_bound": bound.evidence}, bound.graph)
    n, k, uses = graph.n, bound.value - 1, Counter(bound.shown.uses)
    argument = f"{REDUCING} That leaves {counted(n, 'vertex')}. " if n < bound.graph.n else ""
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
        f"{NORMAL_FORM}, and the lemmas that `docs/traces.md` of [@sgonsat] names, which have not been "
        "refereed",
    )


def by_stars(bound: Bound) -> Reason:
    k, given = bound.value - 1, len(bound.evidence["automorphisms"])
    eigenvalue = bound.evidence["spectrum"][0] * 100 // UNIT / 100
    symmetry = f", each of the {counted(given, 'automorphism')} that it names," if given else ""
    return Reason(
        f"{REDUCING} Suppose that a morphism has degree at "
        f"most {k}, and root its tree at the centre. The vertices split into a set $X$ and branches, each "
        f"the smaller side of a cut of at most {k} edges. The degrees limit the size of such a side, and so "
        f"does the least positive eigenvalue of the Laplacian, which is at least {eigenvalue:g}. The fibre "
        "over the centre counts each vertex of $X$ at least once, and as often as it has edges into one "
        "branch; it also counts each edge between two branches. The rest is a computer proof, much like a "
        f"search for an independent set: no choice of branches brings that count down to {k}.",
        f"the bounds on the eigenvalues, in whole numbers{symmetry} and every case, by a search of its own",
        f"{NORMAL_FORM}, and the lemmas in `encodings/stars.md` of [@sgonsat], which have not been refereed",
    )


def by_firing(bound: Bound) -> Reason:
    k, rank = bound.value - 1, bound.quantity.rank
    spare = f"Put {counted(rank - 1, 'chip')} aside on one vertex. " if rank > 1 else ""
    return Reason(
        f"Suppose that a divisor of degree {k} has rank {rank}. {spare}Consider the edge cuts across which "
        "an equivalent divisor can fire. If there is none, every vertex has a chip. Otherwise take one with "
        "connected sides, the smaller of which is as large as possible; it fixes a chip for each of its "
        "edges. The other chips must stop each fire of Dhar's algorithm that starts at a vertex with no "
        "chip. The rest is a computer proof: for no cut can they be placed so.",
        "every such cut and every placement; it shares no code with the search",
        "the leader lemma and the remedy lemma in `docs/dgon.md` of [@sgonsat], which have not been refereed",
    )
