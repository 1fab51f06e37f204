import Gonality.Basic.Graphs

/-!
# A morphism is a layout

A *layout* is what is left of a morphism when the tree is forgotten: the cuts that its edges make, the indices r
and the local degrees m. Its cost is the closed form Σ m − Σ r of docs/theory.md. Every lower bound on sgon
shows that there is no layout.
-/

namespace Gonality

/-- The index that v sends across the cut of A. -/
def load (W : List Edge) (A : VSet) (v : Nat) : Nat :=
  sum W fun e => if (e.u = v ∨ e.v = v) ∧ A e.u ≠ A e.v then e.r else 0

/-- A layout of cost at most k. `W` lists the edges with their indices, and `F` holds a side of each cut.
No two cuts cross. An index is 0 exactly if its edge crosses no cut, that is, if the edge is collapsed. -/
structure Layout (n : Nat) (W : List Edge) (F : Family) (m : Nat → Nat) (k : Nat) : Prop where
  valid : ∀ e ∈ W, e.u < n ∧ e.v < n
  free : ∀ A B, F A → F B → NoCross n A B
  index : ∀ e ∈ W, 0 < e.r ↔ ∃ A, F A ∧ A e.u ≠ A e.v
  pos : ∀ v < n, 0 < m v
  loop : ∀ e ∈ W, e.u = e.v → 2 ≤ m e.u
  fits : ∀ A, F A → ∀ v < n, load W A v ≤ m v
  cost : sum (.range n) m ≤ k + sum W (·.r)

/-- G has a layout of cost at most k. -/
def HasLayout (G : Graph) (k : Nat) : Prop :=
  ∃ W F m, W.map (fun e => (e.u, e.v)) = G.edges ∧ Layout G.n W F m k

variable {W : List Edge}

theorem load_cons {e W A v} :
    load (e :: W) A v = (if (e.u = v ∨ e.v = v) ∧ A e.u ≠ A e.v then e.r else 0) + load W A v := sum_cons

theorem load_compl {A v} : load W (compl A) v = load W A v := by simp [load, compl]

/-- y is at or below x. -/
def Tree.below (T : Tree) (x y : Nat) : Bool :=
  if y = x then true else if _h : 0 < y then T.below x (T.parent y) else false
termination_by y
decreasing_by exact T.earlier y _h

theorem Tree.below_le (T : Tree) {x y} : T.below x y → x ≤ y := by
  have := T.earlier
  fun_induction Tree.below T x y <;> grind

theorem Tree.below_trans (T : Tree) {x y z} (h : T.below x y) : T.below y z → T.below x z := by
  fun_induction Tree.below T y z
  · grind
  · rw [Tree.below.eq_1 T x]; grind
  · grind

theorem Tree.below_chain (T : Tree) {x y z} : T.below x z → T.below y z → T.below x y ∨ T.below y x := by
  fun_induction Tree.below T x z
  · grind
  · rename_i z _ _ _; have := Tree.below.eq_1 T y z; have := Tree.below.eq_1 T x z; grind
  · grind

/-- An edge over y crosses the cut of y, and no other. -/
theorem Tree.crosses (T : Tree) {f e x y} (hy : 0 < y) (h : LiesOver T f e y) :
    T.below x (f e.u) ≠ T.below x (f e.v) ↔ x = y := by
  have := Tree.below.eq_1 T x y; have := @T.below_le x (T.parent y); have := T.earlier y hy
  grind

/-- The closed form: the degree is Σ m − Σ r. Each vertex sends m(v) toward the root, or from the root toward node 1. -/
theorem Harmonic.closed_form {H T f m W d} (h : Harmonic H T f m W d) (valid : ∀ e ∈ W, e.u < H.n ∧ e.v < H.n) :
    sum (.range H.n) m = d + sum W Edge.r := by
  have first := T.earlier 1 (by omega)
  let sent (u v r : Nat) := if f v < f u ∨ (f u = 0 ∧ f v = 1) then r else 0
  rw [← h.degree, ← sum_add]
  refine (sum_range_congr fun v hv => ?_).trans
    ((handshake valid (fun e => sent e.u e.v e.r) fun e => sent e.v e.u e.r).trans (sum_congr fun e he => ?_))
  · have := h.vertex v hv; have := T.two_le; have := T.earlier (f v)
    rw [← h.harmonic v hv (if f v = 0 then 1 else f v) (by unfold Tree.IsEdge; grind) (by grind)]
    refine sum_congr fun e he => ?_
    obtain ⟨-, x, edge, over⟩ := h.finite e he
    have := T.earlier x edge.1; have := edge.1; simp only [sent]; clear valid h; grind
  · obtain ⟨-, x, edge, over⟩ := h.finite e he
    have := T.earlier x edge.1; have := edge.1; simp only [sent]; clear valid h; grind

/-- The cuts are the preimages of the subtrees. -/
theorem Harmonic.layout {H T f m W d k} (h : Harmonic H T f m W d) (hv : H.Valid) (hk : d ≤ k) :
    HasLayout H k := by
  have valid : ∀ e ∈ W, e.u < H.n ∧ e.v < H.n := fun e he =>
    hv (e.u, e.v) (h.edges ▸ List.mem_map_of_mem he)
  have early := T.earlier
  have fin := h.finite
  simp only [Tree.IsEdge] at fin
  refine ⟨W, fun A => ∃ x, T.IsEdge x ∧ A = fun v => T.below x (f v), m, h.edges,
    valid, ?_, ?_, fun v hv => (h.vertex v hv).2, ?_, ?_, ?_⟩
  · rintro _ _ ⟨x, _, rfl⟩ ⟨y, _, rfl⟩
    by_cases h1 : T.below x y
    · exact ⟨false, true, fun v _ => by have := @T.below_trans x y (f v); grind⟩
    by_cases h2 : T.below y x
    · exact ⟨true, false, fun v _ => by have := @T.below_trans y x (f v); grind⟩
    · exact ⟨true, true, fun v _ => by have := @T.below_chain x y (f v); grind⟩
  · intro e he
    obtain ⟨hr, x, hx, ho⟩ := h.finite e he
    exact ⟨fun _ => ⟨_, ⟨x, hx, rfl⟩, (T.crosses hx.1 ho).2 rfl⟩, fun _ => hr⟩
  · intro e he; obtain ⟨hr, x, hx, ho⟩ := fin e he; grind
  · rintro _ ⟨x, hx, rfl⟩ v hv
    by_cases hi : f v = x ∨ f v = T.parent x
    · rw [← h.harmonic v hv x hx hi]; apply sum_le; intro e he
      obtain ⟨hr, y, hy, ho⟩ := fin e he
      have := T.crosses (x := x) hy.1 ho; grind
    · rw [load, sum_zero]; omega
      intro e he
      obtain ⟨hr, y, hy, ho⟩ := fin e he
      have := T.crosses (x := x) hy.1 ho; grind
  · have : _ = d + sum W (·.r) := h.closed_form valid; omega

end Gonality
