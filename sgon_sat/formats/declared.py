"""What GraphML and GML share: nodes are declared with an id, and edges may come before their nodes."""

from sgon_sat.formats.draft import Draft
from sgon_sat.formats.refusal import MAX_EDGES, MAX_VERTICES, Refusal, quoted, within


class Declared:
    def __init__(self, format: str, line: int) -> None:
        self.draft = Draft(format, line)
        self._labels: dict[str, str | None] = {}
        self._edges: list[tuple[str, str, dict[str, str], int]] = []

    def node(self, id: str | None, line: int, label: str | None = None) -> None:
        if id is None or id in self._labels:
            raise Refusal("a node has no id" if id is None else f"two nodes have the id {quoted(id)}", line)
        self._labels[id] = label
        within(MAX_VERTICES, len(self._labels), "vertices", line)

    def edge(self, source: str | None, target: str | None, attributes: dict[str, str], line: int) -> None:
        if source is None or target is None:
            raise Refusal("an edge needs a source and a target", line)
        self._edges.append((source, target, attributes, line))
        within(MAX_EDGES, len(self._edges), "edges", line)

    def closed(self) -> Draft:
        """Labels are the names if every node has its own. Otherwise the ids are."""
        draft, labels = self.draft, self._labels
        by_label = len(set(labels.values()) - {None}) == len(labels)
        number = {id: draft.vertex(str(label) if by_label else id) for id, label in labels.items()}
        for source, target, attributes, line in self._edges:
            for end in (source, target):
                if end not in number:
                    raise Refusal(f"an edge ends at {quoted(end)}, which is not the id of a node", line)
            draft.add_attributed(number[source], number[target], line, attributes)
        return draft
