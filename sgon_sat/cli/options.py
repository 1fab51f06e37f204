"""The arguments that commands share, and the way from the table of options to argparse and back."""

import argparse
import math
from collections.abc import Callable, Collection, Iterator
from typing import Any

from sgon_sat.cli.output import notice
from sgon_sat.core.invariant import DEFAULT, invariant_named
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.ranges import NATURAL, SWITCH, Option, Range
from sgon_sat.formats import Entry, ReadOptions, read_entries, read_graph
from sgon_sat.options import NAMES, OPTIONS, TABLE, Options

LIMITS = ("time_limit", "memory_limit")


def typed(allowed: Range) -> Callable[[str], Any]:
    def convert(text: str) -> Any:
        try:
            return allowed.convert(allowed.parse(text))
        except ValueError:
            raise argparse.ArgumentTypeError(f"must be {allowed.words}, not {text!r}") from None

    return convert


def listed(text: str) -> list[str]:
    if not (names := list(NAMES.convert(text))):
        raise argparse.ArgumentTypeError("needs at least one name")
    return names


SHARED: dict[str, dict[str, Any]] = {
    "file": {"metavar": "FILE", "help": "in any format; - is standard input"},
    "paths": {"metavar": "PATH", "nargs": "+", "help": "a folder, a file, or - for standard input"},
    "k": {"metavar": "K", "type": typed(NATURAL)},
    "certificate": {"metavar": "CERT.json", "help": "from solve --certificate; - is standard input"},
    "--certificate": {"metavar": "OUT.json", "help": "save the best witness found"},
    "--graph": {"metavar": "FILE", "help": "also check that it is about this graph"},
    "--plot": {"metavar": "OUT.png|.svg|.pdf", "help": "draw a cactus plot of the runs"},
    "--json": {"action": "store_true", "help": "print JSON, one object a line"},
    "--force": {"action": "store_true", "help": "let an output replace any file that is not an input"},
}


def add_shared(parser: argparse.ArgumentParser, *names: str) -> None:
    for name in names:
        parser.add_argument(name, **SHARED[name])


def add_options(parser: argparse.ArgumentParser, names: Collection[str], **defaults: object) -> None:
    """Offers these rows of the table. A command may have other defaults than the table's."""
    assert OPTIONS.keys() >= {*names, *defaults}
    for heading, rows in TABLE.items():
        if offered := [option for option in rows if option.name in names]:
            group = parser.add_argument_group(heading)
            for option in offered:
                _add(group.add_argument, option, defaults.get(option.name, option.default))


def add_parameters(parser: argparse.ArgumentParser, invariant: str) -> None:
    """Those of an invariant from another project, which the table does not have."""
    for option, *_ in invariant_named(invariant).parameters:
        if option.name not in OPTIONS:
            _add(parser.add_argument, option, option.default)


def _add(add_argument: Callable[..., object], option: Option, default: object) -> None:
    flag, help = f"--{option.name.replace('_', '-')}", option.help.replace("%", "%%")
    if default is not None and default != () and (option.range is not SWITCH or default):
        help += f" (default: {'yes' if default is True else default})"
    given = argparse.SUPPRESS if default == option.default else default
    if option.range is not SWITCH:
        add_argument(flag, type=typed(option.range), metavar=option.range.metavar, default=given, help=help)
    elif default is option.default is False:
        add_argument(flag, action="store_true", default=given, help=help)
    else:
        add_argument(flag, action=argparse.BooleanOptionalAction, default=given, help=help)


def options_of(args: argparse.Namespace) -> Options:
    own = [option.name for option, *_ in invariant_named(getattr(args, "invariant", DEFAULT)).parameters]
    return Options(**{name: value for name, value in vars(args).items() if name in OPTIONS or name in own})


def limits_of(args: argparse.Namespace) -> dict[str, Any]:
    """For the functions of `api`. A command always has a worker, which the default memory limit guards."""
    options = options_of(args)
    return {"time_limit": options.time_limit or math.inf, "memory_limit": options.memory_limit}


def read_options(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions.of(options_of(args))


def graphs_in(files: list[str], args: argparse.Namespace, refused: Callable[[], None]) -> Iterator[Entry]:
    """Those that can be read. The others get a notice."""
    for entry in (entry for path in files for entry in read_entries(path, read_options(args))):
        if entry.graph:
            yield entry
        else:
            notice(f"error: {entry.error}")
            refused()


def one_graph(path: str, args: argparse.Namespace) -> tuple[str, Multigraph]:
    """The name and the graph in a file that must hold just one."""
    entry = read_graph(path, read_options(args))
    assert entry.graph is not None
    return entry.name, entry.graph
