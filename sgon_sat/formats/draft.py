"""A graph as a file states it. Parsers only fill in a `Draft`; `meaning` makes it a multigraph."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.formats.numerals import real, required_natural
from sgon_sat.formats.refusal import MAX_EDGES, MAX_VERTICES, Refusal, expected, quoted, within

DIRECTED = "the graph is directed, and gonality is defined for undirected graphs"
UNNAMED = ""  # the attribute that is a third column, a label, or an entry of a matrix
Column = dict[int, tuple[object, int]]  # by edge or by vertex: a value as the file has it, and its line


class ReadOptions(NamedTuple):
    """The user's answers to what a file may leave open. See docs/formats.md."""

    format: str | None = None
    repeats: str | None = None
    weights: str | None = None
    undirected: bool = False
    split: bool | None = None
    genera: tuple[tuple[str, int], ...] = ()

    @classmethod
    def of(cls, options: object) -> "ReadOptions":
        return cls(*(getattr(options, name) for name in cls._fields))


class Ready(NamedTuple):
    """A connected graph that leaves nothing to settle, and the line that held it."""

    graph: Multigraph
    verbatim: str


class Draft:
    """Its `vertices` are so many numbers from `first` on, or are names, to which `vertex` may add."""

    name = ""
    labels: Iterable[Hashable] = ()  # the objects that its vertices were given as
    verbatim: str | None = None  # the line, if it is a whole graph6 or sparse6 code
    may_list_both_ways = False  # so that `u v` and `v u` might be one edge
    may_have_keys = False  # so that its unnamed numbers might be networkx's
    is_listed = False  # so that its edges are in the order of the file, and lists beside it can follow them
    is_matrix = False  # so that they are multiplicities, unless the user says otherwise
    directed: Refusal | None = None  # why, if so
    breaks: Sequence[tuple[int, int]] = ()  # the place and line of each edge that follows a gap in a list

    def __init__(self, format: str, line: int = 0, vertices: int | list[str] = 0, first: int = 1) -> None:
        self.format, self.line, self.first = format, line, first
        self.index = {} if isinstance(vertices, int) else {name: v for v, name in enumerate(vertices)}
        self.n = vertices if isinstance(vertices, int) else len(vertices)
        within(MAX_VERTICES, self.n, "vertices", line)
        self.edges: list[Edge] = []
        self.of_edges: dict[str, Column] = {}  # every attribute, by its `plain` name
        self.of_vertices: dict[str, Column] = {}

    def vertex(self, name: str, line: int = 0) -> int:
        v = self.index.setdefault(name, self.n)
        if v == self.n:
            self.n += 1
            within(MAX_VERTICES, self.n, "vertices", line)
        return v

    def numbered_vertex(self, word: object, line: int) -> int:
        v = required_natural(word, "a vertex", line) - self.first
        if not 0 <= v < self.n:
            raise Refusal(f"vertex {quoted(word)} is not among {self.first}..{self.first + self.n - 1}", line)
        return v

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.index) or (numerals if self.n < 100 else numerals.__wrapped__)(self.first, self.n)

    def add(self, u: int, v: int, line: int, label: object = None) -> None:
        """A label is nothing, a mapping of attributes, or an unnamed one."""
        if label is not None:
            _note(self.of_edges, len(self.edges), label, line)
        self.edges.append((u, v))
        within(MAX_EDGES, len(self.edges), "edges", line)

    def add_numbered(self, words: list[str], line: int) -> None:
        """The edge `u v`, or `u v weight`."""
        if len(words) != 2 and (len(words) != 3 or real(words[2]) is None):
            raise expected("an edge, as two vertex numbers", " ".join(words), line)
        self.add(self.numbered_vertex(words[0], line), self.numbered_vertex(words[1], line), line, *words[2:])

    def describe(self, v: int, attributes: Mapping[str, object], line: int) -> None:
        _note(self.of_vertices, v, attributes, line)

    def direct(self, line: int, cause: str = DIRECTED) -> None:
        self.directed = self.directed or Refusal(cause, line)

    def is_connected(self) -> bool:
        return len(component(0, self.edges)) == self.n


