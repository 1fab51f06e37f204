import Gonality.Layouts.Layout

/-!
# Leaves make a finite morphism harmonic

Where a vertex sends less than m(v) in some direction, give it leaves of index 1 that take the difference. That does
not change Σ m − Σ r. Go through the tree from the leaves to the root, and then back, so that a new vertex lacks only
what comes later.
-/

namespace Gonality

/-- The vertices that f maps to x or below it. -/
def Tree.side (T : Tree) (f : Nat → Nat) (x : Nat) : VSet := fun v => T.below x (f v)

/-- The tree edge x ends at the node a. -/
def Tree.Meets (T : Tree) (a x : Nat) : Prop := T.IsEdge x ∧ (a = x ∨ a = T.parent x)

/-- A tuple on n vertices with the edges W, whose closed form is at most k. A collapsed edge has index 0, and m(v) is at
least what v sends in any direction. -/
structure Tuple (n : Nat) (W : List Edge) (T : Tree) (f m : Nat → Nat) (k : Nat) : Prop where
  valid : ∀ e ∈ W, e.u < n ∧ e.v < n
  vertex : ∀ v < n, f v < T.size ∧ 0 < m v
  index : ∀ e ∈ W, 0 < e.r ↔ f e.u ≠ f e.v
  loop : ∀ e ∈ W, e.u = e.v → 2 ≤ m e.u
  fits : ∀ v < n, ∀ x, T.Meets (f v) x → load W (T.side f x) v ≤ m v
  cost : sum (.range n) m ≤ k + sum W Edge.r

/-- Each edge lies over an edge of the tree. -/
def Finite (W : List Edge) (T : Tree) (f : Nat → Nat) : Prop := ∀ e ∈ W, ∃ x, T.IsEdge x ∧ LiesOver T f e x

/-- f, with the value a at the new vertex n. -/
def extend (f : Nat → Nat) (n a : Nat) : Nat → Nat := fun v => if v = n then a else f v

/-- `Goal` holds of a tuple that is a harmonic morphism, and of one from which a single step leads to a tuple of which
it holds. A step adds a leaf of index 1, or subdivides an edge at a node c on its path. -/
structure Reached (T : Tree) (k : Nat) (Goal : Nat → List Edge → (Nat → Nat) → (Nat → Nat) → Prop) : Prop where
  harmonic : ∀ {n W f m d}, Harmonic ⟨n, W.map fun e => (e.u, e.v)⟩ T f m W d → d ≤ k → Goal n W f m
  leaf : ∀ {n W f m j a}, Tuple n W T f m k → j < n →
    Goal (n + 1) (⟨j, n, 1⟩ :: W) (extend f n a) (extend m n 1) → Goal n W f m
  subdivide : ∀ {n W₁ e W₂ f m c}, Tuple n (W₁ ++ e :: W₂) T f m k →
    (∀ x, T.below x (f e.u) = T.below x c ∨ T.below x c = T.below x (f e.v)) → 0 < e.r →
    Goal (n + 1) (⟨e.u, n, e.r⟩ :: ⟨n, e.v, e.r⟩ :: (W₁ ++ W₂)) (extend f n c) (extend m n e.r) →
    Goal n (W₁ ++ e :: W₂) f m

variable {n k a : Nat} {W : List Edge} {T : Tree} {f m : Nat → Nat}
  {Goal : Nat → List Edge → (Nat → Nat) → (Nat → Nat) → Prop}

@[simp] theorem extend_new : extend f n a n = a := if_pos rfl

theorem extend_old {v} (h : v < n) : extend f n a v = f v := if_neg (Nat.ne_of_lt h)

theorem sum_extend : sum (.range (n + 1)) (extend m n a) = sum (.range n) m + a := by
  rw [sum_succ, extend_new, sum_range_congr fun _ => extend_old]

