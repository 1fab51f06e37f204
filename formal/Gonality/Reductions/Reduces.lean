import Gonality.Reductions.Bridges
import Gonality.Reductions.Renumbering

/-!
# A lower bound for the reduced graph is one for the graph

Only this direction is trusted: an upper bound is always checked on the graph itself.
-/

namespace Gonality

/-- `Reduces G H`: H comes from G by the reductions of docs/theory.md, in any order. A vertex that goes is first
renumbered to be the last one, n. -/
inductive Reduces (G : Graph) : Graph → Prop
  | refl : Reduces G G
  /-- This may also drop a loop at a vertex that has another. -/
  | renumber {H K} : Reduces G H → Iso H K → Reduces G K
  /-- No other edge crosses the cut of P. -/
  | bridge {n u es} (P : VSet) : Reduces G ⟨n + 1, (u, n) :: es⟩ → u < n → P u ≠ P n → (∀ e ∈ es, P e.1 = P e.2) →
      Reduces G ⟨n, es.map fun e => (if e.1 = n then u else e.1, if e.2 = n then u else e.2)⟩
  /-- No other edge ends at n. -/
  | suppress {n u v es} : Reduces G ⟨n + 1, (u, n) :: (n, v) :: es⟩ → Graph.Valid ⟨n, (u, v) :: es⟩ →
      Reduces G ⟨n, (u, v) :: es⟩
  /-- This may lower sgon. Only the evidence `cores` does it. -/
  | dropLoops {n es} : Reduces G ⟨n, es⟩ → Reduces G ⟨n, es.filter fun e => e.1 ≠ e.2⟩

variable {G H : Graph} {k : Nat}

/-- A loop crosses no cut, so its index is 0. -/
theorem HasLayout.drop_loops (h : HasLayout G k) : HasLayout ⟨G.n, G.edges.filter fun e => e.1 ≠ e.2⟩ k := by
  obtain ⟨W, F, m, hW, L⟩ := h
  have mem {e} (h : e ∈ W.filter fun e => e.u ≠ e.v) := (List.mem_filter.1 h).1
  refine ⟨W.filter fun e => e.u ≠ e.v, F, m, by rw [← hW, List.filter_map]; rfl, fun e h => L.valid e (mem h), L.free,
    fun e h => L.index e (mem h), L.pos, fun e h => L.loop e (mem h),
    fun A a v hv => Nat.le_trans sum_filter_le (L.fits A a v hv), Nat.le_trans L.cost (Nat.add_le_add_left ?_ k)⟩
  rw [sum_filter]; refine sum_le fun e he => ?_
  have := (L.index e he).1; clear mem hW; grind

/-- The reductions keep a graph connected, and keep its layouts. -/
theorem Reduces.keeps (h : Reduces G H) (hv : G.Valid) (all : G.Connected everything) :
    H.Valid ∧ H.Connected everything ∧ (HasLayout G k → HasLayout H k) := by
  induction h with
  | refl => exact ⟨hv, all, id⟩
  | renumber _ g ih => exact ⟨g.valid ih.1, g.connected ih.2.1, fun h => g.layout ih.1 (ih.2.2 h)⟩
  | @bridge n u es P _ hu parts only ih =>
    obtain ⟨hv, all, layout⟩ := ih
    refine ⟨List.forall_mem_map.2 fun e he => ?_, fun A closed x (hx : x < n) y (hy : y < n) _ _ => ?_,
      fun h => (layout h).contract hu hv all parts only⟩
    · have : e.1 < n + 1 ∧ e.2 < n + 1 := hv e (.tail _ he)
      dsimp only; constructor <;> split <;> omega
    · simpa only [if_neg (Nat.ne_of_lt hx), if_neg (Nat.ne_of_lt hy)] using all (fun v => A (if v = n then u else v))
        (List.forall_mem_cons.2 ⟨by simp, List.forall_mem_map.1 closed⟩) x (Nat.lt_succ_of_lt hx) y
        (Nat.lt_succ_of_lt hy) rfl rfl
  | dropLoops _ ih =>
    exact ⟨fun e he => ih.1 e (List.mem_filter.1 he).1, fun A closed => ih.2.1 A fun e he =>
      if loop : e.1 = e.2 then fun _ _ => congrArg A loop else closed e (List.mem_filter.2 ⟨he, decide_eq_true loop⟩),
      fun h => (ih.2.2 h).drop_loops⟩
  | @suppress n u v es _ hv ih =>
    obtain ⟨-, all, layout⟩ := ih
    refine ⟨hv, fun A closed x (hx : x < n) y (hy : y < n) _ _ => ?_,
      fun h => (Refines.refl.subdivide (a := [])).layout hv (layout h)⟩
    have kept : ∀ v < n, (if v = n then u else v) = v := fun v h => if_neg (Nat.ne_of_lt h)
    have closed' : ∀ e ∈ (u, v) :: es, A (if e.1 = n then u else e.1) = A (if e.2 = n then u else e.2) :=
      fun e he => by rw [kept _ (hv e he).1, kept _ (hv e he).2]; exact closed e he rfl rfl
    simpa only [kept x hx, kept y hy] using all (fun v => A (if v = n then u else v))
      (by simpa [everything] using closed') x (Nat.lt_succ_of_lt hx) y (Nat.lt_succ_of_lt hy) rfl rfl

/-- How every lower bound is used: if the reduced graph has no layout, then sgon > k. -/
theorem Reduces.lower_bound (h : Reduces G H) (hv : G.Valid) (all : G.Connected everything)
    (none : ¬HasLayout H k) : ¬SgonLe G k :=
  fun le => none ((h.keeps hv all).2.2 (le.layout hv))

end Gonality
