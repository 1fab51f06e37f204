"""The search that the evidence "stars" rests on. Frozen. See encodings/stars.md for the lemmas."""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.evidence.graph import Graph, Group, Permutation, as_group, orbit
from sgon_sat.kernel.native import Set, Vector, exported, first, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

RULED_OUT = 2**40  # more vertices than can be needed


class _Stars(NamedTuple):
    """Those that have the pieces placed so far, and no later piece of more than `largest` vertices.

    A number for each vertex is held in layers: the sets on which it is above 0, above 1, and so on.
    """

    largest: int
    rest: Set  # in no finished piece
    allowed: Set  # may yet be in a piece
    eligible: Set  # may yet be in a piece of that size; while one is grown, in a later one
    owes: Vector[Set]  # the most edges into one finished piece
    between: int  # the edges between different pieces
    piece: Set  # being grown
    joinable: Set  # may yet join it
    meets: Vector[Set]  # the edges into it
    group: Group  # the symmetry lemma: those of its members that fix `newest` keep all this
    newest: int  # a vertex, or −1


class _Independent(NamedTuple):
    eligible: Set
    needed: int
    group: Group
    newest: int


@exported
def finds_star(graph: "Multigraph", k: int, room: list[int], automorphisms: list[list[int]]) -> bool:
    """It sees only which vertices are adjacent: loops and parallel edges would raise every count."""
    return _StarCases(Graph(graph), k, Vector[int](room)).has_star(as_group(automorphisms))


class _StarCases:
    G: Graph
    k: int
    room: Vector[int]
    stack: Vector[_Stars]
    numbers: Vector[int]  # scratch

    def __init__(self, G: Graph, k: int, room: Vector[int]) -> None:
        self.G, self.k, self.room, self.stack, self.numbers = G, k, room, Vector[_Stars](), Vector[int]()

    def has_star(self, group: Group) -> bool:
        V, zero = self.G.everything, Vector[Set]()
        self.stack.append(_Stars(len(self.room), V, V, V, zero, 0, Set(), Set(), zero, group, -1))
        while self.stack:
            self.G.tick()
            stars = self.stack.pop()
            if (needed := self._needed(stars)) == RULED_OUT:
                continue
            stars = stars._replace(group=_fixing(stars.group, stars.newest))
            if stars.piece:
                self._grow(stars)
            elif stars.largest > 1:
                self._begin(stars)
            elif self._has_independent(_Independent(stars.eligible, needed, stars.group, -1)):
                return True
        return False

    def _begin(self, stars: _Stars) -> None:
        """There is no further piece of the largest size, or it has a first vertex."""
        eligible = stars.allowed & ~_layer(stars.owes, 0)  # the tree lemma
        eligible = stars.allowed if stars.largest > 3 else eligible
        self.stack.append(stars._replace(largest=stars.largest - 1, eligible=eligible, newest=-1))
        while stars.eligible:
            v = first(stars.eligible)
            self._add(stars._replace(joinable=stars.eligible), v)
            stars = stars._replace(eligible=stars.eligible & ~orbit(stars.group, v))

    def _grow(self, stars: _Stars) -> None:
        """Some neighbour joins the piece. Those with most edges into it are tried first."""
        for i in reversed(range(len(stars.meets))):
            while stars.meets[i] & stars.joinable:
                v = first(stars.meets[i] & stars.joinable)
                self._add(stars, v)
                stars = stars._replace(joinable=stars.joinable & ~orbit(stars.group, v))
            if stars.meets[i] != stars.meets[0] and self._needed(stars) == RULED_OUT:
                return

    def _add(self, stars: _Stars, v: int) -> None:
        around, piece, meets, lower = (
            self.G.adjacent[v],
            stars.piece | only(v),
            Vector[Set](),
            self.G.everything,
        )
        for i in range(len(stars.meets) + 1):
            layer = _layer(stars.meets, i) | lower & around
            if layer:
                meets.append(layer)
            lower = _layer(stars.meets, i)
        between, joinable = stars.between + size(around & ~stars.rest), stars.joinable & ~piece
        stars = stars._replace(between=between, piece=piece, joinable=joinable, meets=meets, newest=v)
        if size(piece) < stars.largest:
            self.stack.append(stars)
        elif self._needed(stars) != RULED_OUT:
            self._finish(stars)

    def _finish(self, stars: _Stars) -> None:
        piece, meets, owes = stars.piece, stars.meets, Vector[Set]()
        is_tree = _weight(meets, piece) == 2 * (stars.largest - 1)
        if is_tree and piece & _layer(stars.owes, 0):  # the tree lemma, here and in `allowed`
            return
        allowed = stars.allowed & ~(piece | meets[0] if is_tree else piece)
        for i in range(max(len(stars.owes), len(meets))):
            owes.append(_layer(stars.owes, i) | _layer(meets, i))
        stars = stars._replace(rest=stars.rest & ~piece, allowed=allowed, eligible=stars.eligible & allowed)
        self.stack.append(stars._replace(owes=owes, piece=Set(), joinable=Set(), meets=Vector[Set]()))

    def _needed(self, stars: _Stars) -> int:
        """The owing lemma: how many free vertices must be in pieces, unless a lemma rules these stars out."""
        missing = stars.largest - size(stars.piece) if stars.piece else 0
        rest, cost = stars.rest & ~stars.piece, stars.between
        for i in range(max(len(stars.owes), len(stars.meets))):
            old, new = _layer(stars.owes, i), _layer(stars.meets, i)
            cost += size((old | new) & rest) - min(missing, size(new & ~old & stars.joinable))
        free = rest & ~_layer(stars.owes, 0) & ~_layer(stars.meets, 0)
        needed = cost + size(free) - self.k
        if needed > size(free) or needed + size(stars.piece) > self.room[stars.largest - 1]:
            return RULED_OUT
        if missing and not self._may_be_narrow(stars, missing):
            return RULED_OUT
        return needed if needed <= 0 or self._may_be_sparse(free, needed, stars.largest - 1) else RULED_OUT

    def _may_be_narrow(self, stars: _Stars, missing: int) -> bool:
        """The width lemma."""
        changes, width = self.numbers, _weight(stars.meets, ~stars.piece) - missing * (missing - 1)
        changes.clear()
        for v in members(stars.joinable):
            changes.append(size(self.G.adjacent[v]) - 2 * size(self.G.adjacent[v] & stars.piece))
        changes.sort()
        for i in range(min(missing, len(changes))):
            width += changes[i]
        return len(changes) >= missing and width <= self.k

    def _may_be_sparse(self, free: Set, needed: int, most: int) -> bool:
        """The degree lemma."""
        degrees, balance = self.numbers, 0
        degrees.clear()
        for v in members(free):
            degrees.append(size(self.G.adjacent[v] & free))
        degrees.sort()
        for i, d in enumerate(degrees):
            balance += max(d - most, 0) if i < needed else -min(d, needed)
        return balance <= 0

    def _has_independent(self, whole: _Independent) -> bool:
        stack = Vector[_Independent]([whole])
        while stack:
            self.G.tick()
            case = stack.pop()
            if case.needed <= 0:
                return True
            eligible = choices = case.eligible  # the clique lemma: those that needed − 1 cliques do not cover
            for _ in range(case.needed - 1):
                common = choices
                while common:
                    v = first(common)
                    choices, common = choices & ~only(v), common & self.G.adjacent[v]
            group = _fixing(case.group, case.newest) if choices else case.group
            while choices & eligible:
                v = first(choices & eligible)
                stack.append(
                    _Independent(eligible & ~self.G.adjacent[v] & ~only(v), case.needed - 1, group, v)
                )
                eligible &= ~orbit(group, v)
        return False


