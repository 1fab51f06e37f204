"""Lower bounds on the count of a star that is partly placed. The lemmas are those of encodings/stars.md."""

from typing import NamedTuple

from sgon_sat.kernel.native import Mask, Set, Vector, as_set, first, i32, members, only, size

Layers = Vector[Set]  # a number for each vertex, as the sets on which it is above 0, above 1, and so on


class Placed(NamedTuple):
    """The finished pieces."""

    pieces: Vector[Set]
    rest: Set  # in none of them
    allowed: Set  # may yet be in a piece
    owes: Layers  # the most edges into one of them
    between: int  # the edges between different ones


class Piece(NamedTuple):
    """The next one. No later piece is larger."""

    size: int  # that it will have
    inside: Set  # what it has so far or, if the size is 1, all the single pieces
    joinable: Set  # may yet join it
    meets: Layers  # the edges into it


class Counting:
    """For a simple graph, and stars whose count is at most k."""

    adjacent: Vector[Set]
    degree: Vector[i32]
    largest_degree: int
    k: int
    room: Vector[i32]  # a set whose components have at most s vertices has at most room[s − 1] in all
    scratch: Vector[i32]

    def __init__(self, adjacent: list[Mask], k: int, room: list[int]) -> None:
        self.adjacent, self.degree, self.k, self.room = Vector[Set](), Vector[i32](), k, Vector[i32](room)
        for around in adjacent:
            self.adjacent.append(as_set(around))
            self.degree.append(size(self.adjacent[-1]))
        self.largest_degree, self.scratch = (
            max(list(self.degree)),
            Vector[i32]([0] * (len(adjacent) + len(room))),
        )

    def may_fit(self, placed: Placed, piece: Piece) -> bool:
        """The owing lemma says how many of the free vertices are needed in pieces."""
        missing = piece.size - size(piece.inside) if piece.inside else 0
        rest, cost = placed.rest & ~piece.inside, placed.between + self.edges_between(placed, piece.inside)
        for layer in range(len(self.room)):
            owing = (placed.owes[layer] | piece.meets[layer]) & rest
            if not owing:
                break
            cost += size(owing) - min(missing, size(owing & ~placed.owes[layer] & piece.joinable))
        free = rest & ~placed.owes[0] & ~piece.meets[0]
        needed = cost + size(free) - self.k
        if needed > size(free) or needed + size(piece.inside) > self.room[piece.size - 1]:
            return False
        if missing and not self._may_be_narrow(piece, missing):
            return False
        return self._may_be_sparse(free, needed, piece.size - 1)

    def _may_be_narrow(self, piece: Piece, missing: int) -> bool:
        """The width lemma: can at most k edges leave the piece, when so many more vertices have joined it?"""
        if size(piece.joinable) < missing:
            return False
        if piece.size * self.largest_degree <= self.k:
            return True
        least = self.scratch  # of the changes, in increasing order
        for i in range(missing):
            least[i] = self.largest_degree
        for v in members(piece.joinable):
            change = self.degree[v] - 2 * size(self.adjacent[v] & piece.inside)
            for i in range(missing if change < least[missing - 1] else 0):
                least[i], change = min(least[i], change), max(least[i], change)
        width = weight(piece.meets, ~piece.inside) - missing * (missing - 1)
        for i in range(missing):
            width += least[i]
        return width <= self.k

    def _may_be_sparse(self, free: Set, needed: int, most: int) -> bool:
        """The degree lemma: can `needed` of these vertices each have at most `most` neighbours among them?"""
        if needed <= most + 1:
            return True
        with_degree, left = self.scratch, size(free)
        for d in range(min(self.largest_degree + 1, left)):
            with_degree[d] = 0
        for v in members(free):
            with_degree[size(self.adjacent[v] & free)] += 1
        d, sent, received, to_take = 0, 0, 0, needed
        while left:
            taken = min(to_take, with_degree[d])
            sent += taken * max(d - most, 0)
            received += (with_degree[d] - taken) * min(d, needed)
            d, left, to_take = d + 1, left - with_degree[d], to_take - taken
        return sent <= received

    def beyond_cliques(self, left: Set, cliques: int) -> Set:
        """The clique lemma: an independent set of more than so many of these has one of those returned."""
        while cliques > 0 and left:
            common, cliques = left, cliques - 1
            while common:
                v = first(common)
                left &= ~only(v)
                common &= self.adjacent[v]
        return left

    def singles_needed(self, placed: Placed) -> int:
        cost = placed.between + weight(placed.owes, placed.rest)
        return cost + size(placed.rest & ~placed.owes[0]) - self.k

    def edges_between(self, placed: Placed, inside: Set) -> int:
        edges = 0
        for v in members(inside & placed.owes[0]):
            edges += size(self.adjacent[v] & ~placed.rest)
        return edges


def weight(layers: Layers, vertices: Set) -> int:
    total = 0
    for layer in layers:
        total += size(layer & vertices)
    return total
