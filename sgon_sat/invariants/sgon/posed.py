"""A model or its relaxation, in the hands of a solver. SAT and ILP are asked the same two things."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from sgon_sat.backends import choice
from sgon_sat.backends.effort import Effort
from sgon_sat.core.alpha import Alpha
from sgon_sat.modelling.cnf import Literal
from sgon_sat.modelling.linear import total
from sgon_sat.options import Options

Centre = Sequence[int]  # 0 or 1 for each of a relaxation's `choices`


class Posed(Protocol):
    k: int  # that the formula was built for. Only a reusable one is asked about a smaller k.

    def centres(self, k: int) -> Iterator[Centre]:
        """Of a relaxation: its solutions. To ask for the next is to say that the last has no tuple for k."""

    def tuple(self, k: int, centre: Centre | None = None) -> Alpha | None:
        """Of a model: a tuple of degree at most k, with this centre or with any."""


class PosedCnf:
    def __init__(self, model: Any, k: int, options: Options, effort: Effort) -> None:
        self._model, self.k = model, k
        self._session = choice.sat_backend(options, effort).open(model.formula)

    def centres(self, k: int) -> Iterator[Centre]:
        star = self._model
        (this_k,) = star.formula.auxiliary(1)  # a centre that is ruled out may have a tuple for a larger k
        while (assignment := self._session.solve([*self._bound(k), this_k])) is not None:
            if not star.anchor_large_piece(assignment):
                centre = [x in assignment for x in star.choices]
                yield centre
                star.formula.add(-this_k, *(-x for x in _literals(star.choices, centre)))

    def tuple(self, k: int, centre: Centre | None = None) -> Alpha | None:
        held = [] if centre is None else _literals(self._model.centre.choices, centre)
        assignment = self._session.solve([*self._bound(k), *held])
        return None if assignment is None else self._model.decode(assignment)

    def _bound(self, k: int) -> list[Literal]:
        return self._model.at_most(k) if k < self.k else []


class PosedProgram:
    def __init__(self, model: Any, k: int, options: Options, effort: Effort) -> None:
        self._model, self.k = model, k
        self._backend = choice.ilp_backend(options, effort)

    def centres(self, k: int) -> Iterator[Centre]:
        program, choices = self._model.formula, self._model.choices
        while (values := self._backend.solve(program)) is not None:
            centre = [x.value(values) for x in choices]
            yield centre
            program.add(total(1 - x if chosen else x for x, chosen in zip(choices, centre, strict=True)) >= 1)

    def tuple(self, k: int, centre: Centre | None = None) -> Alpha | None:
        held = zip(self._model.centre.choices, centre or (), strict=False)
        values = self._backend.solve(self._model.formula.having(x.equals(chosen) for x, chosen in held))
        return None if values is None else self._model.decode(values)


def _literals(choices: Sequence[Literal], centre: Centre) -> list[Literal]:
    return [x if chosen else -x for x, chosen in zip(choices, centre, strict=True)]
