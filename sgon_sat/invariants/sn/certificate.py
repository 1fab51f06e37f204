"""Certificates of sn. Their `lower_bound` is a scramble, in any of the forms that evidence gives one."""

from typing import TYPE_CHECKING, Any

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.evidence.certificate import Accepted, required
from sgon_sat.evidence.kinds import Claim, Sets
from sgon_sat.evidence.lending import LENDERS, Route, shared
from sgon_sat.evidence.words import Reason

if TYPE_CHECKING:
    from sgon_sat.drawing.graph_view import Positions
    from sgon_sat.drawing.picture import Picture


class CheckedScramble(Accepted):
    def __init__(self, data: Any, graph: Multigraph, quantity: Quantity) -> None:
        """Raises `CheckError` unless the scramble has the order. No reduction applies: it may raise sn."""
        order, name = required(data, "lower_bound.value", int), required(data, "lower_bound.kind", str)
        if name not in LENDERS["scrambles"]:
            raise CheckError("unknown kind", f"{name!r} is no scramble that this release reads")
        if not 1 <= order <= graph.n:
            raise CheckError("impossible lower bound", f"no scramble on {graph.n} vertices has order {order}")
        number = {name: v for v, name in enumerate(graph.names)}
        self._claim = Claim(graph, number, graph, SGON, order, data["lower_bound"], None)
        self._kind = Route(shared(name), SGON).kind
        self._shown = self._kind.check(self._claim)
        super().__init__(graph, quantity, order)

    @property
    def checked(self) -> str:
        return self._shown.checked

    @property
    def trusted(self) -> tuple[str, ...]:
        return self._shown.trusted

    def reason(self) -> Reason:
        return self._kind.argue(self._claim, self._shown)

    def picture(self, view: str | None, positions: "Positions") -> "Picture":
        from sgon_sat.drawing.graph_view import captioned, graph_view
        from sgon_sat.drawing.sets_view import sets_view

        claim, title = self._claim, f"A scramble of order at least {self.degree}"
        if claim.evidence["kind"] == "eggs":
            eggs = list(map(claim.vertices, claim.evidence["eggs"]))
            return sets_view(self.graph, Sets(title, eggs, "an egg"), positions)
        if self._kind.picture and (drawn := self._kind.picture(claim)).sets:
            return sets_view(self.graph, drawn, positions)
        title += ", whose eggs are not drawn"
        return captioned(graph_view(title, self.graph, {}, positions), title)
