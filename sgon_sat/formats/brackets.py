"""One grammar for JSON and for what Python, Sage, Magma, GAP, Mathematica, Macaulay2 and Julia print.

The text is parsed, never evaluated. The parser remembers lines, bounds the nesting and refuses repeated keys.
"""

import re
from decimal import Decimal
from typing import Any

from sgon_sat.formats.constructors import Dict, List, Tuple, Word, at, called
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, quoted, within
from sgon_sat.formats.signatures import JULIA_TYPE
from sgon_sat.formats.tokens import Tokens

_TOKEN = re.compile(
    rf"""(?P<pair>\[\d{{1,9}},[ ]?\d{{1,9}}\]|\(\d{{1,9}},[ ]?\d{{1,9}}\))  # the usual edge, in one step
    |(?P<link><->|--|->|=>|\\\[(?:Undirected|Directed)Edge\]|[↔→\uf3d4\uf3d5]|(?<=\w)-(?=\w))|(?P<maps>:=|[:=]|<-)
    |(?P<skip>\s+|(?:\#|//|```).*|/\*(?s:.*?)\*/|\(\*(?s:.*?)\*\)
        |Out\[\d+\](?://\w+)?[=:]|Edge[ ](?=\d)|{JULIA_TYPE})
    |(?P<mark>\{{[@*]|[@*]\}}|<\||\|>|\^\^|\.\.(?!\.)|[\[\](){{}}<>,;|])
    |(?P<integer>-?\d{{1,100}}+(?![\w/]|\.(?!\.)))
    |(?P<real>[-+]?(?:\d{{1,100}}+(?:\.\d*+)?|\.\d++)(?:[eE][-+]?\d+|/\d+)?(?!\w))
    |(?P<string>"(?:[^"\\\n]|\\.)*+"|b?'(?:[^'\\\n]|\\.)*+')
    |(?P<name>\w[\w.]*+(?:\[\d+\]|(?![(\[{{]|<[^-]|[ ][{{(])))
    |(?P<call>\w[\w.]*+[ ]?)""",
    re.VERBOSE,
)
_CLOSING = {"[": "]", "(": ")", "{": "}", "<": ">", "{@": "@}", "{*": "*}", "<|": "|>"}
_CONSTANTS = {"none": None, "null": None, "true": True, "false": False, "nan": float("nan")}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f"}


def parse(text: str, line: int = 1) -> list[tuple[str, Any]]:
    """The values in a text, each with the name that it is assigned to.

    >>> parse("E = [(0, 'a', None)];  {1 <-> 2}")
    [('E', [(0, 'a', None)]), ('', [(1, 2)])]
    """
    tokens, values = Tokens(_TOKEN, text, line), []
    while tokens.kind != "end":
        name, value = "", _linked(tokens)
        if tokens.kind == "maps" and isinstance(value, str) and tokens.take():
            name, value = value, _linked(tokens)
        elif getattr(value, "arrow", "") == "=>" and isinstance(value[1], list):
            name, value = value
        values.append((str(name), value))
        within(MAX_EDGES, len(values), "edges", tokens.line)
        while tokens.accept(",", ";"):
            pass
    return values


def _linked(tokens: Tokens) -> Any:
    line, value = tokens.line, _value(tokens)
    if tokens.kind != "link":
        return value
    arrow = tokens.take()
    return at(line, Tuple((value, _value(tokens))), arrow=arrow)


def _value(tokens: Tokens) -> Any:
    kind, word, line = tokens.kind, tokens.word, tokens.line
    if kind in ("integer", "real"):
        return (int if kind == "integer" else str if "/" in word else _real)(tokens.take())
    if kind == "pair":
        return at(line, (List if word[0] == "[" else Tuple)(map(int, tokens.take()[1:-1].split(","))))
    if kind == "string":
        return _unescaped(tokens.take().removeprefix("b")[1:-1])
    if kind == "name":
        return _CONSTANTS.get(word.lower(), Word(tokens.take()))
    if kind == "call":
        name, opening = tokens.take().strip(), tokens.word[:1]
        if tokens.kind == "pair" or opening == "{":  # Macaulay2 needs no brackets around one argument
            argument = _value(tokens)
            return called(name, opening, [argument] if opening == "{" else list(argument), Dict(), line)
        return called(name, opening, *_contents(tokens, is_call=True), line)
    items, fields = _contents(tokens)
    if fields and items:
        raise Refusal("these brackets mix keys with plain values", line)
    if word == "<" and len(items) == 2 and isinstance(items[0], list):
        return items[0]  # Magma gives each edge of a multigraph a number
    pairs = [str(item) for item in items if isinstance(item, Tuple) and not item.arrow] if word == "{" else []
    if len(set(pairs)) < len(pairs):
        raise Refusal(
            "this set repeats an edge, which Python would drop: write [...] for parallel edges", line
        )
    if fields or (word == "{" and not items):
        return at(line, fields)
    return at(line, Tuple(items) if word in "(<" else items)


