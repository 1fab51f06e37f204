"""A tree on the nodes 0..len(edges), hung from one of them."""

from bisect import bisect_right
from collections.abc import Sequence

from sgon_sat.core.multigraph import Edge


class RootedTree:
    """Parents, depths and directions. The edges must form a tree."""

    def __init__(self, edges: Sequence[Edge], root: int = 0) -> None:
        size = len(edges) + 1
        self.children: list[list[int]] = [[] for _ in range(size)]  # in preorder
        for a, b in edges:
            self.children[a].append(b)
            self.children[b].append(a)
        self.parent = [-1] * size
        self.depth = [0] * size
        self.preorder: list[int] = []
        stack = [root]
        while stack:
            a = stack.pop()
            self.preorder.append(a)
            for b in reversed(self.children[a]):
                self.children[b].remove(a)
                self.parent[b], self.depth[b] = a, self.depth[a] + 1
                stack.append(b)
        self._position = [0] * size
        self._size = [1] * size
        for position in reversed(range(1, size)):
            a = self.preorder[position]
            self._position[a] = position
            self._size[self.parent[a]] += self._size[a]

    def is_above(self, a: int, b: int) -> bool:
        """Whether a is b or an ancestor of b."""
        return 0 <= self._position[b] - self._position[a] < self._size[a]

    def step(self, a: int, b: int) -> int:
        """The neighbour of a on the way to another node b."""
        if not self.is_above(a, b):
            return self.parent[a]
        below = self.children[a]
        return below[bisect_right(below, self._position[b], key=self._position.__getitem__) - 1]
