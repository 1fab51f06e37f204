import Gonality.Morphisms.Leaves

/-!
# A tuple gives a morphism

This is the construction of φ_α, with its degree. `verify` trusts it when a morphism is too large to be stored in full.
Send each collapsed edge out to a new node and back, subdivide each edge along its path in the tree, and add leaves.
-/

namespace Gonality
open Classical
variable {n k : Nat} {W W₁ W₂ : List Edge} {e : Edge} {T : Tree} {f m : Nat → Nat}

/-- The graph with these edges has sgon at most k, and so has each graph that it refines. -/
def Realized (n : Nat) (W : List Edge) (k : Nat) : Prop :=
  ∀ G, Refines G ⟨n, W.map fun e => (e.u, e.v)⟩ → SgonLe G k

theorem load_middle {A v} : load (W₁ ++ e :: W₂) A v = load (e :: (W₁ ++ W₂)) A v := sum_perm List.perm_middle

theorem Realized.subdivide {r} (h : Realized (n + 1) (⟨e.u, n, r⟩ :: ⟨n, e.v, r⟩ :: (W₁ ++ W₂)) k) :
    Realized n (W₁ ++ e :: W₂) k := fun G refines => by
  rw [List.map_append] at refines
  exact h G (by simpa using refines.subdivide)

theorem realized_steps : Reached T k fun n W _ _ => Realized n W k where
  harmonic h le _ refines := ⟨_, T, _, _, _, _, refines, h, le⟩
  leaf _ hj h G refines := h G (refines.leaf hj)
  subdivide _ _ _ h := h.subdivide

/-- Subdivide e by a vertex at the node c with local degree μ, and give both halves the index r. -/
theorem Tuple.subdivide (t : Tuple n (W₁ ++ e :: W₂) T f m k) {c r μ} (node : c < T.size) (away : f e.u ≠ c ∧ c ≠ f e.v)
    (pos : 0 < r ∧ 0 < μ) (cheap : μ + e.r ≤ 2 * r)
    (new : ∀ x, (if T.below x (f e.u) ≠ T.below x c then r else 0) +
      (if T.below x c ≠ T.below x (f e.v) then r else 0) ≤ μ)
    (old : ∀ v < n, ∀ x, T.Meets (f v) x → (if e.u = v ∧ T.below x (f e.u) ≠ T.below x c then r else 0) +
      (if e.v = v ∧ T.below x c ≠ T.below x (f e.v) then r else 0) + load (W₁ ++ W₂) (T.side f x) v ≤ m v) :
    Tuple (n + 1) (⟨e.u, n, r⟩ :: ⟨n, e.v, r⟩ :: (W₁ ++ W₂)) T (extend f n c) (extend m n μ) k := by
  have ⟨hu, hv⟩ := t.valid e (by simp)
  have mem : ∀ d ∈ W₁ ++ W₂, d ∈ W₁ ++ e :: W₂ := fun d h => List.perm_middle.mem_iff.2 (.tail _ h)
  have valid := fun d h => t.valid d (mem d h)
  refine ⟨?_, fun v _ => ?_, ?_, ?_, fun v _ x => ?_, ?_⟩
  · simp only [List.forall_mem_cons]
    exact ⟨by omega, by omega, fun d h => by have := valid d h; omega⟩
  · have := t.vertex v; unfold extend; split <;> omega
  · simp only [List.forall_mem_cons, extend_new, extend_old hu, extend_old hv]
    exact ⟨by omega, by omega, fun d h => by
      simpa only [extend_old (valid d h).1, extend_old (valid d h).2] using t.index d (mem d h)⟩
  · simp only [List.forall_mem_cons]
    exact ⟨by omega, by omega, fun d h => by simpa only [extend_old (valid d h).1] using t.loop d (mem d h)⟩
  · have := new x; have := fun h => old v h x
    rw [load_cons, load_cons, load_extend valid]
    simp only [Tree.side, extend_new, extend_old hu, extend_old hv]
    unfold extend; clear new old mem valid t; grind
  · have := t.cost; simp only [sum_extend, sum_cons, sum_append] at *; omega

