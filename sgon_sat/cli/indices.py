"""`sgon-sat indices FILE MAP.json`, and `sgon-sat indices --matching TRIPLE...`"""

import argparse
from typing import Any

from sgon_sat.api.indices import SAVED, search_indices, search_matching
from sgon_sat.cli.options import LIMITS, add_options, add_shared, one_graph, options_of
from sgon_sat.cli.output import Exit, notice, print_json, say
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.saving import CertificateFile
from sgon_sat.exchange.maps import read_map
from sgon_sat.files import require_distinct
from sgon_sat.invariants.sgon.indices import IndexTask
from sgon_sat.options import READING


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", help="one graph; - is standard input")
    parser.add_argument("map", metavar="MAP.json", nargs="?", help='{"tree": [[a, b], ...], "map": {v: a}}')
    add_shared(parser, "--certificate", "--json", "--force")
    group = parser.add_argument_group("three-dimensional matching, instead of FILE and MAP.json")
    group.add_argument("--matching", nargs="+", metavar="TRIPLE", help="each like ace, or like a1,b7,c2")
    group.add_argument("--save", metavar="STEM", help="write the instance to STEM.graph and STEM.json")
    add_options(parser, ("solver", "seed", *LIMITS, *READING))


def run(args: argparse.Namespace) -> int:
    if args.file if args.matching else not args.map or args.save:
        raise InputError("give either FILE and MAP.json, or --matching TRIPLE... with or without --save")
    if (inputs := [args.file, args.map]) == ["-", "-"]:
        raise InputError("the graph and the map cannot both come from standard input")
    kept = None if args.certificate is None else CertificateFile(args.certificate, args.force, inputs)
    options, certify = options_of(args), kept is not None
    if args.matching:
        require_distinct([args.certificate, *(args.save and args.save + ending for ending in SAVED)])
        name = "matching"
        graph, found, best = search_matching(args.matching, options, certify, args.save, args.force)
    else:
        name, graph = one_graph(args.file, args)
        graph, alpha = read_map(args.map, graph)
        found, best = search_indices(IndexTask(graph, alpha, options, certify=certify))

    if kept and not (best and best.certificate):
        notice(f"{kept.path} was not written: no morphism had been found")
    elif kept and best and (remark := kept.save(str(best.certificate))):
        notice(remark)
    if args.json:
        print_json({"name": name, "n": graph.n, "m": graph.m} | found)
    else:
        _print_text(graph, found)
    if found["stopped_by"] == "interrupt":
        return Exit.INTERRUPTED
    return Exit.OK if found["degree"] else Exit.OPEN


def _print_text(graph: Multigraph, found: dict[str, Any]) -> None:
    if found["degree"]:
        say(f"degree = {found['degree']}")
    else:
        say(f"{found['lower']} ≤ degree ≤ {found['upper'] or '∞'}  ({found['stopped_by']})")
    if "target" in found:
        if found["has_matching"]:
            say(f"a perfect matching: {' '.join(map(','.join, found['matching']))}")
        elif found["has_matching"] is False:
            say(f"no perfect matching: one would give degree {found['target']}")
    elif found["indices"] is not None:
        large = [(edge, r) for edge, r in zip(graph.edges, found["indices"], strict=True) if r > 1]
        for (u, v), index in large:
            say(f"  index {index} on an edge {graph.names[u]} {graph.names[v]}")
        say(f"  index 1 on every {'other ' if large else ''}edge")
