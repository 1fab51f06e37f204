"""Seeded fuzzing of the checker of traces. It must accept nothing false and never crash, compiled or not.

    python scripts/fuzz_proofs.py --count 2000

Each round takes a random multigraph, and its sgon from an encoding that uses none of the rules. Then:

- an opportunist writes traces for k = sgon − 1 and k = sgon, taking every step that the checker allows,
  so an unsound rule would let it prove too much;
- it does so again, with one step that the checker refuses;
- bytes of the kernel's own trace are changed, dropped and repeated.
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Callable
from contextlib import nullcontext, suppress
from itertools import permutations
from typing import Any

from fuzz import random_multigraph, symmetric_multigraph

from sgon_sat import kernel
from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import CheckError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.compression import unpacked
from sgon_sat.evidence.graph import Graph
from sgon_sat.evidence.trace1 import Ratio, check_trace, splits
from sgon_sat.evidence.trace1.candidates import Candidates
from sgon_sat.evidence.trace1.node import Node, centre, rim, unsplit
from sgon_sat.evidence.trace1.reading import Reader, require
from sgon_sat.evidence.trace1.regions import Regions
from sgon_sat.evidence.trace1.sides import Region
from sgon_sat.invariants.sgon.centre.engine import CentreEngine
from sgon_sat.kernel.native import Set, members, size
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
    """The uses of each rule, or the reason for a rejection. The checker and its source must agree."""
    verdicts: list[dict[str, int] | str] = []
    for form in (nullcontext(), kernel.uncompiled()):
        try:
            with form:
                verdicts.append(check_trace(graph, k, [trace]))
        except CheckError as error:
            verdicts.append(error.args[1])
    assert verdicts[0] == verdicts[1], f"compiling changes the verdict on {graph}, {k}, {trace!r}: {verdicts}"
    return verdicts[0]


def kernel_trace(graph: Multigraph, k: int) -> bytes:
    question = CentreEngine(graph, Options(prove=True), Effort()).question(k)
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
    """Offers random steps, and takes those that the checker allows. It is its own table of lemmas.

    Where nothing closes a node it writes FINAL all the same, so its trace holds exactly when sgon > k.
    After `patience` refusals it takes one step that is refused.
    """

    def __init__(self, graph: Multigraph, k: int, rng: random.Random, patience: int = -1) -> None:
        self._G, self._k, self._rng, self._patience = Graph(graph), k, rng, patience
        self._regions, self.proved = Regions(self._G, k, Ratio(graph, k).sizes), list[Any]()
        self._failures = 0
        pairs = set(map(frozenset, graph.bundles))
        maps = permutations(range(graph.n)) if graph.n <= 6 else [tuple(range(graph.n))]
        self._maps = [g for g in maps if all(frozenset((g[u], g[v])) in pairs for u, v in graph.bundles)]

    def trace(self) -> bytes:
        proof = self._region(Region(0, 0))
        return written(self._G.n, CASE, 0, self.proved, proof)

    def _reading(self, *words: Any) -> Reader:
        return Reader(self._G, [written(self._G.n, *words)])

    def _allows(self, step: Callable[..., object], *arguments: object) -> bool:
        try:
            step(*arguments)
        except CheckError:
            self._patience -= 1
            return self._patience == 0
        return True

    def _some_maps(self, kept: list[Set]) -> list[tuple[int, ...]]:
        offered = self._rng.choices(self._maps, k=4)
        return [g for g in offered if self._allows(self._reading([g]).automorphisms, kept)]

    def _region(self, region: Region) -> Any:
        G, rng, regions = self._G, self._rng, self._regions
        for rule, step in ((SMALL, regions.refute_small), (LARGE, regions.refute_large)):
            supply = rng.choice([0, 1, 256, 512, 1024, rng.randrange(3000)])
            if self._allows(step, region, supply):
                return rule, supply
        if (free := list(members(G.everything & ~region.inside & ~region.outside))) and rng.random() < 0.7:
            v, maps, parts = rng.choice(free), self._some_maps(list(region)), list[Region]()
            with suppress(CheckError):
                regions.split(self._reading(v, maps), region, parts)
            return SPLIT, v, maps, *map(self._region, reversed(parts))
        listed = Candidates()
        listed.add(G, regions.good_sides(region))
        if (good := sides_of(listed)) and self._allows(require, False, "a side is left out"):
            good.pop(rng.randrange(len(good)))
        root = centre(G, self._k)
        return LEADERS, [({*members(x)}, self._node(root.with_child(x), regions.beside(x))) for x in good]

    def _node(self, node: Node, unlisted: int) -> Any:
        return self._goal(splits.Goal(node, Candidates(), unlisted, None))

    def _goal(self, goal: splits.Goal) -> Any:
        node, rng, steps = goal.node, self._rng, list[Any]()
        goal.open()
        while True:
            for fires in ([], self._fires(goal), self._fires(goal)):
                if self._allows(splits.burn, goal, self._reading(fires)):
                    return *steps, BURN, fires
            for rule, step in ((PARTIAL, splits.cut_short), (FINAL, splits.finish)):
                if self._allows(step, goal, self):
                    return *steps, rule
            if node.whole == node.G.everything and rng.random() < 0.3:
                maps = self._some_maps(node.children())
                goal.mirror(list(map(list, maps)))
                steps += MIRROR, maps
            if goal.candidates.largest() and (not goal.unlisted or rng.random() < 0.7):
                child = rng.choice(sides_of(goal.candidates))
                steps += TAKE, {*members(child)}, self._goal(splits.take(goal, child))
                goal.candidates.remove(child)  # even if that goal was not refuted
            elif goal.unlisted:
                splits.list_sides(goal, self._regions.flow, least := rng.randint(1, goal.unlisted))
                steps += LIST, least
            else:
                self._failures += not self._allows(splits.finish, goal, self)
                return *steps, FINAL

    def _fires(self, goal: splits.Goal) -> list[list[int]]:
        """Disjoint connected sequences, of about the length that is needed."""
        left, fires = goal.node.rest, list[list[int]]()
        length = max(goal.unlisted, goal.candidates.largest()) + self._rng.choice([0, 1, 1, 1])
        while left and len(fires) < goal.node.spare + self._rng.choice([0, 1, 1, 1]):
            fire, burnt = list[int](), 0
            while len(fire) < length and (near := left & self._G.neighbours(burnt) if fire else left):
                fire.append(self._rng.choice(list(members(near))))
                left, burnt = left & ~(1 << fire[-1]), burnt | 1 << fire[-1]
            fires.append(fire)
        return fires

    def get(self, about: Any, default: Any = None) -> int:
        """Proves all that it can about this excess."""
        if about not in self:
            side, sent = about
            on_rim, failures = dict(zip(members(rim(self._G, side)), sent, strict=True)), self._failures
            self[about], up = 0, [on_rim.get(v, 0) for v in range(self._G.n)]
            for budget in range(self._k - sum(sent) + 1):
                proof = self._node(unsplit(self._G, side, up, budget), size(side) - 1)
                if self._failures > failures:
                    break
                self.proved.append(({*members(side)}, sent, budget, proof))
                self[about] = budget + 1
            self._failures = failures
        return self[about]


def sides_of(candidates: Candidates) -> list[Set]:
    return [listed.side for listed in candidates._listed if listed.is_candidate]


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
    if sgon > 1:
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
