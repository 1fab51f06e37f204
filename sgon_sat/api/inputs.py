"""Many graphs, as the commands and Python's callers give them."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence

from sgon_sat.api.solving import each_graph
from sgon_sat.batch.inputs import input_files
from sgon_sat.batch.records import STREAM
from sgon_sat.files import FilePath
from sgon_sat.formats import Entry, ReadOptions, read_entries
from sgon_sat.options import Options

Inputs = Sequence[str] | Iterator[Entry]  # the paths of files and folders, or else graphs


def inputs_of(graphs: FilePath | Iterable[object], options: Options) -> Inputs:
    """Python's graphs are as if they came from a pipe."""
    if isinstance(graphs, str | os.PathLike):
        return [os.fspath(graphs)]
    numbered = enumerate(each_graph(graphs, options), 1)
    return (Entry(graph.name or f"graph {i}", STREAM, i, "python", graph) for i, graph in numbered)


def files_and_entries(
    inputs: Inputs, options: Options, own: Iterable[str | None], notify: Callable[[str], None]
) -> tuple[list[str], Iterator[Entry]]:
    """No graph is read before it is asked for. `own` are the paths that we write to."""
    if isinstance(inputs, Iterator):
        return [], inputs
    files, how = input_files(inputs, own, notify), ReadOptions.of(options)
    return files, (entry for path in files for entry in read_entries(path, how))
