"""The first rule: `--format`, else the extension, else the first lines pick one parser."""

import re
from collections.abc import Iterator
from itertools import islice

from sgon_sat.formats.refusal import MOST_TITLES, Refusal, quoted
from sgon_sat.formats.text import Text

READERS = {  # format: the module of this package and the function in it, imported on first use
    **dict.fromkeys(("pace", "dimacs"), "pace.read"),
    **dict.fromkeys(("edgelist", "counted", "metis", "matrix", "adjlist", "mtx", "tgf"), "tables.read"),
    **dict.fromkeys(("graph6", "sparse6"), "nauty.read"),
    **dict.fromkeys(("multig", "plantri"), "nauty.read_lines"),
    **dict.fromkeys(("python", "json"), "literals.read"),
    **dict.fromkeys(("graphml", "gexf"), "markup.read"),
    "gml": "gml.read",
    "dot": "dot.read",
    "pajek": "declared.read_pajek",
    "chipfiring": "declared.read_chipfiring",
    "igraph": "declared.read_igraph",
}
EXTENSIONS = {
    **{f".{name}": name for name in ("graph6", "sparse6", "json", "graphml", "gexf", "gml", "dot")},
    **{f".{name}": name for name in ("edgelist", "adjlist", "metis", "mtx", "tgf")},
    **{".g6": "graph6", ".s6": "sparse6", ".gv": "dot", ".edges": "edgelist", ".el": "edgelist"},
}
# The types that Julia prints before a list.
JULIA_TYPE = r"(?:(?!(?i:graph|set|matrix)\{)[A-Za-z.]{1,50}+\{[\w{},.\ ]{1,200}\}|[Ii]nt64|[Aa]ny)(?=[\[(])"

# Words that make a line more than a title, since they change what the rest means.
TELLING = (
    r"\b(directed|digraph|arcs|incidence|(incidence|biadjacency|distance|length) ?matrix"
    r"|twice|loops? at|multiplicity \d|(each|every|all) edges?)\b"
    r"|\b(lengths|weights|multiplicities|genera)\W+(are )?\d|\bgenus(\W+\d+){2,}$|^(lengths|distances)\W*$"
)

_TUPLE = r"\((?:[^()\n]|\([^()\n]*\))*+\)"
_TUPLES_AS_NAMES = rf"({_TUPLE}[ \t]+{_TUPLE}\n){{2}}|{_TUPLE}[ \t]+({_TUPLE}[ \t]+)?(\{{|[\d.]+\n)"
_NAMED = r"(?:(?:out\[\d+\](?://\w+)?|[\w.]+) *(?::?=|<-)|(?:edges|vertices|nodes|out\[\d+\]):)\s*"
_CALL = r"[a-z][\w.]*( ?[(\[{<]\s*([(\[{]|\w+ ?[=|]|(\w+, ?)+[(\[{])|[(\[{<](\n|.*\n\Z))"
_SIGNATURES = {  # each is matched against the first lines in lower case
    "mtx": r"%%?matrixmarket",
    "graphml": r"<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf))",
    "pajek": r"\*(vertices|network)\b",
    "igraph": r"igraph (\w+ )?[ud]\S{3} \d",
    "chipfiring": r"(graph_)?vertices\s*:[^\[{\n]*\n((graph_)?edge\s*:|\Z)",
    "adjlist": r"(o\d+ = )?graph\{\S+ => (set )?\{[^{}]*\}\s*\}(?!\s*[,}])"
    r"|(\w*graph\n)?vertex\s+neighbou?rs\n",
    "dot": r'/\*|(strict\s+)?(di)?graph(\s+[\w.]+|\s*"[^"]*")?\s*\{(?!\{[^{}]*\}\s*[,}]|\S+ =>)',
    "gml": r'(creator\s+"[^"]*"\s*)?(version\s+\S+\s+)?graph\s*\[(?!\s*\{)',
    "python": rf"(?!\[,1\]|\[1,\] |edge\(\d+, \d+\)\n|{_TUPLES_AS_NAMES})"
    rf"({_NAMED})?({JULIA_TYPE})?([\[{{(]|<\||{_CALL})"
    r"|(?:\w+ ?= ?\d+\s*[;\n]\s*){1,3}\w+ ?= ?[\[{(]",
}
_NO_TITLE = (  # what could be part of a graph: links, lists, an edge, a word before numbers, a matrix's size
    r"--|->|=>|[↔→]|edge[(\[]|[\[{(]\s*([\[{(]|$)|^\w\d*[\s,;]+[^\W\d]\d*$"
    r"|^(?!graph|example|figure|table)\w+([\s,;:]+\d+)+$|^\d+ ?[×x] ?\d+ .*[^:]$"
)


def choose(text: Text, told: str | None) -> str | None:
    """The format whose parser is to read the text, which now starts below its titles. None is for a table."""
    stray = None
    for titles, (number, line) in enumerate(islice(text.content(), MOST_TITLES)):
        found = _signature(text, number, line)
        if found == "words" and not (told or titles):
            cause = "these are codes, or edges between names"
            raise Refusal(f"{cause}: give --format graph6 or --format edgelist", number)
        if found:
            found = "graph6" if found == "words" and told else found
            format = found if not told or _is_shape(told, found, line) else told
            if found in READERS and READERS[format] == READERS[found]:
                text.start = number
                if stray:
                    raise Refusal(f"{quoted(stray[1])} is not understood: put # before a title", stray[0])
            return format if format in READERS else None
        if not re.match(r"[^\W\d]|\d.*[^\W\d]{3}|[-=*>]{3}", line):
            break
        if line.strip("-=") and re.search(f"{_NO_TITLE}|{TELLING}", line[:300].lower()):
            stray = stray or (number, line)
    return told


def _is_shape(told: str, found: str, line: str) -> bool:
    """Whether `--format` gives the shape of a print-out, and does not ask for names such as [a]."""
    is_nested = found == "igraph" or re.search(r"[\[{]\s*([\[({]|$)|\[[^\]]*,[^\]]*\],?$", line[:300])
    return found in ("python", "igraph") and (
        told in ("matrix", "adjlist") or bool(told == "edgelist" and is_nested)
    )


def _signature(text: Text, number: int, line: str) -> str | None:
    """A line that may be a whole graph is judged without waiting for a slow pipe's next line."""
    if format := _after_p(line for _, line in text.content(number)):
        return format
    from sgon_sat.formats import nauty

    wait = nauty.format_of([line]) in (None, "words") and line[0] + line[-1] not in ("[]", "{}")
    head = [line for _, line in islice(text.content(number, wait), 30)]
    if format := nauty.format_of(head):
        return format
    opening = "".join(line[:300].lower() + "\n" for line in head[:5])
    return next((format for format, pattern in _SIGNATURES.items() if re.match(pattern, opening)), None)


def _after_p(lines: Iterator[str]) -> str | None:
    """The format that a `p` header announces, under any comments. An edge at a vertex called p does not."""
    for line in lines:
        match line[:300].lower().replace(",", " ").replace(";", " ").split():
            case ["c", *_]:
                continue
            case ["p", "edge" | "edges" | "col" | "clq", _, *_]:
                return "dimacs"
            case ["p", kind, *sizes] if kind == "tw" or (kind.isalpha() and len(sizes) == 2):
                return "pace" if kind == "tw" or "".join(sizes).isdecimal() else None
        break
    return None
