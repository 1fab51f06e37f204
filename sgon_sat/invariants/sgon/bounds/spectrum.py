"""Both ends of the Laplacian's spectrum: guessed in floating point, and confirmed in whole numbers.

See "The spectrum" in encodings/stars.md.
"""

from math import sqrt
from typing import TYPE_CHECKING

from sgon_sat.invariants.sgon.sweeps.network import Network
from sgon_sat.kernel.mixing import Random
from sgon_sat.kernel.native import Vector, exported, i32, pause

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

PRECISION, LARGEST_PRODUCT = 2**40, 2**60
TINY = 1e-9


@exported
def laplacian_range(graph: "Multigraph", unit: int) -> tuple[int, int]:
    """(λ, μ) times the unit, such that λ ≤ n·∂(S) / (|S|·(n − |S|)) ≤ μ for every proper set S of vertices.

    They are a little outside the least positive eigenvalue and the largest. Loops are ignored.

    >>> from sgon_sat.core.multigraph import Multigraph
    >>> laplacian_range(Multigraph.numbered(3, [(0, 1), (1, 2)]), 100)
    (99, 301)
    """
    laplacian = Laplacian(graph)
    guess, most = Tridiagonal(laplacian), 2 * laplacian.largest_degree
    low = int(unit * (guess.eigenvalue(1, most) - TINY))
    high = int(unit * (guess.eigenvalue(len(guess.diagonal), most) + TINY)) + 1
    # Adding a constant to every entry lifts the eigenvalue 0 of the constant vectors, and moves no other.
    margin = 1
    while low > 0 and not laplacian.is_semidefinite(unit, -low, 2 * unit * laplacian.thickest):
        low, margin = max(0, low - margin), 8 * margin
    margin = 1
    while not laplacian.is_semidefinite(-unit, high, 0):
        high, margin = high + margin, 8 * margin
    return low, high


class Laplacian:
    G: Network
    largest_degree: int
    thickest: int  # the most edges in a bundle

    def __init__(self, graph: "Multigraph") -> None:
        self.G, self.largest_degree = Network(graph), max(graph.degrees)
        self.thickest = max(graph.bundles.values(), default=0)

    def times(self, x: Vector[float]) -> Vector[float]:
        image = x.copy()
        for v in range(self.G.n):
            total = self.G.degree[v] * x[v]
            for arc in self.G.around[v]:
                total -= arc.edges * x[arc.head]
            image[v] = total
        return image

    def is_semidefinite(self, a: int, b: int, c: int) -> bool:
        """True only if aL + bI + cJ is.

        Cholesky's method, rounded, writes a multiple of it as FFᵀ + R. An entry of R off the diagonal is a
        remainder, and below `largest`. So `reserve` on the diagonal makes R diagonally dominant. No row of F
        is longer than `largest`, so nothing overflows.
        """
        scale = min(PRECISION, LARGEST_PRODUCT // (abs(a) * self.largest_degree + abs(b) + abs(c)))
        largest = 1
        for degree in self.G.degree:
            largest = max(largest, whole_root(max(0, scale * (a * degree + b + c))) + 1)
        reserve, factor = self.G.n * largest, Vector[Vector[i32]]()
        for v in range(self.G.n):
            entries, row = Vector[int]([scale * c] * self.G.n), Vector[i32]([0] * (v + 1))
            for arc in self.G.around[v]:
                entries[arc.head] -= scale * a * arc.edges
            pivot = scale * (a * self.G.degree[v] + b + c) - reserve
            for u in range(v):
                left, earlier = entries[u], factor[u]
                for i in range(u):
                    left -= row[i] * earlier[i]
                quotient = left // earlier[u]
                if abs(quotient) > largest or quotient * quotient >= pivot:
                    return False
                row[u], pivot = quotient, pivot - quotient * quotient
            if pivot < 1:
                return False
            row[v] = whole_root(pivot)
            factor.append(row)
            pause()
        return True


class Tridiagonal:
    """Lanczos's method, on the vectors that sum to 0. Its extreme eigenvalues are near the Laplacian's."""

    diagonal: Vector[float]
    beside: Vector[float]  # the squares of the entries before those

    def __init__(self, laplacian: Laplacian) -> None:
        n, random = laplacian.G.n, Random(0)
        self.diagonal, self.beside = Vector[float](), Vector[float]()
        x, before = Vector[float]([random.uniform() for _ in range(n)]), Vector[float]([0.0] * n)
        ones = Vector[float]([1.0] * n)
        for _ in range(n):
            subtract(x, dot(x, ones) / n, ones)
            length = sqrt(dot(x, x))
            if length < TINY * (1 + laplacian.largest_degree):
                return
            for v in range(n):
                x[v] /= length
            image = laplacian.times(x)
            self.beside.append(length * length if self.diagonal else 0.0)
            self.diagonal.append(dot(image, x))
            subtract(image, self.diagonal[-1], x)
            subtract(image, length, before)
            before, x = x, image

    def eigenvalue(self, number: int, high: float) -> float:
        """By bisection. With x taken off the diagonal, each eigenvalue below x gives a negative pivot."""
        low = 0.0
        for _ in range(60):
            x, pivot, below_x = (low + high) / 2, 1.0, 0
            for i in range(len(self.diagonal)):
                pivot = self.diagonal[i] - x - self.beside[i] / (pivot if pivot != 0 else TINY)
                below_x += pivot < 0
            if below_x >= number:
                high = x
            else:
                low = x
        return low


def dot(x: Vector[float], y: Vector[float]) -> float:
    total = 0.0
    for v in range(len(x)):
        total += x[v] * y[v]
    return total


def subtract(x: Vector[float], times: float, y: Vector[float]) -> None:
    for v in range(len(x)):
        x[v] -= times * y[v]


def whole_root(square: int) -> int:
    root = int(sqrt(square)) + 1
    while root * root > square:
        root -= 1
    return root
