"""Seeded fuzzing of the two checkers of traces. They must agree, never crash, and accept nothing false.

    python scripts/fuzz_proofs.py --count 2000

Each round takes a random multigraph, and its sgon from an encoding that uses none of the rules. Then:

- an opportunist writes traces for k = sgon − 1 and k = sgon, taking every step that the reference allows,
  so an unsound rule would let it prove too much;
- it does so again, with one step that the reference refuses;
- bytes of the kernel's own trace are changed, dropped and repeated.
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import permutations
from typing import Any

from fuzz import random_multigraph, symmetric_multigraph

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.compression import unpacked
from sgon_sat.evidence.kinds.trace import by_twin
from sgon_sat.evidence.trace1 import check_trace, regions, splits
from sgon_sat.evidence.trace1.excess import is_hopeless, rim
from sgon_sat.evidence.trace1.node import EMPTY, Node, neighbours
from sgon_sat.evidence.trace1.reading import Reader, Vertices, require
from sgon_sat.evidence.trace1.sides import admitted_sides
from sgon_sat.invariants.sgon.choice import engine_for
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, settled
from sgon_sat.search.task import Task

SPLIT, SMALL, LARGE, LEADERS, CASE = range(5)
LIST, TAKE, MIRROR, BURN, PARTIAL, FINAL = range(6)


def written(n: int, *words: Any) -> bytes:
    """Numbers, sets, and lists, which get their count. Tuples and bytes stand as they are."""
    data = bytearray()
    for word in words:
        if isinstance(word, int):
            while word >= 128:
                data.append(word & 127 | 128)
                word >>= 7
            data.append(word)
        elif isinstance(word, set | frozenset):
            data += sum(1 << v for v in word).to_bytes((n + 7) // 8, "little")
        elif isinstance(word, bytes):
            data += word
        else:
            data += written(n, *[len(word)] * isinstance(word, list), *word)
    return bytes(data)


def judged(graph: Multigraph, k: int, trace: bytes) -> dict[str, int] | str:
    """What both checkers say: the uses of each rule, or the reason for a rejection."""
    verdicts: list[Any] = []
    for check in (check_trace, by_twin):
        try:
            verdicts.append(check(graph, k, iter([trace])))
        except CheckError as error:
            verdicts.append(error.args[1])
    reference, twin = verdicts
    assert twin in (reference, None), f"the checkers differ on {graph}, {k}, {trace!r}: {verdicts}"
    return reference  # type: ignore[no-any-return]


def kernel_trace(graph: Multigraph, k: int) -> bytes:
    question = engine_for(graph, Options(prove=True), Effort()).question(k)
    cases = [settled(question, case) for case in range(question.cases)]
    assert all(isinstance(case, Closed) for case in cases)
    file = b"".join(case.proof for case in cases if isinstance(case, Closed))
    return b"".join(unpacked([file], len(file)))


def damaged(trace: bytes, rng: random.Random) -> bytes:
    start = rng.randrange(len(trace))
    end = min(len(trace), start + rng.choice([1, 1, 1, 2, 5, 20]))
    others = [bytes([trace[start] ^ 1 << rng.randrange(8)]), bytes([rng.randrange(7)]), b"\xff" * 4 + b"\x0f"]
    middle = rng.choice([*others, b"", trace[start:end] * 2, rng.randbytes(end - start)])
    return trace[:start] + middle + trace[end if rng.random() < 0.95 else len(trace) :]


class Opportunist(dict[Any, int]):
    """Offers random steps, and takes those that the reference allows. It is its own table of lemmas.

    Where nothing closes a node it writes FINAL all the same, so its trace holds exactly when sgon > k.
    After `patience` refusals it takes one step that is refused.
    """

    def __init__(self, graph: Multigraph, k: int, rng: random.Random, patience: int = -1) -> None:
        self._graph, self._k, self._rng, self._patience = graph, k, rng, patience
        self._ratio, self.proved = regions.Ratio(graph, k), list[Any]()
        self._failures = 0
        pairs = set(map(frozenset, graph.bundles))
        maps = permutations(range(graph.n)) if graph.n <= 6 else [tuple(range(graph.n))]
        self._maps = [g for g in maps if all(frozenset((g[u], g[v])) in pairs for u, v in graph.bundles)]

    def trace(self) -> bytes:
        proof = self._region(regions.Region(EMPTY, EMPTY))
        return written(self._graph.n, CASE, 0, self.proved, proof)

    def _allows(self, step: Callable[[Reader], object], *words: Any) -> bool:
        try:
            step(Reader(self._graph, [written(self._graph.n, *words)]))
        except CheckError:
            self._patience -= 1
            return self._patience == 0
        return True

    def _some_maps(self, kept: Iterable[Vertices]) -> list[tuple[int, ...]]:
        offered = self._rng.choices(self._maps, k=4)
        return [g for g in offered if self._allows(lambda trace: trace.automorphisms(list(kept)), [g])]

    def _region(self, region: regions.Region) -> Any:
        graph, rng, ratio = self._graph, self._rng, self._ratio
        for rule, step in ((SMALL, regions.refute_small), (LARGE, regions.refute_large)):
            supply = rng.choice([0, 1, 256, 512, 1024, rng.randrange(3000)])
            if self._allows(lambda _: step(graph, ratio, region, supply)):  # noqa: B023
                return rule, supply
        if (free := sorted(set(range(graph.n)) - region.inside - region.outside)) and rng.random() < 0.7:
            v, maps = rng.choice(free), self._some_maps(region)
            try:
                parts = regions.split(Reader(graph, [written(graph.n, v, maps)]), region)
            except CheckError:
                return SPLIT, v, maps
            return SPLIT, v, maps, *map(self._region, parts)
        good = list(admitted_sides(Node.centre(graph, ratio.widest), *region, ratio.size, graph.n))
        if good and self._allows(lambda _: require(False, "a side is left out")):
            good.pop(rng.randrange(len(good)))
        goals = [
            splits.Goal(Node.centre(graph, self._k).with_child(side), [], ratio.beside(side)) for side in good
        ]
        return LEADERS, [(side, self._goal(goal)) for side, goal in zip(good, goals, strict=True)]

    def _goal(self, goal: splits.Goal) -> Any:
        node, rng, steps = goal.node, self._rng, list[Any]()
        while True:
            for fires in ([], self._fires(goal), self._fires(goal)):
                if self._allows(lambda trace: splits.burn(goal, trace), fires):
                    return *steps, BURN, fires
            if self._allows(lambda _: require(is_hopeless(node, node.owed, node.spare, self), "")):
                return *steps, PARTIAL
            if self._allows(lambda _: splits.finish(goal, self)):
                return *steps, FINAL
            if len(node.whole) == node.graph.n and rng.random() < 0.3:
                maps = self._some_maps(node.children)
                goal.mirror(list(map(list, maps)))
                steps += MIRROR, maps
            if goal.candidates and (not goal.unlisted or rng.random() < 0.7):
                child = rng.choice(sorted(goal.candidates, key=sorted))
                steps += TAKE, child, self._goal(splits.take(goal, child))
            elif goal.unlisted:
                splits.list_sides(goal, least := rng.randint(1, goal.unlisted))
                steps += LIST, least
            else:
                self._failures += not self._allows(lambda _: splits.finish(goal, self))
                return *steps, FINAL

    def _fires(self, goal: splits.Goal) -> list[list[int]]:
        """Disjoint connected sequences, of about the length that is needed."""
        left, fires = set(goal.node.rest), list[list[int]]()
        length = max([goal.unlisted, *map(len, goal.candidates)]) + self._rng.choice([0, 1, 1, 1])
        while left and len(fires) < goal.node.spare + self._rng.choice([0, 1, 1, 1]):
            fire: list[int] = []
            while len(fire) < length and (
                near := left & neighbours(self._graph, frozenset(fire)) if fire else left
            ):
                fire.append(self._rng.choice(sorted(near)))
                left.remove(fire[-1])
            fires.append(fire)
        return fires

    def get(self, about: Any, default: Any = None) -> int:
        """Proves all that it can about this excess."""
        if about not in self:
            side, sent = about
            up, failures = dict(zip(rim(self._graph, side), sent, strict=True)), self._failures
            self[about] = 0
            for budget in range(self._k - sum(sent) + 1):
                proof = self._goal(
                    splits.Goal(Node(self._graph, side, up, sum(sent) + budget), [], len(side) - 1)
                )
                if self._failures > failures:
                    break
                self.proved.append((side, sent, budget, proof))
                self[about] = budget + 1
            self._failures = failures
        return self[about]


def sgon_of(graph: Multigraph) -> int:
    task = Task(graph, Options(encoding="bond"))
    return task.result(task.run()).lower


def one_round(graph: Multigraph, sgon: int, rng: random.Random, tries: int = 3) -> Counter[str]:
    """How often each rule was used in a trace that held, and each reason for a rejection was given."""
    seen = Counter[str]()

    def judge(k: int, trace: bytes) -> bool:
        verdict = judged(graph, k, trace)
        seen.update([verdict] if isinstance(verdict, str) else verdict)
        assert isinstance(verdict, str) or k < sgon, f"sgon > {k} was proved of {graph}: {trace!r}"
        return not isinstance(verdict, str)

    for k in range(max(1, sgon - 1), sgon + 1):
        assert judge(k, Opportunist(graph, k, rng).trace()) == (k < sgon), f"no proof for {graph}, {k}"
        for _ in range(tries):
            judge(k, Opportunist(graph, k, rng, patience=1 + int(rng.expovariate(0.05))).trace())
    if sgon > 1 and kernel.is_built():
        trace = kernel_trace(graph, sgon - 1)
        assert judge(sgon - 1, trace), f"the kernel's trace for {graph} is rejected"
        for _ in range(4 * tries):
            judge(sgon - 1, damaged(trace, rng))
        judge(sgon, trace)
    return seen


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--max-vertices", type=int, default=9)
    args, seen = parser.parse_args(), Counter[str]()
    for seed in range(args.seed, args.seed + args.count):
        rng = random.Random(seed)
        graph = rng.choice([random_multigraph, symmetric_multigraph])(rng, args.max_vertices)
        seen += one_round(graph, sgon_of(graph), rng)
    print(*(f"{count:9,}  {what}" for what, count in seen.most_common()), sep="\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
