"""Cases, and checkpoints. The engine is a stand-in, so that the tests know its cases."""

import fcntl
import shutil
from types import SimpleNamespace

import pytest
from helpers import INSTANCES, ROOT, SMALL, ask, cli, solved

import sgon_sat
from sgon_sat.formats import write_pace
from sgon_sat.invariants.sgon.centre import engine as centre
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.options import Options
from sgon_sat.search import cases
from sgon_sat.search.engine import Closed, Refutation, Witness
from sgon_sat.search.task import Task

GRAPH, SGON = SMALL["k5"]
CASES = 20


class Stopped(Exception):
    pass


class StandIn:
    """Each question has its witness, if any, in its last case."""

    cases, fingerprint = CASES, ""

    def __init__(self):
        self.settled, self.stop_at = [], None

    def question(self, k, most=0):
        self.k = k
        return self

    def settle(self, case):
        if (self.k, case) == self.stop_at:
            raise Stopped
        self.settled.append((self.k, case))
        if self.k >= SGON and case == CASES - 1:
            return Witness(self.k, "the stand-in", ask(GRAPH, self.k))
        return Closed("the stand-in", bytes([case]))

    def refutation(self, closed):
        assert [each.proof[0] for each in closed] == list(range(CASES))
        return Refutation(self.k, "the stand-in")


@pytest.fixture
def engine(monkeypatch):
    stand_in = StandIn()
    monkeypatch.setattr(StableGonality, "engine", lambda *_: stand_in)
    return stand_in


@pytest.fixture
def path(tmp_path):
    return tmp_path / "work"


def stopped_halfway(engine, path):
    engine.stop_at = 3, 10
    with pytest.raises(Stopped):
        solved(GRAPH, bounds=False, checkpoint=path)
    engine.stop_at = None


def test_each_case_is_settled_once(engine):
    assert solved(GRAPH, bounds=False).sgon == SGON
    assert engine.settled == [(k, case) for k in range(1, SGON + 1) for case in range(CASES)]


def test_a_case_that_fails_has_closed_nothing(engine):
    engine.stop_at = SGON, CASES - 1
    with pytest.raises(Stopped):
        solved(GRAPH, bounds=False)


def test_a_case_that_a_team_loses_is_no_refutation(engine):
    def careless(graph, options, question, k, numbers):
        return cases.in_order(question, numbers[:-1])

    with pytest.raises(sgon_sat.SolverError, match="a case was lost"):
        list(Task(GRAPH, Options(bounds=False), team=careless).run())


def test_a_resumed_run_repeats_no_case(engine, path):
    stopped_halfway(engine, path)
    assert solved(GRAPH, bounds=False, checkpoint=path, jobs=2, time_limit=99).sgon == SGON
    assert sorted(engine.settled) == [(k, case) for k in range(1, SGON + 1) for case in range(CASES)]
    engine.settled.clear()
    assert sgon_sat.verify(solved(GRAPH, checkpoint=path).certificate).upper == SGON and not engine.settled


@pytest.mark.parametrize("change", ["fingerprint", "options"])
def test_cases_that_may_be_numbered_otherwise_are_settled_again(engine, path, change):
    stopped_halfway(engine, path)
    engine.settled.clear()
    engine.fingerprint = "other" * (change == "fingerprint")
    solved(GRAPH, bounds=False, checkpoint=path, reduce=change != "options")
    assert engine.settled[0] == (3, 0)


def test_a_torn_last_line_is_dropped(engine, path):
    stopped_halfway(engine, path)
    engine.settled.clear()
    path.write_bytes(path.read_bytes()[:-5])
    for _ in range(2):
        assert solved(GRAPH, bounds=False, checkpoint=path).sgon == SGON
    assert engine.settled[0] == (3, 9)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text.replace('"lower": 3', '"lower": 4'), r"work:\d+: the checkpoint is damaged"),
        (lambda text: text.replace('"case": 9', '"case": 19'), "work:11: the checkpoint is damaged"),
        (lambda text: "".join(text.splitlines(True)[::2]), "work:2: the checkpoint is damaged"),
        (lambda text: "my thesis", "work:1: not a checkpoint"),
    ],
)
def test_a_damaged_checkpoint_is_refused_and_left_alone(engine, path, damage, message):
    stopped_halfway(engine, path)
    path.write_text(text := damage(path.read_text()))
    with pytest.raises(sgon_sat.InputError, match=message):
        solved(GRAPH, checkpoint=path)
    assert path.read_text() == text


def test_a_checkpoint_of_another_graph_or_run_is_refused(path):
    assert cli("solve", "-", "--checkpoint", path, input="C~").returncode == 0
    other = cli("solve", "-", "--checkpoint", path, input="D~{")
    assert other.returncode == 2 and "of another graph" in other.stderr
    with open(path) as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert "another run is using" in cli("solve", "-", "--checkpoint", path, input="C~").stderr


def test_format_1_still_opens(path, engine):
    shutil.copy(ROOT / "tests/samples/checkpoint-v1.txt", path)
    result = solved(sgon_sat.read(INSTANCES / "core/cube.graph"), checkpoint=path, prove=True, bounds=False)
    assert sgon_sat.verify(result.certificate)[:3] == (True, 4, 4) and not engine.settled


def test_what_rests_on_the_checkpoint_alone_says_so(engine, path):
    stopped_halfway(engine, path)
    assert solved(GRAPH, bounds=False, checkpoint=path).lower_reason.endswith(
        "(10 cases believed from the checkpoint)"
    )
    assert solved(GRAPH, checkpoint=path).lower_reason == "the stand-in (believed from the checkpoint)"


def test_a_bound_that_is_proved_again_is_not_called_believed(path):
    def reason(*options):
        return cli("solve", "-", "--checkpoint", path, *options, input="D~{").stdout

    assert ["believed" in reason(*each) for each in ([], [], ["--prove"], ["--prove"])] == [
        False,
        True,
        False,
        False,
    ]


def test_closed_cases_that_do_not_carry_over_are_named(engine, path):
    stopped_halfway(engine, path)  # the command has another engine
    first, second = (
        cli("solve", "-", "--no-bounds", "--checkpoint", path, input=write_pace(GRAPH)) for _ in "12"
    )
    assert "its bounds carry over, but not 10 closed cases of another version" in first.stderr
    assert (first.returncode, second.returncode, second.stderr) == (0, 0, "")


@pytest.mark.parametrize(
    ("options", "most", "asked"),
    [
        ({}, 12, 12),
        ({}, 13, 10),
        ({"time_limit": 20}, 12, 10),
        ({"direction": "up"}, 12, 10),
        ({"checkpoint": "work"}, 12, 10),
    ],
)
def test_a_long_search_leaps_to_a_last_question_that_is_near(options, most, asked, monkeypatch):
    clock = iter([0, 1])
    monkeypatch.setattr(centre, "time", SimpleNamespace(perf_counter=clock.__next__))
    assert centre.CentreEngine(None, Options(**options), None).leap(10, most) == asked
