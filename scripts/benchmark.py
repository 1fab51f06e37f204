"""Times whole commands of this sgon-sat, side by side with another release. Prints a Markdown table.

    python scripts/benchmark.py --beside OTHER/.venv/bin/sgon-sat
    python scripts/benchmark.py centre stars --rounds 5      # the jobs whose names hold one of these words

The two programs take turns. Each figure is the median of the rounds, and a ratio is this one's time over
the other's. The census needs nauty's geng.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

INSTANCES = Path(__file__).resolve().parent.parent / "instances"


class Job(NamedTuple):
    """Lines for the shell, in a folder that has `instances` and an empty `out`."""

    command: str
    prints: str  # how a right answer starts
    setup: str = ""  # not timed


def each(folder: str) -> str:
    return f"for graph in instances/{folder}/*.graph; do sgon-sat solve $graph; done"


CUBIC140, CUBIC1000 = "instances/beyond/cubic140.graph", "instances/beyond/cubic1000.graph"
REFUTE = "sgon-sat decide instances/beyond/quartic72.graph 21 --no-bounds"
OTHER_BOUNDS = "spectrum,eggs,windows,stars"
SWEEP = f"sgon-sat decide {CUBIC1000} 126 --without routing,{OTHER_BOUNDS}"

JOBS = {
    "start-up, 10 times": Job(
        "for i in $(seq 10); do sgon-sat solve instances/core/petersen.graph; done", "petersen"
    ),
    "core, 15 graphs": Job(each("core"), "chvatal"),
    "hard, 20 graphs": Job(each("hard"), "cubic36"),
    "centre, n = 72": Job(REFUTE, "no"),
    "centre, n = 72, 2 jobs": Job(f"{REFUTE} --jobs 2", "no"),
    "centre, n = 140": Job(f"sgon-sat decide {CUBIC140} 18 --no-bounds", "no"),
    "centre, n = 1,000": Job(f"sgon-sat decide {CUBIC1000} 16 --no-bounds", "no"),
    "stars, n = 180": Job(
        "sgon-sat decide dense.graph 161 --no-bounds",
        "no",
        "sgon-sat generate random-regular 52 180 -o dense.graph",
    ),
    "stars, Paley 401": Job(
        "sgon-sat decide paley.graph 391 --no-bounds", "no", "sgon-sat generate paley 401 -o paley.graph"
    ),
    "sweeps, n = 1,000, 10 seeds": Job(  # one seed's luck would say little
        f"for i in $(seq 10); do {SWEEP} --seed $i; done",
        "yes",
    ),
    "routing, n = 1,000": Job(f"sgon-sat decide {CUBIC1000} 76 --without sweep,{OTHER_BOUNDS}", "no"),
    "thin prism, n = 10,000": Job(
        "sgon-sat decide prism.graph 4", "yes", "sgon-sat generate prism 5000 -o prism.graph"
    ),
    "thin ring, n = 10,000": Job(
        "sgon-sat solve ring.txt",
        "ring",
        "seq 10000 | awk '{ for (i = 0; i <= $1 % 2; i++) print $1, $1 % 10000 + 1 }' > ring.txt",
    ),
    "dgon, n = 46": Job("sgon-sat decide instances/core/tutte.graph 10 --invariant dgon --no-bounds", "no"),
    "census, 11,117 graphs": Job(
        "sgon-sat batch eight.g6 --out out/eight.jsonl",
        "11117 graphs",
        "$(command -v geng || echo nauty-geng) -cq 8 > eight.g6",
    ),
    "trace checking, n = 140": Job(
        "sgon-sat verify trace.json",
        "accepted: sgon = 19",
        f"sgon-sat solve {CUBIC140} --prove --without scrambles --certificate trace.json",
    ),
    "drawing, n = 1,600": Job(
        "sgon-sat draw grid.json -o - --as svg",
        "<",
        "sgon-sat generate grid 40 40 | sgon-sat decide - 40 --certificate grid.json",
    ),
}


class Cost(NamedTuple):
    wall: float
    cpu: float  # of all its processes
    megabytes: float  # of the largest


def run(line: str, program: str, folder: Path, prints: str = "") -> Cost:
    """Runs a line in which `sgon-sat` is that program, and stops the benchmark unless it answers rightly."""
    shutil.rmtree(folder / "out", ignore_errors=True)
    (folder / "out").mkdir()
    script = 'program=$1; sgon-sat() { "$program" "$@"; }; ' + line
    with open(folder / "answer", "w") as out, open(folder / "notices", "w") as err:
        started = time.perf_counter()
        shell = subprocess.Popen(["bash", "-ec", script, "-", program], cwd=folder, stdout=out, stderr=err)
        _, shell.returncode, usage = os.wait4(shell.pid, 0)
        wall = time.perf_counter() - started
    answer, notices = (folder / "answer").read_text(), (folder / "notices").read_text()
    if shell.returncode or not answer.startswith(prints):
        raise SystemExit(f"{program} gave no right answer to: {line}\n{answer}{notices}")
    return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def measured(job: Job, programs: Sequence[str], rounds: int) -> list[Cost]:
    """For each program. The last one makes the input, since a later release opens an earlier one's files."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "instances").symlink_to(INSTANCES)
        run(job.setup, programs[-1], folder)
        runs = [
            [run(job.command, program, folder, job.prints) for program in programs] for _ in range(rounds)
        ]
    return [Cost(*map(median, zip(*costs, strict=True))) for costs in zip(*runs, strict=True)]


def cells(costs: Sequence[Cost]) -> list[str]:
    row = [
        text for cost in costs for text in (f"{cost.wall:.2f}", f"{cost.cpu:.2f}", f"{cost.megabytes:.0f}")
    ]
    ours, *others = costs
    return row + [
        f"{ratio:.2f}" for other in others for ratio in (ours.wall / other.wall, ours.cpu / other.cpu)
    ]


def print_row(*row: str) -> None:
    print("|" + "|".join(row) + "|", flush=True)


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*", metavar="WORD", help="from these names:\n" + "\n".join(JOBS))
    parser.add_argument("--beside", type=os.path.abspath, metavar="PATH", help="another release's sgon-sat")
    parser.add_argument("--rounds", type=int, default=3, help="default: 3")
    args = parser.parse_args(argv)
    for word in args.words:
        if not any(word in name for name in JOBS):
            parser.error(f"no job has {word!r} in its name")

    programs, header = [str(Path(sys.executable).with_name("sgon-sat"))], ["Wall s", "CPU s", "MB"]
    if args.beside:
        programs.append(args.beside)
        header += [*(f"Other: {title}" for title in header), "Wall ratio", "CPU ratio"]
    print_row("Job", *header)
    print_row("---", *["--:"] * len(header))
    for name, job in JOBS.items():
        if any(word in name for word in args.words or [""]):
            print_row(name, *cells(measured(job, programs, max(1, args.rounds))))


if __name__ == "__main__":
    main()
