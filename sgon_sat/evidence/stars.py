"""Establishing that no star of small pieces has a count of at most k. See encodings/stars.md for the lemmas.

The evidence holds no list of cases. This searches them all again, helped only by automorphisms and by bounds
on the spectrum, both of which are checked. Sets of vertices are integers, in which bit v stands for v.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, zip_longest
from typing import NamedTuple

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.certificate import required
from sgon_sat.evidence.scramble import vertices
from sgon_sat.evidence.spectrum import UNIT, lies_between
from sgon_sat.evidence.version1.reduction import reduced

Permutation = list[int]
Layers = tuple[int, ...]  # a number for each vertex, as the sets on which it is above 0, above 1, and so on


def check_stars(data: object, graph: Multigraph, value: int) -> str:
    """Says what was checked, if that shows sgon ≥ `value`. `data` may be anything. Raises `CheckError`."""
    small, k = reduced(graph), value - 1
    spectrum = required(data, "lower_bound.spectrum", list)
    if len(spectrum) != 2 or not all(type(x) is int and 0 <= x <= UNIT * (graph.n + 1) for x in spectrum):
        raise CheckError("malformed", f"lower_bound.spectrum must be two numbers from 0 to {UNIT}(n + 1)")
    automorphisms = required(data, "lower_bound.automorphisms", list)
    for g in automorphisms:
        if type(g) is not list or not all(type(v) is int for v in g) or sorted(g) != list(range(small.n)):
            raise CheckError("malformed", f"an automorphism must list the numbers 0 to {small.n - 1}")
        if not all(g[u] in small.neighbours[g[v]] for u, v in small.bundles):
            raise CheckError("false automorphism", "it takes two neighbours to vertices that are not")
    if not lies_between(small, *spectrum):
        raise CheckError("false spectrum", "the Laplacian's eigenvalues were not found to lie within it")
    room = rooms(small, k, *spectrum)
    if StarChecker(small, k, room).has_star(automorphisms):
        raise CheckError("bound too high", f"there is a star whose count is at most {k}")
    return (
        f"in the reduced graph, no cut of at most {k} edges has more than {len(room)} of the vertices on "
        f"each side, and an exhaustive search finds no star with pieces that small whose count is at most {k}"
    )


def rooms(graph: Multigraph, k: int, low: int, high: int) -> list[int]:
    """The spectrum lemma, given that the spectrum `lies_between` these bounds.

    No small side of a bond of at most k edges has more vertices than the list has entries. Entry s − 1 is
    the most vertices in a set whose components have at most s.
    """
    n, degrees = graph.n, sorted(map(len, graph.neighbours))
    sums = enumerate(accumulate(degrees[: n // 2]), 1)
    sizes = [s for s, total in sums if total - s * (s - 1) <= k and low * s * (n - s) <= UNIT * k * n]
    return [min(n, n * (high - UNIT * (degrees[0] - most)) // high) for most in range(max(sizes, default=1))]


class _Node(NamedTuple):
    """The stars that have the pieces placed so far, and no later piece of more than `size` vertices."""

    size: int
    rest: int  # in no finished piece
    allowed: int  # may yet be in a piece
    eligible: int  # may yet be in a piece of this size; while one is grown, in a later one
    owes: Layers = (0,)  # the most edges into one finished piece
    between: int = 0  # the edges between different pieces
    piece: int = 0  # being grown
    joinable: int = 0  # may yet join it
    meets: Layers = (0,)  # the edges into it


class StarChecker:
    """It sees only which vertices are adjacent: loops and parallel edges would raise every count."""

    def __init__(self, graph: Multigraph, k: int, room: Sequence[int]) -> None:
        self._number = number = {v: i for i, v in enumerate(sparsest_first(graph))}
        self._adjacent = [sum(1 << number[u] for u in graph.neighbours[v]) for v in number]
        self._all, self._k, self._room = (1 << graph.n) - 1, k, room

    def has_star(self, automorphisms: Sequence[Permutation]) -> bool:
        """The symmetry lemma: each node comes with automorphisms, and those that fix `newest` keep it."""
        group = [[self._number[g[v]] for v in self._number] for g in automorphisms]
        root = _Node(len(self._room), self._all, self._all, self._all)
        stack: list[tuple[_Node, list[Permutation], int | None]] = [(root, group, None)]
        while stack:
            node, group, newest = stack.pop()
            if (needed := self._needed(node)) is None:
                continue
            group = group if newest is None else _fixing(group, newest)
            if node.size > 1:
                stack += ((child, group, v) for child, v in self._children(node, group))
            elif self._has_independent(node.eligible, needed, group):
                return True
        return False

    def _children(self, node: _Node, group: list[Permutation]) -> Iterator[tuple[_Node, int | None]]:
        """Each with the vertex that it adds."""
        if node.piece:
            for layer in reversed(node.meets):
                while choices := layer & node.joinable:
                    yield from self._with(node, v := next(vertices(choices)))
                    node = node._replace(joinable=node.joinable & ~_orbit(group, v))
                if layer != node.meets[0] and self._needed(node) is None:
                    return
            return
        eligible = node.allowed if node.size > 3 else node.allowed & ~node.owes[0]  # the tree lemma
        yield node._replace(size=node.size - 1, eligible=eligible), None
        while node.eligible:
            yield from self._with(node._replace(joinable=node.eligible), v := next(vertices(node.eligible)))
            node = node._replace(eligible=node.eligible & ~_orbit(group, v))

    def _with(self, node: _Node, v: int) -> Iterator[tuple[_Node, int]]:
        around, piece = self._adjacent[v], node.piece | 1 << v
        pairs = zip((*node.meets, 0), (self._all, *node.meets), strict=True)
        meets = tuple(filter(None, (layer | below & around for layer, below in pairs)))
        between = node.between + (around & ~node.rest).bit_count()
        node = _Node(*node[:5], between, piece, node.joinable & ~piece, meets)
        if piece.bit_count() < node.size:
            yield node, v
        elif self._needed(node) is not None:
            is_tree = _weight(meets, piece) == 2 * (node.size - 1)
            if not (is_tree and piece & node.owes[0]):  # the tree lemma, here and in `allowed`
                allowed = node.allowed & ~(piece | meets[0] if is_tree else piece)
                owes = tuple(old | new for old, new in zip_longest(node.owes, meets, fillvalue=0))
                yield _Node(node.size, node.rest & ~piece, allowed, node.eligible & allowed, owes, between), v

    def _needed(self, node: _Node) -> int | None:
        """The owing lemma: how many free vertices must be in pieces. None if a lemma rules the node out."""
        missing = node.size - node.piece.bit_count() if node.piece else 0
        rest, cost = node.rest & ~node.piece, node.between
        for old, new in zip_longest(node.owes, node.meets, fillvalue=0):
            cost += ((old | new) & rest).bit_count() - min(missing, (new & ~old & node.joinable).bit_count())
        free = rest & ~node.owes[0] & ~node.meets[0]
        needed = cost + free.bit_count() - self._k
        if needed > free.bit_count() or needed + node.piece.bit_count() > self._room[node.size - 1]:
            return None
        if missing and not self._may_be_narrow(node, missing):
            return None
        return needed if needed <= 0 or self._may_be_sparse(free, needed, node.size - 1) else None

    def _may_be_narrow(self, node: _Node, missing: int) -> bool:
        """The width lemma."""
        arounds = map(self._adjacent.__getitem__, vertices(node.joinable))
        changes = sorted(around.bit_count() - 2 * (around & node.piece).bit_count() for around in arounds)
        width = _weight(node.meets, ~node.piece) + sum(changes[:missing]) - missing * (missing - 1)
        return len(changes) >= missing and width <= self._k

    def _may_be_sparse(self, free: int, needed: int, most: int) -> bool:
        """The degree lemma."""
        degrees = sorted((self._adjacent[v] & free).bit_count() for v in vertices(free))
        return sum(max(d - most, 0) for d in degrees[:needed]) <= sum(
            min(d, needed) for d in degrees[needed:]
        )

    def _has_independent(self, eligible: int, needed: int, group: list[Permutation]) -> bool:
        adjacent = self._adjacent
        stack: list[tuple[int, int, list[Permutation], int | None]] = [(eligible, needed, group, None)]
        while stack:
            eligible, needed, group, newest = stack.pop()
            if needed <= 0:
                return True
            choices = eligible  # the clique lemma: those that needed − 1 cliques do not cover
            for _ in range(needed - 1):
                if not (common := choices):
                    break
                while common:
                    bit = common & -common
                    choices ^= bit
                    common &= adjacent[bit.bit_length() - 1]
            if choices and group and newest is not None:
                group = _fixing(group, newest)
            while choices := choices & eligible:
                v = (choices & -choices).bit_length() - 1
                stack.append((eligible & ~adjacent[v] & ~(1 << v), needed - 1, group, v))
                eligible &= ~_orbit(group, v)
        return False


def sparsest_first(graph: Multigraph) -> list[int]:
    """An order in which the search is quick: again and again, a vertex of the largest degree goes last."""
    degree, order = dict(enumerate(map(len, graph.neighbours))), []
    while degree:
        order.append(v := max(degree, key=degree.__getitem__))
        del degree[v]
        for u in graph.neighbours[v].keys() & degree.keys():
            degree[u] -= 1
    return order[::-1]


def _weight(layers: Layers, subset: int) -> int:
    return sum((layer & subset).bit_count() for layer in layers)


def _orbit(group: list[Permutation], v: int) -> int:
    found, queue = 1 << v, [v]
    for u in queue:
        for g in group:
            if not found >> g[u] & 1:
                found |= 1 << g[u]
                queue.append(g[u])
    return found


def _fixing(group: list[Permutation], v: int) -> list[Permutation]:
    """Some products of these permutations that fix v. They are likely to generate all that do."""
    if all(g[v] == v for g in group):
        return group
    mixed = (group * 8)[: max(8, len(group))]
    for step in range(4 * len(mixed)):  # multiplying one generator by another keeps the group
        i = step % len(mixed)
        then = mixed[(i + 1 + step * step % 101 % (len(mixed) - 1)) % len(mixed)]
        mixed[i] = [then[u] for u in mixed[i]]
    toward: dict[int, Permutation] = {v: []}  # a generator that takes each vertex a step nearer to v
    queue = [v]
    for u in queue:
        for g in mixed:
            if (w := g.index(u)) not in toward:
                toward[w] = g
                queue.append(w)
    found = []
    for g in mixed:
        while step_back := toward[g[v]]:
            g = [step_back[u] for u in g]
        if g != sorted(g):
            found.append(g)
    return found
