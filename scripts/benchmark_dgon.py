"""Times dgon beside `find_gonality` of dgon-tools, which is built outside the project. Prints a table.

    python scripts/benchmark_dgon.py PATH/TO/find_gonality [--limit SECONDS]

Each figure is the CPU time of one whole command. It stops if the two disagree. The census needs nauty's geng.
"""

import argparse
import json
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from timing import timed

import sgon_sat
from sgon_sat.formats import write_pace

FAMILIES = (
    "petersen",
    "icosahedron",
    "tutte-coxeter",
    "random-regular 3 30",
    "prism 50",
    "torus 5 5",
    "random-regular 3 50",
    "tutte",
    "queens 6 6",
    "prism 500",
)


class Input(NamedTuple):
    name: str
    ours: str
    theirs: str
    is_census: bool = False  # then both are in graph6


def inputs() -> Iterator[Input]:
    census = subprocess.check_output([shutil.which("geng") or "nauty-geng", "-cq", "8"], text=True)
    yield Input("all 11,117 on 8 vertices", census, census, is_census=True)
    for name in FAMILIES:
        family, *numbers = name.split()
        graph = sgon_sat.generate(family, *map(int, numbers))
        edges = "".join(f"{u} {v}\n" for u, v in graph.edges)
        yield Input(f"`{name}`", write_pace(graph, ""), f"graph\n{graph.n} {graph.m}\n{edges}")


def row(given: Input, peer: str, limit: float) -> str:
    with TemporaryDirectory() as folder:
        results = Path(folder, "results.jsonl")
        command = ["batch", "--out", str(results)] if given.is_census else ["solve", "--json"]
        ours = timed([sys.executable, "-m", "sgon_sat", *command, "--invariant", "dgon", "-"], given.ours)
        records = map(json.loads, (results.read_text() if given.is_census else ours.answer).splitlines())
        values = [record["value"] for record in records if "value" in record]
    theirs = timed([peer, "-g"] if given.is_census else [peer], given.theirs, limit)
    is_finished = theirs.code != 124
    if not values or (is_finished and values != [int(x.split()[-1]) for x in theirs.answer.splitlines()]):
        raise SystemExit(f"the two disagree on {given.name}\n{ours.notices}{theirs.notices}")
    seconds = f"{theirs.cost.cpu:.3f}" if is_finished else f"over {limit:g}"
    return f"|{given.name}|{'' if given.is_census else values[0]}|{ours.cost.cpu:.2f}|{seconds}|"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("peer", metavar="FIND_GONALITY")
    parser.add_argument("--limit", type=float, default=10, help="for the peer, in seconds on the clock")
    args = parser.parse_args()
    print("|Graph|dgon|sgon-sat|dgon-tools|\n|---|--:|--:|--:|")
    for given in inputs():
        print(row(given, args.peer, args.limit), flush=True)


if __name__ == "__main__":
    main()
