"""The best indices for a given tree and map. See docs/solving.md."""

import json
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from sgon_sat.api.keywords import in_keywords
from sgon_sat.api.solving import graph_for
from sgon_sat.core.errors import InputError
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.ranges import Range, checked
from sgon_sat.exchange.maps import mapped, write_map
from sgon_sat.execution.limits import INTERRUPT
from sgon_sat.execution.single import run_one
from sgon_sat.files import FilePath, Output, Seal, printable
from sgon_sat.formats import write_pace
from sgon_sat.invariants.sgon.hardness_gadget import Triple, matched, matching_instance
from sgon_sat.invariants.sgon.indices import IndexTask
from sgon_sat.options import FILE, Options
from sgon_sat.search.events import Bound
from sgon_sat.search.known import Known

SEAL, SAVED = Seal("instance"), (".graph", ".json")  # a matching's graph and map
TRIPLES = Range(
    "a list of triples", lambda given: [x if isinstance(x, str) else list(map(str, x)) for x in given]
)


def search_indices(task: IndexTask) -> tuple[dict[str, Any], Bound | None]:
    """The facts to report, and the best tuple."""
    outcome = run_one(task)
    if outcome.error and not outcome.stopped_by:
        raise outcome.error
    (lower, *_), best, _ = Known().narrowed(outcome.events)
    upper = best.value if best else None
    return {
        "status": "exact" if lower == upper else "bounded",
        "degree": upper if lower == upper else None,
        "lower": lower,
        "upper": upper,
        "indices": list(best.found.r) if best and best.found else None,
        "seconds": round(outcome.seconds, 4),
        "stopped_by": outcome.stopped_by,
    }, best


def search_matching(
    words: Sequence[Triple], options: Options, certify: bool, save: str | None, force: bool
) -> tuple[Multigraph, dict[str, Any], Bound | None]:
    """The same, with the graph. A triple may be written `ace` or `a1,b7,c2`. `save` is a stem."""
    triples = [word.split(",") if isinstance(word, str) and "," in word else list(word) for word in words]
    graph, alpha, target = matching_instance(triples)
    if save:
        spelt = (word if isinstance(word, str) else ",".join(word) for word in words)
        comment = f"three-dimensional matching: {printable(' '.join(spelt))}\n{SEAL.blank}"
        texts = write_pace(graph, comment), write_map(graph, alpha, SEAL.blank)
        outputs = [Output(save + ending, SEAL, force) for ending in SAVED]
        for output, text in zip(outputs, texts, strict=True):
            output.write([SEAL.applied(text.encode())])
    found, best = search_indices(IndexTask(graph, alpha, options, certify=certify))
    perfect = True if found["upper"] == target else False if found["lower"] > target else None
    chosen = matched(triples, best.found) if best and perfect else None
    return graph, found | {"target": target, "has_matching": perfect, "matching": chosen}, best


def _options(given: dict[str, Any]) -> Options:
    if (options := Options(**given)).question():
        raise InputError("indices belong to the morphisms of sgon, and take no other invariant or parameter")
    return options


def _record(name: str | None, graph: Multigraph, found: dict[str, Any], best: Bound | None) -> dict[str, Any]:
    if found["stopped_by"] == INTERRUPT:
        raise KeyboardInterrupt
    certificate = json.loads(best.certificate) if best and best.certificate else None
    return {"name": name, "n": graph.n, "m": graph.m} | found | {"certificate": certificate}


@in_keywords()
def best_indices(
    graph: object, tree: Iterable[Iterable[Hashable]], map: Mapping[Hashable, Hashable], **options: Any
) -> dict[str, Any]:
    """The least degree for this map onto the tree with these edges: the `--json` keys, and a `certificate`.

    >>> best_indices([(0, 1), (0, 1), (1, 2)], ["ab", "bc"], {0: "a", 1: "b", 2: "c"})["degree"]
    2
    """
    ours = graph_for(graph, chosen := _options(options))
    try:
        edges = [[str(node) for node in edge] for edge in getattr(tree, "edges", lambda: tree)()]
        image = {str(vertex): str(node) for vertex, node in map.items()}
    except (TypeError, AttributeError):
        raise InputError("expected the edges of a tree, and a dictionary from vertices to nodes") from None
    model, alpha = mapped({"tree": edges, "map": image}, ours)
    return _record(ours.name, model, *search_indices(IndexTask(model, alpha, chosen, certify=True)))


@in_keywords()
def solve_matching(
    triples: Iterable[Iterable[Hashable]],
    *,
    save: FilePath | None = None,
    force: bool = False,
    **options: Any,
) -> dict[str, Any]:
    """Three-dimensional matching as a choice of indices: the `--json` keys, and a `certificate`.

    >>> solve_matching(["ace", "acf", ("b", "d", "e")])["matching"]
    [['a', 'c', 'f'], ['b', 'd', 'e']]
    """
    words, stem = checked("triples", TRIPLES, triples), None if save is None else checked("save", FILE, save)
    return _record("matching", *search_matching(words, _options(options), True, stem, force))
