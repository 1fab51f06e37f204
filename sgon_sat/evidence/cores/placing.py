"""Tries every way to place the cores of a best star in order, and to hang its loose vertices. Frozen."""

from typing import TYPE_CHECKING, NamedTuple

from sgon_sat.evidence.cores.catalogue import Catalogue, Wish
from sgon_sat.evidence.cores.counts import Blob, Counts, Thin, empty_blob, highest, summed, tight
from sgon_sat.evidence.cores.forests import Forests
from sgon_sat.evidence.cores.known import Known
from sgon_sat.evidence.cores.payments import Payments
from sgon_sat.kernel.native import Mask, Set, exported, members, only, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

CAPACITIES = (64, 128)


class Partial(NamedTuple):
    """What the pieces so far leave."""

    rest: Set
    owes: Counts  # 0 outside the rest
    between: int
    central: Set
    in_cores: Set
    last: int  # the entry of the last core


@exported
def places_a_star(graph: "Multigraph", k: int, stars: set[frozenset[Mask]]) -> bool:
    """One that is none of these. For a thinned graph that is within reach, and 0 ≤ k < n."""
    thin = Thin(graph, k)
    known = Known(thin, stars)
    if known.is_left_by_a_move():
        return True
    forests, nothing = Forests(known), Partial(thin.G.everything, empty_blob().into, 0, Set(), Set(), -1)
    if forests.finish(nothing.rest, nothing.owes, empty_blob(), k):
        return True
    placing = Placing(thin, forests)
    for j in range(len(placing.catalogue.entries)):  # noqa: SIM110  (a generator would be slow)
        if placing.with_core(nothing, j):
            return True
    return False


class Placing:
    """Each method says whether an unknown star of count at most k completes what it is given."""

    thin: Thin
    forests: Forests
    catalogue: Catalogue
    payments: Payments

    def __init__(self, thin: Thin, forests: Forests) -> None:
        self.thin, self.forests, self.catalogue, self.payments = (
            thin,
            forests,
            Catalogue(thin),
            Payments(thin),
        )

    def with_core(self, before: Partial, j: int) -> bool:
        entry, between = self.catalogue.entries[j], before.between
        if entry.earlier & ~before.in_cores:
            return False
        for v in members(entry.held & before.owes.over0):
            between += self.thin.e(v, ~before.rest)
        before = Partial(before.rest, before.owes, between, before.central, before.in_cores | entry.held, j)
        return self._with_piece(before, self.thin.blob(entry.held), Set())

    def _with_piece(self, before: Partial, piece: Blob, refused: Set) -> bool:
        """The piece is open, and none of the refused vertices will join it."""
        thin, rest = self.thin, before.rest & ~piece.held
        owes, ratio = highest(before.owes, piece.into, rest), self.catalogue.entries[before.last].ratio
        slack, most = thin.k - before.between - summed(owes), thin.may_hang[piece.width]
        if slack + most < 0:
            return False
        roots, clean = rest & piece.into.over0 & ~piece.into.over1 & ~before.owes.over0 & ~refused, Set()
        if most == 0 or size(piece.held) == thin.half:
            roots = Set()
        raised = tight(owes, piece.into)
        for v in members(roots):
            clean |= Set() if thin.G.adjacent[v] & raised else only(v)
        if slack + size(clean) < 0:
            return False
        H = thin.core_of(rest & ~owes.over0)
        refund = self.payments.refund(clean, H, most, slack)
        if refund < 0:
            return False
        payment = self.payments.for_density(H, ratio)
        if payment > slack + refund:
            return False
        if payment <= slack and not self.payments.fires_exceed(rest, before.central, owes, ratio, slack):
            self.forests.pieces.append(piece.held)
            if self._after_piece(before._replace(rest=rest, owes=owes), H, slack):
                return True
            self.forests.pieces.pop()
        for v in members(roots):
            larger, around = thin.added(piece, v), thin.G.adjacent[v]  # all those not in it are in X
            if larger.width <= thin.k and not thin.drawn_in(larger, around, 0):
                central = (before.central | around) & ~larger.held
                if self._with_piece(before._replace(central=central), larger, refused):
                    return True
            refused |= only(v)
        return False

    def _after_piece(self, partial: Partial, H: Set, slack: int) -> bool:
        entries, free = self.catalogue.entries, partial.rest & ~partial.owes.over0
        if self.forests.finish(free, partial.owes, empty_blob(), slack):
            return True
        start, stop, step = partial.last + 1, len(entries), len(entries) // 2
        while step >= 64:  # by the density lemma, the next core comes before `stop`
            if stop - step >= start and self.payments.for_density(H, entries[stop - step].ratio) > slack:
                stop -= step
            step //= 2
        avoided = self.thin.G.everything & ~partial.rest | partial.central
        wish = Wish(avoided, partial.in_cores, free, partial.rest & ~partial.owes.over1, slack)
        for j in self.catalogue.select(start, stop, wish):  # noqa: SIM110
            if self.with_core(partial, j):
                return True
        return False
