import Gonality.Stars.Star
/-! # The spectrum lemma for stars, as in `evidence/spectrum.py` and `rooms` of `evidence/stars.py` -/
namespace Gonality.Counting
open Classical Loopless
variable {n : Nat} {G : Loopless n} {A : Set n} {a b c k low high δ t : Int}

abbrev Matrix (n : Nat) := Fin n → Fin n → Int

/-- xᵀMx ≥ 0 for every vector of integers. -/
def Semidefinite (M : Matrix n) : Prop := ∀ x : Fin n → Int, 0 ≤ ∑ u, ∑ v, M u v * x u * x v

private theorem square_nonneg (a : Int) : 0 ≤ a * a := by
  rw [← Int.natAbs_mul_self]; omega

private theorem total_mul_total (f g : Fin n → Int) : total f * total g = ∑ u, ∑ v, f u * g v := by
  rw [Int.mul_comm, mul_total]; exact total_congr fun u => by rw [Int.mul_comm, mul_total]

/-- What `is_semidefinite` finds: a multiple of M is FFᵀ + R, where R is diagonally dominant. -/
theorem semidefinite_of_factor {M F R : Matrix n} (pos : 0 < c) (small : 0 ≤ b)
    (factor : ∀ u v, c * M u v = ∑ i, F u i * F v i + R u v)
    (remainder : ∀ u v, u ≠ v → -b ≤ R u v ∧ R u v ≤ b) (reserve : ∀ v, n * b ≤ R v v) :
    Semidefinite M := fun x => by
  have squares : 0 ≤ ∑ u, ∑ v, ∑ i, F u i * x u * (F v i * x v) := by
    rw [total_congr fun _ => total_swap, total_swap]
    exact total_nonneg fun i => total_mul_total .. ▸ square_nonneg _
  have dominant : ∑ u, ∑ v, (when (v = u) (n * b * (x u * x u)) - b * (x u * x u)) ≤
      ∑ u, ∑ v, R u v * x u * x v := by
    refine pairs_le fun u v => ?_
    by_cases h : v = u
    · have := Int.mul_le_mul_of_nonneg_right (reserve u) (square_nonneg (x u))
      have := Int.mul_nonneg small (square_nonneg (x u))
      subst h; rw [when_pos rfl]; clear squares factor remainder reserve; grind
    have p := remainder u v (Ne.symm h); have q := remainder v u h
    have := Int.mul_nonneg (by omega : 0 ≤ 2 * b + R u v + R v u) (square_nonneg (x u + x v))
    have := Int.mul_nonneg (by omega : 0 ≤ 2 * b - R u v - R v u) (square_nonneg (x u - x v))
    rw [when_neg h, when_neg (Ne.symm h)]; clear squares factor remainder reserve p q; grind
  rw [total_zero fun u => by
    rw [← sub_total, total_single u fun _ => _, total_constant, Int.mul_assoc, Int.sub_self]] at dominant
  refine Int.nonneg_of_mul_nonneg_right (Int.le_trans (Int.add_nonneg squares dominant) ?_) pos
  simp only [mul_total, add_total]; refine total_le fun u => total_le fun v => ?_
  have : ∑ i, F u i * x u * (F v i * x v) = x u * x v * ∑ i, F u i * F v i := by
    clear squares dominant factor remainder reserve; termwise i; grind
  rw [this, ← Int.mul_assoc c, ← Int.mul_assoc c, factor]
  generalize (∑ i, F u i * F v i) = y; clear squares dominant factor remainder reserve this; grind

variable (G) in
/-- aL + bI + cJ, where L is the Laplacian and every entry of J is 1. -/
noncomputable def combination (a b c : Int) : Matrix n := fun u v =>
  c - a * G.e u v + when (v = u) (a * G.degree u + b)

