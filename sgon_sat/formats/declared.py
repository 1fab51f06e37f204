"""Formats that declare their vertices, and the plainest of them: TGF, Pajek, chipfiring and igraph's."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, pairwise

from sgon_sat.formats.draft import Draft, Mentions, ReadOptions
from sgon_sat.formats.matrices import from_entries
from sgon_sat.formats.numerals import in_order, real, required_natural
from sgon_sat.formats.refusal import (
    ABBREVIATED,
    MAX_EDGES,
    MAX_VERTICES,
    Refusal,
    attempt,
    check_count,
    expected,
    quoted,
    within,
)
from sgon_sat.formats.rows import Row
from sgon_sat.formats.text import Line, Text

Fields = dict[str, str]


class Declared:
    """Each node has an id, and an edge may come before its nodes. Ids are equal if their `identity` is."""

    def __init__(self, format: str, line: int, identity: Callable[[str], object] = str) -> None:
        self.draft, self._identity = Draft(format, line), identity
        self._nodes: dict[object, tuple[str, str | None, Fields | None, int]] = {}
        self._edges: list[tuple[str, str, object, int]] = []

    def node(self, id: str | None, line: int, label: str | None = None, fields: Fields | None = None) -> None:
        if id is None or self._identity(id) in self._nodes:
            raise Refusal("a node has no id" if id is None else f"two nodes have the id {quoted(id)}", line)
        self._nodes[self._identity(id)] = id, label, fields, line
        within(MAX_VERTICES, len(self._nodes), "vertices", line)

    def edge(self, source: str | None, target: str | None, label: object, line: int) -> None:
        if source is None or target is None:
            raise Refusal("an edge needs a source and a target", line)
        self._edges.append((source, target, label, line))
        within(MAX_EDGES, len(self._edges), "edges", line)

    def closed(self) -> Draft:
        """Labels are the names if every node has its own. Otherwise the ids are."""
        draft, nodes, identity, number = self.draft, self._nodes, self._identity, {}
        by_label = len({node[1] for node in nodes.values()} - {None}) == len(nodes)
        for key, (id, name, fields, line) in nodes.items():
            number[key] = draft.vertex(str(name) if by_label else id)
            draft.describe(number[key], fields or {}, line)
        for source, target, label, line in self._edges:
            for end in (source, target):
                if identity(end) not in number:
                    raise Refusal(f"an edge ends at {quoted(end)}, which is not the id of a node", line)
            draft.add(number[identity(source)], number[identity(target)], line, label or None)
        return draft


def tgf(rows: list[Row], is_told: bool) -> Draft:
    """`id label` for each node, a line with `#` alone, and `id id label` for each edge."""
    middle = next((i for i, row in enumerate(rows) if i and row.above == "#"), len(rows) if is_told else 0)
    if not is_told and not are_nodes(rows[:middle]):
        raise Refusal("these are no nodes above a line with '#' alone", rows[0].line)
    graph = Declared("tgf", rows[0].line)
    graph.draft.may_list_both_ways = True
    for row in rows[:middle]:
        graph.node(row.cells[0], row.line, " ".join(row.cells[1:]) or None)
    for row in rows[middle:]:
        graph.edge(row.cells[0], [*row.cells, None][1], " ".join(row.cells[2:]), row.line)
    return graph.closed()


def are_nodes(rows: list[Row]) -> bool:
    """Whether these can be the nodes of TGF, and are no edges."""
    ids = {row.cells[0] for row in rows}
    are_edges = any(row.cells[-1] in ids and len({*row.cells}) > 1 for row in rows)
    return 0 < len(ids) == len(rows) and not are_edges


def read_chipfiring(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    """A divisor, an orientation or a script may follow the graph."""
    aside = r"(degree|oriented|firing)\s*(:|$)|[,;]+$|---"
    return (attempt(_chipfiring, lines) for lines in text.sections(r"(graph_)?vertices\s*:", aside))


def _chipfiring(lines: Iterator[Line]) -> Draft:
    graph = None
    for number, line in lines:
        key, _, rest = line.partition(":")
        key, cells = key.strip().lower(), [cell.strip() for cell in re.split("[,;\t]", rest.strip(",; \t"))]
        if key in ("vertices", "graph_vertices"):
            graph = Declared("chipfiring", number)
            for name in filter(None, cells):
                graph.node(name, number)
        elif graph and key in ("edge", "graph_edge") and len(cells) in (2, 3):
            graph.edge(cells[0], cells[1], {"multiplicity": cells[2]} if cells[2:] else None, number)
        else:
            raise expected("'VERTICES: u, v' and 'EDGE: u, v, multiplicity'", line, number)
    assert graph
    return graph.closed()


def read_pajek(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    """networkx is not used here: it merges vertices that have the same label."""
    return (attempt(_pajek, lines) for lines in text.sections(r"\*vertices", r"\*network"))


def _pajek(lines: Iterator[Line]) -> Draft:
    start, header = next(lines)
    n = required_natural([*header.split(), ""][1], "the number after *Vertices", start)
    draft, section, labels, matrix = Mentions("pajek", start, n), "vertices", {}, []
    for number, line in lines:
        words = [word.strip('"') for word in re.findall(r'"[^"]*"|[^\s,;]+', line)] or [""]
        if line[0] == "*":
            section = words[0][1:].lower()
            if section not in ("edges", "arcs", "edgeslist", "arcslist", "matrix"):
                raise Refusal(f"Pajek's section {quoted(words[0])} is not read", number)
        elif section == "matrix":
            matrix.append((number, words))
        elif section == "vertices":
            if (v := draft.numbered_vertex(words[0], number)) in labels:
                raise Refusal(f"vertex {quoted(words[0])} is listed twice", number)
            labels[v] = words[min(1, len(words) - 1)]
            draft.describe(v, dict(pairwise(words[2:])), number)
        elif len(words) < 2 and not section.endswith("list"):
            raise expected("an edge, as two vertex numbers", line, number)
        else:
            if section.startswith("arcs"):
                draft.direct(number)
            u, is_list = draft.numbered_vertex(words[0], number), section.endswith("list")
            label = None if is_list else _pajek_attributes(words[2:], number)
            for word in words[1:] if is_list else words[1:2]:
                draft.add(u, draft.numbered_vertex(word, number), number, label)
    if len(set(labels.values())) == n:
        draft.index = {labels[v]: v for v in range(n)}
    if matrix and draft.edges:
        raise Refusal("the graph has both a matrix and a list of edges", matrix[0][0])
    return from_entries(matrix, draft) if matrix else draft


def _pajek_attributes(words: list[str], line: int) -> dict[str, str]:
    """A weight, and then keys with their values."""
    words = ["weight", *words] if words and real(words[0]) is not None else words
    if len(words) % 2:
        raise Refusal(f"{quoted(words[-1])} has no value, or no key", line)
    return dict(zip(words[::2], words[1::2], strict=True))


def read_igraph(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    return (attempt(_igraph, lines, options) for lines in text.sections(r"igraph "))


def _igraph(lines: Iterator[Line], options: ReadOptions) -> Draft:
    """What igraph prints: edges `a--b`, or lists `a -- b c` that meet each edge, and each loop, twice."""
    start, line = next(lines)
    if not (header := re.match(r"(?i)igraph (?:\w+ )?([ud])\S{3} (\d{1,9}) (\d{1,9}) --", line)):
        raise expected("igraph's summary", line, start)
    n, m, body = int(header[2]), int(header[3]), []
    within(MAX_EDGES, m, "edges", start)
    for number, line in lines:
        if line.startswith("+ ..."):
            raise Refusal(ABBREVIATED, number)
        if line[0] != "+" and not line.startswith("| "):
            body.append(re.sub(r"^\[\d+\]", "", line))  # R numbers its lines
        elif (name := re.search(r"\w+(?= \(e[/)])|genus(?= \(v)", line)) and options.weights != "ignore":
            raise Refusal(f"igraph does not print the values of {name[0]!r}: give --weights ignore", number)
    _, *parts = re.split(r"(?<![^\s,])([^\s,]+?) *-[->]", " ".join(body))
    lists = zip(parts[::2], parts[1::2], strict=True)
    pairs = [(u, v) for u, others in lists for v in others.replace(",", " ").split()]
    draft = Draft("igraph", start, in_order(chain(*pairs)))
    draft.edges = [(draft.index[u], draft.index[v]) for u, v in pairs]
    if len(pairs) == 2 * m and sorted(pairs) == sorted((v, u) for u, v in pairs):
        draft.edges = sorted((min(edge), max(edge)) for edge in draft.edges)[::2]
    check_count(n, draft.n, "vertices", start)
    check_count(m, len(draft.edges), "edges", start)
    if header[1] in "dD":
        draft.direct(start)
    return draft
