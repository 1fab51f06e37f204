"""The burning lemma for cores: each fire that no later piece can hold costs 1."""

from sgon_sat.invariants.sgon.cores.setting import RATIO_UNIT, Setting, no_shape
from sgon_sat.invariants.sgon.cores.star import Star, free_in
from sgon_sat.kernel.native import Set, first, members, only, size

USUAL_FIRE = 6  # vertices; with fewer to go round, and none central, it is not worth trying


def burns_out(setting: Setting, star: Star, ratio: int) -> bool:
    """Whether it finds more disjoint fires than the slack. No piece is open."""
    largest = min(setting.half, RATIO_UNIT * setting.k // max(1, ratio))
    pool, sparks, wanted = star.rest, free_in(star), star.slack + 1
    owing_one, owing_two = star.owed.one & ~star.owed.two, star.owed.two & ~star.owed.three
    while wanted > 0 and sparks & pool:
        if not star.central & pool and size(pool) < wanted * min(largest + 1, USUAL_FIRE):
            return False
        free = free_in(star) & pool
        fire, v = no_shape(), _most_remote(setting, sparks & pool, free)
        while True:
            fire = setting.grown(fire, v)
            caught = (fire.meets.two & owing_one | fire.meets.three & owing_two) & pool & ~fire.vertices
            count, near = size(fire.vertices), fire.meets.one & pool & ~fire.vertices
            if count > largest or RATIO_UNIT * fire.width < ratio * count:
                pool, wanted = pool & ~fire.vertices, wanted - 1
            elif caught & star.central:
                pool, wanted = pool & ~fire.vertices & ~only(first(caught & star.central)), wanted - 1
            elif caught:
                v = first(caught)
                continue
            elif near & free:
                v = _hottest(setting, near & free, fire.vertices, near & owing_one, star.central, free)
                continue
            sparks &= ~fire.vertices
            break
    return wanted <= 0


def _most_remote(setting: Setting, sparks: Set, free: Set) -> int:
    """A fire that starts there takes least from the others."""
    best, least = -1, setting.G.n
    for v in members(sparks):
        neighbours = size(setting.G.adjacent[v] & free)
        if neighbours < least:
            best, least = v, neighbours
    return best


def _hottest(setting: Setting, choices: Set, fire: Set, singed: Set, central: Set, free: Set) -> int:
    """The free neighbour that brings the fire nearest to its end. One more edge lights a `singed` vertex."""
    best, top = -1, -setting.G.n
    for v in members(choices):
        around = setting.G.adjacent[v]
        score = 2 * size(around & (singed | fire)) - size(around & free & ~fire)
        if around & singed & central:
            score += 4 * setting.G.n
        if score > top:
            best, top = v, score
    return best
