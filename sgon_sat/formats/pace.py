"""Files with a `p` header: PACE's `.gr`, which is also our `.graph`, and DIMACS."""

from collections.abc import Iterator

from sgon_sat.formats.draft import DIRECTED, Draft
from sgon_sat.formats.entries import ReadOptions
from sgon_sat.formats.meaning import is_listed_both_ways, merged
from sgon_sat.formats.numerals import real, required_natural
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, attempt, quoted, within
from sgon_sat.formats.text import Line, Text


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    """Each header starts a graph, so files may be concatenated."""
    for section in text.sections(r"p[\s,;]"):
        lines = (line for line in section if _words(line[1])[:1] not in ([], ["c"]))
        if header := next(lines, None):
            yield attempt(_graph, header, lines, options)


def _words(line: str) -> list[str]:
    return line.partition("#")[0].lower().replace(",", " ").replace(";", " ").split(None, 5)


def _graph(header: Line, lines: Iterator[Line], options: ReadOptions) -> Draft:
    start, words = header[0], _words(header[1])
    if len(words) != 4 or words[0] != "p":
        raise Refusal(f"the header must be 'p tw N M' or 'p edge N M', not {quoted(header[1])}", start)
    if words[1] in ("cnf", "wcnf", "hs", "htd"):
        raise Refusal(f"'p {words[1]}' announces a formula or a hypergraph, not a graph", start)
    n = required_natural(words[2], "the number of vertices", start)
    m = required_natural(words[3], "the number of edges", start)
    draft = Draft("dimacs" if words[1] in ("edge", "edges", "col", "clq") else "pace", start, n)
    draft.may_list_both_ways = draft.format == "dimacs"
    within(MAX_EDGES, m, "edges", start)
    if words[1] in ("sp", "max", "min", "arc", "asn"):
        draft.direct(start, f"{DIRECTED} ('p {words[1]}' lists arcs)")
    for number, line in lines:
        _take(draft, _words(line), number, line)
    if len(draft.edges) != m:
        is_doubled = (
            draft.format == "dimacs" and options.repeats != "keep" and is_listed_both_ways(draft.edges)
        )
        if not is_doubled or len(merged(draft.edges)) != m:  # some files count an edge once and list it twice
            raise Refusal(f"the header announces {m} edges, but {len(draft.edges)} are listed", start)
    return draft


def _take(draft: Draft, words: list[str], number: int, line: str) -> None:
    if words[0] == "a":
        draft.direct(number, f"{DIRECTED} ('a' lists an arc)")
    if words[0] in ("e", "a"):
        words = words[1:]
    elif words[0] in ("d", "v", "x") and draft.format == "dimacs":  # geometry, and a generator's parameters
        return
    elif words[0] == "n" and len(words) == 3:
        draft.describe(draft.numbered_vertex(words[1], number), {"weight": words[2]}, number)
        return
    if len(words) != 2 and (len(words) != 3 or real(words[2]) is None):
        raise Refusal(f"expected an edge, as two vertex numbers, not {quoted(line)}", number)
    u, v = draft.numbered_vertex(words[0], number), draft.numbered_vertex(words[1], number)
    draft.add(u, v, number, *words[2:])
