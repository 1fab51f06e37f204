"""What an invariant is, and how one is found by its name. See "Adding an invariant" in docs/development.md.

An invariant is a package that defines `INVARIANT`. Another project registers one with an entry point:

    [project.entry-points."sgon_sat.invariants"]
    toy = "toy_package:INVARIANT"
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.ranges import Option

if TYPE_CHECKING:
    from sgon_sat.core.quantity import Quantity
    from sgon_sat.evidence.certificate import Accepted
    from sgon_sat.options import Options
    from sgon_sat.search.events import Event
    from sgon_sat.search.problem import Problem

BUILT_IN = ("sgon", "dgon", "tgon", "sn")  # packages in sgon_sat.invariants
DEFAULT = BUILT_IN[0]

End = Literal["lower", "upper"]
ShortWay = Callable[[Multigraph, "Options", tuple[int, ...]], Iterator["Event"]]


class Parameter(NamedTuple):
    """An option that changes the value. Unless it has its default, it fills the {} of each text."""

    option: Option
    label: str  # follows the invariant's name; up to the first space it is part of the symbol
    latex: str
    remark: str = ""  # a clause about the graph


class Inequality(NamedTuple):
    """Evidence for a bound on the `lender` shows the same bound here, and `gain(quantity)` more.

    If the lender has its witness at that end, then the witness is the evidence.
    """

    lender: str  # another invariant, or one of `evidence.lending.LENDERS`
    theorem: str  # a key of evidence/lemmas.py, or else words that complete "This trusts ..."
    argument: str = ""  # whole sentences, if the theorem alone is not enough
    gain: Callable[[Any], int] = lambda _: 0
    why_gain: str = ""  # whole sentences


class Invariant(ABC):
    """A positive integer for each connected multigraph. One bound has a witness, and the other evidence.

    Every run imports this part, so each method imports the rest only when it is called.
    """

    name: str
    witness: str  # a noun
    witness_end: End = "upper"
    listed = "witnesses"  # what `solve --all` lists
    parameters: tuple[Parameter, ...] = ()
    unchanged_by: tuple[str, ...] = ()  # parameters of other invariants, which may be given all the same
    sequence: str | None = None  # a parameter that may be given as `1-5` or `all`, for a result at each value
    encodings: tuple[str, ...]  # the first is the default
    views: tuple[str, ...] = ()  # the pictures of a witness
    kinds: tuple[str, ...] = ()  # of evidence, its own: modules that define `KIND`, named as the kinds are
    inequalities: tuple[Inequality, ...] = ()
    is_kept_by_reductions = False  # of evidence/subject.py, so that evidence may be about the reduced graph
    on_weights = "lengths and genera play no part"  # what `model` does with them
    is_metric = False  # whether its model keeps the lengths, which then never become paths
    results_version = 2  # the first format of results files that can hold it

    @property
    def evidence_end(self) -> End:
        return "lower" if self.witness_end == "upper" else "upper"

    @property
    def evidence_key(self) -> str:
        """Where a certificate has the evidence."""
        return f"{self.evidence_end}_bound"

    @property
    def sign(self) -> int:
        """Evidence bounds `sign` times the value from below, and a witness bounds that from above."""
        return 1 if self.witness_end == "upper" else -1

    @abstractmethod
    def defined(self, quantity: "Quantity") -> str:
        """Completes "where SYMBOL is ...", in markup."""

    @abstractmethod
    def problem(self, graph: Multigraph, options: "Options") -> "Problem":
        """Its reductions, bounds and engines, for this carrier."""

    @abstractmethod
    def accept(self, data: Any, graph: Multigraph, quantity: "Quantity") -> "Accepted":
        """Checks the witness in a certificate about this graph, with no search. Raises `CheckError`."""

    def model(self, graph: Multigraph) -> Multigraph:
        """What it makes of the lengths and the genera. Unless it has a use for them, they are left out."""
        return Multigraph(graph.names, graph.edges) if graph.lengths or graph.genera else graph

    def stored(self, graph: Multigraph) -> Multigraph:
        """The graph as its results files and checkpoints know it."""
        if self.is_metric or not graph.lengths:
            return graph
        from sgon_sat.core.subdivision import as_stored

        return as_stored(graph)

    def carrier(self, graph: Multigraph, quantity: "Quantity") -> Multigraph:
        """From the model, the graph that witnesses and evidence are about."""
        return graph

    def last_term(self, graph: Multigraph) -> int:
        """Where `all` ends the sequence of this carrier."""
        return 1

    def size(self, graph: Multigraph, quantity: "Quantity") -> int:
        """How long its first bounds and their checks take, in edges."""
        return graph.m

    def require_fit(self, options: "Options") -> None:
        """Raises `InputError` if its encoding cannot do as the options say."""
        if options.incremental:
            raise InputError(f"the {options.encoding} encoding cannot keep one solver from one k to the next")

    def short_way(self, graph: Multigraph, options: "Options") -> ShortWay | None:
        """What replaces the whole search on this graph, under `--census` and no other choice of how."""
        return None


@cache
def built_in() -> dict[str, Invariant]:
    return {name: import_module(f"sgon_sat.invariants.{name}").INVARIANT for name in BUILT_IN}


@cache
def installed() -> dict[str, Invariant]:
    """Those of other projects too. Looking for them is slow, so it waits until some name is unknown."""
    from importlib.metadata import entry_points

    found = dict(built_in())
    for entry in entry_points(group="sgon_sat.invariants"):
        try:
            invariant = entry.load()
        except (ImportError, AttributeError) as error:
            raise InputError(f"cannot load the invariant {entry.name} from {entry.value}: {error}") from error
        found.setdefault(invariant.name, invariant)
    return found


def find_invariant(name: object) -> Invariant | None:
    return (built_in().get(name) or installed().get(name)) if isinstance(name, str) else None


def invariant_named(name: object) -> Invariant:
    if (invariant := find_invariant(name)) is None:
        raise InputError(f"unknown invariant {name!r}; choose one of {', '.join(installed())}")
    return invariant
