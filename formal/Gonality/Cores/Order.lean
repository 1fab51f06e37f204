import Gonality.Counting.Families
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

namespace Order
variable (o : Order n)

/-- One set outweighs any n later ones. So sums of weights compare as sorted lists of sets do. -/
noncomputable def weight (A : Set n) : Int := ((n + 1) ^ number (o.Earlier A) : Nat)

theorem weight_pos (A) : 0 < o.weight A := Int.ofNat_lt.2 (Nat.pow_pos (by omega))

theorem weight_bounded : ∃ top, ∀ A, o.weight A ≤ top :=
  ⟨_, fun _ => Int.ofNat_le.2 (Nat.pow_le_pow_right (by omega) (number_le (q := fun _ => True) fun _ _ => trivial))⟩

theorem weight_le (h : ¬o.Earlier A B) : o.weight A ≤ o.weight B :=
  Int.ofNat_le.2 <| Nat.pow_le_pow_right (by omega) <| number_le fun _ e => (o.compare e B).resolve_left h

theorem weight_lt (h : o.Earlier A B) : n * o.weight B < o.weight A := by
  have more : number (o.Earlier B) + 1 ≤ number (o.Earlier A) :=
    number_lt (fun C e => (o.compare h C).resolve_right (o.asymm e)) (fun e => o.asymm e e) h
  have := Nat.pow_le_pow_right (n := n + 1) (by omega) more
  have pos := o.weight_pos B
  rw [Nat.pow_succ, Nat.mul_succ, Nat.mul_comm] at this
  unfold weight at *; rw [← Int.natCast_mul]; omega

end Gonality.Counting.Order
