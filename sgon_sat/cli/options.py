"""From the table of options to argparse, and back."""

import argparse
from collections.abc import Callable, Collection
from typing import Any

from sgon_sat.cli.output import notice
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.ranges import NATURAL, SWITCH, Option, Range
from sgon_sat.formats import ReadOptions, read_graph
from sgon_sat.options import OPTIONS, TABLE, Options

LIMITS = ("time_limit", "memory_limit")


def add_options(parser: argparse.ArgumentParser, names: Collection[str], **defaults: object) -> None:
    """Offers these rows of the table. A command may have other defaults than the table's."""
    assert OPTIONS.keys() >= {*names, *defaults}
    for heading, rows in TABLE.items():
        if offered := [option for option in rows if option.name in names]:
            group = parser.add_argument_group(heading)
            for option in offered:
                _add(group.add_argument, option, defaults.get(option.name, option.default))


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


def typed(allowed: Range) -> Callable[[str], Any]:
    def convert(text: str) -> Any:
        try:
            return allowed.convert(allowed.parse(text))
        except ValueError:
            raise argparse.ArgumentTypeError(f"must be {allowed.words}, not {text!r}") from None

    return convert


natural = typed(NATURAL)


def options_of(args: argparse.Namespace) -> Options:
    return Options(**{name: value for name, value in vars(args).items() if name in OPTIONS})


def read_options(args: argparse.Namespace) -> ReadOptions:
    options = options_of(args)
    return ReadOptions(*(getattr(options, name) for name in ReadOptions._fields))


def one_graph(args: argparse.Namespace) -> tuple[str, Multigraph]:
    """The name and the graph in FILE, which must hold just one."""
    entry = read_graph(args.file, read_options(args))
    for message in entry.notices:
        notice(message)
    assert entry.graph is not None
    return entry.name, entry.graph
