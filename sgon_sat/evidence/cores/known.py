"""The stars that are known to be no centre, and the walk lemma's test that no move leaves them. Frozen."""

from sgon_sat.core.errors import CheckError
from sgon_sat.evidence.cores.counts import Thin
from sgon_sat.kernel.native import Mask, Set, Vector, as_int, as_set, has, members, only, size

MOST_UNITED = 12


class Known:
    thin: Thin
    stars: set[frozenset[Mask]]

    def __init__(self, thin: Thin, stars: set[frozenset[Mask]]) -> None:
        self.thin, self.stars = thin, stars

    def lacks(self, pieces: Vector[Set]) -> bool:
        """Whether this star has a count of at most k, and is not one of them."""
        thin, count, held = self.thin, 0, Set()
        thin.G.tick()
        for piece in pieces:
            for v in members(piece):
                count += thin.e(v, held)
            held |= piece
        for v in members(thin.G.everything & ~held):
            pays = 1
            for piece in pieces:
                pays = max(pays, thin.e(v, piece))
            count += pays
        return count <= thin.k and frozenset([as_int(piece) for piece in pieces]) not in self.stars

    def is_left_by_a_move(self) -> bool:
        for star in self.stars:
            for v in range(self.thin.G.n):
                beside, apart = Vector[Set](), Vector[Set]()
                for mask in star:
                    self._sort_out(as_set(mask), v, beside, apart)
                if len(beside) > MOST_UNITED:
                    raise CheckError("too large", f"a star has over {MOST_UNITED} pieces next to one vertex")
                with_v_in_X = apart.copy()
                with_v_in_X.extend(beside)
                if self.lacks(with_v_in_X) or self._lacks_a_union(only(v), beside, apart):
                    return True
        return False

    def _sort_out(self, piece: Set, v: int, beside: Vector[Set], apart: Vector[Set]) -> None:
        """What is left of a piece without v, by whether it is next to v."""
        G, left = self.thin.G, piece & ~only(v)
        if not has(piece, v):
            (beside if piece & G.adjacent[v] else apart).append(piece)
            return
        for u in members(G.adjacent[v]):
            part = front = only(u) & left
            while front:
                front = G.neighbours(part) & left
                part |= front
            if part:
                beside.append(part)
                left &= ~part

    def _lacks_a_union(self, union: Set, undecided: Vector[Set], others: Vector[Set]) -> bool:
        """Each undecided piece joins the union or the others. Both lists end as they began."""
        if size(union) > self.thin.half:
            return False
        if not undecided:
            others.append(union)
            is_lacking = self.lacks(others)
            others.pop()
            return is_lacking
        piece = undecided.pop()
        is_lacking = self._lacks_a_union(union | piece, undecided, others)
        others.append(piece)
        is_lacking = is_lacking or self._lacks_a_union(union, undecided, others)
        undecided.append(others.pop())
        return is_lacking
