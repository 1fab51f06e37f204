import Gonality.Layouts.NormalForm
import Gonality.Layouts.Rooted
import Gonality.Traces.Node

/-!
# A layout in normal form is a tree of nodes

The children of a set of the family are the maximal sets inside it. Its excess is the sum of its m, less the indices
of the edges that meet it.
-/

namespace Gonality
open Classical
variable {G : Graph} {n k : Nat} {F : Family} {R : Matrix} {m : Nat → Nat} {C S : VSet} {Cs : List VSet}

/-- The total index of the edges with an end in S. -/
private def meeting (n : Nat) (R : Matrix) (S : VSet) : Nat := pairs n fun u v => if S u || S v then R u v else 0

/-- What v sends out of S. -/
private def leaving (n : Nat) (R : Matrix) (S : VSet) (v : Nat) : Nat := sumOn n (compl S) (R v)

private theorem sum_meeting (symm : ∀ u v, R u v = R v u) (disj : Cs.Pairwise (Disjoint n)) :
    sum Cs (meeting n R) = meeting n R (held Cs) + between n R Cs := by
  induction Cs with
  | nil => rw [meeting, pairs_zero (by simp [held])]; rfl
  | cons C Cs ih =>
    have apart := disjoint_held disj
    rw [sum_cons, ih disj.of_cons, between, into_eq disj.of_cons,
      sumOn_sumOn_pairs fun v hv a b => (apart v hv a b).elim, ← Nat.add_assoc, ← Nat.add_assoc]
    simp only [meeting, ← pairs_add, held_cons, Nat.add_right_cancel_iff]
    refine pairs_congr fun u v _ hv => ?_
    have := apart u (by omega); have := apart v hv; have := symm u v
    clear ih apart disj symm
    by_cases C u <;> by_cases C v <;> by_cases held Cs u <;> by_cases held Cs v <;> simp_all

section
variable (B : Bundles G F R m k) (up : ∀ v < G.n, upward G.n F R v ≤ m v)
include B up

/-- No excess is negative: each edge that meets C is sent upward by one of its ends in C. -/
private theorem meeting_le (c : F C) : meeting G.n R C ≤ sumOn G.n C m := by
  refine Nat.le_trans ?_ (sumOn_le fun v hv x => ⟨x, up v hv⟩)
  refine Nat.le_trans (pairs_le fun u v _ _ => ?_) (Nat.le_of_eq (sumOn_sumOn_pairs (B := everything)
    (X := fun u v => if decide (Up F u v) then R u v else 0) (by simp [B.diagonal])).symm)
  have := fun pos => parted_iff.1 (B.zero u v pos).2
  have : C u → ¬C v → Up F u v := fun x y => ⟨C, c, x, y⟩
  have : C v → ¬C u → Up F v u := fun x y => ⟨C, c, x, y⟩
  have := B.symm u v; clear up B
  by_cases C u <;> by_cases C v <;> grind

/-- The fibre of a node and the excess of its children are what S sends out, and its own excess. -/
private theorem node_cost {x} (disj : Cs.Pairwise (Disjoint G.n)) (children : ∀ C ∈ Cs, F C ∧ Inside G.n C S)
    (covers : ∀ u < G.n, ∀ v < G.n, S u → S v → Up F u v → held Cs u) (excess : sumOn G.n S m ≤ meeting G.n R S + x) :
    sumOn G.n S (fun v => if held Cs v then leaving G.n R S v else m v) + between G.n R Cs +
      sum Cs (fun C => sumOn G.n C m - meeting G.n R C) ≤ sumOn G.n S (leaving G.n R S) + x := by
  have inside : Inside G.n (held Cs) S := fun v hv x => (held_iff.1 x).elim fun C c => (children C c.1).2 v hv c.2
  have below : sum Cs (fun C => sumOn G.n C m - meeting G.n R C) + sum Cs (meeting G.n R) = sumOn G.n (held Cs) m := by
    rw [← sum_add, ← sumOn_held disj]
    exact sum_congr fun C c => Nat.sub_add_cancel (meeting_le B up (children C c).1)
  have vertices : sumOn G.n S (fun v => if held Cs v then leaving G.n R S v else m v) + sumOn G.n (held Cs) m ≤
      sumOn G.n S m + sumOn G.n (held Cs) (leaving G.n R S) := by
    simp only [sumOn, ← sum_add]
    exact sum_range_le fun v hv => by have := inside v hv; clear below inside excess covers children up; grind
  have edges : sumOn G.n (held Cs) (leaving G.n R S) + meeting G.n R S ≤
      sumOn G.n S (leaving G.n R S) + meeting G.n R (held Cs) := by
    unfold leaving meeting
    simp only [sumOn_sumOn_pairs fun v _ _ _ => B.diagonal v, ← pairs_add]
    refine pairs_le fun u v _ hv => ?_
    have hu : u < G.n := by omega
    have := inside u hu; have := inside v hv; have := covers u hu v hv; have := covers v hv u hu
    have := fun pos => parted_iff.1 (B.zero u v pos).2; have := B.symm u v
    clear vertices below inside excess covers children up B
    by_cases a : S u <;> by_cases b : S v <;> simp [compl, a, b] <;> grind
  rw [sum_meeting B.symm disj] at below; omega