theorem load_extend (valid : ∀ e ∈ W, e.u < n ∧ e.v < n) {x v} :
    load W (T.side (extend f n a) x) v = if v < n then load W (T.side f x) v else 0 := by
  split
  · exact sum_congr fun e he => by simp only [Tree.side, extend_old (valid e he).1, extend_old (valid e he).2]; rfl
  · exact sum_zero fun e he => if_neg (by have := valid e he; omega)

/-- If no vertex lacks anything, the tuple is a harmonic morphism. -/
theorem Tuple.harmonic (t : Tuple n W T f m k) (steps : Reached T k Goal) (finite : Finite W T f)
    (full : ∀ v < n, ∀ x, T.Meets (f v) x → load W (T.side f x) v = m v) : Goal n W f m := by
  have h : Harmonic ⟨n, W.map fun e => (e.u, e.v)⟩ T f m W
      (sum W fun e => if LiesOver T f e 1 then e.r else 0) := by
    refine ⟨rfl, t.vertex, fun e he => ⟨(t.index e he).2 ?_, finite e he⟩, fun v hv x edge ends => ?_, rfl⟩
    · obtain ⟨x, edge, over⟩ := finite e he
      have := T.earlier x edge.1; omega
    · rw [← full v hv x ⟨edge, ends⟩]
      refine sum_congr fun e he => ?_
      obtain ⟨y, edge', over⟩ := finite e he
      have := T.crosses (x := x) edge'.1 over; have := T.earlier x edge.1; have := T.earlier y edge'.1
      simp only [Tree.side]; clear full finite t; grind
  refine steps.harmonic h ?_
  have := h.closed_form t.valid; have := t.cost; dsimp only at *; omega

/-- When the direction x at the node a is dealt with: first those toward the root, and then the others. -/
private def stage (T : Tree) (a x : Nat) : Nat := if a = x then T.size - x else T.size + x

/-- Nothing is lacking before the stage s, nor in it from the vertex j on. -/
private def Full (n : Nat) (W : List Edge) (T : Tree) (f m : Nat → Nat) (s j : Nat) : Prop :=
  ∀ v < n, ∀ x, T.Meets (f v) x → stage T (f v) x < s ∨ stage T (f v) x = s ∧ j ≤ v → load W (T.side f x) v = m v

private theorem Tuple.add_leaf (t : Tuple n W T f m k) (finite : Finite W T f) {j x} (hj : j < n)
    (meets : T.Meets (f j) x) (lacks : load W (T.side f x) j < m j) (full : Full n W T f m (stage T (f j) x) (j + 1)) :
    ∃ a, Tuple (n + 1) (⟨j, n, 1⟩ :: W) T (extend f n a) (extend m n 1) k ∧ Finite (⟨j, n, 1⟩ :: W) T (extend f n a) ∧
      Full (n + 1) (⟨j, n, 1⟩ :: W) T (extend f n a) (extend m n 1) (stage T (f j) x) (j + 1) ∧
      load (⟨j, n, 1⟩ :: W) (T.side (extend f n a) x) j = 1 + load W (T.side f x) j := by
  have earlier := T.earlier x meets.1.1
  have ⟨⟨_, _⟩, _⟩ := meets
  obtain ⟨a, ends⟩ : ∃ a, f j = x ∧ a = T.parent x ∨ a = x ∧ f j = T.parent x :=
    meets.2.elim (⟨_, .inl ⟨·, rfl⟩⟩) (⟨_, .inr ⟨rfl, ·⟩⟩)
  have over : LiesOver T (extend f n a) ⟨j, n, 1⟩ x := by simpa only [LiesOver, extend_new, extend_old hj] using ends
  have loads : ∀ y v, load (⟨j, n, 1⟩ :: W) (T.side (extend f n a) y) v =
      (if (j = v ∨ n = v) ∧ y = x then 1 else 0) + if v < n then load W (T.side f y) v else 0 := fun y v => by
    have := T.crosses (x := y) meets.1.1 over
    rw [load_cons, load_extend t.valid]; simp only [Tree.side, this]
  have old : ∀ e ∈ W, extend f n a e.u = f e.u ∧ extend f n a e.v = f e.v := fun e he =>
    ⟨extend_old (t.valid e he).1, extend_old (t.valid e he).2⟩
  refine ⟨a, ⟨?_, fun v hv => ?_, ?_, ?_, fun v hv y => ?_, ?_⟩, ?_, fun v hv y => ?_, by simp [loads, hj]⟩
  · exact List.forall_mem_cons.2 ⟨by simp; omega, fun e he => by have := t.valid e he; omega⟩
  · have := t.vertex v; unfold extend; split <;> omega
  · exact List.forall_mem_cons.2 ⟨by simp only [extend_new, extend_old hj]; omega,
      fun e he => by simpa only [old e he] using t.index e he⟩
  · exact List.forall_mem_cons.2 ⟨by dsimp only; omega,
      fun e he => by simpa only [extend_old (t.valid e he).1] using t.loop e he⟩
  · have := fun h => t.fits v h y
    rw [loads]; unfold extend; clear loads old over full finite t; grind
  · have := t.cost; rw [sum_extend, sum_cons]; dsimp only; omega
  · exact List.forall_mem_cons.2 ⟨⟨x, meets.1, over⟩, fun e he => by simpa only [LiesOver, old e he] using finite e he⟩
  · have := fun h => full v h y; have := T.earlier y
    rw [loads]; simp only [extend, stage, Tree.Meets, Tree.IsEdge] at *; clear loads old over full finite t
    by_cases v = n <;> by_cases v = j <;> grind

