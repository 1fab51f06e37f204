"""From the paths on a command line to the files that hold graphs."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from sgon_sat.core.errors import InputError
from sgon_sat.files import is_among, is_stream
from sgon_sat.formats import ReadOptions, is_plainly_no_graph, read_entries


def input_files(paths: Sequence[str], own: Iterable[str | None], notify: Callable[[str], None]) -> list[str]:
    """Each file once, in an order that every shard agrees on. `own` are the paths that we write to.

    A path that cannot be read stays in the list, so that its error is recorded like any other.
    """
    ours, seen = set(map(os.path.realpath, filter(None, own))), set()

    def visit(path: str, named: bool) -> Iterator[str]:
        is_folder = path != "-" and os.path.isdir(path)
        identity = os.path.realpath(path) if is_folder else absolute(path)
        if not named and identity in ours:
            return
        if identity in seen:
            notify(f"{path}: skipped: it is in the input already")
        elif not named and (reason := _reason_to_skip(path)):
            notify(f"{path}: skipped: {reason}")
        else:
            seen.add(identity)
            if is_folder and os.access(path, os.R_OK):
                for name in sorted(os.listdir(path)):
                    yield from visit(os.path.join(path, name), named=False)
            else:
                yield path

    for path in ours:
        if os.path.isfile(path) and is_among(path, paths):
            raise InputError(f"{path}: cannot write: it is the input file")
    if not (files := [file for path in paths for file in visit(path, named=True)]):
        raise InputError(f"{', '.join(paths)}: no graph files")
    return files


def _reason_to_skip(path: str) -> str | None:
    if os.path.basename(path).startswith("."):
        return "it is hidden"
    if not os.path.isdir(path) and (is_stream(path) or is_plainly_no_graph(path)):
        return "it is not a graph file"
    return None


def absolute(path: str) -> str:
    """One spelling for each file. A link to a file keeps its own name, which names its graph."""
    folder, name = os.path.split(path)
    return os.path.join(os.path.realpath(folder), name)


def estimate_count(files: Iterable[str], options: ReadOptions) -> int:
    """About how many graphs there are, for the progress bar; 0 if a stream keeps that to itself."""
    total = 0
    for path in files:
        if is_stream(path):
            return 0
        entries = read_entries(path, options)
        first = list(islice(entries, 100))
        compressed = path.lower().endswith((".gz", ".xz", ".bz2"))
        if len(first) == 100 and first[0].format in ("graph6", "sparse6") and not compressed:
            with suppress(OSError), open(path, "rb") as lines:
                total += sum(1 for _ in lines)
        else:
            total += len(first) + sum(1 for _ in entries)
    return total
