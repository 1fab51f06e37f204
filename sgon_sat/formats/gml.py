"""GML: nested lists of keys and values. A repeated edge is parallel, with or without `multigraph 1`."""

import re
from collections.abc import Iterator
from html import unescape

from sgon_sat.formats.declared import Declared
from sgon_sat.formats.draft import Draft, ReadOptions
from sgon_sat.formats.numerals import real
from sgon_sat.formats.refusal import Refusal, quoted
from sgon_sat.formats.text import Text
from sgon_sat.formats.tokens import Tokens

_TOKEN = re.compile(r'(?P<skip>\s+|(?:#|```).*)|(?P<mark>[\[\]])|(?P<string>"[^"]*")|(?P<word>[^\s\[\]"]+)')


def read(text: Text, options: ReadOptions) -> Iterator[Draft]:
    tokens = Tokens(_TOKEN, text.whole())
    while tokens.kind != "end":
        line = tokens.line
        if (key := _key(tokens)) == "graph":
            yield _graph(tokens, line)
        else:
            _aside(tokens, key, line)


def _graph(tokens: Tokens, start: int) -> Draft:
    graph = Declared("gml", start, _identity)
    tokens.open("[")
    while tokens.word != "]":
        line, key = tokens.line, _key(tokens)
        if key in ("node", "edge"):
            fields = _fields(tokens, unique=True)
            if key == "node":
                graph.node(fields.pop("id", None), line, fields.pop("label", None), fields)
            else:
                graph.edge(fields.pop("source", None), fields.pop("target", None), fields, line)
        elif _aside(tokens, key, line).lower() not in ("0", "false") and key == "directed":
            graph.draft.direct(line)
    tokens.close("]")
    return graph.closed()


def _aside(tokens: Tokens, key: str, line: int) -> str:
    """A value that is about the whole graph, and so can change no edge or vertex."""
    if tokens.word != "[":
        return _value(tokens)
    if {"source", "target", "node", "edge"} & _fields(tokens, unique=False).keys():
        raise Refusal(f"{quoted(key)} holds nodes or edges, but is no 'node' or 'edge' of a graph", line)
    return ""


def _identity(id: str) -> object:
    """An id is a number, so 01 is 1."""
    return id if len(id) > 15 or (number := real(id)) is None else number


def _fields(tokens: Tokens, unique: bool) -> dict[str, str]:
    fields: dict[str, str] = {}
    tokens.open("[")
    while tokens.word != "]":
        line, key = tokens.line, _key(tokens)
        if unique and key in fields and tokens.word != "[":
            raise Refusal(f"{quoted(key)} is given twice", line)
        fields[key] = _value(tokens)
    tokens.close("]")
    return fields


def _key(tokens: Tokens) -> str:
    if tokens.kind != "word" or not tokens.word.isidentifier():
        raise tokens.unexpected("a key or ']'")
    return tokens.take().lower()


def _value(tokens: Tokens) -> str:
    if tokens.word == "[":
        _fields(tokens, unique=False)
        return "[...]"
    if tokens.kind == "string":
        return re.sub(r"&#?\w{1,10};", lambda match: unescape(match[0]), tokens.take()[1:-1])
    if tokens.kind != "word":
        raise tokens.unexpected("a value")
    return tokens.take()
