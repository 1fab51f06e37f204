"""The reason for one bound, and what it is made from."""

from typing import TYPE_CHECKING, Any, NamedTuple

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import Quantity
from sgon_sat.explaining.markup import series, set_of

if TYPE_CHECKING:
    from sgon_sat.evidence.lower_bound import Shown

MOST_LISTED = 50  # names in one list; a longer one is left to the certificate
NORMAL_FORM = (
    "the theorem of [@GW19] that some morphism of least degree is built from a map of the vertices to a "
    "tree and an index for each edge"
)
REDUCING = "Contract the bridges of $G$ and suppress its vertices of degree 2, which does not change $sgon$."


class Reason(NamedTuple):
    """All in the markup of markup.py."""

    argument: str  # whole sentences
    checked: str = ""  # completes "A program has checked ..."; none if a reader sees it at once
    trusted: str = ""  # completes "This trusts ..."; none if definitions are enough


class Bound(NamedTuple):
    """Evidence that has been accepted for "`quantity` ≥ `value`"."""

    graph: Multigraph
    quantity: Quantity
    value: int
    evidence: dict[str, Any]
    shown: "Shown"

    @property
    def claim(self) -> str:
        return f"${self.quantity.symbol}(G) ≥ {self.value}$"

    def sets(self, key: str) -> str | None:
        """Those that the evidence lists, unless they are too long for a paragraph."""
        vertex = {name: v for v, name in enumerate(self.graph.names)}
        sets = sorted(sorted({vertex[name] for name in names}) for names in self.evidence[key])
        return series(map(set_of, sets)) if sum(map(len, sets)) <= 2 * MOST_LISTED else None
