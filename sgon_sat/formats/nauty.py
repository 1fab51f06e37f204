"""One graph a line: graph6 and sparse6, to the specification in nauty's formats.txt; multig; plantri.

networkx is not used here: it reads a final newline as edges, drops the loop of `:@^`, and allocates
however many vertices a few bytes declare.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from math import isqrt

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.formats.draft import DIRECTED, Draft, ReadOptions, Ready, numerals
from sgon_sat.formats.numerals import required_natural
from sgon_sat.formats.refusal import (
    MAX_EDGES,
    MAX_ITEMS,
    Refusal,
    TooLarge,
    attempt,
    expected,
    quoted,
    within,
)
from sgon_sat.formats.text import Text, is_remark

_LINE = re.compile(r'\s*(?:>>(?:graph6|sparse6|digraph6)<<)?\s*"?([:;&]?[?-~]*)"?(?:[\s,;]|$)', re.IGNORECASE)
_AS_PYTHON = re.compile(r"\s*b?'(?:>>\w+<<)?([:;&]?(?>\\\\|[?-~])+?)(?:\\n)?',?\s*")
_ONES = [(byte - 63).bit_count() for byte in range(127)]
_FEW_LINES = 20  # are not worth building tables for
_SMALL = 24  # vertices
_LARGEST_SMALL = chr(63 + _SMALL)


def code_in(line: str) -> str | None:
    """The first column without any header: empty if there is nothing, None if it cannot be a code."""
    if "'" in line and (match := _AS_PYTHON.fullmatch(line)):
        return match[1].replace("\\\\", "\\")
    match = _LINE.match(line)
    if match and match[1]:
        return match[1]
    return "" if is_remark(line) or (match and not line[match.end() :].strip(" \t,;")) else None


def is_code(code: str | None) -> bool:
    if not code or code[0] in ";&":
        return bool(code and len(code) > 2 and code[0] == "&")
    try:
        n, data = _order(code.removeprefix(":"), 0)
    except Refusal:
        return False
    return code[0] == ":" or _fits_graph6(n, data)


def format_of(head: list[str]) -> str | None:
    """The format that most of these lines have, so that a damaged one does not spoil a stream.

    It is "words" if they may also be edges between names such as Ca, Bo and Emmy, which are codes too.
    """
    if head[0].lower().startswith((">>graph6<<", ">>sparse6<<", ">>digraph6<<")):
        return "sparse6" if "sparse6" in head[0][:12].lower() else "graph6"
    formats = [_format_of_line(line) for line in head]
    format = next(filter(None, formats), None)
    if not format or 2 * sum(map(bool, formats)) < len(head) or head[0][0] == ";":
        return None
    rows = [re.split(r"[\s,;]+", line, maxsplit=len(head) + 1) for line in head]
    if format in ("multig", "plantri"):
        is_symmetric = len(head) > 4 and rows[0][: len(head)] == [row[0] for row in rows[: len(rows[0])]]
        return format if (formats[0] or head[0] == "1 0") and not is_symmetric else None
    if (not formats[0] and len(rows[0]) > 1) or any(row[0].isdecimal() for row in rows[:2]):
        return None  # a title, or a name above numbers
    if all(len(row) > 1 and row[0].isalpha() for row in rows) and not all(row[1].isdecimal() for row in rows):
        return "words" if all(formats) else None
    return format


def _format_of_line(line: str) -> str | None:
    if not line[0].isdecimal():
        is_sparse = line[0] == ";" or ":" in line[:3]
        return ("sparse6" if is_sparse else "graph6") if line[0] == ";" or is_code(code_in(line)) else None
    if re.fullmatch(r"\d\d? [a-~]+(,[a-~]+)+", line):
        return "plantri" if isinstance(attempt(_plantri, line, 0), Draft) else None
    words = line.split(None, 3 * MAX_EDGES)
    fits = len(words) > 4 and "0" not in words[4::3] and type(attempt(_multig, line, 0)) in (Draft, TooLarge)
    return "multig" if fits and words[1] == str(len(words) // 3) else None


def read(text: Text, options: ReadOptions) -> Iterator[Ready | Draft | Refusal]:
    previous: Ready | Draft | Refusal | None = None
    is_plain = not (options.weights or options.genera)
    for number, line in text:
        if previous and number > _FEW_LINES and is_plain and (graph := _small_graph6(line)):
            previous = Ready(graph, line)
        elif (code := code_in(line)) == "":
            continue
        else:
            previous = attempt(_decode, code, line, number, previous)
            if isinstance(previous, Draft) and code and code[0] not in ";&" and "'" not in line:
                previous.verbatim = line  # since nauty can read it
        yield previous


def _small_graph6(line: str) -> Multigraph | None:
    """The graph, if the line is just the code of a small connected one. A census reads millions of these."""
    if not "@" <= line[:1] <= _LARGEST_SMALL:
        return None
    names, places = _small_tables(line[0])
    if len(line) != len(places):
        return None
    edges, matrix = [], 0
    try:
        for place, character in zip(places, line):  # noqa: B905
            pairs, bits = place[character]
            edges += pairs
            matrix |= bits
    except KeyError:
        return None
    everything, reached, waiting = (1 << len(names)) - 1, 1, 1
    while reached != everything:
        if not waiting:
            return None
        v = waiting.bit_length() - 1
        new = matrix >> _SMALL * v & everything & ~reached
        reached, waiting = reached | new, waiting ^ 1 << v | new
    return Multigraph(names, tuple(edges))


@lru_cache
def _small_tables(first: str) -> tuple[tuple[str, ...], list[dict[str, tuple[list[Edge], int]]]]:
    """The names, and for each place in the code what each character adds to the edges and to the matrix."""
    n = ord(first) - 63
    places: list[dict[str, tuple[list[Edge], int]]] = [{first: ([], 0)}]
    for place in range((n * (n - 1) // 2 + 5) // 6):
        places.append({})
        for character in map(chr, range(63, 127)):
            pairs = _six_pairs(place, character)
            if not pairs or pairs[-1][1] < n:  # the padding is zeros
                bits = sum(1 << _SMALL * u + v | 1 << _SMALL * v + u for u, v in pairs)
                places[-1][character] = pairs, bits
    return numerals(0, n), places


def decoded(line: str, number: int) -> Draft:
    return _decode(code_in(line) or None, line, number, None)


def _decode(code: str | None, line: str, number: int, previous: Ready | Draft | Refusal | None) -> Draft:
    if code is None:
        raise Refusal(f"{quoted(line)} is no graph6 or sparse6 code, whose characters are ? to ~", number)
    if code[0] == "&":
        return _digraph6(*_order(code[1:], number), number)
    if code[0] == ":":
        return _sparse6(*_order(code[1:], number), number)
    if code[0] != ";":
        return _graph6(*_order(code, number), number)
    if not isinstance(previous, Ready | Draft):
        raise Refusal("an incremental sparse6 code must follow a graph", number)
    before = previous.graph if isinstance(previous, Ready) else previous
    draft = _sparse6(before.n, code[1:], number)
    if len(set(before.edges)) < len(before.edges) or len(set(draft.edges)) < len(draft.edges):
        raise Refusal("incremental sparse6 is not defined for parallel edges", number)
    draft.edges = sorted(set(before.edges) ^ set(draft.edges))
    within(MAX_EDGES, len(draft.edges), "edges", number)
    return draft


def _order(code: str, line: int) -> tuple[int, str]:
    """The number of vertices, which takes 1, 4 or 8 characters, and the rest of the code."""
    if code and code[0] != "~":
        return ord(code[0]) - 63, code[1:]
    start, end = (2, 8) if code[1:2] == "~" else (1, 4)
    if len(code) < end:
        raise Refusal("the code ends within its number of vertices", line)
    return int(_bits(code[start:end]), 2), code[end:]


def _bits(characters: str) -> str:
    return "".join([f"{ord(character) - 63:06b}" for character in characters])


def _fits_graph6(n: int, data: str) -> bool:
    """One bit for each pair of vertices, and then zeros to fill the last character."""
    padding = 6 * len(data) - n * (n - 1) // 2
    return 0 <= padding < 6 and (not data or (ord(data[-1]) - 63) % (1 << padding) == 0)


def _graph6(n: int, data: str, line: int) -> Draft:
    draft = Draft("graph6", line, n, first=0)
    if not _fits_graph6(n, data):
        needed = (n * (n - 1) // 2 + 5) // 6
        cause = "zeros at its end" if needed == len(data) else f"{needed} more characters, not {len(data)}"
        raise Refusal(f"damaged graph6: a code for {n} vertices needs {cause}", line)
    if 6 * len(data) > MAX_EDGES:
        within(MAX_EDGES, sum(_ONES[byte] * data.count(chr(byte)) for byte in range(64, 127)), "edges", line)
    for place, character in enumerate(data):
        if character != "?":
            draft.edges += _six_pairs(place, character)
    return draft


def _digraph6(n: int, data: str, line: int) -> Draft:
    """The matrix, row by row."""
    draft = Draft("graph6", line, n, first=0)
    draft.direct(line, f"{DIRECTED} (this is digraph6)")
    if len(data) != (n * n + 5) // 6:
        raise Refusal(f"{DIRECTED} (this is digraph6, and damaged)", line)
    within(MAX_ITEMS, n * n, "numbers and names", line)
    for arc in re.finditer("1", _bits(data)[: n * n]):
        draft.add(*divmod(arc.start(), n), line)
    return draft


@lru_cache(maxsize=1 << 15)
def _six_pairs(place: int, character: str) -> list[Edge]:
    """The edges that one character stands for. Pairs come in the order 01, 02, 12, 03, ... whatever n is."""
    edges = []
    for position, bit in enumerate(_bits(character), 6 * place):
        if bit == "1":
            v = (1 + isqrt(1 + 8 * position)) // 2
            edges.append((position - v * (v - 1) // 2, v))
    return edges


def _sparse6(n: int, data: str, line: int) -> Draft:
    """Each step is one bit, which may advance the current vertex v, and k bits: a jump or a neighbour."""
    draft = Draft("sparse6", line, n, first=0)
    k = max(n - 1, 0).bit_length()
    within(MAX_EDGES, 6 * len(data) // (k + 1) - n - 6, "edges", line)  # fewer than n steps are jumps
    bits, v = _bits(data), 0
    for start in range(0, len(bits) - k, k + 1):
        v += bits[start] == "1"
        x = int(bits[start + 1 : start + 1 + k] or "0", 2)
        if max(x, v) >= n:  # only the padding may do this
            if len(bits) - start >= 6:
                raise Refusal(f"damaged sparse6: the code goes on past its {n} vertices", line)
            break
        if x > v:
            v = x
        else:
            draft.edges.append((x, v))
    within(MAX_EDGES, len(draft.edges), "edges", line)
    return draft


def read_lines(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    for number, line in text:
        if line.strip() and not is_remark(line):
            draft = attempt(_multig if text.format == "multig" else _plantri, line, number)
            if options.weights and isinstance(draft, Draft):
                draft.of_edges["multiplicity"] = {}  # which has taken effect already
            yield draft


def _plantri(line: str, number: int) -> Draft:
    """`n`, then the neighbours of the vertices a, b, c, ... as by `plantri -a`. A loop is met twice."""
    match = re.fullmatch(r"\s*(\d\d?) ([a-~]{1,999}+(?:,[a-~]{1,999}+){0,99})\s*", line)
    if not match or int(match[1]) != match[2].count(",") + 1:
        raise expected("n and n lists of letters, as in '3 bc,ac,ab'", line, number)
    lists = {chr(ord("a") + u): letters for u, letters in enumerate(match[2].split(","))}
    draft = Draft("plantri", number, list(lists))
    for name, letters in lists.items():
        for other, times in Counter(letters).items():
            if lists.get(other, "").count(name) != times or (other == name and times % 2):
                raise Refusal(f"the lists of {name} and {other} disagree", number)
            if name <= other:
                draft.edges += [(draft.index[name], draft.index[other])] * (times // (1 + (name == other)))
    return draft


def _multig(line: str, number: int) -> Draft:
    """`n e`, then `u v multiplicity` for each of e pairs, with the vertices 0..n−1."""
    words = line.split(None, 3 * MAX_EDGES + 2)
    if len(words) < 2:
        raise expected("'n e' and then e times 'u v multiplicity'", line, number)
    n, pairs = (required_natural(word, "a count", number) for word in words[:2])
    draft = Draft("multig", number, n, first=0)
    within(MAX_EDGES, pairs, "edges", number)
    if len(words) != 2 + 3 * pairs:
        raise Refusal(f"{pairs} pairs need {3 * pairs} more numbers, not {len(words) - 2}", number)
    for i in range(2, len(words), 3):
        u, v = draft.numbered_vertex(words[i], number), draft.numbered_vertex(words[i + 1], number)
        times = required_natural(words[i + 2], "a multiplicity", number)
        within(MAX_EDGES, len(draft.edges) + times, "edges, counted with multiplicity", number)
        draft.edges += [(u, v)] * times
    return draft
