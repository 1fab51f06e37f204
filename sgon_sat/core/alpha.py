"""The tuple α = (T, f, r), from which a morphism is built."""

from typing import NamedTuple

from sgon_sat.core.multigraph import Edge


class Alpha(NamedTuple):
    """A tree T on the nodes 0..len(tree), a node f[v] for each vertex, and an index r[i] for edge i.

    An edge whose ends share a node is *collapsed*. Its index is not used, and is written as 1.
    """

    tree: tuple[Edge, ...]
    f: tuple[int, ...]
    r: tuple[int, ...]

    @property
    def nodes(self) -> int:
        return len(self.tree) + 1
