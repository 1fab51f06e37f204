"""One node of the tree, partly split into children. Frozen."""

from sgon_sat.evidence.graph import Graph
from sgon_sat.kernel.native import Set, Vector, members, only, size


class Node:
    """The vertices `whole` lie at the node or below it, and v sends the index up[v] out of that set.

    By the cost lemma, the node's fibre passes its limit unless the `rest` can be split for at most `spare`.
    """

    G: Graph
    whole: Set
    up: Vector[int]
    rest: Set
    spare: int
    owed: Vector[int]  # the most that a vertex of the rest sends up, or into one child
    owing: Set  # those with owed > 0
    torn: Set  # those of them that send in two directions
    unpaid: Set  # those of the rest with bag > 0
    newest: Set  # of the children
    earlier: "Node | None"  # the same node without that child

    def __init__(self, G: Graph, whole: Set, up: Vector[int], owed: Vector[int], spare: int) -> None:
        self.G, self.whole, self.up, self.owed, self.spare = G, whole, up, owed, spare
        self.rest, self.unpaid, self.owing, self.torn, self.earlier = whole, whole, Set(), Set(), None

    def owe(self, v: int, index: int) -> None:
        if index > 0:
            self.torn |= self.owing & only(v)
            self.owing |= only(v)
            self.owed[v] = max(self.owed[v], index)
            if self.owed[v] >= self.G.least_index[v]:
                self.unpaid &= ~only(v)

    def with_child(self, child: Set) -> "Node":
        around = self.G.neighbours(child) & self.rest
        node = Node(self.G, self.whole, self.up, self.owed.copy(), self.spare - self.price(child, around))
        node.rest, node.unpaid = self.rest & ~child, self.unpaid & ~child
        node.owing, node.torn, node.newest, node.earlier = self.owing, self.torn, child, self
        for v in members(around):
            node.owe(v, self.G.edges(v, child))
        return node

    def children(self) -> Vector[Set]:
        found, node = Vector[Set](), self
        while node.earlier is not None:
            found.append(node.newest)
            node = node.earlier
        return found

    def bag(self, vertices: Set) -> int:
        """What it adds to the cost if these stay at the node."""
        cost = 0
        for v in members(vertices & self.unpaid):
            cost += self.G.least_index[v] - self.owed[v]
        return cost

    def price(self, inside: Set, outside: Set) -> int:
        """What these vertices of the rest add to the cost, if one more child holds the first and no other."""
        cost = 0
        for v in members(inside & self.torn):
            cost += self.up[v] + self.G.edges(v, self.whole & ~self.rest) - self.owed[v]
        for v in members(outside):
            cost += max(0, self.G.edges(v, inside) - self.owed[v])
        return cost

    def admits(self, side: Set, neighbours: Set) -> bool:
        """By the dissolving lemma, a child is of no use unless one of its vertices would pay in the bag."""
        if side & ~self.rest or not side & self.unpaid:
            return False
        around = neighbours & self.rest  # each that owes nothing adds at least 1 to the price
        return size(around & ~self.owing) <= self.spare and self.price(side, around) <= self.spare


def rim(G: Graph, side: Set) -> Set:
    return G.neighbours(G.neighbours(side)) & side


def unsplit(G: Graph, whole: Set, up: Vector[int], spare: int) -> Node:
    node = Node(G, whole, up, Vector[int]([0] * G.n), spare)
    for v in members(rim(G, whole)):
        node.owe(v, up[v])
    return node


def centre(G: Graph, limit: int) -> Node:
    nothing = Vector[int]([0] * G.n)
    return Node(G, G.everything, nothing, nothing, limit)
