import Gonality.Layouts.Refinement

/-!
# Choosing a root, and the count

To root a layout is to choose one side of each cut so that the chosen sets are laminar. The vertices in none of
them are at the root.
-/

namespace Gonality
open Classical
variable {n k : Nat} {W : List Edge} {F : Family} {m : Nat → Nat}

/-- The centre lemma, for any property that passes to subsets and holds on one side of each cut. -/
theorem Layout.orient (L : Layout n W F m k) (Small : Family) {ρ} (hρ : ρ < n)
    (down : ∀ A B, Inside n A B → Small B → Small A) (one : ∀ A, F A → Small A ∨ Small (compl A)) :
    ∃ F', Layout n W F' m k ∧ Laminar n F' ∧ (∀ A, F' A → Small A ∧ (F A ∨ F (compl A))) ∧
      ∀ A, F A → F' A ∨ F' (compl A) := by
  let F' : Family := fun A => (F A ∨ F (compl A)) ∧ Small A ∧ (Small (compl A) → ¬A ρ)
  have all : ∀ A, F A → F' A ∨ F' (compl A) := fun A a => by
    have := one A a; have : compl A ρ = !A ρ := rfl
    simp only [F', compl_compl]; grind
  have free : ∀ A B, F' A → F' B → NoCross n A B := by
    rintro A B ⟨a | a, _⟩ ⟨b | b, _⟩ <;> obtain ⟨x, y, h⟩ := L.free _ _ a b
    · exact ⟨x, y, h⟩
    · exact ⟨x, !y, by simpa [compl] using h⟩
    · exact ⟨!x, y, by simpa [compl] using h⟩
    · exact ⟨!x, !y, by simpa [compl] using h⟩
  refine ⟨F', ⟨L.valid, free, fun e he => (L.index e he).trans ⟨?_, ?_⟩, L.pos, L.loop, ?_, L.cost⟩, ?_,
    fun A a => ⟨a.2.1, a.1⟩, all⟩
  · rintro ⟨A, a, h⟩; rcases all A a with a | a <;> exact ⟨_, a, by simpa [compl] using h⟩
  · rintro ⟨A, ⟨a | a, _⟩, h⟩ <;> exact ⟨_, a, by simpa [compl] using h⟩
  · rintro A ⟨a | a, _⟩ <;> simpa [load_compl] using L.fits _ a
  · intro A B a b
    obtain ⟨_ | _, _ | _, h⟩ := free A B a b
    · have := a.2.2 (down _ _ (fun v hv => by have := h v hv; grind [compl]) b.2.1)
      have := b.2.2 (down _ _ (fun v hv => by have := h v hv; grind [compl]) a.2.1)
      exact (h ρ hρ (by simp_all) (by simp_all)).elim
    · exact .inr (.inl fun v hv => by have := h v hv; grind)
    · exact .inl fun v hv => by have := h v hv; grind
    · exact .inr (.inr h)

/-- An edge from u to v leaves u toward the root. -/
def Up (F : Family) (u v : Nat) : Prop := ∃ A, F A ∧ A u ∧ ¬A v

/-- What an edge of index r from u to v sends from u toward the root. -/
noncomputable def upIndex (F : Family) (u v r : Nat) : Nat := if Up F u v then r else 0

/-- The index that v sends toward the root. -/
noncomputable def up (W : List Edge) (F : Family) (v : Nat) : Nat :=
  sum W fun e => (if e.u = v then upIndex F e.u e.v e.r else 0) + (if e.v = v then upIndex F e.v e.u e.r else 0)

theorem up_bag {v} (h : ¬∃ A, F A ∧ A v) : up W F v = 0 :=
  sum_zero fun e _ => by simp only [upIndex, Up]; grind

/-- Every edge that leaves v toward the root leaves the least set that holds v. -/
theorem Laminar.exists_up (lam : Laminar n F) {v} (hv : v < n) (h : ∃ A, F A ∧ A v) :
    ∃ A, F A ∧ A v ∧ ∀ x < n, Up F v x → ¬A x := by
  obtain ⟨A, a⟩ := h
  obtain ⟨A, a, least⟩ := exists_min (fun A => F A ∧ A v) (card n) A a
  refine ⟨A, a.1, a.2, fun x hx ⟨B, b, bv, bx⟩ ax => ?_⟩
  rcases lam A B a.1 b with h | h | h
  · exact bx (h x hx ax)
  · have := card_lt h hx bx ax; have := least B ⟨b, bv⟩; omega
  · exact h v hv a.2 bv

theorem Layout.up_le (L : Layout n W F m k) (lam : Laminar n F) {v} (hv : v < n) : up W F v ≤ m v := by
  by_cases h : ∃ A, F A ∧ A v
  case neg => rw [up_bag h]; omega
  obtain ⟨A, a, holds, leaves⟩ := lam.exists_up hv h
  refine Nat.le_trans (sum_le fun e he => ?_) (L.fits A a v hv)
  have := L.valid e he; have := leaves e.u; have := leaves e.v
  clear leaves; simp only [upIndex]; grind

theorem Layout.upward (L : Layout n W F m k) {e} (he : e ∈ W) : 0 < e.r ↔ Up F e.u e.v ∨ Up F e.v e.u := by
  rw [L.index e he]; constructor
  · rintro ⟨A, a, h⟩; by_cases A e.u
    · exact .inl ⟨A, a, by grind⟩
    · exact .inr ⟨A, a, by grind⟩
  · rintro (⟨A, a, h⟩ | ⟨A, a, h⟩) <;> exact ⟨A, a, by grind⟩

/-- The count inequality: the vertices at the root, and the edges with incomparable ends. -/
theorem Layout.count (L : Layout n W F m k) (lam : Laminar n F) :
    sum (.range n) (fun v => if ∃ A, F A ∧ A v then 0 else m v) +
      sum W (fun e => if Up F e.u e.v ∧ Up F e.v e.u then e.r else 0) ≤ k := by
  have h1 : sum (.range n) (up W F) = _ := handshake L.valid _ _
  have h2 : sum (.range n) (fun v => (if ∃ A, F A ∧ A v then 0 else m v) + up W F v) ≤ sum (.range n) m :=
    sum_le fun v hv => by
      split; simpa using L.up_le lam (List.mem_range.1 hv); rw [up_bag ‹_›]; omega
  have h3 : sum W (fun e => e.r + if Up F e.u e.v ∧ Up F e.v e.u then e.r else 0) ≤
      sum W (fun e => upIndex F e.u e.v e.r + upIndex F e.v e.u e.r) :=
    sum_le fun e he => by have := L.upward he; simp only [upIndex]; grind
  rw [sum_add] at h2 h3; have : _ ≤ k + sum W Edge.r := L.cost; omega

/-- No excess is negative. -/
theorem Layout.excess (L : Layout n W F m k) (lam : Laminar n F) {A} (a : F A) :
    sum W (fun e => if A e.u ∨ A e.v then e.r else 0) ≤ sum (.range n) (fun v => if A v then m v else 0) := by
  refine Nat.le_trans (Nat.le_trans (sum_le fun e he => ?_) (Nat.le_of_eq (handshake L.valid
    (fun e => if A e.u then upIndex F e.u e.v e.r else 0) (fun e => if A e.v then upIndex F e.v e.u e.r else 0)).symm))
    (sum_le fun v hv => ?_)
  · have := L.upward he
    have : A e.u → ¬A e.v → Up F e.u e.v := fun x y => ⟨A, a, x, y⟩
    have : A e.v → ¬A e.u → Up F e.v e.u := fun x y => ⟨A, a, x, y⟩
    simp only [upIndex]; grind
  · split
    · exact Nat.le_trans (sum_le (by grind)) (L.up_le lam (List.mem_range.1 hv))
    · exact Nat.le_of_eq (sum_zero (by grind))

/-- The indices on each cut sum to at most k. -/
theorem Layout.width (L : Layout n W F m k) {A} (a : F A) :
    sum W (fun e => if A e.u ≠ A e.v then e.r else 0) ≤ k := by
  have half : ∀ B, B = A ∨ B = compl A → ∀ ρ < n, ¬B ρ → sum W (fun e => if B e.u ∨ B e.v then e.r else 0) ≤
      sum (.range n) (fun v => if B v then m v else 0) := by
    intro B hB ρ hρ out
    obtain ⟨F', L', lam, h1, h2⟩ := L.orient (fun C => ¬C ρ) hρ (fun _ _ h x y => x (h ρ hρ y)) (by simp [compl])
    apply L'.excess lam
    have := h2 A a; have := fun h => (h1 A h).1; have := fun h => (h1 (compl A) h).1
    have : compl A ρ = !A ρ := rfl
    clear h1 h2; obtain hB | hB := hB <;> rw [hB] at out ⊢ <;> cases h : A ρ <;> simp_all
  by_cases h : ∃ e ∈ W, A e.u ≠ A e.v
  case neg => rw [sum_zero (by grind)]; omega
  obtain ⟨x, y, hx, hy, ax, ay⟩ : ∃ x y, x < n ∧ y < n ∧ ¬A x ∧ A y := by
    obtain ⟨e, he, h⟩ := h; have := L.valid e he
    by_cases A e.u; exact ⟨e.v, e.u, by grind⟩; exact ⟨e.u, e.v, by grind⟩
  have := Nat.add_le_add (half A (.inl rfl) x hx ax) (half _ (.inr rfl) y hy (by simp [compl, ay]))
  rw [← sum_add, ← sum_add, sum_congr (g := fun e => e.r + if A e.u ≠ A e.v then e.r else 0),
    sum_congr (l := .range n) (g := m), sum_add] at this
  · have : _ ≤ k + sum W Edge.r := L.cost; omega
  · intro v _; cases h : A v <;> simp [compl, h]
  · intro e _; cases h : A e.u <;> cases h' : A e.v <;> simp [compl, h, h']

