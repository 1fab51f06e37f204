import Gonality.Traces.Cost

/-!
# The burning lemma
-/

namespace Gonality
open Classical
variable {G : Graph} {limit : Nat} {S : VSet} {Cs Ds : List VSet} {R : Matrix} {up m : Nat → Nat} {b : VSet → Nat}

/-- A fire, with its last vertex first. -/
def Fire (G : Graph) (o : Nat → Nat) : List Nat → Prop
  | [] => False
  | [v] => o v = 0
  | v :: l => o v < sumOn G.n (l.contains ·) (G.e v) ∧ Fire G o l

/-- In a fire that no later child holds, some vertex pays more than it owes. -/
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
    · obtain ⟨u, -, p, q⟩ := sumOn_pos.1 (Nat.zero_lt_of_lt o)
      rw [List.contains_iff_mem] at p
      have := G.e_symm u v
      rcases pair D d u (h u p).1 v hv (all u p) dv y with r | r
      · exact ⟨u, .tail _ p, by omega⟩
      · exact ⟨v, .head _, by omega⟩
    · have h1 : sumOn G.n (l.contains ·) (G.e v) ≤ sumOn G.n D (G.e v) := sumOn_le fun u _ p =>
        ⟨all u (by simpa using p), Nat.le_refl _⟩
      have h2 := N.edges (List.mem_append_left _ d) dv
      have h3 := (N.bag v hv s (out v x y)).2 D (List.mem_append_left _ d)
      exact ⟨v, .head _, by rw [same v y]; omega⟩

/-- A vertex in each of some disjoint lists adds 1 to a sum. -/
private theorem sumOn_fires {n} {f : Nat → Nat} {fires : List (List Nat)} (A : VSet)
    (disj : fires.Pairwise fun l l' => ∀ v ∈ l, v ∉ l') (each : ∀ l ∈ fires, ∃ v ∈ l, v < n ∧ A v ∧ 0 < f v) :
    fires.length + sumOn n (fun v => A v && !fires.any (·.contains v)) f ≤ sumOn n A f := by
  induction fires with
  | nil => simp
  | cons l fires ih =>
    obtain ⟨⟨v, mem, hv, a, pos⟩, each⟩ := List.forall_mem_cons.1 each
    have unburnt : fires.any (·.contains v) = false := by have := (List.pairwise_cons.1 disj).1; simp; grind
    have : sumOn n (fun v => A v && !(l :: fires).any (·.contains v)) f <
        sumOn n (fun v => A v && !fires.any (·.contains v)) f :=
      sum_lt (by intro u _; simp only [List.any_cons]; by_cases u ∈ l <;> simp [*]) (List.mem_range.2 hv)
        (by simp only [List.any_cons, unburnt]; simpa [a, mem])
    have := ih disj.of_cons each; rw [List.length_cons]; omega

/-- The burning lemma. Each fire that is larger than every later child adds 1 to the cost. So do the vertices `stay`,
which are in no fire and no later child, add what they lack. -/
theorem Splits.burning (h : Splits G S up limit (Ds ++ Cs)) (fires : List (List Nat)) (stay : VSet)
    (disj : fires.Pairwise fun l l' => ∀ v ∈ l, v ∉ l')
    (fire : ∀ l ∈ fires, Fire G (owed G up Cs) l ∧ ∀ v ∈ l, v < G.n ∧ rest S Cs v)
    (large : ∀ l ∈ fires, ∀ D ∈ Ds, card G.n D < card G.n (l.contains ·))
    (stays : ∀ v < G.n, stay v → rest S Cs v ∧ ¬held Ds v ∧ ∀ l ∈ fires, v ∉ l) :
    cost G S up Cs + fires.length + sumOn G.n stay (fun v => G.least v - owed G up Cs v) ≤ limit := by
  obtain ⟨R, m, b, N, paid, -⟩ := h
  obtain ⟨m, N, least, burn⟩ := N.burn paid
  have burnt := sumOn_fires (n := G.n) (f := fun v => m v - owed G up Cs v) (rest S Cs) disj fun l mem => by
    have ⟨isFire, inRest⟩ := fire l mem
    rcases burn l isFire (by simpa only [rest_iff] using inRest) with ⟨v, x, more⟩ | ⟨D, d, all⟩
    · exact ⟨v, x, (inRest v x).1, (inRest v x).2, by omega⟩
    · have := card_le (n := G.n) (A := (l.contains ·)) (B := D) fun v _ x => all v (by simpa using x)
      have := large l mem D d; omega
  have lack : sumOn G.n stay (fun v => G.least v - owed G up Cs v) ≤
      sumOn G.n (fun v => rest S Cs v && !fires.any (·.contains v)) fun v => m v - owed G up Cs v :=
    sumOn_le fun v hv x => by
      have ⟨r, out, unburnt⟩ := stays v hv x
      have := least v hv (rest_iff.1 r).1 (rest_iff.1 r).2 out
      exact ⟨by simpa [r] using unburnt, by omega⟩
  have := N.cost_le; omega

end Gonality
