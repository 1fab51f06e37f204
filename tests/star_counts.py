"""The count of a star, and the least one, straight from the definition. Loops are left out."""


def count(graph, pieces):
    owner = {v: i for i, piece in enumerate(pieces) for v in piece}
    assert len(owner) == sum(map(len, pieces))
    centre = (around for v, around in enumerate(graph.neighbours) if v not in owner)
    between = sum(owner.get(u, -1) != owner.get(v, -1) for u, v in graph.edges if u in owner and v in owner)
    return between + sum(
        max([1, *(sum(around.get(u, 0) for u in piece) for piece in pieces)]) for around in centre
    )


def least_count(graph, largest):
    """Over all families of disjoint connected sets of at most this size, cut short only by what is owed."""
    adjacent = [sum(1 << u for u in around) for around in graph.neighbours]
    sets = layer = {1 << v for v in range(graph.n)}
    for _ in range(largest - 1):
        layer = {s | 1 << v for s in layer for v in range(graph.n) if adjacent[v] & s}
        sets = sets | layer
    edges = {s: [sum(c for u, c in a.items() if s >> u & 1) for a in graph.neighbours] for s in sets}
    starting = [[s for s in sets if s & -s == 1 << v] for v in range(graph.n)]
    best = graph.n

    def extend(v, used, centre, costs, between):
        nonlocal best
        owed = sum(costs[u] for u in range(v, graph.n) if not used >> u & 1)
        if (so_far := between + owed + sum(costs[u] or 1 for u in centre)) >= best:
            return
        if v == graph.n:
            best = so_far
        elif used >> v & 1:
            extend(v + 1, used, centre, costs, between)
        else:
            for s in starting[v]:
                if not s & used:
                    more = sum(e for u, e in enumerate(edges[s]) if used >> u & 1)
                    extend(v + 1, used | s, centre, list(map(max, costs, edges[s])), between + more)
            extend(v + 1, used, [*centre, v], costs, between)

    extend(0, 0, [], [0] * graph.n, 0)
    return best
