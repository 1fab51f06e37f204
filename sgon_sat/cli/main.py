"""The `sgon-sat` command. Only the module of the command that runs is imported, to start quickly."""

import argparse
import gc
import os
import re
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import NoReturn

from sgon_sat import __version__
from sgon_sat.cli.output import Exit, guarded_streams, is_output_lost, notice, worst
from sgon_sat.core.errors import CheckError, InputError, LimitReached, SolverError
from sgon_sat.execution.limits import collect_rarely, treat_termination_as_interrupt
from sgon_sat.files import printable

COMMANDS = {
    "solve": "compute the stable gonality of a graph",
    "decide": 'answer "is sgon at most K?" with yes, no or unknown',
    "verify": "check a certificate, with no solver",
    "explain": "check a certificate, and say in words why its bounds hold",
    "draw": "draw a certificate or a divisor, or write a tree decomposition",
    "divisor": "give the rank of a divisor, reduce it, fire it or compare it",
    "batch": "solve folders, files of many graphs and streams, resumably",
    "filter": "print the graphs whose value is in a range",
    "report": "make tables from the results of batch or the runs of compare",
    "compare": "run the same graphs under several encodings",
    "export": 'write "sgon ≤ K" as a file for an outside solver',
    "decode": "turn an outside solver's answer into a checked certificate",
    "indices": "find the best indices for a given tree and map",
    "generate": "write a graph from a family",
}


def main(argv: Sequence[str] | None = None) -> int:
    collect_rarely()
    if argv is None:  # or else the signals are the calling program's
        treat_termination_as_interrupt()
    with guarded_streams():
        code = _run(sys.argv[1:] if argv is None else argv)
    if argv is None:
        gc.freeze()  # the process is about to end, and its last collections would take a tenth of a short run
    return worst([code, Exit.OUTPUT_LOST if is_output_lost() else Exit.OK])


def _run(argv: Sequence[str]) -> int:
    try:
        args = _parser(argv).parse_args(argv)
        if getattr(args, "scheduler", None):  # Dask logs tracebacks that say only what our errors do
            import logging

            logging.disable(logging.ERROR)
        code: int = args.run(args)
        sys.stdout.flush()
        return code
    except (InputError, OSError) as error:
        notice(f"error: {getattr(error, 'in_flags', '') or error}")
        return Exit.BAD_INPUT
    except (CheckError, SolverError) as error:
        notice(f"error: {error}")
        return Exit.FAILED
    except (LimitReached, MemoryError) as error:
        notice(f"no answer: {error if isinstance(error, LimitReached) else 'out of memory'}")
        return Exit.OPEN
    except KeyboardInterrupt:
        notice("interrupted")
        return Exit.INTERRUPTED


def _version() -> str:
    from sgon_sat import kernel

    how = "compiled" if kernel.is_built() else "not compiled, so much slower"
    return f"sgon-sat {__version__} ({how})"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def _parser(argv: Sequence[str]) -> argparse.ArgumentParser:
    chosen = argv[0] if argv else ""
    # Left to itself, argparse imports shutil and three compression modules to learn the terminal's width.
    width = os.get_terminal_size(1).columns if os.isatty(1) else 0
    layout = partial(argparse.HelpFormatter, width=(width or 80) - 2)
    parser = _Parser(
        prog="sgon-sat", description="Exact stable gonality of multigraphs.", formatter_class=layout
    )
    parser.add_argument("--version", action="version", version="" if chosen in COMMANDS else _version())
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in [(chosen, COMMANDS[chosen])] if chosen in COMMANDS else COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, formatter_class=layout)
        if name == chosen:
            module = import_module(f"sgon_sat.cli.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
            line = "\0".join(argv)
            if "--inv" in line and (named := re.search(r"\0--inv\w*[\0=]([^\0]+)", line)):
                import_module("sgon_sat.cli.options").add_parameters(command, named[1])
    return parser