/-- If no edge is collapsed, subdivide each along its path. -/
theorem Tuple.straighten {Goal} (t : Tuple n W T f m k) (steps : Reached T k Goal) (spread : ∀ e ∈ W, 0 < e.r) :
    Goal n W f m := by
  let length (f : Nat → Nat) (e : Edge) := if ∃ x, T.IsEdge x ∧ LiesOver T f e x then 0 else f e.u + f e.v
  induction h : sum W (length f) using Nat.strongRecOn generalizing n W f m with | _ _ ih
  by_cases long : ∃ e ∈ W, ¬∃ x, T.IsEdge x ∧ LiesOver T f e x
  case neg => exact t.add_leaves steps fun e he => byContradiction fun no => long ⟨e, he, no⟩
  obtain ⟨e, he, long⟩ := long
  have ⟨hu, hv⟩ := t.valid e he
  have pos := spread e he
  have apart := (t.index e he).1 pos
  obtain ⟨W₁, W₂, rfl⟩ := List.append_of_mem he
  have mem : ∀ d ∈ W₁ ++ W₂, d ∈ W₁ ++ e :: W₂ := fun d h => List.perm_middle.mem_iff.2 (.tail _ h)
  -- The end with the later node y is not above the other, so the path starts with the tree edge y.
  obtain ⟨y, z, ends, later, edge⟩ : ∃ y z, (f e.u = y ∧ f e.v = z ∨ f e.v = y ∧ f e.u = z) ∧ z < y ∧ T.IsEdge y := by
    have := t.vertex _ hu; have := t.vertex _ hv
    exact ⟨max (f e.u) (f e.v), min (f e.u) (f e.v), by unfold Tree.IsEdge; omega⟩
  have earlier := T.earlier y edge.1
  have far : z ≠ T.parent y := fun h => long ⟨y, edge, by unfold LiesOver; omega⟩
  have step : ∀ x, T.below x y ≠ T.below x (T.parent y) → T.below x (T.parent y) = T.below x z := fun x => by
    have := Tree.below.eq_1 T x y; have := @T.below_le x z; have := @T.below_le x (T.parent y)
    clear ih h long t mem spread; grind
  have t' := t.subdivide (c := T.parent y) (r := e.r) (μ := e.r) (Nat.lt_trans earlier edge.2) (by omega) ⟨pos, pos⟩
    (by omega) (fun x => by have := step x; clear ih h long t mem spread step; grind) fun v hv x meets => by
      have := step x; have fits := t.fits v hv x meets
      rw [load_middle, load_cons] at fits; simp only [Tree.side] at fits
      clear ih h long t mem spread step; grind
  refine steps.subdivide t (fun x => by have := step x; clear ih h long t t' mem spread step steps; grind) pos
    (ih _ ?_ t' (by simpa only [List.forall_mem_cons] using ⟨pos, pos, fun d h => spread d (mem d h)⟩) rfl)
  have others : sum (W₁ ++ W₂) (length (extend f n (T.parent y))) = sum (W₁ ++ W₂) (length f) :=
    sum_congr fun d h => by
      simp only [length, LiesOver, extend_old (t.valid d (mem d h)).1, extend_old (t.valid d (mem d h)).2]
  rw [← h, sum_perm List.perm_middle, sum_cons, sum_cons, sum_cons, others, ← Nat.add_assoc, Nat.add_lt_add_iff_right]
  simp only [length, if_neg long]
  simp only [LiesOver, extend_new, extend_old hu, extend_old hv]
  rcases ends with ends | ends
  · rw [if_pos ⟨y, edge, by omega⟩]; split <;> omega
  · rw [Nat.add_comm, if_pos ⟨y, edge, by omega⟩]; split <;> omega

/-- T with a new leaf at the node a. -/
def Tree.grow (T : Tree) (a : Nat) (h : a < T.size) : Tree where
  size := T.size + 1
  parent := extend T.parent T.size a
  two_le := Nat.le_succ_of_le T.two_le
  earlier x pos := by have := T.earlier x pos; unfold extend; split <;> omega

theorem Tree.below_grow {a h x y} (hy : y < T.size) : (T.grow a h).below x y = T.below x y := by
  induction y using Nat.strongRecOn with | _ y ih
  have := T.earlier y; have := ih (T.parent y)
  have : (T.grow a h).parent y = T.parent y := extend_old hy
  rw [Tree.below, Tree.below.eq_1 T]; clear ih; grind

theorem Tuple.load_grow (t : Tuple n W T f m k) {a h x v} :
    load W ((T.grow a h).side f x) v = if x < T.size then load W (T.side f x) v else 0 := by
  have nodes := fun e he => And.intro (t.vertex _ (t.valid e he).1).1 (t.vertex _ (t.valid e he).2).1
  split
  · exact sum_congr fun e he => by
      simp only [Tree.side, Tree.below_grow (nodes e he).1, Tree.below_grow (nodes e he).2]; rfl
  · refine sum_zero fun e he => ?_
    have := @(T.grow a h).below_le x (f e.u); have := @(T.grow a h).below_le x (f e.v); have := nodes e he
    simp only [Tree.side]; clear nodes t; grind

theorem Tuple.grow (t : Tuple n W T f m k) {a} (h : a < T.size) : Tuple n W (T.grow a h) f m k := by
  refine { t with vertex := fun v hv => (t.vertex v hv).imp Nat.lt_succ_of_lt id, fits := fun v hv x meets => ?_ }
  rw [t.load_grow]; split
  · exact t.fits v hv x ⟨⟨meets.1.1, ‹_›⟩, extend_old (f := T.parent) ‹x < _› ▸ meets.2⟩
  · omega

/-- The closed form: a tuple has a morphism of degree at most Σ m − Σ r. -/
theorem Tuple.realized (t : Tuple n W T f m k) : Realized n W k := by
  induction h : sum W (1 - ·.r) using Nat.strongRecOn generalizing n W T f m with | _ _ ih
  by_cases collapsed : ∃ e ∈ W, e.r = 0
  case neg => exact t.straighten realized_steps fun e he => Nat.pos_of_ne_zero fun zero => collapsed ⟨e, he, zero⟩
  obtain ⟨e, he, zero⟩ := collapsed
  have same : f e.v = f e.u := by have := t.index e he; omega
  have node := (t.vertex _ (t.valid e he).1).1
  have loop := t.loop e he
  obtain ⟨W₁, W₂, rfl⟩ := List.append_of_mem he
  refine .subdivide (ih _ ?_ ((t.grow node).subdivide (c := T.size) (r := 1) (μ := 2) (Nat.lt_succ_self _) (by omega)
    (by omega) (by omega) (fun x => by split <;> split <;> omega) fun v hv x meets => ?_) rfl)
  · simp only [← h, sum_cons, sum_append]; omega
  · have fits := (t.grow node).fits v hv x meets
    have none := t.load_grow (h := node) (x := x) (v := v)
    have := (t.vertex v hv).2
    have := (T.grow _ node).crosses (f := id) (e := ⟨f e.u, T.size, 0⟩) (x := x) (y := T.size) (by omega)
      (.inr ⟨rfl, extend_new.symm⟩)
    rw [load_middle, load_cons] at fits none
    simp only [id] at this; rw [same]; clear ih h t he; grind

/-- The rooted form, as `verify` counts it. Here v sends `load W (T.side f x) v` along the tree edge x at its node, and
up(v) is that for x = f(v). The ends of an edge are incomparable if neither is below the other. -/
theorem rooted_form {G : Graph} (hv : G.Valid) (edges : W.map (fun e => (e.u, e.v)) = G.edges)
    (nodes : ∀ v < G.n, f v < T.size) (index : ∀ e ∈ W, 0 < e.r ↔ f e.u ≠ f e.v)
    (least : ∀ v < G.n, G.least v ≤ m v) (fits : ∀ v < G.n, ∀ x, T.Meets (f v) x → load W (T.side f x) v ≤ m v) :
    SgonLe G (sum (.range G.n) (fun v => m v - load W (T.side f (f v)) v) +
      sum W fun e => if ¬T.below (f e.u) (f e.v) ∧ ¬T.below (f e.v) (f e.u) then e.r else 0) := by
  have mem : ∀ e ∈ W, (e.u, e.v) ∈ G.edges := fun e he => edges ▸ List.mem_map_of_mem he
  have valid : ∀ e ∈ W, e.u < G.n ∧ e.v < G.n := fun e he => hv _ (mem e he)
  refine Tuple.realized ⟨valid, fun v h => ⟨nodes v h, Nat.le_trans (G.least_pos v) (least v h)⟩, index,
    fun e he loop => ?_, fits, ?_⟩ G (edges ▸ .refl)
  · have := least e.u (valid e he).1
    rwa [Graph.least, if_pos (by simpa only [← loop] using mem e he)] at this
  · have ups := handshake valid (fun e => if ¬T.below (f e.u) (f e.v) then e.r else 0)
      fun e => if ¬T.below (f e.v) (f e.u) then e.r else 0
    rw [Nat.add_assoc, ← sum_add]
    refine Nat.le_trans ?_ (Nat.add_le_add_left (Nat.le_trans (Nat.le_of_eq ups) (sum_le fun e _ => ?_)) _)
    · rw [← sum_add]
      refine sum_le fun v _ => Nat.le_trans (Nat.le_add_of_sub_le (Nat.le_refl _))
        (Nat.add_le_add_left (sum_le fun e _ => ?_) _)
      have := Tree.below.eq_1 T (f v) (f v)
      simp only [Tree.side]; clear ups valid mem fits least index nodes; grind
    · clear ups valid mem fits least index nodes; grind

end Gonality
