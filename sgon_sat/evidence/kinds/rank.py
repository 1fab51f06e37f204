"""A bound on dgon at one rank, from evidence about another. See the rank lemma in docs/divisors.md."""

from sgon_sat.core.divisor import loopless_genus
from sgon_sat.core.errors import CheckError
from sgon_sat.core.quantity import Quantity
from sgon_sat.evidence.kinds import Claim, Kind, Shown
from sgon_sat.evidence.lending import Established, check_evidence
from sgon_sat.evidence.words import Reason


def _other(claim: Claim) -> tuple[int, Established]:
    rank, evidence = claim.entry("rank", int), claim.entry("evidence", dict)
    if rank < 1 or evidence.get("kind") == "rank":
        raise CheckError("malformed", "the other rank must be positive, and have evidence of its own")
    quantity = Quantity.of(claim.quantity.fields() | {"rank": rank})
    return rank, check_evidence(evidence, claim.graph, quantity, claim.folder)


def check(claim: Claim) -> Shown:
    (s, other), r, g = _other(claim), claim.quantity.rank, loopless_genus(claim.graph)
    by_chips = r >= s and claim.value <= other.value + r - s
    by_duality = r >= g + s - other.value and claim.value <= r + g - s
    if not (by_chips or by_duality):
        raise CheckError("bound too high", f"rank {s} takes {other.value} chips, which does not show that")

    reason = other.reason()
    step = "Taking a chip away lowers the rank by at most 1."
    if not by_chips:
        degree = r + g - s - 1
        step = (
            f"Without its loops, $G$ has genus {g}. If $D$ had degree {degree} and rank at least {r}, then "
            f"$K − D$ would have degree {2 * g - 2 - degree} and rank at least {s}."
        )
    argument = f"First consider rank {s}. {reason.argument} So that takes {other.value} chips. {step}"
    trusted = (*other.trusted, "rank") + ("Riemann–Roch",) * (not by_chips)
    return Shown(f"for rank {s}: {other.checked}", trusted, reason=Reason(argument, reason.checked))


KIND = Kind("from the checked bound at another rank", check, lambda _, shown: shown.reason)
