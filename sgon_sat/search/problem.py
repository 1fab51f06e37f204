"""What the search must be told about an invariant. Everything else is the same for all of them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import CheckError, InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.engine import Engine, Evidence, Witness
from sgon_sat.search.events import Bound
from sgon_sat.search.improvers import Finding, Gap, Improver
from sgon_sat.search.known import Earlier

if TYPE_CHECKING:
    from sgon_sat.search.listing import Optima


class Problem(ABC):
    """One invariant of one carrier. Its witnesses may be about a reduced graph, until they are lifted."""

    ceiling: int  # a theorem says that the value is at most this

    def __init__(self, graph: Multigraph, options: Options) -> None:
        self.graph, self.options = graph, options

    def first_bounds(self, gap: Gap) -> Iterator[Finding]:
        """Those that take next to no time. On a small graph they run in the caller's process."""
        return iter(())

    def implied(self, earlier: Earlier) -> Iterator[Finding]:
        """What follows from other terms of a sequence. Their witnesses have been lifted."""
        return iter(())

    def improvers(self, gap: Gap) -> list[Improver]:
        return []

    @abstractmethod
    def engine(self, effort: Effort) -> Engine: ...

    def lift(self, found: Any) -> Any:
        """The witness for the carrier."""
        return found

    @abstractmethod
    def degree(self, witness: Witness) -> int:
        """What the checker makes of a lifted witness. Raises `CheckError`."""

    def simplified(self, found: Any) -> Any:
        """A witness that is no worse, and easier to read. Only one that is kept or shown pays for this."""
        return found

    @abstractmethod
    def certificate(self, found: Any) -> dict[str, Any]:
        """Of a witness that has been checked. It starts as `evidence.certificate.heading` does."""

    def readable_evidence(self, value: int) -> Iterator[Evidence]:
        """Unchecked evidence that a person can follow, the simplest first. It may fall short of `value`."""
        return iter(())

    def evidence(self, value: int) -> Iterator[Evidence | Options]:
        """Unchecked evidence, the simplest first. The last reaches `value` if that bound is true.

        Options stand for the evidence that the engine's own refutation has under them.
        """
        yield self.options

    def optima(self, value: int) -> "Optima":
        raise InputError(
            f"the optimal {self.options.definition.listed} of {self.options.invariant} cannot be listed"
        )

    def from_data(self, data: Any) -> Any:
        """A lifted witness, from what JSON made of it. It is yet to be checked."""
        return data

    def checked_degree(self, witness: Witness) -> int:
        """A witness that is not what its source promised is an error, never an answer."""
        invariant = self.options.definition
        try:
            degree = self.degree(witness)
            if invariant.sign * (degree - witness.degree) > 0:
                raise CheckError("wrong degree", f"{degree}, where {witness.degree} was promised")
        except CheckError as error:
            which = f"the {invariant.witness} from {witness.source}"
            raise SolverError(f"{which} failed its check ({error}); please report this") from error
        return degree

    def certified(self, bound: Bound, simplify: bool = False) -> Bound:
        """The same bound, with the certificate of its witness."""
        import json

        if simplify and (found := self.simplified(bound.found)) != bound.found:
            self.checked_degree(Witness(bound.value, "simplifying", found))
            bound = bound._replace(found=found, certificate=None)
        return bound._replace(certificate=bound.certificate or json.dumps(self.certificate(bound.found)))


def problem_of(graph: Multigraph, options: Options) -> Problem:
    invariant = options.definition
    return invariant.problem(invariant.carrier(invariant.model(graph), options.quantity), options)
