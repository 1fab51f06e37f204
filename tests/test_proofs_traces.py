"""Traces in certificates: how they are made, stored and read."""

import gc
import gzip
import json
import os
import pickle
import random
import shutil
import tempfile
import tracemalloc
from base64 import b64encode

import pytest
from helpers import INSTANCES, ROOT, SMALL, cli, random_graphs, solved

import sgon_sat
from sgon_sat import files, kernel
from sgon_sat.cli.main import main
from sgon_sat.core.errors import CheckError, InputError, SolverError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence import spool, storage
from sgon_sat.evidence.compression import packed, unpacked
from sgon_sat.evidence.saving import CertificateFile
from sgon_sat.evidence.spool import Spool
from sgon_sat.evidence.trace1.reduction import reduced_to
from sgon_sat.graph.reductions import reduce
from sgon_sat.invariants.sgon.definition import StableGonality
from sgon_sat.options import Options
from sgon_sat.search import cases
from sgon_sat.search.checkpoint import Checkpoint
from sgon_sat.search.engine import Closed
from sgon_sat.search.events import Lower, Proved, Upper
from sgon_sat.search.known import Known
from sgon_sat.search.steps import Search
from sgon_sat.search.task import Task

needs_kernel = pytest.mark.skipif(not kernel.is_built(), reason="the kernel is not built")

SAMPLE = ROOT / "tests/samples/trace-1.json"
FILE = SAMPLE.with_suffix(".trace.gz").read_bytes()
TUTTE = sgon_sat.read(INSTANCES / "core/tutte.graph")
QUARTIC = sgon_sat.read(INSTANCES / "frontier/quartic36.graph")  # it has several cases


@pytest.fixture
def only_traces(monkeypatch):
    monkeypatch.setattr(StableGonality, "readable_evidence", lambda self, value: iter(()))


def sample(**changes):
    data = json.loads(SAMPLE.read_text())
    del data["lower_bound"]["proof_file"]
    return data | {"lower_bound": data["lower_bound"] | {"proof": b64encode(FILE).decode()} | changes}


def holding(file):
    return sample(proof=b64encode(file).decode())


def test_the_sample_is_accepted():
    assert main(["verify", str(SAMPLE), "--reference"]) == 0
    verdict = sgon_sat.verify(SAMPLE)
    assert verdict.lower == verdict.upper == sgon_sat.verify(sample()).lower


def test_the_sample_with_lemmas_on_the_excess():
    verdict = sgon_sat.verify(SAMPLE.with_name("trace-1-tutte.json"), TUTTE)
    assert verdict.lower == verdict.upper == 6


NAMES = sample()["lower_bound"]["vertices"]


@pytest.mark.parametrize(
    ("certificate", "defect"),
    [
        (sample(rules="trace-2"), "unknown rules"),
        (sample(vertices=[*NAMES[1:], "nobody"]), "unknown vertex"),
        (sample(vertices=[[]]), "unknown vertex"),
        (sample(vertices=[]), "wrong trace"),
        (sample(vertices=NAMES[1:]), "wrong trace"),
        (sample(vertices=NAMES[1:] + NAMES[1:2]), "wrong trace"),
        (sample(vertices=NAMES[1:] + NAMES[:1]), "wrong trace"),
        (sample(value=1), "wrong trace"),
        (sample(proof="not base64!"), "malformed"),
        (sample(proof=None), "malformed"),
        (sample(proof_file="trace-1.trace.gz"), "malformed"),
        (holding(b""), "wrong trace"),
        (holding(gzip.decompress(FILE)), "malformed proof"),
        (holding(FILE[:-3]), "malformed proof"),
        (holding(FILE[:-6] + b"\0" * 6), "malformed proof"),
        (holding(FILE + b"more"), "malformed proof"),
        (holding(FILE + FILE), "wrong trace"),
        (holding(packed(gzip.decompress(FILE)[:-1])), "wrong trace"),
    ],
)
def test_forged_traces(certificate, defect):
    assert sgon_sat.verify(certificate).message.startswith(f"rejected: {defect}: ")


