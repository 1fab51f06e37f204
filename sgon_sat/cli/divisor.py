"""`sgon-sat divisor FILE --chips a=2,b=-1`"""

import argparse
import re
import sys
from collections.abc import Hashable, Mapping
from typing import Any

from sgon_sat.api.divisors import Divisor
from sgon_sat.cli.options import LIMITS, add_options, add_shared, limits_of, one_graph
from sgon_sat.cli.output import Exit, notice, print_json, say
from sgon_sat.core.errors import LimitReached
from sgon_sat.options import READING

SENTENCES = {
    "fired": "after firing: {}",
    "reduced": "reduced at {q}: {}",
    "equivalent": "equivalent: {}",
    "script": "  by firing {}",
    "reducing_script": "  by firing {}",
    "rank": "rank {}",
    "unpayable": "  it cannot pay the debt {}",
    "unpaid": "  what is left is in debt, though reduced at {first}: {}",
    "unpaid_script": "  by firing {}",
}


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "file", "--json")
    parser.add_argument("--chips", required=True, metavar="a=2,b=-1", help="other vertices have none")
    parser.add_argument("--reduce-at", metavar="Q", help="give the equivalent divisor that is reduced at Q")
    parser.add_argument("--equivalent-to", metavar="CHIPS", help="say whether firings lead to these chips")
    parser.add_argument("--fire", metavar="a,b", help="give the chips after this set, or a=2,b=1, has fired")
    parser.add_argument("--no-rank", action="store_true", help="leave out the rank, which may take long")
    add_options(parser, (*LIMITS, *READING))


def run(args: argparse.Namespace) -> int:
    name, graph = one_graph(args.file, args)
    divisor, first = Divisor(graph, args.chips), graph.names[0]

    def show(fields: dict[str, Any]) -> dict[str, Any]:
        for key, value in () if args.json else fields.items():
            if value is not None:
                say(SENTENCES[key].format(_written(value), q=args.reduce_at, first=first))
        sys.stdout.flush()
        return fields

    asked = _asked(divisor, args)
    if not args.json:
        say(f"{name}: n = {graph.n}, m = {graph.m}")
        say(f"chips: {_written(divisor.chips)}, of degree {divisor.degree}")
    record, code = {"name": name, "degree": divisor.degree, "rank": None} | show(asked), Exit.OK
    try:
        record |= show({} if args.no_rank else _rank(divisor, first, args))
    except LimitReached as error:
        notice(f"the rank is unknown: {error}")
        code = Exit.OPEN
    if args.json:
        print_json(record)
    return code


def _asked(divisor: Divisor, args: argparse.Namespace) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    if args.fire is not None:
        names = [args.fire] if args.fire in divisor.graph.names else re.split(r",(?![^()]*\))", args.fire)
        script = Divisor(divisor.graph, args.fire).chips if "=" in args.fire else map(str.strip, names)
        fields["fired"] = divisor.fire(script).chips
    if args.reduce_at is not None:
        fields["reduced"] = (reduced := divisor.reduced(args.reduce_at)).chips
        fields["script" if args.equivalent_to is None else "reducing_script"] = divisor.script_to(reduced)
    if args.equivalent_to is not None:
        found = divisor.script_to(args.equivalent_to)
        fields |= {"equivalent": found is not None, "script": found}
    return fields


def _rank(divisor: Divisor, q: str, args: argparse.Namespace) -> dict[str, Any]:
    debt = divisor.unpayable(**limits_of(args))
    left = (divisor - debt).reduced(q)
    script = (divisor - debt).script_to(left)
    return {"rank": debt.degree - 1, "unpayable": debt.chips, "unpaid": left.chips, "unpaid_script": script}


def _written(value: Mapping[Hashable, int] | int) -> str:
    if isinstance(value, Mapping):
        return ",".join(f"{name}={number}" for name, number in value.items()) or "none"
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)
