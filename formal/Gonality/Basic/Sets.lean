import Gonality.Basic.Sums

/-!
# Sets of vertices
-/

namespace Gonality

/-- A number for each two vertices, such as the total index of the edges between them. -/
abbrev Matrix := Nat → Nat → Nat

/-- The set of all vertices. -/
abbrev everything : VSet := fun _ => true

/-- A holds nothing but vertices. Two such sets with the same vertices are equal. -/
def Proper (n : Nat) (A : VSet) : Prop := ∀ v, A v → v < n

def Disjoint (n : Nat) (A B : VSet) : Prop := ∀ v < n, A v → B v → False

def card (n : Nat) (A : VSet) : Nat := sum (.range n) fun v => if A v then 1 else 0

/-- The sum of f over A. -/
def sumOn (n : Nat) (A : VSet) (f : Nat → Nat) : Nat := sum (.range n) fun v => if A v then f v else 0

/-- The union of some sets. -/
def held (Cs : List VSet) : VSet := fun v => Cs.any (· v)

/-- The cuts of A and B do not cross: one of the four corners is empty. -/
def NoCross (n : Nat) (A B : VSet) : Prop := ∃ a b, ∀ v < n, A v = a → B v = b → False

/-- Any two sets are nested or disjoint. -/
def Laminar (n : Nat) (F : Family) : Prop := ∀ A B, F A → F B → Inside n A B ∨ Inside n B A ∨ Disjoint n A B

variable {n : Nat} {A B C : VSet} {Cs Ds : List VSet} {f g : Nat → Nat} {R : Matrix} {F : Family}

theorem two_of_three (a b c : Bool) : a = b ∨ a = c ∨ b = c := by revert a b c; decide

theorem Disjoint.symm {n} (h : Disjoint n A B) : Disjoint n B A := fun v hv a b => h v hv b a

theorem NoCross.mono {n A B} (h : NoCross (n + 1) A B) : NoCross n A B := by
  obtain ⟨a, b, h⟩ := h; exact ⟨a, b, fun v _ => h v (by omega)⟩

theorem noCross_of {n} (h : Inside n A B ∨ Inside n B A ∨ Disjoint n A B) : NoCross n A B := by
  rcases h with h | h | h
  · exact ⟨true, false, fun v hv => by have := h v hv; grind⟩
  · exact ⟨false, true, fun v hv => by have := h v hv; grind⟩
  · exact ⟨true, true, h⟩

theorem card_le {A B} (h : Inside n A B) : card n A ≤ card n B :=
  sum_le fun v hv => by have := h v (List.mem_range.1 hv); grind

theorem card_lt {A B v} (h : Inside n A B) (hv : v < n) (_ : ¬A v) (_ : B v) : card n A < card n B :=
  sum_lt (fun v hv => by have := h v (List.mem_range.1 hv); grind) (List.mem_range.2 hv) (by grind)

theorem card_compl {A} : card n A + card n (compl A) = n := by
  rw [card, card, ← sum_add, sum_congr (g := fun _ => 1), sum_one, List.length_range]; grind [compl]

theorem sumOn_add : sumOn n A (fun v => f v + g v) = sumOn n A f + sumOn n A g := by
  simp only [sumOn, ← sum_add]; exact sum_range_congr (by grind)

theorem sumOn_le (h : ∀ v < n, A v → B v ∧ f v ≤ g v) : sumOn n A f ≤ sumOn n B g := sum_range_le fun v hv => by
  have := h v hv; grind

theorem le_sumOn {v} (hv : v < n) (h : A v) : f v ≤ sumOn n A f :=
  Nat.le_trans (by simp [h]) (le_sum (List.mem_range.2 hv))

theorem sumOn_split (h : ∀ v < n, A v = (B v || C v) ∧ ¬(B v ∧ C v)) : sumOn n A f = sumOn n B f + sumOn n C f := by
  simp only [sumOn, ← sum_add]; exact sum_range_congr fun v hv => by have := h v hv; grind

theorem compl_compl : compl (compl A) = A := by funext v; simp [compl]

theorem card_pos {v} (hv : v < n) (h : A v) : 0 < card n A := le_sumOn (f := fun _ => 1) hv h

theorem sumOn_congr (h : ∀ v < n, A v → f v = g v) : sumOn n A f = sumOn n A g :=
  sum_range_congr fun v hv => by have := h v hv; grind

theorem sumOn_zero (h : ∀ v < n, A v → f v = 0) : sumOn n A f = 0 :=
  sum_zero fun v hv => by have := h v; grind

theorem sumOn_pos : 0 < sumOn n A f ↔ ∃ v < n, A v ∧ 0 < f v := by rw [sumOn, sum_pos]; grind

theorem sumOn_le_sum : sumOn n A f ≤ sum (.range n) f := sum_le (by grind)

