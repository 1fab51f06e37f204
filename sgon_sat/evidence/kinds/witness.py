"""A lender's witness, under the keys that it has in a certificate. The kind is named as the witness is."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.certificate import Accepted
from sgon_sat.evidence.kinds import Claim, Kind, Shown


def _accepted(claim: Claim) -> Accepted:
    return claim.quantity.definition.accept(claim.evidence | {"version": 2}, claim.graph, claim.quantity)


def check(claim: Claim) -> Shown:
    accepted = _accepted(claim)
    if accepted.degree != claim.value:
        witness = claim.quantity.witness
        raise CheckError("wrong degree", f"the {witness} has degree {accepted.degree}, not {claim.value}")
    return Shown(accepted.checked, accepted.trusted)


KIND = Kind(
    "by a witness of that degree", check, lambda claim, _: _accepted(claim).reason(), is_readable=True
)
