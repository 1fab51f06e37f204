"""`sgon-sat draw CERT.json -o OUT`"""

import argparse
import os

from sgon_sat.api.certificates import Rejected, draw
from sgon_sat.api.divisors import Divisor
from sgon_sat.cli.options import add_options, add_shared, one_graph
from sgon_sat.cli.output import Exit
from sgon_sat.core.errors import CheckError, InputError
from sgon_sat.core.invariant import built_in
from sgon_sat.drawing.writing import FORMATS
from sgon_sat.files import is_among
from sgon_sat.options import READING


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "certificate", "--force")
    what = "a picture (.svg, .png, .pdf, .tex or .dot) or a tree decomposition (.td); - is standard output"
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help=what)
    views = (view for invariant in built_in().values() for view in invariant.views)
    parser.add_argument("--view", help=f"{', '.join(views)} or lower-bound (default: whichever suits)")
    parser.add_argument("--positions", metavar="FILE", help='lines "NAME X Y", or JSON {"NAME": [X, Y]}')
    parser.add_argument("--as", dest="kind", choices=FORMATS, help="default: the ending of OUT")
    parser.add_argument(
        "--chips", metavar="a=2,b=-1", help="draw this divisor; CERT.json may then be any graph"
    )
    add_options(parser, READING)


def run(args: argparse.Namespace) -> int:
    subject = args.certificate
    if args.chips is not None:
        if is_among(os.path.realpath(args.output), [subject]):
            raise InputError(f"{args.output}: cannot write: it is the input file")
        subject = Divisor(one_graph(subject, args)[1], args.chips)
    try:
        draw(
            subject, args.output, view=args.view, positions=args.positions, format=args.kind, force=args.force
        )
    except Rejected as error:
        raise CheckError(f"{args.certificate}: the certificate is rejected", str(error.__cause__)) from error
    return Exit.OK
