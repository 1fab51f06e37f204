import Gonality.Counting.Graphs
import Gonality.Layouts.Count
import Gonality.Stars.Star
/-! # A morphism of degree at most k gives a star of count at most k -/
namespace Gonality
open Classical Counting Counting.Loopless

/-- G without its loops, and with at most `most` edges in each bundle. The evidence `stars` takes
1, which gives the underlying simple graph, and `cores` takes 2. -/
def Graph.thinned (G : Graph) (most : Nat) : Loopless G.n where
  e u v := (min most (G.e u v) : Nat)
  e_nonneg _ _ := Int.natCast_nonneg _
  e_symm u v := by rw [G.e_symm]
  e_self v := by simp [G.e_self]

instance {G : Graph} : (G.thinned 1).Simple := ⟨fun _ _ => Int.ofNat_le.2 (Nat.min_le_left ..)⟩

namespace Counting
variable {G : Graph} {n k most : Nat} {W : List Edge} {F : Family} {m : Nat → Nat}

/-- Counting the edges from `u` to `v` with `p u v` in the list of edges, rather than by pairs. -/
private theorem pairs_le_edges (hW : W.map (fun e => (e.u, e.v)) = G.edges) {p : Nat → Nat → Prop}
    (once : ∀ u v, p u v → ¬p v u) (f : Edge → Nat) (paid : ∀ e ∈ W, p e.u e.v ∨ p e.v e.u → 0 < f e) :
    ∑ u, ∑ v, when (p u.val v.val) ((G.thinned most).e u v) ≤ sum W f := by
  let bundle (u v : Nat) := sum W fun e => if e.v = v then if e.u = u then f e else 0 else 0
  refine Int.le_trans (pairs_le (g := fun u v => bundle u v) fun u v => ?_) ?_
  · have : p u v ∨ p v u → G.e u v ≤ bundle u v + bundle v u := fun h => by
      simp only [bundle, Graph.e, ← hW, sum_map, ← sum_add]
      exact sum_le fun e he => by have := paid e he; clear paid once hW; grind
    have := once u v; have := G.e_symm u v
    clear once paid hW; clear_value bundle; simp only [Graph.thinned]; grind
  simp only [total_natCast (bundle _)]; rw [total_natCast fun u => sum _ (bundle u)]
  refine Int.ofNat_le.2 ?_
  rw [sum_congr fun _ _ => sum_swap, sum_swap]; refine sum_le fun e _ => ?_
  simp only [sum_single]
  refine Nat.le_trans (sum_le (g := fun u => if e.u = u then f e else 0) (by grind)) ?_
  rw [sum_single]; split <;> omega

/-- The maximal sets of a laminar family: the branches at the root. -/
private def branches (lam : Laminar n F) : Pieces n where
  same u v := ∃ A, F A ∧ A u ∧ A v
  symm := fun ⟨A, a, u, v⟩ => ⟨A, a, v, u⟩
  trans := fun {u v w} ⟨A, a, au, av⟩ ⟨B, b, bv, bw⟩ => by
    rcases lam A B a b with h | h | h
    · exact ⟨B, b, h u u.2 au, bw⟩
    · exact ⟨A, a, au, h w w.2 bw⟩
    · exact (h v v.2 av bv).elim

private theorem branch_cases (lam : Laminar n F) (u : Fin n) : (branches lam).piece u = ∅ ∨
    ∃ A, F A ∧ (branches lam).piece u = {v | A v} := by
  by_cases h : ∃ A, F A ∧ A u
  case neg => exact .inl (Set.ext fun v => ⟨fun ⟨A, a, au, _⟩ => h ⟨A, a, au⟩, False.elim⟩)
  obtain ⟨A, a, au⟩ := h
  obtain ⟨Cs, -, top, all⟩ := lam.tops n
  obtain ⟨C, c, cu⟩ := held_iff.1 (all u u.2 u.2 A a au)
  refine .inr ⟨C, (top C c).1, Set.ext fun v => ⟨fun ⟨B, b, bu, bv⟩ => ?_, (⟨C, (top C c).1, cu, ·⟩)⟩⟩
  exact ((top C c).2 B b).elim (· v v.2 bv) fun h => (h u u.2 bu cu).elim

