"""Exact stable gonality of multigraphs, with checkable certificates.

>>> import sgon_sat
>>> sgon_sat.solve([(0, 1), (1, 2), (2, 0)]).sgon
2

The names in `__all__` are the public interface. Everything in the submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.3.0"
_HOMES = {
    "api": ("Interrupted",),
    "api.benchmarks": ("export_set",),
    "api.certificates": ("draw", "explain", "verify"),
    "api.comparing": ("compare",),
    "api.divisors": ("Divisor",),
    "api.filtering": ("decide_many",),
    "api.formulas": ("decode", "export"),
    "api.graphs": ("generate", "read", "stable_graphs", "to_networkx"),
    "api.indices": ("best_indices", "solve_matching"),
    "api.reporting": ("check_results", "read_results", "report"),
    "api.results": ("solve_batch",),
    "api.solving": ("decide", "solve", "solve_all", "solve_many", "solve_sequence"),
    "core.errors": ("InputError", "LimitReached", "SolverError"),
    "core.multigraph": ("Multigraph",),
    "evidence.verdict": ("Verdict",),
    "search.result": ("Result",),
}
__all__ = [
    "Divisor",
    "InputError",
    "Interrupted",
    "LimitReached",
    "Multigraph",
    "Result",
    "SolverError",
    "Verdict",
    "best_indices",
    "check_results",
    "compare",
    "decide",
    "decide_many",
    "decode",
    "draw",
    "explain",
    "export",
    "export_set",
    "generate",
    "read",
    "read_results",
    "report",
    "solve",
    "solve_all",
    "solve_batch",
    "solve_many",
    "solve_matching",
    "solve_sequence",
    "stable_graphs",
    "to_networkx",
    "verify",
]

if TYPE_CHECKING:
    from sgon_sat.api import Interrupted
    from sgon_sat.api.benchmarks import export_set
    from sgon_sat.api.certificates import draw, explain, verify
    from sgon_sat.api.comparing import compare
    from sgon_sat.api.divisors import Divisor
    from sgon_sat.api.filtering import decide_many
    from sgon_sat.api.formulas import decode, export
    from sgon_sat.api.graphs import generate, read, stable_graphs, to_networkx
    from sgon_sat.api.indices import best_indices, solve_matching
    from sgon_sat.api.reporting import check_results, read_results, report
    from sgon_sat.api.results import solve_batch
    from sgon_sat.api.solving import decide, solve, solve_all, solve_many, solve_sequence
    from sgon_sat.core.errors import InputError, LimitReached, SolverError
    from sgon_sat.core.multigraph import Multigraph
    from sgon_sat.evidence.verdict import Verdict
    from sgon_sat.search.result import Result
else:

    def __getattr__(name: str) -> object:
        """Imports on first use, so that a command pays only for the modules that it needs."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = next(module for module, names in _HOMES.items() if name in names)
        return getattr(import_module(f"{__name__}.{home}"), name)

    def __dir__() -> list[str]:
        return __all__