def test_no_damage_to_the_file_gets_past_its_readers():
    rng = random.Random(0)
    for _ in range(200):
        file = bytearray(FILE)
        file[rng.randrange(len(file))] ^= 1 << rng.randrange(8)
        assert not sgon_sat.verify(holding(file)) or gzip.decompress(file) == gzip.decompress(FILE)


def test_a_bomb_is_refused_early_but_nothing_of_our_own_is():
    bomb, read = gzip.compress(bytes(20_000_000)), 0
    with pytest.raises(CheckError, match="over 100 times its size"):
        for piece in unpacked([bomb], len(bomb)):
            read += len(piece)
            assert len(piece) <= spool.CHUNK
    assert read <= 100 * len(bomb)
    file = packed(bytes(2_000_000))
    assert sum(map(len, unpacked([file], len(file)))) == 2_000_000


def test_a_trace_is_read_only_from_the_certificates_folder(tmp_path):
    (tmp_path / "in").mkdir()
    shutil.copy(SAMPLE, tmp_path / "in")
    assert "proof not found" in sgon_sat.verify(tmp_path / "in" / SAMPLE.name).message
    (tmp_path / "outside").write_bytes(FILE)
    (tmp_path / "in/trace-1.trace.gz").symlink_to(tmp_path / "outside")
    assert "outside the folder" in sgon_sat.verify(tmp_path / "in" / SAMPLE.name).message


def test_the_checker_reduces_as_the_search_does():
    for graph, _ in random_graphs(300, 14, 6):
        small = reduce(graph).graph
        again = reduced_to(graph, list(map(graph.names.index, small.names)))
        assert (again.bundles, again.least_index) == (small.bundles, small.least_index)


@pytest.mark.parametrize("kept", [[0, 1, 2, 3], [0, 1], [0, 2]])
def test_only_bridges_are_contracted_and_only_degree_two_is_suppressed(kept):
    """A triangle with a doubled edge and a loop, and a tail of two edges."""
    graph = Multigraph.numbered(5, [(0, 1), (0, 1), (1, 2), (2, 0), (2, 2), (0, 3), (3, 4)])
    assert reduced_to(graph, [4, 1, 2]).bundles == {(0, 1): 2, (1, 2): 1, (0, 2): 1}
    with pytest.raises(CheckError, match="not those of the reduced graph"):
        reduced_to(graph, kept)


@needs_kernel
@pytest.mark.parametrize("options", [{}, {"reduce": False}, {"encoding": "bond"}, {"direction": "down"}])
def test_every_way_of_searching_ends_with_a_trace(only_traces, options):
    kinds = set()
    for graph, sgon in list(SMALL.values())[::6]:
        certificate = solved(graph, prove=True, **options).certificate
        assert sgon_sat.verify(certificate).lower == sgon
        kinds.add(certificate["lower_bound"]["kind"])
    assert "trace" in kinds and "refutation" not in kinds


def resumed(graph, value, **options):
    known = Known(Lower(value, "an earlier run"), Upper(value, "an earlier run"))
    task = Task(graph, Options(prove=True, **options), known=known)
    return task.result(task.run())


@needs_kernel
def test_a_bound_from_elsewhere_gets_a_trace_unless_it_is_false(only_traces):
    assert resumed(TUTTE, 6).evidence["kind"] == "trace"
    with pytest.raises(SolverError, match="k = 6 was refuted, but"):
        resumed(TUTTE, 7)


@needs_kernel
def test_what_the_star_search_refutes_has_evidence_too(only_traces):
    graph = sgon_sat.read(INSTANCES / "frontier/hoffman_singleton.graph")
    assert resumed(graph, 14).evidence["kind"] == "stars"


@needs_kernel
def test_a_search_that_loses_a_case_reports_no_bound(only_traces, monkeypatch):
    put = cases.Shelf.put
    monkeypatch.setattr(cases.Shelf, "put", lambda s, case, c: put(s, case, Closed(c.by) if case == 3 else c))
    with pytest.raises(SolverError, match="failed its check"):
        resumed(QUARTIC, 12)


