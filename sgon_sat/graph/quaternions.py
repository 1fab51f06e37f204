"""Right ideals of a maximal order in a definite quaternion algebra over ℚ. PARI does the arithmetic."""

import random
from collections.abc import Iterator
from functools import cached_property
from math import gcd
from typing import Any

from cypari import pari

Quaternion = Any  # a column, in the basis of the order, which starts with 1
Lattice = Any  # a 4 × 4 matrix in Hermite normal form, whose columns are a basis

_MULTIPLICATION = """q -> my(Q = nfinit(y), P = [idealprimedec(Q, p)[1] | p <- factor(q)[, 1]]); setrand(1);
    algmultable(alginit(Q, [2, [P, [1/2 | p <- P]], [1/2]]))"""


def prime_powers(n: int) -> dict[int, int]:
    primes, exponents = pari(n).factor()
    return dict(zip(map(int, primes), map(int, exponents), strict=True))


def kronecker(a: int, p: int) -> int:
    return int(pari(a).kronecker(p))


def psi(n: int) -> int:
    """Dedekind's function: the points of the projective line over ℤ/n."""
    for p in prime_powers(n):
        n += n // p
    return n


class Order:
    """A maximal order O in the algebra that is ramified at infinity and at the primes of q, an odd number."""

    def __init__(self, q: int) -> None:
        self.q, self.one = q, pari.matid(4)
        self._left = list(pari(_MULTIPLICATION)(q))  # the matrix by which each basis element multiplies
        traces = pari([matrix.trace() / 2 for matrix in self._left]).Mat()
        self.conjugation = self.one[0].Mat() * traces - self.one
        rows = [(self.conjugation[i], self.one[j]) for i in range(4) for j in range(4)]
        self.form = pari.matrix(4, 4, [(traces * self.times(x) * y)[0] for x, y in rows])  # twice the norm
        self._random = random.Random(0)

    def times(self, x: Quaternion) -> Any:
        """The matrix of multiplication by x from the left."""
        a, b, c, d = self._left
        return x[0] * a + x[1] * b + x[2] * c + x[3] * d

    def norm(self, x: Quaternion) -> int:
        return int(self.form.qfeval(x)) // 2

    def random_elements(self, lattice: Lattice, modulus: int) -> Iterator[Quaternion]:
        while True:
            yield lattice * pari([self._random.randrange(modulus + 1) for _ in range(4)]).Col()


def lattice_sum(*lattices: Any) -> Lattice:
    return pari(list(lattices)).matconcat().mathnf()


class Ideal:
    """A right ideal of O, with its reduced norm."""

    def __init__(self, order: Order, lattice: Lattice, norm: int) -> None:
        self.order, self.lattice, self.norm = order, lattice, norm

    def cyclic_subideals(self, n: int) -> list[Lattice]:
        """Those of n times the norm that lie in no proper multiple of the ideal, for n prime to q.

        Modulo n, O is the ring of 2 × 2 matrices, and the ideal is gO for any g that generates it there. The
        subideals are the gzO, for one z of rank 1. So they are collected at random, and then sorted.
        """
        order, found, wanted = self.order, dict[str, Lattice](), psi(n)
        elements = order.random_elements(order.one, n)
        z = next(z for z in elements if order.norm(z) % n == 0 and gcd(n, *map(int, z)) == 1)
        generators = (g for g in order.random_elements(self.lattice, n) if self._generates(g, n))
        while len(found) < wanted:
            subideal = lattice_sum(order.times(next(generators)) * order.times(z), n * self.lattice)
            found[str(subideal)] = subideal
        return [found[key] for key in sorted(found)]

    def _generates(self, g: Quaternion, n: int) -> bool:
        return gcd(self.order.norm(g) // self.norm, n) == 1

    def maps_to(self, other: "Ideal") -> list[Any]:
        """The matrix of each α, up to sign, with αI = J. These lie in J·conj(I)/N(I), and have least norm."""
        order = self.order
        conjugate = order.conjugation * self.lattice
        basis, form = self._reduced(
            lattice_sum(*(order.times(x) * conjugate for x in other.lattice)), self.norm * other.norm
        )
        return [order.times(basis * vector) / self.norm for vector in form.qfminim(2)[2]]

    @cached_property
    def theta(self) -> str:
        """The first terms of its theta series. Isomorphic ideals share them, and few others do."""
        return str(self._reduced(self.lattice, self.norm)[1].qfrep(2 + 2 * int(self.order.q**0.5), 1))

    def _reduced(self, lattice: Lattice, norm: int) -> tuple[Any, Any]:
        """A short basis, and on it twice the norm form divided by `norm`."""
        form = self.order.form
        basis = lattice * (lattice.mattranspose() * form * lattice).qflllgram()
        return basis, basis.mattranspose() * form * basis / norm
