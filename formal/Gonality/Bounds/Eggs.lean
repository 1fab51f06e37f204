import Gonality.Basic.Flows
import Gonality.Bounds.Scramble

/-!
# Scrambles that are checked by flows

These are the lemmas of docs/bounds.md on edge connectivity, on bonds between eggs, and on disjoint eggs.
-/

namespace Gonality
open Classical
variable {G : Graph} {k : Nat} {A E E' : VSet} {eggs : List VSet}

theorem Graph.connected_single (v : Nat) : G.Connected (· == v) := fun _ _ x _ y _ a b => by simp_all

/-- If n and the edge connectivity are above k, then the single vertices are a scramble. -/
theorem connectivity_scramble (many : k < G.n)
    (wide : ∀ A : VSet, ∀ u < G.n, ∀ v < G.n, A u → ¬A v → k < G.cut A) :
    Scramble G (fun E => ∃ v < G.n, E = (· == v)) k where
  egg := by rintro _ ⟨v, hv, rfl⟩; exact ⟨G.connected_single v, v, hv, by simp⟩
  hit X few := by
    obtain ⟨v, hv, out⟩ : ∃ v < G.n, v ∉ X := byContradiction fun all => by
      have := nodup_le (l' := X) (List.nodup_range (n := G.n)) (by grind)
      rw [List.length_range] at this; omega
    exact ⟨_, ⟨v, hv, rfl⟩, by grind⟩
  cut := by
    rintro A _ _ ⟨u, hu, rfl⟩ ⟨v, hv, rfl⟩ one other
    exact wide A u hu v hv (one u hu (by simp)) (by simpa [compl] using other v hv (by simp))

theorem Graph.cut_compl : G.cut (compl A) = G.cut A := by simp [Graph.cut, compl]

theorem Graph.cut_component {x} : G.cut (G.component A x) ≤ G.cut A := sum_le fun e he => by
  have := @component_closed G A x e he; have := @component_sub G A x e.1; have := @component_sub G A x e.2
  by_cases G.component A x e.1 <;> by_cases G.component A x e.2 <;> grind

/-- The bond lemma for eggs: if a cut parts two eggs, then so does a bond with no more edges. -/
theorem bond_between_eggs (hv : G.Valid) (all : G.Connected everything) (egg : G.Connected E ∧ ∃ v < G.n, E v)
    (egg' : G.Connected E' ∧ ∃ v < G.n, E' v) (one : Inside G.n E' A) (other : Inside G.n E (compl A)) :
    ∃ B, G.Bond B ∧ G.cut B ≤ G.cut A ∧ Inside G.n E B ∧ Inside G.n E' (compl B) := by
  obtain ⟨conn, y, hy, ey⟩ := egg; obtain ⟨conn', x, hx, ex⟩ := egg'
  have first : Inside G.n E' (G.component A x) :=
    (conn'.component hv one x).resolve_right fun h => h x hx ex (component_self (one x hx ex))
  have outside : Inside G.n E (compl (G.component A x)) := fun v h e => by
    have := other v h e; have := @component_sub G A x v; grind [compl]
  have second := (conn.component hv outside y).resolve_right fun h => h y hy ey (component_self (outside y hy ey))
  have apart : Inside G.n E' (compl (G.component (compl (G.component A x)) y)) := fun v h e => by
    have := first v h e; have := @component_sub G (compl (G.component A x)) y v; grind [compl]
  exact ⟨_, ⟨component_connected (outside y hy ey), (component_connected (one x hx ex)).rest hv all y,
    ⟨y, hy, second y hy ey⟩, x, hx, apart x hx ex⟩,
    Nat.le_trans Graph.cut_component (Nat.le_trans (Nat.le_of_eq Graph.cut_compl) Graph.cut_component), second, apart⟩

/-- A vertex lies in at most one of some disjoint sets. -/
private theorem at_most_one {n v} (disj : eggs.Pairwise (Disjoint n)) (hv : v < n) :
    sum eggs (fun E => if E v then 1 else 0) ≤ 1 := by
  have := sumOn_held (f := fun u => if v = u then 1 else 0) disj
  simp only [sumOn_single, hv, true_and] at this
  rw [this]; split <;> omega

/-- The subgraph on T has edge connectivity at least c. -/
def Graph.Thread (G : Graph) (T : VSet) (c : Nat) : Prop := ∀ A : VSet, ∀ u < G.n, ∀ v < G.n, T u → T v → A u → ¬A v →
  c ≤ sum G.edges fun e => if T e.1 ∧ T e.2 ∧ A e.1 ≠ A e.2 then 1 else 0

/-- The three ways in which the checker sees that no k edges part two eggs. -/
inductive Linked (G : Graph) (eggs : List VSet) (k : Nat) : Prop
  | pairs : eggs.Pairwise (fun E E' => G.Paths E' E (k + 1)) → Linked G eggs k
  | hub (v : Nat) (others : List VSet) : eggs = (· == v) :: others → (∀ E ∈ others, G.Paths E (· == v) (k + 1)) →
      Linked G eggs k
  | threads (Ts : List VSet) (c : VSet → Nat) : Ts.Pairwise (Disjoint G.n) →
      (∀ T ∈ Ts, G.Thread T (c T) ∧ ∀ E ∈ eggs, ∃ v < G.n, T v ∧ E v) → k < sum Ts c → Linked G eggs k

/-- The eggs lemma. -/
theorem eggs_scramble (hv : G.Valid) (disj : eggs.Pairwise (Disjoint G.n)) (many : k < eggs.length)
    (egg : ∀ E ∈ eggs, G.Connected E ∧ Proper G.n E ∧ ∃ v, E v) (linked : Linked G eggs k) :
    Scramble G (· ∈ eggs) k := by
  have some : ∀ E ∈ eggs, ∃ v < G.n, E v := fun E mem => (egg E mem).2.2.imp fun v x => ⟨(egg E mem).2.1 v x, x⟩
  have paths : ∀ {A E E'}, G.Paths E E' (k + 1) → Inside G.n E A → Inside G.n E' (compl A) → k < G.cut A :=
    fun p one other => hv.width_eq ▸ p.le one fun v h x y => by simpa [compl, x] using other v h y
  have paths' : ∀ {A E E'}, G.Paths E' E (k + 1) → Inside G.n E A → Inside G.n E' (compl A) → k < G.cut A :=
    fun p one other => Graph.cut_compl ▸ paths p other (compl_compl ▸ one)
  have self : ∀ {A}, ∀ E ∈ eggs, Inside G.n E A → Inside G.n E (compl A) → False := fun E mem one other => by
    obtain ⟨v, h, x⟩ := some E mem
    simpa [compl, one v h x] using other v h x
  refine ⟨fun E mem => ⟨(egg E mem).1, some E mem⟩, fun X few => byContradiction fun all => ?_,
    fun A E E' mem mem' one other => ?_⟩
  · have met : eggs.length ≤ sum eggs fun E => sum X fun v => if E v then 1 else 0 :=
      sum_one ▸ sum_le fun E mem => sum_pos.2
        (byContradiction fun no => all ⟨E, mem, fun v x y => no ⟨v, x, by simp [y]⟩⟩)
    have once : sum X (fun v => sum eggs fun E => if E v then 1 else 0) ≤ X.length := sum_one ▸ sum_le fun v _ => by
      by_cases h : v < G.n
      · exact at_most_one disj h
      · rw [sum_zero fun E mem => if_neg fun x => h ((egg E mem).2.1 v x)]; omega
    rw [sum_swap] at met; omega
  cases linked with
  | pairs joined =>
    obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
    have ⟨_, later, earlier⟩ := List.pairwise_append.1 joined
    rcases List.mem_append.1 mem' with h | h
    · exact paths (earlier E' h E (.head _)) one other
    rcases List.mem_cons.1 h with rfl | h
    · exact (self E' mem one other).elim
    · exact paths' (List.rel_of_pairwise_cons later h) one other
  | hub v others eq joined =>
    subst eq
    by_cases x : A v
    · have near : Inside G.n (· == v) A := fun u _ h => by simp_all only [beq_iff_eq]
      exact paths' (joined E' ((List.mem_cons.1 mem').resolve_left fun h => self E' mem' (h ▸ near) other)) near other
    · have near : Inside G.n (· == v) (compl A) := fun u _ h => by simpa [compl, beq_iff_eq.1 h] using x
      exact paths (joined E ((List.mem_cons.1 mem).resolve_left fun h => self E mem one (h ▸ near))) one near
  | threads Ts c apart thread enough =>
    refine Nat.lt_of_lt_of_le enough (Nat.le_trans (sum_le
      (g := fun T => sum G.edges fun e => if T e.1 ∧ T e.2 ∧ A e.1 ≠ A e.2 then 1 else 0) fun T t => ?_) ?_)
    · obtain ⟨u, hu, tu, eu⟩ := (thread T t).2 E mem; obtain ⟨v, hv, tv, ev⟩ := (thread T t).2 E' mem'
      exact (thread T t).1 A u hu v hv tu tv (one u hu eu) (by simpa [compl] using other v hv ev)
    · rw [sum_swap]
      refine sum_le fun e he => ?_
      by_cases crosses : A e.1 ≠ A e.2
      · rw [if_pos crosses]
        exact Nat.le_trans (sum_le fun T _ => by by_cases T e.1 <;> simp [*]; split <;> omega)
          (at_most_one apart (hv e he).1)
      · rw [sum_zero fun T _ => if_neg fun h => crosses h.2.2]; omega

end Gonality
