"""One node of the tree: a set S is split into a bag, which stays at the node, and sides, its children."""

from typing import NamedTuple

from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Set, Vector, has, i32, members, only, size


class Side(NamedTuple):
    """One side of a bond. In their order, the largest come first."""

    minus_size: int
    vertices: Set
    neighbours: Set
    close: Set  # the neighbours with two or more edges into it


def side_of(G: Graph, vertices: Set) -> Side:
    neighbours, close = G.neighbours(vertices), Set()
    for v in members(neighbours):
        if G.edges(v, vertices) > 1:
            close |= only(v)
    return Side(-size(vertices), vertices, neighbours, close)


class Before(NamedTuple):
    """What a node was, before its last child."""

    owing: Set
    torn: Set
    cost: int


class Node:
    """A split that is partly made. By the cost lemma, the fibre is at least `cost` however it is finished."""

    G: Graph
    limit: int  # on the fibre and the children's excess together
    cost: int
    children: Vector[Side]
    placed: Set  # the vertices of S that are in a child
    rest: Set  # and the others
    up: Vector[i32]  # the indices that leave each vertex toward the root, across the bond of S
    owed: Vector[i32]  # for each vertex of the rest: the most of up(v) and its edges into any one child
    owing: Set  # those with owed > 0
    torn: Set  # those that owe in two directions
    owed_before: Vector[i32]  # for each child in turn, by its neighbours in the rest

    def __init__(self, G: Graph, whole: Set, limit: int) -> None:
        self.G, self.limit, self.cost, self.children = G, limit, 0, Vector[Side]()
        self.rest, self.placed, self.owing, self.torn = whole, Set(), Set(), Set()
        self.up, self.owed, self.owed_before = Vector[i32]([0] * G.n), Vector[i32]([0] * G.n), Vector[i32]()

    def spare(self) -> int:
        return self.limit - self.cost

    def is_centre(self) -> bool:
        return self.rest | self.placed == self.G.vertices

    def give(self, v: int, amount: int) -> None:
        assert not self.children and has(self.rest, v) and amount > 0
        self.up[v] += amount
        self.owed[v] += amount
        self.cost += amount
        self.owing |= only(v)

    def unpaid(self) -> Set:
        """The vertices of the rest that owe less than they would pay in the bag."""
        found = self.rest & ~self.owing
        for v in members(self.rest & self.owing & self.G.looped):
            if self.owed[v] < 2:
                found |= only(v)
        return found

    def bag_price(self, bag: Set) -> int:
        """What it adds to the cost to put these vertices in the bag."""
        price = size(bag & ~self.owing)
        for v in members(bag & self.G.looped):
            price += self.owed[v] < 2
        return price

    def inner_price(self, vertices: Set) -> int:
        """In a child, a vertex pays for all its edges to other children and upward, not just for the most."""
        price = 0
        for v in members(vertices & self.torn):
            price += self.up[v] + self.G.edges(v, self.placed) - self.owed[v]
        return price

    def price(self, side: Side) -> int:
        """What it adds to the cost to make this side a child."""
        price = size(side.neighbours & self.rest & ~self.owing) + self.inner_price(side.vertices)
        for v in members(side.close & self.rest):
            price += max(0, self.G.edges(v, side.vertices) - max(1, self.owed[v]))
        return price

    def admits(self, side: Side) -> bool:
        if side.vertices & ~self.rest or size(side.neighbours & self.rest & ~self.owing) > self.spare():
            return False
        return self.price(side) <= self.spare()

    def place(self, side: Side) -> Before:
        assert not side.vertices & ~self.rest
        before, touched = Before(self.owing, self.torn, self.cost), side.neighbours & self.rest
        self.cost += self.price(side)
        for v in members(touched):
            self.owed_before.append(self.owed[v])
            self.owed[v] = max(self.owed[v], self.G.edges(v, side.vertices) if has(side.close, v) else 1)
        self.children.append(side)
        self.torn |= self.owing & touched
        self.owing |= touched
        self.rest &= ~side.vertices
        self.placed |= side.vertices
        return before

    def take_back(self, before: Before) -> None:
        """The last child."""
        side = self.children.pop()
        self.rest |= side.vertices
        self.placed &= ~side.vertices
        self.owing, self.torn, self.cost = before.owing, before.torn, before.cost
        start = len(self.owed_before) - size(side.neighbours & self.rest)
        for i, v in enumerate(members(side.neighbours & self.rest)):
            self.owed[v] = self.owed_before[start + i]
        del self.owed_before[start:]
