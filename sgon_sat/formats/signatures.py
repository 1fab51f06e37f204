"""How each format without a `p` header begins."""

import re
from collections.abc import Iterator
from itertools import islice

from sgon_sat.formats.draft import Draft, stranded_vertex
from sgon_sat.formats.nauty import code_in, is_code, multig
from sgon_sat.formats.refusal import Refusal, TooLarge, attempt
from sgon_sat.formats.text import COMMENT, Line, Text

Verdict = tuple[str | None, list[Line]]  # a format and the title lines before it

_SAMPLE = 30  # lines
_NAUTY = (".g6", ".graph6", ".s6", ".sparse6")
_EXTENSIONS = {".json": "json", ".graphml": "graphml", ".gml": "gml", ".dot": "dot", ".gv": "dot"}
_OPENINGS = {  # each is matched against the text from some line on, in lower case
    "graphml": r"<(\?xml|!--|!doctype|(\w+:)?graphml)",
    "dot": r'/\*|(strict\s+)?(di)?graph(\s+[\w.]+|\s*"[^"]*")?\s*\{(?!\})|(di)?graph\s*\{',
    "gml": r'(creator\s+"[^"]*"\s*)?(version\s+\S+\s+)?graph\s*\[',
    "json": r'\{\s*"|\[\s*(\{\s*"|\[[^(\']*$)',
    "python": r"(\w+\s*:?=\s*)?(\w*edge\w*view\(|array\(|graph\()?[\[{(]",
}
_TUPLE = r"\((?:[^()]|\([^()]*\))*+\)"
_TWO_TUPLES = rf"{_TUPLE}\s+{_TUPLE}(\s+\{{|\s+[\d.]+$|$)"  # networkx's edge list of a grid


def recognise(text: Text, extension: str, chosen: str | None) -> Verdict:
    if chosen not in (None, "graph6", "sparse6", "multig", *_OPENINGS):
        return chosen, []
    first = next(_significant(text.peek()), None)
    if not chosen and _has_market_banner(text):
        return "mtx", []
    if first is None:
        return chosen, []
    is_whole_graph = (
        is_code(code_in(first[1])) or _is_multig(first[1]) or first[1][0] + first[1][-1] in "[] {}"
    )
    head = list(islice(_significant(text.peek(wait=not is_whole_graph)), _SAMPLE))
    for recogniser in (_codes, _multig, _nested):
        format, titles = recogniser(head, extension, chosen)
        if format:
            return chosen or format, titles
    if chosen or extension == ".metis":
        return chosen or "metis", []
    if _is_adjacency_list(head):
        return "adjlist", []
    if _has_named_blocks(text):
        return "counted", []
    is_pair = len(re.split(r"[\s,;]+", head[-1][1])) in (2, 3)
    if extension in _NAUTY and not all(line[0].isdecimal() for _, line in head):
        return "graph6", []
    return None if is_pair or head[-1][1][0].isdecimal() else _EXTENSIONS.get(extension), []


def _significant(lines: Iterator[Line]) -> Iterator[Line]:
    for number, line in lines:
        line = line.strip()
        if line and not line.startswith((*COMMENT, "```", ">A ", ">Z ")):
            yield number, line


def _has_market_banner(text: Text) -> bool:
    lines = islice(text.peek(wait=False), _SAMPLE)
    return any(line.lstrip().lower().startswith(("%%matrixmarket", "%matrixmarket")) for _, line in lines)


def _nested(head: list[Line], extension: str, chosen: str | None) -> Verdict:
    """The formats with brackets, which may follow a short title."""
    for start in range(min(len(head), 4)):
        opening = "\n".join(line[:300] for _, line in head[start : start + 5]).lower()
        if not chosen and _joins_tuples([line[:300] for _, line in head[start:]]):
            break
        for format, pattern in _OPENINGS.items():
            if re.match(pattern, opening):
                return format, head[:start]
        if head[start][1][0].isdecimal() or re.search(r"[\[{<]", head[start][1]):
            break
    return None, []


def _joins_tuples(lines: list[str]) -> bool:
    """Alone, `(0, 1) (1, 2)` is two edges. On every line, it is an edge between two vertices."""
    return all(re.match(_TWO_TUPLES, line) for line in lines) and (len(lines) > 1 or "{" in lines[0])


