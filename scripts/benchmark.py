"""Times each command, Python function and engine at two sizes. Prints the table of docs/performance.md.

    python scripts/benchmark.py --beside OTHER/.venv/bin/sgon-sat
    python scripts/benchmark.py centre stars --rounds 5      # the jobs whose names hold one of these words

Each round has a fresh seed, and each figure is the median of the rounds. Another release takes turns with
this one, and a ratio is this one's time over the other's. The gaps are ranked on standard error: the rows
whose time or memory grew most. The inputs need nauty's geng, and cadical.
"""

import argparse
import math
import os
import random
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmark_jobs import INPUTS, JOBS, Job
from timing import Cost, Run, timed

PRELUDE = """export N={n} I={invariant} SEED={seed}; program=$1
sgon-sat() {{ "$program" "$@"; }}
py() {{ "${{program%/*}}/python" -c "import sgon_sat as s; N, I, SEED = $N, '$I', $SEED; print($1)"; }}
"""
LIMIT = 60  # seconds for one line
ANSWERED, OPEN, TOO_SLOW = 0, 3, 124  # exit codes
GAPS = 10  # that are shown


class Bench:
    """One program, one seed, one invariant and one size, with a folder for their inputs."""

    def __init__(self, root: Path, program: str, seed: int, invariant: str, n: int) -> None:
        self._program, self._prelude = program, PRELUDE.format(n=n, invariant=invariant, seed=seed)
        self._folder = root / str(hash((program, self._prelude)))
        self._folder.mkdir(exist_ok=True)

    def run(self, line: str, making: str = "") -> Run:
        """After making its inputs. If that fails, so does the line."""
        for name, recipe in INPUTS.items():
            is_needed = name != making and re.search(rf"\b{re.escape(name)}\b", line)
            if is_needed and not (self._folder / name).exists() and (made := self.run(recipe, name)).code:
                (self._folder / name).unlink(missing_ok=True)
                return made
        shutil.rmtree(self._folder / "out", ignore_errors=True)
        (self._folder / "out").mkdir()
        return timed(["bash", "-ec", self._prelude + line, "-", self._program], "", LIMIT, str(self._folder))


class Row(NamedTuple):
    name: str
    invariant: str
    n: int
    costs: list[
        list[Cost | None]
    ]  # at each size, for each program; None if it is too slow, or another lacks it


def cost_of(job: Job, run: Run, program: str, is_ours: bool) -> Cost | None:
    """A wrong answer stops the benchmark."""
    if run.code in (ANSWERED, OPEN) and re.search(job.prints, run.answer):
        return run.cost
    if run.code == TOO_SLOW or (run.code not in (ANSWERED, OPEN) and not is_ours):
        return None
    raise SystemExit(f"{program} gave no right answer to: {job.command}\n{run.answer[-999:]}{run.notices}")


def measured(name: str, programs: Sequence[str], seeds: Sequence[int], root: Path) -> Iterator[Row]:
    job = JOBS[name]

    def at(invariant: str, n: int) -> list[Cost | None]:
        rounds = [
            [
                cost_of(job, Bench(root, program, seed, invariant, n).run(job.command), program, i == 0)
                for i, program in enumerate(programs)
            ]
            for seed in seeds
        ]
        return [
            Cost(*map(median, zip(*costs, strict=True))) if all(costs) else None
            for costs in zip(*rounds, strict=True)
        ]

    for invariant, n in job.sizes.items():
        yield Row(name, invariant, n, [at(invariant, n), at(invariant, 10 * n)])


def cells(row: Row) -> Iterator[str]:
    """The command stands beside the first invariant of its job."""
    job = JOBS[row.name]
    yield from (row.name, row.invariant, f"{row.n:,}")
    for ours, *others in row.costs:
        yield from (f"{ours.wall:.2f}", f"{ours.cpu:.2f}", f"{ours.megabytes:.0f}") if ours else "–––"
        yield from (f"{ours.wall / other.wall:.2f}" if ours and other else "–" for other in others)
    yield f"`{job.command}`" if row.invariant == next(iter(job.sizes)) else ""


def growth(row: Row) -> float:
    """Of the CPU time or the memory, whichever grew more."""
    (small, *_), (large, *_) = row.costs
    return max(large.cpu / small.cpu, large.megabytes / small.megabytes) if small and large else math.inf


def print_row(*row: str) -> None:
    print("|" + "|".join(row) + "|", flush=True)


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*", metavar="WORD", help="from these names:\n" + "\n".join(JOBS))
    parser.add_argument("--beside", type=os.path.abspath, metavar="PATH", help="another release's sgon-sat")
    parser.add_argument("--rounds", type=int, default=1, help="default: 1")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="default: a fresh one")
    args = parser.parse_args(argv)
    for word in args.words:
        if not any(word in name for name in JOBS):
            parser.error(f"no job has {word!r} in its name")

    programs = [str(Path(sys.executable).with_name("sgon-sat")), *filter(None, [args.beside])]
    seeds, rows = range(args.seed, args.seed + max(1, args.rounds)), []
    figures = ["Wall s", "CPU s", "MB", *["Ratio"] * bool(args.beside)]
    print(f"--seed {args.seed}", file=sys.stderr)
    print_row("Job", "I", "N", *figures, *(f"10N: {title}" for title in figures), "Command")
    print_row("---", "---", *["--:"] * (1 + 2 * len(figures)), "---")
    with tempfile.TemporaryDirectory() as root:
        for name in JOBS:
            if any(word in name for word in args.words or [""]):
                for row in measured(name, programs, seeds, Path(root)):
                    print_row(*cells(row))
                    rows.append(row)
    for row in sorted(rows, key=growth, reverse=True)[:GAPS]:
        print(f"{growth(row):5.1f} times: {row.name}, {row.invariant}", file=sys.stderr)


if __name__ == "__main__":
    main()
