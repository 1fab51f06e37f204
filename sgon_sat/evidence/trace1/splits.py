"""Proofs that a node cannot be finished within its limit. Frozen."""

from collections.abc import Iterable

from sgon_sat.evidence.trace1.excess import Lemmas, is_hopeless, rim
from sgon_sat.evidence.trace1.node import EMPTY, Node, edges
from sgon_sat.evidence.trace1.reading import Permutation, Reader, Vertices, image, require
from sgon_sat.evidence.trace1.sides import admitted_sides

RULES = ("LIST", "TAKE", "MIRROR", "BURN", "PARTIAL", "FINAL")


class Goal:
    """A node to refute. Each further child is a candidate, or has at most `unlisted` vertices."""

    def __init__(self, node: Node, candidates: Iterable[Vertices], unlisted: int) -> None:
        self.node, self.candidates, self.unlisted = node, set(candidates), unlisted
        self.struck: list[Vertices] = []  # sets that are no child
        self.mirrors: list[Permutation] = []

    def strike(self, sets: list[Vertices]) -> None:
        """These, and by the symmetry lemma the candidates that they are mirrored to."""
        self.candidates.difference_update(sets)
        for side in sets:
            mirrored = {image(g, side) for g in self.mirrors} & self.candidates
            self.candidates -= mirrored
            sets += mirrored
        self.struck += sets

    def mirror(self, automorphisms: list[Permutation]) -> None:
        self.mirrors += automorphisms
        earlier, self.struck = self.struck, []
        self.strike(earlier)


def refute_node(trace: Reader, node: Node, unlisted: int, lemmas: Lemmas) -> None:
    goals = [Goal(node, [], unlisted)]
    while goals:
        goal = goals[-1]
        match trace.rule(RULES):
            case "LIST":
                list_sides(goal, trace.number())
            case "TAKE":
                goals.append(take(goal, trace.vertices()))
            case "MIRROR":
                require(len(goal.node.whole) == trace.graph.n, "MIRROR is used away from the centre")
                goal.mirror(trace.automorphisms(goal.node.children))
            case "BURN":
                burn(goals.pop(), trace)
            case "PARTIAL":
                node = goals.pop().node
                require(is_hopeless(node, node.owed, node.spare, lemmas), "PARTIAL leaves room for a tree")
            case "FINAL":
                finish(goals.pop(), lemmas)


def read_lemmas(trace: Reader, k: int) -> Lemmas:
    """Each says that a side's excess is above a budget, and its proof may use those before it."""
    lemmas: Lemmas = {}
    for _ in trace.times():
        side = trace.vertices()
        up = {v: trace.number(k + 1) for v in rim(trace.graph, side)}
        budget = trace.number(k + 1)
        require(sum(up.values()) + budget <= k, "a lemma has a limit above k")
        refute_node(trace, Node(trace.graph, side, up, sum(up.values()) + budget), len(side) - 1, lemmas)
        about = side, tuple(up.values())
        lemmas[about] = max(lemmas.get(about, 0), budget + 1)
        trace.uses["lemma"] += 1
    return lemmas


def list_sides(goal: Goal, least: int) -> None:
    require(1 <= least <= goal.unlisted, "LIST has no sizes to list")
    node = goal.node
    outside = frozenset(range(node.graph.n)) - node.rest
    goal.candidates.update(admitted_sides(node, EMPTY, outside, lambda price: least, goal.unlisted))
    goal.unlisted = least - 1


def take(goal: Goal, child: Vertices) -> Goal:
    """Either the set is a child, which is the new goal, or it is not."""
    require(child <= goal.node.rest, "TAKE places a vertex that is not in the rest")
    node = goal.node.with_child(child)
    taken = Goal(node, filter(node.admits, goal.candidates), goal.unlisted)
    goal.strike([child])
    return taken


def burn(goal: Goal, trace: Reader) -> None:
    """The burning lemma: each fire that no further child can hold costs 1."""
    node, unburnt, spare = goal.node, goal.node.rest, goal.node.spare
    largest = max([goal.unlisted, *map(len, goal.candidates)])
    for _ in trace.times():
        fire = EMPTY
        for _ in trace.times():
            v = trace.vertex()
            require(v in unburnt, "a fire leaves the rest, or meets a fire")
            catches = edges(node.graph, v, fire) > node.owed[v] if fire else node.owed[v] == 0
            require(catches, "a vertex does not catch fire")
            fire, unburnt = fire | {v}, unburnt - {v}
        require(len(fire) > largest, "a child could hold a whole fire")
        spare -= 1
    if goal.unlisted == 0:  # what no candidate holds stays in the bag
        spare -= sum(map(node.bag, unburnt.difference(*goal.candidates)))
    require(spare < 0, "BURN has too few fires")


def finish(goal: Goal, lemmas: Lemmas) -> None:
    """The rest is the bag."""
    node = goal.node
    require(not goal.candidates and goal.unlisted == 0, "FINAL leaves out a side that could be a child")
    m = {v: node.owed[v] + node.bag(v) for v in node.rest}
    spare = node.spare - sum(map(node.bag, node.rest))
    require(is_hopeless(node, m, spare, lemmas), "FINAL leaves room for a tree")
