import Gonality.Bounds.Cycle
import Gonality.Bounds.Eggs
import Gonality.Divisors.Scramble
import Gonality.Metric.Reductions
import Gonality.Morphisms.Tuples

/-!
# The definitions are not vacuous

A definition that nothing satisfied would make every lower bound true. So here are morphisms, written out and checked
against `Definitions.lean` alone, and some exact values.
-/

namespace Gonality

/-- sgon(G) = k. -/
def HasSgon (G : Graph) (k : Nat) : Prop := SgonLe G k ∧ ∀ j, SgonLe G j → k ≤ j

private theorem HasSgon.of_bounds {G k} (hv : G.Valid) (upper : SgonLe G (k + 1)) (lower : ¬HasLayout G k) :
    HasSgon G (k + 1) :=
  ⟨upper, fun _ ⟨H, T, f, m, W, d, refines, harmonic, le⟩ => Nat.not_le.1 fun small =>
    lower (SgonLe.layout ⟨H, T, f, m, W, d, refines, harmonic, Nat.le_trans le small⟩ hv)⟩

/-! ## Trees -/

def Tree.graph (T : Tree) : Graph := ⟨T.size, (List.range (T.size - 1)).map fun x => (x + 1, T.parent (x + 1))⟩

/-- Every tree has sgon 1, by the identity. -/
theorem sgon_tree (T : Tree) : HasSgon T.graph 1 := by
  have two := T.two_le
  let W := (List.range (T.size - 1)).map fun x => Edge.mk (x + 1) (T.parent (x + 1)) 1
  have one : ∀ (p : Edge → Prop) [DecidablePred p] x, T.IsEdge x → (∀ y, p ⟨y + 1, T.parent (y + 1), 1⟩ ↔ x - 1 = y) →
      sum W (fun e => if p e then e.r else 0) = 1 := fun p _ x ⟨_, _⟩ only => by
    simp only [W, sum_map, only, sum_single]; exact if_pos (by omega)
  refine .of_bounds ?_ ⟨_, T, id, fun _ => 1, W, 1, .refl, ⟨by simp [W, Tree.graph], fun v hv => ⟨hv, Nat.one_pos⟩, ?_,
    fun v _ x edge ends => one _ x edge fun y => ?_, one _ 1 ⟨by omega, two⟩ fun y => ?_⟩, Nat.le_refl _⟩
    (no_layout_zero (show 0 < T.size by omega))
  · exact List.forall_mem_map.2 fun x h => by have := T.earlier (x + 1); simp only [Tree.graph]; clear one; grind
  · exact List.forall_mem_map.2 fun x h =>
      ⟨Nat.one_pos, x + 1, by unfold Tree.IsEdge; clear one; grind, .inl ⟨rfl, rfl⟩⟩
  · have := T.earlier x edge.1; have := edge.1; have := T.earlier (y + 1); clear one; grind
  · have := T.earlier 1; have := T.earlier (y + 1); clear one; grind

/-! ## Two morphisms onto stars -/

/-- The centre 0, with the leaves 1 to `last`. -/
private def star (last : Nat) (h : 0 < last := by decide) : Tree := ⟨last + 1, fun _ => 0, by omega, fun _ h => h⟩

private instance {T : Tree} {p : Nat → Prop} [DecidablePred p] : Decidable (∀ x, T.IsEdge x → p x) :=
  decidable_of_iff (∀ x < T.size, 0 < x → p x) ⟨fun h x e => h x e.2 e.1, fun h x a b => h x ⟨b, a⟩⟩

private instance {T : Tree} {p : Nat → Prop} [DecidablePred p] : Decidable (∃ x, T.IsEdge x ∧ p x) :=
  decidable_of_iff (∃ x < T.size, 0 < x ∧ p x) ⟨fun ⟨x, a, b, h⟩ => ⟨x, ⟨b, a⟩, h⟩, fun ⟨x, e, h⟩ => ⟨x, e.2, e.1, h⟩⟩

/-- Two vertices with c edges between them. -/
def banana (c : Nat) : Graph := ⟨2, .replicate c (0, 1)⟩

/-- Subdivide each edge. Both old vertices lie over the centre, and each new one over a leaf. -/
theorem banana_morphism : SgonLe (banana 3) 2 :=
  ⟨_, star 3, ([0, 0, 1, 2, 3].getD · 0), ([1, 1, 2, 2, 2].getD · 0),
    [⟨0, 4, 1⟩, ⟨4, 1, 1⟩, ⟨0, 3, 1⟩, ⟨3, 1, 1⟩, ⟨0, 2, 1⟩, ⟨2, 1, 1⟩], 2,
    Refines.refl
      |>.subdivide (a := [])
      |>.subdivide (a := [(0, 2), (2, 1)])
      |>.subdivide (a := [(0, 3), (3, 1), (0, 2), (2, 1)]),
    ⟨rfl, by decide, by decide, by decide, rfl⟩, Nat.le_refl _⟩

def K4 : Graph := ⟨4, [(1, 2), (1, 3), (2, 3), (0, 1), (0, 2), (0, 3)]⟩

