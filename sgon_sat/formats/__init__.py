"""Reading and writing graphs, by the four rules of docs/formats.md.

A file passes through `text` (bytes to lines) and `signatures` (which picks one parser). The parser fills in a
`draft` of each graph, with every attribute that it meets. Then `weights` accounts for each attribute, and
`meaning` makes the multigraph. Parsers are imported on first use.
"""

from sgon_sat.formats.draft import ReadOptions
from sgon_sat.formats.reading import Entry, as_multigraph, is_plainly_no_graph, read_entries, read_graph
from sgon_sat.formats.writing import write_json, write_pace, write_sparse6

__all__ = [
    "Entry",
    "ReadOptions",
    "as_multigraph",
    "is_plainly_no_graph",
    "read_entries",
    "read_graph",
    "write_json",
    "write_pace",
    "write_sparse6",
]
