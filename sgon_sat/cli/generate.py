"""`sgon-sat generate FAMILY ARGS...`"""

import argparse
import re
import textwrap
from contextlib import suppress
from typing import IO, Any

from sgon_sat.api.graphs import generate, stable_graphs
from sgon_sat.cli.options import add_shared
from sgon_sat.cli.output import Exit
from sgon_sat.core.errors import InputError
from sgon_sat.files import Kind, Output
from sgon_sat.formats import write_pace, write_sparse6
from sgon_sat.graph import families


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("family", metavar="FAMILY", help="a family or a named graph, from the lists below")
    parser.add_argument("arguments", metavar="ARGS", type=_word, nargs="*", help="the family's numbers")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for random families (default: 0)")
    parser.add_argument("-o", "--out", default="-", metavar="OUT.graph", help="default: standard output")
    add_shared(parser, "--force")
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    lines = [
        f"  {' '.join([name, *families.parameters(name)]):31}{family.__doc__}"
        for name, family in families.FAMILIES.items()
    ]
    lines.append(
        f"  {'product FAMILY... FAMILY...':31}the Cartesian product, as in: product complete 3 cycle 4"
    )
    lines.append(f"  {'stable G':31}every stable graph of genus G, in sparse6, one a line (needs nauty)")
    named = textwrap.wrap(", ".join(families.NAMED), 100, break_on_hyphens=False)
    parser.epilog = "\n".join(["families:", *lines, "", "named graphs:", *(f"  {line}" for line in named)])


def _word(text: str) -> int | str:
    return int(text) if re.fullmatch(r"[+-]?[0-9]+", text) else text


def run(args: argparse.Namespace) -> int:
    output = Output(args.out, Kind("generated graph", _is_generated), args.force)
    is_stable = args.family.lower() == "stable"
    text = _stable_graphs(args.arguments) if is_stable else _one_graph(args.family, args.arguments, args.seed)
    output.write([text.encode()])
    return Exit.OK


def _is_generated(file: IO[bytes]) -> bool:
    """A graph is just what its first line's command gives. Stable graphs end with the one on one vertex."""
    text = file.read(1 << 28).decode(errors="replace")
    if command := re.match(r"c sgon-sat generate (\S+)((?: \w[\w-]*)*)(?: --seed (-?\d+))?\n", text):
        with suppress(InputError):
            return text == _one_graph(command[1], list(map(_word, command[2].split())), int(command[3] or 0))
    return bool(re.fullmatch(r"(:[A-K]\S+\n)++:@\S+\n", text))


def _one_graph(family: str, arguments: list[Any], seed: int) -> str:
    graph = generate(family, *arguments, seed=seed)
    seeding = ["--seed", seed] if any(map(families.is_random, [family, *arguments])) else []
    return write_pace(graph, " ".join(map(str, ["sgon-sat generate", family, *arguments, *seeding])))


def _stable_graphs(arguments: list[Any]) -> str:
    if list(map(type, arguments)) != [int]:
        raise InputError("stable takes one number, the genus G")
    return "".join(f"{write_sparse6(graph)}\n" for graph in stable_graphs(arguments[0]))
