import Gonality.Layouts.NormalForm

/-!
# Contracting a bridge
-/

namespace Gonality

/-- Here the bridge joins u to the last vertex, and P is one of its sides. Only its own bond crosses it: drop
that. Every other bond has a side within one half, so the merged vertex needs only the larger m. -/
theorem HasLayout.contract {n u k es} {P : VSet} (h : HasLayout ⟨n + 1, (u, n) :: es⟩ k) (hu : u < n)
    (hv : Graph.Valid ⟨n + 1, (u, n) :: es⟩) (all : Graph.Connected ⟨n + 1, (u, n) :: es⟩ fun _ => true)
    (part : P u ≠ P n) (bridge : ∀ e ∈ es, P e.1 = P e.2) :
    HasLayout ⟨n, es.map fun e => (if e.1 = n then u else e.1, if e.2 = n then u else e.2)⟩ k := by
  obtain ⟨W, F, m, hW, L, -, side⟩ := h.normal hv (by simp) all
  obtain ⟨⟨_, _, r⟩, W, rfl, e, rfl⟩ := List.map_eq_cons_iff.1 hW
  simp only [Prod.mk.injEq] at e; obtain ⟨e1, e2⟩ := e; rw [e1, e2] at L; clear hW e1 e2 h all hv
  dsimp only at L
  have br : ∀ e ∈ W, P e.u = P e.v := fun e he => bridge (e.u, e.v) (List.mem_map_of_mem he)
  have val : ∀ e ∈ W, e.u < n + 1 ∧ e.v < n + 1 := fun e he => L.valid e (.tail _ he)
  -- A side of a bond that does not hold the bridge lies on one side of it.
  have one : ∀ A, F A → ∀ x < n + 1, ∀ y < n + 1, A x = A y → ¬(A u = A x ∧ A n = A x) → P x = P y := by
    intro A a x hx y hy xy no; have ⟨⟨c, d, _⟩, _⟩ := side A a
    by_cases ax : A x
    · exact c P (List.forall_mem_cons.2 ⟨by clear c d side br val bridge; grind, fun e he _ _ => bridge e he⟩)
        x hx y hy ax (xy ▸ ax)
    · exact d P (List.forall_mem_cons.2 ⟨by clear c d side br val bridge; grind [compl], fun e he _ _ => bridge e he⟩)
        x hx y hy (by simp [compl, ax]) (by simp [compl, ← xy, ax])
  have only : ∀ A, F A → ∀ e ∈ W, A e.u ≠ A e.v → A u = A n := fun A a e he x => Classical.byContradiction fun no => by
    have ⟨p, q⟩ := val e he; have := br e he
    have := one A a u (by omega) _ p; have := one A a u (by omega) _ q
    have := one A a n (by omega) _ p; have := one A a n (by omega) _ q
    have := two_of_three (A u) (A n) (A e.u); have := two_of_three (A u) (A n) (A e.v); clear one side br val bridge
    grind
  let σ := fun x => if x = n then u else x
  have keep : ∀ A : VSet, A u = A n → ∀ x, A (σ x) = A x := fun A h x => by simp only [σ]; split <;> simp_all
  refine ⟨W.map fun e => ⟨σ e.u, σ e.v, e.r⟩, fun A => F A ∧ A u = A n, fun x => m x + if u = x then m n - m u else 0,
    by simp [σ], List.forall_mem_map.2 fun e he => ?_, fun A B a b => (L.free A B a.1 b.1).mono,
    List.forall_mem_map.2 fun e he => (L.index e (.tail _ he)).trans ?_,
    fun v h => by have := L.pos v (Nat.lt_succ_of_lt h); omega, List.forall_mem_map.2 fun e he => ?_, ?_, ?_⟩
  · have := val e he; simp only [σ]; constructor <;> split <;> omega
  · exact ⟨fun ⟨A, a, x⟩ => have o := only A a e he x; ⟨A, ⟨a, o⟩, by simpa only [keep A o] using x⟩,
      fun ⟨A, a, x⟩ => ⟨A, a.1, by simpa only [keep A a.2] using x⟩⟩
  · have := L.loop e (.tail _ he); have := br e he; dsimp only; simp only [σ]; clear keep only one side br val bridge
    grind
  · rintro A ⟨a, same⟩ x (hx : x < n)
    have fit := fun x h => Nat.le_trans (Nat.le_add_left _ _) (load_cons ▸ L.fits A a x h)
    have via : ∀ y < n + 1, (∀ e ∈ W, A e.u ≠ A e.v → σ e.u = x ∨ σ e.v = x → e.u = y ∨ e.v = y) →
        load (W.map fun e => ⟨σ e.u, σ e.v, e.r⟩) A x ≤ m y := fun y hy h => by
      refine Nat.le_trans ?_ (fit y hy); simp only [load, sum_map, keep A same]
      exact sum_le fun e he => by split; rw [if_pos ⟨h e he (‹_ ∧ _›).2 (‹_ ∧ _›).1, (‹_ ∧ _›).2⟩]; omega; omega
    by_cases e : u = x ∧ ∃ z < n + 1, A z ≠ A n ∧ P z = P n
    · obtain ⟨rfl, z, hz, az, pz⟩ := e
      refine Nat.le_trans (via n (by omega) fun e he => ?_) (by simp; omega)
      have ⟨p, q⟩ := val e he; have := br e he; have := one A a z hz _ p; have := one A a z hz _ q
      have := two_of_three (A z) (A e.u) (A e.v); simp only [σ]; clear via fit keep σ only one side br val bridge; grind
    · refine Nat.le_trans (via x (by omega) fun d he => ?_) (by omega)
      have ⟨p, q⟩ := val d he; have := br d he
      have := fun a b c => e ⟨a, d.u, p, b, c⟩; have := fun a b c => e ⟨a, d.v, q, b, c⟩
      simp only [σ]; clear e via fit keep σ only one side br val bridge; grind
  · have c := L.cost; rw [sum_succ, sum_cons] at c
    have : r ≤ m u ∧ r ≤ m n := by
      by_cases hr : 0 < r; rotate_left; omega
      obtain ⟨A, a, x⟩ := (L.index ⟨u, n, r⟩ (.head _)).1 hr
      have p := L.fits A a u (by omega); have q := L.fits A a n (by omega)
      rw [load_cons, if_pos ⟨by simp, x⟩] at p q; dsimp only at p q; omega
    rw [sum_add, sum_single, sum_map, if_pos hu]; dsimp only at c ⊢; omega

end Gonality
