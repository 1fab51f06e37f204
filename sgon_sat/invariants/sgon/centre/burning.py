"""The burning lemma: each fire that no later child can hold costs 1."""

from sgon_sat.invariants.sgon.centre.node import Node
from sgon_sat.invariants.sgon.centre.trace import BURN, Trace
from sgon_sat.kernel.native import Set, Vector, first, has, i32, members, only, size


class Fires:
    burnt: Vector[i32]  # one fire after another
    fire_size: int

    def __init__(self) -> None:
        self.burnt, self.fire_size = Vector[i32](), 1

    def find(self, node: Node, pool: Set, count: int, fire_size: int) -> bool:
        """Looks greedily for `count` disjoint fires in the pool, each of this size."""
        self.burnt.clear()
        self.fire_size = fire_size
        sparks = pool & ~node.owing
        while count > 0:
            if not sparks or size(pool) < count * fire_size:
                return False
            fire = self._burn(node, first(sparks), pool)
            sparks &= ~fire
            if size(fire) < fire_size:
                del self.burnt[len(self.burnt) - size(fire) :]
            else:
                pool &= ~fire
                count -= 1
        return True

    def _burn(self, node: Node, spark: int, pool: Set) -> Set:
        """A vertex catches fire when it has more edges into the fire than it owes."""
        fire, near = only(spark), node.G.adjacent[spark] & pool
        self.burnt.append(spark)
        missing = self.fire_size - 1
        while near and missing:
            beyond = Set()
            for v in members(near):
                if not has(node.owing, v) or node.G.edges(v, fire) > node.owed[v]:
                    fire |= only(v)
                    beyond |= node.G.adjacent[v]
                    self.burnt.append(v)
                    missing -= 1
                    if not missing:
                        break
            near = beyond & pool & ~fire
        return fire

    def write(self, trace: Trace) -> None:
        """Those that were found last."""
        if trace.is_on:
            trace.rule(BURN, len(self.burnt) // self.fire_size)
            for i in range(len(self.burnt)):
                if i % self.fire_size == 0:
                    trace.number(self.fire_size)
                trace.number(self.burnt[i])
