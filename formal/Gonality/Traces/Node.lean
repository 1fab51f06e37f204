import Gonality.Basic.Graphs

/-!
# Nodes, and the excess of a side

The words are those of encodings/centroid.md. A node splits a set S into a bag and children, and v sends the
index up(v) out of S.
-/

namespace Gonality

/-- A number for each two vertices, such as the total index of the edges between them. -/
abbrev Matrix := Nat → Nat → Nat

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

/-- The order of the children does not matter. -/
theorem Node.perm (N : Node G S up limit Cs R m b) (p : Cs.Perm Ds) : Node G S up limit Ds R m b := by
  have h : held Ds = held Cs := funext fun _ => p.any_eq.symm
  have : between G.n R Cs = between G.n R Ds := by
    have symm := N.symm; clear N h
    induction p with
    | nil => rfl
    | cons _ p ih => unfold between into; simp only [ih, sum_perm p]
    | swap A B l => simp only [between]; unfold into; simp only [sum_cons, sumOn_add, sumOn_symm (A := A) (B := B) symm]; omega
    | trans _ _ a b => exact a.trans b
  refine ⟨fun C x => N.side C (p.mem_iff.2 x), N.disj.perm p Disjoint.symm, N.symm, N.zero,
    fun C x => N.index C (p.mem_iff.2 x), ?_, ?_⟩
  · simpa only [h, p.mem_iff] using N.bag
  · rw [h, ← this, ← sum_perm p]; exact N.cost

/-- The monotonicity lemma, for any change of the indices at once. -/
theorem Fits.mono {x} (h : Fits G S up x) : ∀ up', Fits G S up' (x + sumOn G.n S fun v => up v - up' v) := by
  induction h with
  | @mk S up x Cs R m b N paid _ ih =>
    intro up'
    refine .mk (Cs := Cs) (R := R) (m := fun v => m v + (up' v - up v))
      (b := fun C => b C + sumOn G.n C fun v => up v - up' v) ⟨N.side, N.disj, N.symm, N.zero, N.index, ?_, ?_⟩
      (fun v a b c => Nat.le_add_right_of_le (paid v a b c))
      fun C h => by simpa only [upOf, Nat.add_sub_add_right] using ih C h (upOf G.n S up' R C)
    · intro v p q r; have ⟨x, y⟩ := N.bag v p q r
      exact ⟨by omega, fun C h => Nat.le_add_right_of_le (y C h)⟩
    · rw [sum_add, sumOn_held N.disj]; have := N.cost
      suffices sumOn G.n S (fun v => if held Cs v then up' v else m v + (up' v - up v)) +
          sumOn G.n (held Cs) (fun v => up v - up' v) + sumOn G.n S up ≤
          sumOn G.n S (fun v => if held Cs v then up v else m v) + sumOn G.n S up' + sumOn G.n S (fun v => up v - up' v) by omega
      simp only [sumOn, ← sum_add]; refine sum_range_le fun v hv => ?_
      have : held Cs v → S v := fun h => by obtain ⟨C, a, b⟩ := held_iff.1 h; exact (N.side C a).2.1 v hv b
      cases _ : S v <;> cases _ : held Cs v <;> simp_all <;> omega

/-- Moving a child into the bag. The cost, partial, dissolving and burning lemmas all come from this. -/
theorem Node.dissolve (N : Node G S up limit (C :: Cs) R m b) :
    Node G S up limit Cs R (fun v => if C v then up v + into G.n R Cs v else m v) b := by
  refine ⟨fun D h => N.side D (.tail _ h), N.disj.of_cons, N.symm, N.zero, fun D h => N.index D (.tail _ h), ?_, ?_⟩
  · intro v hv s h; split
    · exact ⟨by omega, fun D d => Nat.le_add_left_of_le (le_sum (f := fun D => sumOn G.n D (R v)) d)⟩
    · have ⟨x, y⟩ := N.bag v hv s (by simp_all [held_cons]); exact ⟨x, fun D d => y D (.tail _ d)⟩
  · have := N.cost; rw [between, sum_cons] at this
    suffices sumOn G.n S (fun v => if held Cs v then up v else if C v then up v + into G.n R Cs v else m v) ≤
      sumOn G.n S (fun v => if held (C :: Cs) v then up v else m v) + sumOn G.n C (into G.n R Cs) by omega
    simp only [sumOn, ← sum_add, held_cons]; exact sum_range_le fun v _ => by
      by_cases x : S v <;> by_cases y : C v <;> by_cases z : held Cs v <;> simp [x, y, z]

end Gonality
