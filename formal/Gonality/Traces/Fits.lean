import Gonality.Traces.Node
import Gonality.Layouts.Bundles
import Gonality.Layouts.NormalForm

/-!
# A layout in normal form is a tree of nodes
-/

namespace Gonality
open Classical
variable {n k : Nat} {W : List Edge} {F : Family} {m : Nat → Nat} {A B S : VSet}

/-- The children of a set of the family are the maximal sets inside it. -/
theorem Layout.fits_side {G : Graph} (L : Layout G.n W F m k) (hW : W.map (fun e => (e.u, e.v)) = G.edges)
    (lam : Laminar G.n F) (side : ∀ A, F A → G.Side A) (proper : ∀ A, F A → Proper G.n A)
    (S : VSet) (hS : F S ∨ S = fun _ => true) (x : Nat)
    (h : sumOn G.n S m ≤ sumOn G.n S (fun v => sumOn G.n (compl S) (matrix W Edge.r v)) + x +
      sum W fun e => if S e.u && S e.v then e.r else 0) :
    Fits G S (fun v => sumOn G.n (compl S) (matrix W Edge.r v)) x := by
  induction hc : card G.n S using Nat.strongRecOn generalizing S x with | _ _ ih
  subst hc
  have val := L.valid
  have lam' : Laminar G.n fun A => F A ∧ Inside G.n A S ∧ card G.n A < card G.n S := fun A B a b => lam A B a.1 b.1
  obtain ⟨Cs, dj, top, all⟩ := lam'.tops G.n
  let b := fun C => sumOn G.n C m - (sumOn G.n C (fun v => sumOn G.n (compl C) (matrix W Edge.r v)) +
    sum W fun e => if C e.u && C e.v then e.r else 0)
  have exact : ∀ C, F C → b C + (sumOn G.n C (fun v => sumOn G.n (compl C) (matrix W Edge.r v)) +
      sum W fun e => if C e.u && C e.v then e.r else 0) = sumOn G.n C m := fun C c => by
    refine Nat.sub_add_cancel (Nat.le_trans ?_ (L.excess lam c))
    rw [sumOn_sumOn_matrix val, ← sum_add]; exact sum_le fun e _ => by by_cases x : C e.u <;> by_cases y : C e.v <;> simp [compl, x, y]
  have across : ∀ A B : VSet, F A → ∀ v < G.n, (∀ u, B u → A u ≠ A v) → sumOn G.n B (matrix W Edge.r v) ≤ m v := by
    intro A B a v hv h; rw [sumOn_matrix val]
    exact Nat.le_trans (sum_le fun e _ => by have := h e.u; have := h e.v; clear ih top all exact h; grind) (L.fits A a v hv)
  refine .mk (Cs := Cs) (R := matrix W Edge.r) (m := m) (b := b)
    ⟨fun C c => ⟨side C (top C c).1.1, (top C c).1.2⟩, fun C c => proper C (top C c).1.1, dj,
      matrix_symm, ?_, ?_, ?_, ?_⟩ ?_ ?_
  · intro u v z; have := (L.bundles hW).zero u v; omega
  · intro C c v u p q; exact (L.bundles hW).index v u ⟨C, (top C c).1.1, by simp [p, q]⟩
  · intro v hv s out; refine ⟨?_, fun C c => across C C (top C c).1.1 v hv fun u x y => out (held_iff.2 ⟨C, c, y ▸ x⟩)⟩
    rcases hS with hS | rfl
    · exact across S _ hS v hv (by simp +contextual [compl, s])
    · rw [sumOn, sum_zero (by simp [compl])]; omega
  · have step : ∀ Ds : List VSet, Ds.Pairwise (Disjoint G.n) → (∀ C ∈ Ds, F C ∧ Inside G.n C S) →
        sum Ds (fun C => sumOn G.n C fun v => sumOn G.n (compl S) (matrix W Edge.r v)) + between G.n (matrix W Edge.r) Ds + sum Ds b +
        sum W (fun e => if S e.u && S e.v && (held Ds e.u || held Ds e.v) then e.r else 0) ≤ sum Ds (fun C => sumOn G.n C m) := by
      intro Ds; induction Ds with
      | nil => intro _ _; rw [sum_zero (l := W) (by simp [held])]; simp [between]
      | cons C Ds ih' =>
        intro dj h; have ⟨c, h⟩ := List.forall_mem_cons.1 h
        have ih' := ih' dj.of_cons h; have ex := exact C c.1
        simp only [sum_cons, between, into_eq dj.of_cons]
        suffices sumOn G.n C (fun v => sumOn G.n (compl S) (matrix W Edge.r v)) + sumOn G.n C (fun v => sumOn G.n (held Ds) (matrix W Edge.r v)) +
          sum W (fun e => if S e.u && S e.v && (held (C :: Ds) e.u || held (C :: Ds) e.v) then e.r else 0) ≤
          sumOn G.n C (fun v => sumOn G.n (compl C) (matrix W Edge.r v)) + sum W (fun e => if C e.u && C e.v then e.r else 0) +
          sum W (fun e => if S e.u && S e.v && (held Ds e.u || held Ds e.v) then e.r else 0) by omega
        simp only [sumOn_sumOn_matrix val, ← sum_add]; refine sum_le fun e he => ?_
        have where_ : ∀ v < G.n, (C v, held Ds v, S v) ∈ [(true, false, true), (false, true, true), (false, false, true), (false, false, false)] := by
          intro v hv; have p := c.2 v hv; have q := disjoint_held dj v hv
          have r : held Ds v → S v := fun x => by obtain ⟨D, d, x⟩ := held_iff.1 x; exact (h D d).2 v hv x
          revert p q r; cases C v <;> cases held Ds v <;> cases S v <;> simp
        have p := where_ _ (val e he).1; have q := where_ _ (val e he).2
        simp only [List.mem_cons, Prod.mk.injEq, List.not_mem_nil, or_false] at p q
        rcases p with p | p | p | p <;> rcases q with q | q | q | q <;> simp [compl, held_cons, p, q]
    have h1 := step Cs dj fun C c => ⟨(top C c).1.1, (top C c).1.2.1⟩
    rw [sumOn_held dj, sumOn_held dj] at h1
    have h2 : sum W (fun e => if S e.u && S e.v then e.r else 0) ≤
        sum W (fun e => if S e.u && S e.v && (held Cs e.u || held Cs e.v) then e.r else 0) := sum_le fun e he => by
      by_cases p : 0 < e.r ∧ S e.u ∧ S e.v
      case neg => split <;> simp_all
      have key : ∀ u < G.n, ∀ v < G.n, S u → S v → Up F u v → held Cs u := by
        rintro u hu v hv su sv ⟨A, a, au, av⟩
        have s : Inside G.n A S := by
          rcases hS with hS | rfl; rotate_left; exact fun _ _ _ => rfl
          rcases lam A S a hS with h | h | h; exact h; exact (av (h v hv sv)).elim; exact (h u hu au su).elim
        exact all u hu hu A ⟨a, s, card_lt s hv av sv⟩ au
      have ⟨hu, hv⟩ := val e he
      rcases (L.upward he).1 p.1 with q | q
      · simp [p, key _ hu _ hv p.2.1 p.2.2 q]
      · simp [p, key _ hv _ hu p.2.2 p.2.1 q]
    have h3 : ∀ U, sumOn G.n S (fun v => if held Cs v then U v else m v) + sumOn G.n (held Cs) m ≤
        sumOn G.n S m + sumOn G.n (held Cs) U := fun U => by
      simp only [sumOn, ← sum_add]; refine sum_range_le fun v hv => ?_
      have r : held Cs v → S v := fun x => by obtain ⟨D, d, x⟩ := held_iff.1 x; exact (top D d).1.2.1 v hv x
      revert r; cases held Cs v <;> cases S v <;> simp; omega
    have := h3 fun v => sumOn G.n (compl S) (matrix W Edge.r v)
    show sumOn G.n S _ + between G.n _ _ + _ ≤ sumOn G.n S _ + x; dsimp only at this; omega
  · intro v hv _ _; exact (L.bundles hW).least v hv
  · intro C c; have ⟨f, s, lt⟩ := (top C c).1
    have := ih _ lt C (.inl f) (b C) (by have := exact C f; omega) rfl
    refine cast (congrArg (Fits _ _ · _) (funext fun v => ?_)) this
    simp only [upOf, sumOn, ← sum_add, compl]; refine sum_range_congr fun u hu => ?_
    have r := s u hu; revert r; by_cases x : C u <;> by_cases y : S u <;> simp [x, y]

/-- What a trace refutes. -/
theorem HasLayout.fits {G : Graph} (h : HasLayout G k) (hv : G.Valid) (pos : 0 < G.n) (all : G.Connected fun _ => true) :
    Fits G (fun _ => true) (fun _ => 0) k := by
  obtain ⟨W, F, m, hW, L, lam, side, proper⟩ := h.normal_small hv pos all
  have z : ∀ f, sumOn G.n (compl fun _ => true) f = 0 := fun _ => sum_zero (by simp [compl])
  have := L.fits_side hW lam (fun A a => (side A a).1) proper _ (.inr rfl) k (by
    have : _ ≤ k + sum W Edge.r := L.cost
    simp only [z]; simp only [sumOn, if_true, Bool.and_self]; exact Nat.le_trans this (Nat.add_le_add_right (Nat.le_add_left _ _) _))
  simpa only [z] using this

end Gonality
