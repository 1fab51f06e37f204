"""The words for evidence that amounts to a scramble."""

from sgon_sat.explaining.markup import counted, series
from sgon_sat.explaining.reason import REDUCING, Bound, Reason


def by_scramble(bound: Bound) -> Reason:
    from sgon_sat.evidence.scramble import ScrambleChecker, read_scramble

    scramble, value = read_scramble({"lower_bound": bound.evidence}, bound.graph), bound.value
    count = len(ScrambleChecker(bound.graph).eggs(scramble))
    if scramble.eggs:
        eggs = f"connected sets {bound.sets('eggs') or 'that the certificate lists under `eggs`'}"
    else:
        pairs = "edges" if count == bound.graph.m else "pairs of adjacent vertices"
        eggs = {1: "vertices", 2: pairs}.get(scramble.size, f"connected sets of {scramble.size} vertices")
    argument = (
        f"Take the {count:,} {eggs} as the eggs of a scramble. It takes at least {value} vertices to meet "
        f"every egg, and at least {value} edges to separate two eggs. So the scramble has order at least "
        f"{value}."
    )
    return _concluded(bound, argument, "both numbers, by exhaustive search")


def by_eggs(bound: Bound) -> Reason:
    count, value = len(bound.evidence["eggs"]), bound.value
    sets = bound.sets("eggs") or "that the certificate lists under `eggs`"
    why = f"Every two of them are joined by {value} edge-disjoint paths."
    if threads := bound.evidence.get("threads"):
        why = (
            f"Each of the {len(threads)} disjoint subgraphs that the certificate lists under `threads` "
            f"meets every egg, and their edge connectivities sum to at least {value}."
        )
    argument = (
        f"Take the {count} disjoint connected sets {sets} as the eggs of a scramble. {why} So it takes "
        f"{count} vertices to meet every egg, and at least {value} edges to separate two, and the scramble "
        f"has order at least {value}."
    )
    return _concluded(bound, argument, "these properties of the sets")


def by_routing(bound: Bound) -> Reason:
    t, k, numbers = len(bound.evidence["terminals"]), bound.value - 1, bound.shown.uses or {}
    s = numbers["s"]
    argument = (
        f"The certificate routes one unit between every two of {t} terminals, so that any {k} edges carry "
        f"less than {numbers['on_edges'] + 1} in all. The load at a vertex is what its edges carry. Take as "
        f"eggs the connected sets with at least {counted(s + 1, 'terminal')}. "
        f"{_between_eggs(t, s, f'at least ${s + 1} · {t - s - 1}$ units')} "
    )
    argument += _meeting_eggs(k, numbers, "the loads at those vertices to sum to")
    return _concluded(
        bound, argument, "the loads of the routing and both comparisons, in integers", "routing"
    )


def by_spectrum(bound: Bound) -> Reason:
    (p, q), (a, b), k = bound.evidence["low"], bound.evidence["high"], bound.value - 1
    numbers = bound.shown.uses or {}
    n, s = numbers["n"], numbers["s"]
    crossing = f"at least $({p}/{q}) · {s + 1} · {n - s - 1}/{n} > {k}$ edges"
    argument = (
        f"The positive eigenvalues of the Laplacian lie between ${p}/{q}$ and ${a}/{b}$. So the number of "
        f"edges that leave a set of $b$ vertices lies between these two multiples of $b({n} − b)/{n}$. Take "
        f"as eggs the connected sets of at least {counted(s + 1, 'vertex')}. "
        f"{_between_eggs(n, s, crossing)} "
    )
    argument += _meeting_eggs(k, numbers, "the edges that leave those vertices to number")
    return _concluded(
        bound, argument, "the bounds on the eigenvalues and both comparisons, in integers", "spectrum"
    )


def _between_eggs(total: int, s: int, crossing: str) -> str:
    return "No two are disjoint." if s == total // 2 else f"A cut between two is crossed by {crossing}."


def _meeting_eggs(k: int, numbers: dict[str, int], measure: str) -> str:
    why = f"There are more than {k} eggs of one vertex."
    if numbers["s"]:
        why = (
            f"If {k} vertices met every egg, the components of the rest would be small enough for {measure} "
            f"at least {numbers['needed']}; but for any {k} vertices the total is below "
            f"{numbers['at_vertices'] + 1}."
        )
    return f"{why} So the scramble has order at least {k + 1}."


def _concluded(bound: Bound, argument: str, checked: str, lemma: str = "") -> Reason:
    theorem = "the theorem of [@HJJS20] that the order of a scramble is at most the divisorial gonality"
    if bound.quantity.invariant == "sgon":
        argument += (
            " That is a lower bound on the divisorial gonality of every refinement of $G$ [@HJJS20]. A "
            "finite harmonic morphism to a tree gives its refinement a divisor of the same degree and of "
            "positive rank, namely a fibre with its multiplicities."
        )
        theorem += " of each refinement"
    ours = [f"the {lemma} lemma in `docs/bounds.md`"] * bool(lemma)
    if bound.evidence.get("reduced"):
        argument = f"{REDUCING} Call what is left $G$ again. {argument}"
        ours.append("the reductions in `docs/theory.md`")
    if ours:
        theorem += f", and {series(ours)} of [@sgonsat], which is not refereed"
    return Reason(argument, checked, theorem)
