"""`sgon-sat draw CERT.json -o OUT`"""

import argparse

from sgon_sat.cli.options import add_shared
from sgon_sat.cli.output import Exit
from sgon_sat.core.errors import CheckError
from sgon_sat.core.invariant import built_in
from sgon_sat.drawing.writing import FORMATS, write_drawing


def configure(parser: argparse.ArgumentParser) -> None:
    add_shared(parser, "certificate", "--force")
    what = "a picture (.svg, .png, .pdf, .tex or .dot) or a tree decomposition (.td); - is standard output"
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help=what)
    views = (view for invariant in built_in().values() for view in invariant.views)
    parser.add_argument("--view", help=f"{', '.join(views)} or lower-bound (default: whichever suits)")
    parser.add_argument("--positions", metavar="FILE", help='lines "NAME X Y", or JSON {"NAME": [X, Y]}')
    parser.add_argument("--as", dest="format", choices=FORMATS, help="default: the ending of OUT")


def run(args: argparse.Namespace) -> int:
    try:
        write_drawing(args.certificate, args.output, args.view, args.format, args.positions, args.force)
    except CheckError as error:
        raise CheckError(f"{args.certificate}: the certificate is rejected", str(error)) from error
    return Exit.OK
