"""One case of "is sgon at most k?": finds the leaders in a region, and tries to complete each to a tree."""

from sgon_sat.invariants.sgon.centre.excess import Solution, no_solution
from sgon_sat.invariants.sgon.centre.node import Node, Side, side_of
from sgon_sat.invariants.sgon.centre.problem import Problem
from sgon_sat.invariants.sgon.centre.regions import Region, Regions
from sgon_sat.invariants.sgon.centre.settings import UNLIMITED, LeftToSat, Tree
from sgon_sat.invariants.sgon.centre.splits import Splits
from sgon_sat.invariants.sgon.centre.trace import LEADERS, SPLIT, Trace
from sgon_sat.kernel.native import Mask, Vector, as_int, as_set, exported, frozen, size


class Case:
    problem: Problem
    regions: Regions
    splits: Splits
    look_ahead: int
    todo: Vector[Region]  # the next is last
    leaders: Vector[Side]  # likewise
    found: Tree | None
    given_up: list[int]

    def __init__(self, problem: Problem, region: Region) -> None:
        self.problem, self.regions, self.splits = problem, Regions(problem), Splits(problem)
        self.todo, self.leaders = Vector[Region]([region]), Vector[Side]()
        self.look_ahead, self.found, self.given_up = problem.settings.look_ahead, None, []

    @property
    def tree(self) -> Tree | None:
        """Of degree at most k, once one has been found."""
        return self.found

    @property
    def left(self) -> list[int]:
        """The leaders that the look-ahead has given up on."""
        return self.given_up

    @exported
    def advance(self, work: int) -> bool:
        """Works for about that many times 10 ns. True once there is a tree, or no leader is untried."""
        work += self.regions.work + self.splits.work
        while self.found is None and (len(self.leaders) or len(self.todo)):
            if self.regions.work + self.splits.work >= work:
                return False
            if self.leaders:
                self._try_leader(self.leaders.pop())
            else:
                self._examine(self.regions.with_most_flow(self.todo.pop()))
        return True

    def _examine(self, region: Region) -> None:
        step = self.regions.examine(region)
        if step.rule == SPLIT:
            parts = self.regions.split(region, step.argument, self.splits.trace)
            parts.reverse()
            self.todo.extend(parts)
        elif step.rule == LEADERS:
            self.leaders = self.regions.leaders(region)
            self.leaders.reverse()
            self.splits.trace.rule(LEADERS, len(self.leaders))
        else:
            self.splits.trace.rule(step.rule, step.argument)

    def _try_leader(self, leader: Side) -> None:
        self.splits.trace.subset(leader.vertices)
        centre = Node(self.problem.G, self.problem.G.vertices, self.problem.k)
        centre.place(leader)
        try:
            if not self.look_ahead:
                raise LeftToSat
            self.found = self._completed(
                centre, self.problem.most_beside(-leader.minus_size), self.look_ahead
            )
        except LeftToSat:
            self.given_up.append(as_int(leader.vertices))

    def _completed(self, centre: Node, most: int, tries: int) -> Tree | None:
        solutions = Vector[Solution]([no_solution()])
        if not self.splits.complete(centre, most, tries, solutions[0]):
            return None
        sides, raises = [], []
        while solutions:
            solution = solutions.pop()
            for each in solution.raises:
                raises.append((each.u, each.v, each.amount))
            for place in solution.children:
                sides.append(as_int(self.splits.entries[place].vertices))
                solutions.append(self.splits.entries[place].solution)
        return sides, raises

    @exported
    def proof(self) -> bytes:
        whole = Trace(self.splits.trace.is_on, self.problem.G.n)
        whole.number(self.splits.lemma_count)
        whole.written.extend(self.splits.lemmas.written)
        whole.written.extend(self.splits.trace.written)
        return bytes(frozen(whole.written))

    # What the SAT solver asks, when it is given a leader

    @exported
    def partners(self, leader: Mask) -> list[int]:
        """The sides that may be branches beside it."""
        centre = self._centre([leader])
        sides = self.splits.next_children(centre, 1, self.problem.most_beside(size(centre.placed)))
        return [as_int(side.vertices) for side in sides]

    @exported
    def may_have(self, branches: list[int]) -> bool:
        """False only if no tree of degree at most k has these among its branches."""
        return self.splits.may_complete(self._centre(branches))

    @exported
    def extend(self, branches: list[int], most: int) -> Tree | None:
        """A tree of degree at most k with these branches, whose others have at most `most` vertices each."""
        return self._completed(self._centre(branches), most, UNLIMITED)

    def _centre(self, branches: list[int]) -> Node:
        centre = Node(self.problem.G, self.problem.G.vertices, self.problem.k)
        for branch in branches:
            centre.place(side_of(self.problem.G, as_set(branch)))
        return centre
