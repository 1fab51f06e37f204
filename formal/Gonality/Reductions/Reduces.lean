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

variable {G H : Graph} {k : Nat}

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
