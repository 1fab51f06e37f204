"""Stabilisers in a group of automorphisms. Too small a group costs only time."""

from sgon_sat.kernel.groups import Group, Permutation, orbit_of
from sgon_sat.kernel.mixing import Random
from sgon_sat.kernel.native import Vector, i32, only

GENERATORS = 8


def randomised(group: Group) -> Group:
    """Product replacement: multiplying one generator by another keeps the group, and soon mixes them."""
    mixed, random = Group(), Random(0)
    count = max(GENERATORS, len(group)) if group else 0
    for i in range(count):
        mixed.append(group[i % len(group)].copy())
    for step in range(4 * count):
        multiply(mixed[step % count], mixed[(step + 1 + random.below(count - 1)) % count])
    return mixed


def fixing(group: Group, v: int) -> Group:
    """A subgroup that fixes v. Each of the group's random elements is followed by the way back from its image
    of v, which is likely to generate the whole stabiliser."""
    if orbit_of(group, v) == only(v):
        return group
    n, inverses = len(group[0]), Group()
    identity = Permutation(range(n))
    for g in group:
        inverses.append(identity.copy())
        for u in range(n):
            inverses[-1][g[u]] = u
    toward, queue = Vector[i32]([-1] * n), Vector[i32]([v])  # the generator that takes each a step nearer v
    for w in queue:
        for i in range(len(group)):
            u = inverses[i][w]
            if u != v and toward[u] < 0:
                toward[u] = i
                queue.append(u)
    found = Group()
    for g in group:
        product = g.copy()
        while product[v] != v:
            multiply(product, group[toward[product[v]]])
        if product != identity:
            found.append(product)
    return randomised(found)


def multiply(g: Permutation, then: Permutation) -> None:
    for v in range(len(g)):
        g[v] = then[g[v]]
