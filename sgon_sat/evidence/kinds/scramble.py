"""A scramble of small order, with its eggs listed or all of one size. See docs/bounds.md."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.kinds import Claim, Kind, Sets, Shown
from sgon_sat.evidence.linkage import components
from sgon_sat.evidence.scramble import Scramble, checker_for, too_few_meet, vertices
from sgon_sat.evidence.words import Reason


def _scramble(claim: Claim) -> Scramble:
    graph = claim.graph
    if ("egg_size" in claim.evidence) == ("eggs" in claim.evidence):
        raise CheckError("malformed", "a scramble has either egg_size or eggs")
    if "egg_size" in claim.evidence:
        if not 1 <= (size := claim.entry("egg_size", int)) <= graph.n:
            raise CheckError("not a scramble", f"an egg cannot have {size} of the {graph.n} vertices")
        return Scramble(size)
    if not (listed := claim.entry("eggs", list)):
        raise CheckError("malformed", "a scramble has one or more eggs")
    eggs = []
    for names in listed:
        egg = claim.vertices(names, may_repeat=True)
        eggs.append(sum({1 << v for v in egg}))
        if len(components(graph, egg)) > 1:
            raise CheckError("not a scramble", f"the egg {names} is not connected")
    return Scramble(eggs=tuple(eggs))


def _eggs_in_words(claim: Claim, count: int) -> str:
    if (size := claim.evidence.get("egg_size")) is None:
        return f"{count:,} connected sets"
    pairs = "edges" if count == claim.graph.m else "pairs of adjacent vertices"
    return f"{count:,} " + {1: "vertices", 2: pairs}.get(size, f"connected sets of {size} vertices")


def check(claim: Claim) -> Shown:
    scramble, checker, value = _scramble(claim), checker_for(claim.graph, claim.value - 1), claim.value
    if checker.is_separable(scramble):
        raise CheckError("bound too high", f"fewer than {value} edges separate two eggs")
    eggs = checker.eggs(scramble)
    if (meeting := checker.hitting_set(scramble)) is not None:
        raise too_few_meet(claim.graph, meeting, value)
    checked = (
        f"the {_eggs_in_words(claim, len(eggs))} form a scramble: it takes at least {value} vertices to meet "
        f"them all, and at least {value} edges to separate two"
    )
    return Shown(checked, ("bonds between eggs",) * (not scramble.eggs), {"eggs": len(eggs)})


def argue(claim: Claim, shown: Shown) -> Reason:
    value, listed = claim.value, f" {claim.sets_in_words('eggs')}" if "eggs" in claim.evidence else ""
    return Reason(
        f"Take the {_eggs_in_words(claim, shown.numbers['eggs'])}{listed} as the eggs of a scramble. It "
        f"takes at least {value} vertices to meet every egg, and at least {value} edges to separate two "
        f"eggs. So the scramble has order at least {value}.",
        "both numbers, by exhaustive search",
    )


def picture(claim: Claim) -> Sets:
    scramble = _scramble(claim)
    eggs = sorted(list(vertices(egg)) for egg in checker_for(claim.graph, 0).eggs(scramble))
    rule = f"The eggs are all the connected sets of {scramble.size} vertices." if scramble.size else ""
    return Sets(f"A scramble of order at least {claim.value}", eggs, "an egg", rule)


KIND = Kind("by a scramble of that order", check, argue, picture, is_readable=True)
