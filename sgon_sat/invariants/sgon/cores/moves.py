"""The exact count of a star, and the moves of the walk lemma."""

from sgon_sat.invariants.sgon.cores.setting import Setting
from sgon_sat.kernel.native import Mask, Set, Vector, as_set, first, has, members, only, size

Pieces = Vector[Set]

MOST_BESIDE = 12  # pieces next to one vertex, all of whose unions are tried


def as_pieces(star: list[Mask]) -> Pieces:
    pieces = Pieces()
    for mask in star:
        pieces.append(as_set(mask))
    return pieces


def count_of(setting: Setting, pieces: Pieces) -> int:
    central, ends = setting.G.vertices, 0
    for piece in pieces:
        central &= ~piece
    for piece in pieces:
        for v in members(piece):
            ends += setting.edges(v, ~piece & ~central)
    for v in members(central):
        most = 1
        for piece in pieces:
            most = max(most, setting.edges(v, piece))
        ends += 2 * most
    return ends // 2


def add_components(setting: Setting, vertices: Set, pieces: Pieces) -> None:
    while vertices:
        pieces.append(setting.G.component(first(vertices), vertices))
        vertices &= ~pieces[-1]


def one_move_away(setting: Setting, pieces: Pieces) -> Vector[Pieces]:
    """The stars of count at most k. Some come more than once, and this one always does.

    It gives none, if there would be too many to try.
    """
    found = Vector[Pieces]()
    for v in range(setting.G.n):
        without = Pieces()
        for piece in pieces:
            if has(piece, v):
                add_components(setting, piece & ~only(v), without)
            else:
                without.append(piece)
        beside = 0
        for piece in without:
            beside += bool(piece & setting.G.adjacent[v])
        if beside > MOST_BESIDE:
            return Vector[Pieces]()
        if count_of(setting, without) <= setting.k:
            found.append(without)
        _merge(setting, v, only(v), without, 0, Pieces(), found)
    return found


def _merge(
    setting: Setting, v: int, own: Set, pieces: Pieces, i: int, kept: Pieces, found: Vector[Pieces]
) -> None:
    """Each piece from the i-th on is kept or, if it is next to v, may join v's own."""
    if i == len(pieces):
        kept.append(own)
        if count_of(setting, kept) <= setting.k:
            found.append(kept.copy())
    else:
        if pieces[i] & setting.G.adjacent[v] and size(own | pieces[i]) <= setting.half:
            _merge(setting, v, own | pieces[i], pieces, i + 1, kept, found)
        kept.append(pieces[i])
        _merge(setting, v, own, pieces, i + 1, kept, found)
    kept.pop()
