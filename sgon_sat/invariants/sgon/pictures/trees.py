"""Hanging a tree from a node that suits a picture."""

from collections.abc import Iterator, Sequence

from sgon_sat.core.multigraph import Edge
from sgon_sat.core.tree import RootedTree


class HungTree:
    """`order` lists the nodes, nearest the root first. Each node's tallest child is its last."""

    def __init__(self, edges: Sequence[Edge], root: int) -> None:
        self.children, self.order = RootedTree(edges, root).children, [root]
        for a in self.order:
            self.order += self.children[a]
        self.height = [0] * len(self.order)
        for a in reversed(self.order):
            self.children[a].sort(key=self.height.__getitem__)
            self.height[a] = max((self.height[b] + 1 for b in self.children[a]), default=0)

    def depth_first(self) -> Iterator[int]:
        """The short branches at a node come before the tall one."""
        stack = self.order[:1]
        while stack:
            yield (a := stack.pop())
            stack += reversed(self.children[a])


def longest_path(edges: Sequence[Edge]) -> list[int]:
    """Its nodes, from the end with the smaller number."""
    tree = HungTree(edges, HungTree(edges, 0).order[-1])
    path = tree.order[:1]
    while tree.children[path[-1]]:
        path.append(tree.children[path[-1]][-1])
    return min(path, path[::-1])