theorem sumOn_compl : sumOn n A f + sumOn n (compl A) f = sum (.range n) f := by
  simp only [sumOn, ← sum_add]; exact sum_congr (by grind [compl])

theorem sumOn_mul {a} : sumOn n A (fun v => a * f v) = a * sumOn n A f := by
  rw [sumOn, sumOn, ← sum_mul]; exact sum_congr (by grind)

theorem sumOn_const {a} : sumOn n A (fun _ => a) = a * card n A := by
  simpa only [Nat.mul_one, card, sumOn] using sumOn_mul (n := n) (A := A) (a := a) (f := fun _ => 1)

theorem sumOn_sum {α : Type} {l : List α} {f : Nat → α → Nat} :
    sumOn n A (fun v => sum l (f v)) = sum l fun a => sumOn n A (f · a) := by
  simp only [sumOn]
  rw [← sum_swap]
  exact sum_congr fun v _ => by cases A v <;> simp [sum_zero]

theorem sumOn_single {u} : sumOn n A (fun v => if u = v then f v else 0) = if u < n ∧ A u then f u else 0 := by
  rw [sumOn, sum_congr (g := fun v => if u = v then if A v then f v else 0 else 0) (by grind), sum_single]; grind

theorem sumOn_swap : sumOn n A (fun u => sumOn n B (R u)) = sumOn n B fun v => sumOn n A (R · v) :=
  sumOn_sum.trans (sum_congr fun v _ => by cases B v <;> simp [sumOn_zero])

theorem sumOn_symm (h : ∀ u v, R u v = R v u) :
    sumOn n A (fun u => sumOn n B (R u)) = sumOn n B (fun u => sumOn n A (R u)) := by
  rw [sumOn_swap]; simp only [h]

theorem held_iff {v} : held Cs v ↔ ∃ C ∈ Cs, C v := by simp [held]

theorem held_cons {v} : held (C :: Cs) v = (C v || held Cs v) := rfl

theorem held_append {v} : held (Ds ++ Cs) v = (held Ds v || held Cs v) := by simp [held]

theorem disjoint_held (h : (C :: Cs).Pairwise (Disjoint n)) : Disjoint n C (held Cs) := fun v hv a b => by
  obtain ⟨D, d, x⟩ := held_iff.1 b; exact (List.pairwise_cons.1 h).1 D d v hv a x

theorem sumOn_held (h : Cs.Pairwise (Disjoint n)) : sum Cs (fun D => sumOn n D f) = sumOn n (held Cs) f := by
  induction Cs with
  | nil => exact (sum_zero (by simp [held])).symm
  | cons C Cs ih =>
    rw [sum_cons, ih h.of_cons]; simp only [sumOn, ← sum_add, held_cons]
    exact sum_range_congr fun v hv => by have := disjoint_held h v hv; grind

open Classical

/-- The maximal sets of a laminar family. Take j = n. -/
theorem Laminar.tops (lam : Laminar n F) (j : Nat) : ∃ Cs : List VSet, Cs.Pairwise (Disjoint n) ∧
    (∀ C ∈ Cs, F C ∧ ∀ A, F A → Inside n A C ∨ Disjoint n A C) ∧ ∀ v < j, v < n → ∀ A, F A → A v → held Cs v := by
  induction j with
  | zero => exact ⟨[], by simp⟩
  | succ j ih =>
    obtain ⟨Cs, dj, top, all⟩ := ih
    by_cases h : j < n ∧ ¬held Cs j ∧ ∃ A, F A ∧ A j
    case neg =>
      refine ⟨Cs, dj, top, fun v _ hv A a x => ?_⟩
      by_cases e : v = j; subst e; exact byContradiction fun no => h ⟨hv, no, A, a, x⟩
      exact all v (by omega) hv A a x
    obtain ⟨hj, out, A, a⟩ := h
    obtain ⟨C, c, most⟩ := exists_min (fun A => F A ∧ A j) (fun A => card n (compl A)) A a
    refine ⟨C :: Cs, List.pairwise_cons.2 ⟨fun D d => ?_, dj⟩, List.forall_mem_cons.2 ⟨⟨c.1, fun A a => ?_⟩, top⟩, ?_⟩
    · exact ((top D d).2 C c.1).resolve_left fun s => out (held_iff.2 ⟨D, d, s j hj c.2⟩)
    · rcases lam A C a c.1 with h | h | h; exact .inl h; rotate_left; exact .inr h
      refine .inl fun v hv x => byContradiction fun no => ?_
      have := card_lt h hv no x; have := most A ⟨a, h j hj c.2⟩
      have := @card_compl n A; have := @card_compl n C; omega
    · intro v _ hv A a x; rw [held_cons]
      by_cases e : v = j; simp [e, c.2]; simp [all v (by omega) hv A a x]

end Gonality
