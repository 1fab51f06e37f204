"""A local search for a morphism of degree ⌈g/2⌉ + 1, where SAT has a few solutions to find among very many.

The graph is made cubic and of even genus. It is then cut into g/2 + 1 *sheets*, which are trees, and each is
laid with slope 1 on a cubic tree T. Two sheets meet over each leaf, where an edge of the graph folds. T has
as many edges as the graph, so the lengths determine its weights. While one is negative, that edge of T is
replaced by another, which is one pivot. Floating point only guides this: the weights are then found exactly.
"""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.core.tree import RootedTree
from sgon_sat.invariants.tgon.morphism import Layout, laid_out
from sgon_sat.search.engine import Witness

STARTS, STEPS = 200, 15  # the steps are for each edge
AT_RANDOM = 0.05  # the share of steps that replace any edge of T
ZERO = 1e-12

Over = dict[int, int]  # for one edge of T, the edge of the graph that each sheet has over it


class Leg(NamedTuple):
    """An edge to a vertex, whose two other edges become one once it is gone."""

    edge: int
    foot: int
    kept: int
    dropped: int
    beyond: int  # the far end of the dropped edge


def folded(graph: Multigraph, seed: int) -> Iterator[Witness | None]:
    """For a graph whose least degree is 3 or more. It finds nothing if there is a loop or a bridge."""
    rng, longest = Random(seed), max(graph.lengths or ())
    for _ in range(STARTS):
        edges, lengths = list(graph.edges), [float(length / longest) for length in graph.lengths or ()]
        if graph.betti_number % 2:
            edges.append((rng.randrange(1, graph.n), 0))
            lengths.append(sum(lengths))
        edges = _made_cubic(graph.n, edges, rng)
        if peeled := _peeled(edges, rng):
            sheets = Sheets(*peeled)
            for is_done in sheets.walk(lengths + [0.0] * (len(edges) - len(lengths)), rng):
                if is_done and isinstance(layout := laid_out(graph, *sheets.choice(graph, edges)), Layout):
                    yield Witness(graph.gonality_bound, "a local search among folded sheets", layout)
                    return
                yield None
        yield None


def _made_cubic(n: int, edges: list[Edge], rng: Random) -> list[Edge]:
    """Each vertex becomes a path of new edges, which come last."""
    ends = [list(edge) for edge in edges]
    stars: list[list[list[int]]] = [[] for _ in range(n)]
    for edge in ends:
        for v in edge:
            stars[v].append(edge)
    for v, star in enumerate(stars):  # the list grows
        if len(star) > 3:
            rng.shuffle(star)
            for edge in star[2:]:
                edge[edge.index(v)] = len(stars)
            ends.append([v, len(stars)])
            stars.append([*star[2:], ends[-1]])
    return [(u, v) for u, v in ends]


def _peeled(edges: list[Edge], rng: Random) -> tuple[dict[int, Edge], list[tuple[int, list[Leg]]]] | None:
    """Removes one vertex with its three legs at a time, down to three parallel edges."""
    left, removed = dict(enumerate(edges)), []
    while len(left) > 3:
        vertices = sorted({v for edge in left.values() for v in edge})
        rng.shuffle(vertices)
        if not (found := next(filter(None, (_without(x, left) for x in vertices[:8])), None)):
            return None
        left = found[0]
        removed.append(found[1:])
    return left, removed


def _without(x: int, edges: dict[int, Edge]) -> tuple[dict[int, Edge], int, list[Leg]] | None:
    """None if what is left would have a loop, or would not be connected."""
    left, legs = {e: edge for e, edge in edges.items() if x not in edge}, []
    for leg in edges.keys() - left.keys():
        foot = sum(edges[leg]) - x
        if len(others := [e for e, edge in left.items() if foot in edge]) != 2:
            return None
        kept, dropped = others
        left[kept] = a, b = sum(left.pop(dropped)) - foot, sum(left[kept]) - foot
        if a == b:
            return None
        legs.append(Leg(leg, foot, kept, dropped, a))
    number = {v: i for i, v in enumerate({v for edge in left.values() for v in edge})}
    rest = Multigraph.numbered(len(number), ((number[u], number[v]) for u, v in left.values()))
    return (left, x, legs) if rest.unreachable_vertex() is None else None


