"""The checkers that search, as one extension. Of the kernel they use only its types."""

from sgon_sat.evidence.cores.centres import read_centres
from sgon_sat.evidence.divisors.chip_cases import refute_divisors
from sgon_sat.evidence.scramble_cases import ScrambleChecker
from sgon_sat.evidence.star_cases import finds_star
from sgon_sat.evidence.trace1.regions import read_trace
from sgon_sat.kernel.native import Set  # noqa: F401  (this import makes it part of the kernel)

__all__ = ["ScrambleChecker", "finds_star", "read_centres", "read_trace", "refute_divisors"]

CAPACITIES = (64, 128, 256, 2048)
