"""The least excess of a side: the part of the degree that arises inside it, given the indices on its bond.

It is computed on demand, and remembered.
"""

from collections.abc import Hashable
from typing import NamedTuple

from sgon_sat.invariants.sgon.centre.node import Node, Side
from sgon_sat.kernel.graph import Graph
from sgon_sat.kernel.native import Set, Vector, as_int, first, frozen, i32, members, only

MOST_KNOWN = 100_000
UNBOUNDED = 2**62


class Raise(NamedTuple):
    """The indices of the edges uv are this far above their least."""

    u: int
    v: int
    amount: int


class Solution(NamedTuple):
    """How one node keeps within its limit."""

    children: Vector[i32]  # by their places in `entries`
    raises: Vector[Raise]


class Entry(NamedTuple):
    """What is known of the excess of one side, under one choice of indices on its bond."""

    vertices: Set
    at_least: int
    at_most: int
    solution: Solution  # achieves `at_most`


class Choice(NamedTuple):
    m: Vector[i32]  # the index of each vertex of the bag
    more: Vector[i32]  # for each vertex of a child: its indices toward the root, beyond the least
    solution: Solution


def no_solution() -> Solution:
    return Solution(Vector[i32](), Vector[Raise]())


class Excess:
    G: Graph
    entries: Vector[Entry]
    known: dict[Hashable, int]  # the place of each entry, by its side and the indices on its bond

    def __init__(self, G: Graph) -> None:
        self.G, self.entries, self.known = G, Vector[Entry](), {}

    def split_side(self, node: Node, solution: Solution) -> bool:
        """Whether some split of this side keeps within its limit. The look-ahead answers that."""
        raise NotImplementedError

    def forget_if_full(self) -> None:
        """Keeps the memory of a long case within bounds. No solution may be in use."""
        if len(self.entries) > MOST_KNOWN:
            self.entries.clear()
            self.known.clear()

    def fits(self, node: Node, is_finished: bool, solution: Solution) -> bool:
        """Whether indices exist under which the fibre and the children's excess are within the limit.

        If the node is finished, the rest is the bag. If not, more children may come: only "no" is certain.
        """
        solution.raises.clear()
        choice = Choice(node.owed.copy(), Vector[i32]([0] * self.G.n), solution)
        spare = node.spare()
        if is_finished:
            spare -= node.bag_price(node.rest)
            for v in members(node.rest):
                choice.m[v] = max(choice.m[v], self.G.least_index[v])
        return spare >= 0 and self._settle(node, choice, spare, 0)

    def _settle(self, node: Node, choice: Choice, spare: int, start: int) -> bool:
        """Spends `spare` on the children's excess, or on raising an index that serves two children."""
        raised, total, needy = len(choice.solution.raises), 0, Vector[Side]()
        choice.solution.children.clear()
        for child in node.children:
            excess = 0
            while excess <= spare and not self._share_all(
                node, choice, child, child.neighbours & node.rest, excess
            ):
                excess += 1
            if excess > spare:  # a raise lowers this child's excess by no more than it costs
                del choice.solution.raises[raised:]
                return False
            if excess:
                needy.append(child)
            total += excess
        if total <= spare:
            return True
        del choice.solution.raises[raised:]
        return self._raise_one(node, choice, needy, spare, start)

    def _raise_one(self, node: Node, choice: Choice, needy: Vector[Side], spare: int, start: int) -> bool:
        """Raises are numbered, the vertices before the bundles, and are made in order from `start`."""
        once = twice = in_needy = Set()
        for side in needy:
            twice |= once & side.neighbours
            once |= side.neighbours
            in_needy |= side.vertices
        for v in members(twice & node.rest):
            if v >= start and self._settle_with(node, choice, choice.m, only(v), spare, v):
                return True
        for side in needy:
            for u in members(side.neighbours & in_needy):
                for v in members(self.G.adjacent[u] & side.vertices):
                    number = (u + 1) * self.G.n + v
                    is_next = u < v and number >= start
                    if is_next and self._settle_with(
                        node, choice, choice.more, only(u) | only(v), spare, number
                    ):
                        choice.solution.raises.append(Raise(u, v, 1))
                        return True
        return False

    def _settle_with(
        self, node: Node, choice: Choice, index: Vector[i32], at: Set, spare: int, number: int
    ) -> bool:
        """With this index 1 higher at these vertices."""
        for v in members(at):
            index[v] += 1
        is_found = self._settle(node, choice, spare - 1, number)
        for v in members(at):
            index[v] -= 1
        return is_found

    def _share_all(self, node: Node, choice: Choice, child: Side, givers: Set, budget: int) -> bool:
        """A vertex v of the bag sends m(v) toward each child at no cost.

        Tries each way to share what is over among its edges into the child, for an excess within the budget.
        """
        for v in members(givers):
            givers &= ~only(v)
            surplus = choice.m[v] - self.G.edges(v, child.vertices)
            if surplus:
                takers = self.G.adjacent[v] & child.vertices
                return self._share(node, choice, child, givers, budget, v, takers, surplus)
        place = self._look_up(node, choice, child, budget)
        if self.entries[place].at_most > budget:
            return False
        choice.solution.children.append(place)
        return True

    def _share(
        self,
        node: Node,
        choice: Choice,
        child: Side,
        givers: Set,
        budget: int,
        v: int,
        takers: Set,
        surplus: int,
    ) -> bool:
        """The surplus of v, among the takers."""
        w = first(takers)
        takers &= ~only(w)
        for amount in reversed(range(0 if takers else surplus, surplus + 1)):
            choice.more[w] += amount
            if amount == surplus:
                is_found = self._share_all(node, choice, child, givers, budget)
            else:
                is_found = self._share(node, choice, child, givers, budget, v, takers, surplus - amount)
            choice.more[w] -= amount
            if is_found:
                choice.solution.raises.append(Raise(v, w, amount))
                return True
        return False

    def _look_up(self, parent: Node, choice: Choice, side: Side, budget: int) -> int:
        """The entry of a child under the chosen indices, made to tell if its excess is within the budget."""
        rim = self.G.near(side.neighbours) & side.vertices
        beside, up = (parent.rest | parent.placed) & ~side.vertices, Vector[i32]()
        for v in members(rim):
            up.append(parent.up[v] + self.G.edges(v, beside) + choice.more[v])
        place: int = self.known.setdefault((as_int(side.vertices), frozen(up)), len(self.entries))
        if place == len(self.entries):
            self.entries.append(Entry(side.vertices, 0, UNBOUNDED, no_solution()))
        if self.entries[place].at_least <= budget < self.entries[place].at_most:
            node, solution = Node(self.G, side.vertices, budget), no_solution()
            for i, v in enumerate(members(rim)):
                node.give(v, up[i])
                node.limit += up[i]
            if self.split_side(node, solution):
                self.entries[place] = self.entries[place]._replace(at_most=budget, solution=solution)
            else:
                self.entries[place] = self.entries[place]._replace(at_least=budget + 1)
        return place
