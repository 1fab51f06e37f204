"""A hash, and seeded random numbers that are the same compiled or not."""

from sgon_sat.kernel.native import u64

WORD = 2**64 - 1
FINEST = 2.0**-53


def mix(x: u64) -> u64:
    x = ((x ^ x >> 31) * 0x9E3779B97F4A7C15 + 1) & WORD
    return (x ^ x >> 29) * 0xBF58476D1CE4E5B9 & WORD


class Random:
    state: u64

    def __init__(self, seed: u64) -> None:
        self.state = mix(seed)

    def bits(self) -> u64:
        self.state = (self.state + 0x9E3779B97F4A7C15) & WORD
        x: u64 = mix(self.state)
        return x ^ x >> 32

    def below(self, bound: int) -> int:
        """For a bound of at most 2³¹."""
        high: int = self.bits() >> 32
        return high * bound >> 32

    def uniform(self) -> float:
        """At least 0, and less than 1."""
        return float(self.bits() >> 11) * FINEST
