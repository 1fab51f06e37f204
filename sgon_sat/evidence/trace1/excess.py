"""What the children of a node add to its fibre, whatever the indices. Frozen."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.trace1.node import Node, edges, neighbours
from sgon_sat.evidence.trace1.reading import Vertices

# For a side, and the indices that the vertices of its rim send up: a proved lower bound on its excess.
Lemmas = dict[tuple[Vertices, tuple[int, ...]], int]
Raise = tuple[int, int]  # (−1, v) adds 1 to m(v), and (u, v) with u < v to the index of the edges uv


def rim(graph: Multigraph, side: Vertices) -> list[int]:
    return [v for v in sorted(side) if not graph.neighbours[v].keys() <= side]


def is_hopeless(node: Node, m: dict[int, int], spare: int, lemmas: Lemmas) -> bool:
    """Whether the children's excess passes `spare`, even with raises that cost 1 each (the raising lemma)."""
    stack: list[tuple[Sequence[Vertices], tuple[Raise, ...]]] = [(node.children, ())]
    while stack:
        children, raises = stack.pop()
        left = spare - len(raises)
        if left < 0:
            continue
        needs = {child: _need(node, child, m, raises, lemmas) for child in children}
        if sum(needs.values()) <= left:
            return False
        if max(needs.values()) <= left:  # a raise saves one child no more than it costs
            needy = [child for child in children if needs[child]]
            later = (r for r in _raises(node, needy) if not raises or r >= raises[-1])
            stack += [(needy, (*raises, r)) for r in later]
    return True


def _raises(node: Node, needy: Sequence[Vertices]) -> set[Raise]:
    """Those that touch two of these children."""
    graph, found = node.graph, set[Raise]()
    for a, b in combinations(needy, 2):
        found.update((-1, v) for v in neighbours(graph, a) & neighbours(graph, b) & node.rest)
        found.update((min(u, v), max(u, v)) for u in a for v in graph.neighbours[u] if v in b)
    return found


def _need(node: Node, child: Vertices, m: dict[int, int], raises: Sequence[Raise], lemmas: Lemmas) -> int:
    """By the monotonicity lemma, each v of the rest may as well send all of m(v) toward the child."""
    graph, on_rim = node.graph, rim(node.graph, child)
    up = Counter({u: node.up.get(u, 0) + edges(graph, u, node.whole - child) for u in on_rim})
    up.update(u for r in raises for u in r if u in child)
    gifts = [
        (sorted(graph.neighbours[v].keys() & child), m[v] + raises.count((-1, v)) - edges(graph, v, child))
        for v in neighbours(graph, child) & node.rest
    ]
    bounds = []
    for share in _shares(up, [gift for gift in gifts if gift[1]]):
        bounds.append(lemmas.get((child, tuple(share[u] for u in on_rim)), 0))
        if not bounds[-1]:
            break
    return min(bounds)


def _shares(up: Counter[int], gifts: Sequence[tuple[list[int], int]]) -> Iterator[Counter[int]]:
    """Every way to add each amount to `up`, divided among its takers."""
    if not gifts:
        yield up
        return
    (takers, amount), *others = gifts
    for given in combinations_with_replacement(takers, amount):
        yield from _shares(up + Counter(given), others)
