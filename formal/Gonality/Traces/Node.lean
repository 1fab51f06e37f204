import Gonality.Basic.Widths

/-!
# Nodes, and the excess of a side

The words are those of encodings/centroid.md. A node splits a set S into a bag and children, and v sends the
index up(v) out of S.
-/

namespace Gonality

/-- What v sends into the sets Cs. -/
def into (n : Nat) (R : Matrix) (Cs : List VSet) (v : Nat) : Nat := sum Cs fun D => sumOn n D (R v)

/-- The total between different sets of the list. -/
def between (n : Nat) (R : Matrix) : List VSet → Nat
  | [] => 0
  | C :: Cs => sumOn n C (into n R Cs) + between n R Cs

/-- What v sends out of the child C of S. -/
def upOf (n : Nat) (S : VSet) (up : Nat → Nat) (R : Matrix) (C : VSet) (v : Nat) : Nat :=
  up v + sumOn n (fun u => S u && !C u) (R v)

/-- One node within a limit: its children Cs with excess b, the indices R, and m on the bag. -/
structure Node (G : Graph) (S : VSet) (up : Nat → Nat) (limit : Nat) (Cs : List VSet) (R : Matrix)
    (m : Nat → Nat) (b : VSet → Nat) : Prop where
  side : ∀ C ∈ Cs, G.Side C ∧ Inside G.n C S ∧ card G.n C < card G.n S
  proper : ∀ C ∈ Cs, Proper G.n C
  disj : Cs.Pairwise (Disjoint G.n)
  symm : ∀ u v, R u v = R v u
  zero : ∀ u v, G.e u v = 0 → R u v = 0
  index : ∀ C ∈ Cs, ∀ v u, ¬C v → C u → G.e v u ≤ R v u
  bag : ∀ v < G.n, S v → ¬held Cs v → up v ≤ m v ∧ ∀ C ∈ Cs, sumOn G.n C (R v) ≤ m v
  cost : sumOn G.n S (fun v => if held Cs v then up v else m v) + between G.n R Cs + sum Cs b ≤ limit

/-- Each vertex of the bag has m(v) ≥ least(v). -/
def Paid (G : Graph) (S : VSet) (Cs : List VSet) (m : Nat → Nat) : Prop :=
  ∀ v < G.n, S v → ¬held Cs v → G.least v ≤ m v

/-- `Fits G S up x`: under the indices `up`, the set S has excess at most x. -/
inductive Fits (G : Graph) : VSet → (Nat → Nat) → Nat → Prop
  | mk {S up x Cs R m b} : Node G S up (sumOn G.n S up + x) Cs R m b → Paid G S Cs m →
    (∀ C ∈ Cs, Fits G C (upOf G.n S up R C) (b C)) → Fits G S up x

open Classical
variable {G : Graph} {n k limit : Nat} {S A B C : VSet} {Cs Ds : List VSet} {R : Matrix} {f g up m : Nat → Nat}
  {b : VSet → Nat}

/-- u and v lie in two different sets of the list. -/
def Apart (Cs : List VSet) (u v : Nat) : Prop := held Cs u ∧ held Cs v ∧ ∀ C ∈ Cs, ¬(C u ∧ C v)

theorem Apart.symm {u v} (h : Apart Cs u v) : Apart Cs v u := ⟨h.2.1, h.1, fun C c x => h.2.2 C c x.symm⟩

theorem apart_of_mem (disj : Cs.Pairwise (Disjoint n)) (c : C ∈ Cs) {u v} (hu : u < n) (cu : C u) (out : ¬C v)
    (h : held Cs v) : Apart Cs u v := by
  refine ⟨held_iff.2 ⟨C, c, cu⟩, h, fun D d both => ?_⟩
  obtain ⟨before, after, rfl⟩ := List.append_of_mem c
  rcases List.mem_cons.1 (List.perm_middle.mem_iff.1 d) with rfl | d
  · exact out both.2
  · exact disjoint_held (disj.perm List.perm_middle Disjoint.symm) u hu cu (held_iff.2 ⟨D, d, both.1⟩)

theorem into_eq (disj : Cs.Pairwise (Disjoint n)) : into n R Cs = fun v => sumOn n (held Cs) (R v) :=
  funext fun _ => sumOn_held disj

theorem between_eq (symm : ∀ u v, R u v = R v u) (disj : Cs.Pairwise (Disjoint n)) :
    between n R Cs = pairs n fun u v => if Apart Cs u v then R u v else 0 := by
  induction Cs with
  | nil => exact (pairs_zero (by simp [Apart, held])).symm
  | cons C Cs ih =>
    have apart := disjoint_held disj
    rw [between, ih disj.of_cons, into_eq disj.of_cons,
      sumOn_sumOn_pairs fun v hv a b => (apart v hv a b).elim, ← pairs_add]
    refine pairs_congr fun u v _ hv => ?_
    have := apart u (by omega); have := apart v hv; have := symm u v
    have : ¬held Cs u ∨ ¬held Cs v → ∀ D ∈ Cs, ¬(D u ∧ D v) := by simp only [held_iff]; grind
    simp only [Apart, held_cons, List.forall_mem_cons]
    clear ih apart symm disj
    by_cases C u <;> by_cases C v <;> by_cases held Cs u <;> by_cases held Cs v <;> simp_all

