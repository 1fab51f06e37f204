import Gonality.Layouts.NormalForm
import Gonality.Layouts.Rooted

/-!
# The formulas `centre-1` and `tree-1` have a model if sgon ≤ k

The labels are those of docs/stored.md. An integer is a number here, where the formulas have it in unary. A side is
a branch, or chosen, if it is in the family.
-/

namespace Gonality
open Classical

/-- The sides that have a variable. -/
def Listed (G : Graph) (k : Nat) (A : VSet) : Prop := G.SmallSide A ∧ Proper G.n A ∧ G.width A ≤ k

/-- A model of `centre-1`. A vertex is in X if its cost is positive. -/
structure CentreModel (G : Graph) (k : Nat) (branch : Family) (cut between : Nat → Nat → Prop) (cost : Nat → Nat) :
    Prop where
  listed : ∀ B, branch B → Listed G k B
  range : ∀ v < G.n, cost v ≤ G.least v ∨ ∃ B, branch B ∧ ¬B v ∧ cost v = sumOn G.n B (G.e v)
  c1 : ∀ v < G.n, 0 < cost v ↔ ¬∃ B, branch B ∧ B v
  c2 : ∀ B, branch B → ∀ u < G.n, ∀ v < G.n, B u ∨ B v → (cut u v ↔ B u ≠ B v)
  c3 : ∀ v < G.n, 0 < cost v → G.least v ≤ cost v ∧ ∀ B, branch B → sumOn G.n B (G.e v) ≤ cost v
  c4 : ∀ u < G.n, ∀ v < G.n, cut u v → 0 < cost u ∨ 0 < cost v ∨ between u v
  c5 : ∀ B, branch B → G.width B = k → (∀ v < G.n, cost v ≤ if B v then 0 else sumOn G.n B (G.e v)) ∧
    ∀ u v, u < v → 0 < G.e u v → v < G.n → between u v → B u ∨ B v
  c6 : sum (.range G.n) cost + pairs G.n (fun u v => if between u v then G.e u v else 0) ≤ k

/-- The edges from v to a and to b enter one chosen side. -/
def Together (chosen : Family) (v a b : Nat) : Prop := ∃ A, chosen A ∧ ¬A v ∧ A a ∧ A b

/-- A model of the rest of `tree-1`. T2 and T3 hold by the definitions of `Up` and `Together`. -/
structure TreeModel (G : Graph) (k : Nat) (chosen : Family) (r : Matrix) (m : Nat → Nat) : Prop where
  listed : ∀ A, chosen A → Listed G k A
  symm : ∀ u v, r u v = r v u
  t1 : ∀ A B, chosen A → chosen B → ∀ u < G.n, ∀ v < G.n, A u → ¬A v → B u → B v → Inside G.n A B
  t4 : (∀ u v, Up chosen u v → G.e u v ≤ r u v) ∧
    ∀ A, chosen A → ∀ u < G.n, ∀ v < G.n, A u → ¬A v → r u v + G.width A ≤ G.e u v + k
  t5 : ∀ v < G.n, G.least v ≤ m v ∧ m v ≤ k ∧ ∀ a < G.n, sumOn G.n (fun b => b = a ∨ Together chosen v a b) (r v) ≤ m v
  t6 : ∀ v < G.n, upward G.n chosen r v ≤ m v
  /-- With T7. -/
  t8 : sum (.range G.n) (fun v => m v - upward G.n chosen r v) +
    pairs G.n (fun u v => if Up chosen u v ∧ Up chosen v u then r u v else 0) ≤ k

variable {G : Graph} {k : Nat} {F : Family} {R : Matrix} {m : Nat → Nat}

/-- The bond lemma, in the form of T4. -/
private theorem Layout.spare {W A} (L : Layout G.n W F m k) (B : Bundles G F (matrix W Edge.r) m k) (a : F A) :
    G.width A + sumOn G.n A (fun u => sumOn G.n (compl A) fun v => matrix W Edge.r u v - G.e u v) ≤ k := by
  rw [Graph.width, ← sumOn_add]
  refine Nat.le_trans (sumOn_le fun u _ x => ⟨x, ?_⟩) (L.cut_le a)
  rw [← sumOn_add]
  exact sumOn_le fun v _ y => ⟨y, by have := B.index u v ⟨A, a, by grind [compl]⟩; omega⟩

