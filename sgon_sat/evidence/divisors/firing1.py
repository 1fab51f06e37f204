"""The proof "firing-1": a case analysis that leaves no divisor of degree k and rank r. Frozen.

It shares no code with the search, and rests on the leader lemma and the remedy lemma of docs/dgon.md. Of the
certificate it takes only automorphisms, which spare it cases.
"""

from collections.abc import Iterable, Iterator, Sequence

from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.evidence.version1.bonds import bonds

Chips = list[int]


def refute(graph: Multigraph, k: int, rank: int, automorphisms: Sequence[Sequence[int]]) -> int:
    """The number of leaders that were tried. Raises `CheckError` if there is such a divisor after all."""
    edges = [(u, v) for u, v in graph.edges if u != v]
    for image in automorphisms:
        is_permutation = sorted(image) == list(range(graph.n))
        if not is_permutation or _sorted((image[u], image[v]) for u, v in edges) != _sorted(edges):
            raise CheckError("not an automorphism", "a map of lower_bound.automorphisms changes the graph")
    if rank > 1:  # the chips for the further ranks must stay where they are
        automorphisms = [image for image in automorphisms if image[0] == 0]
    cases, everything, leaders = _Cases(graph, k, rank), frozenset(range(graph.n)), 0
    if graph.n <= cases.degree:
        cases.confine([1] * graph.n, frozenset())
    for side in bonds(graph, cases.degree):
        images = (frozenset(image[v] for v in side) for image in automorphisms)
        if all(sorted(side) <= sorted(everything - other if 0 in other else other) for other in images):
            leader = side if 2 * len(side) <= graph.n else everything - side
            cover = [0 if v in leader else sum(u in leader for u in cases.around[v]) for v in range(graph.n)]
            cases.confine(cover, leader)
            leaders += 1
    return leaders


class _Cases:
    def __init__(self, graph: Multigraph, k: int, rank: int) -> None:
        self.around = [[u for u, edges in ends.items() for _ in range(edges)] for ends in graph.neighbours]
        self.degree = k - rank + 1  # without the chips for the further ranks, which lie on vertex 0
        self._graph, self._k, self._rank = graph, k, rank
        self._seen: set[tuple[int, ...]] = set()

    def confine(self, cover: Chips, leader: frozenset[int]) -> None:
        """The leader lemma: no fire that spares the leader burns more vertices than the leader has."""
        stack = [cover]
        while stack:
            chips = stack.pop()
            walled = [count + self._graph.m * (v in leader) for v, count in enumerate(chips)]
            safe = set(leader)
            for q in self._farthest_first(chips):
                if not chips[q] and q not in safe:
                    if len(burnt := self._burn(walled, q)[0]) > len(leader):
                        remedies = self._remedies(walled, q, self.degree - sum(chips), len(leader))
                        stack += (_plus(chips, remedy) for remedy in remedies)
                        break
                    safe.update(burnt)
            else:
                self._complete(_plus(chips, [0] * (self._rank - 1)))

    def _complete(self, start: Chips) -> None:
        """The remedy lemma: where a debt cannot be paid, more chips must stop the fire."""
        stack = [start]
        while stack:
            chips = stack.pop()
            if (free := self._k - sum(chips)) and not self._is_new(chips):
                continue
            if (stuck := self._obstacle(chips)) is None:
                raise CheckError("bound too high", f"a divisor of degree {sum(chips)} has rank {self._rank}")
            left, paid, q = stuck
            stack += (_plus(left, paid + remedy) for remedy in self._remedies(left, q, free, len(left)))

    def _remedies(self, chips: Chips, q: int, free: int, most_burnt: int) -> Iterator[list[int]]:
        """A chip on q, and each way to stop a fire from q in time. A vertex under threat burns or is held."""
        if not free:
            return
        yield [q]
        room = chips.copy()  # the chips of each vertex, less its burning edges
        room[q] = -1
        stack: list[tuple[Chips, list[int], list[int], int]] = [(room, [q], [], 0)]
        while stack:
            room, threatened, added, burnt = stack.pop()
            while threatened and len(added) <= free and burnt <= most_burnt:
                v = threatened.pop(0)
                if v != q and len(added) - room[v] <= free:
                    held = room.copy()
                    held[v] = 0
                    stack.append((held, threatened.copy(), added + [v] * -room[v], burnt))
                burnt += 1
                for u in self.around[v]:
                    if u in added:
                        added.append(u)
                    else:
                        room[u] -= 1
                        if room[u] == -1:
                            threatened.append(u)
            if 0 < len(added) <= free and burnt <= most_burnt:
                yield added

    def _obstacle(self, start: Chips) -> tuple[Chips, list[int], int] | None:
        """What is left once some debts are paid, those debts, and a vertex that it cannot reach."""
        stack: list[tuple[Chips, list[int]]] = [(start, [])]
        while stack:
            chips, paid = stack.pop()
            for q in self._farthest_first(chips):
                chips = self._toward(chips, q, until=1)
                if not chips[q]:
                    return chips, paid, q
                if len(paid) + 1 < self._rank and q >= max(paid, default=0):
                    stack.append(([count - (v == q) for v, count in enumerate(chips)], [*paid, q]))
        return None

    def _is_new(self, chips: Chips) -> bool:
        """Equivalent divisors have the same cases. Each class has one that is reduced at vertex 0."""
        known = len(self._seen)
        self._seen.add(tuple(self._toward(chips, 0, until=self._k + 1)))
        return len(self._seen) > known

    def _toward(self, chips: Chips, q: int, until: int) -> Chips:
        """Fires what a fire from q leaves standing, until q has so many chips or all burns."""
        while chips[q] < until:
            burnt, room = self._burn(chips, q)
            if len(burnt) == len(chips):
                break
            room[q] += chips[q] + 1
            for v in burnt:  # it gains a chip for each edge that does not burn
                room[v] += len(self.around[v])
            chips = room
        return chips

    def _burn(self, chips: Chips, q: int) -> tuple[list[int], Chips]:
        """Dhar's algorithm: the burnt vertices, and the chips of each vertex less its burning edges."""
        burnt, room, around = [q], chips.copy(), self.around
        room[q] = -1
        for v in burnt:
            for u in around[v]:
                room[u] -= 1
                if room[u] == -1:
                    burnt.append(u)
        return burnt, room

    def _farthest_first(self, chips: Chips) -> list[int]:
        """Every vertex. Any order would be right, and this one meets an obstacle early."""
        order = [v for v, count in enumerate(chips) if count] or [0]
        seen = set(order)
        for v in order:
            for u in self.around[v]:
                if u not in seen:
                    seen.add(u)
                    order.append(u)
        return order[::-1]


def _sorted(edges: Iterable[Edge]) -> list[list[int]]:
    return sorted(map(sorted, edges))


def _plus(chips: Chips, vertices: list[int]) -> Chips:
    more = chips.copy()
    for v in vertices:
        more[v] += 1
    return more
