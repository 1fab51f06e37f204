"""What the search must be told about an invariant. Everything else is the same for all of them."""

from collections.abc import Iterator
from typing import Any, Protocol

from sgon_sat.backends.effort import Effort
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine, Evidence, Witness
from sgon_sat.search.improvers import Finding, Gap, Improver


class Invariant(Protocol):
    """One invariant of one graph. Its witnesses may be about a reduced graph, until they are lifted."""

    @property
    def ceiling(self) -> int:
        """A theorem says that the value is at most this."""

    def first_bounds(self, gap: Gap) -> Iterator[Finding]:
        """Those that take next to no time. On a small graph they run in the caller's process."""

    def improvers(self, gap: Gap) -> list[Improver]: ...

    def engine(self, effort: Effort) -> Engine: ...

    def lift(self, found: Any) -> Any:
        """The witness for the input graph."""

    def check(self, witness: Witness, certify: bool) -> tuple[int, str, dict[str, Any] | None]:
        """A lifted witness's degree, the reason to give and, if wanted and slow to make, its certificate."""

    def readable_evidence(self, value: int) -> Iterator[Evidence]:
        """Unchecked evidence that a person can follow, the simplest first. It may fall short of `value`."""

    def evidence(self, value: int) -> Iterator[Evidence | Options]:
        """For lower bounds, unchecked, and the simplest first. The last reaches `value` if that is true.

        Options stand for the evidence that the engine's own refutation has under them.
        """

    def check_evidence(self, evidence: Evidence) -> None:
        """Raises `CheckError` unless `verify` would accept it."""

    def to_data(self, found: Any) -> Any:
        """A lifted witness as JSON data."""

    def from_data(self, data: Any) -> Any:
        """The other way. The witness is yet to be checked."""


def invariant_of(graph: Multigraph, options: Options) -> Invariant:
    if options.invariant == "dgon":
        from sgon_sat.invariants.dgon.definition import DivisorialGonality

        return DivisorialGonality(graph, options)
    return StableGonality(graph, options)
