"""The second and fourth rules: each attribute has a meaning, or cannot change the graph, or is refused."""

import re
from collections import defaultdict
from fractions import Fraction

from sgon_sat.core.multigraph import Edge
from sgon_sat.formats.draft import UNNAMED, Column, Draft, plain
from sgon_sat.formats.numerals import natural, real, required_natural
from sgon_sat.formats.refusal import MAX_EDGES, Refusal, quoted, within

ALWAYS = {  # these names mean what they say
    **dict.fromkeys(("multiplicity", "multiplicities", "mult", "edgemultiplicity"), "multiplicity"),
    **dict.fromkeys(("length", "lengths", "edgelength", "edgelengths"), "length"),
    **dict.fromkeys(("genus", "genera", "vertexgenus", "vertexgenera"), "genus"),
}
# Names of what cannot change a graph: identifiers, remarks, colours, positions and the ways of drawing.
is_inert = re.compile(
    r"(edge|row|vertex|node|networkx)?(id|index|key|no|nr)?(?<=.)|unnamed0|(notes?|comments?|remarks?|description)"
    r"|.*(colou?rs?|styles?|layout|coordinates|coords|positions?|tooltip|url)|(font|arrow|label[^s]|plot|image).*"
    r"|pos|[lx]*lp|penwidth|minlen|constraint|dir(ected)?|graphics|(head|tail|source|target)(port|clip)"
).fullmatch
_SPELT = (
    r"[^\w.]*((x|times)? ?[\d½]|(two|three|four|twice|thrice|\w+fold|doubled?|tripled?)\b|\w+ ?[=:] ?\d).*"
)
_WRAPPED = re.compile(r"[(\[$]?(?:[x×*]|\w+=)? ?(\d+) ?(?:[x×]|times)?[)\]$]?")
_LIKE_A_GENUS = r"g|w|vertexweights?|.*genus.*|.*loops?"
Columns = dict[tuple[str, str], Column]  # by "edge" or "vertex", and by name
Genera = tuple[int, ...] | None
_MEANINGS = "--weights multiplicity{0} if k is k parallel edges, --weights length{0} if it is a length"


def asked(weights: str | None) -> list[tuple[str, str]]:
    """The meanings in `--weights`, each with the name that it is for, if any."""
    parts = (part.partition("=") for part in weights.split(",")) if weights else ()
    return [(meaning, plain(name)) for meaning, _, name in parts]


def is_quantity(value: object) -> bool:
    """Anything but text, and text such as `2`, `x2`, `3 km` or `double`."""
    if isinstance(value, str):
        return real(value) is not None or bool(re.fullmatch(_SPELT, value[:100].lower()))
    return value is not None


def has_keys(draft: Draft) -> bool:
    """Whether the unnamed numbers on the k edges between any two vertices are networkx's keys, 0..k−1."""
    third = draft.of_edges.get(UNNAMED, {})
    if not draft.may_have_keys or not third or len(third) < len(draft.edges):
        return False
    keys = defaultdict(list)
    for i, edge in enumerate(draft.edges):
        keys[min(edge), max(edge)].append(natural(third[i][0]))
    return all(set(found) == set(range(len(found))) for found in keys.values())


def weighted(draft: Draft, weights: str | None) -> tuple[list[Edge], list[Fraction] | None, Genera]:
    """The edges, each as often as its multiplicity says, their lengths, and the vertices' genera."""
    given, edges = _meanings(draft, asked(weights)), draft.edges
    times = _naturals(given.get("multiplicity", {}), "a multiplicity", [1] * len(edges))
    if (total := sum(times)) > MAX_EDGES:
        _, line = given["multiplicity"][times.index(max(times))]
        within(MAX_EDGES, total, "edges, counted with multiplicity", line)
    places = [i for i, count in enumerate(times) for _ in range(count)]
    lengths = _lengths(given["length"], draft) if "length" in given else None
    genera = tuple(_naturals(given["genus"], "a genus", [0] * draft.n)) if "genus" in given else ()
    edges, lengths = [edges[i] for i in places], lengths and [lengths[i] for i in places]
    return edges, lengths, genera if any(genera) else None


