"""Graphviz's DOT language, with chains, subgraphs, ports, default attributes and `strict`.

networkx is not used here: it drops the edges of subgraphs.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from sgon_sat.core.multigraph import Edge
from sgon_sat.formats.draft import DIRECTED, MULTIPLICITY, WEIGHT, Draft
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.refusal import MAX_EDGES, MAX_ITEMS, Refusal, within
from sgon_sat.formats.text import Text
from sgon_sat.formats.tokens import Tokens

_TOKEN = re.compile(
    r"""(?P<skip>\s+|(?://|\#|```).*|/\*(?s:.*?)\*/)|(?P<mark>--|->|[{}\[\];,=:+])
    |(?P<name>(?:[^\W\d]|[^\x00-\x7f])(?:\w|[^\x00-\x7f])*+|-?(?:\.\d++|\d++(?:\.\d*+)?)(?![\w.]))
    |(?P<string>"(?:[^"\\]|\\(?s:.))*+")|(?P<html><(?:[^<>]|<[^<>]*+>)*+>)""",
    re.VERBOSE,
)
_Attributes = dict[str, str]
_Vertices = dict[int, None]  # a set that keeps its order


def read(text: Text, options: ReadOptions) -> Iterator[Draft]:
    tokens = Tokens(_TOKEN, text.whole())
    while tokens.kind != "end":
        yield _Graph(tokens).parsed()
        tokens.accept(";")


class _Graph:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens, self.draft = tokens, Draft("dot", tokens.line)
        self.strict = self._keyword("strict")
        self.edges: dict[Edge | int, tuple[int, int, int, _Attributes]] = {}
        self.subgraphs: dict[str, _Vertices] = {}
        self.work = 0  # a few words can stand for many pairs of vertices

    def parsed(self) -> Draft:
        if self.tokens.word.lower() == "digraph":
            raise Refusal(DIRECTED, self.tokens.line)
        if not self._keyword("graph"):
            raise self.tokens.unexpected("'graph'")
        if self.tokens.word != "{":
            self._name()
        self._block({}, {})
        for u, v, line, attributes in self.edges.values():
            self.draft.add_attributed(u, v, line, attributes)
        return self.draft

    def _block(self, defaults: _Attributes, members: _Vertices) -> _Vertices:
        """Statements in braces. Returns the vertices that they mention."""
        tokens = self.tokens
        tokens.open("{")
        while tokens.word != "}":
            if self._keyword("edge"):
                defaults = defaults | self._attributes()
            elif self._keyword("node") or self._keyword("graph"):
                self._attributes()
            else:
                self._chain(defaults, members)
            tokens.accept(";")
        tokens.close("}")
        return members

    def _chain(self, defaults: _Attributes, members: _Vertices) -> None:
        """`a`, `a -- b -- {c d}` or `key = value`."""
        line, groups = self.tokens.line, [self._group(defaults)]
        while self.tokens.accept("--"):
            groups.append(self._group(defaults))
        if self.tokens.word == "->":
            raise Refusal(DIRECTED, self.tokens.line)
        attributes = self._attributes()
        for group in groups:
            self._spend(len(group), line)
            members |= group
        for tails, heads in pairwise(groups):
            within(MAX_EDGES, len(tails) * len(heads), "edges", line)
            self._spend(len(tails) * len(heads), line)
            for u in tails:
                for v in heads:
                    key = (min(u, v), max(u, v)) if self.strict else len(self.edges)
                    earlier = self.edges[key][3] if key in self.edges else defaults
                    self.edges[key] = u, v, line, earlier | attributes if attributes else earlier
            within(MAX_EDGES, len(self.edges), "edges", line)

    def _group(self, defaults: _Attributes) -> _Vertices:
        tokens = self.tokens
        if self._keyword("subgraph") or tokens.word == "{":
            members = {} if tokens.word == "{" else self.subgraphs.setdefault(self._name(), {})
            return self._block(defaults, members)
        group: _Vertices = {}
        while not group or tokens.accept(","):
            line, name = tokens.line, self._name()
            if tokens.accept("="):
                self._name()
                break
            group[self.draft.vertex(name, line)] = None
            while tokens.accept(":"):  # a port is a place on the vertex
                self._name()
        return group

    def _attributes(self) -> _Attributes:
        """Those that can change the graph. The others are noted as ignored."""
        tokens, attributes = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                key = self._name().lower()
                tokens.expect("=")
                value = self._name()
                if key in (*MULTIPLICITY, *WEIGHT):
                    attributes[key] = value
                elif key != "key":
                    self.draft.ignored.add(key)
                tokens.accept(",", ";")
        return attributes

    def _name(self) -> str:
        tokens = self.tokens
        if tokens.kind == "html":
            return tokens.take()[1:-1]
        if tokens.kind == "name" and tokens.word.lower() not in (
            "graph",
            "digraph",
            "node",
            "edge",
            "subgraph",
        ):
            return tokens.take()
        parts: list[str] = []
        while not parts or tokens.accept("+"):
            if tokens.kind != "string":
                raise tokens.unexpected("a name")
            parts.append(tokens.take()[1:-1].replace("\\\n", "").replace('\\"', '"'))
        return "".join(parts)

    def _keyword(self, word: str) -> bool:
        return self.tokens.word.lower() == word and bool(self.tokens.take())

    def _spend(self, amount: int, line: int) -> None:
        self.work += amount
        within(MAX_ITEMS, self.work, "numbers and names, once subgraphs are written out", line)
