import Gonality.Traces.Shares

/-!
# The raising lemma
-/

namespace Gonality
open Classical

/-- `hopeless(children, spare)` of docs/traces.md, after the raises `made`, of which the last comes first.
`rank` is the order of the raises, and may be any. -/
inductive Hopeless (G : Graph) (S : VSet) (Cs : List VSet) (need : List Raise → VSet → Nat) (rank : Raise → Nat) :
    List VSet → List Raise → Int → Prop
  | overspent {children made spare} : spare < 0 → Hopeless G S Cs need rank children made spare
  | one {children made spare C} : C ∈ children → spare < (need made C : Int) →
      Hopeless G S Cs need rank children made spare
  | raise {children made spare} (needy : List VSet) : needy = children.filter (0 < need made ·) →
      spare < (sum children (need made) : Int) →
      (∀ r : Raise, r.Allowed G S Cs → 2 ≤ sum needy (fun C => if r.touches G C then 1 else 0) →
        (∀ last ∈ made.head?, rank last ≤ rank r) → Hopeless G S Cs need rank needy (r :: made) (spare - 1)) →
      Hopeless G S Cs need rank children made spare

variable {G : Graph} {limit : Nat} {S : VSet} {Cs Ds children : List VSet} {R : Matrix} {up m : Nat → Nat}
  {b : VSet → Nat} {need : List Raise → VSet → Nat} {rank : Raise → Nat} {all made : List Raise} {spare : Int}

/-- Further raises and the children's excess cost more than `spare`, provided that no further raise that touches two of
them comes before the last one made. -/
theorem Hopeless.lt (h : Hopeless G S Cs need rank children made spare) (allowed : ∀ r ∈ all, r.Allowed G S Cs)
    (needs : ∀ made more, all.Perm (made ++ more) → ∀ C ∈ Cs,
      need made C ≤ b C + sum more fun r => if r.touches G C then 1 else 0)
    (more) (p : all.Perm (made ++ more)) (sub : ∀ C ∈ children, C ∈ Cs)
    (order : ∀ r ∈ more, 2 ≤ sum children (fun C => if r.touches G C then 1 else 0) →
      ∀ last ∈ made.head?, rank last ≤ rank r) : spare < (more.length + sum children b : Nat) := by
  induction h generalizing more with
  | overspent => omega
  | @one children made spare C c large =>
    have := needs made more p C (sub C c)
    have := le_sum (f := b) c
    have : sum more (fun r => if r.touches G C then 1 else 0) ≤ more.length :=
      sum_one ▸ sum_le (by intros; split <;> omega)
    omega
  | @raise children made spare needy eq total _ ih =>
    have same : sum needy (need made) = sum children (need made) := by
      rw [eq, sum_filter]; exact sum_congr fun C _ => by simp only [decide_eq_true_eq]; split <;> omega
    have less : ∀ f, sum needy f ≤ sum children f := fun f => eq ▸ sum_filter_le
    have sub' : ∀ C ∈ needy, C ∈ Cs := fun C c => sub C (List.mem_filter.1 (eq ▸ c)).1
    have := less b
    by_cases two : ∃ r, r ∈ more ∧ 2 ≤ sum needy fun C => if r.touches G C then 1 else 0
    · -- Make the first further raise that touches two needy children.
      obtain ⟨r, two⟩ := two
      obtain ⟨r, ⟨mem, two⟩, first⟩ :=
        exists_min (fun r : Raise => r ∈ more ∧ 2 ≤ sum needy fun C => if r.touches G C then 1 else 0) rank r two
      have := ih r (allowed r (p.mem_iff.2 (by simp [mem]))) two (order r mem (Nat.le_trans two (less _)))
        (more.erase r) (p.trans (((List.perm_cons_erase mem).append_left made).trans List.perm_middle)) sub'
        fun s x y => by simpa using first s ⟨List.mem_of_mem_erase x, y⟩
      have := List.length_erase_of_mem mem; have := List.length_pos_of_mem mem; omega
    · -- There is none, so each raise saves at most what it costs.
      have each := sum_le fun C c => needs made more p C (sub' C c)
      rw [sum_add, sum_swap] at each
      have saved : sum more (fun r => sum needy fun C => if r.touches G C then 1 else 0) ≤ more.length :=
        sum_one ▸ sum_le fun r x => Nat.le_of_lt_succ (Nat.not_le.1 fun y => two ⟨r, x, y⟩)
      have : sum needy (need made) ≤ sum needy b + more.length := Nat.le_trans each (Nat.add_le_add_left saved _)
      omega

/-- The raising lemma. Each v of the rest is known to pay `extra v` more than it owes. -/
theorem Node.not_hopeless (N : Node G S up limit Cs R m b) (fit : ∀ C ∈ Cs, Fits G C (upOf G.n S up R C) (b C))
    {extra : Nat → Nat} (pays : ∀ v < G.n, rest S Cs v → owed G up Cs v + extra v ≤ m v)
    (isNeed : IsNeed G S up Cs (fun v => owed G up Cs v + extra v) need) :
    ¬Hopeless G S Cs need rank Cs [] (limit - Gonality.cost G S up Cs - sumOn G.n (rest S Cs) extra) := fun h => by
  obtain ⟨all, raises, count⟩ := N.raises fun v => owed G up Cs v + extra v
  have := h.lt raises.allowed (fun _ _ p C c => N.need_le raises isNeed p c (fit C c)) all (.refl _)
    (fun _ c => c) (by simp)
  have paid : sumOn G.n (rest S Cs) (fun v => m v - (owed G up Cs v + extra v) + extra v) =
      sumOn G.n (rest S Cs) fun v => m v - owed G up Cs v :=
    sumOn_congr fun v hv r => by have := pays v hv r; omega
  have := N.cost_raised
  rw [sumOn_add] at paid; omega

end Gonality
