"""The time and memory that `draw` takes on a square grid, each format in a process of its own.

python scripts/benchmark_drawing.py --side 100 --formats svg,png
"""

import argparse
import json
import os
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

from sgon_sat.core.alpha import Alpha
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.certificate import make_certificate


def write_grid(side: int, path: str) -> None:
    """A certificate that maps the grid to its rows."""
    n = side * side
    edges = [(v, v + 1) for v in range(n) if (v + 1) % side] + [(v, v + side) for v in range(n - side)]
    rows = Alpha(tuple(pairwise(range(side))), tuple(v // side for v in range(n)), (1,) * len(edges))
    Path(path).write_text(json.dumps(make_certificate(Multigraph.numbered(n, edges), rows)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=100)
    parser.add_argument("--formats", default="svg,tex,dot,pdf,png,td")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        write_grid(args.side, certificate := f"{folder}/grid.json")
        for format in args.formats.split(","):
            command = [sys.executable, "-m", "sgon_sat", "draw", certificate, "-o", f"{folder}/grid.{format}"]
            _, status, usage = os.wait4(os.posix_spawn(sys.executable, command, os.environ), 0)
            if status:
                sys.exit(f"draw failed for .{format}")
            seconds = usage.ru_utime + usage.ru_stime
            print(
                f"{args.side**2:,} vertices, .{format}: {seconds:.1f} CPU s, {usage.ru_maxrss / 1024:.0f} MB"
            )


if __name__ == "__main__":
    main()
