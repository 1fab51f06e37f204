"""The one table of options. It feeds the command line, the Python interface, the kernel and the records."""

import math
import os
import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, NoReturn

from sgon_sat.core.errors import InputError
from sgon_sat.core.invariant import DEFAULT, Invariant, built_in, installed, invariant_named
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import Quantity
from sgon_sat.core.ranges import NATURAL, POSITIVE, SWITCH, TERMS, Option, Range, checked, one_of, provided

FORMATS = (
    *("pace", "dimacs", "metis", "edgelist", "counted", "multig", "graph6", "sparse6", "matrix", "adjlist"),
    *("mtx", "python", "json", "graphml", "gml", "dot", "plantri", "gexf", "tgf", "pajek", "chipfiring"),
    "igraph",
)

# Speed-ups that `without` turns off, to measure them or to test them against their absence.
TECHNIQUES = {
    "stars": "annealing stars, and both searches for them",
    "cores": "the core search, for graphs of middling degree",
    "sweep": "the sweeps that give upper bounds",
    "routing": "the lower bound from a routing",
    "spectrum": "the lower bound from the Laplacian's eigenvalues",
    "eggs": "the lower bound from disjoint eggs",
    "windows": "the lower bound from a window of a long thin graph",
    "scrambles": "looking for a scramble, as evidence that a person can follow",
    "ratio": "the ratio lemma, by which only good sides lead",
    "spread": "the bound on size while leaders are listed",
    "symmetry": "trying one side of each orbit",
    "probing": "the look-ahead, which tries each leader before the SAT solver sees it",
    "burning": "the burning lemma, inside the kernel",
    "excess": "the branches' excess, before the centre is finished",
    "tight": "the clauses for bonds of exactly k edges",
}


def _encodings(invariants: Iterable[Invariant]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for invariant in invariants for name in invariant.encodings))


def _parameters(invariants: Iterable[Invariant]) -> dict[str, Option]:
    options = {}
    for invariant in invariants:
        for option, *_ in invariant.parameters:
            terms = option._replace(range=TERMS._replace(metavar=option.range.metavar))
            options[option.name] = terms if option.name == invariant.sequence else option
    return options


def _encoding(name: Any) -> str:
    return str(provided(name, name in _BUILT_IN_ENCODINGS or name in _encodings(installed().values())))


def _amount(unit: str) -> Range:
    def convert(value: Any) -> float | None:
        return None if provided(value, value > 0) == math.inf else float(value)

    return Range("a positive number", convert, unit, float)


def _text(metavar: str) -> Range:
    return Range("a name", lambda text: provided(text, isinstance(text, str)), metavar)


def _names(given: Any) -> tuple[str, ...]:
    """From a list, or from `a,b`."""
    names = tuple(dict.fromkeys(given.replace(",", " ").split() if isinstance(given, str) else given))
    return tuple(provided(names, all(isinstance(name, str) for name in names)))


def _techniques(given: Any) -> tuple[str, ...]:
    return tuple(sorted(provided(names := _names(given), TECHNIQUES.keys() >= set(names))))


def _genera(given: Any) -> tuple[tuple[str, int], ...]:
    """From `a=1,b=2`, or from what `dict` takes."""
    if isinstance(given, str):
        *parts, rest = re.split(r"=\s*([0-9]+)\s*(?:,|$)", given)
        pairs = provided(list(zip(map(str.strip, parts[::2]), map(int, parts[1::2]), strict=True)), not rest)
    else:
        pairs = [
            (str(name), NATURAL.convert(genus))
            for name, genus in dict(() if given is None else given).items()
        ]
    return tuple(provided(pairs, len(dict(pairs)) == len(pairs)))


def _weights(text: Any) -> str:
    meanings = {part.partition("=")[0] for part in provided(text, isinstance(text, str)).split(",")}
    return str(provided(text, meanings <= {"multiplicity", "length", "genus", "ignore"}))


ENCODINGS, _BUILT_IN_ENCODINGS = built_in()[DEFAULT].encodings, _encodings(built_in().values())
ENCODING = one_of(*_BUILT_IN_ENCODINGS)._replace(convert=_encoding, metavar="NAME")
INVARIANT = one_of(*built_in())._replace(convert=lambda name: invariant_named(name).name)
FILE = Range("the name of a file", lambda path: os.fsdecode(provided(path, os.fspath(path))), "FILE")
PATH = FILE._replace(convert=lambda path: os.path.abspath(FILE.convert(path)))
FORMAT = one_of(*FORMATS)._replace(metavar="FORMAT", parse=str.lower)
WEIGHTS = Range("multiplicity, length or ignore, perhaps with =NAME", _weights, "MEANING[=NAME]")
GENERA = Range("like a=1,b=2, with each vertex once", _genera, "V=G,...")
NAMES = Range("a list of names", _names, "A,B,...")
SOME_TECHNIQUES = Range(f"some of {', '.join(TECHNIQUES)}", _techniques, "A,B,...")