/-- The triangle 123 lies over the centre, and vertex 0 over a leaf. Each edge of the triangle is subdivided over a
leaf of its own, toward which the third vertex gets a new leaf. -/
theorem K4_morphism : SgonLe K4 3 :=
  ⟨_, star 4, ([1, 0, 0, 0, 2, 3, 4, 2, 3, 4].getD · 0), ([3, 1, 1, 1, 2, 2, 2, 1, 1, 1].getD · 0),
    [⟨1, 9, 1⟩, ⟨2, 8, 1⟩, ⟨3, 7, 1⟩, ⟨2, 6, 1⟩, ⟨6, 3, 1⟩, ⟨1, 5, 1⟩, ⟨5, 3, 1⟩, ⟨1, 4, 1⟩, ⟨4, 2, 1⟩,
      ⟨0, 1, 1⟩, ⟨0, 2, 1⟩, ⟨0, 3, 1⟩], 3,
    Refines.refl
      |>.subdivide (a := [])
      |>.subdivide (a := [(1, 4), (4, 2)])
      |>.subdivide (a := [(1, 5), (5, 3), (1, 4), (4, 2)])
      |>.leaf (v := 3) (by decide) |>.leaf (v := 2) (by decide) |>.leaf (v := 1) (by decide),
    ⟨rfl, by decide, by decide, by decide, rfl⟩, Nat.le_refl _⟩

/-! ## Exact values -/

/-- A banana has sgon 2, however many edges it has. The tuple has one node. -/
theorem sgon_banana {c} (two : 2 ≤ c) : HasSgon (banana c) 2 :=
  .of_bounds (by simp [Graph.Valid, banana])
    (Tuple.realized (n := 2) (W := .replicate c ⟨0, 1, 0⟩) (T := star 1) (f := fun _ => 0) (m := fun _ => 1)
      ⟨by simp, by decide, by simp, by simp, by simp [load, sum_zero], Nat.le_add_right 2 _⟩ _ (by simpa using .refl))
    (cycle_bound Nat.two_pos (by simpa [banana]))

theorem sgon_K4 : HasSgon K4 3 := by
  refine .of_bounds (by unfold Graph.Valid; decide) K4_morphism
    (connectivity_scramble (by decide) fun A => ?_).no_layout
  have listed : ∀ a b c d : Bool, ∀ u < 4, ∀ v < 4, [a, b, c, d].getD u false → ¬[a, b, c, d].getD v false →
    2 < K4.cut ([a, b, c, d].getD · false) := by decide
  have same : ∀ v < 4, [A 0, A 1, A 2, A 3].getD v false = A v
    | 0, _ | 1, _ | 2, _ | 3, _ => rfl
  exact fun u hu v hv a b => listed (A 0) (A 1) (A 2) (A 3) u hu v hv (same u hu ▸ a) (same v hv ▸ b)

/-! ## The other invariants -/

/-- The banana with three edges has sn 2: each vertex is an egg, and sn is at most sgon. -/
theorem sn_banana : (∃ Egg, Scramble (banana 3) Egg 1) ∧ ∀ Egg, ¬Scramble (banana 3) Egg 2 := by
  refine ⟨⟨_, connectivity_scramble (by decide) fun A u (hu : u < 2) v (hv : v < 2) a b => ?_⟩,
    fun _ S => S.sgon (by simp [Graph.Valid, banana]) banana_morphism⟩
  have : A 0 ≠ A 1 := by grind
  simp [Graph.cut, banana, this]

/-- It has dgon 2, by a chip on each vertex. -/
theorem dgon_banana : DgonLe (banana 3) 1 2 ∧ ¬DgonLe (banana 3) 1 1 :=
  have valid : (banana 3).Valid := by simp [Graph.Valid, banana]
  ⟨(Counting.dgonLe_iff valid Nat.two_pos).2 ⟨fun _ => 1, by decide, fun _ e few =>
      Counting.Loopless.winnable_of_effective fun v => Int.sub_nonneg_of_le (Int.le_trans (Counting.le_total v e) few)⟩,
    sn_banana.1.elim fun _ S => S.dgon valid fun A closed u (hu : u < 2) v (hv : v < 2) _ _ => by
      have : A 0 = A 1 := closed (0, 1) (by decide) rfl rfl
      clear closed; grind⟩

/-- A circle made of edges of lengths 1 and 2 has tgon 2, in both variants. Each edge is folded at its middle. -/
theorem tgon_circle (rh : Prop) : TgonLe 2 [((0, 1), 1), ((0, 1), 2)] (fun _ => 0) rh 2 ∧
    ¬TgonLe 2 [((0, 1), 1), ((0, 1), 2)] (fun _ => 0) rh 1 :=
  ⟨⟨2, 4, [(⟨0, 3, 1⟩, 2), (⟨3, 1, 1⟩, 2), (⟨0, 2, 1⟩, 1), (⟨2, 1, 1⟩, 1)], star 2, id, ([0, 0, 1, 2].getD · 0),
      ([1, 1, 2, 2].getD · 0), 2, Nat.two_pos, Nat.le_refl _,
      Grafts.refl
        |>.subdivide (a := []) (p := 1) (q := 1)
        |>.subdivide (a := [((0, 2), 1), ((2, 1), 1)]) (p := 2) (q := 2),
      ⟨rfl, by decide, by decide, by decide, rfl⟩, by decide, by decide, fun _ => by decide⟩,
    fun h => absurd ((sgon_banana (Nat.le_refl 2)).2 1 h.sgon) (by decide)⟩

end Gonality
