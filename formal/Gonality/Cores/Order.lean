import Gonality.Stars.Core
/-! # The order in which cores are placed -/
namespace Gonality.Counting
open Classical
variable {n : Nat} {A B : Set n}

/-- An order on the sets of vertices, perhaps with ties, in which a set comes before its proper
subsets. So ∅, the core of a tree, comes last. -/
structure Order (n : Nat) where
  Earlier : Set n → Set n → Prop
  asymm : ∀ {A B}, Earlier A B → ¬Earlier B A
  compare : ∀ {A B}, Earlier A B → ∀ C, Earlier A C ∨ Earlier C B
  larger : ∀ {A B v}, A ⊆ B → v ∈ B \ A → Earlier B A

/-- All sets of vertices. -/
def allSets (n : Nat) : List (Set n) :=
  (List.finRange n).foldr (fun v sets => sets ++ sets.map (· ∪ {v})) [∅]

theorem mem_allSets (A : Set n) : A ∈ allSets n := by
  suffices ∀ l : List (Fin n), A ∩ {v | v ∈ l} ∈ l.foldr (fun v sets => sets ++ sets.map (· ∪ {v})) [∅] from
    (Set.ext (by simp) : A ∩ {v | v ∈ List.finRange n} = A) ▸ this _
  intro l; induction l with
  | nil => exact List.mem_singleton.2 (Set.ext (by simp))
  | cons v l ih =>
    by_cases h : v ∈ A
    · exact List.mem_append_right _ (List.mem_map.2 ⟨_, ih, Set.ext (by clear ih; grind)⟩)
    · exact List.mem_append_left _ (cast (congrArg (· ∈ _) (Set.ext (by clear ih; grind))) ih)

namespace Order
variable (o : Order n)

/-- One set outweighs any n later ones. So sums of weights compare as sorted lists of sets do. -/
noncomputable def weight (A : Set n) : Int := ((n + 1) ^ (allSets n).countP (o.Earlier A ·) : Nat)

theorem weight_pos (A) : 0 < o.weight A := Int.ofNat_lt.2 (Nat.pow_pos (by omega))

theorem weight_bounded : ∃ top, ∀ A, o.weight A ≤ top :=
  ⟨_, fun _ => Int.ofNat_le.2 (Nat.pow_le_pow_right (by omega) List.countP_le_length)⟩

theorem weight_le (h : ¬o.Earlier A B) : o.weight A ≤ o.weight B :=
  Int.ofNat_le.2 <| Nat.pow_le_pow_right (by omega) <| List.countP_mono_left fun _ _ e =>
    decide_eq_true ((o.compare (of_decide_eq_true e) B).resolve_left h)

theorem weight_lt (h : o.Earlier A B) : n * o.weight B < o.weight A := by
  have more : (allSets n).countP (o.Earlier B ·) + 1 ≤ (allSets n).countP (o.Earlier A ·) := by
    obtain ⟨a, b, e⟩ := List.append_of_mem (mem_allSets B)
    have mono (l : List (Set n)) : l.countP (o.Earlier B ·) ≤ l.countP (o.Earlier A ·) :=
      List.countP_mono_left fun C _ e =>
        decide_eq_true ((o.compare h C).resolve_right (o.asymm (of_decide_eq_true e)))
    have irrefl : ¬o.Earlier B B := fun e => o.asymm e e
    have := mono a; have := mono b; simp [e, h, irrefl]; omega
  have := Nat.pow_le_pow_right (n := n + 1) (by omega) more
  have pos := o.weight_pos B
  rw [Nat.pow_succ, Nat.mul_succ, Nat.mul_comm] at this
  unfold weight at *; rw [← Int.natCast_mul]; omega

end Gonality.Counting.Order
