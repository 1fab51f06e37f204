import Gonality.Traces.Node

/-!
# What placed children cost

Throughout, Cs are the placed children, and Ds the later ones.
-/

namespace Gonality
open Classical
variable {G : Graph} {n k limit : Nat} {S A B C : VSet} {Cs Ds : List VSet} {R : Matrix} {f g up m : Nat → Nat}
  {b : VSet → Nat}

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

/-- The cost lemma, with all that is paid beyond it. -/
theorem Node.cost_le (N : Node G S up limit Cs R m b) :
    Gonality.cost G S up Cs + sumOn G.n (fun v => S v && !held Cs v) (fun v => m v - owed G up Cs v) + sum Cs b ≤ limit := by
  have h1 : between G.n G.e Cs ≤ between G.n R Cs := by
    have dj := N.disj; have ix := N.index; clear N
    induction Cs with
    | nil => exact Nat.le_refl _
    | cons C Cs ih =>
      refine Nat.add_le_add (sumOn_le fun v hv x => ⟨x, sum_le fun D d => sumOn_le fun u _ y => ⟨y, ?_⟩⟩)
        (ih dj.of_cons fun D d => ix D (.tail _ d))
      exact ix D (.tail _ d) v u ((List.pairwise_cons.1 dj).1 D d v hv x) y
  have := N.cost; unfold Gonality.cost
  suffices sumOn G.n S (fun v => if held Cs v then up v else owed G up Cs v) +
    sumOn G.n (fun v => S v && !held Cs v) (fun v => m v - owed G up Cs v) ≤
    sumOn G.n S (fun v => if held Cs v then up v else m v) by omega
  simp only [sumOn, ← sum_add]; refine sum_range_le fun v hv => ?_
  have := N.owed_le hv; clear h1 N; grind

/-- A fire, with its last vertex first. -/
def Fire (G : Graph) (o : Nat → Nat) : List Nat → Prop
  | [] => False
  | [v] => o v = 0
  | v :: l => o v < sumOn G.n (l.contains ·) (G.e v) ∧ Fire G o l

/-- The burning lemma: in a fire that no later child holds, some vertex pays more than it owes. -/
theorem Node.burn (N : Node G S up limit (Ds ++ Cs) R m b) (paid : Paid G S (Ds ++ Cs) m) :
    ∃ m', Node G S up limit Cs R m' b ∧
    (∀ v < G.n, S v → ¬held Cs v → ¬held Ds v → G.least v ≤ m' v) ∧
    ∀ l, Fire G (owed G up Cs) l → (∀ v ∈ l, v < G.n ∧ S v ∧ ¬held Cs v) →
      (∃ v ∈ l, owed G up Cs v < m' v) ∨ ∃ D ∈ Ds, ∀ v ∈ l, D v := by
  obtain ⟨m', N', same, pair⟩ := N.partial
  have out : ∀ v, ¬held Cs v → ¬held Ds v → ¬held (Ds ++ Cs) v := by simp +contextual [held_append]
  have least := fun v hv s x y => same v y ▸ paid v hv s (out v x y)
  refine ⟨m', N', least, fun l => ?_⟩
  fun_induction Fire G (owed G up Cs) l with
  | case1 => simp
  | case2 v =>
    intro o h; have ⟨hv, s, x⟩ := h v (by simp)
    by_cases y : held Ds v; exact .inr (by simpa using held_iff.1 y)
    exact .inl ⟨v, by simp, by have := least v hv s x y; have := G.least_pos v; omega⟩
  | case3 v l _ ih =>
    rintro ⟨o, fire⟩ h; have ⟨⟨hv, s, x⟩, h⟩ := List.forall_mem_cons.1 h
    rcases ih fire h with ⟨u, p, q⟩ | ⟨D, d, all⟩; exact .inl ⟨u, .tail _ p, q⟩
    by_cases dv : D v; exact .inr ⟨D, d, List.forall_mem_cons.2 ⟨dv, all⟩⟩
    left; by_cases y : held Ds v
    · obtain ⟨u, p, q⟩ : ∃ u ∈ l, 0 < G.e v u := byContradiction fun no => by
        rw [sumOn, sum_zero (by intro u _; simp only [List.contains_iff_mem]; split; exact Nat.eq_zero_of_not_pos fun q => no ⟨u, ‹_›, q⟩; rfl)] at o; omega
      have := G.e_symm u v
      rcases pair D d u (h u p).1 v hv (all u p) dv y with r | r
      · exact ⟨u, .tail _ p, by omega⟩
      · exact ⟨v, .head _, by omega⟩
    · have h1 : sumOn G.n (l.contains ·) (G.e v) ≤ sumOn G.n D (G.e v) := sumOn_le fun u _ p => ⟨all u (by simpa using p), Nat.le_refl _⟩
      have h2 := N.edges (List.mem_append_left _ d) dv
      have h3 := (N.bag v hv s (out v x y)).2 D (List.mem_append_left _ d)
      exact ⟨v, .head _, by rw [same v y]; omega⟩

end Gonality