/-- The order of the children does not matter. -/
theorem Node.perm (N : Node G S up limit Cs R m b) (p : Cs.Perm Ds) : Node G S up limit Ds R m b := by
  have h : held Ds = held Cs := funext fun _ => p.any_eq.symm
  have : between G.n R Cs = between G.n R Ds := by
    simp only [between_eq N.symm N.disj, between_eq N.symm (N.disj.perm p Disjoint.symm), Apart, h, p.mem_iff]
  refine ⟨fun C x => N.side C (p.mem_iff.2 x), fun C x => N.proper C (p.mem_iff.2 x),
    N.disj.perm p Disjoint.symm, N.symm, N.zero,
    fun C x => N.index C (p.mem_iff.2 x), ?_, ?_⟩
  · simpa only [h, p.mem_iff] using N.bag
  · rw [h, ← this, ← sum_perm p]; exact N.cost

/-- The monotonicity lemma, for any change of the indices at once. -/
theorem Fits.mono {x} (h : Fits G S up x) : ∀ up', Fits G S up' (x + sumOn G.n S fun v => up v - up' v) := by
  induction h with
  | @mk S up x Cs R m b N paid _ ih =>
    intro up'
    refine .mk (Cs := Cs) (R := R) (m := fun v => m v + (up' v - up v))
      (b := fun C => b C + sumOn G.n C fun v => up v - up' v) ⟨N.side, N.proper, N.disj, N.symm, N.zero, N.index, ?_,
        ?_⟩
      (fun v a b c => Nat.le_add_right_of_le (paid v a b c))
      fun C h => by simpa only [upOf, Nat.add_sub_add_right] using ih C h (upOf G.n S up' R C)
    · intro v p q r; have ⟨x, y⟩ := N.bag v p q r
      exact ⟨by omega, fun C h => Nat.le_add_right_of_le (y C h)⟩
    · rw [sum_add, sumOn_held N.disj]; have := N.cost
      suffices sumOn G.n S (fun v => if held Cs v then up' v else m v + (up' v - up v)) +
          sumOn G.n (held Cs) (fun v => up v - up' v) + sumOn G.n S up ≤
          sumOn G.n S (fun v => if held Cs v then up v else m v) + sumOn G.n S up' + sumOn G.n S
            (fun v => up v - up' v) by omega
      simp only [sumOn, ← sum_add]; refine sum_range_le fun v hv => ?_
      have : held Cs v → S v := fun h => by obtain ⟨C, a, b⟩ := held_iff.1 h; exact (N.side C a).2.1 v hv b
      cases _ : S v <;> cases _ : held Cs v <;> simp_all <;> omega

/-- Moving a child into the bag. The cost, partial, dissolving and burning lemmas all come from this. -/
theorem Node.dissolve (N : Node G S up limit (C :: Cs) R m b) :
    Node G S up limit Cs R (fun v => if C v then up v + into G.n R Cs v else m v) b := by
  refine ⟨fun D h => N.side D (.tail _ h), fun D h => N.proper D (.tail _ h), N.disj.of_cons, N.symm, N.zero,
    fun D h => N.index D (.tail _ h), ?_, ?_⟩
  · intro v hv s h; split
    · exact ⟨by omega, fun D d => Nat.le_add_left_of_le (le_sum (f := fun D => sumOn G.n D (R v)) d)⟩
    · have ⟨x, y⟩ := N.bag v hv s (by simp_all [held_cons]); exact ⟨x, fun D d => y D (.tail _ d)⟩
  · have := N.cost; rw [between, sum_cons] at this
    suffices sumOn G.n S (fun v => if held Cs v then up v else if C v then up v + into G.n R Cs v else m v) ≤
      sumOn G.n S (fun v => if held (C :: Cs) v then up v else m v) + sumOn G.n C (into G.n R Cs) by omega
    simp only [sumOn, ← sum_add, held_cons]; exact sum_range_le fun v _ => by
      by_cases x : S v <;> by_cases y : C v <;> by_cases z : held Cs v <;> simp [x, y, z]

/-- S can be split into a bag and the children Cs, so that the fibre and their excess are within the limit. -/
def Splits (G : Graph) (S : VSet) (up : Nat → Nat) (limit : Nat) (Cs : List VSet) : Prop :=
  ∃ R m b, Node G S up limit Cs R m b ∧ Paid G S Cs m ∧ ∀ C ∈ Cs, Fits G C (upOf G.n S up R C) (b C)

theorem Fits.splits {x} (h : Fits G S up x) (le : sumOn G.n S up + x ≤ limit) : ∃ Cs, Splits G S up limit Cs :=
  have ⟨N, paid, fit⟩ := h
  ⟨_, _, _, _, { N with cost := Nat.le_trans N.cost le }, paid, fit⟩

theorem Splits.perm (h : Splits G S up limit Cs) (p : Cs.Perm Ds) : Splits G S up limit Ds := by
  obtain ⟨R, m, b, N, paid, fit⟩ := h
  exact ⟨R, m, b, N.perm p, fun v hv s out => paid v hv s (by rwa [held, p.any_eq]), fun C c => fit C (p.mem_iff.2 c)⟩

end Gonality
