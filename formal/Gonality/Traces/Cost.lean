import Gonality.Traces.Node

/-!
# What placed children cost

Throughout, Cs are the placed children, and Ds the later ones.
-/

namespace Gonality
open Classical
variable {G : Graph} {n k limit : Nat} {S A B C : VSet} {Cs Ds : List VSet} {R : Matrix} {f g up m : Nat → Nat}
  {b : VSet → Nat}

/-- The vertices of S in no placed child. -/
def rest (S : VSet) (Cs : List VSet) : VSet := fun v => S v && !held Cs v

theorem rest_iff {v} : rest S Cs v ↔ S v ∧ ¬held Cs v := by simp [rest]

/-- What v owes: the largest of up(v) and its edges into one placed child. -/
def owed (G : Graph) (up : Nat → Nat) : List VSet → Nat → Nat
  | [], v => up v
  | C :: Cs, v => max (sumOn G.n C (G.e v)) (owed G up Cs v)

theorem owed_le {v x} (h : up v ≤ x) (h' : ∀ C ∈ Cs, sumOn G.n C (G.e v) ≤ x) : owed G up Cs v ≤ x := by
  induction Cs <;> simp_all [owed, Nat.max_le]

theorem Node.edges (N : Node G S up limit Cs R m b) {v} (h : C ∈ Cs) (out : ¬C v) :
    sumOn G.n C (G.e v) ≤ sumOn G.n C (R v) := sumOn_le fun u _ x => ⟨x, N.index C h v u out x⟩

theorem Node.owes (N : Node G S up limit Cs R m b) {v} (sub : ∀ C ∈ Ds, C ∈ Cs) (out : ¬held Ds v) :
    owed G up Ds v ≤ up v + into G.n R Ds v :=
  owed_le (by omega) fun C h => Nat.le_trans (N.edges (sub C h) fun x => out (held_iff.2 ⟨C, h, x⟩))
    (Nat.le_add_left_of_le (le_sum (f := fun D => sumOn G.n D (R v)) h))

/-- The dissolving lemma: a later child with no unpaid vertex can be dropped. -/
theorem Node.drop (N : Node G S up limit (C :: (Ds ++ Cs)) R m b) (paid : Paid G S (C :: (Ds ++ Cs)) m)
    (h : ∀ v < G.n, C v → G.least v ≤ owed G up Cs v) :
    ∃ m', Node G S up limit (Ds ++ Cs) R m' b ∧ Paid G S (Ds ++ Cs) m' := ⟨_, N.dissolve, fun v hv s out => by
  split
  · have := h v hv ‹_›; have := N.owes (Ds := Cs) (v := v) (by simp +contextual) (by simp_all [held_append])
    simp only [into, sum_append] at *; omega
  · exact paid v hv s (by simp_all [held_cons])⟩

/-- The partial lemma. An edge between two later children Ds is paid for by one of its ends. -/
theorem Node.partial (N : Node G S up limit (Ds ++ Cs) R m b) : ∃ m', Node G S up limit Cs R m' b ∧
    (∀ v, ¬held Ds v → m' v = m v) ∧ ∀ D ∈ Ds, ∀ u < G.n, ∀ v < G.n, D u → ¬D v → held Ds v →
      owed G up Cs u + G.e u v ≤ m' u ∨ owed G up Cs v + G.e v u ≤ m' v := by
  induction Ds generalizing m with
  | nil => exact ⟨m, N, by simp, by simp⟩
  | cons C Ds ih =>
    obtain ⟨m', N', same, pair⟩ := ih N.dissolve
    have dj := disjoint_held N.disj
    have key : ∀ u < G.n, ∀ v < G.n, C u → held Ds v → owed G up Cs u + G.e u v ≤ m' u := by
      intro u hu v hv cu h; obtain ⟨D, d, dv⟩ := held_iff.1 h
      have out : ¬held (Ds ++ Cs) u := dj u hu cu
      rw [held_append, Bool.or_eq_true, not_or] at out
      have h1 := N.owes (Ds := Cs) (by simp +contextual) out.2
      have h2 := N.index D (by simp [d]) u v (fun x => out.1 (held_iff.2 ⟨D, d, x⟩)) dv
      have h3 := Nat.le_trans (le_sumOn (f := R u) hv dv) (le_sum (f := fun D => sumOn G.n D (R u)) d)
      rw [same u out.1]; simp only [cu, if_true, into, List.append_eq, sum_append] at *; omega
    refine ⟨m', N', fun v h => by simp_all [held_cons], fun D d u hu v hv du dv h => ?_⟩
    rw [held_cons, Bool.or_eq_true] at h
    rcases List.mem_cons.1 d with rfl | d
    · exact .inl (key u hu v hv du (h.resolve_left dv))
    · exact h.elim (fun h => .inr (key v hv u hu h (held_iff.2 ⟨D, d, du⟩))) (pair D d u hu v hv du dv)

theorem Node.owed_le (N : Node G S up limit Cs R m b) {v} (hv : v < G.n) (s : S v) (out : ¬held Cs v) :
    owed G up Cs v ≤ m v := have ⟨x, y⟩ := N.bag v hv s out
  Gonality.owed_le x fun C h => Nat.le_trans (N.edges h fun x => out (held_iff.2 ⟨C, h, x⟩)) (y C h)

/-- What the rest owes, with up(v) over the placed children and the edges between them. -/
def cost (G : Graph) (S : VSet) (up : Nat → Nat) (Cs : List VSet) : Nat :=
  sumOn G.n S (fun v => if held Cs v then up v else owed G up Cs v) + between G.n G.e Cs

theorem Node.apart_le (N : Node G S up limit Cs R m b) {u v} (h : Apart Cs u v) : G.e u v ≤ R u v :=
  have ⟨C, c, cv⟩ := held_iff.1 h.2.1
  N.index C c u v (fun cu => h.2.2 C c ⟨cu, cv⟩) cv

/-- The cost lemma, with all that is paid beyond the cost: in the rest, between the children, and inside them. -/
theorem Node.cost_raised (N : Node G S up limit Cs R m b) :
    Gonality.cost G S up Cs + sumOn G.n (rest S Cs) (fun v => m v - owed G up Cs v) +
      pairs G.n (fun u v => if Apart Cs u v then R u v - G.e u v else 0) + sum Cs b ≤ limit := by
  have edges : between G.n R Cs =
      between G.n G.e Cs + pairs G.n fun u v => if Apart Cs u v then R u v - G.e u v else 0 := by
    rw [between_eq N.symm N.disj, between_eq G.e_symm N.disj, ← pairs_add]
    exact pairs_congr fun u v _ _ => by have := N.apart_le (u := u) (v := v); clear N; grind
  have vertices : sumOn G.n S (fun v => if held Cs v then up v else owed G up Cs v) +
      sumOn G.n (rest S Cs) (fun v => m v - owed G up Cs v) ≤
      sumOn G.n S fun v => if held Cs v then up v else m v := by
    simp only [sumOn, ← sum_add, rest]
    refine sum_range_le fun v hv => ?_
    have := N.owed_le hv; clear edges N; grind
  have := N.cost; unfold Gonality.cost; omega

theorem Node.cost_le (N : Node G S up limit Cs R m b) :
    Gonality.cost G S up Cs + sumOn G.n (rest S Cs) (fun v => m v - owed G up Cs v) + sum Cs b ≤ limit := by
  have := N.cost_raised; omega

end Gonality
