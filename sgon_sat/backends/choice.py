"""What the name after `--solver` means."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

from sgon_sat.backends import sat
from sgon_sat.backends.effort import Effort
from sgon_sat.core.errors import InputError
from sgon_sat.options import Options

if TYPE_CHECKING:
    from sgon_sat.backends.ilp import Pulp
    from sgon_sat.backends.outside import Command

SAT_NAMES = {name: name for name in sat.SOLVERS} | {
    "cadical": sat.DEFAULT,
    "kissat": "kissat404",
    "glucose": "glucose42",
    "minisat": "minisat22",
    "cryptominisat": "cryptominisat5",
}
# A short name stands for the first of these that PuLP finds.
ILP_NAMES = {
    "cbc": ("COIN_CMD", "PULP_CBC_CMD"),
    "glpk": ("GLPK_CMD", "PYGLPK"),
    "scip": ("SCIP_PY", "SCIP_CMD"),
    "gurobi": ("GUROBI", "GUROBI_CMD"),
    "cplex": ("CPLEX_PY", "CPLEX_CMD"),
}


def sat_backend(options: Options, effort: Effort | None = None) -> "sat.PySat | Command":
    name = resolve(options.solver or sat.DEFAULT, "SAT", "this search")
    if not name.startswith(sat.COMMAND):
        return sat.PySat(name, options.seed, effort)
    from sgon_sat.backends.outside import Command

    return Command(name, options.seed, effort)


def ilp_backend(options: Options, effort: Effort | None = None, user: str = "this search") -> "Pulp":
    from sgon_sat.backends import ilp

    return ilp.Pulp(resolve(options.solver or ilp.DEFAULT, "ILP", user), options.seed, effort)


def resolve(name: str, kind: str | None, user: str) -> str:
    """The library's own name for a solver of this kind. `user` is what needs it, for the messages."""
    if kind is None:
        raise InputError(f"{user} uses no solver, so it cannot use {name!r}")
    wanted = name.lower()
    if kind != "SAT" and (wanted in SAT_NAMES or name.startswith(sat.COMMAND)):
        raise InputError(f"{name} is a SAT solver, and {user} needs an ILP solver: {_choices(kind)}")
    if name.startswith(sat.COMMAND):
        from sgon_sat.backends.outside import arguments_of

        arguments_of(name)
        return name
    if wanted in SAT_NAMES:
        if SAT_NAMES[wanted] == "cryptominisat5" and not find_spec("pycryptosat"):
            raise InputError(f"the solver {name} is not installed: it needs the package pycryptosat")
        return SAT_NAMES[wanted]
    from sgon_sat.backends import ilp

    if kind == "ILP" and wanted == ilp.DEFAULT.lower() and find_spec("highspy"):
        return ilp.DEFAULT  # without the time that it takes to import PuLP
    known = ilp.solvers()
    meant = [full for full in ILP_NAMES.get(wanted, ()) if full in known]
    meant = meant or [full for full in known if full.lower() == wanted]
    if not meant:
        raise InputError(f"unknown solver {name!r}; {user} can use {_choices(kind)}")
    if kind != "ILP":
        raise InputError(f"{name} is an ILP solver, and {user} needs a SAT solver: {_choices(kind)}")
    for full in meant:
        if known[full]:
            return full
    raise InputError(f"the solver {name} is not installed, or PuLP cannot find it; it finds {_choices(kind)}")


def _choices(kind: str) -> str:
    if kind == "SAT":
        return ", ".join(name for name in sat.SOLVERS if name != "cryptominisat5" or find_spec("pycryptosat"))
    from sgon_sat.backends import ilp

    return ", ".join(name for name, found in ilp.solvers().items() if found and name in ilp.TESTED)
