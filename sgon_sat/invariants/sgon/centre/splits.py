"""The look-ahead: tries the ways to finish the split of a node, one child at a time, the largest first.

Children are listed only when they are wanted.
"""

from sgon_sat.invariants.sgon.centre.burning import Fires
from sgon_sat.invariants.sgon.centre.candidates import Candidates, all_of
from sgon_sat.invariants.sgon.centre.excess import Excess, Solution, no_solution
from sgon_sat.invariants.sgon.centre.node import Node, Side
from sgon_sat.invariants.sgon.centre.problem import Problem
from sgon_sat.invariants.sgon.centre.settings import LeftToSat
from sgon_sat.invariants.sgon.centre.sides import Lister
from sgon_sat.invariants.sgon.centre.trace import FINAL, LIST, MIRROR, PARTIAL, TAKE, Trace
from sgon_sat.kernel.flow import Flow
from sgon_sat.kernel.groups import Group
from sgon_sat.kernel.native import Set, Vector, members, size


class Splits(Excess):
    problem: Problem
    flow: Flow
    fires: Fires
    trace: Trace  # of the splits that have failed
    lemmas: Trace  # the bounds on the excess that it relies on, each with its own trace
    lemma_count: int
    work: int  # roughly in units of 10 ns
    tries_left: int
    finished: int  # how many splits of the present node have failed only for their excess
    uses_burning: bool
    uses_excess: bool
    uses_symmetry: bool
    symmetry_after: int
    list_all_below: int

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.G)
        settings = problem.settings
        self.problem, self.flow, self.fires = problem, Flow(problem.G), Fires()
        self.trace, self.lemmas = Trace(settings.prove, problem.G.n), Trace(settings.prove, problem.G.n)
        self.lemma_count = self.work = self.tries_left = self.finished = 0
        self.uses_burning, self.uses_excess = settings.burning, settings.excess
        self.uses_symmetry, self.symmetry_after = settings.symmetry, settings.symmetry_after
        self.list_all_below = settings.list_all_below

    def complete(self, centre: Node, most: int, tries: int, solution: Solution) -> bool:
        """Whether more branches, of at most `most` vertices each, complete the centre within its limit.

        Raises `LeftToSat` after trying more than `tries` branches.
        """
        self.tries_left = tries
        self.forget_if_full()
        return self._list_more(centre, most, self.uses_symmetry, solution)

    def may_complete(self, centre: Node) -> bool:
        """False only if no tree within the limit has these among its branches."""
        return self.fits(centre, False, no_solution())

    def next_children(self, node: Node, least: int, most: int) -> Vector[Side]:
        """Each side of `least` to `most` vertices that can be the next child, largest first."""
        lister = Lister(node, self.flow, least, most)
        lister.list_all()
        self.work += 20 * lister.steps
        return lister.found

    def split_side(self, node: Node, solution: Solution) -> bool:
        """A failure becomes a lemma."""
        finished_above, start = self.finished, len(self.trace.written)
        is_found = self._list_more(node, size(node.rest) - 1, False, solution)
        if not is_found:
            self.lemmas.subset(node.rest)
            for v in members(node.owing):
                self.lemmas.number(node.up[v])
            self.lemmas.number(node.spare())
            for i in range(start, len(self.trace.written)):
                self.lemmas.written.append(self.trace.written[i])
            self.lemma_count += 1
        del self.trace.written[start:]
        self.finished = finished_above
        return is_found

    def _finish(
        self, node: Node, candidates: Candidates, unlisted: int, mirrors: bool, solution: Solution
    ) -> bool:
        """Each later child is a candidate, or has at most `unlisted` vertices, fewer than any of them.

        `mirrors` says whether it may pay to look for automorphisms that keep the placed children.
        """
        count = len(candidates.places)
        if not count:
            return self._list_more(node, unlisted, mirrors, solution)
        trace_before, work_before, finished_before = len(self.trace.written), self.work, self.finished
        covered = Vector[Set]([node.rest if unlisted else Set()] * (count + 1))  # by those from i on
        for i in reversed(range(count)):
            covered[i] = covered[i + 1] | candidates.side(i).vertices
        generators, largest = Group(), self.G.n + 1
        may_test_excess = self.uses_excess and len(node.children) > 0

        for i in range(count):
            is_tighter = -candidates.side(i).minus_size < largest or covered[i - 1] != covered[i]
            largest = -candidates.side(i).minus_size
            if is_tighter and self._burns_out(node, covered[i], largest):
                return False
            if candidates.struck[i]:
                continue
            if self._take(node, candidates, i, unlisted, mirrors, solution):
                return True
            candidates.strike(i, generators)

            # An excess is dear to compute, so it is put off until a split has failed for it.
            if may_test_excess and self.finished > finished_before:
                may_test_excess = False
                if not self.may_complete(node):
                    del self.trace.written[trace_before:]
                    self.trace.number(PARTIAL)
                    return False
            # So are automorphisms, until the splits have cost as much as they will.
            if mirrors and not generators and self.work - work_before >= self.symmetry_after:
                generators = self._mirrors_of(node)
                mirrors = len(generators) > 0
                for j in range(i + 1):
                    candidates.strike(j, generators)
        return self._list_more(node, unlisted, mirrors, solution)

    def _take(
        self, node: Node, candidates: Candidates, i: int, unlisted: int, mirrors: bool, solution: Solution
    ) -> bool:
        """Candidate i is the largest of the later children."""
        self.tries_left -= node.is_centre()
        if self.tries_left < 0:
            raise LeftToSat
        side = candidates.side(i)
        self.trace.number(TAKE)
        self.trace.subset(side.vertices)
        before = node.place(side)
        is_found = not self._burns_out(node, node.rest, -side.minus_size)
        if is_found:
            self.work += len(candidates.places) - i
            is_found = self._finish(node, candidates.admitted(node, i + 1), unlisted, mirrors, solution)
        node.take_back(before)
        return is_found

    def _list_more(self, node: Node, unlisted: int, mirrors: bool, solution: Solution) -> bool:
        """Fires often show that some later child must be large. Then only the large sides are listed."""
        if not unlisted:
            return self._close_bag(node, solution)
        if self._burns_out(node, node.rest, unlisted):
            return False
        small = min(unlisted, size(node.rest) // (node.spare() + 1)) - 1 if self.uses_burning else 0
        while small >= self.list_all_below and not self.fires.find(
            node, node.rest, node.spare() + 1, small + 1
        ):
            small = small * 7 // 8
        if small < self.list_all_below:
            small = 0
        self.trace.rule(LIST, small + 1)
        return self._finish(
            node, all_of(self.next_children(node, small + 1, unlisted)), small, mirrors, solution
        )

    def _close_bag(self, node: Node, solution: Solution) -> bool:
        """There are no more children."""
        if self._burns_out(node, Set(), 0):
            return False
        if self.fits(node, True, solution):
            return True
        self.finished += 1
        self.trace.number(FINAL)
        return False

    def _burns_out(self, node: Node, covered: Set, largest: int) -> bool:
        """True only if no later children within `covered`, of at most `largest` vertices, keep the limit."""
        self.work += 10
        count = node.spare() - node.bag_price(node.rest & ~covered) + 1
        if not self.fires.find(node, covered if self.uses_burning else Set(), count, largest + 1):
            return False
        self.fires.write(self.trace)
        return True

    def _mirrors_of(self, node: Node) -> Group:
        """Automorphisms that keep each child."""
        assert node.is_centre()  # below it, they would have to keep up(v) too
        kept = Vector[Set]()
        for child in node.children:
            kept.append(child.vertices)
        generators = self.problem.keeping(kept)
        if generators:
            self.trace.number(MIRROR)
            self.trace.automorphisms(generators)
        return generators
