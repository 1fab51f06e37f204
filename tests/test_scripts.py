"""The fuzzer and the benchmark can tell a wrong program from a right one."""

import shutil

import benchmark
import fuzz
import pytest

import sgon_sat
from sgon_sat.cli.main import COMMANDS


@pytest.fixture
def always_says(tmp_path):
    def program(value):
        (path := tmp_path / f"says{value}").write_text(f"#!/bin/sh\ncat > /dev/null\necho {value}\n")
        path.chmod(0o755)
        return str(path)

    return program


def test_the_fuzzer_passes_encodings_that_agree(capsys):
    assert fuzz.main(["--count", "25", "--max-vertices", "7"]) == 0
    assert "'bond alone': 25" in capsys.readouterr().out


def test_the_fuzzer_finds_and_shrinks_a_wrong_answer(always_says, capsys):
    assert fuzz.main(["--encodings", "centroid", "--executable", always_says(1)]) == 1
    assert capsys.readouterr().out.endswith("p tw 1 1\n1 1\n")


@pytest.fixture
def one_job(monkeypatch):
    job = benchmark.Job("sgon-sat generate complete $N > k.gr; sgon-sat decide k.gr 1", {"sgon": 3}, "^no")
    monkeypatch.setattr(benchmark, "JOBS", {"clique": job, "another": benchmark.Job("false", {"sgon": 1})})


def test_the_benchmark_tabulates_both_programs(always_says, one_job, capsys):
    benchmark.main(["clique", "--beside", always_says("no"), "--rounds", "1"])
    header, _, row = (line.strip("|").split("|") for line in capsys.readouterr().out.splitlines())
    figures = dict(zip(header, row, strict=True))
    assert (figures["Job"], figures["N"]) == ("clique", "3") and "decide k.gr" in figures["Command"]
    assert float(figures["MB"]) > 0 and float(figures["10N: Ratio"]) > 0


def test_the_benchmark_passes_over_what_another_release_cannot_do(one_job, capsys):
    benchmark.main(["clique", "--beside", shutil.which("false")])
    assert capsys.readouterr().out.count("|–|") == 2


def test_the_benchmark_has_every_command_and_function():
    lines = " ".join(job.command for job in benchmark.JOBS.values())
    functions = [name for name in sgon_sat.__all__ if name.islower()]
    assert [name for name in functions if f"s.{name}(" not in lines] == []
    assert [name for name in COMMANDS if f"sgon-sat {name} " not in lines] == []


def test_the_benchmark_stops_at_a_wrong_answer(always_says, one_job):
    with pytest.raises(SystemExit, match="saysyes gave no right answer"):
        benchmark.main(["clique", "--beside", always_says("yes"), "--rounds", "1"])
