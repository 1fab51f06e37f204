"""A star that is partly placed, and the density and refund lemmas, which bound its count."""

from typing import NamedTuple

from sgon_sat.invariants.sgon.cores.setting import RATIO_UNIT, Setting, Shape, Tally, larger, level, total
from sgon_sat.kernel.native import Set, Vector, i32, members, only, size

DEAREST = 8  # a root's price is counted up to this


class Star(NamedTuple):
    rest: Set  # in no piece
    in_cores: Set
    central: Set  # those of the rest that are in this are in X
    owed: Tally
    slack: int


def free_in(star: Star) -> Set:
    return star.rest & ~star.owed.one


def with_piece(star: Star, piece: Shape) -> Star:
    """Its vertices leave the rest with what they owe, and its neighbours owe their edges into it."""
    rest, owed = star.rest & ~piece.vertices, larger(star.owed, piece.meets)
    slack = star.slack + total(star.owed, star.rest) - total(owed, rest)
    return Star(rest, star.in_cores, star.central, owed, slack)


class Charges:
    setting: Setting
    with_loss: Vector[i32]  # how many vertices fall so far short of the greatest gain, in halves
    with_price: Vector[i32]

    def __init__(self, setting: Setting) -> None:
        self.setting, self.with_price = setting, Vector[i32]([0] * (DEAREST + 1))
        self.with_loss = Vector[i32]([0] * (2 * setting.largest_degree + 1))

    def density(self, H: Set, ratio: int) -> int:
        """The density lemma: the least that is paid within these free vertices. All is reckoned in halves."""
        setting, with_loss, top = self.setting, self.with_loss, self.setting.largest_degree
        for loss in range(len(with_loss)):
            with_loss[loss] = 0
        excess = ratio * size(H)
        for v in members(H):
            inside = setting.edges(v, H)
            outside = setting.G.degree[v] - inside
            excess -= RATIO_UNIT * outside
            with_loss[top - inside + outside] += 1
        paid, loss, gain = 0, 0, RATIO_UNIT * top + ratio
        while excess > 0 and gain > 2 * RATIO_UNIT:
            if excess <= with_loss[loss] * gain:
                return paid + (excess + gain - 1) // gain
            paid, excess = paid + with_loss[loss], excess - with_loss[loss] * gain
            loss, gain = loss + 1, gain - RATIO_UNIT
        return paid + (max(0, excess) + 2 * RATIO_UNIT - 1) // (2 * RATIO_UNIT)

    def clean(self, star: Star, piece: Shape, roots: Set) -> Set:
        raised = star.rest & level(star.owed, piece.meets)
        for v in members(roots):
            if self.setting.G.adjacent[v] & raised:
                roots &= ~only(v)
        return roots

    def refund(self, clean: Set, H: Set, most: int, slack: int) -> int:
        """The refund lemma: the most of these roots that can join within the slack. −1 rules out even 0."""
        refund, joined = 0 if slack >= 0 else -1, 0
        if not clean:
            return refund
        for price in range(DEAREST + 1):
            self.with_price[price] = 0
        for v in members(clean):
            self.with_price[min(self.setting.edges(v, H), DEAREST)] += 1
        for price in range(DEAREST + 1):
            for _ in range(min(self.with_price[price], most - joined)):
                joined, slack = joined + 1, slack + 1 - price
                if slack >= 0:
                    refund = joined
                elif price:
                    return refund
        return refund
