"""Is there a star of count at most k whose pieces are small? The lemmas are those of encodings/stars.md.

Pieces are placed largest first, and each is grown a vertex at a time.
"""

from typing import NamedTuple

from sgon_sat.invariants.sgon.stars.counting import Counting, Layers, Piece, Placed, weight
from sgon_sat.invariants.sgon.stars.stabilisers import fixing, randomised
from sgon_sat.kernel.groups import Group, as_group, orbit_of
from sgon_sat.kernel.native import Mask, Set, Vector, as_int, below, exported, first, members, only, size

CAPACITIES = (64, 128, 256, 512, 1024)

QUICK_TO_FINISH = 64  # candidates for an independent set


class Node(NamedTuple):
    placed: Placed
    piece: Piece
    eligible: Set  # may yet be in a piece of that size
    group: Group  # its elements that fix `newest` keep all of the above
    newest: int  # or −1


class StarSearch:
    counting: Counting
    no_edges: Layers
    waiting: Vector[Vector[Node]]  # in each case
    children: Vector[Node]
    singles: Set  # that complete the star which was found
    steps: int  # that are left

    @exported
    def __init__(
        self, adjacent: list[Mask], k: int, room: list[int], automorphisms: list[list[int]], wanted_cases: int
    ) -> None:
        """No piece is larger than `room` is long."""
        self.counting, self.no_edges = Counting(adjacent, k, room), Layers([Set()] * len(room))
        group, every = as_group(automorphisms), below(len(adjacent))
        nothing = Placed(Vector[Set](), every, every, self.no_edges, 0)
        root = Node(nothing, Piece(len(room), Set(), Set(), self.no_edges), every, randomised(group), -1)
        # Breadth first, until there are enough cases or one of them is a star.
        queue, front, self.children = Vector[Node]([root]), 0, Vector[Node]()
        while 0 < len(queue) - front < wanted_cases and not self._is_star(queue[front]):
            queue.extend(self._branch(queue[front]))
            front += 1
        self.waiting = Vector[Vector[Node]]()
        for i in range(front, len(queue)):
            self.waiting.append(Vector[Node]([queue[i]]))

    @property
    def cases(self) -> int:
        return len(self.waiting)

    @exported
    def advance(self, case: int, steps: int) -> tuple[bool, list[Mask] | None]:
        """Whether the case is done after about so many steps, and the pieces of its star if it has one."""
        assert 0 <= case < len(self.waiting)
        waiting, self.steps, self.singles = self.waiting[case], steps, Set()
        while waiting and self.steps > 0:
            node = waiting.pop()
            self.steps -= 200 if node.group else 20
            is_quick = node.piece.size == 1 and not node.group and size(node.eligible) <= QUICK_TO_FINISH
            if not is_quick and not self._is_star(node):
                children = self._branch(node)
                while children:
                    waiting.append(children.pop())
            elif self._has_independent(node.eligible, self._singles_needed(node)):
                waiting.append(node)  # so that the case never looks empty
                singles = [as_int(only(v)) for v in members(node.piece.inside | self.singles)]
                return True, singles + [as_int(piece) for piece in node.placed.pieces]
        return not waiting, None

    def _branch(self, node: Node) -> Vector[Node]:
        self.children.clear()
        if node.piece.size == 1:
            self._add_single(node)
        elif node.piece.inside:
            self._grow_piece(node)
        else:
            self._start_piece(node)
        return self.children

    def _start_piece(self, node: Node) -> None:
        """Either no further piece has this size, or there is a first vertex that is in one."""
        placed, smaller = node.placed, node.piece._replace(size=node.piece.size - 1)
        eligible = placed.allowed & ~placed.owes[0] if smaller.size <= 2 else placed.allowed  # the tree lemma
        if self.counting.may_fit(placed, smaller):
            self.children.append(Node(placed, smaller, eligible, node.group, node.newest))
        group, eligible = stabiliser(node), node.eligible
        while eligible:
            v = first(eligible)
            self._offer(placed, node.piece._replace(joinable=eligible), eligible, group, v)
            eligible &= ~orbit_of(group, v)

    def _grow_piece(self, node: Node) -> None:
        """A neighbour joins. Those with the most edges into the piece come first: barring them is dear."""
        group, piece = stabiliser(node), node.piece
        for layer in reversed(range(size(piece.inside))):
            before = piece.joinable
            while piece.meets[layer] & piece.joinable:
                v = first(piece.meets[layer] & piece.joinable)
                self._offer(node.placed, piece, node.eligible, group, v)
                piece = piece._replace(joinable=piece.joinable & ~orbit_of(group, v))
            if layer and piece.joinable != before and not self.counting.may_fit(node.placed, piece):
                return

    def _offer(self, placed: Placed, piece: Piece, eligible: Set, group: Group, v: int) -> None:
        """The child in which v has joined the piece, unless a lemma rules it out."""
        meets, around = piece.meets.copy(), self.counting.adjacent[v]
        meets[0] |= around
        for layer in range(size(piece.inside)):
            meets[layer + 1] |= piece.meets[layer] & around
        piece = Piece(piece.size, piece.inside | only(v), piece.joinable & ~only(v), meets)
        if not self.counting.may_fit(placed, piece):
            return
        if size(piece.inside) == piece.size:
            is_tree = weight(meets, piece.inside) == 2 * (piece.size - 1)
            if is_tree and piece.inside & placed.owes[0]:  # the tree lemma, here and in what is barred
                return
            placed = self._finished(placed, piece, piece.inside | meets[0] if is_tree else piece.inside)
            piece, eligible = Piece(piece.size, Set(), Set(), self.no_edges), eligible & placed.allowed
        self.children.append(Node(placed, piece, eligible, group, v))

    def _finished(self, placed: Placed, piece: Piece, barred: Set) -> Placed:
        pieces, owes = placed.pieces.copy(), placed.owes.copy()
        pieces.append(piece.inside)
        for layer in range(piece.size):
            owes[layer] |= piece.meets[layer]
        between = placed.between + self.counting.edges_between(placed, piece.inside)
        return Placed(pieces, placed.rest & ~piece.inside, placed.allowed & ~barred, owes, between)

    def _add_single(self, node: Node) -> None:
        eligible = node.eligible
        choices = self.counting.beyond_cliques(eligible, self._singles_needed(node) - 1)
        group = stabiliser(node) if choices else node.group
        while choices & eligible:
            v = first(choices & eligible)
            piece = node.piece._replace(inside=node.piece.inside | only(v))
            apart = eligible & ~self.counting.adjacent[v] & ~only(v)
            self.children.append(Node(node.placed, piece, apart, group, v))
            eligible &= ~orbit_of(group, v)

    def _has_independent(self, eligible: Set, needed: int) -> bool:
        """The same without symmetry, and so with much less to carry."""
        self.steps -= 1
        if needed <= 0:
            return True
        for v in members(self.counting.beyond_cliques(eligible, needed - 1)):
            eligible &= ~only(v)
            if self._has_independent(eligible & ~self.counting.adjacent[v], needed - 1):
                self.singles |= only(v)
                return True
        return False

    def _singles_needed(self, node: Node) -> int:
        return self.counting.singles_needed(node.placed) - size(node.piece.inside)

    def _is_star(self, node: Node) -> bool:
        return node.piece.size == 1 and self._singles_needed(node) <= 0


def stabiliser(node: Node) -> Group:
    return node.group if node.newest < 0 else fixing(node.group, node.newest)