/-- The bundles that are together with va cross one cut: that of the largest set with a and without v. -/
theorem Bundles.together (B : Bundles G F R m k) (lam : Laminar G.n F) {v a} (hv : v < G.n) (ha : a < G.n) :
    sumOn G.n (fun b => b = a ∨ Together F v a b) (R v) ≤ m v := by
  by_cases h : ∃ A, F A ∧ ¬A v ∧ A a
  · obtain ⟨A, h⟩ := h
    obtain ⟨A, ⟨f, out, x⟩, most⟩ := exists_min (fun A => F A ∧ ¬A v ∧ A a) (fun A => card G.n (compl A)) A h
    refine Nat.le_trans (sumOn_le fun b hb t => ⟨?_, Nat.le_refl _⟩) (B.fits A f v hv)
    suffices A b by simp [this, out]
    rcases of_decide_eq_true t with rfl | ⟨C, c, out', ca, cb⟩
    · exact x
    rcases lam A C f c with h | h | h
    · refine byContradiction fun no => ?_
      have := card_lt h hb no cb; have := most C ⟨c, out', ca⟩
      have := @card_compl G.n A; have := @card_compl G.n C; omega
    · exact h b hb cb
    · exact (h a ha x ca).elim
  · refine Nat.le_trans (sumOn_le (B := everything) (g := fun b => if a = b then R v b else 0) fun b _ t => ?_) ?_
    · rcases of_decide_eq_true t with rfl | ⟨C, c, out, ca, -⟩
      · simp
      · exact (h ⟨C, c, out, ca⟩).elim
    rw [sumOn_single, if_pos ⟨ha, rfl⟩]
    by_cases pos : 0 < R v a
    · obtain ⟨A, f, parts⟩ := (B.zero v a pos).2
      exact Nat.le_trans (le_sumOn ha (by simpa using parts.symm)) (B.fits A f v hv)
    · omega

/-- The largest of least(v) and e(v, B) over the sets B. -/
private def costAmong (G : Graph) (v : Nat) : List VSet → Nat
  | [] => G.least v
  | B :: Bs => max (sumOn G.n B (G.e v)) (costAmong G v Bs)

private theorem costAmong_spec (G : Graph) (v) (Bs : List VSet) :
    (costAmong G v Bs ≤ G.least v ∨ ∃ B ∈ Bs, costAmong G v Bs = sumOn G.n B (G.e v)) ∧
      G.least v ≤ costAmong G v Bs ∧ ∀ B ∈ Bs, sumOn G.n B (G.e v) ≤ costAmong G v Bs := by
  induction Bs <;> grind [costAmong]

/-- The second half of the count lemma: the k edges that leave a branch use up the whole count. -/
private theorem used_up {B : VSet} {cost : Nat → Nat} {between : Nat → Nat → Prop} (X : VSet)
    (pays : ∀ v < G.n, X v → ¬B v ∧ sumOn G.n B (G.e v) ≤ cost v)
    (joins : ∀ u < G.n, ∀ v < G.n, B u ≠ B v → ¬X u → ¬X v → between u v) :
    G.width B + sum (.range G.n) (fun v => cost v - if B v then 0 else sumOn G.n B (G.e v)) +
        pairs G.n (fun u v => if between u v ∧ ¬(B u ∨ B v) then G.e u v else 0) ≤
      sum (.range G.n) cost + pairs G.n fun u v => if between u v then G.e u v else 0 := by
  have vertices : sumOn G.n X (fun v => sumOn G.n B (G.e v)) +
      sum (.range G.n) (fun v => cost v - if B v then 0 else sumOn G.n B (G.e v)) ≤ sum (.range G.n) cost := by
    rw [sumOn, ← sum_add]; exact sum_range_le fun v hv => by have := pays v hv; clear pays joins; grind
  have edges : G.width B + pairs G.n (fun u v => if between u v ∧ ¬(B u ∨ B v) then G.e u v else 0) ≤
      sumOn G.n X (fun v => sumOn G.n B (G.e v)) + pairs G.n fun u v => if between u v then G.e u v else 0 := by
    rw [Graph.width_pairs, sumOn_sumOn_pairs fun v _ _ _ => G.e_self v, ← pairs_add, ← pairs_add]
    refine pairs_le fun u v _ hv => ?_
    have := joins u (by omega) v hv; have := fun x => (pays u (by omega) x).1; have := fun x => (pays v hv x).1
    have := G.e_symm u v; clear pays joins vertices
    by_cases B u <;> by_cases B v <;> grind
  omega

