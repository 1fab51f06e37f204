"""A tree decomposition of width at most the degree of a morphism. The proof is in docs/theory.md."""

from itertools import chain

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.core.tree import RootedTree
from sgon_sat.files import printable
from sgon_sat.invariants.sgon.certificate import Checked

Bag = frozenset[int]


def tree_decomposition(graph: Multigraph, alpha: Alpha) -> tuple[list[Bag], list[Edge]]:
    """Bags of vertices, and a tree on them. No bag lies within another.

    Walks down T. Along each of its edges the bag moves over, one edge of the graph at a time.
    """
    tree, f = RootedTree(alpha.tree), alpha.f
    held: list[set[int]] = [set() for _ in tree.preorder]
    for v, a in enumerate(f):
        held[a].add(v)

    # A bundle uv walks from f(u) to f(v). On the way it counts as u, and with its last step it becomes v.
    over: list[list[Edge]] = [[] for _ in held]  # upper and lower ends, over the edge above each node
    for u, v in graph.bundles:
        a = f[u]
        while a != f[v]:
            b = tree.step(a, f[v])
            held[b].add(arrives := v if b == f[v] else u)
            if tree.parent[b] == a:
                over[b].append((u, arrives))
            else:
                over[a].append((arrives, u))
            a = b

    bags, edges = [frozenset(held[0])], list[Edge]()
    bag_at = {0: 0}  # for each node, a bag that has all that it holds
    for a in tree.preorder[1:]:
        current = bag_at[tree.parent[a]]
        uppers, lowers = zip(*sorted(set(over[a])), strict=True)
        between = (frozenset(lowers[: i + 1] + uppers[i:]) for i in range(len(lowers)))
        for bag in chain(between, [frozenset(held[a])]):
            if bag > bags[current]:
                bags[current] = bag
            elif not bag <= bags[current]:
                edges.append((current, len(bags)))
                current = len(bags)
                bags.append(bag)
        bag_at[a] = current
    return bags, edges


def pace_td(checked: Checked) -> str:
    """PACE numbers the vertices from 1. Unless those are their names, comments give the numbering."""
    names = checked.graph.names
    bags, edges = tree_decomposition(checked.graph, checked.alpha)
    lines = [f"c from a finite harmonic morphism of degree {checked.degree}"]
    numbers = list(range(1, len(names) + 1))
    if set(names) == set(map(str, numbers)):
        numbers = list(map(int, names))
    else:
        lines += [f"c vertex {number} is {printable(name)}" for number, name in enumerate(names, 1)]
    lines.append(f"s td {len(bags)} {max(map(len, bags))} {len(names)}")
    for i, bag in enumerate(bags, 1):
        lines.append(" ".join(map(str, ["b", i, *sorted(numbers[v] for v in bag)])))
    return "\n".join([*lines, *(f"{a + 1} {b + 1}" for a, b in edges), ""])
