import Gonality.Morphisms.Tuples

/-!
# Pieces with slopes give a tropical morphism

A certificate of tgon leaves out the grafted trees. They are added as for sgon, by leaves of slope 1, which keep the
Riemann–Hurwitz inequality. Once all lengths are multiplied by a multiple of every slope, each bend is at a whole
number.
-/

namespace Gonality
open Classical

/-- The distance between two nodes, when the tree edge x has the length `length x`. -/
def Tree.distance (T : Tree) (length : Nat → Nat) (a b : Nat) : Nat :=
  sum (.range T.size) fun x => if T.below x a ≠ T.below x b then length x else 0

variable {n N k c L : Nat} {S S' : List Segment} {T : Tree} {length genus : Nat → Nat} {rh : Prop}

theorem Grafts.scaled (h : Grafts n S N S') (c : Nat) :
    Grafts n (S.map fun e => (e.1, c * e.2)) N (S'.map fun e => (e.1, c * e.2)) := by
  induction h with
  | refl => exact .refl
  | leaf _ lt ih => exact ih.leaf lt
  | subdivide _ ih => simp only [List.map_append, List.map_cons, Nat.mul_add] at ih ⊢; exact ih.subdivide

theorem Grafts.le (h : Grafts n S N S') : n ≤ N := by induction h <;> omega

/-- What holds at each step. The length of an edge is that of its image, times L, over its slope. -/
private structure Partial (n : Nat) (S : List Segment) (genus : Nat → Nat) (rh : Prop) (T : Tree) (length : Nat → Nat)
    (L N : Nat) (W : List Edge) (f m : Nat → Nat) : Prop where
  divides : ∀ e ∈ W, e.r ∣ L
  grafts : Grafts n S N (W.map fun e => ((e.u, e.v), L / e.r * T.distance length (f e.u) (f e.v)))
  heavy : ∀ v < n, 0 < genus v → 2 ≤ m v
  hurwitz : rh → ∀ v < N,
    sum W (fun e => if e.u = v ∨ e.v = v then e.r - 1 else 0) + 2 ≤ 2 * m v + 2 * if v < n then genus v else 0

private theorem steps (pos : 0 < c ∧ 0 < L) (long : ∀ x, T.IsEdge x → 0 < length x) : Reached T k fun N W f m =>
    Partial n (S.map fun e => (e.1, c * e.2)) genus rh T length L N W f m → TgonLe n S genus rh k := by
  have same {W : List Edge} {N f a} (valid : ∀ e ∈ W, e.u < N ∧ e.v < N) :
      W.map (fun e => ((e.u, e.v), L / e.r * T.distance length (extend f N a e.u) (extend f N a e.v))) =
      W.map fun e => ((e.u, e.v), L / e.r * T.distance length (f e.u) (f e.v)) :=
    List.map_congr_left fun e he => by rw [extend_old (valid e he).1, extend_old (valid e he).2]
  have none {W : List Edge} {N} (valid : ∀ e ∈ W, e.u < N ∧ e.v < N) :
      sum W (fun e => if e.u = N ∨ e.v = N then e.r - 1 else 0) = 0 :=
    sum_zero fun e he => if_neg (by have := valid e he; omega)
  refine ⟨@fun N W f m d h le p => ?_, @fun N W f m j a t hj next p => next ?_,
    @fun N W₁ e W₂ f m b t path slope next p => next ?_⟩
  · refine ⟨c, N, W.map fun e => (e, L / e.r * T.distance length (f e.u) (f e.v)), T, (L * length ·), f, m, d, pos.1,
      le,
      by rw [List.map_map]; exact p.grafts, by simpa [Function.comp_def] using h,
      List.forall_mem_map.2 fun e he => ?_, p.heavy, by simpa only [sum_map] using p.hurwitz⟩
    have image (y) (edge : T.IsEdge y) (over : LiesOver T f e y) :
        e.r * (L / e.r * T.distance length (f e.u) (f e.v)) = L * length y := by
      rw [← Nat.mul_assoc, Nat.mul_div_cancel' (p.divides e he), Tree.distance,
        sum_congr (g := fun x => if y = x then length x else 0), sum_single, if_pos edge.2]
      exact fun x _ => by simp only [T.crosses edge.1 over, eq_comm (a := x)]
    obtain ⟨-, y, edge, over⟩ := h.finite e he
    exact ⟨Nat.pos_of_mul_pos_left (image y edge over ▸ Nat.mul_pos pos.2 (long y edge)), image⟩
  · have le := p.grafts.le
    refine ⟨List.forall_mem_cons.2 ⟨Nat.one_dvd L, p.divides⟩, ?_, fun v hv => ?_, fun yes v hv => ?_⟩
    · rw [List.map_cons, same t.valid]; exact p.grafts.leaf hj
    · rw [extend_old (by omega)]; exact p.heavy v hv
    simp only [sum_cons, Nat.sub_self, ite_self, Nat.zero_add]
    obtain old | rfl := Nat.lt_succ_iff_lt_or_eq.1 hv
    · rw [extend_old old]; exact p.hurwitz yes v old
    · rw [none t.valid, extend_new]; omega
  · have le := p.grafts.le; have ⟨hu, hv⟩ := t.valid e (by simp)
    have mem (d) (h : d ∈ W₁ ++ W₂) : d ∈ W₁ ++ e :: W₂ := List.perm_middle.mem_iff.2 (.tail _ h)
    have valid (d h) := t.valid d (mem d h); have divides := p.divides e (by simp)
    refine ⟨by simpa only [List.forall_mem_cons] using ⟨divides, divides, fun d h => p.divides d (mem d h)⟩, ?_,
      fun v hv => ?_, fun yes v lt => ?_⟩
    · have add : T.distance length (f e.u) (f e.v) = T.distance length (f e.u) b + T.distance length b (f e.v) := by
        simp only [Tree.distance, ← sum_add]
        exact sum_congr fun x _ => by obtain h | h := path x <;> simp [h]
      have grafts := p.grafts; rw [List.map_append, List.map_cons, add, Nat.mul_add] at grafts
      rw [List.map_cons, List.map_cons, same valid, List.map_append]
      simpa only [extend_new, extend_old hu, extend_old hv] using grafts.subdivide
    · rw [extend_old (by omega)]; exact p.heavy v hv
    have ne : e.u ≠ e.v := fun h => (t.index e (by simp)).1 slope (congrArg f h)
    rw [sum_cons, sum_cons]
    obtain old | rfl := Nat.lt_succ_iff_lt_or_eq.1 lt
    · have := p.hurwitz yes v old; rw [sum_perm List.perm_middle, sum_cons] at this
      rw [extend_old old]; clear same none mem valid path next long; grind
    · rw [none valid, extend_new]; simp only [or_true, true_or, if_true]; omega

/-- What the checker of a tropical morphism confirms, with all lengths multiplied by c. `W` lists the pieces with their
slopes and lengths. Each is stretched onto a path of the tree, and m covers the directions, the genus and RH. -/
theorem grafting {W : List (Edge × Nat)} {f m : Nat → Nat} (pos : 0 < c) (long : ∀ x, T.IsEdge x → 0 < length x)
    (pieces : Grafts n (S.map fun e => (e.1, c * e.2)) N (W.map fun e => ((e.1.u, e.1.v), e.2)))
    (tuple : Tuple N (W.map (·.1)) T f m k)
    (stretched : ∀ e ∈ W, 0 < e.1.r ∧ e.1.r * e.2 = T.distance length (f e.1.u) (f e.1.v))
    (heavy : ∀ v < n, 0 < genus v → 2 ≤ m v)
    (hurwitz : rh → ∀ v < N, sum W (fun e => if e.1.u = v ∨ e.1.v = v then e.1.r - 1 else 0) + 2 ≤
      2 * m v + 2 * if v < n then genus v else 0) : TgonLe n S genus rh k := by
  obtain ⟨L, positive, divides⟩ : ∃ L, 0 < L ∧ ∀ e ∈ W, e.1.r ∣ L := by
    clear pieces tuple hurwitz; induction W with
    | nil => exact ⟨1, by simp⟩
    | cons e W ih =>
      have ⟨first, rest⟩ := List.forall_mem_cons.1 stretched; obtain ⟨L, pos, h⟩ := ih rest
      exact ⟨e.1.r * L, Nat.mul_pos first.1 pos,
        List.forall_mem_cons.2 ⟨Nat.dvd_mul_right .., fun d m => Nat.dvd_mul_left_of_dvd (h d m) _⟩⟩
  refine tuple.straighten (steps (c := L * c) ⟨Nat.mul_pos positive pos, positive⟩ long)
    (List.forall_mem_map.2 fun e he => (stretched e he).1)
    ⟨List.forall_mem_map.2 divides, ?_, heavy, by simpa only [sum_map] using hurwitz⟩
  have := pieces.scaled L
  simp only [List.map_map, Function.comp_def, Nat.mul_assoc] at this ⊢
  refine cast (congrArg _ (List.map_congr_left fun e he => ?_)) this
  rw [← (stretched e he).2, ← Nat.mul_assoc, Nat.div_mul_cancel (divides e he)]

end Gonality
