import Gonality.Layouts.Count

/-!
# The normal form

Replace each set by its components, and then each of those by the components of its complement. The family stays
cross-free and cuts only shrink, so neither the indices nor m change. Then root by size.
-/

namespace Gonality
open Classical
variable {G : Graph} {k : Nat} {W : List Edge} {F : Family} {m : Nat → Nat} {A B C : VSet} {x y : Nat}

/-- The components of the sets of F. -/
def components (G : Graph) (F : Family) : Family := fun K => ∃ A x, F A ∧ x < G.n ∧ A x ∧ K = G.component A x

theorem Layout.components (L : Layout G.n W F m k) (hW : W.map (fun e => (e.u, e.v)) = G.edges)
    (free : ∀ A B, components G F A → components G F B → NoCross G.n A B) : Layout G.n W (components G F) m k := by
  have key : ∀ A x, ∀ e ∈ W, G.component A x e.u ≠ G.component A x e.v → A e.u ≠ A e.v := fun A x e he => by
    have := @component_closed G A x (e.u, e.v) (hW ▸ List.mem_map_of_mem he)
    have := @component_sub G A x e.u; have := @component_sub G A x e.v
    cases _ : G.component A x e.u <;> cases _ : G.component A x e.v <;> grind
  refine ⟨L.valid, free, fun e he => (L.index e he).trans ⟨?_, ?_⟩, L.pos, L.loop, ?_, L.cost⟩
  · rintro ⟨A, a, h⟩; have ⟨hu, hv⟩ := L.valid e he
    cases h1 : A e.u <;> cases h2 : A e.v <;> simp [h1, h2] at h
    · exact ⟨_, ⟨A, e.v, a, hv, h2, rfl⟩, by rw [component_self h2]; intro h; simp [component_sub h] at h1⟩
    · exact ⟨_, ⟨A, e.u, a, hu, h1, rfl⟩, by rw [component_self h1]; intro h; simp [component_sub h.symm] at h2⟩
  · rintro ⟨_, ⟨A, x, a, _, _, rfl⟩, h⟩; exact ⟨A, a, key A x e he h⟩
  · rintro _ ⟨A, x, a, _, _, rfl⟩ v hv
    exact Nat.le_trans (sum_le fun e he => by have := key A x e he; grind) (L.fits A a v hv)

theorem Layout.flip {n} (L : Layout n W F m k) : Layout n W (fun A => ∃ B, F B ∧ A = compl B) m k := by
  refine ⟨L.valid, ?_, fun e he => (L.index e he).trans ⟨?_, ?_⟩, L.pos, L.loop, ?_, L.cost⟩
  · rintro _ _ ⟨A, a, rfl⟩ ⟨B, b, rfl⟩; obtain ⟨x, y, h⟩ := L.free _ _ a b
    exact ⟨!x, !y, by simpa [compl] using h⟩
  · rintro ⟨A, a, h⟩; exact ⟨_, ⟨A, a, rfl⟩, by simpa [compl] using h⟩
  · rintro ⟨_, ⟨A, a, rfl⟩, h⟩; exact ⟨A, a, by simpa [compl] using h⟩
  · rintro _ ⟨A, a, rfl⟩; simpa [load_compl] using L.fits _ a

theorem Laminar.components (lam : Laminar G.n F) (hv : G.Valid) : Laminar G.n (components G F) := by
  rintro _ _ ⟨A, x, a, _, ax, rfl⟩ ⟨B, y, b, _, By, rfl⟩
  rcases lam A B a b with h | h | h
  · exact ((component_connected ax).component hv (fun v hv c => h v hv (component_sub c)) y).imp id .inr
  · exact .inr (((component_connected By).component hv (fun v hv c => h v hv (component_sub c)) x).imp id .symm)
  · exact .inr (.inr fun v hv c d => h v hv (component_sub c) (component_sub d))

/-- The components of the complements of the components of the sets of F. -/
def bonds (G : Graph) (F : Family) : Family := components G fun A => ∃ B, components G F B ∧ A = compl B

