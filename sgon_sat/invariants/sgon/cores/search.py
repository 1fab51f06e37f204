"""Is there a star of count at most k? Cores are placed in order, each with its loose vertices; then trees.

A case is a share of the first cores, and of the stars that have only trees.
"""

from typing import TYPE_CHECKING

from sgon_sat.invariants.sgon.cores.burning import burns_out
from sgon_sat.invariants.sgon.cores.listing import Core, Listing
from sgon_sat.invariants.sgon.cores.moves import add_components, as_pieces, count_of, one_move_away
from sgon_sat.invariants.sgon.cores.setting import Setting, Shape, no_edges
from sgon_sat.invariants.sgon.cores.sieve import Sieve
from sgon_sat.invariants.sgon.cores.star import Charges, Star, free_in, with_piece
from sgon_sat.invariants.sgon.cores.trees import Grove, Trees, grove_after
from sgon_sat.kernel.native import Mask, Set, Vector, as_int, exported, i32, members, only, pause, size

if TYPE_CHECKING:
    from sgon_sat.core.multigraph import Multigraph

CAPACITIES = (64, 128)

ENOUGH_STARS = 500  # from one slice of work


class CoreSearch:
    setting: Setting
    charges: Charges
    trees: Trees
    listing: Listing
    cores: Vector[Core]
    sieve: Sieve | None  # once they are all listed
    blank: Star
    groves: Vector[Vector[Grove]]  # for each case, what is left of its stars with only trees
    next_core: Vector[i32]  # and its next first core
    placed: Vector[Set]  # the finished pieces that have cores
    todo: Vector[Grove]
    candidates: Vector[i32]  # for the next core, at one depth after another
    stars: list[list[Mask]]
    work: int  # that is left, roughly in units of 10 ns

    @exported
    def __init__(self, graph: "Multigraph", k: int, cases: int) -> None:
        self.setting = setting = Setting(graph, k)
        self.charges, self.trees, self.listing = Charges(setting), Trees(setting), Listing(setting)
        self.cores, self.sieve = self.listing.cores, None
        self.blank = Star(setting.G.vertices, Set(), Set(), no_edges(), k)
        self.placed, self.todo, self.candidates = Vector[Set](), Vector[Grove](), Vector[i32]()
        queue, front = Vector[Grove]([grove_after(self.blank)]), 0
        while 0 < len(queue) - front < 4 * cases and queue[front].free:
            self.trees.branch(queue[front], queue)
            front += 1
        self.groves, self.next_core = Vector[Vector[Grove]](), Vector[i32](range(cases))
        for _ in range(cases):
            self.groves.append(Vector[Grove]())
        for i in range(front, len(queue)):
            self.groves[i % cases].append(queue[i])

    @exported
    def is_swamped(self, most_cores: int) -> bool:
        """Whether it holds more sets than that, or has passed over stars since it met so many at once."""
        return len(self.cores) + len(self.listing.endless) > most_cores or len(self.stars) >= ENOUGH_STARS

    @exported
    def count(self, star: list[Mask]) -> int:
        return count_of(self.setting, as_pieces(star))

    @exported
    def moved(self, star: list[Mask]) -> list[list[Mask]]:
        """The stars of count at most k that one move gives, itself included; or none, if it gives up."""
        return [[as_int(piece) for piece in near] for near in one_move_away(self.setting, as_pieces(star))]

    @exported
    def advance(self, case: int, work: int) -> tuple[bool, list[list[Mask]]]:
        """Whether the case is done after about that much work, and the stars that it has met on the way."""
        assert 0 <= case < len(self.groves)
        self.work, self.stars = work, []
        while self.groves[case] and self.work > 0 and not self.stars:
            self._grow_trees(self.groves[case])
        if self.sieve is None:
            self._list_cores()
        while self.sieve is not None and self.next_core[case] < len(self.cores):
            if self.work <= 0 or self.stars:
                return False, self.stars
            self._place(self.blank, self.next_core[case])
            self.next_core[case] += len(self.groves)
        return self.sieve is not None and not self.groves[case], self.stars

    def _list_cores(self) -> None:
        stop = self.listing.work + self.work
        while not self.listing.is_done():
            if self.listing.work >= stop or self.stars:
                return
            self.listing.step()
        self.listing.endless.clear()
        self.cores.sort()
        self.sieve = Sieve(self.setting, self.cores)

    def _place(self, star: Star, j: int) -> None:
        """Core j is the next. It avoids the pieces and X."""
        setting, core = self.setting, self.cores[j]
        self.work -= 10
        if core.halfway & ~star.in_cores:
            return
        piece, between = Shape(core.vertices, setting.meets(core.vertices), core.width), 0
        for v in members(core.vertices & star.owed.one):
            between += setting.edges(v, ~star.rest)
        roots = piece.meets.one & ~piece.meets.two & free_in(star) & ~core.vertices
        star = star._replace(in_cores=star.in_cores | core.vertices, slack=star.slack - between)
        self._hang(with_piece(star, piece), piece, roots, star.rest, j)

    def _hang(self, star: Star, piece: Shape, roots: Set, H: Set, j: int) -> None:
        """Tries the open piece as it is, and then with each first root that may join it.

        H holds the core of the free vertices.
        """
        setting, ratio = self.setting, self.cores[j].ratio
        most = min(setting.most_loose[piece.width], setting.half - size(piece.vertices))
        clean = self.charges.clean(star, piece, roots) if most else Set()
        if star.slack + min(most, size(clean)) < 0:
            return
        self.work -= 30
        H = setting.core(H & free_in(star))
        refund = self.charges.refund(clean, H, most, star.slack)
        if refund < 0:
            return
        paid = self.charges.density(H, ratio)
        if paid > star.slack + refund:
            return
        if paid <= star.slack and not burns_out(setting, star, ratio):
            self.placed.append(piece.vertices)
            self._go_on(star, H, j)
            self.placed.pop()
        for v in members(roots if most else Set()):
            roots &= ~only(v)
            around, larger = setting.G.adjacent[v], setting.grown(piece, v)
            if larger.width <= setting.k and not self._would_absorb(larger, around):
                onward = (roots | around & free_in(star)) & ~larger.meets.two
                after = with_piece(star._replace(central=star.central | around), larger)
                self._hang(after, larger, onward, H, j)

    def _would_absorb(self, piece: Shape, around: Set) -> bool:
        """The absorbing lemma, for the neighbours of a loose vertex, which are in no other core."""
        if not self.setting.may_absorb(piece):
            return False
        for v in members(around & piece.meets.two & ~piece.vertices):
            if self.setting.pull(v, piece) >= 0:
                return True
        return False

    def _go_on(self, star: Star, H: Set, j: int) -> None:
        """No piece is open. Either only trees are left, or some core after j is the next."""
        self.todo.append(grove_after(star))
        while self.todo:
            self._grow_trees(self.todo)
        start, stop = len(self.candidates), self._first_too_sparse(star, H, j + 1)
        self.work -= (stop - j) // 16
        assert self.sieve is not None
        self.sieve.sift(star, j + 1, stop, self.candidates)
        pause()
        for i in range(start, len(self.candidates)):
            if len(self.stars) < ENOUGH_STARS:
                self._place(star, self.candidates[i])
        del self.candidates[start:]

    def _first_too_sparse(self, star: Star, H: Set, low: int) -> int:
        """A place in the list such that, by the density lemma, the next core comes before it."""
        high = len(self.cores)
        while high - low > self.setting.G.n:
            middle = (low + high) // 2
            if self.charges.density(H, self.cores[middle].ratio) > star.slack:
                high = middle
            else:
                low = middle
        return high

    def _grow_trees(self, todo: Vector[Grove]) -> None:
        grove = todo.pop()
        self.work -= 100
        if len(self.stars) >= ENOUGH_STARS:
            return
        if grove.free:
            self.trees.branch(grove, todo)
            return
        pieces, in_trees = self.placed.copy(), self.setting.G.vertices & ~grove.central
        for piece in self.placed:
            in_trees &= ~piece
        add_components(self.setting, in_trees, pieces)
        if count_of(self.setting, pieces) <= self.setting.k:  # the cost counts what is owed only up to 3
            self.stars.append([as_int(piece) for piece in pieces])
