import Gonality.Counting.Sums
/-! # Counting the sets of vertices that have a property -/
namespace Gonality.Counting
open Classical
variable {n : Nat} {p q : Set n → Prop} {A : Set n}

/-- All sets of vertices. -/
private def allSets (n : Nat) : List (Set n) :=
  (List.finRange n).foldr (fun v sets => sets ++ sets.map (· ∪ {v})) [∅]

private theorem mem_allSets (A : Set n) : A ∈ allSets n := by
  suffices ∀ l : List (Fin n), A ∩ {v | v ∈ l} ∈ l.foldr (fun v sets => sets ++ sets.map (· ∪ {v})) [∅] from
    (Set.ext (by simp) : A ∩ {v | v ∈ List.finRange n} = A) ▸ this _
  intro l; induction l with
  | nil => exact List.mem_singleton.2 (Set.ext (by simp))
  | cons v l ih =>
    by_cases h : v ∈ A
    · exact List.mem_append_right _ (List.mem_map.2 ⟨_, ih, Set.ext (by clear ih; grind)⟩)
    · exact List.mem_append_left _ (cast (congrArg (· ∈ _) (Set.ext (by clear ih; grind))) ih)

noncomputable def number (p : Set n → Prop) : Nat := (allSets n).countP (p ·)

theorem number_le (h : ∀ A, p A → q A) : number p ≤ number q :=
  List.countP_mono_left fun A _ => by simpa using h A

theorem number_lt (h : ∀ A, p A → q A) (no : ¬p A) (yes : q A) : number p < number q := by
  obtain ⟨a, b, e⟩ := List.append_of_mem (mem_allSets A)
  have mono (l : List (Set n)) : l.countP (p ·) ≤ l.countP (q ·) :=
    List.countP_mono_left fun A _ => by simpa using h A
  have := mono a; have := mono b; simp [number, e, no, yes]; omega

end Gonality.Counting