def _real(word: str) -> float | Decimal:
    """A float, unless that would lose digits of a length."""
    is_long = len(word) > 16 and len(word.lower().partition("e")[2]) < 5
    return Decimal(word) if is_long and Decimal(word) != Decimal(repr(float(word))) else float(word)


def _contents(tokens: Tokens, is_call: bool = False) -> tuple[List, Dict]:
    """The plain values between two brackets, and those with keys. A semicolon ends the row of a matrix."""
    opening = tokens.word
    if not (closing := _CLOSING.get(opening)):
        raise tokens.unexpected("a number, a name or a list")
    tokens.open(opening)
    items, fields, rows = at(tokens.line, List()), Dict(), List()
    commas = None if opening == "[" else True  # between plain numbers: everywhere, or nowhere
    while tokens.word != closing:
        line, item = tokens.line, _linked(tokens)
        is_rule = getattr(item, "arrow", "") in ("=>", "->") and not isinstance(item[0], list)
        follows_edges = is_call and items and isinstance(items[0], list)
        if tokens.kind == "maps" and tokens.take():
            _put(fields, item, _linked(tokens), tokens.line)
        elif is_rule and (fields or follows_edges or isinstance(item[1], list | dict)):
            _put(fields, item[0], item[1], line)  # and no arc
        else:
            items += _many(tokens, item, items) if tokens.word in ("..", "^^") else [item]
        within(MAX_EDGES, len(items) + len(fields) + len(rows), "edges or vertices", line)
        if tokens.word == closing:
            break
        ends_a_line = commas is False and tokens.depth == 1 and tokens.line > line
        if opening == "[" and (tokens.accept(";") or (ends_a_line and not isinstance(item, list))):
            rows.append(at(items.line, items, spaced=True))
            items = at(tokens.line, List())
            continue
        comma = tokens.accept(",") or (is_call and tokens.accept("|"))
        is_next_row = isinstance(item, list) and (comma or tokens.word in _CLOSING or tokens.kind == "pair")
        commas = comma if commas is None and not is_next_row else commas
        if comma != commas and not is_next_row:
            raise tokens.unexpected(f"',' or '{closing}'" if commas else "a row without commas")
    tokens.close(closing)
    items.spaced = bool(rows) or commas is False
    return List([*rows, items] if items else rows) if rows else items, fields


def _put(fields: Dict, key: Any, value: object, line: int) -> None:
    try:
        if key in fields:
            raise Refusal(f"the key {quoted(key)} is repeated", line)
    except TypeError:
        raise Refusal(f"{quoted(key)} cannot be a key", line) from None
    fields[key] = value


def _many(tokens: Tokens, item: Any, before: list[Any]) -> list[Any]:
    """GAP's ranges `1 .. 4` and `1, 3 .. 7`, and Magma's `x^^3` in a multiset."""
    sign, last = tokens.take(), _value(tokens)
    if not isinstance(last, int) or (sign == ".." and not all(isinstance(x, int) for x in [item, *before])):
        raise Refusal(f"expected an integer beside {sign}", tokens.line)
    step = (item - before[-1] if before and sign == ".." else 1) or 1
    count = max(0, (last - item) // step + 1 if sign == ".." else last)
    within(MAX_EDGES, count, "edges or vertices", tokens.line)
    tokens.spend(count)
    return [item + step * i for i in range(count)] if sign == ".." else [item] * count


def _unescaped(string: str) -> str:
    def character(match: re.Match[str]) -> str:
        escape = match[1]
        return chr(int(escape[1:], 16)) if len(escape) > 1 else _ESCAPES.get(escape, escape)

    string = re.sub(r"\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|U000[0-9a-fA-F]{5}|.)", character, string)
    return string.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # JSON's surrogate pairs
