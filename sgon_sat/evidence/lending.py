"""Checking the evidence for a bound. Inequalities lend it from one invariant to another."""

from importlib import import_module
from typing import Any, NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.core.invariant import Inequality
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.evidence.certificate import required
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.subject import reduced
from sgon_sat.evidence.words import REDUCING, Reason

# The kinds in evidence/kinds that are lower bounds on something that is no invariant of ours.
LENDERS = {"treewidth": ("minor",), "scrambles": ("scramble", "eggs", "routing", "spectrum", "sides")}


class Route(NamedTuple):
    """How a kind of evidence comes to bound a quantity."""

    module: str
    about: Quantity  # the last lender that is an invariant, or the quantity itself
    inequalities: tuple[Inequality, ...] = ()  # from the kind to the quantity
    gain: int = 0

    @property
    def kind(self) -> Kind:
        kind: Kind = import_module(self.module).KIND
        return kind


def routes(quantity: Quantity) -> dict[str, Route]:
    """For each kind that bounds it. No other may be accepted."""
    invariant, found = quantity.definition, {}
    for inequality in reversed(invariant.inequalities):
        if inequality.lender in LENDERS:
            assert invariant.evidence_end == "lower", "these kinds are lower bounds"
            lent = {name: Route(shared(name), quantity) for name in LENDERS[inequality.lender]}
        else:
            lender = Quantity.of({"invariant": inequality.lender})
            is_alike = lender.definition.evidence_end == invariant.evidence_end
            lent = routes(lender) if is_alike else {lender.witness: Route(shared("witness"), lender)}
        for name, route in lent.items():
            gain = route.gain + inequality.gain(quantity)
            found[name] = route._replace(inequalities=(*route.inequalities, inequality), gain=gain)
    own = (shared("trivial"),) * (invariant.evidence_end == "lower") + invariant.kinds
    return found | {module.rpartition(".")[2]: Route(module, quantity) for module in own}


def shared(name: str) -> str:
    return f"sgon_sat.evidence.kinds.{name}"


def kind_of(quantity: Quantity, name: str) -> Kind:
    return routes(quantity)[name].kind


class Established(NamedTuple):
    """Evidence that has been accepted, for the bound `value`."""

    value: int
    route: Route
    claim: Claim  # as the kind saw it
    shown: Shown

    @property
    def is_reduced(self) -> bool:
        return self.claim.graph is not self.claim.whole

    @property
    def checked(self) -> str:
        return "in the reduced graph, " * self.is_reduced + self.shown.checked

    @property
    def trusted(self) -> tuple[str, ...]:
        reductions = ("reductions",) * self.is_reduced
        return (*reductions, *self.shown.trusted, *(each.theorem for each in self.route.inequalities))

    def reason(self) -> Reason:
        argument, checked = self.route.kind.argue(self.claim, self.shown)
        sentences = [REDUCING, "Call what is left $G$ again."] * self.is_reduced + [argument]
        for inequality in self.route.inequalities:
            sentences += inequality.argument, inequality.why_gain * bool(self.route.gain)
        return Reason(" ".join(filter(None, sentences)), checked)


def check_evidence(
    evidence: Any,
    graph: Multigraph,
    quantity: Quantity = SGON,
    folder: str | None = None,
    degree: int | None = None,
) -> Established:
    """The graph is connected, and proof files lie in `folder`. Raises `CheckError`.

    A bound that contradicts a witness of this `degree` is rejected before any work is done.
    """
    key, sign = quantity.definition.evidence_key, quantity.definition.sign
    value, name = (
        required({key: evidence}, f"{key}.value", int),
        required({key: evidence}, f"{key}.kind", str),
    )
    if (route := routes(quantity).get(name)) is None:
        raise CheckError(
            "unknown kind", f"{name!r} is no bound on {quantity.invariant} that this release reads"
        )
    if value - route.gain < 1 or (degree is not None and sign * value > sign * degree):
        raise CheckError(
            f"impossible {key.replace('_', ' ')}", f"{value} is too small, or beyond the witness"
        )
    if "reduced" in evidence and not route.about.definition.is_kept_by_reductions:
        raise CheckError("other invariant", f"the reductions do not keep {quantity.invariant}")

    kind, small, number = route.kind, graph, {name: v for v, name in enumerate(graph.names)}
    if kind.may_reduce and "reduced" in evidence and required({key: evidence}, f"{key}.reduced", bool):
        small, number = reduced(graph)
    claim = Claim(small, number, graph, route.about, value - route.gain, evidence, folder)
    return Established(value, route, claim, kind.check(claim))
