"""Certificates of dgon: a graph and a divisor on it, as JSON data under the user's names."""

from typing import TYPE_CHECKING, Any

from sgon_sat.core.divisor import (
    Divisor,
    check_divisor,
    firings_to_each_vertex,
    is_checked_by_duality,
    loopless_genus,
)
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import Quantity
from sgon_sat.evidence.certificate import Accepted, heading, required
from sgon_sat.evidence.words import MOST_LISTED, Reason, counted, name, series, set_of

if TYPE_CHECKING:
    from sgon_sat.drawing.graph_view import Positions
    from sgon_sat.drawing.picture import Picture

MOST_NAMED = 1000  # vertices, with repeats, in the firings that an explanation lists


def divisor_certificate(graph: Multigraph, divisor: Divisor, quantity: Quantity) -> dict[str, Any]:
    """Writes down a divisor that has been checked. The graph has been subdivided already."""
    chips = {graph.names[v]: chips for v, chips in enumerate(divisor) if chips}
    return heading(graph, quantity, sum(divisor)) | {"divisor": chips}


class CheckedDivisor(Accepted):
    def __init__(self, data: Any, graph: Multigraph, quantity: Quantity) -> None:
        """Raises `CheckError` unless the certificate's divisor has the rank."""
        chips = required(data, "divisor", dict)
        if unknown := chips.keys() - set(graph.names):
            raise CheckError("unknown vertex", f"divisor mentions {min(map(str, unknown))!r}")
        original = _unsubdivided(graph, quantity.subdivide)
        self.divisor = tuple(chips.get(name, 0) for name in graph.names)
        super().__init__(graph, quantity, check_divisor(graph, self.divisor, quantity.rank))
        self.original = original

    @property
    def checked(self) -> str:
        return f"a divisor of degree {self.degree} and rank at least {self.quantity.rank}"

    @property
    def trusted(self) -> tuple[str, ...]:
        degree, rank = self.degree, self.quantity.rank
        is_large = degree >= loopless_genus(self.graph) + rank
        return ("Riemann–Roch",) * (is_large or is_checked_by_duality(self.graph, degree, rank))

    def picture(self, view: str | None, positions: "Positions") -> "Picture":
        from sgon_sat.drawing.chips_view import chips_view

        return chips_view(self.checked.capitalize(), self.graph, self.divisor, positions, self.original.n)

    def reason(self) -> Reason:
        degree, rank, genus = self.degree, self.quantity.rank, loopless_genus(self.graph)
        holders = {
            chips: [v for v, held in enumerate(self.divisor) if held == chips]
            for chips in set(self.divisor) - {0}
        }
        if sum(map(len, holders.values())) <= MOST_LISTED:
            piles = (
                f"{counted(chips, 'chip')} on {'each of ' * (len(pile) > 1)}{series(map(name, pile))}"
                for chips, pile in sorted(holders.items())
            )
            argument = f"Put {'; and '.join(piles)}."
        else:
            argument = "Put chips on the vertices as the certificate says under `divisor`."
        argument += f" This divisor has degree {degree} and rank at least {rank}"
        if degree >= genus + rank:
            return Reason(
                f"{argument}, because without its loops $G$ has genus {genus}.{self._firings()}",
                "the degree and the genus",
            )
        if self.trusted:
            return Reason(
                f"{argument}, because without its loops $G$ has genus {genus}, and the canonical divisor "
                f"less this one has rank at least {rank + genus - 1 - degree}.{self._firings()}",
                "the latter rank, by Dhar's burning algorithm",
            )
        debt = "any one vertex a chip" if rank == 1 else f"the vertices any {rank} chips at once"
        return Reason(
            f"{argument}: some sequence of firings gives {debt}, and leaves no vertex in debt."
            + self._firings(),
            "each of these sequences, having found it by Dhar's burning algorithm",
        )

    def _firings(self) -> str:
        """How the chips reach each vertex, unless that takes too many names."""
        everything, sentences, names = set(range(self.graph.n)), list[str](), 0
        if self.graph.n > MOST_NAMED:
            return ""
        for run in firings_to_each_vertex(self.graph, self.divisor):
            steps = []
            for burnt, first in run:
                is_most = 2 * len(burnt) < self.graph.n
                fired = f"all but {set_of(burnt)}" if is_most else set_of(everything - burnt)
                steps.append(fired + (f", which reaches {series(map(name, sorted(first)))}" if first else ""))
                names += min(len(burnt), self.graph.n - len(burnt)) + len(first)
            if names > MOST_NAMED:
                return ""
            opening = "Starting again" if sentences else "From this divisor"
            sentences.append(f" {opening}, fire {'; then '.join(steps)}.")
        return "".join(sentences)


def _unsubdivided(graph: Multigraph, length: int) -> Multigraph:
    """The added vertices come last. The edges are listed path by path, and meet those vertices in order."""
    paths, rest = divmod(graph.m, length)
    n = graph.n - paths * (length - 1)
    edges = []
    for i in range(paths):
        steps = graph.edges[i * length : (i + 1) * length]
        u, v = steps[0][0], steps[-1][1]
        inner = range(n + i * (length - 1), n + (i + 1) * (length - 1))
        if max(u, v) < n and steps == tuple(zip((u, *inner), (*inner, v), strict=True)):
            edges.append((u, v))
    if rest or len(edges) < paths:
        raise CheckError("not a subdivision", f"graph.edges does not list paths of {length} edges")
    return Multigraph(graph.names[:n], tuple(edges))
