import itertools
import random

import pytest

from sgon_sat.backends.proving import refute
from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.lrat import check_refutation

SQUARE = [(1, 2), (1, -2), (-1, 2), (-1, -2)]
PROOF = b"5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n"


def has_model(formula, variables):
    signs = itertools.product(*((x, -x) for x in range(1, variables + 1)))
    return any(all(set(clause) & set(model) for clause in formula) for model in signs)


def random_formula(rng, variables, clauses):
    def literal():
        return rng.choice((1, -1)) * rng.randint(1, variables)

    return [tuple(literal() for _ in range(rng.choice((1, 2, 3, 3, 3, 3)))) for _ in range(clauses)]


@pytest.mark.parametrize(
    ("proof", "defect"),
    [
        pytest.param(b"", "unfinished proof", id="empty"),
        pytest.param(b"5 1 0 1 2 0", "unfinished proof", id="no empty clause"),
        pytest.param(b"5 0 0", "wrong proof", id="no hints"),
        pytest.param(b"5 1 0 1 0", "wrong proof", id="no conflict"),
        pytest.param(b"5 0 1 2 3 4 0", "wrong proof", id="hint with two open literals"),
        pytest.param(b"5 1 0 1 9 0", "wrong proof", id="unknown hint"),
        pytest.param(b"5 1 0 5 0", "wrong proof", id="lemma as its own hint"),
        pytest.param(b"4 d 1 0\n5 1 0 1 2 0", "wrong proof", id="forgotten hint"),
        pytest.param(b"4 1 0 1 2 0", "wrong proof", id="number used before"),
        pytest.param(b"5 1 0 -3 1 2 0", "wrong proof", id="negative hint"),
        pytest.param(b"5 1 0 1 2", "malformed proof", id="line cut short"),
        pytest.param(b"5 1 0", "malformed proof", id="DRAT"),
        pytest.param(b"5", "malformed proof", id="only a number"),
        pytest.param(b"5 x 0 1 2 0", "malformed proof", id="not a number"),
        pytest.param(b"a\x02\xff\x00", "malformed proof", id="binary"),
    ],
)
def test_each_defect_is_named(proof, defect):
    with pytest.raises(CheckError) as caught:
        check_refutation(SQUARE, proof.splitlines())
    assert caught.value.defect == defect


@pytest.mark.parametrize("proof", [PROOF, b"\n" + PROOF.replace(b"\n", b" \r\n\r\n")])
def test_a_proof_needs_every_clause_that_it_uses(proof):
    check_refutation(SQUARE, proof.split(b"\n"))
    for i in range(len(SQUARE)):
        with pytest.raises(CheckError, match="wrong proof"):
            check_refutation([*SQUARE[:i], (*SQUARE[i], 3), *SQUARE[i + 1 :]], proof.split(b"\n"))


def test_a_proof_is_found_exactly_without_a_model_and_fits_no_formula_that_has_one():
    rng, refuted, weakened = random.Random(0), 0, 0
    for _ in range(200):
        formula = random_formula(rng, 6, rng.randint(8, 24))
        proof = refute(formula)
        assert (proof is None) == has_model(formula, 6)
        if proof is None:
            continue
        refuted += 1
        check_refutation(formula, proof.splitlines())
        for i, clause in enumerate(formula):
            other = [*formula[:i], (-clause[0], *clause[1:]), *formula[i + 1 :]]
            if has_model(other, 6):
                weakened += 1
                with pytest.raises(CheckError):
                    check_refutation(other, proof.splitlines())
    assert refuted > 50 and weakened > 50
