"""The density, refund and burning lemmas: what is still to be paid, beyond the cost. Frozen."""

from sgon_sat.evidence.cores.counts import PARTS, Counts, Thin, empty_blob
from sgon_sat.kernel.native import Set, Vector, first, members, only, size


class Payments:
    thin: Thin
    with_number: Vector[Set]  # the vertices that have each of some small numbers; all empty between uses

    def __init__(self, thin: Thin) -> None:
        self.thin, self.with_number = thin, Vector[Set]([Set()] * (4 * thin.G.n + 1))

    def for_density(self, H: Set, ratio: int) -> int:
        """The least s that the density lemma allows. Gains are held doubled, and in PARTS."""
        thin, zero, excess, top = self.thin, 2 * self.thin.G.n, 0, 0
        for v in members(H):
            d = thin.e(v, H)
            excess += PARTS * (d - thin.degree[v]) + ratio
            self.with_number[zero + 2 * d - thin.degree[v]] |= only(v)
            top = max(top, zero + 2 * d - thin.degree[v])
        paid, left = 0, size(H)
        while left:
            gain, count = max(PARTS * (top - zero) + ratio, 2 * PARTS), size(self.with_number[top])
            self.with_number[top], left, top = Set(), left - count, top - 1
            while count and excess > 0:
                paid, excess, count = paid + 1, excess - gain, count - 1
        return paid + (max(excess, 0) + 2 * PARTS - 1) // (2 * PARTS)

    def refund(self, clean: Set, H: Set, most: int, slack: int) -> int:
        """The largest r ≤ most for which the r least prices sum to at most slack + r, or else −1."""
        for v in members(clean):
            self.with_number[self.thin.e(v, H)] |= only(v)
        r, best, price, left = 0, 0 if slack >= 0 else -1, 0, size(clean)
        while left:
            for _ in range(min(size(self.with_number[price]), most - r)):
                r, slack = r + 1, slack - price
                best = r if slack + r >= 0 else best
            left, self.with_number[price] = left - size(self.with_number[price]), Set()
            price += 1
        return best

    def fires_exceed(self, rest: Set, central: Set, owes: Counts, ratio: int, slack: int) -> bool:
        """Whether a greedy choice gives more disjoint fires that count than the slack."""
        thin, sparks = self.thin, rest & ~owes.over0
        while slack >= 0 and sparks and (central & rest or size(rest) >= 6 * (slack + 1)):
            spark, fewest = -1, thin.G.n
            for v in members(sparks):
                if size(thin.G.adjacent[v] & rest & ~owes.over0) < fewest:
                    spark, fewest = v, size(thin.G.adjacent[v] & rest & ~owes.over0)
            fire, counts = thin.added(empty_blob(), spark), False
            while not counts:
                burning = fire.into.over1 & ~owes.over1 | fire.into.over2 & ~owes.over2
                burning &= rest & owes.over0 & ~fire.held
                near = fire.into.over0 & rest & ~fire.held
                if burning:
                    fire = thin.added(fire, first(burning & central if burning & central else burning))
                elif near & ~owes.over0:
                    fire = thin.added(fire, self._fuel(fire.held, near, rest, central, owes))
                else:
                    break
                s = size(fire.held)
                counts = (
                    s > thin.half or ratio * s > PARTS * min(thin.k, fire.width) or bool(fire.held & central)
                )
            sparks &= ~fire.held
            if counts:
                rest, slack = rest & ~fire.held, slack - 1
        return slack < 0

    def _fuel(self, fire: Set, near: Set, rest: Set, central: Set, owes: Counts) -> int:
        """Any free neighbour of the fire would do."""
        warm, cold = near & owes.over0 & ~owes.over1, rest & ~owes.over0 & ~fire
        best, most = -1, -self.thin.G.n
        for v in members(near & cold):
            around = self.thin.G.adjacent[v]
            merit = (
                2 * size(around & (warm | fire)) - size(around & cold) + 500 * bool(around & warm & central)
            )
            if merit > most:
                best, most = v, merit
        return best
