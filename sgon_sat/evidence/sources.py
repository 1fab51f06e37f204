"""What an explanation may cite, by the key that it has in LaTeX."""

from typing import NamedTuple

from sgon_sat import __version__


class Source(NamedTuple):
    authors: str
    title: str
    place: str


SOURCES = {
    "ABBR15": Source(
        "O. Amini, M. Baker, E. Brugallé and J. Rabinoff",
        "Lifting harmonic morphisms I: metrized complexes and Berkovich skeleta",
        "Research in the Mathematical Sciences 2 (2015). arXiv:1303.4812",
    ),
    "BN07": Source(
        "M. Baker and S. Norine",
        "Riemann–Roch and Abel–Jacobi theory on a finite graph",
        "Advances in Mathematics 215 (2007), 766–788. arXiv:math/0608360",
    ),
    "CKK15": Source(
        "G. Cornelissen, F. Kato and J. Kool",
        "A combinatorial Li–Yau inequality and rational points on curves",
        "Mathematische Annalen 361 (2015). doi:10.1007/s00208-014-1067-x",
    ),
    "DG20": Source(
        "J. van Dobben de Bruyn and D. Gijswijt",
        "Treewidth is a lower bound on graph gonality",
        "Algebraic Combinatorics 3 (2020), 941–953. doi:10.5802/alco.124",
    ),
    "GW19": Source(
        "R. Groot Koerkamp and M. van der Wegen",
        "Stable gonality is computable",
        "Discrete Mathematics and Theoretical Computer Science 21(1) (2019). arXiv:1801.07553",
    ),
    "HJJS20": Source(
        "M. Harp, E. Jackson, D. Jensen and N. Speeter",
        "A new lower bound on graph gonality",
        "arXiv:2006.01020",
    ),
    "sgonsat": Source(
        f"sgon-sat, version {__version__}",
        "Exact stable gonality of multigraphs, with checkable certificates",
        "Software and documentation; not refereed",
    ),
}
