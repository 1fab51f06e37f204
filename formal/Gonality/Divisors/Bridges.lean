import Gonality.Divisors.Chips
/-! # Contracting bridges keeps every rank -/
namespace Gonality.Counting.Loopless
open Classical
variable {n m : Nat} {G : Loopless n} {H : Loopless m} {place : Fin n → Fin m} {D : Chips n} {r : Int}

/-- H is G with some bridges contracted, and `place` says where each vertex goes. -/
structure Contracts (G : Loopless n) (H : Loopless m) (place : Fin n → Fin m) : Prop where
  onto : ∀ a, ∃ v, place v = a
  connected : ∀ a, G.Connected {v | place v = a}
  bridge : ∀ u v, G.adj u v → place u = place v →
    ∃ P : Set n, u ∈ P ∧ v ∉ P ∧ ∀ x ∈ P, ∀ y, y ∉ P → G.adj x y → x = u ∧ y = v
  edges : ∀ a b, a ≠ b → H.e a b = G.edges {u | place u = a} {v | place v = b}

/-- The chips of the vertices that merge are put together. -/
noncomputable def merged (place : Fin n → Fin m) (D : Chips n) : Chips m := fun a => ∑ v, when (place v = a) (D v)

private theorem single (b : Fin m) (f : Fin m → Int) : ∑ a, when (b = a) (f a) = f b := by
  simpa only [eq_comm (a := b)] using total_single b f

theorem total_merged : total (merged place D) = total D :=
  total_swap.trans (total_congr fun v => single (place v) fun _ => D v)

/-- Firing one side of a bridge changes the script along no other edge. -/
private theorem Contracts.level (h : G.Contracts H place) (s : Fin n → Int) :
    ∃ t : Fin m → Int, ∀ u v, G.adj u v → place u ≠ place v → t (place u) - t (place v) = s u - s v := by
  have flat (l : List (Fin n × Fin n)) : ∃ t : Fin n → Int, ∀ u v, G.adj u v →
      (place u ≠ place v → t u - t v = s u - s v) ∧ (place u = place v → (u, v) ∈ l → t u = t v) := by
    induction l with
    | nil => exact ⟨s, by simp⟩
    | cons e l ih =>
      obtain ⟨t, ih⟩ := ih; obtain ⟨x, y⟩ := e
      by_cases bridge : G.adj x y ∧ place x = place y
      case neg => exact ⟨t, fun u v e => by have := ih u v e; clear ih; grind⟩
      obtain ⟨P, _, _, only⟩ := h.bridge x y bridge.1 bridge.2
      refine ⟨fun v => t v - when (v ∈ P) (t x - t y), fun u v e => ?_⟩
      have := ih u v e; have := (only u · v · e); have := (only v · u · (G.symm e)); clear ih only
      simp only [List.mem_cons, Prod.mk.injEq]; grind
  obtain ⟨t, flat⟩ := flat ((List.finRange n).flatMap fun u => (List.finRange n).map (u, ·))
  obtain ⟨member, back⟩ := axiomOfChoice h.onto
  have same (v) : t (member (place v)) = t v := by
    have path := h.connected (place v) _ (back _) v rfl
    generalize place v = a at path
    induction path with
    | refl => rfl
    | step j e m ih => exact ih.trans ((flat _ _ e).2 (Eq.trans j.mem.2 (Eq.symm m)) (by simp))
  exact ⟨t ∘ member, fun u v e ne => by simpa only [Function.comp, same] using (flat u v e).1 ne⟩

theorem Contracts.winnable (h : G.Contracts H place) : G.Winnable D → H.Winnable (merged place D) := by
  rintro ⟨s, effective⟩
  obtain ⟨t, level⟩ := h.level s
  refine ⟨t, fun a => Int.le_trans (total_nonneg fun v => when_nonneg (p := place v = a) (effective v)) ?_⟩
  have outer : ∑ b, H.e a b * (t a - t b) = ∑ u, ∑ v, when (place u = a) (G.e u v * (t a - t (place v))) := by
    have (b : Fin m) : H.e a b * (t a - t b) = ∑ u, ∑ v,
        when (place v = b) (when (place u = a) (G.e u v * (t a - t b))) := by
      by_cases e : a = b
      · rw [e, Int.sub_self, Int.mul_zero]
        exact (total_zero fun _ => total_zero fun _ => by rw [Int.mul_zero]; grind).symm
      rw [h.edges a b e, Int.mul_comm]; unfold Loopless.edges into; simp only [when_total, mul_total]
      refine total_congr fun u => total_congr fun v => ?_
      by_cases place u = a <;> by_cases place v = b <;> simp [when, Int.mul_comm, *]
    rw [total_congr this, total_swap]; refine total_congr fun u => ?_
    rw [total_swap]; exact total_congr fun v => single (place v) fun b => when (place u = a) (G.e u v * (t a - t b))
  have : ∑ u, ∑ v, when (place u = a) (G.e u v * (t a - t (place v))) ≤
      ∑ u, when (place u = a) (∑ v, G.e u v * (s u - s v)) := by
    simp only [when_total]; refine pairs_le fun u v => ?_; rw [G.e_symm v u]
    by_cases e : G.adj u v
    case neg => simp [when, G.e_zero e]
    have := level u v e; clear level outer effective
    by_cases hu : place u = a <;> by_cases hv : place v = a <;> simp only [when, hu, hv, if_true, if_false] <;> grind
  have split : ∑ v, when (place v = a) (G.fire s D v) = merged place D a -
      ∑ u, when (place u = a) (∑ v, G.e u v * (s u - s v)) := by
    unfold merged fire; rw [sub_total]; exact total_congr fun v => by unfold when; split <;> simp
  show _ ≤ _ - _; omega

/-- **Reductions.** So a lower bound for the contracted graph is one for the graph. -/
theorem Contracts.rankGe (h : G.Contracts H place) (rank : G.RankGe D r) : H.RankGe (merged place D) r := by
  intro E effective small
  obtain ⟨member, back⟩ := axiomOfChoice h.onto
  let debt : Chips n := fun v => when (v = member (place v)) (E (place v))
  have same : merged place debt = E := funext fun a =>
    Eq.trans (total_congr fun v => by have := back a; simp only [debt]; clear back; grind)
      (total_single (member a) fun _ => E a)
  refine (h.winnable (rank debt (fun v => when_nonneg (effective _))
    (by rwa [← total_merged (place := place), same]))).mono
    fun a => Int.le_of_eq ?_
  rw [← same, sub_apply]; unfold merged; rw [sub_total]
  exact total_congr fun v => by unfold when; split <;> simp

end Gonality.Counting.Loopless
