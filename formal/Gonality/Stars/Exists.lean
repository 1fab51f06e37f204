import Gonality.Counting.Graphs
import Gonality.Stars.Star
import Gonality.Traces.Cost
import Gonality.Traces.Fits
/-! # A morphism of degree at most k gives a star of count at most k -/
namespace Gonality
open Classical Counting Counting.Loopless

/-- G without its loops, and with at most `most` edges in each bundle. The evidence `stars` takes
1, which gives the underlying simple graph, and `cores` takes 2. -/
def Graph.thinned (G : Graph) (most : Nat) : Loopless G.n where
  e u v := (min most (G.e u v) : Nat)
  e_nonneg _ _ := Int.natCast_nonneg _
  e_symm u v := by rw [G.e_symm]
  e_self v := by simp [G.e_self]

instance {G : Graph} : (G.thinned 1).Simple := ⟨fun _ _ => Int.ofNat_le.2 (Nat.min_le_left ..)⟩

namespace Counting
variable {G : Graph} {n k most : Nat} {Cs : List VSet} {C : VSet} {s : Pieces G.n}

private theorem thinned_le (u v) : (G.thinned most).e u v ≤ G.e u v := Int.ofNat_le.2 (Nat.min_le_right ..)

private theorem joined_thinned (pos : 0 < most) {A u v} (h : G.loopless.Joined A u v) :
    (G.thinned most).Joined A u v := by
  induction h with
  | refl m => exact .refl m
  | step _ e m ih => exact ih.step (Int.ofNat_lt.2 (Nat.lt_min.2 ⟨pos, Int.ofNat_lt.1 e⟩)) m

/-- The sets `Cs` are the pieces, each once and in any order. -/
structure Pieces.Are (s : Pieces n) (Cs : List VSet) : Prop where
  sets : ∀ C ∈ Cs, Proper n C ∧ ∃ v < n, C v
  disjoint : Cs.Pairwise (Gonality.Disjoint n)
  same : ∀ u v, s.same u v ↔ ∃ C ∈ Cs, C u ∧ C v

private theorem eq_of_meet (disjoint : Cs.Pairwise (Gonality.Disjoint n)) {D} (c : C ∈ Cs) (d : D ∈ Cs) {v : Fin n}
    (x : C v) (y : D v) : C = D := by
  induction Cs with
  | nil => contradiction
  | cons E Cs ih => have := fun F f => (List.pairwise_cons.1 disjoint).1 F f v v.2; grind [List.Pairwise.of_cons]

theorem Pieces.Are.piece {s : Pieces n} (are : s.Are Cs) (c : C ∈ Cs) {u : Fin n} (h : C u) : s.piece u = .of C :=
  Set.ext fun v => (are.same u v).trans
    ⟨fun ⟨_, d, x, y⟩ => eq_of_meet are.disjoint d c x h ▸ y, fun x => ⟨C, c, h, x⟩⟩

private theorem Pieces.Are.held (are : s.Are Cs) (v) : v ∈ s.held ↔ Gonality.held Cs v := by
  simp [are.same, held_iff]

private theorem Pieces.Are.cases (are : s.Are Cs) (u) : s.piece u = ∅ ∨ ∃ C ∈ Cs, s.piece u = .of C := by
  by_cases h : ∃ C ∈ Cs, C u
  · exact .inr (h.imp fun C c => ⟨c.1, are.piece c.1 c.2⟩)
  · exact .inl (Set.ext fun v => (are.same u v).trans ⟨fun ⟨C, c, x, _⟩ => h ⟨C, c, x⟩, False.elim⟩)

