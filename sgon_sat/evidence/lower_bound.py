"""Checking the `lower_bound` of a certificate, which may be any data at all. See docs/proofs.md."""

from collections.abc import Callable
from io import BytesIO
from typing import Any, NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence import version1
from sgon_sat.evidence.certificate import required
from sgon_sat.evidence.linkage import connectivity
from sgon_sat.evidence.lrat import check_refutation
from sgon_sat.evidence.scramble import SCRAMBLE_THEOREM, check_scramble
from sgon_sat.evidence.storage import read_proof
from sgon_sat.evidence.subject import reduced, subject_of
from sgon_sat.evidence.version1.clauses import Formula

# A name, once released, stays here for ever, and always means the same clauses.
FORMULAS: dict[str, Callable[[Multigraph, int], Formula]] = {
    "centre-1": version1.centre_formula,
    "tree-1": version1.tree_formula,
}

_LEMMAS = (
    "the theorem of Groot Koerkamp and van der Wegen (2019), "
    "and the lemmas in docs/theory.md and docs/proofs.md"
)


class Shown(NamedTuple):
    """sgon ≥ value, given the mathematics that is `trusted`."""

    value: int
    checked: str
    trusted: str
    refutation: tuple[Formula, bytes] | None = None
    uses: dict[str, int] | None = None  # of each rule, in a trace; or the numbers that a lemma compares


def check_lower_bound(
    data: object, graph: Multigraph, upper: int, folder: str | None = None, reference: bool = False
) -> Shown:
    """`graph` is the certificate's own, and connected. Proof files lie in `folder`. Raises `CheckError`.

    With `reference`, no compiled checker is used.
    """
    value = required(data, "lower_bound.value", int)
    if not 1 <= value <= upper:
        raise CheckError("impossible lower bound", f"{value} is not between 1 and the degree, {upper}")
    match required(data, "lower_bound.kind", str):
        case "trivial":
            return _trivial(value)
        case "cycle":
            return _cycle(graph, value)
        case "minor":
            return _minor(graph, value, required(data, "lower_bound.branch_sets", list))
        case "connectivity":
            return _connectivity(graph, value)
        case "scramble":
            return Shown(value, check_scramble(data, graph, value), SCRAMBLE_THEOREM)
        case "stars":
            from sgon_sat.evidence.stars import check_stars

            return Shown(value, check_stars(data, graph, value), f"{_LEMMAS} and encodings/stars.md")
        case "routing" | "spectrum" | "eggs" as kind:
            return _scramble_of_large_graph(kind, data, graph, value)
        case "window":
            return _window(data, graph, value)
        case "refutation":
            return _refutation(
                graph, value, required(data, "lower_bound.formula", str), read_proof(data, folder)
            )
        case "trace":
            return _trace(data, graph, value, folder, reference)
        case kind:
            raise CheckError("unknown kind", f"{kind!r} is not a kind of lower bound that this release reads")


def _trivial(value: int) -> Shown:
    if value > 1:
        raise CheckError("bound too high", "without evidence, only sgon ≥ 1 is known")
    return Shown(value, "every morphism has degree at least 1", "nothing more")


def _cycle(graph: Multigraph, value: int) -> Shown:
    if value > 2:
        raise CheckError("bound too high", "a cycle shows only sgon ≥ 2")
    if graph.m < graph.n:
        raise CheckError("no cycle", "the graph is a tree")
    return Shown(value, "the graph has a cycle", "only trees have sgon 1")


def _minor(graph: Multigraph, value: int, branch_sets: list[Any]) -> Shown:
    """Disjoint connected sets of vertices, each with edges to at least `value` of the others."""
    if not branch_sets or not all(type(names) is list and names for names in branch_sets):
        raise CheckError("malformed", "lower_bound.branch_sets must be one or more non-empty lists")
    vertex = {name: v for v, name in enumerate(graph.names)}
    owner: dict[int, int] = {}
    for i, names in enumerate(branch_sets):
        for name in names:
            if type(name) is not str or name not in vertex:
                raise CheckError("unknown vertex", f"lower_bound.branch_sets mentions {name!r}")
            if vertex[name] in owner:
                raise CheckError("not a minor", f"the branch sets hold {name!r} twice")
            owner[vertex[name]] = i
    for i, names in enumerate(branch_sets):
        queue = [vertex[names[0]]]
        seen, met = set(queue), set()
        for v in queue:
            for u in graph.neighbours[v].keys() & owner.keys():
                if owner[u] != i:
                    met.add(owner[u])
                elif u not in seen:
                    seen.add(u)
                    queue.append(u)
        if len(seen) < len(names):
            raise CheckError("not a minor", f"the branch set of {names[0]!r} is not connected")
        if len(met) < value:
            raise CheckError("bound too high", f"the branch set of {names[0]!r} meets only {len(met)} others")
    return Shown(
        value,
        f"a simple minor with {len(branch_sets)} vertices, each of degree at least {value}",
        "sgon is at least the treewidth, which is at least the minimum degree of any simple minor",
    )


