"""From a path or an object to graphs: each gets its name, and each refusal its place."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from importlib import import_module
from itertools import chain, islice
from typing import NamedTuple, cast

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.ranges import checked
from sgon_sat.files import FilePath
from sgon_sat.formats.draft import Draft, Labelled, ReadOptions, Ready, draft_of_multigraph
from sgon_sat.formats.meaning import finished
from sgon_sat.formats.refusal import Refusal, attempt
from sgon_sat.formats.signatures import EXTENSIONS, READERS, choose
from sgon_sat.formats.text import Text
from sgon_sat.options import OPTIONS

_ONE_A_LINE = ("graph6", "sparse6", "multig", "plantri")
# What lies beside graphs in a folder: notes, code, pictures, certificates, results and tables of values.
_OTHER_NAMES = "readme license licence copying changelog makefile notice authors thumbs desktop"
_OTHER_EXTENSIONS = (
    ".md .rst .tex .bib .html .pdf .png .jpg .jpeg .svg .eps .py .pyc .ipynb .sh .c .cpp .h .toml .yaml .yml "
    ".log .tmp .lock .cnf .lp .mps .sol .lrat .drat .trace .td"
)
_ABOUT_GRAPHS = {"file", "filename", "path", "sgon", "gonality", "treewidth", "status", "expected"}


class Entry(NamedTuple):
    """One graph of a file: a connected `graph`, or else an `error` that names the file, line and cause."""

    name: str
    source: str
    position: int  # among the graphs of the file, from 1
    format: str
    graph: Multigraph | None = None
    error: str | None = None
    line: str | None = None  # of graph6 or sparse6 as it came, without its end; None if it is incremental


def read_entries(path: FilePath, options: ReadOptions | None = None) -> Iterator[Entry]:
    """Each graph of a file, or of standard input for `-`, as it arrives. Only bad `options` raise.

    A graph has the name that the file gives it, or else the file's, with `#position` if there are several.
    """
    path, options = os.fspath(path), _checked(options or ReadOptions())
    stem, extension = _split_name(path)
    found = _found(path, extension, options)
    first = list(islice(found, 2 if path != "-" and os.path.isfile(path) else 1))  # a pipe is not waited for
    several = len(first) == 2 or (not os.path.isfile(path) and first[0][0] in _ONE_A_LINE)
    for position, (format, draft) in enumerate(chain(first, found), 1):
        if isinstance(draft, Ready):
            yield Entry(f"{stem}#{position}", path, position, format, draft.graph, None, draft.verbatim)
            continue
        name = draft.name or (f"{stem}#{position}" if several or position > 1 else stem)
        format, verbatim = getattr(draft, "format", format), getattr(draft, "verbatim", None)
        graph = draft if isinstance(draft, Refusal) else attempt(finished, draft, options)
        if isinstance(graph, Refusal):
            place = ("stdin" if path == "-" else path) + (f":{graph.line}" if graph.line else "")
            yield Entry(name, path, position, format, None, f"{place}: {graph.cause}", verbatim)
        else:
            yield Entry(name, path, position, format, graph, None, verbatim)


def read_graph(path: FilePath, options: ReadOptions | None = None) -> Entry:
    """The one graph of a file. Raises `InputError` if it is bad, or if there are several."""
    entry, *others = islice(read_entries(path, options), 2)
    if others:
        raise InputError(
            f"{'stdin' if path == '-' else path}: holds several graphs, but one is needed here; "
            "`sgon-sat batch` takes many, and saves their certificates with --certificates"
        )
    if entry.error:
        raise InputError(entry.error)
    return entry


def as_multigraph(
    obj: object, weights: str | None = None, name: object = None, genera: tuple[tuple[str, int], ...] = ()
) -> Labelled:
    """The graph that a Python object holds, checked. Raises `InputError`.

    >>> as_multigraph([("a", "b", 2), ("b", "c", None)], weights="multiplicity").edges
    ((0, 1), (0, 1), (1, 2))
    """
    options = _checked(ReadOptions(repeats="keep", weights=weights, genera=genera))
    own = getattr(obj, "name", None)
    title = str(name) if name is not None else own if isinstance(own, str) and own else None
    try:
        if isinstance(obj, Multigraph):
            return Labelled(finished(draft_of_multigraph(obj), options), title, getattr(obj, "labels", None))
        from sgon_sat.formats.objects import draft_of

        graph = finished(draft := draft_of(obj, options), options)
        labels = draft.labels if draft.index else range(draft.first, draft.first + draft.n)
        return Labelled(graph, title, {str(label): label for label in labels})
    except Refusal as refusal:
        cause = re.sub(r"--weights ([\w=]+)", r'weights="\1"', refusal.cause)
        raise InputError(re.sub("give --.*", "pass a list of tuples or an undirected graph", cause)) from None


def is_plainly_no_graph(path: FilePath) -> bool:
    """A damaged graph is not plainly something else. It must be reported, not passed over."""
    stem, extension = _split_name(os.fspath(path))
    if stem.startswith(".") or stem.lower() in _OTHER_NAMES.split() or extension in _OTHER_EXTENSIONS.split():
        return True
    if extension not in (".json", ".jsonl", ".tsv", ".csv"):
        return False
    from sgon_sat.formats.headings import end_columns

    try:
        with open(path, "rb") as file:
            head = "\n".join(line[:2000] for _, line in islice(Text(file).content(), 5))
    except (OSError, Refusal):
        return False
    if head.startswith("{"):
        return bool(re.search(r'"sgon-certificate"|"status":\s*"(exact|bounded|error)"', head))
    columns = re.split(r'"?\s*[\t,;]\s*"?', head.partition("\n")[0].lower().strip('"'))
    return bool(_ABOUT_GRAPHS.intersection(columns)) and not end_columns(columns) and "graph6" not in columns


def _split_name(path: str) -> tuple[str, str]:
    """The stem and the extension in lower case, under any compression.

    >>> _split_name("graphs/ex070.GR.xz")
    ('ex070', '.gr')
    """
    stem, extension = os.path.splitext("stdin" if path == "-" else os.path.basename(path))
    if extension.lower() in (".gz", ".bz2", ".xz"):
        stem, extension = os.path.splitext(stem)
    return stem, extension.lower()


def _checked(options: ReadOptions) -> ReadOptions:
    for name in ("format", "repeats", "weights"):
        if (value := getattr(options, name)) is not None:
            checked(name, OPTIONS[name].range, value)
    return options


def _found(path: str, extension: str, options: ReadOptions) -> Iterator[tuple[str, Ready | Draft | Refusal]]:
    """At least one draft or refusal, with its format. A refusal that a parser raises ends the file."""
    format, is_empty = options.format or EXTENSIONS.get(extension), True
    try:
        if "\0" in path or (path == "-" and sys.stdin is None):
            raise Refusal("cannot read: there is no such file")
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            text = Text(cast(io.BufferedReader, file))
            parser = choose(text, format)
            text.format = format = format or parser
            module, function = READERS[parser or "edgelist"].split(".")
            for draft in getattr(import_module(f"sgon_sat.formats.{module}"), function)(text, options):
                text.next_graph()
                is_empty = False
                yield format or "unknown", draft
        if is_empty:
            raise Refusal("the file holds no graph")
    except Refusal as refusal:
        yield format or "unknown", refusal
    except OSError as error:
        yield format or "unknown", Refusal(f"cannot read: {error.strerror or error}")
