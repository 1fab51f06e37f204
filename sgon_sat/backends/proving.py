"""LRAT refutations from CaDiCaL. Nothing here is trusted: the proof is checked afterwards."""

import mmap
import tempfile
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import IO

from sgon_sat.core.errors import SolverError
from sgon_sat.evidence.lrat import Clause, parse_step

KNOWN_RELEASE = "1.9.dev27"  # of python-sat


def refute(formula: Sequence[Clause]) -> bytes | None:
    """The text of an LRAT proof that the formula has no model, or None if it has one."""
    with tempfile.TemporaryFile() as log:  # it has no name, so a worker that is killed leaves nothing behind
        if _solve(formula, log):
            return None
        try:
            with mmap.mmap(log.fileno(), 0, access=mmap.ACCESS_READ) as text:
                return b"".join(reversed(list(_trimmed(text, len(formula)))))
        except ValueError as error:
            raise SolverError(
                f"the solver's proof is incomplete; is the disk of {tempfile.gettempdir()} full?"
            ) from error


def _solve(formula: Sequence[Clause], log: IO[bytes]) -> bool:
    """python-sat's `with_proof` starts a DRAT log before any option can be set, hence its private calls."""
    from pysat.solvers import Cadical195

    with Cadical195() as solver:
        with _private_calls():
            import pysolvers

            solver.configure({"lrat": 1, "binary": 0})
            flush, stream = pysolvers.flushpr, pysolvers.cadical195_tracepr(solver.cadical, log)
        solver.append_formula(formula)
        satisfiable: bool = solver.solve()
        with _private_calls():
            flush(stream)
    return satisfiable


@contextmanager
def _private_calls() -> Iterator[None]:
    try:
        yield
    except (ImportError, AttributeError, TypeError) as error:
        from pysat import __version__

        raise SolverError(
            f"python-sat {__version__} has changed the private calls that write proofs ({error}); "
            f"install python-sat=={KNOWN_RELEASE}"
        ) from error


def _trimmed(log: mmap.mmap, originals: int) -> Iterator[bytes]:
    """The steps that the empty clause depends on, last first. Each lemma is forgotten after its last use.

    CaDiCaL derives clauses while it is still being given the formula, and numbers both kinds in one
    sequence. LRAT wants the formula's clauses first, so they are numbered again.
    """
    derived, starts = [], []
    while line := log.readline():
        first, second, _ = line.split(maxsplit=2)
        if second != b"d":
            derived.append(int(first))
            starts.append(log.tell() - len(line))
            if second == b"0":
                break
    else:
        raise ValueError("no empty clause")

    position = {number: i for i, number in enumerate(derived)}
    renumbered = {derived[-1]: originals + len(derived)}  # the clauses that are needed
    for number, start in zip(reversed(derived), reversed(starts), strict=True):
        if number in renumbered:
            log.seek(start)
            _, clause, hints = parse_step(log.readline())
            last_used = [hint for hint in dict.fromkeys(hints) if hint not in renumbered]
            for hint in last_used:
                is_lemma = hint in position
                renumbered[hint] = (
                    originals + 1 + position[hint] if is_lemma else hint - bisect_left(derived, hint)
                )
            if clause and (spent := [renumbered[hint] for hint in last_used if hint in position]):
                yield _line(renumbered[number], "d", *spent, 0)
            yield _line(renumbered[number], *(clause or ()), 0, *map(renumbered.__getitem__, hints), 0)


def _line(*words: object) -> bytes:
    return f"{' '.join(map(str, words))}\n".encode()
