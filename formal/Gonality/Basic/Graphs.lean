import Gonality.Basic.Sets

/-!
# Cuts, components and bonds
-/

namespace Gonality
open Classical
variable {G : Graph} {A B C : VSet} {x y : Nat}

/-- The number of edges between u and v. Loops do not count. -/
def Graph.e (G : Graph) (u v : Nat) : Nat :=
  sum G.edges fun e => if u ≠ v ∧ (e = (u, v) ∨ e = (v, u)) then 1 else 0

/-- least(v): 2 at a loop, and otherwise 1. -/
def Graph.least (G : Graph) (v : Nat) : Nat := if (v, v) ∈ G.edges then 2 else 1

theorem Graph.e_symm (G : Graph) (u v) : G.e u v = G.e v u := sum_congr (by grind)

theorem Graph.least_pos (G : Graph) (v) : 0 < G.least v := by unfold Graph.least; split <;> omega

theorem Graph.Connected.congr (h : G.Connected A) (hv : G.Valid) (same : ∀ v < G.n, B v = A v) : G.Connected B :=
  fun C closed u hu v hv' a b => h C
    (fun e he a b => closed e he (same _ (hv e he).1 ▸ a) (same _ (hv e he).2 ▸ b))
    u hu v hv' (same u hu ▸ a) (same v hv' ▸ b)

/-- No edge within A crosses the cut of B. -/
def Graph.Closed (G : Graph) (A B : VSet) : Prop := ∀ e ∈ G.edges, A e.1 → A e.2 → B e.1 = B e.2

/-- The component of x in A. -/
noncomputable def Graph.component (G : Graph) (A : VSet) (x : Nat) : VSet :=
  fun v => decide (A v ∧ ∀ B, G.Closed A B → B x = B v)

theorem component_self (h : A x) : G.component A x x := by simp [Graph.component, h]

theorem component_sub {v} (h : G.component A x v) : A v := (of_decide_eq_true h).1

theorem component_closed : G.Closed A (G.component A x) := fun e he a b => decide_eq_decide.2
  ⟨fun h => ⟨b, fun B c => (h.2 B c).trans (c e he a b)⟩, fun h => ⟨a, fun B c => (h.2 B c).trans (c e he a b).symm⟩⟩

theorem component_connected (hx : A x) : G.Connected (G.component A x) := by
  intro B hB
  have key : ∀ v, G.component A x v → B v = B x := fun v hv => by
    have := (of_decide_eq_true hv).2 (fun v => G.component A x v && B v == B x) fun e he a b => by
      have h := @component_closed G A x e he a b; have := hB e he
      cases h' : G.component A x e.2 <;> simp_all
    simpa [component_self hx, hv] using this
  intro u _ v _ a b; rw [key u a, key v b]

/-- A connected subset of A lies in a component or avoids it. -/
theorem Graph.Connected.component (c : G.Connected C) (hv : G.Valid) (s : Inside G.n C A) (x) :
    Inside G.n C (G.component A x) ∨ Disjoint G.n C (G.component A x) := by
  have := c (G.component A x) fun e he a b => component_closed e he (s _ (hv e he).1 a) (s _ (hv e he).2 b)
  by_cases h : Disjoint G.n C (G.component A x); exact .inr h
  exact .inl fun v hv cv => byContradiction fun no => h fun u hu cu y => no (this u hu v hv cu cv ▸ y)

/-- In a connected graph, deleting a component of the complement of a connected set leaves it connected. -/
theorem Graph.Connected.rest (c : G.Connected C) (hv : G.Valid) (all : G.Connected fun _ => true) (x) :
    G.Connected (compl (G.component (compl C) x)) := by
  intro B hB
  have sub := @component_sub G (compl C) x; have cl := @component_closed G (compl C) x
  generalize G.component (compl C) x = D at *
  simp only [Graph.Closed, compl, Bool.not_eq_true'] at *
  obtain ⟨b, hb⟩ : ∃ b, ∀ v < G.n, C v → B v = b := by
    by_cases h : ∃ u < G.n, C u
    · obtain ⟨u, hu, cu⟩ := h
      exact ⟨B u, fun v hv cv => c B (fun e he _ _ => hB e he (by grind) (by grind)) v hv u hu cv cu⟩
    · exact ⟨true, by grind⟩
  intro u hu v hv' du dv
  simpa [du, dv] using all (fun v => if D v then b else B v) (fun e he _ _ => by
    have := hv e he; have := hB e he; have := cl e he; have := hb e.1; have := hb e.2
    have := @sub e.1; have := @sub e.2; clear hb cl hB sub
    cases _ : D e.1 <;> cases _ : D e.2 <;> cases _ : C e.1 <;> cases _ : C e.2 <;> simp_all) u hu v hv' rfl rfl

/-- A and its complement are connected, and neither is empty. -/
def Graph.Bond (G : Graph) (A : VSet) : Prop :=
  G.Connected A ∧ G.Connected (compl A) ∧ (∃ v < G.n, A v) ∧ ∃ v < G.n, compl A v

/-- A side of a bond, with at most half of the vertices. -/
def Graph.Side (G : Graph) (A : VSet) : Prop := G.Bond A ∧ 2 * card G.n A ≤ G.n

/-- A side that, at a tie, lacks vertex 0. -/
def Graph.SmallSide (G : Graph) (A : VSet) : Prop := G.Side A ∧ (2 * card G.n A = G.n → ¬A 0)

theorem Graph.Bond.compl (h : G.Bond A) : G.Bond (compl A) := by
  rw [Graph.Bond, compl_compl]; exact ⟨h.2.1, h.1, h.2.2.2, h.2.2.1⟩

theorem Graph.Side.congr (h : G.Side A) (hv : G.Valid) (same : ∀ v < G.n, B v = A v) : G.Side B := by
  obtain ⟨⟨a, b, ⟨u, hu, au⟩, v, hv', av⟩, small⟩ := h
  have same' : ∀ v < G.n, compl B v = compl A v := fun v h => congrArg not (same v h)
  have : card G.n B ≤ card G.n A := card_le fun v h b => same v h ▸ b
  exact ⟨⟨a.congr hv same, b.congr hv same', ⟨u, hu, same u hu ▸ au⟩, v, hv', same' v hv' ▸ av⟩, by omega⟩

theorem Graph.Side.card_pos (h : G.Side A) : 0 < card G.n A :=
  have ⟨_, hv, a⟩ := h.1.2.2.1
  Gonality.card_pos hv a

end Gonality
