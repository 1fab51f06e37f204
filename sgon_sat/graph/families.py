"""Families of graphs, and graphs with names.

>>> generate("torus", 3, 4).m, generate("petersen").n
(24, 10)

Each family is a function, whose docstring is its line in `sgon-sat generate --help`.
"""

import random
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from importlib.util import find_spec
from inspect import signature
from itertools import combinations, pairwise, product
from math import gcd, isqrt
from typing import Any

from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Edge, Multigraph
from sgon_sat.core.ranges import NATURAL
from sgon_sat.core.subdivision import subdivided
from sgon_sat.graph.named import LCF, MEMBERS, NETWORKX

MAX_SIZE = 1_000_000  # vertices, and edges: what the readers accept
_ATTEMPTS = 1000


def complete(n: int) -> Multigraph:
    """the complete graph on N vertices"""
    return _graph(n, n * (n - 1) // 2, lambda: combinations(range(n), 2))


def complete_bipartite(a: int, b: int) -> Multigraph:
    """each of A vertices joined to each of B others"""
    _require(min(a, b) >= 1, "each side needs a vertex")
    return _graph(a + b, a * b, lambda: product(range(a), range(a, a + b)))


def path(n: int) -> Multigraph:
    """the path on N vertices"""
    return _graph(n, n - 1, lambda: ((v, v + 1) for v in range(n - 1)))


def cycle(n: int) -> Multigraph:
    """the cycle of length N: a loop for N = 1, a double edge for N = 2"""
    return _graph(n, n, lambda: ((v, (v + 1) % n) for v in range(n)))


def banana(m: int) -> Multigraph:
    """two vertices joined by M parallel edges"""
    _require(m >= 1, "a banana needs an edge")
    return _graph(2, m, lambda: [(0, 1)] * m)


def wheel(n: int) -> Multigraph:
    """a cycle of length N and a hub, so N + 1 vertices"""
    return _graph(n + 1, 2 * n, lambda: [*cycle(n).edges, *((v, n) for v in range(n))])


def prism(n: int) -> Multigraph:
    """the product of an edge and a cycle of length N"""
    return _product(path(2), cycle(n))


def grid(a: int, b: int) -> Multigraph:
    """the product of paths on A and B vertices"""
    return _product(path(a), path(b))


def torus(a: int, b: int) -> Multigraph:
    """the product of cycles of lengths A and B"""
    return _product(cycle(a), cycle(b))


def rook(a: int, b: int) -> Multigraph:
    """the product of complete graphs on A and B vertices"""
    return _product(complete(a), complete(b))


def hypercube(d: int) -> Multigraph:
    """the cube of dimension D"""
    n = 1 << min(d, 64)
    return _graph(n, d * n // 2, lambda: ((v, v | 1 << i) for v in range(n) for i in range(d) if ~v >> i & 1))


def generalized_petersen(n: int, k: int) -> Multigraph:
    """a cycle of length N, with spokes to N inner vertices that are joined in steps of K"""
    _require(k >= 1 and 2 * k < n, "the step K must satisfy 1 ≤ K < N/2")

    def edges() -> Iterable[Edge]:
        for v in range(n):
            yield from ((v, (v + 1) % n), (v, n + v), (n + v, n + (v + k) % n))

    return _graph(2 * n, 3 * n, edges)


def paley(p: int) -> Multigraph:
    """residues modulo a prime P = 1 (mod 4), joined when they differ by a square"""
    _require_size(p, p * (p - 1) // 4)
    is_prime = p > 1 and all(p % q for q in range(2, isqrt(p) + 1))
    _require(is_prime and p % 4 == 1, "P must be a prime that is 1 modulo 4")
    squares = {x * x % p for x in range(1, p)}
    return Multigraph.numbered(p, ((u, v) for u, v in combinations(range(p), 2) if v - u in squares))


def circulant(n: int, *steps: int) -> Multigraph:
    """residues modulo N, joined when they differ by one of the STEPS"""
    _require(all(0 < step < n for step in steps), "each step must be between 1 and N − 1")
    _require(gcd(n, *steps) == 1, "the graph is not connected, since N and the steps have a common factor")
    both = sorted({*steps, *(n - step for step in steps)})
    return _graph(n, n * len(both) // 2, lambda: ((v, v + s) for s in both for v in range(n - s)))


def queens(a: int, b: int) -> Multigraph:
    """the squares of an A by B board, joined by the moves of a queen"""
    board = rook(a, b)
    steps = range(1, min(a, b))

    def edges() -> Iterable[Edge]:
        yield from board.edges
        for d in steps:
            for x, y in product(range(a - d), range(b - d)):
                yield from ((x * b + y, (x + d) * b + y + d), (x * b + y + d, (x + d) * b + y))

    return _graph(a * b, board.m + 2 * sum((a - d) * (b - d) for d in steps), edges)


def chain_of_loops(g: int, a: int | None = None, b: int = 1) -> Multigraph:
    """G cycles in a row, each of two paths with A and B edges; generic by default: 2G − 2 and 1"""
    a = max(1, 2 * g - 2) if a is None else a
    _require(min(g, a, b) >= 1, "it needs a loop, and each path an edge")
    _require_size(g + 1, g * (a + b))
    doubled = Multigraph.numbered(g + 1, ((v, v + 1) for v in range(g) for _ in range(2)))
    paths = subdivided(doubled, [a, b] * g)
    return Multigraph.numbered(paths.n, paths.edges)


def random_regular(d: int, n: int, *, seed: int = 0) -> Multigraph:
    """a random connected simple D-regular graph on N vertices"""
    _require_regular(d, n)
    _require(d < n, "a simple graph needs D < N")
    import networkx as nx

    def edges(rng: random.Random) -> Iterable[Edge]:
        if 2 * d < n:
            return sorted(nx.random_regular_graph(d, n, seed=rng).edges)
        missing = nx.random_regular_graph(n - 1 - d, n, seed=rng)  # a sparse one is quicker to draw
        return sorted(nx.complement(missing).edges)

    return _first_connected(n, _random_cycle(n) if d == 2 else edges, seed)


def random_regular_multigraph(d: int, n: int, *, seed: int = 0) -> Multigraph:
    """a random connected D-regular multigraph on N vertices; a loop counts twice"""
    _require_regular(d, n)

    def edges(rng: random.Random) -> Iterable[Edge]:
        ends = list(range(n)) * d  # the configuration model: a uniform pairing of half-edges
        rng.shuffle(ends)
        return sorted((min(pair), max(pair)) for pair in zip(ends[::2], ends[1::2], strict=True))

    return _first_connected(n, _random_cycle(n) if d == 2 else edges, seed)


def shimura(d: int, n: int, p: int) -> Multigraph:
    """the dual graph at P of the regular model of X_0^D(N), for P dividing D"""
    if not find_spec("cypari"):
        raise InputError("this needs the number theory library PARI: pip install 'sgon-sat[curves]'")
    from sgon_sat.graph.shimura import regular_model

    return regular_model(d, n, p)


FAMILIES: dict[str, Callable[..., Multigraph]] = {
    family.__name__.replace("_", "-"): family
    for family in (
        *(complete, complete_bipartite, path, cycle, banana, wheel, prism, grid, torus, rook, hypercube),
        *(queens, circulant, chain_of_loops),
        *(generalized_petersen, paley, random_regular, random_regular_multigraph, shimura),
    )
}
NAMED = tuple(sorted([*MEMBERS, *LCF, *NETWORKX, "coxeter"]))


def generate(name: str, *arguments: Any, seed: int = 0) -> Multigraph:
    """A member of one of the `FAMILIES`, one of the `NAMED` graphs, or a product. Raises `InputError`."""
    name = str(name).lower().replace("_", "-")
    if name == "product":
        return _product_of(arguments, seed)
    if name not in (*FAMILIES, *NAMED):
        raise InputError(f"unknown family {name!r}; choose from {', '.join([*FAMILIES, 'product', *NAMED])}")
    try:
        numbers = list(map(NATURAL.convert, arguments))
        signature(FAMILIES.get(name, lambda: None)).bind(*numbers)
    except (TypeError, ValueError):
        wanted = " ".join(parameters(name))
        takes = f"the non-negative integers {wanted}" if wanted else "no numbers"
        raise InputError(f"{name} takes {takes}") from None
    if name in NAMED:
        return _named(name)
    try:
        return FAMILIES[name](*numbers, **({"seed": seed} if is_random(name) else {}))
    except InputError as error:
        raise InputError(f"{name} {' '.join(map(str, arguments))}: {error}") from None


def parameters(name: str) -> list[str]:
    """What `generate` takes after this name."""
    return [
        ("{}..." if p.kind is p.VAR_POSITIONAL else "{}" if p.default is p.empty else "[{}]").format(
            p.name.upper()
        )
        for p in signature(FAMILIES.get(name, lambda: None)).parameters.values()
        if p.kind is not p.KEYWORD_ONLY
    ]


def is_random(name: object) -> bool:
    return isinstance(name, str) and name.lower().startswith("random")


def _product_of(words: Sequence[Any], seed: int) -> Multigraph:
    """Each factor is a graph, or a name and its numbers."""
    _require(not any(getattr(word, "lengths", None) for word in words), "a factor cannot have lengths")
    starts = [i for i, word in enumerate(words) if isinstance(word, str | Multigraph)]
    _require(len(starts) >= 2 and starts[0] == 0, "product takes two families, as in: complete 3 cycle 4")
    factors = []
    for first, *numbers in (words[i:j] for i, j in pairwise([*starts, len(words)])):
        _require(isinstance(first, str) or not numbers, "a factor that is a graph takes no numbers")
        factors.append(generate(first, *numbers, seed=seed) if isinstance(first, str) else first)
    return reduce(_product, factors)


def _named(name: str) -> Multigraph:
    if name in MEMBERS:
        family, *arguments = MEMBERS[name]
        return FAMILIES[str(family)](*arguments)
    if name in LCF:
        lengths, repeats = LCF[name]
        n = len(lengths) * repeats
        chords = [(v, (v + length) % n) for v, length in enumerate(lengths * repeats)]
        return Multigraph.numbered(n, [*cycle(n).edges, *((u, v) for u, v in chords if u < v)])
    if name == "coxeter":  # heptagons with steps 1, 2 and 3, and seven vertices that join one of each
        heptagons = [(7 * k + v, 7 * k + (v + k) % 7) for k in (1, 2, 3) for v in range(7)]
        return Multigraph.numbered(28, heptagons + [(v % 7, v) for v in range(7, 28)])
    import networkx as nx

    graph = getattr(nx, NETWORKX[name])()
    return Multigraph.numbered(len(graph), graph.edges)


def _graph(n: int, m: int, edges: Callable[[], Iterable[Edge]]) -> Multigraph:
    """The edges are not made until their number is known to be reasonable."""
    _require_size(n, m)
    return Multigraph.numbered(n, edges())


def _product(g: Multigraph, h: Multigraph) -> Multigraph:
    """The Cartesian product, whose vertex (x, y) is number x·|H| + y."""

    def edges() -> Iterable[Edge]:
        yield from ((x * h.n + u, x * h.n + v) for x in range(g.n) for u, v in h.edges)
        yield from ((u * h.n + y, v * h.n + y) for u, v in g.edges for y in range(h.n))

    return _graph(g.n * h.n, g.n * h.m + g.m * h.n, edges)


def _random_cycle(n: int) -> Callable[[random.Random], Iterable[Edge]]:
    """Few 2-regular graphs are connected, so these are made directly."""

    def edges(rng: random.Random) -> Iterable[Edge]:
        order = rng.sample(range(n), n)
        return ((order[i - 1], order[i]) for i in range(n))

    return edges


def _first_connected(n: int, edges: Callable[[random.Random], Iterable[Edge]], seed: int) -> Multigraph:
    rng = random.Random(seed)
    for _ in range(_ATTEMPTS):
        if (graph := Multigraph.numbered(n, edges(rng))).unreachable_vertex() is None:
            return graph
    raise InputError(f"no connected graph was found in {_ATTEMPTS} attempts")


def _require_regular(d: int, n: int) -> None:
    _require_size(n, d * n // 2)
    _require(d * n % 2 == 0, "D·N must be even, since it counts each edge twice")
    _require(d >= 2 or n == d + 1, "no such graph is connected")


def _require_size(n: int, m: int) -> None:
    _require(n >= 1, "a graph needs a vertex")
    _require(
        max(n, m) <= MAX_SIZE, f"over the limit of {MAX_SIZE:,} {'vertices' if n > MAX_SIZE else 'edges'}"
    )


def _require(condition: bool, cause: str) -> None:
    if not condition:
        raise InputError(cause)