class Sheets:
    def __init__(self, theta: dict[int, Edge], removed: list[tuple[int, list[Leg]]]) -> None:
        """Two sheets for the three parallel edges, and one for each vertex put back (Cools and Draisma)."""
        self.star, self.ends = [[0, 1, 2], [0], [1], [2]], [[0, 1], [0, 2], [0, 3]]  # of T
        self.over: list[Over] = [{0: e, 1: e} for e in theta]
        place = {v: (0, sheet) for sheet, v in enumerate(next(iter(theta.values())))}
        for sheet, (x, legs) in enumerate(reversed(removed), 2):
            leaves = []
            for leg in reversed(legs):
                p, old = place[leg.beyond]
                t, near, q = self._carrying(leg.kept, p, old), len(self.over), len(self.star)
                self.star[p][self.star[p].index(t)], self.ends[t][self.ends[t].index(p)] = near, q
                self.star += [t, near, near + 1], [near + 1]
                self.ends += [p, q], [q, q + 1]
                self.over += self.over[t] | {old: leg.dropped}, {old: leg.edge}
                place[leg.foot] = q, old
                leaves.append(q + 1)
            tree = self._tree()
            ways = [self._path(tree, leaves[0], leaf) for leaf in leaves[1:]]
            centre = [p for (p, _), (q, _) in zip(*ways, strict=False) if p == q][-1]
            for leaf, leg in zip(leaves, reversed(legs), strict=True):
                for _, t in self._path(tree, centre, leaf):
                    self.over[t][sheet] = leg.edge
            place[x] = centre, sheet

    def _tree(self) -> RootedTree:
        return RootedTree([(p, q) for p, q in self.ends])

    def _path(self, tree: RootedTree, p: int, goal: int) -> list[Edge]:
        """Each node but the last, with the edge by which it is left."""
        path = []
        while p != goal:
            q = tree.step(p, goal)
            path.append((p, next(t for t in self.star[p] if q in self.ends[t])))
            p = q
        return path

    def _carrying(self, e: int, p: int, sheet: int) -> int:
        return next(t for t in self.star[p] if self.over[t].get(sheet) == e)

    def walk(self, lengths: list[float], rng: Random) -> Iterator[bool]:
        """Says now and then whether no weight is negative, and ends if so."""
        m = len(lengths)
        spare = [[float(e == i) for e in range(m)] + [length] for i, length in enumerate(lengths)]
        rows: list[list[float]] = []  # each weight in terms of the lengths, and last its value
        for over in self.over:
            rows.append(max(spare, key=lambda row: abs(_entry(row, over))))
            _pivot([*rows[:-1], *spare], rows[-1], over)
            spare.remove(rows[-1])
        for step in range(1, STEPS * m):
            if not (negative := [t for t, row in enumerate(rows) if row[-1] < -ZERO]):
                yield True
                return
            t = rng.randrange(m) if rng.random() < AT_RANDOM else rng.choice(negative)
            p, q = sorted(self.ends[t], key=lambda p: -len(self.star[p]))
            a, b = rng.sample([s for s in self.star[p] if s != t], 2)
            if (self._swap if len(self.star[q]) == 3 else self._slide)(t, p, a, b, rows[t]):
                _pivot(rows, rows[t], self.over[t])
            if step % 256 == 0:
                yield False

    def _swap(self, t: int, p: int, a: int, b: int, row: list[float]) -> bool:
        """The branch b at p changes places with one at the other end of t, unless a sheet is in all four."""
        q, new = sum(self.ends[t]) - p, {}
        c, d = (s for s in self.star[q] if s != t)
        here, there = self.over[a] | self.over[c], self.over[b] | self.over[d]
        for sheet in here.keys() & there.keys():
            forks_here = sheet in self.over[a] and sheet in self.over[c]
            if forks_here and sheet in self.over[b] and sheet in self.over[d]:
                return False
            new[sheet] = there[sheet] if forks_here else here[sheet]
        if abs(_entry(row, new)) < 1e-6:
            return False
        self.over[t], self.star[p], self.star[q] = new, [t, a, c], [t, b, d]
        self.ends[b][self.ends[b].index(p)], self.ends[c][self.ends[c].index(q)] = q, p
        return True

    def _slide(self, t: int, p: int, a: int, b: int, row: list[float]) -> bool:
        """The fold over the leaf t passes a vertex over p, which changes sheets with all that it has in b."""
        if not self.over[t].keys() <= self.over[a].keys():
            a, b = b, a
        taker, giver = sorted(self.over[t], key=self.over[b].__contains__)
        if taker in self.over[b] or not (giver in self.over[a] and giver in self.over[b]):
            return False
        if abs(_entry(row, new := dict.fromkeys(self.over[t], self.over[a][giver]))) < 1e-6:
            return False
        self.over[t], branch = new, [(p, b)]
        for near, s in branch:
            self.over[s][taker], far = self.over[s].pop(giver), sum(self.ends[s]) - near
            branch += ((far, r) for r in self.star[far] if giver in self.over[r])
        return True

    def choice(self, graph: Multigraph, edges: list[Edge]) -> tuple[list[int], list[tuple[int, int]]]:
        """The sides, and the slopes at the ends of each edge, as in the closed form."""
        tree, place = self._tree(), {}
        for p, star in enumerate(self.star):
            for sheet in self.over[star[0]]:
                if len(star) == 3 and all(sheet in self.over[t] for t in star):
                    (v,) = set.intersection(*(set(edges[self.over[t][sheet]]) for t in star))
                    place[v] = p, sheet
        folds = {e for star in self.star if len(star) == 1 for e in self.over[star[0]].values()}
        slopes = []
        for e, (u, v) in enumerate(edges[: graph.m]):
            (p, sheet), (q, _) = place[u], place[v]
            is_direct = p != q and tree.step(p, q) in self.ends[self._carrying(e, p, sheet)]
            slopes.append((1, 1) if e not in folds else (1, 0) if is_direct else (0, 1))
        sides = {sum(tree.is_above(p, q) << v for v, (q, _) in place.items()) for p in tree.preorder}
        for u, v in edges[graph.m + graph.betti_number % 2 :]:  # these have length 0
            sides = {side for side in sides if side >> u & 1 == side >> v & 1}
        return sorted(side % (1 << graph.n) for side in sides), slopes


def _entry(row: list[float], over: Over) -> float:
    return sum(map(row.__getitem__, over.values()))


def _pivot(rows: list[list[float]], own: list[float], over: Over) -> None:
    """The row `own` becomes that of a new edge of T."""
    scale = _entry(own, over)
    own[:] = (x / scale for x in own)
    terms = [(e, x) for e, x in enumerate(own) if abs(x) > ZERO]
    for row in rows:
        if row is not own and abs(factor := _entry(row, over)) > ZERO:
            for e, x in terms:
                row[e] -= factor * x
