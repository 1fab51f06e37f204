"""The record of a refutation, for a checker that trusts none of this code. The format is `trace-1`."""

from sgon_sat.kernel.groups import Group
from sgon_sat.kernel.native import Set, Vector, members, u8

SPLIT, SMALL, LARGE, LEADERS, CASE = range(5)  # the rules for a region
LIST, TAKE, MIRROR, BURN, PARTIAL, FINAL = range(6)  # and those for a node


class Trace:
    """It writes nothing unless it is on."""

    is_on: bool
    n: int
    written: Vector[u8]

    def __init__(self, is_on: bool, n: int) -> None:
        self.is_on, self.n, self.written = is_on, n, Vector[u8]()

    def number(self, value: int) -> None:
        if self.is_on:
            assert value >= 0
            while value >= 128:
                self.written.append(value % 128 + 128)
                value >>= 7
            self.written.append(value)

    def rule(self, rule: int, argument: int) -> None:
        self.number(rule)
        self.number(argument)

    def subset(self, vertices: Set) -> None:
        if self.is_on:
            start = len(self.written)
            for _ in range((self.n + 7) // 8):
                self.written.append(0)
            for v in members(vertices):
                self.written[start + v // 8] += 1 << v % 8

    def automorphisms(self, generators: Group) -> None:
        self.number(len(generators))
        for g in generators:
            for image in g:
                self.number(image)
