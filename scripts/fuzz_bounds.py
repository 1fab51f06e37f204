"""No lower bound of docs/bounds.md may pass the degree of a checked morphism, or fail its own check.

python scripts/fuzz_bounds.py --count 2000              # random multigraphs, and planted ones
nauty-geng -c 8 | python scripts/fuzz_bounds.py -       # a census
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from fuzz import random_multigraph

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.lending import check_evidence
from sgon_sat.evidence.window import cases, pieces
from sgon_sat.formats import write_pace
from sgon_sat.invariants.sgon.bounds.eggs import grown_eggs, woven_eggs
from sgon_sat.invariants.sgon.bounds.routing import routing_bounds
from sgon_sat.invariants.sgon.bounds.spectral import spectral_bound
from sgon_sat.options import Options
from sgon_sat.search.engine import Evidence
from sgon_sat.search.task import Task

WITHOUT = Options(without=("routing", "spectrum", "eggs", "windows"))


class Interval:
    def __init__(self, lower: int, upper: int | None) -> None:
        self.lower, self.upper, self.is_open = lower, upper, True


def scramble_bounds(graph: Multigraph) -> Iterator[Evidence]:
    """The best that each method finds alone, with no upper bound to stop it."""
    gap = Interval(1, None)
    methods = [woven_eggs(graph), grown_eggs(graph, gap), spectral_bound(graph), routing_bounds(graph, gap)]
    for steps in methods:
        best, gap.lower = None, 1
        for step in steps:
            if step and step.k >= gap.lower:
                best, gap.lower = step.evidence, step.k + 1
        if best:
            yield best


def unsound_window(graph: Multigraph, sgon: int, rng: random.Random) -> list[int] | None:
    """A random window, if all its cases have a value above that of the graph."""
    window = rng.sample(range(graph.n), rng.randint(1, graph.n))
    outside = pieces(graph, window)
    if sum(len(terminals) ** 2 for terminals in outside if len(terminals) > 2) > 25:
        return None
    tasks = (Task(case, WITHOUT, (sgon,)) for case in cases(graph, window, outside, sgon))
    return None if any(task.result(task.run()).at_most(sgon) for task in tasks) else window


def graphs(given: argparse.Namespace, rng: random.Random) -> Iterator[Multigraph]:
    if given.stream:
        import networkx

        for line in sys.stdin.buffer:
            graph = networkx.from_graph6_bytes(line.strip())
            yield Multigraph.numbered(len(graph), graph.edges)
        return
    sys.path.append(str(Path(__file__).parent.parent / "tests"))
    from planted import planted

    for _ in range(given.count):
        yield random_multigraph(rng, 16, 24)
        yield planted(rng, rng.randint(2, 7), rng.randint(2, 12))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("stream", nargs="?", choices=["-"], help="read graph6 from standard input")
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    rng, tally = random.Random(given.seed), Counter[str]()
    for graph in graphs(given, rng):
        task = Task(graph, WITHOUT)
        sgon = task.result(task.run()).upper
        assert sgon is not None
        tally["graphs"] += 1
        for evidence in scramble_bounds(graph):
            if evidence["value"] > sgon:
                sys.exit(f"{evidence} passes {sgon} on\n{write_pace(graph)}")
            check_evidence(evidence, graph, degree=sgon)
            tally[f"exact by {'threads' if 'threads' in evidence else evidence['kind']}"] += (
                evidence["value"] == sgon
            )
        if window := unsound_window(graph, sgon, rng):
            sys.exit(f"the window {window} passes {sgon} on\n{write_pace(graph)}")
    print("no bound is too high:", dict(tally))


if __name__ == "__main__":
    main()
