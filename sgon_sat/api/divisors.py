"""A given divisor, under the caller's own labels. See docs/divisors.md."""

import math
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from operator import add, sub
from typing import TYPE_CHECKING, Any

from sgon_sat.api import within
from sgon_sat.api.keywords import in_keywords
from sgon_sat.core.errors import InputError
from sgon_sat.core.subdivision import with_paths
from sgon_sat.formats import as_multigraph
from sgon_sat.formats.draft import Labelled
from sgon_sat.graph.chips import clearing_script, fired, least_debt, reduced

if TYPE_CHECKING:
    from sgon_sat.drawing.picture import Picture
    from sgon_sat.drawing.positions import Given

Chips = Mapping[Any, int] | Sequence[int] | str  # by label, in the order of the vertices, or as "a=2,b=-1"

INLINE = 10**9  # debts times edges; a rank that may take more goes to a worker, where Ctrl-C stops it
_PILE = re.compile(r"\s*([^=]*?)\s*=\s*([+-]?[0-9]{1,1000})\s*(?:,|$)")


class Divisor:
    """A whole number of chips on each vertex. It cannot be changed. An edge of length k is a path of k edges.

    >>> divisor = Divisor([(0, 1), (1, 2), (2, 0)], {0: 3, 1: -1})
    >>> divisor.degree, divisor.rank(), divisor.reduced(2), divisor.script_to({1: 2})
    (2, 1, Divisor({0: 1, 2: 1}), {0: 2, 2: 1})
    """

    @in_keywords()
    def __init__(self, graph: object, chips: Chips, *, weights: str | None = None) -> None:
        given = as_multigraph(graph, weights)
        self.graph, self._original = Labelled(with_paths(given), given.name, given.labels), given
        self._number = {name: v for v, name in enumerate(self.graph.names)}
        self._chips = self._numbers(chips)

    @property
    def chips(self) -> dict[Hashable, int]:
        """On each vertex that has any, or any debt."""
        return self._labelled(self._chips)

    @property
    def degree(self) -> int:
        return sum(self._chips)

    def rank(self, *, time_limit: float | None = None, memory_limit: float | None = None) -> int:
        """−1 if it is equivalent to no effective divisor. A limit raises `LimitReached`."""
        return self.unpayable(time_limit=time_limit, memory_limit=memory_limit).degree - 1

    @in_keywords()
    def unpayable(self, *, time_limit: float | None = None, memory_limit: float | None = None) -> "Divisor":
        """A least effective divisor without which this one is equivalent to no effective divisor."""
        if time_limit is None and memory_limit is None:
            if debt := least_debt(self.graph, self._chips, INLINE):
                return self._with(debt)
            time_limit = math.inf
        return self._with(within(time_limit, memory_limit, least_debt, self.graph, self._chips))

    def reduced(self, q: Hashable) -> "Divisor":
        """The one equivalent divisor with no debt outside q, in which no set without q can fire."""
        return self._with(reduced(self.graph, self._chips, self._vertex(q)).chips)

    def fire(self, vertices: Any) -> "Divisor":
        """Fires a vertex or a set of them once, or a script, which says how often each vertex fires."""
        if hasattr(vertices, "items"):
            script = self._numbers(vertices)
        else:
            is_one = isinstance(vertices, str) or not isinstance(vertices, Iterable)
            labels = [vertices] if is_one or str(vertices) in self._number else vertices
            script = self._placed((label, 1) for label in labels)
        return self._with(fired(self.graph, self._chips, script))

    def script_to(self, other: "Divisor | Chips") -> dict[Hashable, int] | None:
        """How often each vertex fires on the way to `other`, if at all. None if they are not equivalent."""
        script = clearing_script(self.graph, (self - other)._chips)
        return None if script is None else self._labelled(script)

    def is_equivalent(self, other: "Divisor | Chips") -> bool:
        return self.script_to(other) is not None

    def picture(self, view: str | None, positions: "Given | None") -> "Picture":
        """For `draw`."""
        from sgon_sat.drawing.views import picture_of_chips

        return picture_of_chips(self.graph, self._original, self._chips, view, positions)

    def __add__(self, other: "Divisor | Chips") -> "Divisor":
        return self._with(map(add, self._chips, self._numbers(other)))

    def __sub__(self, other: "Divisor | Chips") -> "Divisor":
        return self._with(map(sub, self._chips, self._numbers(other)))

    def __getitem__(self, vertex: Hashable) -> int:
        return self._chips[self._vertex(vertex)]

    __iter__ = None  # or Python would try the vertices 0, 1, 2 and so on

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Divisor) and (self._shape, self.chips) == (other._shape, other.chips)

    def __hash__(self) -> int:
        return hash(frozenset(self.chips.items()))

    def __repr__(self) -> str:
        return f"Divisor({self.chips})"

    @cached_property
    def _shape(self) -> list[list[str]]:
        """The graph, whatever the order of its vertices and edges."""
        return sorted(sorted(self.graph.names[v] for v in edge) for edge in self.graph.edges)

    def _with(self, chips: Iterable[int]) -> "Divisor":
        other = object.__new__(Divisor)
        vars(other).update(vars(self), _chips=tuple(chips))
        return other

    def _vertex(self, label: object) -> int:
        if (name := str(label)) not in self._number:
            raise InputError(f"the graph has no vertex {name!r}")
        return self._number[name]

    def _labelled(self, numbers: Sequence[int]) -> dict[Hashable, int]:
        label = self.graph.labels.get
        return {label(name, name): x for name, x in zip(self.graph.names, numbers, strict=True) if x}

    def _numbers(self, given: "Divisor | Chips") -> tuple[int, ...]:
        if isinstance(given, Divisor):
            if given.graph != self.graph and given._shape != self._shape:
                raise InputError("the two divisors are on different graphs")
            given = given.chips
        return self._placed(_piles(given, self.graph.names))

    def _placed(self, piles: Iterable[tuple[object, Any]]) -> tuple[int, ...]:
        numbers: dict[int, int] = {}
        for label, number in piles:
            if not hasattr(number, "__index__") or getattr(number, "ndim", 0) > 0:
                raise InputError(f"{str(label)!r} must have a whole number, not {number!r}")
            if (v := self._vertex(label)) in numbers:
                raise InputError(f"the vertex {str(label)!r} is given twice")
            numbers[v] = number.__index__()
        return tuple(numbers.get(v, 0) for v in range(self.graph.n))


def _piles(given: Any, names: Sequence[str]) -> Iterable[tuple[object, Any]]:
    if isinstance(given, str):
        text = given.strip().replace("−", "-")
        if rest := _PILE.sub("", text):
            raise InputError(f"chips are written as in a=2,b=-1, and {rest[:60]!r} is not")
        return [(name, int(number)) for name, number in _PILE.findall(text)]
    if hasattr(given, "items"):
        return list(given.items())
    if isinstance(given, set) or not hasattr(given, "__len__") or len(given) != len(names):
        raise InputError(f"chips must map vertices to numbers, or list a number for each of the {len(names)}")
    return zip(names, given, strict=True)
