"""GraphML and GEXF, through expat, which fetches nothing. A file's own DTD is refused, so nothing expands.

networkx is not used here: it merges parallel edges whose ids collide.
"""

import re
from collections.abc import Iterator
from xml.parsers import expat

from sgon_sat.formats.declared import Declared
from sgon_sat.formats.draft import Draft, ReadOptions
from sgon_sat.formats.refusal import MAX_NESTING, Refusal, attempt, quoted, within
from sgon_sat.formats.text import Text

_END = re.compile(r"</(?:\w{1,20}:)?(?:graphml|gexf)\s*>(?=\s*<(?:\?xml|graphml|gexf))", re.IGNORECASE)
_GROUPS = ("nodes", "edges", "attributes", "attvalues")  # in which GEXF wraps what GraphML has bare


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    """Several documents may follow each other."""
    whole = re.sub(r"(?m)^```\w*$", "", text.whole())
    start = lines = 0
    for end in [*(match.end() for match in _END.finditer(whole)), len(whole)]:
        content = whole[start:end].lstrip()
        document = _Document(content, lines + whole.count("\n", start, end - len(content)))
        yield from (attempt(graph.closed) for graph in document.graphs)
        start, lines = end, lines + whole.count("\n", start, end)


class _Document:
    def __init__(self, content: str, lines_before: int) -> None:
        self.graphs: list[Declared] = []
        self._path: list[str] = []  # the open elements
        self._names: dict[str, str] = {}  # of the attributes, by their keys
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self._key: dict[str, str] = {}  # the XML attributes of the open <key> or <data>
        self._values: dict[str, str] = {}  # of the open node or edge, filled in as its <data> comes
        self._characters: list[str] = []
        self._directed = False  # by default
        self._arc = 0  # the line of the open edge, if it is directed
        self._class = "all"  # of GEXF's open <attributes>
        self._offset, self._content = lines_before, content
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.StartDoctypeDeclHandler = self._doctype
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters.append
        try:
            parser.Parse(content.encode(), True)
        except expat.ExpatError as error:
            cause = f"not well-formed XML: {expat.ErrorString(error.code)}"
            raise Refusal(cause, error.lineno + lines_before) from error

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._offset

    def _doctype(self, name: str, system: str | None, public: str | None, has_subset: bool) -> None:
        if has_subset or re.search(r"&(?!(amp|lt|gt|quot|apos);)\w+;", self._content):
            raise Refusal("the XML defines or uses entities of its own, which are never expanded", self._line)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, line = tag.rpartition(":")[2].lower(), self._line
        attributes = {key.lower(): value.strip() for key, value in attributes.items()}
        parent = next((outer for outer in reversed(self._path) if outer not in _GROUPS), None)
        self._path.append(tag)
        within(MAX_NESTING, len(self._path), "levels of nesting", line)
        if parent is None and tag not in ("graphml", "gexf"):
            raise Refusal(f"the XML is neither GraphML nor GEXF: its root is {quoted(tag)}", line)
        if "data" in self._path[:-1]:  # a drawing program's own markup
            tail, head = attributes.get("source", "none") != "none", attributes.get("target") != "none"
            if tag == "arrows" and tail == head:
                self.graphs[-1].draft.may_list_both_ways |= bool(self._arc)
                self._arc = 0  # yEd calls every graph directed
            return
        self._characters.clear()
        if tag == "attributes":
            self._class = attributes.get("class", "all").lower()
        elif tag in ("key", "attribute"):
            self._key = {"for": self._class} | attributes
            id = attributes.get("id", "")
            self._names[f"{self._class} {id}"] = attributes.get("attr.name", attributes.get("title", id))
        elif tag == "data":
            self._key = attributes
        elif tag == "attvalue":
            self._note(parent, attributes.get("for", attributes.get("id", "")), attributes.get("value", ""))
        elif tag == "graph" and len(self._path) == 2:
            self.graphs.append(Declared(self._path[0], line))
            kind = attributes.get("edgedefault", attributes.get("defaultedgetype", ""))
            self._directed = kind.lower() == "directed"
        elif tag in ("graph", "hyperedge", "locator") or (tag in ("node", "edge") and parent != "graph"):
            raise Refusal(f"<{tag}> within <{parent}> is not read: only flat graphs are", line)
        elif tag == "node":
            self._values = self._defaults["node"] | attributes
            label = attributes.get("label") if self._path[0] == "gexf" else None
            self.graphs[-1].node(attributes.get("id"), line, label, self._values)
        elif tag == "edge":
            kind = attributes.pop("type" if self._path[0] == "gexf" else "directed", str(self._directed))
            self._arc = line if kind.lower() in ("true", "1", "directed") else 0
            ends = attributes.pop("source", None), attributes.pop("target", None)
            self._values = self._defaults["edge"] | attributes
            self.graphs[-1].edge(*ends, self._values, line)
        elif parent == "graph" and tag not in ("desc", *_GROUPS):
            raise Refusal(f"a graph holds nodes and edges, not {quoted(tag)}", line)

    def _end(self, _: str) -> None:
        tag = self._path.pop()
        if "data" in self._path:
            return
        if tag == "edge" and self._arc:
            self.graphs[-1].draft.direct(self._arc)
        elif tag == "data":
            self._note(self._path[-1], self._key.get("key", ""), "".join(self._characters).strip())
        elif tag == "default":
            for owner, defaults in self._defaults.items():
                if self._key.get("for", "").lower() in (owner, "all"):
                    defaults[self._name(owner, self._key.get("id", ""))] = "".join(self._characters).strip()
                    within(MAX_NESTING, len(defaults), "default attributes", self._line)

    def _name(self, owner: str | None, key: str) -> str:
        return self._names.get(f"{owner} {key}", self._names.get(f"all {key}", key)).lower()

    def _note(self, owner: str | None, key: str, value: str) -> None:
        if owner in self._defaults:
            self._values[self._name(owner, key)] = value
