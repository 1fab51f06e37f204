"""Groups of automorphisms, given by generators, as the searches use them. symmetry.py finds them."""

from sgon_sat.kernel.native import Set, Vector, first, i32, members, only

Permutation = Vector[i32]
Group = Vector[Permutation]  # the trivial group has no generator


def as_group(generators: list[list[int]]) -> Group:
    group = Group()
    for g in generators:
        group.append(Permutation(g))
    return group


def image_of(g: Permutation, vertices: Set) -> Set:
    moved = Set()
    for v in members(vertices):
        moved |= only(g[v])
    return moved


def orbit_of(group: Group, v: int) -> Set:
    found = todo = only(v)
    while todo:
        u, before = first(todo), found
        for g in group:
            found |= only(g[u])
        todo = (todo | found & ~before) & ~only(u)
    return found