private theorem count_branches (L : Layout G.n W F m k) (lam : Laminar G.n F)
    (hW : W.map (fun e => (e.u, e.v)) = G.edges) : (branches lam).count (G.thinned most) ≤ k := by
  refine Int.le_trans ?_ (Int.ofNat_le.2 (L.count lam))
  rw [Int.natCast_add, ← total_natCast]; refine Int.add_le_add (total_le fun v => ?_) ?_
  · by_cases h : ∃ A, F A ∧ A v
    · rw [when_neg fun no => h.elim fun A a => no ⟨A, a.1, a.2, a.2⟩]; omega
    rw [when_pos (p := v ∈ (branches lam).heldᶜ) fun ⟨A, a, x, _⟩ => h ⟨A, a, x⟩, if_neg h]
    refine Pieces.cost_le (by have := L.pos v v.2; omega) fun u => ?_
    obtain e | ⟨A, a, e⟩ := branch_cases lam u <;> rw [e]
    · rw [into_zero _ fun _ => False.elim]; omega
    have out : ¬A v := fun x => h ⟨A, a, x⟩
    refine Int.le_trans (Int.le_trans ?_ (pairs_le_edges (most := most) hW (p := fun x y => x = v ∧ A y) (by grind) _
      fun e he => ?_)) (Int.ofNat_le.2 (L.fits A a v v.2))
    · rw [← edges_singleton]; clear e h; edgewise (G.thinned most) x y; grind
    · have := fun h => (L.index e he).2 ⟨A, a, h⟩; clear h hW; grind
  let apart (u v : Nat) := (∃ A, F A ∧ A u) ∧ (∃ A, F A ∧ A v) ∧ ¬∃ A, F A ∧ A u ∧ A v
  refine Int.le_trans ?_ (pairs_le_edges (most := most) hW (p := fun u v => u < v ∧ apart u v)
    (by omega) _ fun e he h => ?_)
  · simp only [Pieces.between, into, when_total]
    refine total_le fun u => total_le fun v => ?_
    simp only [mem_mk, mem_inter, mem_everything, Pieces.mem_held, branches, apart, and_self]
    have := (G.thinned most).e_nonneg u v
    generalize (∃ A, F A ∧ A u = true) = a, (∃ A, F A ∧ A v = true) = b,
      (∃ A, F A ∧ A u = true ∧ A v = true) = c
    grind
  have up : ∀ {u v}, apart u v → Up F u v ∧ Up F v u := fun ⟨⟨A, a, u⟩, ⟨B, b, v⟩, no⟩ =>
    ⟨⟨A, a, u, fun v => no ⟨A, a, u, v⟩⟩, B, b, v, fun u => no ⟨B, b, u, v⟩⟩
  have both := h.elim (up ·.2) fun h => (up h.2).symm
  rw [if_pos both]; exact (L.upward he).2 (.inl both.1)

/-- **The count lemma**, for stars. Root the tree at its centre, and take the components of the
branches. Their widths are at most k too, by `Pieces.width_le_count`. -/
theorem exists_star (h : HasLayout G k) (pos : 0 < G.n) (most : Nat) :
    ∃ s : Pieces G.n, s.IsStar (G.thinned most) ∧ s.count (G.thinned most) ≤ k := by
  obtain ⟨W, F, m, hW, L⟩ := h
  obtain ⟨F, L, lam, small, -⟩ := L.orient (fun A => 2 * card G.n A ≤ G.n) pos
    (fun A B h => by have := card_le h; omega) fun A _ => by have := @card_compl G.n A; omega
  refine ⟨_, Pieces.isStar_split fun u => ?_, Int.le_trans Pieces.count_split (count_branches L lam hW)⟩
  obtain e | ⟨A, a, e⟩ := branch_cases lam u <;> rw [e]
  · rw [size_empty fun _ => id]; omega
  · have : #({v | A v} : Set G.n) = card G.n A := size_of A
    have := (small A a).1; omega

end Gonality.Counting
