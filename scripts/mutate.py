"""Makes each pruning rule unsound in turn, in a scratch copy, and requires a test to fail.

    python scripts/mutate.py                     # all of them
    python scripts/mutate.py spread burning      # those whose name holds one of these words
    python scripts/mutate.py --tests tests/test_kernel.py::test_the_checker_accepts_every_trace

A wrong "no" passes the check of every morphism, so a rule is only as safe as the test that notices its
misuse. A new rule adds a row to the table. The kernel must have been built in place.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
COPIED = ("sgon_sat", "tests", "scripts", "instances", "pyproject.toml")


class Mutant(NamedTuple):
    name: str
    file: str  # within sgon_sat/
    text: str  # which occurs there once
    unsound: str
    tests: str = "tests/test_kernel.py"


def centre(name: str, file: str, text: str, unsound: str) -> Mutant:
    return Mutant(name, f"kernel/centre/{file}.hpp", text, unsound)


def divisors(name: str, file: str, text: str, unsound: str) -> Mutant:
    return Mutant(
        f"dgon {name}", f"kernel/divisors/{file}.hpp", text, unsound, "tests/test_kernel_divisors.py"
    )


def dgon(name: str, file: str, text: str, unsound: str) -> Mutant:
    return Mutant(f"dgon {name}", f"{file}.py", text, unsound, "tests/test_dgon.py")


def bounds(name: str, file: str, text: str, unsound: str) -> Mutant:
    return Mutant(f"bounds {name}", f"{file}.py", text, unsound, "tests/test_bounds.py")


FIRING, FREE_CHIPS = "evidence/divisors/firing1", "invariants/dgon/free_chips"


def star(name: str, text: str, unsound: str, file: str = "search") -> Mutant:
    return Mutant(f"stars, {name}", f"kernel/stars/{file}.hpp", text, unsound, "tests/test_kernel_stars.py")


def star_check(name: str, text: str, unsound: str) -> Mutant:
    return Mutant(f"stars' checker, {name}", "evidence/stars.py", text, unsound, "tests/test_kernel_stars.py")


def scramble(name: str, text: str, unsound: str) -> Mutant:
    return Mutant(f"scrambles: {name}", "evidence/scramble.py", text, unsound, "tests/test_scrambles.py")


MUTANTS = (
    bounds(
        "routing: s too small",
        "invariants/sgon/bounds/routing",
        "most_on_edges[k]) - 1",
        "most_on_edges[k] * 3 // 4) - 1",
    ),
    bounds(
        "routing: both ends twice",
        "invariants/sgon/bounds/routing",
        "pair * x * (x - 1)",
        "2 * pair * x * (x - 1)",
    ),
    bounds(
        "routing checker: a vertex less",
        "evidence/routing",
        "(at_vertices, reverse=True)[:k]",
        "(at_vertices, reverse=True)[1:k]",
    ),
    bounds(
        "routing checker: an edge less",
        "evidence/routing",
        "(on_edges, reverse=True)[:k]",
        "(on_edges, reverse=True)[1:k]",
    ),
    bounds("routing checker: flow lost", "evidence/routing", "held[u] += share", "held[u] += share // 2"),
    bounds(
        "spectrum: simple graphs", "invariants/sgon/bounds/spectral", "thickest * (s - 1)", "(s - 1) // 2"
    ),
    bounds(
        "spectrum: not confirmed",
        "invariants/sgon/bounds/spectrum",
        "if not _is_semidefinite(high * np.eye(n) - q * laplacian)",
        "if False",
    ),
    bounds("spectrum checker: ties", "evidence/eigenvalues", "needed <= at_vertices", "needed < at_vertices"),
    bounds("spectrum checker: any low", "evidence/eigenvalues", "if low > 0:", "if False:"),
    bounds("eggs: any hub", "invariants/sgon/bounds/eggs", "bool(eggs) and len(eggs[0]) == 1", "bool(eggs)"),
    bounds(
        "eggs: a path less",
        "invariants/sgon/bounds/eggs",
        "SparseFlow(self._graph), self._k",
        "SparseFlow(self._graph), self._k - 1",
    ),
    bounds("eggs checker: any hub", "evidence/eggs", "if len(eggs[0]) == 1 else", "if True else"),
    bounds("connectivity: no undoing", "evidence/linkage", "sent[u, v], u = -sent[v, u], v", "u = v"),
    bounds(
        "window: a path more",
        "evidence/window",
        "Paths(own).add(beyond, ends - beyond, k + 1)",
        "Paths(own).add(beyond, ends - beyond, k + 1) + 1",
    ),
    bounds("window: tight splits dropped", "evidence/window", "k + 1) > k:", "k + 1) >= k:"),
    bounds("window: no nesting", "evidence/window", "s < side or s.isdisjoint(side)", "s.isdisjoint(side)"),
    bounds(
        "window: one tree",
        "evidence/window",
        "if len(terminals) == 2 else",
        "if len(terminals) >= 2 else",
    ),
    bounds("subject: double edges as bridges", "evidence/subject", "leaving[v] == 1", "leaving[v] in (1, 2)"),
    divisors("leader: smaller fires", "leaders", "most_ = leader.size()", "most_ = (leader.size() + 1) / 2"),
    divisors("leader: no chip on q", "leaders", "return confine(more, open);", "return false;"),
    divisors("leader: there is one", "leaders", "chips.degree() <= k_ &&", "false &&"),
    divisors("slices: the rest is lost", "leaders", "parts.push_back(fire);", ""),
    divisors(
        "orbits: either side",
        "leaders",
        "(image.has(0) ? graph_.vertices - image : image)",
        "(graph_.vertices - image)",
    ),
    Mutant(
        "dgon orbits: spare chips move",
        "invariants/dgon/dichotomy.py",
        "if rank > 1:",
        "if False:",
        "tests/test_kernel_divisors.py",
    ),
    divisors("packing: small sets", "leaders", "group.size() - most_)", "group.size() - most_ + 1)"),
    divisors("packing: any set", "leaders", "group = ball(chipless)", "group = chipless"),
    divisors("paths: tight too soon", "fires", "cost == rules.budget", "cost >= rules.budget - 1"),
    divisors("paths: spent too soon", "fires", "spent == rules.budget", "spent >= rules.budget - 1"),
    divisors("remedy: no chip on q", "completion", "remedies.back().add(q, 1)", "remedies.pop_back()"),
    dgon("proof: the leader burns", FIRING, "self._graph.m * (v in leader)", "0"),
    dgon("proof: no chip on q", FIRING, "yield [q]", "pass"),
    dgon("proof: there is a leader", FIRING, "if graph.n <= cases.degree", "if False"),
    dgon("proof: no fixed leader", FIRING, "sorted(side) <= sorted", "sorted(side) < sorted"),
    dgon("proof: spare chips move", FIRING, "if rank > 1:", "if False:"),
    dgon("clause: one vertex short", FREE_CHIPS, "size + 1))", "size))"),
    dgon("clause: a chip too many", FREE_CHIPS, "fixed[v] + more)", "fixed[v] + more + v % 2)"),
    dgon("clause: the leader burns", FREE_CHIPS, "walled[v] += graph.m", "pass"),
    dgon(
        "bounds: ranks multiply", "invariants/dgon/bounds", "degree + self._rank - 1", "degree * self._rank"
    ),
    dgon(
        "reduction: degree 2",
        "invariants/dgon/chip_graph",
        "import contract_bridges",
        "import reduce as contract_bridges",
    ),
    centre("ratio: one edge fewer", "ratio", "std::max(2, degree);", "std::max(2, degree - 1);"),
    centre("ratio: the smallest degrees", "ratio", "rbegin(), degrees.rend()", "begin(), degrees.end()"),
    centre("ratio: the leader is largest", "ratio", "least_size(widest) - 1", "1"),
    centre("ratio: all cuts are even", "ratio", "std::all_of", "std::any_of"),
    centre("spread: the widest cuts only", "spread", "int j = 0; j <= slack", "int j = slack; j <= slack"),
    centre("spread: one sender fewer", "spread", "(count - wanted[j])", "(count - wanted[j] - 1)"),
    centre("spread: the room behind", "spread", "backward ? flow", "!backward ? flow"),
    centre("spread: no halves", "regions", "smallest - G.n / 2)", "smallest - G.n / 2 + 1)"),
    centre("regions: a connected inside", "regions", "in, G.vertices - region.out", "in, region.in"),
    centre("symmetry: the old group", "regions", "kept = keeping(inside)", "kept = part.generators"),
    centre("symmetry: inside as outside", "regions", "colours[v] += 4", "colours[v] += 2"),
    centre("symmetry: the children move", "splits", "+= 2 * (i + 1)", "+= 0"),
    centre("symmetry: loops move", "splits", "(G.least_index.begin(), G.least_index.end())", "(G.n)"),
    Mutant("symmetry: unchecked", "kernel/symmetry.hpp", "is_automorphism(g, search.given)", "true"),
    centre("flow: through owing vertices", "sides", "clear(node.rest - node.owing)", "clear(node.rest)"),
    centre("flow: owing pays twice", "sides", "std::max(0, G.edges(v, cut.in) - node.owed[v])", "1"),
    centre("flow: tight too soon", "sides", "cut.value == room", "cut.value >= room - 1"),
    centre("cost: a close vertex", "node", "std::max(1, owed[v]))", "owed[v])"),
    centre("cost: a loop", "node", "price += owed[v] < 2", "price += 1"),
    centre("dissolving: loops ignored", "node", "if (owed[v] < 2) set.add(v)", "if (owed[v] < 1) set.add(v)"),
    centre("burning: an owing spark", "burning", "sparks = pool - node.owing", "sparks = pool"),
    centre("burning: too few edges", "burning", "<= node.owed[v]", "< node.owed[v]"),
    centre("burning: fires overlap", "burning", "pool -= fire", "pool.remove(fire.first())"),
    centre("burning: too small", "splits", "count, largest + 1", "count, std::max(1, largest)"),
    centre("burning: unlisted cover nothing", "splits", "unlisted ? node.rest : Set{}", "Set{}"),
    centre("partial: as if finished", "splits", "fits(centre, false, unused)", "fits(centre, true, unused)"),
    centre("raising: no edge", "excess", "if (u < v && raise", "if (false && raise"),
    centre("raising: no vertex", "excess", "if (raise(v,", "if (false && raise(v,"),
    centre("raising: each once", "excess", "spare - 1, number)", "spare - 1, number + 1)"),
    centre("sharing: all to one edge", "excess", "(takers ? 0 : surplus)", "surplus"),
    centre("excess: up forgotten", "excess", "key += up(v)", "key += v"),
    Mutant(
        "solver: a whole centre forbidden",
        "invariants/sgon/centre/leader_formula.py",
        "if case.may_have([side",
        "if False and case.may_have([side",
    ),
    star(
        "tree lemma: any piece",
        "is_tree ? node.piece | node.meets[0] : node.piece",
        "node.piece | node.meets[0]",
    ),
    star("tree lemma: triangles", "smaller.size <= 2", "smaller.size <= 3"),
    star(
        "tree lemma: no cycles",
        "is_tree && (node.piece & before.owes[0])",
        "bool(node.piece & before.owes[0])",
    ),
    star("owing: nothing deducted", "std::min(missing, ((owing", "std::min(0, ((owing"),
    star("owing: the room", "> room[node.size - 1]", ">= room[node.size - 1]"),
    star("owing: all are needed", "needed > free.size()", "needed >= free.size()"),
    star("degree: no ties", "sent <= received", "sent < received"),
    star("degree: one neighbour fewer", "std::max(d - most, 0)", "std::max(d - most + 1, 0)"),
    star("width: joiners do not meet", "missing * (missing - 1)", "0"),
    star("width: no ties", "width <= k", "width < k"),
    star("cliques: one more", "clique < cliques", "clique <= cliques"),
    star("symmetry: the old group", "node.newest < 0", "true"),
    star("spectrum: no pivot", "entry(i, i) * kScale - reserve", "entry(i, i) * kScale + kScale", "spectrum"),
    star_check("tree lemma: any piece", "piece | meets[0] if is_tree else piece", "piece | meets[0]"),
    star_check("tree lemma: triangles", "node.size > 3", "node.size > 4"),
    star_check("owing: nothing deducted", "min(missing, (new", "min(0, (new"),
    star_check("degree: one neighbour fewer", "max(d - most, 0)", "max(d - most + 1, 0)"),
    star_check("width: joiners do not meet", " - missing * (missing - 1)", ""),
    star_check("cliques: one more", "range(needed - 1)", "range(needed)"),
    star_check("symmetry: the old group", "if all(g[v] == v for g in group)", "if True"),
    star_check("spectrum: sides too small", "total - s * (s - 1) <= k", "total <= k"),
    star_check("spectrum: no division by n", "low * s * (n - s)", "low * s * n"),
    star_check("spectrum: too little room", "(degrees[0] - most)", "degrees[0]"),
    scramble("paths ignore capacity", "flow.get((u, v), 0) < self", "flow.get((u, v), 0) <= self"),
    scramble("no halves", "2 * scramble.size <= self._graph.n", "2 * scramble.size < self._graph.n"),
    scramble("groups overlap", "if not egg & used:", "if egg & ~used:"),
    scramble("any neighbour joins a clique", "common &= paired[bit]", "common ^= bit"),
)


@contextmanager
def mutated(mutant: Mutant | None) -> Iterator[Path]:
    """A copy of the project, with the change made and compiled."""
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name)
        for part in COPIED:
            if (ROOT / part).is_dir():
                shutil.copytree(ROOT / part, copy / part, ignore=shutil.ignore_patterns("__pycache__"))
            else:
                shutil.copy(ROOT / part, copy)
        if mutant:
            path = copy / "sgon_sat" / mutant.file
            path.write_text(changed(path.read_text(), mutant))
            if path.suffix != ".py":
                compile_extension(
                    path.parent if (path.parent / "module.cpp").exists() else path.parent / "centre"
                )
        yield copy


def changed(source: str, mutant: Mutant) -> str:
    if source.count(mutant.text) != 1:
        raise ValueError(f"{mutant.file} has {mutant.text!r} {source.count(mutant.text)} times, not once")
    return source.replace(mutant.text, mutant.unsound)


def compile_extension(folder: Path) -> None:
    import pybind11

    includes = (folder.parent, pybind11.get_include(), sysconfig.get_path("include"))
    target = folder.parent / f"_{folder.name}{sysconfig.get_config_var('EXT_SUFFIX')}"
    flags = ["-std=c++17", "-O1", "-shared", "-fPIC", "-pthread", "-fvisibility=hidden", "-DONE_SET_SIZE"]
    flags += (f"-I{include}" for include in includes)
    subprocess.run(["c++", *flags, folder / "module.cpp", "-o", target], check=True)


def first_failure(copy: Path, tests: Sequence[str]) -> str | None:
    """The name of the first test that fails or crashes."""
    command = [sys.executable, "-m", "pytest", "-vx", "--tb=no", "-p", "no:cacheprovider", *tests]
    run = subprocess.run(
        command, cwd=copy, env=os.environ | {"PYTHONPATH": str(copy)}, capture_output=True, text=True
    )
    if run.returncode > 1:
        raise SystemExit(f"pytest could not run {' '.join(tests)}:\n{run.stdout}{run.stderr}")
    return str(re.findall(r"::(test\w+)", run.stdout)[-1]) if run.returncode else None


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--tests", action="append", help="run these instead of the table's; may be repeated")
    args = parser.parse_args(argv)
    chosen = [mutant for mutant in MUTANTS if any(word in mutant.name for word in args.words or [""])]
    if not chosen:
        parser.error("no mutant has such a name")
    with mutated(None) as copy:
        if failure := first_failure(copy, args.tests or sorted({t for m in chosen for t in m.tests.split()})):
            raise SystemExit(f"{failure} fails with nothing changed")
    survivors = 0
    for mutant in chosen:
        with mutated(mutant) as copy:
            failures = (
                [first_failure(copy, [tests]) for tests in args.tests]
                if args.tests
                else [first_failure(copy, mutant.tests.split())]
            )
        print(f"{mutant.name}: {'; '.join(failure or 'SURVIVED' for failure in failures)}", flush=True)
        survivors += not all(failures)
    return 1 if survivors else 0


if __name__ == "__main__":
    sys.exit(main())
