"""`sgon-sat generate FAMILY ARGS...`"""

import argparse
import sys
import textwrap

from sgon_sat.cli.output import Exit
from sgon_sat.files import atomic_write
from sgon_sat.formats import write_pace
from sgon_sat.graph import families


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("family", metavar="FAMILY", help="a family or a named graph, from the lists below")
    parser.add_argument("arguments", metavar="ARGS", type=int, nargs="*", help="the family's numbers")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for random families (default: 0)")
    parser.add_argument("-o", "--out", default="-", metavar="OUT.graph", help="default: standard output")
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    lines = [
        f"  {' '.join([name, *families.parameters(name)]):31}{family.__doc__}"
        for name, family in families.FAMILIES.items()
    ]
    named = textwrap.wrap(", ".join(families.NAMED), 100, break_on_hyphens=False)
    parser.epilog = "\n".join(["families:", *lines, "", "named graphs:", *(f"  {line}" for line in named)])


def run(args: argparse.Namespace) -> int:
    graph = families.generate(args.family, *args.arguments, seed=args.seed)
    seed = ["--seed", args.seed] if families.is_random(args.family) else []
    text = write_pace(graph, " ".join(map(str, ["sgon-sat generate", args.family, *args.arguments, *seed])))
    if args.out == "-":
        sys.stdout.write(text)
    else:
        with atomic_write(args.out) as file:
            file.write(text)
    return Exit.OK
