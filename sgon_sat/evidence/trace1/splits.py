"""Proofs that a node cannot be finished within its limit. Frozen."""

from sgon_sat.evidence.flow import Flow
from sgon_sat.evidence.graph import Group, image
from sgon_sat.evidence.trace1.candidates import Candidates
from sgon_sat.evidence.trace1.excess import Lemmas, about, is_hopeless
from sgon_sat.evidence.trace1.node import Node, rim, unsplit
from sgon_sat.evidence.trace1.reading import ANY, BURN, FINAL, LEMMA, LIST, MIRROR, TAKE, Reader, require
from sgon_sat.evidence.trace1.sides import Region, Sides
from sgon_sat.kernel.native import Set, Vector, has, members, only, size


class Goal:
    """A node to refute. Each further child is a candidate, or has at most `unlisted` vertices."""

    node: Node
    candidates: Candidates  # until it `is_open`, those of the goal `above`, which may be too many
    unlisted: int
    above: "Goal | None"  # the goal of which this is a case
    is_open: bool
    _struck: Vector[Set]  # sets that are no child
    _mirrors: Group

    def __init__(self, node: Node, candidates: Candidates, unlisted: int, above: "Goal | None") -> None:
        self.node, self.candidates, self.unlisted, self.above = node, candidates, unlisted, above
        self.is_open = False

    def open(self) -> None:
        """Most goals burn out at once, and are spared this."""
        if not self.is_open:
            self.candidates, self.is_open = self.candidates.admitted_by(self.node), True
            self._struck, self._mirrors = Vector[Set](), Group()

    def could_hold(self, vertices: int) -> bool:
        """Whether a further child could have so many."""
        if self.unlisted < vertices <= self.candidates.largest():
            self.open()
        return vertices <= max(self.unlisted, self.candidates.largest())

    def closed(self) -> "Goal | None":
        """The goal that comes next, in which this one's newest child is no child."""
        if self.above is not None:
            self.above._struck.append(self.node.newest)
            self.above._strike_from(len(self.above._struck) - 1)
        return self.above

    def mirror(self, automorphisms: Group) -> None:
        self._mirrors.extend(automorphisms)
        self._strike_from(0)

    def _strike_from(self, i: int) -> None:
        """These sets, and by the symmetry lemma the candidates that they are mirrored to."""
        for j in range(i, len(self._struck)):
            self.candidates.remove(self._struck[j])
        while i < len(self._struck):
            self.node.G.tick()
            for g in self._mirrors:
                mirrored = image(g, self._struck[i])
                if self.candidates.remove(mirrored):
                    self._struck.append(mirrored)
            i += 1


def refute_node(trace: Reader, flow: Flow, node: Node, unlisted: int, lemmas: Lemmas) -> None:
    goal: Goal | None = Goal(node, Candidates(), unlisted, None)
    while goal is not None:
        rule = trace.rule(LIST, FINAL)
        if rule != BURN:
            goal.open()
        if rule == LIST:
            list_sides(goal, flow, trace.number(ANY))
        elif rule == TAKE:
            goal = take(goal, trace.vertices())
        elif rule == MIRROR:
            require(goal.node.whole == trace.G.everything, "MIRROR is used away from the centre")
            goal.mirror(trace.automorphisms(goal.node.children()))
        elif rule == BURN:
            goal = burn(goal, trace)
        else:
            goal = finish(goal, lemmas) if rule == FINAL else cut_short(goal, lemmas)


def read_lemmas(trace: Reader, flow: Flow, k: int) -> Lemmas:
    """Each says that a side's excess is above a budget, and its proof may use those before it."""
    G = trace.G
    lemmas: Lemmas = {}
    for _ in range(trace.number(ANY)):
        side, up, sent = trace.vertices(), Vector[int]([0] * G.n), 0
        for v in members(rim(G, side)):
            up[v] = trace.number(k + 1)
            sent += up[v]
        budget = trace.number(k + 1)
        require(sent + budget <= k, "a lemma has a limit above k")
        refute_node(trace, flow, unsplit(G, side, up, budget), size(side) - 1, lemmas)
        key = about(side, rim(G, side), up)
        lemmas[key] = max(lemmas.get(key, 0), budget + 1)
        trace.uses[LEMMA] += 1
    return lemmas


def list_sides(goal: Goal, flow: Flow, least: int) -> None:
    require(1 <= least <= goal.unlisted, "LIST has no sizes to list")
    node, fewest = goal.node, Vector[int]([least] * (goal.node.spare + 1))
    region = Region(Set(), node.G.everything & ~node.rest)
    goal.candidates.add(node.G, Sides(flow, node, region, fewest, goal.unlisted))
    goal.unlisted = least - 1


def take(goal: Goal, child: Set) -> Goal:
    """Either the set is a child, which is the new goal, or it is not."""
    require(not child & ~goal.node.rest, "TAKE places a vertex that is not in the rest")
    return Goal(goal.node.with_child(child), goal.candidates, goal.unlisted, goal)


def burn(goal: Goal, trace: Reader) -> Goal | None:
    """The burning lemma: each fire that no further child can hold costs 1."""
    node, unburnt, spare = goal.node, goal.node.rest, goal.node.spare
    for _ in range(trace.number(ANY)):
        fire = Set()
        for _ in range(trace.number(ANY)):
            v = trace.vertex()
            require(has(unburnt, v), "a fire leaves the rest, or meets a fire")
            catches = node.G.edges(v, fire) > node.owed[v] if fire else node.owed[v] == 0
            require(catches, "a vertex does not catch fire")
            fire, unburnt = fire | only(v), unburnt & ~only(v)
        require(not goal.could_hold(size(fire)), "a child could hold a whole fire")
        spare -= 1
    if spare >= 0 and goal.unlisted == 0:  # what no candidate holds stays in the bag
        goal.open()
        spare -= node.bag(unburnt & ~goal.candidates.union())
    require(spare < 0, "BURN has too few fires")
    return goal.closed()


def cut_short(goal: Goal, lemmas: Lemmas) -> Goal | None:
    """The children so far have too much excess."""
    require(is_hopeless(goal.node, Set(), lemmas), "PARTIAL leaves room for a tree")
    return goal.closed()


def finish(goal: Goal, lemmas: Lemmas) -> Goal | None:
    """The rest is the bag."""
    require(not goal.could_hold(1), "FINAL leaves out a side that could be a child")
    require(is_hopeless(goal.node, goal.node.rest, lemmas), "FINAL leaves room for a tree")
    return goal.closed()
