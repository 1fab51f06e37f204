"""`pieces`: the count of a star first, and then the ancestor relation within its pieces.

Both formulas have polynomial size. See encodings/pieces.md.
"""

from functools import partial

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.encodings import Encoding
from sgon_sat.encodings.ancestor import CUBIC, AncestorModel
from sgon_sat.encodings.reach import require_clauses
from sgon_sat.encodings.star import Star
from sgon_sat.modelling.cnf import Cnf


def count(graph: Multigraph, k: int) -> Star:
    """It gets an anchor only when a model calls for one. A few suffice, and all of them slow the solver."""
    require_clauses("pieces", graph, k, CUBIC)
    return Star(Cnf(), graph, k)


ENCODING = Encoding(partial(AncestorModel, name="pieces"), reusable=True, incremental=True, relaxation=count)
