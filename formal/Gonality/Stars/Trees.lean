import Gonality.Stars.Core
import Gonality.Stars.Star
/-! # Moving a loose vertex to X, and the tree lemma -/
namespace Gonality.Counting.Pieces
open Classical Loopless
variable {n : Nat} (s : Pieces n) (G : Loopless n) {u v w : Fin n} {k : Int}

/-- `u` is in a piece, and outside its core. -/
def Loose (u : Fin n) : Prop := u ∈ s.held ∧ u ∉ G.core (s.piece u)

/-- No edge joins a loose vertex to another piece. -/
def Tidy : Prop := ∀ u v, s.Loose G u → G.adj u v → v ∈ s.held → s.same u v

/-- Move `u` to X, and let the components of the rest of its piece be pieces. -/
def drop (u : Fin n) : Pieces n := (s.restrict {u}ᶜ).split G

variable {s G}

theorem same_of_drop (h : (s.drop G u).same v w) : s.same v w ∧ v ≠ u ∧ w ≠ u := same_of_split h

theorem mem_held_drop : v ∈ (s.drop G u).held ↔ v ∈ s.held ∧ v ≠ u := by
  rw [drop, held_split]; simp

theorem size_held_drop (h : u ∈ s.held) : #(s.drop G u).held + 1 = #s.held := by
  rw [← size_singleton u]; termwise v; have := @mem_held_drop n s G u v; grind

theorem IsStar.drop (star : s.IsStar G) (u) : (s.drop G u).IsStar G := isStar_split fun v => by
  have := size_le (A := (s.restrict {u}ᶜ).piece v) (B := s.piece v) fun _ h => h.1
  have := star.small v; omega

/-- A loose vertex has one edge into each component of its old piece. -/
theorem Loose.cost_drop (loose : s.Loose G u) :
    (s.drop G u).cost G u ≤ max 1 (G.into u (s.held \ s.piece u)) := cost_le (by omega) fun w => by
  by_cases h : s.same u w
  · refine Int.le_trans ?_ (Int.le_max_left ..)
    exact (connected_component _ w).into_le_one (B := s.piece u)
      (fun v m => s.trans h (same_of_drop m).1) loose fun m => (same_of_drop m).2.2 rfl
  · refine Int.le_trans (G.into_mono u fun v m => ?_) (Int.le_max_right ..)
    have m := (same_of_drop m).1
    exact ⟨same_right m, fun x => h (s.trans x (s.symm m))⟩

/-- The count loses the edges from `u` to other pieces, and nothing else costs more. -/
theorem Loose.count_drop (loose : s.Loose G u) (e : G.adj u v) (h : v ∈ s.held \ s.piece u) :
    (s.drop G u).count G ≤ s.count G := by
  have : (s.drop G u).between G everything + G.edges {u} (s.held \ s.piece u) ≤
      s.between G everything := by
    rw [drop, between_split]; unfold between; have := loose.1; clear h e; edgewise G a b; grind
  have : ∑ v ∈ (s.drop G u).heldᶜ, (s.drop G u).cost G v ≤ ∑ v ∈ s.heldᶜ, s.cost G v + (s.drop G u).cost G u := by
    rw [← total_single u ((s.drop G u).cost G)]; clear this h e; termwise v
    have := @mem_held_drop n s G u v; have := loose.1
    have : (s.drop G u).cost G v ≤ s.cost G v := cost_mono fun _ _ h => (same_of_drop h).1
    grind
  have := loose.cost_drop; have := G.edges_singleton u (s.held \ s.piece u); have := G.into_pos h e
  unfold count; omega

/-- **The tree lemma.** Some star of no greater count is tidy: one with fewest vertices in pieces. -/
theorem tree_lemma (star : s.IsStar G) (cheap : s.count G ≤ k) :
    ∃ s : Pieces n, s.IsStar G ∧ s.count G ≤ k ∧ s.Tidy G := by
  obtain ⟨s, ⟨star, cheap⟩, least⟩ := exists_least (P := fun s : Pieces n => s.IsStar G ∧ s.count G ≤ k)
    (#·.held) (fun _ => size_nonneg _) ⟨s, star, cheap⟩
  refine ⟨s, star, cheap, fun u v loose e h => byContradiction fun apart => ?_⟩
  have := least _ ⟨star.drop u, Int.le_trans (loose.count_drop e ⟨h, apart⟩) cheap⟩
  have := size_held_drop (G := G) loose.1; omega

/-- The edges from loose vertices of a piece to vertices outside it are paid for in X. -/
theorem Tidy.paid (tidy : s.Tidy G) {L : Set n} (loose : L ⊆ s.piece w \ G.core (s.piece w)) (H : Set n) :
    G.edges (H \ s.piece w) L ≤ ∑ v ∈ H \ s.held, s.cost G v := total_le fun v => by
  have := Int.le_trans (G.into_mono v fun u m => (loose u m).1) (s.le_cost G v w)
  have : v ∈ s.held → v ∉ s.piece w → G.into v L = 0 := fun held out => G.into_zero fun u m e =>
    have ⟨same, outside⟩ := loose u m
    out (s.trans same (tidy u v ⟨same_right same, piece_eq same ▸ outside⟩ (G.symm e) held))
  have := s.cost_pos G v; clear loose; grind

/-- So no edge joins another piece to a tree, which the checker knows by its size or its edges. -/
theorem Tidy.tree [G.Simple] (tidy : s.Tidy G) (star : s.IsStar G) (hu : u ∈ s.held)
    (tree : #(s.piece u) ≤ 2 ∨ G.edges (s.piece u) (s.piece u) = 2 * (#(s.piece u) - 1))
    (e : G.adj u v) (hv : v ∈ s.held) : s.same u v :=
  tidy u v ⟨hu, tree.elim (core_small · u) fun h => (star.connected u).core_empty (by omega) u⟩ e hv

end Gonality.Counting.Pieces
