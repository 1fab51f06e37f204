"""The fuzzer and the benchmark can tell a wrong program from a right one."""

import benchmark
import fuzz
import pytest
from helpers import INSTANCES

CUBE = str(INSTANCES / "core/cube.graph")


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


def test_the_benchmark_tabulates_both_programs(always_says, capsys):
    assert benchmark.main([CUBE, "--baseline", always_says(4), "--relabellings", "2"]) == 0
    assert "| cube | 8 | 12 | 4 |" in capsys.readouterr().out


def test_the_benchmark_fails_on_a_disagreement(always_says, capsys):
    assert benchmark.main([CUBE, "--baseline", always_says(3), "--relabellings", "1"]) == 1
    assert "contradict" in capsys.readouterr().err