@needs_kernel
def test_evidence_in_a_checkpoint_is_checked_again(tmp_path):
    graph = SMALL["k4"][0]
    with open(tmp_path / "run", "a+b") as file:
        checkpoint = Checkpoint(file, Search(graph, Options(checkpoint=tmp_path / "run")))
        list(checkpoint.restore())
        list(checkpoint.keep(Proved(3, {"value": 3, "kind": "cycle"})))
    with pytest.raises(InputError, match="its evidence fails"):
        solved(graph, prove=True, checkpoint=tmp_path / "run")


@pytest.fixture
def on_disk(monkeypatch, tmp_path):
    """Every proof counts as long. Gives the folder for temporary files."""
    for module in (spool, storage):
        monkeypatch.setattr(module, "IN_MEMORY", 10)
    (tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "scratch"))
    return tmp_path / "scratch"


@needs_kernel
def test_a_long_trace_is_saved_and_resumed_from_its_cases(only_traces, on_disk, tmp_path, monkeypatch):
    from sgon_sat.invariants.sgon.centre.engine import CentreQuestion

    first = solved(QUARTIC, prove=True, checkpoint=tmp_path / "run")
    assert isinstance(first.evidence["proof"], Spool) and '"trace"' not in (tmp_path / "run").read_text()
    monkeypatch.delattr(CentreQuestion, "settle")
    again = solved(QUARTIC, prove=True, checkpoint=tmp_path / "run")
    assert again.certificate["lower_bound"] == json.loads(json.dumps(first.certificate))["lower_bound"]
    again.save(tmp_path / "c.json")
    assert sgon_sat.verify(tmp_path / "c.json").lower == sgon_sat.verify(again.certificate).lower == 12
    assert sorted(os.listdir(tmp_path)) == ["c.json", "c.trace.gz", "run", "scratch"]


def test_a_worker_hands_over_a_file_and_nothing_is_left(on_disk, monkeypatch):
    proof = Spool()
    proof.append(data := os.urandom(200_000))
    assert b"".join(pickle.loads(pickle.dumps(proof))) == data and not os.listdir(on_disk)
    monkeypatch.setattr(files, "scratch_prefix", "sgon-sat-worker-")
    message, descriptors = pickle.dumps(proof), len(os.listdir("/dev/fd"))
    assert len(message) < 1000 and os.listdir(on_disk)[0].startswith("sgon-sat-worker-")
    assert b"".join(pickle.loads(message)) == data
    gc.collect()
    assert not os.listdir(on_disk) and len(os.listdir("/dev/fd")) <= descriptors


def test_no_room_for_a_proof_is_a_clear_error(on_disk):
    on_disk.rmdir()
    with pytest.raises(InputError, match="cannot keep the proof"):
        Spool().append(bytes(100))


def test_memory_does_not_grow_with_the_proof(tmp_path):
    shelf, piece = cases.Shelf(300), os.urandom(100_000)
    tracemalloc.start()
    for case in reversed(range(300)):
        shelf.put(case, Closed("a test", piece))
    proof = storage.stored(case.proof for case in shelf)
    evidence = {"value": 2, "kind": "trace", "rules": "trace-1", "proof": proof}
    CertificateFile(tmp_path / "c.json").save('{"a": 1}', evidence)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3_000_000 and (tmp_path / "c.trace.gz").stat().st_size == 30_000_000


@needs_kernel
def test_the_commands_from_end_to_end(tmp_path):
    run = cli(
        "solve", INSTANCES / "frontier/cubic60.graph", "--prove", "--certificate", "c.json", cwd=tmp_path
    )
    assert "proved: sgon ≥ 11, by a checked trace" in run.stdout
    assert sorted(os.listdir(tmp_path)) == ["c.json", "c.trace.gz"]
    assert json.loads((tmp_path / "c.json").read_text())["version"] == 2
    assert sgon_sat.verify(tmp_path / "c.json").lower == 11