/-- Its form, at the vector that is p on `A` and q elsewhere. -/
private theorem two_values (h : Semidefinite (combination G a b c)) (A : Set n) (p q : Int) :
    0 ≤ a * ((p - q) * (p - q) * G.width A) + b * (p * p * #A + q * q * #Aᶜ) +
      c * ((p * #A + q * #Aᶜ) * (p * #A + q * #Aᶜ)) := by
  obtain ⟨x, hx⟩ : ∃ x : Fin n → Int, ∀ v, (v ∈ A ∧ x v = p) ∨ (v ∉ A ∧ x v = q) :=
    ⟨fun v => if v ∈ A then p else q, by grind⟩
  have values (φ : Int → Int) : φ p * #A + φ q * #Aᶜ = ∑ v, φ (x v) := by
    termwise v; obtain ⟨h, e⟩ | ⟨h, e⟩ := hx v <;> simp [when, h, e]
  have laplacian : ∑ u, ∑ v, G.e u v * (x u * x u - x u * x v) = (p - q) * (p - q) * G.width A := by
    clear h values
    apply Int.le_antisymm <;> edgewise G u v <;>
      obtain ⟨hu, eu⟩ | ⟨hu, eu⟩ := hx u <;> obtain ⟨hv, ev⟩ | ⟨hv, ev⟩ := hx v <;>
      simp [when, hu, eu, hv, ev] <;> clear hx <;> grind
  rw [← laplacian, values fun y => y * y, values fun y => y, total_mul_total]
  refine Int.le_trans (h x) ?_; clear h values laplacian hx
  simp only [mul_total, add_total]; refine total_le fun u => ?_
  have : ∑ v, combination G a b c u v * x u * x v + a * (x u * x u) * G.degree u =
      ∑ v, (a * (G.e u v * (x u * x u - x u * x v)) + c * (x u * x v)) +
        (a * G.degree u + b) * (x u * x u) := by
    rw [← total_single u fun _ => (a * G.degree u + b) * (x u * x u)]
    unfold combination; generalize a * G.degree u + b = d; unfold degree into
    termwise v; by_cases h : v = u <;> simp [when, h] <;> grind
  simp only [← add_total, ← mul_total] at this ⊢; grind

/-- With x = n on `A`, less its size everywhere, the term in J vanishes. -/
theorem width_of_semidefinite (h : Semidefinite (combination G a b c)) (A : Set n) (pos : 0 < n) :
    0 ≤ a * n * G.width A + b * #A * (n - #A) := by
  have := two_values h A (n - #A) (-#A)
  rw [show #Aᶜ = n - #A by have := size_compl A; omega] at this
  refine Int.nonneg_of_mul_nonneg_right (a := n) (Int.le_trans this (Int.le_of_eq ?_)) (by omega)
  clear this; grind

/-- **The spectrum lemma for stars**: a set of width at most k has one of the sizes that `rooms`
lists. The bound on the least positive eigenvalue is low/256. -/
theorem spectrum_size [G.Simple] (above : Semidefinite (combination G 256 (-low) 512)) (pos : 0 < n)
    (narrow : G.width A ≤ k) {s : Nat} (size : #A = s) :
    ((sorted everything G.degree).take s).sum - s * (s - 1) ≤ k ∧ low * s * (n - s) ≤ 256 * k * n := by
  have least := sum_first_le (A := everything) (f := G.degree) (φ := id) (fun _ _ => id) (fun _ _ => trivial) size
  have := G.width_eq A; have square := G.edges_le_square A
  have cut := width_of_semidefinite above A pos
  have := Int.mul_le_mul_of_nonneg_left narrow (by omega : (0 : Int) ≤ n)
  simp only [size, List.map_id, id] at least square cut
  constructor
  · rw [Int.mul_comm]; omega
  · clear least square; grind

variable (G) in
/-- The components of `A` have at most t vertices. -/
def Loopless.Scattered (A : Set n) (t : Int) : Prop := ∀ u, #(G.component A u) ≤ t

theorem Loopless.Scattered.into_le [G.Simple] (h : G.Scattered A t) {v} (hv : v ∈ A) : G.into v A ≤ t - 1 := by
  have := G.into_lt_size (A := G.component A v) (.refl hv)
  have := G.into_le (A := A) (B := G.component A v) fun u m e => (Joined.refl hv).step e m
  have := h v; omega

/-- **The spectrum lemma for stars**: the room for t. The largest eigenvalue is at most high/256. -/
theorem spectrum_room [G.Simple] (below : Semidefinite (combination G (-256) high 0)) (pos : 0 < n)
    (least : ∀ v, δ ≤ G.degree v) (one : 1 ≤ t) (h : G.Scattered A t) :
    high * #A ≤ n * (high - 256 * (δ - (t - 1))) := by
  have wide {A} (h : ∀ v ∈ A, G.into v A ≤ t - 1) : (δ - (t - 1)) * #A ≤ G.width A := by
    rw [← total_const, width_eq, edges]; termwise v
    have := least v; have := h v; clear least h; grind
  by_cases some : 0 < #A
  · have cut := width_of_semidefinite below A pos
    have := Int.mul_le_mul_of_nonneg_left (wide fun _ => h.into_le) (by omega : (0 : Int) ≤ n)
    refine Int.le_of_mul_le_mul_left ?_ some; clear wide least; grind
  · have cut := two_values below {⟨0, pos⟩} 1 0
    have := @wide {⟨0, pos⟩} fun v h => by
      have := G.into_lt_size h; rw [size_singleton] at this; omega
    simp only [size_singleton] at cut this
    rw [show #A = 0 by have := size_nonneg A; omega, Int.mul_zero]
    exact Int.mul_nonneg (by omega) (by simp at cut; omega)

end Gonality.Counting