/-- The count is at most the fibre of the centre. -/
private theorem Pieces.Are.count_le (are : s.Are Cs) {R m b} (N : Node G Gonality.everything (fun _ => 0) k Cs R m b)
    (paid : Paid G Gonality.everything Cs m) : s.count (G.thinned most) ≤ k := by
  refine Int.le_trans ?_ (Int.ofNat_le.2 (Nat.le_of_add_right_le N.cost))
  rw [between_eq N.symm N.disj, Int.natCast_add, sumOn, pairs, ← total_natCast, ← total_natCast]
  refine Int.add_le_add (total_le fun v => ?_) (total_le fun u => ?_)
  · by_cases out : Gonality.held Cs v
    · rw [when_neg (p := v ∈ s.heldᶜ) (· ((are.held v).2 out))]; omega
    rw [when_pos (p := v ∈ s.heldᶜ) (mt (are.held v).1 out), if_neg out, if_pos (by rfl)]
    refine Pieces.cost_le (by have := paid v v.2 rfl out; have := G.least_pos v; omega) fun u => ?_
    obtain e | ⟨C, c, e⟩ := are.cases u <;> rw [e]
    · rw [into_zero _ fun _ => False.elim]; omega
    have pays := Nat.le_trans (N.edges c fun x => out (held_iff.2 ⟨C, c, x⟩)) ((N.bag v v.2 rfl out).2 C c)
    refine Int.le_trans ?_ (Int.ofNat_le.2 pays)
    rw [sumOn, ← total_natCast]; refine total_le fun w => ?_
    have := thinned_le (most := most) v w; by_cases h : C w <;> simp [when, h, this]
  · rw [← total_natCast, Loopless.into, when_total]; refine total_le fun v => ?_
    rw [when_when, when]; split
    case isFalse => omega
    rename_i h; obtain ⟨⟨-, hu⟩, lt, -, hv, no⟩ := h
    have apart : Apart Cs u v := ⟨(are.held u).1 hu, (are.held v).1 hv, fun C c x => no ((are.same u v).2 ⟨C, c, x⟩)⟩
    rw [if_pos lt, if_pos apart]; exact Int.le_trans (thinned_le u v) (Int.ofNat_le.2 (N.apart_le apart))

/-- **The count lemma**, for stars. The children of some centre that fits are the pieces of a star. -/
theorem exists_centre (h : HasLayout G k) (valid : G.Valid) (some : 0 < G.n) (all : G.Connected Gonality.everything)
    (pos : 0 < most) : ∃ Cs, Splits G Gonality.everything (fun _ => 0) k Cs ∧
      ∃ s : Pieces G.n, s.Are Cs ∧ s.IsStar (G.thinned most) ∧ s.count (G.thinned most) ≤ k := by
  obtain ⟨Cs, centre⟩ := (h.fits valid some all).splits (limit := k) (by simp [sumOn_const])
  have ⟨R, m, b, N, paid, _⟩ := centre
  let s : Pieces G.n := ⟨fun u v => ∃ C ∈ Cs, C u ∧ C v, fun ⟨C, c, x⟩ => ⟨C, c, x.symm⟩,
    fun ⟨C, c, x⟩ ⟨D, d, y⟩ => ⟨C, c, x.1, eq_of_meet N.disj d c y.1 x.2 ▸ y.2⟩⟩
  have are : s.Are Cs := ⟨fun C c => ⟨N.proper C c, (N.side C c).1.1.2.2.1⟩, N.disj, fun _ _ => .rfl⟩
  refine ⟨Cs, centre, s, are, ⟨fun u => ?_, fun u => ?_⟩, are.count_le N paid⟩ <;>
    obtain e | ⟨C, c, e⟩ := are.cases u <;> rw [e]
  · exact fun _ => False.elim
  · exact fun v x w y => joined_thinned pos ((connected_of valid).2 (N.side C c).1.1.1 v x w y)
  · rw [size_empty fun _ => id]; omega
  · have := (N.side C c).1.2; rw [size_of]; omega

/-- So some star has count at most k. The widths of its pieces are at most k too, by `Pieces.width_le_count`. -/
theorem exists_star (h : HasLayout G k) (valid : G.Valid) (some : 0 < G.n) (all : G.Connected Gonality.everything)
    (pos : 0 < most) : ∃ s : Pieces G.n, s.IsStar (G.thinned most) ∧ s.count (G.thinned most) ≤ k :=
  have ⟨_, _, s, _, star⟩ := exists_centre h valid some all pos
  ⟨s, star⟩

end Gonality.Counting