def _meanings(draft: Draft, wishes: list[tuple[str, str]]) -> dict[str, Column]:
    """The column that has each meaning. Once the user has chosen among the numbers, the others are left."""
    columns = {("edge", key): column for key, column in draft.of_edges.items()}
    for key, column in draft.of_vertices.items():
        columns["vertex", f"vertex{key}" if key.startswith("weight") else key] = column
    given: dict[str, Column] = {}

    def give(meaning: str, owner: str, key: str) -> None:
        column = columns.pop((owner, key))
        if meaning in given or (meaning == "genus") != (owner == "vertex"):
            cause = f"{quoted(key or 'the third value')} cannot be the {meaning} of this graph's {owner}"
            raise Refusal(f"{cause}s; --weights ignore={key} leaves it out", _first(column)[1])
        given[meaning] = _unwrapped(column)

    for meaning, name in wishes:
        place = next((place for place in columns if place[1] == name), None) if name else None
        if place and meaning == "ignore":
            del columns[place]
        elif place:
            give(meaning, *place)
        elif name and meaning != "ignore":
            raise Refusal(f"--weights names {quoted(name)}, but the graph has no such attribute", draft.line)
    for owner, key in list(columns):
        if key in ALWAYS:
            give(ALWAYS[key], owner, key)
    numbers = _numbers(draft, columns)
    for meaning in (meaning for meaning, name in wishes if not name and meaning != "ignore"):
        if meaning in given:
            continue
        if len(numbers) > 1:
            cause = f"the edges have several numbers, {', '.join(map(quoted, numbers))}"
            raise Refusal(f"{cause}: name one, as in --weights {meaning}={numbers[-1]}", draft.line)
        if numbers and meaning != "genus":
            give(meaning, "edge", numbers.pop())
        elif draft.edges:
            raise Refusal(f"--weights {meaning} is given, but the graph has no numbers for it", draft.line)
    if ("ignore", "") not in wishes:
        if draft.is_matrix and UNNAMED in numbers:
            give("multiplicity", "edge", UNNAMED)
        has_chosen = any(name and meaning in ("multiplicity", "length") for meaning, name in wishes)
        _refuse_the_rest(draft, columns, [] if has_chosen else numbers, bool(wishes))
    return given


def _unwrapped(column: Column) -> Column:
    """The bare numbers, if each is written as `x2`, `(2)`, `w=2` or `2 times`."""
    bare: Column = {}
    for i, (value, line) in column.items():
        if not isinstance(value, str) or value.isdecimal() or not (match := _WRAPPED.fullmatch(value)):
            return column
        bare[i] = match[1], line
    return bare


def _numbers(draft: Draft, columns: Columns) -> list[str]:
    """The edges' attributes that hold quantities. A copy of one, as a label often is, does not count."""
    found: dict[str, str] = {}
    for (owner, key), column in columns.items():
        if owner == "edge" and not is_inert(key) and any(is_quantity(value) for value, _ in column.values()):
            values = len(columns) > 1 and [(i, real(value) or value) for i, (value, _) in column.items()]
            found.setdefault(str(values), key)
    return list(found.values())


def _refuse_the_rest(draft: Draft, columns: Columns, numbers: list[str], has_wishes: bool) -> None:
    for key in numbers:
        if ("edge", key) not in columns or (key == UNNAMED and not has_wishes and has_keys(draft)):
            continue
        for value, line in columns["edge", key].values():
            if is_quantity(value) and real(value) != 1:
                meanings = _MEANINGS.format(f"={key}" if len(numbers) > 1 or has_wishes else "")
                cause = f"an edge has the {key or 'weight'} {quoted(value)}"
                raise Refusal(f"{cause}: give {meanings}, or --weights ignore", line)
    for (owner, key), column in columns.items():
        if owner == "vertex" and re.fullmatch(_LIKE_A_GENUS, key) and ("vertex", "r") not in columns:  # RGB
            for value, line in (item for item in column.values() if real(item[0])):
                advice = f"give --weights genus={key} if that is its genus, or --weights ignore={key}"
                raise Refusal(f"a vertex has the {key} {quoted(value)}: {advice}", line)


def _first(column: Column) -> tuple[object, int]:
    return next(iter(column.values()), (None, 0))


def _naturals(column: Column, what: str, values: list[int]) -> list[int]:
    """An edge or vertex that has no such attribute keeps its entry of `values`, but a blank is no number."""
    for i, (value, line) in column.items():
        values[i] = required_natural(value, what, line)
    return values


def _lengths(column: Column, draft: Draft) -> list[Fraction]:
    lengths = []
    for i, edge in enumerate(draft.edges):
        if i not in column:
            ends = " and ".join(quoted(draft.names[v]) for v in edge)
            raise Refusal(f"the edge between {ends} has no length, but others do", _first(column)[1])
        value, line = column[i]
        try:
            if not 0 < (real(value) or 0) < 1e300:
                raise ValueError(value)
            lengths.append(Fraction(str(value).replace(",", ".")))
        except ValueError:
            cause = f"a length must be a positive number such as 3, 1.5 or 3/2, not {quoted(value)}"
            raise Refusal(cause, line) from None
    return lengths
