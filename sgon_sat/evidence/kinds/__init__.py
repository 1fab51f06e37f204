"""The kinds of evidence. Each module defines a `KIND`: its checker, its words and its picture's data.

A kind has one line, in the `kinds` of the invariant that it bounds, or in `lending.LENDERS`. Once it has been
released, it is checked for ever.
"""

from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import Quantity
from sgon_sat.evidence.certificate import required
from sgon_sat.evidence.words import MOST_LISTED, Reason, series, set_of

if TYPE_CHECKING:
    from sgon_sat.evidence.version1.clauses import Formula


class Claim(NamedTuple):
    """That `value` is a bound, because of `evidence`, which may be any data at all."""

    graph: Multigraph  # connected; it is the reduced graph, if the evidence says so and its kind allows it
    number: dict[str, int]  # the vertex that each name stands for
    whole: Multigraph  # the certificate's own
    quantity: Quantity
    value: int
    evidence: dict[str, Any]
    folder: str | None  # where proof files lie

    @property
    def data(self) -> dict[str, Any]:
        """The evidence, where a certificate has it."""
        return {self.quantity.definition.evidence_key: self.evidence}

    def entry(self, key: str, kind: type) -> Any:
        return required(self.data, f"{self.quantity.definition.evidence_key}.{key}", kind)

    def vertex(self, name: object) -> int:
        if type(name) is not str or name not in self.number:
            raise CheckError("unknown vertex", f"the evidence mentions {name!r}")
        return self.number[name]

    def vertices(self, names: object, may_repeat: bool = False) -> list[int]:
        if type(names) is not list or not names:
            raise CheckError("malformed", "a set of vertices must be a list of one or more names")
        found = list(map(self.vertex, names))
        if len(set(found)) < len(found) and not may_repeat:
            raise CheckError("repeated vertex", f"the set with {names[0]!r} holds a vertex twice")
        return found

    def sets_in_words(self, key: str) -> str:
        vertex = {name: v for v, name in enumerate(self.whole.names)}
        sets = sorted(sorted({vertex[name] for name in names}) for names in self.evidence[key])
        if sum(map(len, sets)) > 2 * MOST_LISTED:
            return f"that the certificate lists under `{key}`"
        return series(map(set_of, sets))


class Shown(NamedTuple):
    """What a checker has found."""

    checked: str  # a clause, for `verify`
    trusted: tuple[str, ...] = ()  # the lemmas that it rests on, by their keys in lemmas.py
    numbers: Mapping[str, int] = MappingProxyType({})  # that its words need
    refutation: "tuple[Formula, bytes] | None" = None  # with an LRAT proof, for outside checkers
    reason: Reason = Reason("")  # of a kind that would have to check again to find its words


class Sets(NamedTuple):
    """Connected sets of vertices, to be drawn."""

    title: str
    sets: list[list[int]]
    noun: str
    rule: str = ""  # a sentence that describes them all, so that a sample will do
    is_minor: bool = False  # so that the edges within and between them are all that counts


class Kind(NamedTuple):
    brief: str  # completes "proved: sgon ≥ 4, ..."
    check: Callable[[Claim], Shown]  # raises `CheckError`
    argue: Callable[[Claim, Shown], Reason]
    picture: Callable[[Claim], Sets] | None = None
    is_readable: bool = False  # by a person, who then needs no program
    may_reduce: bool = False  # whether it heeds `"reduced": true`
