"""The fuzzer and the benchmark can tell a wrong program from a right one."""

import benchmark
import fuzz
import pytest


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
    job = benchmark.Job("sgon-sat decide cube.graph 3 < /dev/null", "no", "cp instances/core/cube.graph .")
    monkeypatch.setattr(benchmark, "JOBS", {"cube": job, "another": benchmark.Job("false", "")})


def test_the_benchmark_tabulates_both_programs(always_says, one_job, capsys):
    benchmark.main(["cube", "--beside", always_says("no"), "--rounds", "1"])
    header, _, row = (line.strip("|").split("|") for line in capsys.readouterr().out.splitlines())
    figures = dict(zip(header, row, strict=True))
    assert figures["Job"] == "cube" and float(figures["MB"]) > 0 and float(figures["CPU ratio"]) > 0


def test_the_benchmark_stops_at_a_wrong_answer(always_says, one_job):
    with pytest.raises(SystemExit, match="saysyes gave no right answer"):
        benchmark.main(["cube", "--beside", always_says("yes"), "--rounds", "1"])
