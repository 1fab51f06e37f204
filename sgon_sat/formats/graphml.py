"""GraphML, through expat, which fetches nothing. A DTD of the file's own is refused, so nothing expands.

networkx is not used here: it merges parallel edges whose ids collide.
"""

import re
from collections.abc import Iterator
from xml.parsers import expat

from sgon_sat.formats.declared import Declared
from sgon_sat.formats.draft import DIRECTED, Draft
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.refusal import MAX_NESTING, Refusal, attempt, quoted, within
from sgon_sat.formats.text import Text


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    document = _Document()
    whole = re.sub(r"(?m)^```\w*$", "", text.whole())
    content = whole.lstrip()
    document.parse(content, first_line=whole.count("\n", 0, len(whole) - len(content)))
    for graph in document.graphs:
        yield attempt(graph.closed)


class _Document:
    def __init__(self) -> None:
        self.graphs: list[Declared] = []
        self._path: list[str] = []  # the open elements
        self._names: dict[str, str] = {}  # of the attributes, by their keys
        self._defaults: dict[str, str] = {}  # of edges
        self._key: dict[str, str] = {}  # the XML attributes of the open <key> or <data>
        self._values: dict[str, str] = {}
        self._characters: list[str] = []
        self._directed = False

    def parse(self, content: str, first_line: int) -> None:
        self._parser = parser = expat.ParserCreate("utf-8")
        self._offset, self._content = first_line, content
        parser.StartDoctypeDeclHandler = self._doctype
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters.append
        try:
            parser.Parse(content.encode(), True)
        except expat.ExpatError as error:
            cause = f"not well-formed XML: {expat.ErrorString(error.code)}"
            raise Refusal(cause, error.lineno + first_line) from error

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._offset

    def _doctype(self, name: str, system: str | None, public: str | None, has_subset: bool) -> None:
        if has_subset or re.search(r"&(?!(amp|lt|gt|quot|apos);)\w+;", self._content):
            raise Refusal("the XML defines or uses entities of its own, which are never expanded", self._line)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, line = tag.rpartition(":")[2].lower(), self._line
        attributes = {key.lower(): value.strip() for key, value in attributes.items()}
        parent = self._path[-1] if self._path else None
        self._path.append(tag)
        within(MAX_NESTING, len(self._path), "levels of nesting", line)
        if parent is None and tag != "graphml":
            raise Refusal(f"the XML is not GraphML: its root is {quoted(tag)}", line)
        if "data" in self._path[:-1]:
            return  # a drawing program's own markup
        self._characters.clear()
        if tag in ("key", "data"):
            self._key = attributes
            if tag == "key" and "id" in attributes:
                self._names[attributes["id"]] = attributes.get("attr.name", attributes["id"])
        elif tag == "graph" and parent == "graphml":
            self.graphs.append(Declared("graphml", line))
            self._directed = attributes.get("edgedefault", "").lower() == "directed"
        elif tag in ("graph", "hyperedge", "locator") or (tag in ("node", "edge") and parent != "graph"):
            raise Refusal(f"<{tag}> within <{parent}> is not read: only flat graphs are", line)
        elif tag == "node":
            self.graphs[-1].node(attributes.get("id"), line)
        elif tag == "edge":
            if attributes.pop("directed", str(self._directed)).lower() in ("true", "1"):
                raise Refusal(DIRECTED, line)
            ends = attributes.pop("source", None), attributes.pop("target", None)
            attributes.pop("id", None)
            self._values = self._defaults | attributes  # its <data> is filled in as it comes
            self.graphs[-1].edge(*ends, self._values, line)
        elif parent == "graph" and tag != "desc":
            raise Refusal(f"a graph holds nodes and edges, not {quoted(tag)}", line)

    def _end(self, _: str) -> None:
        tag = self._path.pop()
        if tag not in ("data", "default") or "data" in self._path:
            return
        key = self._key.get("key" if tag == "data" else "id", "")
        name, value = self._names.get(key, key).lower(), "".join(self._characters).strip()
        if tag == "default":
            if self._key.get("for", "all").lower() in ("edge", "all"):
                self._defaults[name] = value
                within(MAX_NESTING, len(self._defaults), "default attributes", self._line)
        elif self._path[-1] == "edge":
            self._values[name] = value
        elif self._path[-1] == "node":
            self.graphs[-1].draft.ignored.add(name)
