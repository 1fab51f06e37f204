"""What the children of a node add to its fibre, whatever the indices. Frozen."""

from typing import NamedTuple

from sgon_sat.evidence.graph import Graph
from sgon_sat.evidence.trace1.node import Node, rim
from sgon_sat.kernel.native import Set, Vector, as_int, below, frozen, members, only

# For a side, and the indices that the vertices of its rim send up: a proved lower bound on its excess.
Lemmas = dict[object, int]


class Raise(NamedTuple):
    """(−1, v) adds 1 to m(v), and (u, v) with u < v to the index of the edges uv."""

    u: int
    v: int


class _Raised(NamedTuple):
    children: Vector[Set]  # all others have no excess
    raises: Vector[Raise]  # in order


class _Share(NamedTuple):
    given: int  # units
    taker: int  # of the last one


def about(side: Set, on_rim: Set, up: Vector[int]) -> object:
    """The key of a lemma."""
    sent = Vector[int]()
    for v in members(on_rim):
        sent.append(up[v])
    return as_int(side), frozen(sent)


def is_hopeless(node: Node, bag: Set, lemmas: Lemmas) -> bool:
    """Whether the children's excess passes what is to spare, even with raises that cost 1 each.

    That is the raising lemma. The vertices of `bag` are known to stay at the node.
    """
    spare, stack = node.spare - node.bag(bag), Vector[_Raised]([_Raised(node.children(), Vector[Raise]())])
    while stack:
        case = stack.pop()
        left, needy, total, most = spare - len(case.raises), Vector[Set](), 0, 0
        if left < 0:
            continue
        for child in case.children:
            if need := _need(node, bag, child, case.raises, lemmas):
                needy.append(child)
                total, most = total + need, max(most, need)
        if total <= left:
            return False
        if most <= left:  # a raise saves one child no more than it costs
            for one in _raises(node, needy):
                if not case.raises or not one < case.raises[-1]:
                    stack.append(_Raised(needy, case.raises.copy()))
                    stack[-1].raises.append(one)
    return True


def _raises(node: Node, needy: Vector[Set]) -> Vector[Raise]:
    """Those that touch two of these children."""
    G, found, earlier, beside_one, beside_two = node.G, Vector[Raise](), Set(), Set(), Set()
    for child in needy:
        for u in members(child):
            for v in members(G.adjacent[u] & earlier):
                found.append(Raise(min(u, v), max(u, v)))
        beside_two |= beside_one & G.neighbours(child)
        earlier, beside_one = earlier | child, beside_one | G.neighbours(child)
    for v in members(beside_two & node.rest):
        found.append(Raise(-1, v))
    return found


def _need(node: Node, bag: Set, child: Set, raises: Vector[Raise], lemmas: Lemmas) -> int:
    """By the monotonicity lemma, each v of the rest may as well send all of m(v) toward the child."""
    G, up, givers = node.G, Vector[int]([0] * node.G.n), Vector[int]()
    for one in raises:
        up[one.v] += 1
        if one.u >= 0:
            up[one.u] += 1
    on_rim = rim(G, child)
    for u in members(on_rim):
        up[u] += node.up[u] + G.edges(u, node.whole & ~child)
    for v in members(G.neighbours(child) & node.rest):
        m = node.owed[v] + node.bag(bag & only(v)) + up[v]
        for _ in range(m - G.edges(v, child)):
            givers.append(v)
    return _least_over_shares(G, child, on_rim, up, givers, lemmas)


def _least_over_shares(
    G: Graph, child: Set, on_rim: Set, up: Vector[int], givers: Vector[int], lemmas: Lemmas
) -> int:
    """Each giver adds a unit to `up` at one of its neighbours. Its later units go to no earlier ones."""
    least, takers, stack = -1, Vector[int](), Vector[_Share]([_Share(0, -1)])
    while stack and least != 0:
        G.tick()
        share = stack.pop()
        if share.given:
            while len(takers) >= share.given:
                up[takers.pop()] -= 1
            takers.append(share.taker)
            up[share.taker] += 1
        if share.given == len(givers):
            bound: int = lemmas.get(about(child, on_rim, up), 0)
            least = bound if least < 0 else min(least, bound)
            continue
        v = givers[share.given]
        passed = below(share.taker) if share.given and givers[share.given - 1] == v else Set()
        for u in members(G.adjacent[v] & child & ~passed):
            stack.append(_Share(share.given + 1, u))
    return least