private theorem fits (lam : Laminar G.n F) (side : ∀ A, F A → G.Side A ∧ Proper G.n A) (S : VSet)
    (mem : F S ∨ S = everything) (x : Nat) (excess : sumOn G.n S m ≤ meeting G.n R S + x) :
    Fits G S (leaving G.n R S) x := by
  induction size : card G.n S using Nat.strongRecOn generalizing S x with | _ _ ih
  subst size
  obtain ⟨Cs, disj, top, all⟩ := Laminar.tops (F := fun A => F A ∧ Inside G.n A S ∧ card G.n A < card G.n S)
    (fun A B a b => lam A B a.1 b.1) G.n
  replace top := fun C c => (top C c).1
  refine .mk (Cs := Cs) (R := R) (m := m) (b := fun C => sumOn G.n C m - meeting G.n R C)
    { side := fun C c => ⟨(side C (top C c).1).1, (top C c).2⟩
      proper := fun C c => (side C (top C c).1).2
      disj
      symm := B.symm
      zero := fun u v _ => by have := B.zero u v; omega
      index := fun C c v u out x => B.index v u ⟨C, (top C c).1, by simp [out, x]⟩
      bag := fun v hv s out => ⟨?_, fun C c => ?_⟩
      cost := node_cost B up disj (fun C c => ⟨(top C c).1, (top C c).2.1⟩) ?_ excess }
    (fun v hv _ _ => B.least v hv) fun C c => ?_
  · rcases mem with mem | rfl
    · exact Nat.le_trans (sumOn_le (by simp +contextual [compl, s])) (B.fits S mem v hv)
    · rw [leaving, sumOn_zero (by simp [compl])]; omega
  · have : ¬C v := fun x => out (held_iff.2 ⟨C, c, x⟩)
    exact Nat.le_trans (sumOn_le (by simp +contextual [this])) (B.fits C (top C c).1 v hv)
  · rintro u hu v hv su sv ⟨A, a, au, av⟩
    have inside : Inside G.n A S := by
      rcases mem with mem | rfl
      · exact (lam A S a mem).resolve_right fun h => h.elim (fun h => av (h v hv sv)) fun h => h u hu au su
      · exact fun _ _ _ => rfl
    exact all u hu hu A ⟨a, inside, card_lt inside hv av sv⟩ au
  · have ⟨f, inside, smaller⟩ := top C c
    have : upOf G.n S (leaving G.n R S) R C = leaving G.n R C := funext fun v =>
      (sumOn_split fun u hu => by have := inside u hu; revert this; unfold compl; cases C u <;> cases S u <;> simp).symm
    exact this ▸ ih _ smaller C (.inl f) _ (by omega) rfl

end

/-- What a trace refutes. -/
theorem HasLayout.fits (h : HasLayout G k) (hv : G.Valid) (pos : 0 < G.n) (all : G.Connected everything) :
    Fits G everything (fun _ => 0) k := by
  obtain ⟨W, F, m, hW, L, lam, side, proper⟩ := h.normal_small hv pos all
  have B := L.bundles hW
  have none : leaving G.n (matrix W Edge.r) everything = fun _ => 0 := funext fun _ => sumOn_zero (by simp [compl])
  exact none ▸ Gonality.fits B (fun _ => L.upward_le lam) lam (fun A a => ⟨(side A a).1, proper A a⟩) _ (.inr rfl) k
    (Nat.add_comm .. ▸ B.cost)

end Gonality