/-- The count lemma. The branches are the maximal chosen sides. -/
theorem TreeModel.centre (t : TreeModel G k F R m) (B : Bundles G F R m k) (lam : Laminar G.n F) :
    ∃ branch cut between cost, CentreModel G k branch cut between cost ∧ (∀ A, branch A → F A) ∧
      ∀ A, F A → ∀ v < G.n, A v → cost v = 0 := by
  obtain ⟨Bs, disj, top, covers⟩ := lam.tops G.n
  let cost := fun v => if held Bs v then 0 else costAmong G v Bs
  let cut := fun u v => ∃ A ∈ Bs, A u ≠ A v
  obtain ⟨between, isBetween⟩ : ∃ p : Nat → Nat → Prop, ∀ u v, p u v ↔ cut u v ∧ held Bs u ∧ held Bs v :=
    ⟨_, fun _ _ => .rfl⟩
  have spec := fun v => costAmong_spec G v Bs
  have central : ∀ v, 0 < cost v ↔ ¬held Bs v := fun v => by
    have := (spec v).2.1; have := G.least_pos v; simp only [cost]; split <;> simp [*]; omega
  have nested : ∀ A ∈ Bs, ∀ C ∈ Bs, ∀ u < G.n, A u → C u → Inside G.n A C := fun A a C c u hu x y =>
    ((top C c).2 A (top A a).1).resolve_right fun h => h u hu x y
  have up : ∀ u < G.n, ∀ v < G.n, cut u v → held Bs u → Up F u v := fun u hu v hv ⟨A, a, parts⟩ h => by
    obtain ⟨C, c, cu⟩ := held_iff.1 h
    refine ⟨C, (top C c).1, cu, fun cv => parts ?_⟩
    exact Bool.eq_iff_iff.2 ⟨fun x => nested C c A a u hu cu x v hv cv, fun x => nested C c A a v hv cv x u hu cu⟩
  have count : sum (.range G.n) cost + pairs G.n (fun u v => if between u v then G.e u v else 0) ≤ k := by
    refine Nat.le_trans (Nat.add_le_add (sum_range_le fun v hv => ?_) (pairs_le fun u v _ hv => ?_)) t.t8
    · simp only [cost]; split
      · omega
      rename_i out
      rw [upward, sumOn_zero fun u _ x => (of_decide_eq_true x).elim fun A a => (out (covers v hv hv A a.1 a.2.1)).elim]
      rcases (spec v).1 with h | ⟨A, a, h⟩
      · exact Nat.le_trans h (B.least v hv)
      · have no : ¬A v := fun x => out (held_iff.2 ⟨A, a, x⟩)
        exact h ▸ Nat.le_trans (sumOn_le fun u _ x => ⟨by simp [x, no], B.index v u ⟨A, (top A a).1, by simp [x, no]⟩⟩)
          (B.fits A (top A a).1 v hv)
    · split
      · have ⟨c, x, y⟩ := (isBetween u v).1 ‹_›
        have one := up u (by omega) v hv c x
        rw [if_pos ⟨one, up v hv u (by omega) (c.imp fun _ h => ⟨h.1, h.2.symm⟩) y⟩]; exact t.t4.1 u v one
      · omega
  have pays : ∀ v, ¬held Bs v → G.least v ≤ cost v ∧ ∀ A ∈ Bs, sumOn G.n A (G.e v) ≤ cost v := fun v out => by
    simpa only [cost, if_neg out] using (spec v).2
  refine ⟨(· ∈ Bs), cut, between, cost, ⟨fun A a => t.listed A (top A a).1, fun v _ => ?_,
    fun v _ => by rw [central, held_iff], fun A a u hu v hv some => ⟨fun ⟨C, c, parts⟩ same => ?_, fun h => ⟨A, a, h⟩⟩,
    fun v _ h => pays v ((central v).1 h), fun u _ v _ c => ?_, fun A a tight => ?_, count⟩,
    fun A a => (top A a).1, fun A a v hv x => if_pos (covers v hv hv A a x)⟩
  · simp only [cost]; split
    · omega
    · exact (spec v).1.imp id fun ⟨A, a, h⟩ => ⟨A, a, fun x => ‹¬_› (held_iff.2 ⟨A, a, x⟩), h⟩
  · have ⟨au, av⟩ : A u ∧ A v := by simpa [same] using some
    exact parts (Bool.eq_iff_iff.2 ⟨fun x => nested A a C c u hu au x v hv av, fun x =>
      nested A a C c v hv av x u hu au⟩)
  · simp only [central, isBetween]; by_cases held Bs u <;> by_cases held Bs v <;> simp [*]
  · have used := used_up (G := G) (B := A) (cost := cost) (between := between) (compl (held Bs))
      (fun v _ x => have out : ¬held Bs v := by simpa [compl] using x
        ⟨fun x => out (held_iff.2 ⟨A, a, x⟩), (pays v out).2 A a⟩)
      fun u _ v _ parts x y => (isBetween u v).2 ⟨⟨A, a, parts⟩, by simpa [compl] using x, by simpa [compl] using y⟩
    refine ⟨fun v hv => ?_, fun u v lt pos hv joined => byContradiction fun out => ?_⟩
    · have := le_sum (f := fun v => cost v - if A v then 0 else sumOn G.n A (G.e v)) (List.mem_range.2 hv)
      omega
    · have := le_pairs (X := fun u v => if between u v ∧ ¬(A u ∨ A v) then G.e u v else 0) lt hv
      rw [if_pos ⟨joined, out⟩] at this; omega