def _codes(head: list[Line], extension: str, chosen: str | None) -> Verdict:
    """Most lines decide, so that a damaged first line does not spoil a stream."""
    lines = [line for _, line in head]
    if lines[0].lower().startswith((">>graph6<<", ">>sparse6<<", ">>digraph6<<")):
        return "sparse6" if "sparse6" in lines[0][:12].lower() else "graph6", []
    valid = [is_code(code_in(line)) or (i > 0 and line[0] == ";") for i, line in enumerate(lines)]
    if not is_code(code_in(lines[0])) and lines[valid.index(any(valid))][0] == ";":
        return None, []
    if 2 * sum(valid) < len(lines) or _names_a_block(lines):
        return None, []
    if not chosen and extension not in _NAUTY and _could_be_edges(lines, all(valid)):
        return None, []
    return "sparse6" if lines[valid.index(True)][0] == ":" else "graph6", [] if valid[0] else _title(head)


def _multig(head: list[Line], extension: str, chosen: str | None) -> Verdict:
    """One line of a matrix or of a METIS file may happen to fit."""
    lines = [line for _, line in head]
    valid = [_is_multig(line) for line in lines]
    if 2 * sum(valid) < len(lines) or _is_symmetric([line.split() for line in lines]) or _starts_metis(lines):
        return None, []
    return "multig", [] if lines[0][0].isdecimal() else head[:1]


def _title(head: list[Line]) -> list[Line]:
    """Two words or more. A single one may be a damaged code."""
    return head[:1] if re.match(r"[^\W\d]\w*:?[ \t,;]+[^\W\d]", head[0][1]) else []


def _names_a_block(lines: list[str]) -> bool:
    """The name above a counted list may itself be a code."""
    return len(lines) > 1 and bool(re.fullmatch(r"\d+\s+\d+", lines[1]))


def _could_be_edges(lines: list[str], all_valid: bool) -> bool:
    """Short names such as Ca, Bo and Emmy can be graph6. Two columns of them that hang together are edges."""
    rows = [re.split(r"[\s,;]+", line) for line in lines]
    if any(len(row) < 2 for row in rows) or not all(row[0].isalpha() for row in rows):
        return False
    draft = Draft("edgelist")
    edges = [(draft.vertex(row[0]), draft.vertex(row[1])) for row in rows]
    if {row[0] for row in rows}.isdisjoint(row[1] for row in rows):
        is_column = all(row[1].isdecimal() for row in rows) or (
            len(rows) == 1 and not is_code(code_in(rows[0][1]))
        )
        if stranded_vertex(draft.n, edges) is not None or (is_column and all_valid):
            return False
    if all_valid:
        cause = "these lines can be read as graph6 codes or as edges between names"
        raise Refusal(f"{cause}: give --format graph6 or --format edgelist")
    return True


def _is_multig(line: str) -> bool:
    if not line[0].isdecimal() or len(line.split(None, 4)) < 5:
        return False
    draft = attempt(multig, line, 0)
    if isinstance(draft, TooLarge):
        return line.split()[1] == str((len(line.split()) - 2) // 3)
    return isinstance(draft, Draft) and bool(draft.edges) and "0" not in line.split()[4::3]


def _starts_metis(lines: list[str]) -> bool:
    return 2 <= len(lines[0].split(None, 5)) <= 4 and not any("0" in line.split() for line in lines[1:])


def _is_symmetric(rows: list[list[str]]) -> bool:
    if len(rows) < 5 or any(len(row) != len(rows[0]) or len(row) < len(rows) for row in rows):
        return False
    return all(rows[i][j] == rows[j][i] for i in range(len(rows)) for j in range(i))


def _is_adjacency_list(head: list[Line]) -> bool:
    lists = [bool(re.match(r"[^\s:,;]+\s*:(\s|$|[^:]*$)", line)) for _, line in head]
    return lists[-1] and 2 * sum(lists) >= len(lists)


def _has_named_blocks(text: Text) -> bool:
    """A name, a list that looks counted, and another name with numbers under it."""
    from sgon_sat.formats.counted import blocks, is_name, looks_counted
    from sgon_sat.formats.rows import rows_of

    start = list(islice(rows_of(text.peek()), 6))
    if not start or not is_name(start[0]) or all(map(is_name, start)):
        return False
    found = list(islice(blocks(rows_of(text.peek())), 2))
    if len(found) < 2 or not all(names and rows for names, rows in found):
        return False
    if any(len(names[0].cells) == 2 and names[0].cells[1].isdecimal() for names, _ in found):
        return all(rows[0].cells[1] == str(len(rows) - 1) and looks_counted(rows) for _, rows in found)
    return any(looks_counted(rows) for _, rows in found) and found[0][0][0].cells != found[1][0][0].cells
