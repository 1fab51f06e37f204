"""The graphs that have names, by the way in which `families` makes them."""

MEMBERS = {
    "tetrahedron": ("complete", 4),
    "cube": ("hypercube", 3),
    "petersen": ("generalized-petersen", 5, 2),
    "durer": ("generalized-petersen", 6, 2),
    "moebius-kantor": ("generalized-petersen", 8, 3),
    "dodecahedron": ("generalized-petersen", 10, 2),
    "desargues": ("generalized-petersen", 10, 3),
    "nauru": ("generalized-petersen", 12, 5),
}
LCF = {  # a Hamiltonian cycle, and chords of these lengths, repeated so many times
    "wagner": ([4], 8),
    "franklin": ([5, -5], 6),
    "frucht": ([-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2], 1),
    "heawood": ([5, -5], 7),
    "pappus": ([5, 7, -7, 7, -7, -5], 3),
    "mcgee": ([12, 7, -7], 8),
    "tutte-coxeter": ([-13, -9, 7, -7, 9, 13], 5),
    "dyck": ([5, -5, 13, -13], 8),
    "gray": ([-25, 7, -7, 13, -13, 25], 9),
    "harries": ([-29, -19, -13, 13, 21, -27, 27, 33, -13, 13, 19, -21, -33, 29], 5),
    "tutte-12-cage": ([17, 27, -13, -59, -35, 35, -11, 13, -53, 53, -27, 21, 57, 11, -21, -57, 59, -17], 7),
    "foster": ([17, -9, 37, -37, 9, -17], 15),
}
NETWORKX = {
    "octahedron": "octahedral_graph",
    "icosahedron": "icosahedral_graph",
    "chvatal": "chvatal_graph",
    "tutte": "tutte_graph",
    "hoffman-singleton": "hoffman_singleton_graph",
}
