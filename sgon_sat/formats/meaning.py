"""From a draft to the connected multigraph that is meant, in one way for every format."""

from collections import Counter
from collections.abc import Sequence

from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.formats.draft import Draft, ReadOptions, component, is_true
from sgon_sat.formats.refusal import Refusal, quoted


def finished(draft: Draft, options: ReadOptions) -> Multigraph:
    """It keeps its lengths and genera, which each invariant uses in its own way."""
    for key in ("type", "directed") if draft.of_edges else ():  # the first is Gephi's
        for value, line in draft.of_edges.get(key, {}).values():
            if str(value).lower() == "directed" or (key == "directed" and is_true(value)):
                draft.direct(line)
    if draft.directed and not options.undirected:
        advice = "give --undirected to take each arc as an edge"
        raise Refusal(f"{draft.directed.cause}; {advice}", draft.directed.line)
    if draft.n == 0:
        raise Refusal("the graph has no vertices", draft.line)
    edges, lengths, genera = draft.edges, None, None
    may_repeat = draft.may_list_both_ways or bool(draft.directed)
    if draft.of_edges or draft.of_vertices or options.weights:
        from sgon_sat.formats.weights import has_keys, weighted

        edges, lengths, genera = weighted(draft, options.weights)
        may_repeat = may_repeat and bool(draft.directed or options.weights or not has_keys(draft))
    in_doubt = may_repeat and not options.repeats and is_listed_both_ways(edges, bool(draft.directed))
    if len(reached := component(0, edges)) < draft.n:
        v = next(v for v in range(draft.n) if v not in reached)
        first, other = (draft.names[u] if draft.index else u + draft.first for u in (0, v))
        cause = f"no path joins vertex {quoted(first)} to vertex {quoted(other)}"
        also = "; also, every edge is listed both ways (see --repeats)" if in_doubt else ""
        raise Refusal(f"the graph is not connected: {cause}{also}", draft.line)
    if in_doubt:
        raise Refusal(
            f"{'an arc' if draft.directed else 'every edge'} is listed both ways: give --repeats merge if "
            "'u v' and 'v u' are one edge, or --repeats keep if they are parallel edges",
            draft.line,
        )
    if may_repeat and options.repeats == "merge":
        places = merged(edges, lengths)
        edges, lengths = [edges[i] for i in places], lengths and [lengths[i] for i in places]
    graph = Multigraph(draft.names, tuple(edges), tuple(lengths) if lengths else None, genera)
    return _with_genera(graph, options) if options.genera else graph


def _with_genera(graph: Multigraph, options: ReadOptions) -> Multigraph:
    """Those of `--genera`, beside any that it has."""
    genera = dict(zip(graph.names, graph.genera or (0,) * graph.n, strict=True))
    for name, genus in options.genera:
        if name not in genera:
            raise Refusal(f"a genus is given for {quoted(name)}, but the graph has no such vertex")
        if genera[name] not in (0, genus):
            raise Refusal(f"the genus {genus} is given for {quoted(name)}, which has genus {genera[name]}")
        genera[name] = genus
    return Multigraph(graph.names, graph.edges, graph.lengths, tuple(genera.values()) * any(genera.values()))


def is_listed_both_ways(edges: Sequence[Edge], are_arcs: bool = False) -> bool:
    """Whether each u v, loops aside, occurs as often as v u. Among arcs, one such pair is enough."""
    count = Counter(edge for edge in edges if edge[0] != edge[1])
    if are_arcs:
        return any((v, u) in count for u, v in count)
    return bool(count) and all(count[v, u] == times for (u, v), times in count.items())


def merged(edges: Sequence[Edge], lengths: Sequence[object] | None = None) -> list[int]:
    """Pairs each u v with one v u of its length. Returns the places of the edges that remain."""
    unpaired: Counter[tuple[int, int, object]] = Counter()
    kept = []
    for i, (u, v) in enumerate(edges):
        length = lengths[i] if lengths else 1
        if u != v and unpaired[v, u, length]:
            unpaired[v, u, length] -= 1
        else:
            unpaired[u, v, length] += 1
            kept.append(i)
    return kept
