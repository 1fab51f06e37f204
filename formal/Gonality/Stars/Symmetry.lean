import Gonality.Counting.Automorphisms
import Gonality.Stars.Cases
/-! # The symmetry lemma for stars -/
namespace Gonality.Counting
open Classical Loopless Pieces
variable {n : Nat} {G : Loopless n} {g : Fin n → Fin n} {A : Set n} {s : Pieces n} {u v : Fin n} {k : Int}

def Pieces.preimage (s : Pieces n) (g : Fin n → Fin n) : Pieces n :=
  ⟨fun u v => s.same (g u) (g v), s.symm, s.trans⟩

namespace Loopless.Automorphism
variable (a : G.Automorphism g)
include a

theorem core (h : g v ∈ G.core A) : v ∈ G.core (A.preimage g) :=
  ⟨(G.core A).preimage g, fun u m => G.core_subset A (g u) m,
    fun u m => a.into u _ ▸ closed_core A (g u) m, h⟩

theorem count_le : (s.preimage g).count G ≤ s.count G := by
  refine Int.add_le_add ?_ ?_
  · rw [← a.sum fun v => when (v ∈ s.heldᶜ) (s.cost G v)]; refine total_le fun v => ?_
    have : (s.preimage g).cost G v ≤ s.cost G (g v) := cost_le (s.cost_pos ..) fun u =>
      Int.le_trans (Int.le_of_eq (a.into v (s.piece (g u)))) (s.le_cost ..)
    have : v ∈ (s.preimage g).heldᶜ ↔ g v ∈ s.heldᶜ := .rfl
    grind
  · simp only [between]; rw [← a.sum fun u => when (u ∈ everything ∩ s.held) _]
    simp only [← a.into]; edgewise G u v
    have := (G.adj_symm (a.adj ‹G.adj u v›)).2
    simp only [Set.preimage, Pieces.preimage, mem_held, mem_mk]; grind

/-- **The symmetry lemma.** Let `g` fix each placed vertex, and keep the three sets. If the case
has a star that uses `g v` in some way, then it has one that uses `v` in that way. -/
theorem symmetry_lemma {c : Case n} (h : c.Has G k s) (fixes : ∀ v ∈ c.placed.held, g v = v)
    (allowed : c.allowed.preimage g = c.allowed) (eligible : c.eligible.preimage g = c.eligible)
    (joinable : c.joinable.preimage g = c.joinable) :
    ∃ s', c.Has G k s' ∧ ∀ v, #(s'.piece v) = #(s.piece (g v)) ∧
      (v ∈ s'.grown c.piece ↔ g v ∈ s.grown c.piece) := by
  have back {v} (m : g v ∈ c.placed.held) : g v = v := a.injective (fixes _ m)
  have size (v) : #((s.preimage g).piece v) = #(s.piece (g v)) := a.size (s.piece (g v))
  have grown (v) : v ∈ (s.preimage g).grown c.piece ↔ g v ∈ s.grown c.piece :=
    exists_congr fun u => and_congr_right fun m => by
      show s.same (g u) _ ↔ _; rw [fixes u (h.ext.placed m)]
  have later {v} (out : v ∉ c.placed.held) : g v ∉ c.placed.held := fun m => out (back m ▸ m)
  refine ⟨s.preimage g, ?_, fun v => ⟨size v, grown v⟩⟩
  exact {
    star := ⟨fun u => a.connected (h.star.connected (g u)), fun u => size u ▸ h.star.small (g u)⟩
    cheap := Int.le_trans a.count_le h.cheap
    tidy := fun u v loose e m => h.tidy (g u) (g v) ⟨loose.1, fun c => loose.2 (a.core c)⟩ (a.adj e) m
    ext := ⟨fun u v => (h.ext.agree u v).trans (and_congr_left fun m => by
        show _ ↔ s.same (g u) (g v); rw [fixes u m.1, fixes v m.2]), h.ext.growing,
      fun u m v same => byContradiction fun out =>
        later out (h.ext.finished (g u) ((fixes u m.1).symm ▸ m) (g v) same)⟩
    largest := fun u out => size u ▸ h.largest (g u) fun m => out (back m.1 ▸ m)
    piece := fun u m => (size u).trans (h.piece (g u) ((fixes u (h.ext.placed m)).symm ▸ m))
    allowed := fun u m out => allowed ▸ h.allowed (g u) m (later out)
    eligible := fun u m out new full =>
      eligible ▸ h.eligible (g u) m (later out) (mt (grown u).2 new) (size u ▸ full)
    joinable := fun v m => joinable ▸
      h.joinable (g v) ⟨(grown v).1 m.1, fun p => m.2 (back (h.ext.placed p) ▸ p)⟩ }

/-- **The symmetry lemma**, in the search for an independent set within `E`. -/
theorem symmetry_independent {E Z : Set n} (keeps : E.preimage g = E) (sub : Z ⊆ E)
    (independent : ∀ u ∈ Z, ∀ w ∈ Z, ¬G.adj u w) (uses : g v ∈ Z) :
    ∃ Y, Y ⊆ E ∧ #Y = #Z ∧ v ∈ Y ∧ ∀ u ∈ Y, ∀ w ∈ Y, ¬G.adj u w :=
  ⟨Z.preimage g, fun u m => keeps ▸ sub (g u) m, a.size Z, uses,
    fun _ hu _ hw e => independent _ hu _ hw (a.adj e)⟩

end Gonality.Counting.Loopless.Automorphism
