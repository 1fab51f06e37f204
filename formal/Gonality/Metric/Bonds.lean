import Gonality.Layouts.Bundles
import Gonality.Layouts.NormalForm
import Gonality.Metric.Choice

/-!
# The Farkas lemma, and the passage to bonds

The formula knows the weights only through Farkas vectors, so forget them first. A cut is the disjoint union of the cuts
of its components, so if y sums below 0 on it, then it does on one of those.
-/

namespace Gonality
open Classical

/-- A row of a Farkas vector. -/
structure Row where
  edge : Sloped
  (y s : Int)

/-- The sum of y over the cut of A. -/
def cutSum (rows : List Row) (A : VSet) : Int := (rows.map fun r => if A r.edge.u ≠ A r.edge.v then r.y else 0).sum

/-- The clause of each Farkas vector holds. -/
def Farkas (E : List Sloped) (F : Family) : Prop := ∀ rows : List Row, (∀ r ∈ rows, r.edge ∈ E) →
  (rows.map fun r : Row => r.y * r.s * r.edge.length).sum < 0 →
  (∃ A, F A ∧ cutSum rows A < 0) ∨ ∃ r ∈ rows, if 0 < r.y then r.s < r.edge.high else r.edge.gain < r.s

variable {G : Graph} {E : List Sloped} {F F' F'' : Family} {C : List (VSet × Nat)} {rows : List Row} {n : Nat}

/-- **The Farkas lemma.** -/
theorem farkas_lemma (reach : ∀ e ∈ E, e.Reaches (distance C e.u e.v)) : Farkas E fun A => ∃ c ∈ C, c.1 = A := by
  intro rows mem negative
  refine byContradiction fun no => ?_
  have low : 0 ≤ (rows.map fun r : Row => r.y * distance C r.edge.u r.edge.v).sum := by
    have cuts (c) (h : c ∈ C) : 0 ≤ cutSum rows c.1 := Int.not_lt.1 fun lt => no (.inl ⟨_, ⟨c, h, rfl⟩, lt⟩)
    clear no negative mem reach
    induction C with
    | nil => simp [distance, List.map_const']
    | cons c C ih =>
      have ⟨first, rest⟩ := List.forall_mem_cons.1 cuts
      refine Int.le_trans (Int.add_nonneg (Int.mul_nonneg first (Int.natCast_nonneg c.2)) (ih rest)) (Int.le_of_eq ?_)
      simp only [distance, sum_cons, cutSum]; clear ih first rest cuts
      induction rows with
      | nil => simp
      | cons r rows ih => simp only [List.map_cons, List.sum_cons, ← ih]; split <;> grind
  have each (r) (h : r ∈ rows) : r.y * distance C r.edge.u r.edge.v ≤ r.y * r.s * r.edge.length := by
    have ⟨_, least, most, _⟩ := reach _ (mem r h); have bound := fun x => no (.inr ⟨r, h, x⟩)
    rw [Int.mul_assoc]; split at bound
    · exact Int.mul_le_mul_of_nonneg_left (Int.le_trans (Int.ofNat_le.2 most)
        (Int.mul_le_mul_of_nonneg_right (Int.not_lt.1 bound) (Int.natCast_nonneg _))) (by omega)
    · exact Int.mul_le_mul_of_nonpos_left (by omega) (Int.le_trans
        (Int.mul_le_mul_of_nonneg_right (Int.not_lt.1 bound) (Int.natCast_nonneg _)) (Int.ofNat_le.2 least))
  refine Int.not_le.2 negative (Int.le_trans low ?_); clear low no negative mem reach
  induction rows with
  | nil => simp
  | cons r rows ih => have ⟨first, rest⟩ := List.forall_mem_cons.1 each; exact Int.add_le_add first (ih rest)

/-- Each cut of F′ lies within one of F, and each cut of F splits into those of F′. -/
structure Finer (E : List Sloped) (F' F : Family) : Prop where
  within : ∀ B, F' B → ∃ A, F A ∧ ∀ e ∈ E, B e.u ≠ B e.v → A e.u ≠ A e.v
  splits : ∀ rows : List Row, (∀ r ∈ rows, r.edge ∈ E) → ∀ A, F A → cutSum rows A < 0 → ∃ B, F' B ∧ cutSum rows B < 0

namespace Finer

theorem trans (a : Finer E F'' F') (b : Finer E F' F) : Finer E F'' F where
  within C c := (a.within C c).elim fun B h => (b.within B h.1).imp fun _ h' =>
    ⟨h'.1, fun e he x => h'.2 e he (h.2 e he x)⟩
  splits rows mem A f lt := (b.splits rows mem A f lt).elim fun B h => a.splits rows mem B h.1 h.2

theorem parted (h : Finer E F' F) {e} (he : e ∈ E) : Parted F' e.u e.v ↔ Parted F e.u e.v :=
  ⟨fun ⟨B, b, x⟩ => (h.within B b).imp fun _ a => ⟨a.1, a.2 e he x⟩, fun ⟨A, a, x⟩ =>
    (h.splits [⟨e, -1, 0⟩] (by simpa using he) A a (by simp [cutSum, x])).imp fun _ b =>
      ⟨b.1, fun same => by simpa [cutSum, same] using b.2⟩⟩

theorem choice {V genus rh m k} (h : Finer E F' F) (c : Choice V genus rh E F m k) : Choice V genus rh E F' m k :=
  { c with fits := fun B b v hv => (h.within B b).elim fun A a =>
      Nat.le_trans (sum_le fun e he => by have := a.2 e he; clear a; grind) (c.fits A a.1 v hv) }

theorem farkas (h : Finer E F' F) (f : Farkas E F) : Farkas E F' := fun rows mem lt =>
  (f rows mem lt).imp_left fun ⟨A, a, lt⟩ => h.splits rows mem A a lt

/-- It does not matter which side of a cut is named. -/
theorem of_sides (within : ∀ A, F' A → F A ∨ F (compl A)) (all : ∀ A, F A → F' A ∨ F' (compl A)) : Finer E F' F where
  within B b := (within B b).elim (⟨B, ·, fun _ _ => id⟩) (⟨_, ·, by simp [compl]⟩)
  splits _ _ A a lt := (all A a).elim (⟨A, ·, lt⟩) (⟨_, ·, by simpa [cutSum, compl] using lt⟩)

theorem components (valid : G.Valid) (edges : ∀ e ∈ E, (e.u, e.v) ∈ G.edges) : Finer E (components G F) F where
  within := by
    rintro _ ⟨A, x, a, -, -, rfl⟩
    refine ⟨A, a, fun e he => ?_⟩
    have := @component_closed G A x _ (edges e he); have := @component_sub G A x e.u; have := @component_sub G A x e.v
    clear edges; cases _ : G.component A x e.u <;> cases _ : G.component A x e.v <;> grind
  splits rows mem A a := by
    suffices ∀ B : VSet, (∀ v, B v → A v) → G.Closed A B → cutSum rows B < 0 → _ from
      this A (fun _ => id) fun _ _ x y => x.trans y.symm
    intro B; induction h : card G.n B using Nat.strongRecOn generalizing B with | _ _ ih
    intro sub closed lt
    obtain ⟨x, hx, bx⟩ : ∃ x < G.n, B x := byContradiction fun no => by
      rw [cutSum, List.map_congr_left (g := fun _ => 0) fun r h => by
        have := valid _ (edges _ (mem r h)); clear ih mem edges sub lt; grind] at lt
      simp [List.map_const'] at lt
    by_cases found : cutSum rows (G.component A x) < 0; exact ⟨_, ⟨A, x, a, hx, sub x bx, rfl⟩, found⟩
    have inside (v) (c : G.component A x v) : B v := (of_decide_eq_true c).2 B closed ▸ bx
    have part := @component_closed G A x; have self := component_self (G := G) (sub x bx)
    generalize G.component A x = K at *
    refine ih _ (h ▸ card_lt (A := fun v => B v && !K v) (by simp +contextual [Inside]) hx (by simp [self]) bx) _ rfl
      (fun v h => sub v (by simp_all only [Bool.and_eq_true]))
      (fun e he p q => by simp only [closed e he p q, part e he p q]) ?_
    suffices cutSum rows B = cutSum rows K + cutSum rows fun v => B v && !K v by omega
    clear ih lt found; unfold cutSum
    induction rows with
    | nil => rfl
    | cons r rows ih =>
      have ⟨first, rest⟩ := List.forall_mem_cons.1 mem
      have same := fun p q => part _ (edges _ first) (sub r.edge.u p) (sub r.edge.v q)
      have p := inside r.edge.u; have q := inside r.edge.v
      simp only [List.map_cons, List.sum_cons, ih rest] at same ⊢; clear ih mem rest inside part sub closed edges
      grind

end Finer

/-- `Layout.orient`, for cuts alone. -/
theorem exists_oriented (free : ∀ A B, F A → F B → NoCross n A B) (pos : 0 < n) (Small : Family)
    (down : ∀ A B, Inside n A B → Small B → Small A) (one : ∀ A, F A → Small A ∨ Small (compl A)) (E : List Sloped) :
    ∃ F', Finer E F' F ∧ Laminar n F' ∧ ∀ A, F' A → Small A ∧ (F A ∨ F (compl A)) :=
  have L : Layout n [] F (fun _ => 1) n := ⟨by simp, free, by simp, by simp, by simp, by simp [load], by simp [sum_one]⟩
  have ⟨F', _, lam, small, all⟩ := L.orient Small pos down one
  ⟨F', .of_sides (fun A a => (small A a).2) all, lam, small⟩

/-- Cuts that do not cross split into bonds whose small sides are nested or disjoint. -/
theorem exists_bonds (free : ∀ A B, F A → F B → NoCross G.n A B) (valid : G.Valid) (pos : 0 < G.n)
    (all : G.Connected everything) (edges : ∀ e ∈ E, (e.u, e.v) ∈ G.edges) :
    ∃ F', Finer E F' F ∧ Laminar G.n F' ∧ ∀ A, F' A → G.SmallSide A := by
  obtain ⟨F₁, first, lam, -⟩ := exists_oriented free pos (fun _ => True) (by simp) (by simp) E
  have ⟨free, bond⟩ := lam.bonds valid all
  have second : Finer E (bonds G F₁) F₁ := (Finer.components valid edges).trans <|
    (Finer.of_sides (by rintro _ ⟨B, b, rfl⟩; exact .inr (compl_compl.symm ▸ b)) fun A a => .inr ⟨A, a, rfl⟩).trans
      (.components valid edges)
  obtain ⟨F₂, third, lam, small⟩ := exists_oriented free pos
    (fun A => 2 * card G.n A ≤ G.n ∧ (2 * card G.n A = G.n → ¬A 0))
    (fun A B h => by have := card_le h; have := h 0 pos; clear bond free edges; grind)
    (fun A _ => by have := @card_compl G.n A; have : compl A 0 = !A 0 := rfl; clear bond free edges; grind) E
  exact ⟨F₂, third.trans (second.trans first), lam, fun A a =>
    ⟨⟨(small A a).2.elim (bond A) fun h => compl_compl (A := A) ▸ (bond _ h).compl, (small A a).1.1⟩, (small A a).1.2⟩⟩

end Gonality
