"""Inputs and process handling for the tests of batch, report and compare."""

import json
import os
import random
import subprocess
import time
from collections import Counter
from contextlib import contextmanager, suppress

import networkx as nx
import psutil
from helpers import COMMAND

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.formats import write_pace

K4, K5, C5 = "C~", "D~{", "Dhc"  # in graph6; their sgon is 3, 4 and 2
BY_SGON = {4: [2, 3, 1], 5: [3, 11, 6, 1], 6: [6, 39, 46, 20, 1], 7: [11, 139, 319, 319, 64, 1]}


def census(*sizes):
    """The connected simple graphs of these sizes, as lines of graph6."""
    graphs = (graph for graph in nx.graph_atlas_g() if len(graph) in sizes and nx.is_connected(graph))
    return [nx.to_graph6_bytes(graph, header=False).decode() for graph in graphs]


def write_lines(path, *lines):
    path.write_text("".join(line.rstrip("\n") + "\n" for line in lines))
    return path


def write_endless(path):
    """A graph that no encoding finishes."""
    rng = random.Random(0)
    edges = [(v, (v + 1) % 300) for v in range(300)] + [tuple(rng.sample(range(300), 2)) for _ in range(600)]
    path.write_text(write_pace(Multigraph.numbered(300, edges)))
    return path


def records(path):
    """The whole lines, even while a batch is writing."""
    return [json.loads(line) for line in path.read_text().split("\n")[:-1]] if path.exists() else []


def essence(path):
    """What two runs on the same input must agree on, whichever bound happened to be found first."""
    keys = ("name", "n", "m", "status", "sgon", "lower", "upper", "source", "position", "hash")
    return Counter(tuple(record[key] for key in keys) for record in records(path))


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return value


def session(leader):
    """The living processes that descend from one begun by `running`, orphans included."""
    found = []
    for pid in psutil.pids():
        with suppress(OSError, psutil.Error):
            if os.getsid(pid) == leader.pid and psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
                found.append(psutil.Process(pid))
    return found


def workers(leader):
    return [process for process in session(leader) if process.pid != leader.pid]


@contextmanager
def running(*arguments, command=COMMAND, **options):
    """A process in a session of its own. When it has ended, it must leave none behind."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    line = [*command, *map(str, arguments)]
    with subprocess.Popen(line, text=True, start_new_session=True, **pipes | options) as process:
        try:
            yield process
            process.kill()
            wait_for(lambda: not session(process))
        finally:
            for member in session(process):
                with suppress(psutil.Error):
                    member.kill()


def feed(process, lines):
    process.stdin.write("".join(lines))
    process.stdin.flush()
