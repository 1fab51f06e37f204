import Gonality.Layouts.Bundles
import Gonality.Layouts.Count

/-!
# The rooted form and the widths, in terms of bundles
-/

namespace Gonality
open Classical
variable {G : Graph} {n k : Nat} {W : List Edge} {F : Family} {R : Matrix} {m : Nat → Nat} {A : VSet}

/-- The vertices that no cut parts from ρ are on its node, and the fibre there has their m. -/
theorem Layout.node_le (L : Layout n W F m k) {ρ} (hρ : ρ < n) : sumOn n (fun v => ¬Parted F v ρ) m ≤ k := by
  obtain ⟨F', L', lam, from_, -⟩ := L.orient (fun A => ¬A ρ) hρ (fun _ _ h x y => x (h ρ hρ y)) (by simp [compl])
  refine Nat.le_trans (sum_le fun v _ => ?_) (Nat.le_trans (Nat.le_add_right _ _) (L'.count lam))
  by_cases h : ∃ A, F' A ∧ A v
  · obtain ⟨A, a, x⟩ := h
    have ⟨out, mem⟩ := from_ A a
    have : Parted F v ρ := mem.elim (⟨_, ·, by simp [x, out]⟩) (⟨_, ·, by simp [compl, x, out]⟩)
    simp [this]
  · rw [if_neg h]; split <;> omega

theorem Layout.vertex_le (L : Layout n W F m k) {v} (hv : v < n) : m v ≤ k :=
  Nat.le_trans (le_sumOn hv (by simp [Parted])) (L.node_le hv)

/-- The indices on a cut sum to at most k. -/
theorem Layout.cut_le (L : Layout n W F m k) (a : F A) :
    sumOn n A (fun u => sumOn n (compl A) (matrix W Edge.r u)) ≤ k := by
  rw [sumOn_sumOn_matrix L.valid]
  exact Nat.le_trans (sum_le fun e _ => by by_cases A e.u <;> by_cases A e.v <;> simp [compl, *]) (L.width a)

/-- up(v), from the bundles. -/
noncomputable def upward (n : Nat) (F : Family) (R : Matrix) (v : Nat) : Nat := sumOn n (fun u => Up F v u) (R v)

theorem Layout.upward_le (L : Layout n W F m k) (lam : Laminar n F) {v} (hv : v < n) :
    Gonality.upward n F (matrix W Edge.r) v ≤ m v := by
  rw [Gonality.upward, sumOn_matrix L.valid]
  exact Nat.le_trans (sum_le fun e _ => by simp only [upIndex]; grind) (L.up_le lam hv)

theorem parted_iff {u v} : Parted F u v ↔ Up F u v ∨ Up F v u := by
  constructor
  · rintro ⟨A, a, h⟩
    by_cases A u
    · exact .inl ⟨A, a, by grind⟩
    · exact .inr ⟨A, a, by grind⟩
  · rintro (⟨A, a, h⟩ | ⟨A, a, h⟩) <;> exact ⟨A, a, by grind⟩

/-- The rooted form is at most k. -/
theorem Bundles.rooted (B : Bundles G F R m k) (up : ∀ v < G.n, upward G.n F R v ≤ m v) :
    sum (.range G.n) (fun v => m v - upward G.n F R v) +
      pairs G.n (fun u v => if Up F u v ∧ Up F v u then R u v else 0) ≤ k := by
  have vertices : sum (.range G.n) (fun v => m v - upward G.n F R v) + sum (.range G.n) (upward G.n F R) =
      sum (.range G.n) m := by
    rw [← sum_add]; exact sum_range_congr fun v hv => Nat.sub_add_cancel (up v hv)
  have edges : pairs G.n R + pairs G.n (fun u v => if Up F u v ∧ Up F v u then R u v else 0) ≤
      sum (.range G.n) (upward G.n F R) := by
    rw [← pairs_add]
    refine Nat.le_trans (pairs_le fun u v _ _ => ?_) (Nat.le_of_eq (pairs_both fun v _ => by simp [B.diagonal]))
    have := B.zero u v; have := B.symm u v; rw [parted_iff] at *; clear vertices up B; grind
  have := B.cost; omega

end Gonality
