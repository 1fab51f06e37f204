"""`sgon-sat indices FILE MAP.json`, and `sgon-sat indices --matching TRIPLE...`"""

import argparse
import json
from typing import Any

from sgon_sat.cli.options import LIMITS, add_options, one_graph, options_of
from sgon_sat.cli.output import Exit, notice
from sgon_sat.core.alpha import Alpha
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.storage import save_certificate
from sgon_sat.exchange.maps import map_data, read_map
from sgon_sat.execution.single import run_one
from sgon_sat.files import atomic_write, require_writable, write_json
from sgon_sat.formats import write_pace
from sgon_sat.invariants.sgon.hardness_gadget import matched, matching_instance
from sgon_sat.invariants.sgon.indices import IndexTask
from sgon_sat.options import READING
from sgon_sat.search.known import Known


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", help="one graph; - is standard input")
    parser.add_argument(
        "map", metavar="MAP.json", nargs="?", help='{"tree": [[a, b], ...], "map": {vertex: node}}'
    )
    parser.add_argument("--certificate", metavar="OUT.json", help="save the best morphism found")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    group = parser.add_argument_group("three-dimensional matching, instead of FILE and MAP.json")
    group.add_argument("--matching", nargs="+", metavar="TRIPLE", help="each like ace, or like a1,b7,c2")
    group.add_argument("--save", metavar="STEM", help="write the instance to STEM.graph and STEM.json")
    add_options(parser, ("solver", "seed", *LIMITS, *READING))


def run(args: argparse.Namespace) -> int:
    if args.file if args.matching else not args.map or args.save:
        raise InputError("give either FILE and MAP.json, or --matching TRIPLE... with or without --save")
    if args.file == args.map == "-":
        raise InputError("the graph and the map cannot both come from standard input")
    for source in (args.file, args.map) if args.certificate else ():
        require_writable(args.certificate, source)
    if args.matching:
        triples = [text.split(",") if "," in text else list(text) for text in args.matching]
        name, (graph, alpha, target) = "matching", matching_instance(triples)
        if args.save:
            with atomic_write(f"{args.save}.graph") as file:
                file.write(write_pace(graph, f"three-dimensional matching: {' '.join(args.matching)}"))
            write_json(f"{args.save}.json", map_data(graph, alpha))
    else:
        name, graph = one_graph(args)
        alpha = read_map(args.map, graph)

    found, best = _search(graph, alpha, args)
    if args.matching:
        perfect = True if found["upper"] == target else False if found["lower"] > target else None
        chosen = matched(triples, best) if best and perfect else None
        found |= {"target": target, "has_matching": perfect, "matching": chosen}
    if args.json:
        print(json.dumps({"name": name, "n": graph.n, "m": graph.m} | found))
    else:
        _print_text(graph, found)
    if found["stopped_by"] == "interrupt":
        return Exit.INTERRUPTED
    return Exit.OK if found["degree"] else Exit.OPEN


def _search(graph: Multigraph, alpha: Alpha, args: argparse.Namespace) -> tuple[dict[str, Any], Alpha | None]:
    """The facts to report, and the best tuple."""
    outcome = run_one(IndexTask(graph, alpha, options_of(args), certify=bool(args.certificate)))
    if outcome.error and not outcome.stopped_by:
        raise outcome.error
    (lower, *_), best, _ = Known().narrowed(outcome.events)
    if best and best.certificate:
        save_certificate(args.certificate, best.certificate)
    elif args.certificate:
        notice(f"{args.certificate} was not written: no morphism had been found")
    upper = best.value if best else None
    return {
        "status": "exact" if lower == upper else "bounded",
        "degree": upper if lower == upper else None,
        "lower": lower,
        "upper": upper,
        "indices": list(best.found.r) if best and best.found else None,
        "seconds": round(outcome.seconds, 4),
        "stopped_by": outcome.stopped_by,
    }, best.found if best else None


def _print_text(graph: Multigraph, found: dict[str, Any]) -> None:
    if found["degree"]:
        print(f"degree = {found['degree']}")
    else:
        print(f"{found['lower']} ≤ degree ≤ {found['upper'] or '∞'}  ({found['stopped_by']})")
    if "target" in found:
        if found["has_matching"]:
            print(f"a perfect matching: {' '.join(map(','.join, found['matching']))}")
        elif found["has_matching"] is False:
            print(f"no perfect matching: one would give degree {found['target']}")
    elif found["indices"] is not None:
        large = [
            (edge, index) for edge, index in zip(graph.edges, found["indices"], strict=True) if index > 1
        ]
        for (u, v), index in large:
            print(f"  index {index} on an edge {graph.names[u]} {graph.names[v]}")
        print(f"  index 1 on every {'other ' if large else ''}edge")
