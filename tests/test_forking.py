"""`--jobs` for one graph: every case comes back once, and a copy that fails is never a "no"."""

import os
import time

import psutil
import pytest

from sgon_sat.core.errors import SolverError
from sgon_sat.execution import forking
from sgon_sat.options import Options
from sgon_sat.search.engine import Closed, Witness

pytestmark = pytest.mark.filterwarnings("ignore:This process.*multi-threaded")


class Question:
    def __init__(self, special=lambda case: None):
        self._special = special

    def settle(self, case):
        return self._special(case) or Closed(str(os.getpid()), bytes(1000 * case))


def settling(question, monkeypatch):
    monkeypatch.setattr(forking, "WORTH_FORKING", 0)
    return forking.on_cores(None, Options(jobs=3), question, 1, range(200))


def test_each_case_is_settled_once_and_its_proof_arrives_whole(monkeypatch):
    settled = sorted(filter(None, settling(Question(), monkeypatch)))
    assert [(case, len(closed.proof)) for case, closed in settled] == [(i, 1000 * i) for i in range(200)]
    assert sum(closed.by == str(os.getpid()) for _, closed in settled) == 1


@pytest.mark.parametrize(
    ("accident", "error"), [(lambda: os._exit(0), SolverError), (lambda: 1 / 0, ArithmeticError)]
)
def test_a_copy_that_dies_or_raises_is_an_error(monkeypatch, accident, error):
    with pytest.raises(error):
        list(settling(Question(lambda case: case == 50 and accident()), monkeypatch))


def test_a_witness_ends_the_copies_that_are_still_at_work(monkeypatch):
    before = set(psutil.Process().children())
    steps = settling(
        Question(lambda case: Witness(1, "", None) if case == 2 else case and time.sleep(60)), monkeypatch
    )
    assert next(step for step in steps if step and step[0] == 2)[1].degree == 1
    assert len(set(psutil.Process().children()) - before) == 3
    steps.close()
    assert set(psutil.Process().children()) <= before
