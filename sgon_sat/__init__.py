"""Exact stable gonality of multigraphs, with checkable certificates.

>>> import sgon_sat
>>> sgon_sat.solve([(0, 1), (1, 2), (2, 0)]).sgon
2

The names in `__all__` are the public interface. Everything in the submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.3.0"
__all__ = [
    "InputError",
    "Interrupted",
    "LimitReached",
    "Multigraph",
    "Result",
    "SolverError",
    "Verdict",
    "decide",
    "draw",
    "read",
    "solve",
    "solve_many",
    "verify",
]

if TYPE_CHECKING:
    from sgon_sat.api import Interrupted, decide, draw, read, solve, solve_many, verify
    from sgon_sat.core.errors import InputError, LimitReached, SolverError
    from sgon_sat.core.multigraph import Multigraph
    from sgon_sat.evidence.verdict import Verdict
    from sgon_sat.search.result import Result
else:

    def __getattr__(name: str) -> object:
        """Imports on first use, so that a command pays only for the modules that it needs."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = {"LimitReached": "core.errors", "Verdict": "evidence.verdict"}.get(name, "api")
        return getattr(import_module(f"{__name__}.{home}"), name)

    def __dir__() -> list[str]:
        return __all__
