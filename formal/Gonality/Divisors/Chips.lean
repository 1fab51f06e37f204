import Gonality.Counting.Bonds
import Gonality.Counting.Graphs
/-! # Chips, equivalence and rank, in the notation of `Counting/` -/
namespace Gonality.Counting
open Classical

/-- A number of chips on each vertex. Its degree is its `total`. -/
abbrev Chips (n : Nat) := Fin n → Int

variable {n : Nat} {D E F : Chips n} {s t : Fin n → Int} {S : Set n} {q v : Fin n} {a r r' : Int}

scoped instance : Add (Chips n) := ⟨fun D E v => D v + E v⟩
scoped instance : Sub (Chips n) := ⟨fun D E v => D v - E v⟩
scoped instance : LE (Chips n) := ⟨fun D E => ∀ v, D v ≤ E v⟩

/-- `a` chips on `q`, and none elsewhere. -/
noncomputable def pile (a : Int) (q : Fin n) : Chips n := fun v => when (v = q) a

def Effective (D : Chips n) : Prop := ∀ v, 0 ≤ D v

@[simp] theorem add_apply : (D + E) v = D v + E v := rfl
@[simp] theorem sub_apply : (D - E) v = D v - E v := rfl
theorem total_add : total (D + E) = total D + total E := add_total.symm
theorem total_sub : total (D - E) = total D - total E := sub_total.symm
theorem total_pile : total (pile a q) = a := total_single q fun _ => a
theorem effective_pile (h : 0 ≤ a) : Effective (pile a q) := fun _ => when_nonneg h
theorem pile_self : pile a q q = a := when_pos rfl

namespace Loopless
variable (G : Loopless n)

def fire (s : Fin n → Int) (D : Chips n) : Chips n := fun v => D v - ∑ u, G.e v u * (s v - s u)

def Equivalent (D E : Chips n) : Prop := ∃ s, E = G.fire s D

/-- Firing can clear the debts. -/
def Winnable (D : Chips n) : Prop := ∃ s, Effective (G.fire s D)

def RankGe (D : Chips n) (r : Int) : Prop := ∀ E, Effective E → total E ≤ r → G.Winnable (D - E)

/-- The vertices outside `S` can fire without debt. -/
def Covers (D : Chips n) (S : Set n) : Prop := ∀ v, v ∉ S → G.into v S ≤ D v

/-- What is left once they have. -/
noncomputable def toward (S : Set n) (D : Chips n) : Chips n := G.fire (fun v => when (v ∉ S) 1) D

variable {G}

theorem fire_add : G.fire (fun v => s v + t v) (D + E) v = G.fire s D v + G.fire t E v := by
  have : ∑ u, G.e v u * (s v + t v - (s u + t u)) = ∑ u, G.e v u * (s v - s u) + ∑ u, G.e v u * (t v - t u) := by
    termwise u; grind
  simp only [fire, add_apply]; omega

theorem fire_shift : G.fire s E v = G.fire s D v + (E v - D v) := by unfold fire; omega

theorem fire_fire : G.fire t (G.fire s D) = G.fire (fun v => s v + t v) D := funext fun v => by
  have := fire_add (G := G) (s := s) (t := t) (D := D) (E := D) (v := v)
  simp only [fire, add_apply] at *; omega

theorem fire_zero : G.fire (fun _ => 0) D = D := funext fun v => by
  rw [fire, total_zero (by simp), Int.sub_zero]

/-- Firing is monotone at `v` in how much more often the others fire. -/
theorem fire_mono (h : ∀ u, s u - s v ≤ t u - t v) : G.fire s D v ≤ G.fire t D v :=
  Int.sub_le_sub_left (total_le fun u =>
    Int.mul_le_mul_of_nonneg_left (by have := h u; omega) (G.e_nonneg v u)) _

theorem total_fire : total (G.fire s D) = total D := by
  have : ∑ v, ∑ u, G.e v u * (s v - s u) = (total fun _ : Fin n => total fun _ : Fin n => 0) := by
    apply Int.le_antisymm <;> refine pairs_le fun u v => ?_ <;> rw [G.e_symm v u] <;> grind
  rw [total_zero (f := fun _ => total fun _ => 0) fun _ => total_zero fun _ => rfl] at this
  exact sub_total.symm.trans (this ▸ Int.sub_zero _)

theorem toward_apply : G.toward S D v = if v ∈ S then D v + G.into v Sᶜ else D v - G.into v S := by
  unfold toward fire; split
  · rw [Int.sub_eq_add_neg, ← Int.neg_one_mul]; congr 1; unfold into; termwise u
    by_cases u ∈ S <;> simp [when, *]
  · congr 1; refine total_congr fun u => ?_; by_cases u ∈ S <;> simp [when, *]

theorem Equivalent.refl : G.Equivalent D D := ⟨_, fire_zero.symm⟩

theorem Equivalent.trans : G.Equivalent D E → G.Equivalent E F → G.Equivalent D F := by
  rintro ⟨s, rfl⟩ ⟨t, rfl⟩; exact ⟨_, fire_fire⟩

theorem Equivalent.symm : G.Equivalent D E → G.Equivalent E D := by
  rintro ⟨s, rfl⟩; exact ⟨fun v => -s v, by simp only [fire_fire, Int.add_right_neg, fire_zero]⟩

theorem Equivalent.total : G.Equivalent D E → total E = total D := by rintro ⟨s, rfl⟩; exact total_fire

/-- Equivalence depends only on the difference. -/
theorem Equivalent.shift {D' E'} (h : G.Equivalent D E) (same : ∀ v, E' v - D' v = E v - D v) :
    G.Equivalent D' E' := by
  obtain ⟨s, rfl⟩ := h
  exact ⟨s, funext fun v => by have := same v; have := fire_shift (G := G) (s := s) (D := D) (E := D') (v := v); omega⟩

theorem Equivalent.winnable (h : G.Equivalent D E) : G.Winnable E → G.Winnable D := by
  obtain ⟨s, rfl⟩ := h; exact fun ⟨t, h⟩ => ⟨_, fire_fire ▸ h⟩

theorem winnable_of_effective (h : Effective D) : G.Winnable D := ⟨fun _ => 0, by rwa [fire_zero]⟩

theorem Winnable.add (a : G.Winnable D) (b : G.Winnable E) : G.Winnable (D + E) :=
  a.elim fun s a => b.elim fun t b => ⟨_, fun v => fire_add (s := s) (t := t) ▸ Int.add_nonneg (a v) (b v)⟩

theorem Winnable.mono (h : G.Winnable D) (le : ∀ v, D v ≤ E v) : G.Winnable E := h.imp fun s h v => by
  have := h v; have := le v; rw [fire_shift (D := D)]; omega

theorem Winnable.total (h : G.Winnable D) : 0 ≤ total D := h.elim fun _ h => total_fire (G := G) ▸ total_nonneg h

theorem RankGe.equivalent (h : G.RankGe D r) (e : G.Equivalent D E) : G.RankGe E r := fun F a b =>
  (e.symm.shift (E' := D - F) (by simp; omega)).winnable (h F a b)

theorem RankGe.mono (h : G.RankGe D r) (le : r' ≤ r) : G.RankGe D r' := fun F a b => h F a (by omega)

/-- Taking a chip away lowers the rank by at most 1. -/
theorem RankGe.sub (h : G.RankGe D r) (e : Effective E) : G.RankGe (D - E) (r - total E) := fun F a b =>
  (h (E + F) (fun v => Int.add_nonneg (e v) (a v)) (by rw [total_add]; omega)).mono (by simp; omega)

theorem RankGe.winnable (h : G.RankGe D r) (pos : 0 ≤ r) : G.Winnable D :=
  (h (fun _ => 0) (fun _ => Int.le_refl 0)
    (by rwa [total_zero fun _ => rfl])).mono fun _ => Int.le_of_eq (Int.sub_zero _)

/-- With positive rank, a chip can be brought to any vertex. -/
theorem RankGe.reach (h : G.RankGe D 1) (q) : ∃ s, Effective (G.fire s D) ∧ 0 < G.fire s D q := by
  obtain ⟨s, h⟩ := h (pile 1 q) (effective_pile (by decide)) (Int.le_of_eq total_pile)
  have key (v) : pile 1 q v ≤ G.fire s D v := by have := h v; rw [fire_shift (D := D), sub_apply] at this; omega
  exact ⟨s, fun v => Int.le_trans (effective_pile (by decide) v) (key v), by have := key q; rwa [pile_self] at this⟩

end Loopless

private theorem fire_agrees {G : Graph} (valid : G.Valid) (s : Nat → Nat) (D : Divisor) (v : Fin G.n) :
    G.fire s D v = G.loopless.fire (s ·) (D ·) v := by
  rw [Loopless.fire, sum_edges valid v (fun u => s v - s u) (Int.sub_self _)]
  exact congrArg (_ - List.sum ·) (List.map_congr_left fun e _ => by grind)

private theorem exists_extension {α} (f : Fin n → α) (a : α) : ∃ g : Nat → α, ∀ v : Fin n, g v = f v :=
  ⟨fun v => if h : v < n then f ⟨v, h⟩ else a, fun v => dif_pos v.2⟩

/-- The notions of this file are those of `Definitions.lean`. -/
theorem dgonLe_iff {G : Graph} {r k : Nat} (valid : G.Valid) (pos : 0 < G.n) :
    DgonLe G r k ↔ ∃ D, total D ≤ k ∧ G.loopless.RankGe D r := by
  constructor <;> rintro ⟨D, deg, rank⟩
  · refine ⟨(D ·), total_cast D ▸ deg, fun E effective small => ?_⟩
    obtain ⟨debt, same⟩ := exists_extension (E + pile (r - total E) ⟨0, pos⟩) 0
    have more (v : Fin G.n) : E v ≤ debt v := same v ▸ Int.le_add_of_nonneg_right (effective_pile (by omega) v)
    obtain ⟨s, h⟩ := rank debt (fun v h => Int.le_trans (effective ⟨v, h⟩) (more _)) (by
      rw [Graph.deg, ← total_cast, total_congr same, total_add, total_pile]; omega)
    exact Loopless.Winnable.mono ⟨_, fun v => fire_agrees valid s _ v ▸ h v v.2⟩ fun v => Int.sub_le_sub_left (more v) _
  · obtain ⟨D', same⟩ := exists_extension D 0
    refine ⟨D', by rwa [Graph.deg, ← total_cast, total_congr same], fun E effective size => ?_⟩
    obtain ⟨s, h⟩ := rank (E ·) (fun v => effective v v.2) (Int.le_of_eq ((total_cast E).trans size))
    obtain ⟨t, shifted⟩ := exists_extension (fun v => (s v + largest (-s ·)).toNat) 0
    have low := (largest_le_iff.1 (Int.le_refl (largest (-s ·)))).2
    refine ⟨t, fun v hv => Int.le_trans (h ⟨v, hv⟩) ?_⟩
    rw [fire_agrees valid t _ ⟨v, hv⟩]; simp only [same]
    exact Loopless.fire_mono fun u => by
      have := shifted u; have := shifted ⟨v, hv⟩; have := low u; have := low ⟨v, hv⟩; omega

end Gonality.Counting