def _connectivity(graph: Multigraph, value: int) -> Shown:
    small = reduced(graph).graph
    if small.n < value:
        raise CheckError("bound too high", f"the reduced graph has only {small.n} vertices")
    if small.n > 1 and connectivity(dict(enumerate(small.neighbours)), value) < value:
        raise CheckError("bound too high", f"the reduced graph has a cut of fewer than {value} edges")
    return Shown(
        value, f"the reduced graph has {small.n} vertices, and no cut of fewer than {value} edges", _LEMMAS
    )


def _scramble_of_large_graph(kind: str, data: object, graph: Multigraph, value: int) -> Shown:
    from sgon_sat.evidence import eggs, eigenvalues, routing

    check = {
        "routing": routing.check_routing,
        "spectrum": eigenvalues.check_spectrum,
        "eggs": eggs.check_eggs,
    }
    subject = subject_of(data, graph)
    checked, numbers = check[kind](data, subject, value)
    trusted = f"the {kind} lemma in docs/bounds.md; {SCRAMBLE_THEOREM}"
    if subject.graph is not graph:
        checked, trusted = f"in the reduced graph, {checked}", f"the reductions in docs/theory.md; {trusted}"
    return Shown(value, checked, trusted, uses=numbers)


def _window(data: object, graph: Multigraph, value: int) -> Shown:
    from sgon_sat.evidence.window import MOST_TERMINALS, cases, pieces

    subject = subject_of(data, graph)
    window = subject.vertices(required(data, "lower_bound.vertices", list))
    proofs, outside = required(data, "lower_bound.cases", list), pieces(subject.graph, window)
    if any(len(terminals) > MOST_TERMINALS for terminals in outside):
        raise CheckError("malformed", f"a piece outside the window has more than {MOST_TERMINALS} terminals")
    number = -1
    for number, case in enumerate(cases(subject.graph, window, outside, value - 1)):
        if number == len(proofs):
            raise CheckError("case missing", f"the window has more than {number} cases")
        proof = {"lower_bound": proofs[number]}
        if required(proof, "lower_bound.kind", str) == "window":
            raise CheckError("malformed", "a case of a window cannot have a window of its own")
        if check_lower_bound(proof, case, case.gonality_bound).value < value:
            raise CheckError("bound too high", f"case {number + 1} of the window shows less than {value}")
    return Shown(
        value,
        f"a window of {len(window)} vertices, and evidence for sgon ≥ {value} in each way to shrink the rest "
        f"of the graph ({number + 1} in all)",
        f"the window lemma in docs/bounds.md, {_LEMMAS}",
    )


def _refutation(graph: Multigraph, value: int, name: str, proof: bytes) -> Shown:
    if name not in FORMULAS:
        raise CheckError("unknown formula", f"{name!r} is not a formula that this release can build")
    formula = FORMULAS[name](graph, value - 1)
    check_refutation(formula.clauses, BytesIO(proof))
    return Shown(
        value,
        f"an LRAT proof that the formula {name} for k = {value - 1}, rebuilt from the graph, has no model",
        f"{_LEMMAS}, by which sgon ≤ {value - 1} would give it a model",
        (formula, proof),
    )


def _trace(data: object, graph: Multigraph, value: int, folder: str | None, reference: bool) -> Shown:
    from sgon_sat.evidence.traces import RULES, check_trace_evidence

    uses, checker = check_trace_evidence(data, graph, value, folder, reference)
    return Shown(
        value,
        f"a complete case analysis for k = {value - 1}, by the rules {RULES}, with the checker {checker}",
        "the theorem of Groot Koerkamp and van der Wegen (2019), and the lemmas that docs/traces.md names",
        uses=uses,
    )