def _layer(layers: Vector[Set], i: int) -> Set:
    if i < len(layers):
        return layers[i]
    return Set()


def _weight(layers: Vector[Set], subset: Set) -> int:
    weight = 0
    for layer in layers:
        weight += size(layer & subset)
    return weight


def _fixing(group: Group, v: int) -> Group:
    """Some products of these permutations that fix v. They are likely to generate all that do."""
    if v < 0 or orbit(group, v) == only(v):
        return group
    mixed, found, count = Group(), Group(), max(8, len(group))
    for i in range(count):
        mixed.append(group[i % len(group)])
    for step in range(4 * count):  # multiplying one generator by another keeps the group
        i = step % count
        mixed[i] = _product(mixed[i], mixed[(i + 1 + step * step % 101 % (count - 1)) % count])
    toward = Vector[int]([-1] * len(group[0]))  # a generator that takes each vertex a step nearer to v
    queue, identity = Vector[int]([v]), group[0].copy()
    identity.sort()
    for u in queue:
        for i in range(count):
            w = u
            while mixed[i][w] != u:
                w = mixed[i][w]
            if w != v and toward[w] < 0:
                toward[w] = i
                queue.append(w)
    for g in mixed:
        while g[v] != v:
            g = _product(g, mixed[toward[g[v]]])
        if g != identity:
            found.append(g)
    return found


def _product(g: Permutation, then: Permutation) -> Permutation:
    product = g.copy()
    for v in range(len(g)):
        product[v] = then[g[v]]
    return product
