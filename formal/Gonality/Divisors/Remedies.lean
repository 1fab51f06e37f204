import Gonality.Divisors.Leader
/-! # The cases of `firing-1`, in `evidence/divisors/chip_cases.py` -/
namespace Gonality.Counting.Loopless
open Classical
variable {n : Nat} (G : Loopless n) {D F P left paid : Chips n} {A B X : Set n} {q : Fin n} {k r : Int}

/-- `P` with just enough more chips to cover `B`. -/
noncomputable def covering (P : Chips n) (B : Set n) : Chips n :=
  fun v => P v + when (v ∉ B) (max 0 (G.into v B - P v))

/-- `B` is where a fire from `q` stops, if the vertices outside `X` are held against it. For the side
`X`, `Stopping` lists such a subset. -/
def Stops (P : Chips n) (q : Fin n) (X B : Set n) : Prop := q ∈ B ∧ B ⊆ X ∧ ∀ v ∈ X \ B, G.into v B ≤ P v

/-- More chips can bring `P` to rank r within degree k. `_complete` refutes this. -/
def Completes (k r : Int) (P : Chips n) : Prop := ∃ D, P ≤ D ∧ total D ≤ k ∧ G.RankGe D r

variable {G}

theorem Stops.covers (h : G.Stops P q X B) (le : P ≤ D) (covers : G.Covers D X) : G.Covers D B := fun v out =>
  if m : v ∈ X then Int.le_trans (h.2.2 v ⟨m, out⟩) (le v) else Int.le_trans (G.into_mono v h.2.1) (covers v m)

theorem Covers.covering_le (covers : G.Covers D B) (le : P ≤ D) : G.covering P B ≤ D := fun v => by
  have := le v; have := covers v; unfold covering; grind

/-- A step of `_confine`: `D` is the divisor of the leader lemma, and `P` the part of it that is placed. -/
theorem Confined.step (confined : G.Confined D A) (le : P ≤ D) (out : q ∉ A) (none : P q = 0) :
    P + pile 1 q ≤ D ∨ ∃ X, G.Bond X ∧ q ∈ X ∧ #(G.component (X \ A) q) ≤ #A ∧
      ∀ B, G.Stops P q X B → G.covering P B ≤ D := by
  by_cases chip : D q = 0
  · obtain ⟨X, bond, hq, covers, small⟩ := confined q out chip
    exact .inr ⟨X, bond, hq, small, fun B stops => (stops.covers le covers).covering_le le⟩
  · exact .inl fun v => by have := le v; simp only [add_apply, pile]; grind

/-- **Higher rank.** The leader lemma applies to what is left after r − 1 chips on one vertex. -/
theorem RankGe.set_aside (h : G.RankGe D r) (pos : 1 ≤ r) (q) : G.RankGe (D - pile (r - 1) q) 1 :=
  (h.sub (effective_pile (by omega))).mono (by rw [total_pile]; omega)

/-- Equivalent divisors have the same cases, so the checker remembers classes. -/
theorem Completes.equivalent (h : G.Completes k r P) (same : G.Equivalent P F) : G.Completes k r F := by
  obtain ⟨D, le, small, rank⟩ := h
  have moved : G.Equivalent D (D - P + F) := same.shift (by simp; omega)
  exact ⟨_, fun v => by have := le v; simp; omega, moved.total ▸ small, rank.equivalent moved⟩

/-- **The remedy lemma.** Fewer than r debts are `paid`, and what is `left` has no chip on `q`. Then `q`
gets a chip, or a side of a bond is covered, with an old chip next to it. If `left` is reduced at `q`,
either takes a new chip. -/
theorem Completes.remedy_lemma (h : G.Completes k r (left + paid)) (all : G.Connected everything)
    (effective : Effective left) (debts : Effective paid) (few : total paid < r) (none : left q = 0) :
    G.Completes k r (left + pile 1 q + paid) ∨ ∃ X, G.Bond X ∧ q ∈ X ∧ ∀ B, G.Stops left q X B →
      G.Completes k r (G.covering left B + paid) ∧ ∃ v, v ∉ B ∧ 0 < left v ∧ 0 < G.into v B := by
  obtain ⟨D, le, small, rank⟩ := h
  -- Reduce the new chips at q.
  obtain ⟨F, same, f, -, reduced⟩ := exists_stuck (D := D - (left + paid)) (N := {q}) all
    (fun v => Int.sub_nonneg_of_le (le v)) rfl
  have same : G.Equivalent D (left + F + paid) := same.shift (by simp; omega)
  have completes {P} (le : P ≤ left + F) : G.Completes k r (P + paid) :=
    ⟨_, fun v => Int.add_le_add_right (le v) _, same.total ▸ small, rank.equivalent same⟩
  have le : left ≤ left + F := fun v => Int.le_add_of_nonneg_right (f v)
  by_cases chip : F q = 0
  case neg => exact .inl (completes fun v => by have := f v; simp only [add_apply, pile]; clear reduced; grind)
  have positive := ((rank.equivalent same).sub debts).mono (r' := 1) (by omega)
  rw [show left + F + paid - paid = left + F from funext (by simp)] at positive
  obtain ⟨X, bond, hq, covers⟩ := positive.exists_side (q := q) all (fun v => Int.add_nonneg (effective v) (f v))
    (by simp [none, chip])
  refine .inr ⟨X, bond, hq, fun B stops => ⟨completes ((stops.covers le covers).covering_le le), ?_⟩⟩
  obtain ⟨u, out⟩ := bond.outside.2
  refine byContradiction fun no => out (stops.2.1 u (reduced B (fun _ e => e ▸ stops.1) (fun v out => ?_) u))
  have := stops.covers le covers v out; have := f v; have := fun h => no ⟨v, out, h⟩
  simp only [imp_false, add_apply] at *; omega

end Gonality.Counting.Loopless