class Mentions(Draft):
    """A graph that is stated by who names whom, as in lists of neighbours or a matrix."""

    def __init__(self, format: str, line: int, vertices: int | list[str] = 0, first: int = 1) -> None:
        super().__init__(format, line, vertices, first)
        self._found: dict[tuple[int, int, str], list[tuple[int, object]]] = {}
        self._halves = 0

    def mention(self, u: int, v: int, line: int, label: object = None) -> None:
        """Naming oneself once is one loop."""
        self._halves += 2 if u == v else 1
        within(MAX_EDGES, self._halves // 2, "edges", line)
        alike = sorted(map(str, label.items())) if label is not None and isinstance(label, Mapping) else label
        self._found.setdefault((u, v, str(alike)), []).append((line, label))

    def paired(self, may_be_one_way: bool = False) -> Draft:
        """Each edge is named from both ends, or perhaps each from one end only. Otherwise these are arcs."""
        found = self._found
        odd = next((k for k in found if len(found[k]) != len(found.get((k[1], k[0], k[2]), ()))), None)
        for (u, v, _), mentions in found.items():
            for line, label in mentions if odd or u <= v else ():
                self.add(u, v, line, label)
        arcs = {(u, v) for u, v, _ in found if u != v} if odd else set()
        if odd and (not may_be_one_way or any((v, u) in arcs for u, v in arcs)):
            one, other = (quoted(self.names[v]) for v in odd[:2])
            cause = f"what {one} has for {other} is not what {other} has for {one}"
            self.direct(found[odd][0][0], f"the graph is not symmetric, and so is directed: {cause}")
        return self


def draft_of_multigraph(graph: Multigraph) -> Draft:
    """One that a caller has built is checked like any other."""
    draft = Draft("python")
    if any(type(name) is not str or draft.vertex(name) != v for v, name in enumerate(graph.names)):
        raise Refusal("the names of a Multigraph must be distinct strings")
    if not all(0 <= u < draft.n and 0 <= v < draft.n for u, v in graph.edges):
        raise Refusal(f"an edge has an end outside 0..{draft.n - 1}")
    if len(graph.lengths or graph.edges) != graph.m or len(graph.genera or graph.names) != graph.n:
        raise Refusal("a Multigraph needs one length for each edge, and one genus for each vertex")
    for i, (u, v) in enumerate(graph.edges):
        draft.add(u, v, 0, graph.lengths and {"length": graph.lengths[i]})
    for v, genus in enumerate(graph.genera or ()):
        draft.describe(v, {"genus": genus}, 0)
    return draft


def _note(columns: dict[str, Column], place: int, label: object, line: int) -> None:
    for key, value in label.items() if isinstance(label, Mapping) else [(UNNAMED, label)]:
        columns.setdefault(plain(key), {})[place] = value, line


@lru_cache
def plain(key: object) -> str:
    """The name of a column or key, without what varies in typing it."""
    return "".join(filter(str.isalnum, str(key).lower()))[:60]


def is_true(value: object) -> bool:
    return str(value).lower() in ("true", "1", "yes")


@lru_cache
def numerals(first: int, n: int) -> tuple[str, ...]:
    return tuple(map(str, range(first, first + n)))


def component(start: int, edges: Iterable[Edge]) -> set[int]:
    """The time does not depend on the number of vertices, which a few bytes can make huge."""
    around = defaultdict(list)
    for u, v in edges:
        around[u].append(v)
        around[v].append(u)
    seen, queue = {start}, [start]
    for v in queue:
        for u in around[v]:
            if u not in seen:
                seen.add(u)
                queue.append(u)
    return seen


class Labelled(Multigraph):
    """A graph with its Python caller's name for it, and labels for its vertices. Neither reaches a worker."""

    def __init__(
        self, graph: Multigraph, name: str | None = None, labels: Mapping[str, Hashable] | None = None
    ) -> None:
        super().__init__(graph.names, graph.edges, graph.lengths, graph.genera)
        self.name, self.labels = name, labels or {}
