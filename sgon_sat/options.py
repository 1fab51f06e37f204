"""The one table of options. It feeds the command line, the Python interface, the kernel and the records."""

import math
import os
from collections.abc import Callable
from typing import Any, NamedTuple, NoReturn

from sgon_sat.core.errors import InputError
from sgon_sat.core.quantity import INVARIANTS, Quantity

ENCODINGS = ("centroid", "bond", "ancestor", "tree", "tree-ilp", "bond-ilp", "brute")
FORMATS = (
    *("pace", "dimacs", "metis", "edgelist", "counted", "multig", "graph6", "sparse6", "matrix", "adjlist"),
    *("mtx", "python", "json", "graphml", "gml", "dot", "plantri", "gexf", "tgf", "pajek", "chipfiring"),
)

# Speed-ups that `without` turns off, to measure them or to test them against their absence.
TECHNIQUES = {
    "kernel": "all compiled code, as after an install without a compiler",
    "stars": "annealing stars, and the star search for dense graphs",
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


class Range(NamedTuple):
    """The values that an option may have."""

    words: str  # completes "must be ..."
    convert: Callable[[Any], Any]  # gives the value to keep, or raises ValueError or TypeError
    metavar: str | None = None  # None for a switch
    parse: Callable[[str], Any] = str  # from the command line


def _require(value: Any, holds: object) -> Any:
    if not holds:
        raise ValueError(value)
    return value


def _whole(least: int, words: str) -> Range:
    def convert(value: Any) -> int:
        return int(_require(value, hasattr(value, "__index__") and value >= least))

    return Range(words, convert, "N", lambda text: int(_require(text, text.isascii() and text.isdigit())))


def _amount(unit: str) -> Range:
    def convert(value: Any) -> float | None:
        return None if _require(value, value > 0) == math.inf else float(value)

    return Range("a positive number", convert, unit, float)


def one_of(*choices: str) -> Range:
    return Range(f"one of {', '.join(choices)}", lambda x: _require(x, x in choices), "|".join(choices))


def _text(metavar: str) -> Range:
    return Range("a name", lambda text: _require(text, isinstance(text, str)), metavar)


def _techniques(names: Any) -> tuple[str, ...]:
    names = set(names.replace(",", " ").split() if isinstance(names, str) else names)
    return tuple(sorted(_require(names, names <= TECHNIQUES.keys())))


def _weights(text: Any) -> str:
    meanings = {part.partition("=")[0] for part in _require(text, isinstance(text, str)).split(",")}
    return str(_require(text, meanings <= {"multiplicity", "length", "genus", "ignore"}))


NATURAL, POSITIVE = _whole(0, "a non-negative integer"), _whole(1, "a positive integer")
SWITCH = Range("true or false", bool)
PATH = Range("the name of a file", lambda path: os.path.abspath(_require(path, os.fspath(path))), "FILE")
FORMAT = one_of(*FORMATS)._replace(metavar="FORMAT", parse=str.lower)
WEIGHTS = Range("multiplicity, length or ignore, perhaps with =NAME", _weights, "MEANING[=NAME]")
SOME_TECHNIQUES = Range(f"some of {', '.join(TECHNIQUES)}", _techniques, "A,B,...")


class Option(NamedTuple):
    name: str
    default: Any
    range: Range
    help: str


# By the heading under which `--help` lists them.
TABLE: dict[str, tuple[Option, ...]] = {
    "the question": (
        Option("invariant", "sgon", one_of(*INVARIANTS), "stable or divisorial gonality"),
        Option("rank", 1, POSITIVE._replace(metavar="R"), "of the divisor, for the higher gonalities dgon_R"),
        Option(
            "subdivide", 1, POSITIVE._replace(metavar="K"), "make each edge a path of K; sgon stays the same"
        ),
    ),
    "evidence": (Option("prove", False, SWITCH, "add checkable evidence for the lower bound"),),
    "searching (none of these changes the value)": (
        Option("encoding", "centroid", one_of(*ENCODINGS)._replace(metavar="NAME"), ", ".join(ENCODINGS)),
        Option("solver", None, _text("NAME"), "default: cadical195 for SAT, HiGHS for ILP"),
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
            "what a number on an edge is: multiplicity, length or ignore; add =NAME for one column of several",
        ),
        Option("undirected", False, SWITCH, "take each arc of a directed graph as an edge"),
        Option("split", None, SWITCH, "whether the sections of a list of edges are separate graphs"),
    ),
}
OPTIONS = {option.name: option for group in TABLE.values() for option in group}
QUESTION, EVIDENCE, SEARCHING, RESOURCES, READING = (tuple(o.name for o in group) for group in TABLE.values())
_DEFAULTS = {name: option.default for name, option in OPTIONS.items()}


def checked(name: str, allowed: Range, value: object) -> Any:
    try:
        return allowed.convert(value)
    except (ValueError, TypeError):
        if allowed.words.startswith("one of"):
            raise InputError(f"unknown {name} {value!r}; choose {allowed.words}") from None
        raise InputError(f"{name} must be {allowed.words}, not {value!r}") from None


class Options:
    """A checked value for each row of the table, as an attribute. It cannot be changed.

    >>> Options(seed=3).but(jobs=2)
    Options(seed=3, jobs=2)
    """

    def __init__(self, **given: Any) -> None:
        values = vars(self)
        values.update(_DEFAULTS)
        if "without" not in given and (names := os.environ.get("SGON_SAT_WITHOUT")):
            values["without"] = checked("SGON_SAT_WITHOUT", SOME_TECHNIQUES, names)
        for name, value in given.items():
            if name not in OPTIONS:
                raise UnknownOption(f"unknown option {name!r}; choose from {', '.join(OPTIONS)}")
            if value is not _DEFAULTS[name]:
                values[name] = checked(name, OPTIONS[name].range, value)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no option {name!r}")

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot assign to {name!r}: options cannot be changed")

    def but(self, **changes: Any) -> "Options":
        return Options(**vars(self) | changes)

    @property
    def quantity(self) -> Quantity:
        return Quantity.of(vars(self))

    def uses(self, technique: str) -> bool:
        assert technique in TECHNIQUES
        return technique not in self.without

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Options) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __repr__(self) -> str:
        changed = (f"{name}={value!r}" for name, value in vars(self).items() if value != _DEFAULTS[name])
        return f"Options({', '.join(changed)})"


class UnknownOption(InputError, TypeError):
    """To a Python caller it is also what any unexpected keyword is."""
