"""What an engine is, and what it may answer.

An engine splits the question "is there a witness for k?" into cases. The search settles them in any order,
here or on other processes, and between two of them it may save its work or turn to something else. One
witness answers "yes". Only when every case is closed is the answer "no".

A witness for k shows that the value is at most k or, if witnesses are lower bounds, at least k.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

Evidence = dict[str, Any]  # the `lower_bound` or `upper_bound` of a certificate


class Witness(NamedTuple):
    """A witness for k = `degree`. It is believed only once `found` has been checked."""

    degree: int
    source: str  # completes "a checked morphism, from ..."
    found: Any  # a tuple α, say, or a divisor


class Refutation(NamedTuple):
    """There is no witness for k."""

    k: int
    reason: str  # says who did the work
    evidence: Evidence | None = None  # that `verify` can check, where there is some


class Closed(NamedTuple):
    """A case that holds no witness."""

    by: str  # who closed it: "look-ahead", say, or a solver's name
    proof: bytes = b""  # its share of the evidence, if that was asked for


class Question(Protocol):
    """For one graph and k. The same graph, k and options give the same cases in every process."""

    @property
    def cases(self) -> int:
        """How many there are, numbered from 0. Those most likely to hold a witness come first."""

    @property
    def fingerprint(self) -> str:
        """Differs wherever the cases might: with another guess in floating point, say."""

    def settle(self, case: int) -> Witness | Closed | None:
        """Decides one case, or raises. None means that it has done a slice, and must be called again."""

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        """What follows from all the cases, in order, being closed."""


class Engine(Protocol):
    """Answers questions about one graph."""

    def question(self, k: int, most: int = 0) -> Question:
        """No later question will be about more than `most`. The cases must not depend on that."""


class Leaping(ABC):
    """An engine that may do better than to ask about each k in turn."""

    @abstractmethod
    def leap(self, least: int, most: int) -> int:
        """Which of these open k to ask about."""


def settled(question: Question, case: int) -> Witness | Closed:
    """All the slices of one case."""
    while (verdict := question.settle(case)) is None:
        pass
    return verdict


class Whole:
    """A question that is not split, and so has one case. It leaves no evidence."""

    cases, fingerprint = 1, ""

    def __init__(self, k: int, answer: Callable[[], Witness | str]) -> None:
        """`answer` gives a witness, or the reason why there is none."""
        self._k, self._answer = k, answer

    def settle(self, case: int) -> Witness | Closed:
        return Closed(answer) if isinstance(answer := self._answer(), str) else answer

    def refutation(self, closed: Sequence[Closed]) -> Refutation:
        return Refutation(self._k, closed[0].by)