/-- A tuple whose edges lie over tree edges becomes harmonic by adding leaves. -/
theorem Tuple.add_leaves (t : Tuple n W T f m k) (steps : Reached T k Goal) (finite : Finite W T f) : Goal n W f m := by
  suffices ∀ left s, left + s = 2 * T.size → ∀ j n W f m, Tuple n W T f m k → Finite W T f → Full n W T f m s j →
    Goal n W f m from this _ 0 rfl n n W f m t finite fun _ _ _ _ _ => by omega
  intro left
  induction left with
  | zero =>
    refine fun s last j n W f m t finite full => 
      t.harmonic steps finite fun v hv x meets => full v hv x meets (.inl ?_)
    have := meets.1.2; unfold stage; split <;> omega
  | succ left later =>
    intro s total j
    induction j with
    | zero =>
      exact fun n W f m t finite full => later (s + 1) (by omega) n n W f m t finite
        fun v hv x meets _ => full v hv x meets (by omega)
    | succ j ih =>
      intro n W f m t finite full
      suffices ∀ lack, (∀ x, j < n → T.Meets (f j) x → stage T (f j) x = s → m j ≤ lack + load W (T.side f x) j) →
        Goal n W f m from this (m j) (by omega)
      intro lack; induction lack using Nat.strongRecOn generalizing n W f m with | _ lack fewer
      intro most
      by_cases h : ∃ x, j < n ∧ T.Meets (f j) x ∧ stage T (f j) x = s ∧ load W (T.side f x) j < m j
      · obtain ⟨x, hj, meets, rfl, lacks⟩ := h
        obtain ⟨a, t', finite', full', more⟩ := t.add_leaf finite hj meets lacks full
        have := most x hj meets rfl
        refine steps.leaf t hj (fewer (lack - 1) (by omega) _ _ _ _ t' finite' full' fun y _ meets' same => ?_)
        rw [extend_old hj] at meets' same ⊢
        obtain rfl : y = x := by
          have := meets.1; have := meets'.1; simp only [stage, Tree.IsEdge] at *
          split at same <;> split at same <;> omega
        omega
      · refine ih n W f m t finite fun v hv x meets => ?_
        have := full v hv x meets; have := t.fits v hv x meets; have := fun y => h ⟨x, y⟩
        clear h ih later full t fewer most; grind

end Gonality
