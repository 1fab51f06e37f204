"""The dual graph of the Shimura curve X_0^{pq}(N) at a prime p. See docs/invariants.md.

Let O be a maximal order in the definite quaternion algebra of discriminant q. An ideal class at level M is a
pair of right ideals J ⊂ I of O, with J cyclic of M times the norm, up to multiplication from the left.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import gcd, prod
from typing import Any, NamedTuple

from sgon_sat.core.errors import InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.subdivision import subdivided
from sgon_sat.graph.quaternions import Ideal, Lattice, Order, kronecker, lattice_sum, prime_powers, psi

MOST_MASS = 100_000  # about the number of edges


class Neighbour(NamedTuple):
    """A subideal of p times the norm, and how it is brought to the representative of its class."""

    lattice: Lattice
    class_number: int
    isomorphism: Any


def regular_model(d: int, n: int, p: int) -> Multigraph:
    """The vertices of the two parts come first, and then those on the edges that are longer than 1."""
    return subdivided(*graph_with_lengths(d, n, p))


def graph_with_lengths(d: int, n: int, p: int) -> tuple[Multigraph, list[int]]:
    q = _cofactor(d, n, p)
    ideals, neighbours = _ideal_classes(Order(q), p)
    units = [ideal.maps_to(ideal) for ideal in ideals]
    levels = [ideal.cyclic_subideals(n) for ideal in ideals]

    vertex: dict[str, int] = {}  # by a class and a subideal of its representative
    weights: list[int] = []
    for i, level in enumerate(levels):
        for orbit, weight in _orbits(units[i], [(lattice,) for lattice in level]):
            vertex |= {f"{i}{lattice}": len(weights) for (lattice,) in orbit}
            weights.append(weight)

    edges, lengths = [], []
    for i, level in enumerate(levels):
        neighbour = {str(neighbour.lattice): neighbour for neighbour in neighbours[i]}
        pairs = [(lattice, step.lattice) for lattice in level for step in neighbours[i]]
        for ((lattice, step), *_), length in _orbits(units[i], pairs):
            _, j, isomorphism = neighbour[str(step)]
            beyond = (isomorphism * lattice_sum(p * lattice, n * step)).mathnf()  # their intersection, moved
            edges.append((vertex[f"{i}{lattice}"], len(weights) + vertex[f"{j}{beyond}"]))
            lengths.append(length)

    graph = Multigraph.numbered(2 * len(weights), edges)
    _confirm("the mass of the vertices", sum(Fraction(1, w) for w in weights), mass(q, n))
    _confirm("the mass of the edges", sum(Fraction(1, length) for length in lengths), mass(q, n * p))
    _confirm("the genus", graph.betti_number, genus(d, n))
    around = [Fraction(0)] * graph.n  # the graph is a quotient of the tree in which each degree is p + 1
    for edge, length in zip(edges, lengths, strict=True):
        for v in edge:
            around[v] += Fraction(weights[v % len(weights)], length)
    _confirm("the weighted degrees", set(around), {p + 1})
    return graph, lengths


def mass(q: int, level: int) -> Fraction:
    """Eichler's formula for the sum, over the ideal classes, of 2 divided by the number of units."""
    return Fraction(prod(p - 1 for p in prime_powers(q)) * psi(level), 12)


def genus(d: int, n: int) -> Fraction:
    """Of the curve, from its area and its elliptic points of orders 2 and 3."""

    def elliptic(discriminant: int) -> int:
        symbols = [(kronecker(discriminant, p), exponent) for p, exponent in prime_powers(n).items()]
        at_level = prod(1 + symbol if exponent == 1 else 2 * (symbol == 1) for symbol, exponent in symbols)
        return at_level * prod(1 - kronecker(discriminant, p) for p in prime_powers(d))

    area = Fraction(prod(p - 1 for p in prime_powers(d)) * psi(n), 12)
    return 1 + area - Fraction(elliptic(-4), 4) - Fraction(elliptic(-3), 3)


def _cofactor(d: int, n: int, p: int) -> int:
    if d * max(n, 1) > 100 * MOST_MASS:  # before anything is factored
        raise InputError(f"over the limit of about {MOST_MASS:,} edges")
    if d < 6 or set((primes := prime_powers(d)).values()) != {1} or len(primes) % 2:
        raise InputError("D must be the product of an even number of different primes")
    if p not in primes:
        raise InputError(f"P must be {' or '.join(map(str, primes))}, a prime that divides D")
    if n < 1 or gcd(n, d) > 1:
        raise InputError("N must be positive, and prime to D")
    if mass(d // p, n * p) > MOST_MASS:
        raise InputError(f"over the limit of about {MOST_MASS:,} edges")
    return d // p


def _ideal_classes(order: Order, p: int) -> tuple[list[Ideal], list[list[Neighbour]]]:
    """A representative of each class, and its p + 1 neighbours. Steps to neighbours reach every class."""
    ideals = [Ideal(order, order.one, 1)]
    by_theta = {ideals[0].theta: [0]}

    def classified(ideal: Ideal) -> Neighbour:
        alike = by_theta.setdefault(ideal.theta, [])
        for number in alike:
            for isomorphism in ideal.maps_to(ideals[number]):
                return Neighbour(ideal.lattice, number, isomorphism)
        alike.append(len(ideals))
        ideals.append(ideal)
        return Neighbour(ideal.lattice, alike[-1], order.one)

    neighbours = []
    for ideal in ideals:  # the list grows
        neighbours.append(
            [classified(Ideal(order, step, p * ideal.norm)) for step in ideal.cyclic_subideals(p)]
        )
    return ideals, neighbours


def _orbits(units: list[Any], flags: list[Any]) -> Iterator[tuple[list[Any], int]]:
    """The orbits of the units, up to sign, on tuples of lattices. Each with the size of a stabiliser."""
    seen: set[str] = set()
    for flag in flags:
        if str(flag) not in seen:
            images = [tuple((unit * lattice).mathnf() for lattice in flag) for unit in units]
            orbit = {str(image): image for image in images}
            seen.update(orbit)
            yield list(orbit.values()), len(units) // len(orbit)


def _confirm(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise SolverError(f"{what} should be {expected}, but is {found}; please report this")
