import Gonality.Basic.Largest
import Gonality.Bounds.Terminals

/-!
# The spectrum lemma

The eigenvalues enter only through the widths of sets. `Eigenvalues.lean` gets those from the checker's matrices.
-/

namespace Gonality
variable {G : Graph} {k s : Nat} {X C : VSet} {Cs : List VSet}

/-- An edge that leaves a component of G − X ends in X. -/
theorem Components.widths (h : Components G X Cs) : sum Cs G.width ≤ G.width X := by
  rw [← Graph.width_compl (C := X), Graph.width, ← h.sum_eq, compl_compl]
  refine sum_le fun C c => sumOn_le fun u _ x => ⟨x, sum_le fun v _ => ?_⟩
  have := h.closed C c u v x; clear h; grind [compl]

/-- A vertex has at most w edges to each other vertex of a set. -/
private theorem width_of_degrees {δ w} (least : ∀ v < G.n, δ ≤ G.degree v) (thick : ∀ u v, G.e u v ≤ w)
    (small : card G.n C ≤ s) : (δ - w * (s - 1)) * card G.n C ≤ G.width C := by
  rw [← sumOn_const]
  refine sumOn_le fun v hv x => ⟨x, ?_⟩
  have inner : sumOn G.n C (fun u => G.e v u + if v = u then w else 0) ≤ sumOn G.n C fun _ => w :=
    sumOn_le fun u _ y => ⟨y, by have := thick v u; have := G.e_self v; clear thick least; grind⟩
  rw [sumOn_add, sumOn_single, if_pos ⟨hv, x⟩, sumOn_const] at inner
  have : _ = G.degree v := sumOn_compl (n := G.n) (A := C) (f := G.e v)
  have := least v hv; have := Nat.mul_le_mul_left w small
  rw [Nat.mul_sub_one]; omega

/-- The spectrum lemma, with λ = p/q and μ = a/b. The number `most` is the right side of its inequality. -/
theorem spectrum_scramble {p q a b δ w most} (hv : G.Valid) (few : k < G.n) (pos : 0 < b)
    (low : ∀ A, p * (card G.n A * (G.n - card G.n A)) ≤ q * G.n * G.width A)
    (high : ∀ A, b * G.n * G.width A ≤ a * (card G.n A * (G.n - card G.n A)))
    (least : ∀ v < G.n, δ ≤ G.degree v) (thick : ∀ u v, G.e u v ≤ w)
    (greatest : ∀ x, 2 * x ≤ G.n → p * (x * (G.n - x)) ≤ q * G.n * k → x ≤ s)
    (right : most = min (largest k ((List.range G.n).map G.degree)) (a * (k * (G.n - k)) / (b * G.n)))
    (above : s = 0 ∨ q * G.n * most < p * (G.n - s) * (G.n - k) ∨ most < (δ - w * (s - 1)) * (G.n - k)) :
    Scramble G (fun E => G.Connected E ∧ s < card G.n E) k := by
  refine terminal_scramble (T := everything) (Nat.le_of_lt few) (fun A narrow half => ?_) fun X Cs size parts small =>
    ?_
  · exact greatest (card G.n A) (Nat.le_trans half (by simp [card, sum_one]))
      (Nat.le_trans (low A) (Nat.mul_le_mul_left _ (hv.width_eq ▸ narrow)))
  replace small : ∀ C ∈ Cs, card G.n C ≤ s := small
  have total : sum Cs (card G.n) = G.n - k := by
    have : sum Cs (card G.n) = card G.n (compl X) := parts.sum_eq (f := fun _ => 1)
    have := @card_compl G.n X; omega
  have widths : sum Cs G.width ≤ most := by
    refine Nat.le_trans parts.widths (right ▸ Nat.le_min.2 ⟨?_, ?_⟩)
    · exact Nat.le_trans Graph.width_le_degrees (sumOn_le_largest (Nat.le_of_eq size))
    · exact (Nat.le_div_iff_mul_le (Nat.mul_pos pos (by omega))).2 (by rw [Nat.mul_comm, ← size]; exact high X)
  rcases above with rfl | above | above
  · rw [sum_zero fun C c => Nat.le_zero.1 (small C c)] at total; omega
  · have : sum Cs (fun C => p * (G.n - s) * card G.n C) ≤ sum Cs fun C => q * G.n * G.width C := sum_le fun C c => by
      refine Nat.le_trans ?_ (low C)
      rw [Nat.mul_assoc, Nat.mul_comm (G.n - s)]
      exact Nat.mul_le_mul_left _ (Nat.mul_le_mul_left _ (Nat.sub_le_sub_left (small C c) _))
    rw [sum_mul, sum_mul, total] at this
    exact Nat.not_le.2 above (Nat.le_trans this (Nat.mul_le_mul_left _ widths))
  · have := sum_le fun C c => width_of_degrees least thick (small C c)
    rw [sum_mul, total] at this
    exact Nat.not_le.2 above (Nat.le_trans this widths)

/-- The checker does not test a μ of twice the largest degree, or more. -/
theorem width_of_largest_degree {Δ} (most : ∀ v < G.n, G.degree v ≤ Δ) (A : VSet) :
    G.n * G.width A ≤ 2 * Δ * (card G.n A * (G.n - card G.n A)) := by
  have side : ∀ A, G.width A ≤ Δ * card G.n A := fun A =>
    Nat.le_trans Graph.width_le_degrees (sumOn_const ▸ sumOn_le fun v hv x => ⟨x, most v hv⟩)
  have one := Nat.mul_le_mul_left (card G.n (compl A)) (side A)
  have other := Nat.mul_le_mul_left (card G.n A) (side (compl A))
  have total := @card_compl G.n A
  rw [Graph.width_compl] at other
  generalize card G.n A = x, card G.n (compl A) = y, G.width A = w at *
  rw [← total, Nat.add_sub_cancel_left]; clear side most; grind

end Gonality