variable {G : Graph}

/-- A connected set that avoids the root, and has no edge with incomparable ends, lies in one branch. -/
theorem Layout.meets (L : Layout G.n W F m k) (hW : W.map (fun e => (e.u, e.v)) = G.edges) (lam : Laminar G.n F)
    {E v} (conn : G.Connected E) (hv : v < G.n) (ev : E v) (held : ∀ v < G.n, E v → ∃ A, F A ∧ A v)
    (miss : ∀ e ∈ W, E e.u → E e.v → ¬(Up F e.u e.v ∧ Up F e.v e.u)) : ∃ A, F A ∧ Inside G.n E A := by
  obtain ⟨A, a⟩ := held v hv ev
  obtain ⟨A, a, most⟩ := exists_min (fun A => F A ∧ A v) (fun A => card G.n (compl A)) A a
  have key : ∀ x < G.n, ∀ y < G.n, E y → A x → ¬A y → Up F x y ∧ Up F y x := by
    intro x hx y hy ey ax ay; obtain ⟨B, b, By⟩ := held y hy ey
    refine ⟨⟨A, a.1, ax, ay⟩, B, b, By, fun bx => ?_⟩
    rcases lam A B a.1 b with h | h | h
    · have := card_lt h hy ay By; have := most B ⟨b, h v hv a.2⟩
      have := @card_compl G.n A; have := @card_compl G.n B; omega
    · exact ay (h y hy By)
    · exact h x hx ax bx
  refine ⟨A, a.1, fun u hu eu => (conn A ?_ u hu v hv eu ev).trans a.2⟩
  rw [← hW]; intro _ h e1 e2; obtain ⟨e, he, rfl⟩ := List.mem_map.1 h
  have ⟨h1, h2⟩ := L.valid e he; have := miss e he e1 e2
  have k1 := key _ h1 _ h2 e2; have k2 := key _ h2 _ h1 e1
  clear key most held miss; cases x : A e.u <;> cases y : A e.v <;> grind

end Gonality
