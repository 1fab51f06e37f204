"""Counts the values of sgon among the graphs that nauty's `geng` lists.

    python scripts/census.py --keep FOLDER --jobs 2 --shards 400 -- -c 10

The counts of each shard are kept in the folder, so a run that is stopped goes on where it was.
"""

import argparse
import gc
import json
import shutil
import subprocess
import tempfile
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.files import Kind, Output
from sgon_sat.formats import read_entries
from sgon_sat.options import Options
from sgon_sat.search.task import Task

Counts = Counter[tuple[int, str]]  # by the value and the kind of its evidence, which is "" if there is none
PROVING = Options(prove=True, without="scrambles")  # a trace is found three times as fast


def value_of(graph: Multigraph, options: Options) -> tuple[int, str]:
    task = Task(graph, options)
    _, upper, proved = known = task.known.narrowed(task.run())
    assert upper and known.value
    if options.prove and not (proved and proved.value == upper.value):  # the checker has accepted it
        raise SystemExit(f"the evidence falls short for {graph}")
    return upper.value, proved.evidence["kind"] if proved else ""


def count_shard(arguments: Sequence[str], prove: bool, keep: Path, shard: str) -> Counts:
    kept = keep / f"{''.join(arguments)}{'-proved' * prove}-{shard.replace('/', 'of')}.json"
    if not kept.exists():
        gc.set_threshold(100_000)
        if not (geng := shutil.which("geng") or shutil.which("nauty-geng")):
            raise SystemExit("nauty's geng is not on the PATH")
        options = PROVING if prove else Options(census=True)
        with tempfile.NamedTemporaryFile(suffix=".g6") as file:
            subprocess.run([geng, "-q", *arguments, shard], stdout=file, check=True)
            entries = read_entries(file.name) if Path(file.name).stat().st_size else ()
            counts = Counter(value_of(entry.graph, options) for entry in entries if entry.graph)
        text = json.dumps([[*key, count] for key, count in counts.items()])
        Output(kept, Kind("counts", bool)).write([text.encode()])
    return Counter({(value, kind): count for value, kind, count in json.loads(kept.read_text())})


def census(
    arguments: Sequence[str], keep: Path, shards: int = 1, jobs: int = 1, prove: bool = False
) -> Counts:
    keep.mkdir(parents=True, exist_ok=True)
    names = [f"{i}/{shards}" for i in range(shards)]
    with ProcessPoolExecutor(jobs) as pool:
        return sum(pool.map(partial(count_shard, arguments, prove, keep), names), Counter())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("arguments", nargs="+", help="for geng")
    parser.add_argument("--keep", type=Path, required=True)
    parser.add_argument("--shards", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--prove", action="store_true", help="find and check evidence for each lower bound")
    args = parser.parse_args()
    for (value, kind), count in sorted(
        census(args.arguments, args.keep, args.shards, args.jobs, args.prove).items()
    ):
        print(value, count, kind)


if __name__ == "__main__":
    main()
