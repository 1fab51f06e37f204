import Gonality.Basic.Sets

/-!
# The sum of the k largest numbers of a list
-/

namespace Gonality
variable {α : Type} {k : Nat}

def largest (k : Nat) (l : List Nat) : Nat := ((l.mergeSort (· ≥ ·)).take k).sum

private theorem sorted_take {l s : List Nat} (sorted : l.Pairwise (· ≥ ·)) (h : s.Sublist l) (few : s.length ≤ k) :
    s.sum ≤ (l.take k).sum := by
  induction l generalizing s k with
  | nil => simp_all
  | cons a l ih =>
    match s, k with
    | [], _ => simp
    | b :: s, k + 1 =>
      have := ih (k := k) sorted.of_cons h.tail (by simpa using few)
      have : b ≤ a := (List.mem_cons.1 (h.subset List.mem_cons_self)).elim Nat.le_of_eq
        (List.rel_of_pairwise_cons sorted)
      simp only [List.tail_cons, List.take_succ_cons, List.sum_cons] at *; omega

/-- No k terms sum to more. -/
theorem le_largest {l : List α} {p : α → Bool} {f : α → Nat} (few : sum l (fun a => if p a then 1 else 0) ≤ k) :
    sum l (fun a => if p a then f a else 0) ≤ largest k (l.map f) := by
  have perm := List.mergeSort_perm l fun a b => decide (f a ≥ f b)
  have sorted := List.pairwise_mergeSort (le := fun a b => decide (f a ≥ f b)) (by grind) (by grind) l
  rw [largest, ← List.map_mergeSort (r := fun a b => decide (f a ≥ f b)) (by simp), ← sum_perm perm, ← sum_filter]
  rw [← sum_perm perm, ← length_filter] at few
  exact sorted_take (List.pairwise_map.2 (by simpa using sorted)) (List.filter_sublist.map f) (by simpa using few)

theorem sumOn_le_largest {n X f} (few : card n X ≤ k) : sumOn n X f ≤ largest k ((List.range n).map f) :=
  le_largest few

end Gonality
