"""The sides that can be one more child of a node. Frozen. A trace is sound only if none is missed here."""

from collections.abc import Callable, Iterator

from sgon_sat.evidence.trace1.flow import Flow
from sgon_sat.evidence.trace1.node import Node, component, edges, joins, neighbours
from sgon_sat.evidence.trace1.reading import Vertices

Fewest = Callable[[int], int]  # the fewest vertices wanted in a side of this price; it must not decrease


def admitted_sides(
    node: Node, inside: Vertices, outside: Vertices, fewest: Fewest, most: int
) -> Iterator[Vertices]:
    """Those of up to `most` vertices that hold `inside` and avoid `outside`. The rest has all others."""
    most = min(most, node.graph.n // 2)
    if inside:
        yield from _grown(node, inside, outside, fewest, most)
        return
    for seed in sorted(node.rest - outside):
        if node.bag(seed):  # an admitted side has such a vertex, and so a first one
            yield from _grown(node, frozenset([seed]), outside, fewest, most)
            outside |= {seed}


def _grown(node: Node, inside: Vertices, outside: Vertices, fewest: Fewest, most: int) -> Iterator[Vertices]:
    """Puts one neighbour at a time inside or outside. The flow lemma bounds the price of what can come."""
    graph = node.graph
    everything = frozenset(range(graph.n))
    clear = frozenset(v for v in node.rest if not node.owed[v])
    stack = [(inside, outside, Flow(graph))] if joins(graph, outside, everything - inside) else []
    while stack:
        inside, outside, flow = stack.pop()
        free = clear - inside - outside
        flow.maximise(inside, outside & clear, free)
        price = flow.value + node.price(inside, (outside & node.rest) - clear)
        if price > node.spare:
            continue
        if price == node.spare:  # only minimum cuts are left, and no edge with room leaves one
            inside = flow.downstream(inside, free)
            outside = outside.union(flow.upstream(outside & clear, free))
        reach = component(graph, min(inside), everything - outside)
        if len(inside) > most or len(reach) < fewest(price) or not inside <= reach:
            continue
        near = neighbours(graph, inside)
        if len(inside) < most and near - outside:
            v = max(near - outside, key=lambda v: edges(graph, v, inside) - node.owed[v])
            stack += [(inside | {v}, outside, flow), (inside, outside | {v}, flow.copy())]
        elif node.admits(inside) and len(inside) >= fewest(node.price(inside, near & node.rest)):
            is_side = joins(graph, inside, inside) and joins(graph, near, everything - inside)
            if is_side:
                yield inside
