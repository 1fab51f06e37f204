"""The best bounds on one graph. Wherever bounds meet, in a search or in a results file, they merge here."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from sgon_sat.core.invariant import DEFAULT, End, Invariant
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.search.events import Bound, Lower, Proved, Upper

TRIVIAL = Lower(1, "no graph has less")


class Known(NamedTuple):
    """
    >>> known = Known().narrowed([Lower(3, "a minor"), Upper(5, "a sweep"), Lower(2, "a cycle")])
    >>> known.written(), known.at_most(2), known.at_most(4)
    ('3 ≤ sgon ≤ 5', False, None)
    """

    lower: Bound = TRIVIAL
    upper: Bound | None = None
    proved: Proved | None = None

    def narrowed(self, events: Iterable[object]) -> "Known":
        """With each of these bounds that is better. Other events are passed over.

        A search reports evidence, or a second witness of one degree, only if it is no weaker and is simpler.
        """
        lower, upper, proved = self
        for event in events:
            if type(event) is Lower and _improves(event, lower, event.value - lower.value):
                lower = event
            elif type(event) is Upper and (
                upper is None or _improves(event, upper, upper.value - event.value)
            ):
                upper = event
            elif type(event) is Proved:
                proved = event
        return Known(lower, upper, proved)

    def at(self, end: End) -> Bound | None:
        return self.lower if end == "lower" else self.upper

    @property
    def value(self) -> int | None:
        """None while the interval is open."""
        return self.lower.value if self.upper and self.upper.value == self.lower.value else None

    @property
    def is_contradictory(self) -> bool:
        return self.upper is not None and self.upper.value < self.lower.value

    def at_most(self, k: int) -> bool | None:
        if self.upper and self.upper.value <= k:
            return True
        return False if self.lower.value > k else None

    def settles(self, targets: tuple[int, ...]) -> bool:
        """Whether it answers "at most k?" for each target k. With no targets, whether it is exact."""
        return None not in map(self.at_most, targets) if targets else self.value is not None

    def worth_proving(self, targets: tuple[int, ...], invariant: Invariant) -> int | None:
        """The bound that those answers rest on, beyond what the witness shows."""
        if not targets:
            return bound.value if (bound := self.at(invariant.evidence_end)) else None
        if invariant.evidence_end == "lower":
            return max((k + 1 for k in targets if self.at_most(k) is False), default=None)
        return min(filter(self.at_most, targets), default=None)

    def proves(self, value: int | None, invariant: Invariant) -> bool:
        """Whether the evidence shows that bound."""
        if self.proved is None or value is None:
            return value is None or (value <= 1 and invariant.evidence_end == "lower")
        return invariant.sign * (self.proved.value - value) >= 0

    def written(self, name: str = DEFAULT) -> str:
        if self.value is not None:
            return f"{name} = {self.value}"
        lower = self.lower.value
        return f"{name} ≥ {lower}" if self.upper is None else f"{lower} ≤ {name} ≤ {self.upper.value}"

    def fields(self, quantity: Quantity = SGON) -> dict[str, Any]:
        """Its keys of a record."""
        value, upper = self.value, self.upper
        return {
            "status": "bounded" if value is None else "exact",
            **quantity.fields(),
            "value": value,
            "sgon": value if quantity == SGON else None,
            "lower": self.lower.value,
            "upper": upper and upper.value,
            "lower_reason": self.lower.reason,
            "upper_reason": upper and upper.reason,
        }

    @staticmethod
    def of_record(record: Mapping[str, Any]) -> "Known":
        """A record holds neither the witness nor the evidence."""
        return Known(
            Lower(record["lower"], record.get("lower_reason", "")) if record["lower"] else TRIVIAL,
            Upper(record["upper"], record.get("upper_reason", "")) if record["upper"] else None,
        )


Earlier = dict[Quantity, Known]  # the terms of a sequence that have been solved


def _improves(new: Bound, old: Bound, gain: int) -> bool:
    return gain > 0 or (gain == 0 and new.found is not None)
