"""A model or its relaxation, in the hands of a solver. SAT and ILP are asked the same two things."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from sgon_sat.backends import choice
from sgon_sat.backends.effort import Effort
from sgon_sat.core.alpha import Alpha
from sgon_sat.modelling.cnf import Literal
from sgon_sat.modelling.linear import total
from sgon_sat.options import Options

Centre = Sequence[int]  # the places of those of a relaxation's `choices` that hold


class Posed(Protocol):
    k: int  # that the formula was built for. Only a reusable one is asked about a smaller k.

    def centres(self, k: int) -> Iterator[Centre]:
        """Of a relaxation: its solutions. To ask for the next is to say that the last has no tuple for k."""

    def tuple(self, k: int, centre: Centre = ()) -> Alpha | None:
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
                centre = [i for i, x in enumerate(star.choices) if x in assignment]
                yield centre
                star.formula.add(-this_k, *(-star.choices[i] for i in centre))

    def tuple(self, k: int, centre: Centre = ()) -> Alpha | None:
        held = [self._model.centre.choices[i] for i in centre]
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
            centre = [i for i, x in enumerate(choices) if x.value(values)]
            yield centre
            program.add(total(1 - choices[i] for i in centre) >= 1)

    def tuple(self, k: int, centre: Centre = ()) -> Alpha | None:
        held = [self._model.centre.choices[i] >= 1 for i in centre]
        values = self._backend.solve(self._model.formula.having(held))
        return None if values is None else self._model.decode(values)
