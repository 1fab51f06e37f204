"""A morphism is simplified only once it is to be kept or shown, so that a plain search pays nothing."""

import json

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.invariants.sgon.definition import check_witness
from sgon_sat.invariants.sgon.simplification import simplified
from sgon_sat.search.engine import Witness
from sgon_sat.search.events import Upper


def simplest(graph: Multigraph, upper: Upper) -> Upper:
    """The same bound on sgon, with the checked certificate of the simplest tuple that is cheap to find."""
    alpha = simplified(graph, upper.found)
    if alpha == upper.found and upper.certificate:
        return upper
    _, certificate = check_witness(graph, Witness(upper.value, "simplifying", alpha), certify=True)
    return upper._replace(found=alpha, certificate=json.dumps(certificate))
