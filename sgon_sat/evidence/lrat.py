"""A checker for LRAT refutations (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp 2017).

The clauses of the formula are numbered from 1. Each line of a proof adds a clause or forgets some:

    NUMBER LITERAL... 0 HINT... 0
    NUMBER d NUMBER... 0

An added clause must follow by unit propagation along its hints, so it holds in every model of the
formula. LRAT's other rule, written with negative hints, is never needed here and is refused.
"""

from collections.abc import Iterable, Mapping, Sequence

from sgon_sat.core.errors import CheckError

Clause = Sequence[int]


def check_refutation(formula: Iterable[Clause], proof: Iterable[bytes]) -> None:
    """Returns only if the lines of `proof` show that the formula has no model. Raises `CheckError`.

    >>> check_refutation([(1, 2), (1, -2), (-1,)], [b"4 1 0 1 2 0", b"5 0 3 4 0"])
    """
    clauses = dict(enumerate(formula, 1))
    latest, refuted = len(clauses), False
    for place, line in enumerate(proof, 1):
        if not line.strip():
            continue
        try:
            number, clause, hints = parse_step(line)
        except ValueError:
            raise CheckError("malformed proof", f"line {place} is not a step of LRAT") from None
        if clause is None:
            for forgotten in hints:
                clauses.pop(forgotten, None)
        elif number > latest and _follows(clause, hints, clauses):
            latest, clauses[number] = number, clause
            refuted = refuted or not clause
        else:
            raise CheckError("wrong proof", f"line {place} does not follow from the formula for this graph")
    if not refuted:
        raise CheckError("unfinished proof", "it ends before the empty clause")


def parse_step(line: bytes) -> tuple[int, Clause | None, list[int]]:
    """(number, clause, hints), or (number, None, the clauses to forget). Raises `ValueError`."""
    first, *words = line.split()
    forgets = words[:1] == [b"d"]
    *numbers, last = map(int, words[forgets:])
    if last != 0:
        raise ValueError("a step ends with 0")
    if forgets:
        return int(first), None, numbers
    middle = numbers.index(0)
    return int(first), tuple(numbers[:middle]), numbers[middle + 1 :]


def _follows(clause: Clause, hints: list[int], clauses: Mapping[int, Clause]) -> bool:
    """Suppose the clause is false. Each hint must then force its one open literal, until a hint has none."""
    false = set(clause)
    for hint in hints:
        if hint not in clauses:
            return False
        forced = 0
        for literal in clauses[hint]:
            if literal not in false and literal != forced:
                if forced:
                    return False
                forced = literal
        if not forced:
            return True
        false.add(-forced)
    return False