/-- If sgon ≤ k then `tree-1` has a model, with its clauses L, and so has `centre-1`, which is part of it. -/
theorem HasLayout.models (h : HasLayout G k) (hv : G.Valid) (pos : 0 < G.n) (all : G.Connected everything) :
    ∃ chosen r m, TreeModel G k chosen r m ∧ ∃ branch cut between cost, CentreModel G k branch cut between cost ∧
      (∀ A, branch A → chosen A) ∧ ∀ A, chosen A → ∀ v < G.n, A v → cost v = 0 := by
  obtain ⟨W, F, m, hW, L, lam, side, proper⟩ := h.normal_small hv pos all
  have B := L.bundles hW
  have t : TreeModel G k F (matrix W Edge.r) m := {
    listed := fun A a => ⟨side A a, proper A a, Nat.le_of_add_right_le (L.spare B a)⟩
    symm := B.symm
    t1 := fun A C a c u hu v hv au av cu cv =>
      (lam A C a c).resolve_right fun h => h.elim (fun h => av (h v hv cv)) fun h => h u hu au cu
    t4 := ⟨fun u v up => B.index u v (parted_iff.2 (.inl up)), fun A a u hu v hv au av => by
      have := L.spare B a
      have := le_sumOn (f := fun u => sumOn G.n (compl A) fun v => matrix W Edge.r u v - G.e u v) hu au
      have := le_sumOn (A := compl A) (f := fun v => matrix W Edge.r u v - G.e u v) hv (by simpa [compl] using av)
      omega⟩
    t5 := fun v hv => ⟨B.least v hv, L.vertex_le hv, fun _ => B.together lam hv⟩
    t6 := fun _ => L.upward_le lam
    t8 := B.rooted fun _ => L.upward_le lam }
  exact ⟨_, _, _, t, t.centre B lam⟩

end Gonality
