"""What one command costs, with all the processes that it starts."""

import os
import subprocess
import time
from collections.abc import Sequence
from tempfile import TemporaryFile
from typing import NamedTuple


class Cost(NamedTuple):
    wall: float
    cpu: float  # of all its processes
    megabytes: float  # of the largest


class Run(NamedTuple):
    code: int  # 124 if the limit ended it
    answer: str
    notices: str
    cost: Cost


def timed(command: Sequence[str], given: str = "", limit: float = 600, folder: str | None = None) -> Run:
    """`given` is its standard input, and `limit` is in seconds."""
    with TemporaryFile("w+") as stdin, TemporaryFile("w+") as out, TemporaryFile("w+") as err:
        stdin.write(given)
        stdin.seek(0)
        started = time.perf_counter()
        process = subprocess.Popen(
            ["timeout", str(limit), *command], cwd=folder, stdin=stdin, stdout=out, stderr=err
        )
        _, status, usage = os.wait4(process.pid, 0)
        cost = Cost(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        return Run(process.returncode, out.read(), err.read(), cost)
