"""Graphviz's DOT language, with chains, subgraphs, ports, default attributes, keys and `strict`.

networkx is not used here: it drops the edges of subgraphs.
"""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise, product

from sgon_sat.formats.draft import Draft, ReadOptions
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, within
from sgon_sat.formats.text import Text
from sgon_sat.formats.tokens import Tokens

_TOKEN = re.compile(
    r"""(?P<skip>\s+|(?://|\#|```).*|/\*(?s:.*?)\*/)|(?P<mark>--|->|[{}\[\];,=:+])
    |(?P<name>(?:[^\W\d]|[^\x00-\x7f])(?:\w|[^\x00-\x7f])*+|-?(?:\.\d++|\d++(?:\.\d*+)?)(?![\w.]))
    |(?P<string>"(?:[^"\\]|\\(?s:.))*+")|(?P<html><(?:[^<>]|<[^<>]*+>)*+>)""",
    re.VERBOSE,
)
_KEYWORDS = ("graph", "digraph", "node", "edge", "subgraph")
_Attributes = dict[str, str]


def read(text: Text, options: ReadOptions) -> Iterator[Draft]:
    tokens = Tokens(_TOKEN, text.whole())
    while tokens.kind != "end":
        yield _Graph(tokens).parsed()
        tokens.accept(";")


class _Scope:
    """A graph or a subgraph. The name of a subgraph is known only within its parent."""

    def __init__(self) -> None:
        self.members: dict[int, None] = {}  # a set that keeps its order
        self.defaults: _Attributes = {}  # of its edges, beyond those that it inherits
        self.subgraphs: dict[str, _Scope] = {}


class _Graph:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens, self.draft = tokens, Draft("dot", tokens.line)
        self.strict = self._keyword("strict")
        self.is_digraph = self._keyword("digraph")
        self.edges: dict[object, tuple[int, int, int, _Attributes]] = {}

    def parsed(self) -> Draft:
        """A digraph is directed only in name if none of its edges is drawn with one arrow."""
        if not self.is_digraph and not self._keyword("graph"):
            raise self.tokens.unexpected("'graph'")
        if self.tokens.word != "{":
            self._name()
        self._block(_Scope(), {})
        self.draft.may_list_both_ways = self.is_digraph
        for u, v, line, attributes in self.edges.values():
            arrows = attributes.get("dir", "").lower(), attributes.get("arrowhead", "").lower()
            if self.is_digraph and "none" not in arrows and "both" not in arrows:
                self.draft.direct(line)
            self.draft.add(u, v, line, attributes or None)
        return self.draft

    def _block(self, scope: _Scope, inherited: _Attributes) -> None:
        tokens = self.tokens
        tokens.open("{")
        while tokens.word != "}":
            if self._keyword("edge"):
                scope.defaults |= self._attributes()
                scope.defaults.pop("key", None)
            elif self._keyword("node") or self._keyword("graph"):
                if self._attributes().get("genus", "0") != "0":
                    raise Refusal("a default genus is not read: give each vertex its own", tokens.line)
            else:
                self._chain(scope, inherited | scope.defaults)
            tokens.accept(";")
        tokens.close("}")

    def _chain(self, scope: _Scope, defaults: _Attributes) -> None:
        """`a`, `a -- b -- {c d}` or `name = value`."""
        line, groups = self.tokens.line, [self._group(scope, defaults)]
        while self.tokens.accept("->" if self.is_digraph else "--"):
            groups.append(self._group(scope, defaults))
        if self.tokens.word in ("--", "->"):
            raise Refusal("a graph has edges '--', and a digraph, which is directed, has '->'", line)
        attributes = self._attributes()
        key = attributes.pop("key", None)
        for v in groups[0] if len(groups) == 1 else ():
            self.draft.describe(v, attributes, line)
        for group in groups:
            self.tokens.spend(2 * len(group))
            scope.members |= dict.fromkeys(group)
        for tails, heads in pairwise(groups):
            within(MAX_EDGES, len(tails) * len(heads), "edges", line)
            self.tokens.spend(2 * len(tails) * len(heads))
            for u, v in product(tails, heads):
                ends = (u, v) if self.is_digraph else (min(u, v), max(u, v))
                place = ends if self.strict else len(self.edges) if key is None else (ends, key)
                earlier = self.edges[place][3] if place in self.edges else defaults
                self.edges[place] = u, v, line, earlier | attributes if attributes else earlier
            within(MAX_EDGES, len(self.edges), "edges", line)

    def _group(self, scope: _Scope, defaults: _Attributes) -> Collection[int]:
        """A subgraph is a set of vertices, but `a, a` is a list."""
        tokens = self.tokens
        if self._keyword("subgraph") or tokens.word == "{":
            inner = _Scope() if tokens.word == "{" else scope.subgraphs.setdefault(self._name(), _Scope())
            self._block(inner, defaults)
            return inner.members
        group: list[int] = []
        while not group or tokens.accept(","):
            line, name = tokens.line, self._name()
            if tokens.accept("="):
                self._name()
                break
            group.append(self.draft.vertex(name, line))
            while tokens.accept(":"):  # a port is a place on the vertex
                self._name()
        return group

    def _attributes(self) -> _Attributes:
        tokens, attributes = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                key = self._name().lower()
                tokens.expect("=")
                attributes[key] = self._name()
                tokens.accept(",", ";")
        return attributes

    def _name(self) -> str:
        tokens = self.tokens
        if tokens.kind == "html":
            return tokens.take()[1:-1]
        if tokens.kind == "name" and tokens.word.lower() not in _KEYWORDS:
            return tokens.take()
        parts: list[str] = []
        while not parts or tokens.accept("+"):
            if tokens.kind != "string":
                raise tokens.unexpected("a name")
            parts.append(tokens.take()[1:-1].replace("\\\n", "").replace('\\"', '"'))
        return "".join(parts)

    def _keyword(self, word: str) -> bool:
        return self.tokens.word.lower() == word and bool(self.tokens.take())
