"""Files with a `p` header: PACE's `.gr`, which is also our `.graph`, and DIMACS."""

from collections.abc import Iterator

from sgon_sat.formats.draft import DIRECTED, Draft, ReadOptions
from sgon_sat.formats.meaning import is_listed_both_ways, merged
from sgon_sat.formats.numerals import required_natural
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, attempt, check_count, quoted, within
from sgon_sat.formats.text import Line, Text

_REMARK = r"[\s,;]*(c(?![^\s,;#])|#|$)"


def read(text: Text, options: ReadOptions) -> Iterator[Draft | Refusal]:
    """Each header starts a graph, so files may be concatenated."""
    return (attempt(_graph, lines, options) for lines in text.sections(r"p[\s,;]", _REMARK))


def _words(line: str) -> list[str]:
    return line.partition("#")[0].lower().replace(",", " ").replace(";", " ").split(None, 5)


def _graph(lines: Iterator[Line], options: ReadOptions) -> Draft:
    start, header = next(lines)
    if len(words := _words(header)) != 4 or words[0] != "p":
        raise Refusal(f"the header must be 'p tw N M' or 'p edge N M', not {quoted(header)}", start)
    if words[1] in ("cnf", "wcnf", "hs", "htd"):
        raise Refusal(f"'p {words[1]}' announces a formula or a hypergraph, not a graph", start)
    n, m = (required_natural(word, "a count", start) for word in words[2:])
    is_dimacs = words[1] in ("edge", "edges", "col", "clq")
    draft = Draft("dimacs" if is_dimacs else "pace", start, n)
    draft.may_list_both_ways = is_dimacs
    within(MAX_EDGES, m, "edges", start)
    if words[1] in ("sp", "max", "min", "arc", "asn"):
        draft.direct(start, f"{DIRECTED} ('p {words[1]}' lists arcs)")
    for number, line in lines:
        tag, *rest = words = _words(line)
        if tag == "a":
            draft.direct(number, f"{DIRECTED} ('a' lists an arc)")
        if tag == "n" and len(rest) == 2:
            draft.describe(draft.numbered_vertex(rest[0], number), {"weight": rest[1]}, number)
        elif not (is_dimacs and tag in ("d", "v", "x")):  # geometry, and a generator's parameters
            draft.add_numbered(rest if tag in ("e", "a") else words, number)
    is_doubled = is_dimacs and options.repeats != "keep" and is_listed_both_ways(draft.edges)
    if not is_doubled or len(merged(draft.edges)) != m:  # some files count an edge once and list it twice
        check_count(m, len(draft.edges), "edges", start)
    return draft
