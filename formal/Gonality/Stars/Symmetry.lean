import Gonality.Stars.Cases
/-! # The symmetry lemma for stars -/
namespace Gonality.Stars
open Classical Simple Pieces
variable {n : Nat} {G : Simple n} {g : Fin n → Fin n} {A : Set n} {s : Pieces n} {u v : Fin n} {k : Int}

/-- What the checker confirms: `g` is a permutation, and takes neighbours to neighbours. -/
structure Simple.Automorphism (G : Simple n) (g : Fin n → Fin n) : Prop where
  onto : ∀ v, ∃ u, g u = v
  injective : ∀ {u v}, g u = g v → u = v
  adj : ∀ {u v}, G.adj u v → G.adj (g u) (g v)

def Set.preimage (A : Set n) (g : Fin n → Fin n) : Set n := {v | g v ∈ A}

def Pieces.preimage (s : Pieces n) (g : Fin n → Fin n) : Pieces n :=
  ⟨fun u v => s.same (g u) (g v), s.symm, s.trans⟩

namespace Simple.Automorphism

/-- The checker uses products of the automorphisms that it is given. -/
theorem comp {g'} (a : G.Automorphism g) (b : G.Automorphism g') : G.Automorphism (g ∘ g') :=
  ⟨fun v => (a.onto v).elim fun u e => (b.onto u).elim fun w e' => ⟨w, by simp [e, e']⟩,
    fun e => b.injective (a.injective e), fun e => a.adj (b.adj e)⟩

variable (a : G.Automorphism g)
include a

theorem sum (f : Fin n → Int) : ∑ v, f (g v) = total f := by
  rw [← total_congr fun u => total_single (g u) f, total_swap]; refine total_congr fun v => ?_
  obtain ⟨w, rfl⟩ := a.onto v
  refine Eq.trans (total_congr fun u => ?_) (total_single w fun _ => f (g w))
  exact congrArg (when · _) (propext ⟨fun e => (a.injective e).symm, fun e => e ▸ rfl⟩)

theorem size (A : Set n) : #(A.preimage g) = #A := a.sum fun v => when (v ∈ A) 1

/-- There are no more edges than images of edges. -/
theorem adj_iff : G.adj (g u) (g v) ↔ G.adj u v := by
  let new (u v) := when (G.adj (g u) (g v)) 1 - when (G.adj u v) 1
  have pos (u v) : 0 ≤ new u v := by have := a.adj (u := u) (v := v); simp only [new]; grind
  have none : ∑ u, ∑ v, new u v = 0 := by
    simp only [new, ← sub_total, fun u => a.sum fun v => when (G.adj u v) 1]
    rw [a.sum fun u => ∑ v, when (G.adj u v) 1, Int.sub_self]
  have := Int.le_trans (le_total v (pos u)) (none ▸ le_total u fun u => total_nonneg (pos u))
  have := pos u v; simp only [new] at *; clear pos none; grind

theorem into (v) (A : Set n) : G.into v (A.preimage g) = G.into (g v) A := by
  rw [Simple.into, Simple.into, ← a.size {u | u ∈ A ∧ G.adj (g v) u}]
  exact congrArg _ (Set.ext fun u => and_congr_right' a.adj_iff.symm)

theorem connected (h : G.Connected A) : G.Connected (A.preimage g) := fun u hu v hv => by
  have path := h (g u) hu (g v) hv
  generalize e : g v = w at path; clear hv
  induction path generalizing v with
  | refl => exact a.injective e ▸ .refl (a.injective e ▸ hu)
  | @step x _ _ edge m ih =>
    obtain ⟨y, rfl⟩ := a.onto x; subst e
    exact (ih y rfl).step (a.adj_iff.1 edge) m

theorem core (h : g v ∈ G.core A) : v ∈ G.core (A.preimage g) :=
  ⟨(G.core A).preimage g, fun u m => G.core_subset A (g u) m,
    fun u m => a.into u _ ▸ isCore_core A (g u) m, h⟩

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

end Gonality.Stars.Simple.Automorphism