# By the heading under which `--help` lists them.
TABLE: dict[str, tuple[Option, ...]] = {
    "the question": (
        Option("invariant", DEFAULT, INVARIANT, "what to compute"),
        *_parameters(built_in().values()).values(),
    ),
    "evidence": (Option("prove", False, SWITCH, "add checkable evidence for the lower bound"),),
    "searching (none of these changes the value)": (
        Option("encoding", ENCODINGS[0], ENCODING, ", ".join(ENCODINGS)),
        Option("solver", None, _text("NAME"), "default: cadical195 for SAT (tgon: glucose42), HiGHS for ILP"),
        Option("seed", 0, NATURAL, "varies the search"),
        Option("reduce", True, SWITCH, "contract bridges and suppress vertices of degree 2"),
        Option("bounds", True, SWITCH, "use cheap bounds and heuristics; without, questions do all the work"),
        Option("direction", None, one_of("up", "down"), "of the search on k (default: up)"),
        Option("incremental", None, SWITCH, "keep one SAT solver for every k (default: the encoding's)"),
        Option("census", False, SWITCH, "take a short way with graphs of up to 12 vertices"),
        Option("without", (), SOME_TECHNIQUES, "speed-ups to turn off, for measuring; the names may change"),
    ),
    "resources": (
        Option("time_limit", None, _amount("SECONDS"), "for each graph"),
        Option("memory_limit", None, _amount("MB"), "for each graph; otherwise, 80% of what there is"),
        Option("jobs", 1, POSITIVE, "cores to use"),
        Option(
            "scheduler", None, _text("ADDRESS"), "share the work among the workers of this Dask scheduler"
        ),
        Option("checkpoint", None, PATH, "keep the work done, and go on from it when run again"),
    ),
    "reading graphs (each is asked for when a file needs it)": (
        Option("format", None, FORMAT, f"{FORMAT.words} (default: detected)"),
        Option(
            "repeats", None, one_of("keep", "merge"), "'u v' and 'v u' are two edges (keep) or one (merge)"
        ),
        Option(
            "weights",
            None,
            WEIGHTS,
            "what a number on an edge is: multiplicity, length or ignore; =NAME picks one column of several",
        ),
        Option("genera", (), GENERA, "the genus of each of these vertices"),
        Option("undirected", False, SWITCH, "take each arc of a directed graph as an edge"),
        Option("split", None, SWITCH, "whether the sections of a list of edges are separate graphs"),
    ),
}
OPTIONS = {option.name: option for group in TABLE.values() for option in group}
QUESTION, EVIDENCE, SEARCHING, RESOURCES, READING = (tuple(o.name for o in group) for group in TABLE.values())


@cache
def _rows(invariant: str) -> dict[str, Option]:
    """The table, with this invariant's own parameters and default encoding."""
    chosen = invariant_named(invariant)
    encoding = OPTIONS["encoding"]._replace(default=chosen.encodings[0])
    return OPTIONS | _parameters([chosen]) | {"encoding": encoding}


class Options:
    """A checked value for each row of the table, as an attribute. It cannot be changed.

    >>> Options(seed=3).but(jobs=2)
    Options(seed=3, jobs=2)
    """

    __slots__ = ("__dict__", "_quantity")  # which a census asks for often; `vars` has only the options

    def __init__(self, **given: Any) -> None:
        values, rows = vars(self), _rows(invariant_named(given.get("invariant", DEFAULT)).name)
        values.update({name: option.default for name, option in rows.items()})
        if "without" not in given and (names := os.environ.get("SGON_SAT_WITHOUT")):
            values["without"] = checked("SGON_SAT_WITHOUT", SOME_TECHNIQUES, names)
        for name, value in given.items():
            if name not in rows:
                raise UnknownOption(f"unknown option {name!r}; choose from {', '.join(rows)}")
            if value is not rows[name].default:
                values[name] = checked(name, rows[name].range, value)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no option {name!r}")

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot assign to {name!r}: options cannot be changed")

    def but(self, **changes: Any) -> "Options":
        return Options(**vars(self) | changes)

    def changed(self) -> dict[str, Any]:
        """Those that differ from their defaults."""
        rows = _rows(self.invariant)
        return {name: value for name, value in vars(self).items() if value != rows[name].default}

    def question(self) -> dict[str, Any]:
        """Those of them that say what is asked."""
        return {
            name: value for name, value in self.changed().items() if name in QUESTION or name not in OPTIONS
        }

    @property
    def definition(self) -> Invariant:
        return invariant_named(self.invariant)

    @property
    def quantity(self) -> Quantity:
        if not hasattr(self, "_quantity"):
            object.__setattr__(self, "_quantity", Quantity.of(vars(self)))
        quantity: Quantity = self._quantity
        return quantity

    @property
    def is_sequence(self) -> bool:
        """Whether they ask for several quantities, and so have no one `quantity`."""
        return isinstance(vars(self).get(self.definition.sequence or ""), str)

    def terms(self, graph: Multigraph | None) -> Iterator["Options"]:
        """Those for each quantity that they ask, in order. A graph that is refused has only the first."""
        invariant = self.definition
        if not (graph and self.is_sequence and (name := invariant.sequence)):
            return iter([self.first_term])
        if (span := vars(self)[name]) == "all":
            try:
                carrier = invariant.carrier(invariant.model(graph), self.first_term.quantity)
            except InputError:  # the search will say so
                return self.terms(None)
            span = f"1-{invariant.last_term(carrier)}"
        first, last = map(int, span.split("-"))
        return (self.but(**{name: term}) for term in range(first, last + 1))

    @property
    def first_term(self) -> "Options":
        if not (self.is_sequence and (name := self.definition.sequence)):
            return self
        return self.but(**{name: int(vars(self)[name].replace("all", "1").partition("-")[0])})

    def uses(self, technique: str) -> bool:
        assert technique in TECHNIQUES
        return technique not in self.without

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Options) and vars(self) == vars(other)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __repr__(self) -> str:
        changed = (f"{name}={value!r}" for name, value in self.changed().items())
        return f"Options({', '.join(changed)})"


class UnknownOption(InputError, TypeError):
    """To a Python caller it is also what any unexpected keyword is."""
