"""Checking the `lower_bound` of a certificate of dgon, which may be any data at all. See docs/dgon.md."""

from typing import Any

from sgon_sat.core.divisor import loopless_genus
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.certificate import required
from sgon_sat.evidence.divisors import firing1
from sgon_sat.evidence.lower_bound import Shown, check_lower_bound

_SCRAMBLES = "dgon is at least the order of any scramble (Harp, Jackson, Jensen and Speeter)"
# The kinds of evidence for sgon that hold for dgon too, and why. No other may be accepted.
SHARED = {
    "minor": "dgon is at least the treewidth, which is at least the minimum degree of any simple minor",
    "scramble": _SCRAMBLES,
    **{kind: f"the {kind} lemma in docs/bounds.md; {_SCRAMBLES}" for kind in ("eggs", "routing", "spectrum")},
}


def check_dgon_bound(data: Any, graph: Multigraph, rank: int, upper: int) -> Shown:
    """`graph` is the certificate's own, and connected. Raises `CheckError`."""
    value = required(data, "lower_bound.value", int)
    if not 1 <= value <= upper:
        raise CheckError("impossible lower bound", f"{value} is not between 1 and the degree, {upper}")
    if "reduced" in data["lower_bound"]:
        raise CheckError("other invariant", "the reductions of sgon do not keep dgon")
    match required(data, "lower_bound.kind", str):
        case "trivial" if value == 1:
            return Shown(value, "a divisor of positive rank has a chip", "nothing more")
        case "trivial":
            raise CheckError("bound too high", "without evidence, only dgon ≥ 1 is known")
        case "genus":
            return _genus(graph, rank, value)
        case "firing":
            return _firing(data, graph, rank, value)
        case kind if kind in SHARED:
            for_rank_one = data["lower_bound"] | {"value": value - rank + 1}
            shown = check_lower_bound({"lower_bound": for_rank_one}, graph, upper)
            further = "; each further rank takes a chip" if rank > 1 else ""
            return shown._replace(value=value, trusted=SHARED[kind] + further)
        case kind:
            raise CheckError("unknown kind", f"{kind!r} is not a bound on dgon that this release reads")


def _genus(graph: Multigraph, rank: int, value: int) -> Shown:
    genus = loopless_genus(graph)
    if value > (most := rank + min(rank, genus)):
        raise CheckError("bound too high", f"genus {genus} shows only that rank {rank} takes {most} chips")
    return Shown(
        value,
        f"without its loops, the graph has genus {genus}",
        "rank r takes at least min(2r, r + genus) chips, by the Riemann–Roch theorem of Baker and Norine",
    )


def _firing(data: Any, graph: Multigraph, rank: int, value: int) -> Shown:
    if (name := required(data, "lower_bound.proof_system", str)) != "firing-1":
        raise CheckError("unknown proof system", f"{name!r} is not one that this release reads")
    maps = required(data, "lower_bound.automorphisms", list)
    if not all(type(names) is list and all(type(name) is str for name in names) for names in maps):
        raise CheckError("malformed", "lower_bound.automorphisms must be lists of names")
    vertex = {name: v for v, name in enumerate(graph.names)}
    leaders = firing1.refute(graph, value - 1, rank, [[vertex.get(x, -1) for x in names] for names in maps])
    return Shown(
        value,
        f"no divisor of degree {value - 1} has rank {rank}: none arises from the {leaders} bonds that could "
        "lead its class, however the other chips are placed",
        "Dhar's burning algorithm, and the leader lemma and the remedy lemma of docs/dgon.md",
    )
