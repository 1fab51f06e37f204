"""JSON, and lists as Python, Sage and Magma print them. The text is parsed, never evaluated.

One small parser serves all four, because it remembers lines, bounds the nesting and refuses repeated keys.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from sgon_sat.formats.draft import Draft
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.objects import from_data
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, TooLarge, attempt, quoted, within
from sgon_sat.formats.text import COMMENT, Text
from sgon_sat.formats.tokens import Tokens

_TOKEN = re.compile(
    r"""(?P<pair>\[\d{1,9},[ ]?\d{1,9}\]|\(\d{1,9},[ ]?\d{1,9}\))  # the usual edge, in one step
    |(?P<mark>[\[\](){},:;])|(?P<skip>\s+|(?:\#|//|```).*|/\*(?s:.*?)\*/)
    |(?P<integer>-?\d{1,100}+(?![\w./]))|(?P<real>[-+]?(?:\d{1,100}+(?:\.\d*+)?|\.\d++)(?:[eE][-+]?\d+|/\d+)?(?!\w))
    |(?P<string>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')
    |(?P<wrapper>(?:np\.(?:int|float)\d\d|\w{0,9}Edge\w{0,9}View|array|Graph)(?=\())
    |(?P<assignment>\w{1,100}+[ ]*+:?=)|(?P<name>\w+)""",
    re.VERBOSE,
)
_CONSTANTS = {"none": None, "null": None, "true": True, "false": False, "nan": float("nan")}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f"}


class _List(list[Any]):
    __slots__ = ("line",)
    line: int


class _Tuple(tuple[Any, ...]):
    line: int


class _Dict(dict[Any, Any]):
    __slots__ = ("line",)
    line: int


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    """A file whose first line is a whole graph has one graph a line."""
    number, line = next((item for item in text.peek() if _is_content(item[1])), (1, ""))
    values = attempt(parse, line, number)
    if isinstance(values, TooLarge):
        raise values
    if isinstance(values, Refusal) or len(values) != 1 or not _is_graph(values[0]):
        whole = text.whole()
        values = parse(whole)
        for value in values if all(map(_is_graph, values)) else [values] if len(values) > 1 else values:
            yield attempt(_draft, value, _format(whole, options))
        return
    yield attempt(_draft, values[0], _format(line, options))
    for number, line in islice((item for item in text if _is_content(item[1])), 1, None):
        values = attempt(parse, line, number)
        if isinstance(values, Refusal):
            yield values
        else:
            yield from (attempt(_draft, value, _format(line, options)) for value in values)


def _is_content(line: str) -> bool:
    return bool(line.strip()) and not line.lstrip().startswith((*COMMENT, "```"))


def _format(text: str, options: ReadOptions) -> str:
    return options.format or (
        "python" if re.match(r"""[^"]*?([(']|\{\s*\d)""", text[:200], re.DOTALL) else "json"
    )


def _is_graph(value: object) -> bool:
    """As opposed to one edge or one row of a matrix, which may stand on a line of its own."""
    if isinstance(value, dict):
        return not {"source", "from", "u"}.intersection(map(str, value)) or all(
            map(_is_nested, value.values())
        )
    return isinstance(value, list) and all(map(_is_nested, value[:1]))


def _is_nested(value: object) -> bool:
    return isinstance(value, list | tuple | dict)


def _draft(value: Any, format: str) -> Draft:
    draft = from_data(value, format)
    match value:
        case [list([_, a]), list([b, _])] if a == b and isinstance(a, int):
            draft.doubt = " (for a 2 × 2 matrix, give --format matrix)"
    return draft


def parse(text: str, line: int = 1) -> list[Any]:
    """The values in a text.

    >>> parse("[(0, 'a', None)]  {1, 2}")
    [[(0, 'a', None)], [1, 2]]
    """
    tokens, values = Tokens(_TOKEN, text, line), []
    while tokens.kind != "end":
        if tokens.kind == "assignment":
            tokens.take()
        values.append(_value(tokens))
        within(MAX_EDGES, len(values), "edges", tokens.line)
        tokens.accept(",", ";")
    return values


def _value(tokens: Tokens) -> Any:
    kind, word = tokens.kind, tokens.word
    if kind == "integer":
        return int(tokens.take())
    if kind == "pair":
        pair = (_List if word[0] == "[" else _Tuple)(map(int, word[1:-1].split(",")))
        pair.line = tokens.line
        tokens.take()
        return pair
    if kind == "string":
        return _unescaped(tokens.take()[1:-1])
    if word in ("[", "(", "{"):
        return _container(tokens)
    if kind == "real":
        return tokens.take() if "/" in word else float(tokens.take())
    if kind == "wrapper":
        tokens.take()
        tokens.open("(")
        value = _value(tokens)
        while (
            tokens.accept(",")
            and tokens.kind == "assignment"
            and tokens.word.startswith(("multiedges", "loops"))
        ):
            tokens.take()
            tokens.expect("True")
        tokens.close(")")
        return value
    if word.lower() in _CONSTANTS:
        return _CONSTANTS[tokens.take().lower()]
    raise tokens.unexpected("a number, a quoted name or a list")


def _container(tokens: Tokens) -> Any:
    """Commas may be absent throughout, as in a printed matrix. A set is read as a list."""
    line, opening = tokens.line, tokens.word
    closing = {"[": "]", "(": ")", "{": "}"}[opening]
    tokens.open(opening)
    items, fields, commas = _List(), _Dict(), None
    while tokens.word != closing:
        item = _value(tokens)
        if opening == "{" and not items and (fields or tokens.word == ":"):
            if not _is_hashable(item) or item in fields:
                raise Refusal(f"the key {quoted(item)} is repeated, or cannot be a key", tokens.line)
            tokens.expect(":")
            fields[item] = _value(tokens)
        else:
            items.append(item)
        if len(items) + len(fields) > MAX_EDGES:
            within(MAX_EDGES, MAX_EDGES + 1, "edges or vertices", tokens.line)
        if tokens.word != closing:
            comma = tokens.accept(",")
            if commas is None:
                commas = comma or opening != "["
            if comma != commas:
                raise tokens.unexpected(f"',' or '{closing}'" if commas else "a row without commas")
    tokens.close(closing)
    value = _Tuple(items) if opening == "(" else fields if opening == "{" and not items else items
    value.line = line
    return value


def _is_hashable(item: object) -> bool:
    return all(map(_is_hashable, item)) if isinstance(item, tuple) else not isinstance(item, list | dict)


def _unescaped(string: str) -> str:
    if "\\" not in string:
        return string

    def character(match: re.Match[str]) -> str:
        escape = match[1]
        return chr(int(escape[1:], 16)) if len(escape) > 1 else _ESCAPES.get(escape, escape)

    string = re.sub(r"\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|U000[0-9a-fA-F]{5}|.)", character, string)
    return string.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # JSON's surrogate pairs