/-- These are bonds, and do not cross. -/
theorem Laminar.bonds (lam : Laminar G.n F) (hv : G.Valid) (all : G.Connected everything) :
    (∀ A B, bonds G F A → bonds G F B → NoCross G.n A B) ∧ ∀ A, bonds G F A → G.Bond A := by
  have lam1 := lam.components hv
  have conn1 : ∀ K, Gonality.components G F K → G.Connected K ∧ ∃ v < G.n, K v := by
    rintro _ ⟨A, x, a, hx, ax, rfl⟩; exact ⟨component_connected ax, x, hx, component_self ax⟩
  constructor
  · rintro _ _ ⟨_, x, ⟨A, a, rfl⟩, _, ax, rfl⟩ ⟨_, y, ⟨B, b, rfl⟩, _, By, rfl⟩
    have one : Disjoint G.n (G.component (compl A) x) B → NoCross G.n (G.component (compl A) x)
      (G.component (compl B) y) := fun h =>
      noCross_of (((component_connected ax).component hv
        (fun v hv c => by have := h v hv c; simpa [compl]) y).imp id .inr)
    have two : Disjoint G.n (G.component (compl B) y) A → NoCross G.n (G.component (compl A) x)
      (G.component (compl B) y) := fun h =>
      noCross_of (.inr
        (((component_connected By).component hv (fun v hv c => by have := h v hv c; simpa [compl]) x).imp id .symm))
    rcases lam1 A B a b with h | h | h
    · exact two fun v hv c d => by have := component_sub c; simp [compl, h v hv d] at this
    · exact one fun v hv c d => by have := component_sub c; simp [compl, h v hv d] at this
    rcases (conn1 B b).1.component (A := compl A) hv
      (fun v hv c => by have := h.symm v hv c; simpa [compl]) x with s | s
    case inr => exact one s.symm
    rcases ((conn1 A a).1.rest hv all x).component (A := compl B) hv
      (fun v hv c => by have := s v hv; simp only [compl] at *; grind) y with t | t
    · exact ⟨false, false, fun v hv p q => by have := t v hv (by simp only [compl] at *; simp [p]); simp [q] at this⟩
    · exact ⟨false, true, fun v hv p q => t v hv (by simp only [compl] at *; simp [p]) q⟩
  · rintro _ ⟨_, x, ⟨A, a, rfl⟩, hx, ax, rfl⟩; obtain ⟨c, v, hv', av⟩ := conn1 A a
    refine ⟨component_connected ax, c.rest hv all x, ⟨x, hx, component_self ax⟩, v, hv', ?_⟩
    cases h : G.component (compl A) x v
    · show (!_) = true; rw [h]; rfl
    · have := component_sub h; simp [compl, av] at this

/-- The bond lemma. -/
theorem HasLayout.bonds (h : HasLayout G k) (hv : G.Valid) (pos : 0 < G.n) (all : G.Connected everything) :
    ∃ W F m, W.map (fun e => (e.u, e.v)) = G.edges ∧ Layout G.n W F m k ∧ ∀ A, F A → G.Bond A := by
  obtain ⟨W, F, m, hW, L⟩ := h
  obtain ⟨F, L, lam, -⟩ := L.orient (fun _ => True) pos (by simp) (by simp)
  have ⟨free, bond⟩ := lam.bonds hv all
  exact ⟨W, _, m, hW, (L.components hW fun A B a b => noCross_of (lam.components hv A B a b)).flip.components hW free,
    bond⟩

/-- The centre lemma: the small sides of those bonds are laminar. -/
theorem HasLayout.normal_small (h : HasLayout G k) (hv : G.Valid) (pos : 0 < G.n) (all : G.Connected everything) :
    ∃ W F m, W.map (fun e => (e.u, e.v)) = G.edges ∧ Layout G.n W F m k ∧ Laminar G.n F ∧
      (∀ A, F A → G.SmallSide A) ∧ ∀ A, F A → Proper G.n A := by
  obtain ⟨W, F, m, hW, L, bond⟩ := h.bonds hv pos all
  obtain ⟨F, L, lam, small, -⟩ := L.orient (fun A => 2 * card G.n A ≤ G.n ∧ (2 * card G.n A = G.n → ¬A 0)) pos
    (fun A B h => by have := card_le h; have := h 0 pos; clear bond; grind)
    fun A _ => by have := @card_compl G.n A; have : compl A 0 = !A 0 := rfl; clear bond; grind
  have side : ∀ A, F A → G.Side A := fun A a =>
    ⟨(small A a).2.elim (bond A) fun h => compl_compl (A := A) ▸ (bond _ h).compl, (small A a).1.1⟩
  let F' : Family := fun B => ∃ A, F A ∧ B = fun v => decide (v < G.n) && A v
  have lam' : Laminar G.n F' := by
    rintro _ _ ⟨A, a, rfl⟩ ⟨B, b, rfl⟩
    simpa +contextual [Inside, Disjoint] using lam A B a b
  refine ⟨W, F', m, hW, ⟨L.valid, fun A B a b => noCross_of (lam' A B a b), fun e he => ?_, L.pos, L.loop, ?_, L.cost⟩,
    lam', ?_, ?_⟩
  · have ends := L.valid e he
    exact (L.index e he).trans ⟨fun ⟨A, a, x⟩ => ⟨_, ⟨A, a, rfl⟩, by simpa [ends] using x⟩,
      fun ⟨_, ⟨A, a, h⟩, x⟩ => ⟨A, a, by simpa [h, ends] using x⟩⟩
  · rintro _ ⟨A, a, rfl⟩ v hv
    exact Nat.le_trans (sum_le fun e he => by simp [L.valid e he]) (L.fits A a v hv)
  · rintro _ ⟨A, a, rfl⟩
    refine ⟨(side A a).congr hv (by simp +contextual), fun tie => ?_⟩
    rw [show card G.n _ = card G.n A from sum_range_congr (by simp +contextual)] at tie
    simp [(small A a).1.2 tie]
  · rintro _ ⟨A, a, rfl⟩; simp +contextual [Proper]

/-- The same, where at a tie both halves are sides. -/
theorem HasLayout.normal (h : HasLayout G k) (hv : G.Valid) (pos : 0 < G.n) (all : G.Connected everything) :
    ∃ W F m, W.map (fun e => (e.u, e.v)) = G.edges ∧ Layout G.n W F m k ∧ Laminar G.n F ∧ ∀ A, F A → G.Side A :=
  have ⟨W, F, m, hW, L, lam, side, _⟩ := h.normal_small hv pos all
  ⟨W, F, m, hW, L, lam, fun A a => (side A a).1⟩

end Gonality
