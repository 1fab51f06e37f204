import Gonality.Stars.Star
/-!
# What placed pieces say of the count

A search holds the pieces `t` that it has placed, and asks about the stars `s` that extend them.
One placed piece `S` may still be growing. If none is, `S` is ∅.
-/
namespace Gonality.Counting.Pieces
open Classical Loopless
variable {n : Nat} (s t : Pieces n) (G : Loopless n) {S H H' U : Set n} {u v w : Fin n}

structure Extends (S : Set n) : Prop where
  agree : ∀ u v, t.same u v ↔ s.same u v ∧ u ∈ t.held ∧ v ∈ t.held
  growing : ∀ u ∈ S, ∀ v, t.same u v ↔ v ∈ S
  finished : ∀ u ∈ t.held \ S, s.piece u ⊆ t.held

/-- The piece that `S` grows into. -/
def grown (S : Set n) : Set n := {v | ∃ u ∈ S, s.same u v}

/-- The pages call it the *cost*: all that is owed, plus the edges between placed pieces. -/
noncomputable def debt : Int := ∑ v ∈ t.heldᶜ, t.owes G v + t.between G everything

/-- The vertices that are not placed, and owe nothing. -/
def free : Set n := {v | v ∉ t.held ∧ ∀ u ∈ t.held, ¬G.adj v u}

/-- What `S` adds to the amount that `v` owes to the finished pieces. -/
noncomputable def adds (S : Set n) (v : Fin n) : Int :=
  max 0 (G.into v S - (t.restrict Sᶜ).owes G v)

/-- What the star pays within `H` beyond the debt: at vertices of X, and for edges between pieces. -/
noncomputable def extra (H : Set n) : Int :=
  ∑ v ∈ H \ s.held, (s.cost G v - t.owes G v) + s.between G H

variable {s t G}

theorem owes_free (h : v ∈ t.free G) : t.owes G v = 0 := Int.le_antisymm
  (owes_le fun _ => Int.le_of_eq (G.into_zero fun u m => h.2 u (same_right m))) (t.owes_nonneg G v)

theorem extra_free (h : H ⊆ t.free G) :
    s.extra t G H = ∑ v ∈ H \ s.held, s.cost G v + s.between G H := by
  refine congrArg (· + _) (total_congr fun v => ?_)
  have := fun m => owes_free (h v m); clear h; grind

namespace Extends
variable (ext : s.Extends t S)
include ext

theorem same (h : t.same u v) : s.same u v := ((ext.agree u v).1 h).1
theorem placed (h : v ∈ S) : v ∈ t.held := (ext.growing v h v).2 h
theorem subset_grown : S ⊆ s.grown S := fun v h => ⟨v, h, ext.same (ext.placed h)⟩

theorem grown_eq (h : v ∈ s.grown S) : s.grown S = s.piece v := by
  obtain ⟨u, hu, h⟩ := h; rw [← piece_eq h]
  exact Set.ext fun w => ⟨fun ⟨x, hx, h⟩ => s.trans (ext.same ((ext.growing u hu x).2 hx)) h, (⟨u, hu, ·⟩)⟩

theorem mem_of_grown (h : v ∈ s.grown S) (placed : v ∈ t.held) : v ∈ S :=
  h.elim fun u h => (ext.growing u h.1 v).1 ((ext.agree u v).2 ⟨h.2, ext.placed h.1, placed⟩)

/-- A vertex that is not placed shares a piece with no placed vertex but those of `S`. -/
theorem mem_of_same (h : s.same u v) (placed : u ∈ t.held) (later : v ∉ t.held) : u ∈ S :=
  byContradiction fun no => later (ext.finished u ⟨placed, no⟩ v h)

theorem owes_le_cost (v) : t.owes G v ≤ s.cost G v :=
  owes_le fun u => Int.le_trans (G.into_mono v (B := s.piece u) fun _ => ext.same) (s.le_cost G v u)

theorem extra_nonneg (H) : 0 ≤ s.extra t G H := Int.add_nonneg
  (total_nonneg fun v => by have := ext.owes_le_cost (G := G) v; grind) (s.between_nonneg G H)

/-- What is paid within disjoint sets adds up. -/
theorem extra_add (apart : Disjoint H H') (sub : H ∪ H' ⊆ U) :
    s.extra t G H + s.extra t G H' ≤ s.extra t G U := by
  have : s.between G H + s.between G H' ≤ s.between G U := by
    unfold between; edgewise G u v
    have := apart u; have := sub u; have := sub v; clear apart sub; grind (splits := 20)
  have : ∑ v ∈ H \ s.held, (s.cost G v - t.owes G v) + ∑ v ∈ H' \ s.held, (s.cost G v - t.owes G v) ≤
      ∑ v ∈ U \ s.held, (s.cost G v - t.owes G v) := by
    clear this; termwise v
    have := ext.owes_le_cost (G := G) v; have := apart v; have := sub v; clear apart sub; grind
  unfold extra; omega

theorem extra_mono (sub : H ⊆ H') : s.extra t G H ≤ s.extra t G H' := by
  have := ext.extra_add (G := G) (H := H) (H' := ∅) (U := H') (fun _ _ => id) fun v h => h.elim (sub v) False.elim
  have := ext.extra_nonneg (G := G) ∅; omega

/-- So does what is paid within any number of disjoint sets. -/
theorem extra_list {sets : List (Set n)} (apart : sets.Pairwise Disjoint) (sub : ∀ H ∈ sets, H ⊆ U) :
    (sets.map (s.extra t G)).sum ≤ s.extra t G U := by
  induction sets generalizing U with
  | nil => exact ext.extra_nonneg U
  | cons H rest ih =>
    have ⟨first, apart⟩ := List.pairwise_cons.1 apart; have ⟨inside, sub⟩ := List.forall_mem_cons.1 sub
    exact Int.le_trans (Int.add_le_add_left
      (ih (U := U \ H) apart fun H' m v h => ⟨sub H' m v h, fun h' => first H' m v h' h⟩) _)
      (ext.extra_add (H' := U \ H) (fun _ a b => b.2 a) fun v m => m.elim (inside v) (·.1))

/-- A vertex in a later piece has what it owes in edges to placed pieces. So has one that joins `S`,
but for what `S` added. -/
theorem owes_le_into (later : v ∉ t.held) :
    t.owes G v ≤ G.into v (t.held \ s.piece v) + when (v ∈ s.grown S) (t.adds G S v) :=
  owes_le fun u => by
    have old : (t.restrict Sᶜ).owes G v ≤ G.into v (t.held \ s.piece v) := owes_le fun _ =>
      G.into_mono v fun x m => ⟨same_right m.1, fun h => m.2.2 (ext.mem_of_same (s.symm h) (same_right m.1) later)⟩
    by_cases h : ∃ x ∈ t.piece u, s.same v x
    · obtain ⟨x, m, h⟩ := h
      have hx := ext.mem_of_same (s.symm h) (same_right m) later
      have := G.into_mono v (A := t.piece u) fun y m' => (ext.growing x hx y).1 (t.trans (t.symm m) m')
      rw [when_pos ⟨x, hx, s.symm h⟩, adds]; omega
    · have := G.into_mono v (A := t.piece u) (B := t.held \ s.piece v) fun x m =>
        ⟨same_right m, fun h' => h ⟨x, m, h'⟩⟩
      unfold when adds; split <;> omega

/-- The count is at least the debt and what is paid beyond it, less what those that join `S` save. -/
theorem count_ge (later : Disjoint H t.held) :
    t.debt G + s.extra t G H ≤ s.count G + ∑ v ∈ s.grown S \ S, t.adds G S v := by
  refine Int.le_trans (Int.add_le_add_left (ext.extra_mono (H' := t.heldᶜ) later) _) ?_
  have edges : t.between G everything + s.between G t.heldᶜ +
      ∑ v ∈ s.held \ t.held, G.into v (t.held \ s.piece v) ≤ s.between G everything := by
    unfold between; clear later; edgewise G u v
    have := ext.agree u v; have := ext.same (u := u) (v := u); have := ext.same (u := v) (v := v)
    grind (splits := 20)
  have vertices : ∑ v ∈ t.heldᶜ, t.owes G v + ∑ v ∈ t.heldᶜ \ s.held, (s.cost G v - t.owes G v) ≤
      ∑ v ∈ s.heldᶜ, s.cost G v + ∑ v ∈ s.held \ t.held, G.into v (t.held \ s.piece v) +
        ∑ v ∈ s.grown S \ S, t.adds G S v := by
    clear edges later; termwise v
    have := ext.owes_le_into (G := G) (v := v); have := ext.placed (v := v); have := s.cost_pos G v
    have : 0 ≤ t.adds G S v := Int.le_max_left ..
    grind
  unfold debt extra count; omega

/-- With no piece growing, nothing is saved. -/
theorem count_ge_finished (none : S = ∅)
    (later : Disjoint H t.held) : t.debt G + s.extra t G H ≤ s.count G := by
  have := ext.count_ge (G := G) later
  rwa [total_zero fun v => when_neg fun h => h.1.elim fun u h => (none ▸ h.1 : u ∈ (∅ : Set n)),
    Int.add_zero] at this

end Gonality.Counting.Pieces.Extends
