import Gonality.Layouts.Count
import Gonality.Stars.Star
/-! # A morphism of degree at most k gives a star of count at most k -/
namespace Gonality
open Classical Stars Stars.Simple

/-- The underlying simple graph. -/
def Graph.simple (G : Graph) : Simple G.n where
  adj u v := u ≠ v ∧ ((u.val, v.val) ∈ G.edges ∨ (v.val, u.val) ∈ G.edges)
  symm h := ⟨h.1.symm, h.2.symm⟩
  irrefl _ h := h.1 rfl

namespace Stars
variable {G : Graph} {n k : Nat} {W : List Edge} {F : Family} {m : Nat → Nat}

theorem total_cast (f : Nat → Nat) : (total fun v : Fin n => f v) = sum (.range n) f := by
  have : List.range n = (List.finRange n).map Fin.val := List.ext_getElem (by simp) (by simp)
  rw [this, total]; induction List.finRange n <;> simp_all

/-- Each pair of neighbours is a different edge of the multigraph. -/
private theorem pairs_le_edges (hW : W.map (fun e => (e.u, e.v)) = G.edges) {p : Nat → Nat → Prop}
    (once : ∀ u v, p u v → ¬p v u) (f : Edge → Nat) (paid : ∀ e ∈ W, p e.u e.v ∨ p e.v e.u → 0 < f e) :
    ∑ u, ∑ v, when (G.simple.adj u v ∧ p u v) 1 ≤ sum W f := by
  refine Int.le_trans (pairs_le (g := fun u v =>
    when ((u.val, v.val) ∈ G.edges ∧ (p u v ∨ p v u)) 1) fun u v => ?_) ?_
  · have := once u v; clear once paid hW; simp only [Graph.simple]; grind
  rw [← hW]; clear hW once
  induction W with
  | nil => exact Int.le_of_eq (total_zero fun _ => total_zero fun _ => when_neg (by simp))
  | cons e W ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 paid
    have one : (total fun u : Fin G.n => total fun v : Fin G.n =>
        ((if e.v = v then if e.u = u then f e else 0 else 0 : Nat) : Int)) ≤ f e := by
      refine Int.le_trans (total_le (g := fun u => (if e.u = u then f e else 0 : Nat)) fun u => ?_) ?_
      · rw [total_cast fun v => if e.v = v then if e.u = u then f e else 0 else 0, sum_single]
        split <;> omega
      · rw [total_cast fun u => if e.u = u then f e else 0, sum_single]; split <;> omega
    rw [sum_cons, Int.natCast_add]
    refine Int.le_trans ?_ (Int.add_le_add one (ih rest))
    simp only [add_total]; refine total_le fun u => total_le fun v => ?_
    simp only [List.map_cons, List.mem_cons, Prod.mk.injEq]; clear one ih rest paid; grind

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
    (hW : W.map (fun e => (e.u, e.v)) = G.edges) : (branches lam).count G.simple ≤ k := by
  refine Int.le_trans ?_ (Int.ofNat_le.2 (L.count lam))
  rw [Int.natCast_add, ← total_cast]; refine Int.add_le_add (total_le fun v => ?_) ?_
  · by_cases h : ∃ A, F A ∧ A v
    · rw [when_neg fun no => h.elim fun A a => no ⟨A, a.1, a.2, a.2⟩]; omega
    rw [when_pos (p := v ∈ (branches lam).heldᶜ) fun ⟨A, a, x, _⟩ => h ⟨A, a, x⟩, if_neg h]
    refine Pieces.cost_le (by have := L.pos v v.2; omega) fun u => ?_
    obtain e | ⟨A, a, e⟩ := branch_cases lam u <;> rw [e]
    · rw [into_zero _ fun _ => False.elim]; omega
    have out : ¬A v := fun x => h ⟨A, a, x⟩
    refine Int.le_trans (Int.le_trans ?_ (pairs_le_edges hW (p := fun x y => x = v ∧ A y) (by grind) _
      fun e he => ?_)) (Int.ofNat_le.2 (L.fits A a v v.2))
    · rw [← edges_singleton]; clear e h; edgewise G.simple x y; grind
    · have := fun h => (L.index e he).2 ⟨A, a, h⟩; clear h hW; grind
  let apart (u v : Nat) := (∃ A, F A ∧ A u) ∧ (∃ A, F A ∧ A v) ∧ ¬∃ A, F A ∧ A u ∧ A v
  refine Int.le_trans ?_ (pairs_le_edges hW (p := fun u v => u < v ∧ apart u v) (by omega) _ fun e he h => ?_)
  · simp only [Pieces.between, into, Set.size, when_total]
    refine total_le fun u => total_le fun v => ?_
    simp only [mem_mk, mem_inter, mem_everything, Pieces.mem_held, branches, apart, and_self]
    generalize (∃ A, F A ∧ A u = true) = a, (∃ A, F A ∧ A v = true) = b,
      (∃ A, F A ∧ A u = true ∧ A v = true) = c
    grind
  have up : ∀ {u v}, apart u v → Up F u v ∧ Up F v u := fun ⟨⟨A, a, u⟩, ⟨B, b, v⟩, no⟩ =>
    ⟨⟨A, a, u, fun v => no ⟨A, a, u, v⟩⟩, B, b, v, fun u => no ⟨B, b, u, v⟩⟩
  have both := h.elim (up ·.2) fun h => (up h.2).symm
  rw [if_pos both]; exact (L.upward he).2 (.inl both.1)

/-- **The count lemma**, for stars. Root the tree at its centre, and take the components of the
branches. Their widths are at most k too, by `Pieces.width_le_count`. -/
theorem exists_star (h : HasLayout G k) (pos : 0 < G.n) :
    ∃ s : Pieces G.n, s.IsStar G.simple ∧ s.count G.simple ≤ k := by
  obtain ⟨W, F, m, hW, L⟩ := h
  obtain ⟨F, L, lam, small, -⟩ := L.orient (fun A => 2 * card G.n A ≤ G.n) pos
    (fun A B h => by have := card_le h; omega) fun A _ => by have := @card_compl G.n A; omega
  refine ⟨_, Pieces.isStar_split fun u => ?_, Int.le_trans Pieces.count_split (count_branches L lam hW)⟩
  obtain e | ⟨A, a, e⟩ := branch_cases lam u <;> rw [e]
  · rw [size_empty fun _ => id]; omega
  · have : #({v | A v} : Set G.n) = card G.n A := by
      rw [card, ← total_cast]; clear small e; termwise v; grind
    have := (small A a).1; omega

end Gonality.Stars
