"""The ratio of a core: the least width for each vertex, over its subsets."""

from sgon_sat.invariants.sgon.cores.setting import RATIO_UNIT, Setting, Shape
from sgon_sat.kernel.native import Set, Vector, has, i32, members, only, size


class Ratios:
    """Each vertex tries to send ρ out of the core, and an edge carries 1. If one cannot, then those that it
    still reaches are a subset of a lower ratio, which is tried next."""

    setting: Setting
    held: Vector[int]  # less what its own edges out of the core could take
    room: Vector[i32]  # from u to v, at u·n + v
    ahead: Vector[Set]  # where each has room
    parent: Vector[i32]

    def __init__(self, setting: Setting) -> None:
        n = setting.G.n
        self.setting, self.held, self.parent = setting, Vector[int]([0] * n), Vector[i32]([0] * n)
        self.room, self.ahead = Vector[i32]([0] * (n * n)), Vector[Set]([Set()] * n)

    def of(self, shape: Shape) -> int:
        setting, core = self.setting, shape.vertices
        ratio = min(RATIO_UNIT * (setting.least_degree - 2), RATIO_UNIT * shape.width // size(core))
        for v in members(core):
            self.held[v] = ratio - RATIO_UNIT * setting.edges(v, ~core)
            self.ahead[v] = setting.G.adjacent[v] & core
            for u in members(self.ahead[v]):
                self.room[v * setting.G.n + u] = RATIO_UNIT * (1 + has(setting.doubled[v], u))
        for v in members(core):
            while self.held[v] > 0:
                stuck = self._send_from(v)
                if stuck:
                    lower = RATIO_UNIT * self._width(stuck) // size(stuck)
                    for u in members(core):
                        self.held[u] -= ratio - lower
                    ratio = lower
        return ratio

    def _send_from(self, start: int) -> Set:
        """Along a shortest path to a vertex that can take more. If there is none, gives those it reaches."""
        seen = front = only(start)
        while front:
            layer, front = front, Set()
            for u in members(layer):
                for v in members(self.ahead[u] & ~seen & ~front):
                    self.parent[v] = u
                    if self.held[v] < 0:
                        self._send_along(start, v)
                        return Set()
                front |= self.ahead[u] & ~seen
            seen |= front
        return seen

    def _send_along(self, start: int, end: int) -> None:
        n, amount, v = self.setting.G.n, min(self.held[start], -self.held[end]), end
        while v != start:
            amount, v = min(amount, self.room[self.parent[v] * n + v]), self.parent[v]
        self.held[start] -= amount
        self.held[end] += amount
        while end != start:
            u, v = self.parent[end], end
            self.room[u * n + v] -= amount
            self.room[v * n + u] += amount
            self.ahead[v] |= only(u)
            if not self.room[u * n + v]:
                self.ahead[u] &= ~only(v)
            end = u

    def _width(self, vertices: Set) -> int:
        width = 0
        for v in members(vertices):
            width += self.setting.edges(v, ~vertices)
        return width
