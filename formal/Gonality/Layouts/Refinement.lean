import Gonality.Layouts.Layout

/-!
# Layouts survive undoing a refinement

So sgon ≤ k gives a layout of the graph itself. This takes the place of the theorem of Groot Koerkamp and
van der Wegen.
-/

namespace Gonality

theorem Refines.valid {G H} (h : Refines G H) (hv : G.Valid) : H.Valid := by
  induction h with
  | refl => exact hv
  | leaf _ _ ih => simp only [Graph.Valid] at *; grind
  | @subdivide n a b u v _ ih =>
    have := ih (u, v) (by simp)
    intro e he; have := ih e; simp only [List.mem_cons, List.mem_append] at *; grind

/-- A leaf has m ≥ r, so deleting it does not raise the cost. -/
theorem Layout.unleaf {n v r W F m k} (h : Layout (n + 1) (⟨v, n, r⟩ :: W) F m k)
    (hv : ∀ e ∈ W, e.u < n ∧ e.v < n) : Layout n W F m k where
  valid := hv
  free A B a b := (h.free A B a b).mono
  index e he := h.index e (by simp [he])
  pos v _ := h.pos v (by omega)
  loop e he := h.loop e (by simp [he])
  fits A a v _ := by have := h.fits A a v (by omega); rw [load_cons] at this; omega
  cost := by
    have c := h.cost; rw [sum_succ, sum_cons] at c
    by_cases hr : 0 < r
    · obtain ⟨A, a, x⟩ := (h.index ⟨v, n, r⟩ (by simp)).1 hr
      have := h.fits A a n (by omega); rw [load_cons] at this; grind
    · grind

/-- If B parts v from u and w, and A parts u from v and w, then what v sends across A also crosses B. -/
theorem load_nested {n W A B u v w} (hv : ∀ e ∈ W, e.u < n ∧ e.v < n) (h : NoCross n A B)
    (_ : u < n) (_ : v < n) (_ : w < n)
    (_ : A u ≠ A w) (_ : A v = A w) (_ : B v ≠ B w) (_ : B u = B w) : load W A v ≤ load W B v := by
  obtain ⟨a, b, h⟩ := h
  have : A u = a ∧ B v = b := by
    have := h u; have := h v; have := h w; have := two_of_three (A u) (A w) a; have := two_of_three (B v) (B w) b; grind
  apply sum_le; intro e he
  have := h e.u; have := h e.v; have := hv e he; have := two_of_three (A e.u) (A e.v) a; grind

/-- To suppress the vertex n between u and v, ask whether some cut parts u from both others, and likewise v.
If both, use the lesser index. If only u, use index 1 and raise m(v). If neither, use index 0. -/
theorem Layout.unsubdivide {n u v r s W F m k} (h : Layout (n + 1) (⟨u, n, r⟩ :: ⟨n, v, s⟩ :: W) F m k)
    (hu : u < n) (hv : v < n) (hW : ∀ e ∈ W, e.u < n ∧ e.v < n) :
    ∃ t m', Layout n (⟨u, v, t⟩ :: W) F m' k := by
  have ir := h.index ⟨u, n, r⟩ (by simp)
  have is := h.index ⟨n, v, s⟩ (by simp)
  have fit := h.fits; simp only [load_cons] at fit ir is
  have mn := h.pos n (by omega)
  -- It is enough to find the new index t, and one vertex z whose m grows by c.
  suffices ∃ t z c, (0 < t ↔ ∃ A, F A ∧ A u ≠ A v) ∧ (u = v → 2 ≤ m u + if z = u then c else 0) ∧
      r + s + c ≤ m n + t ∧ ∀ A, F A → A u ≠ A v → ∀ x, x = u ∨ x = v →
        t + load W A x ≤ m x + if z = x then c else 0 by
    obtain ⟨t, z, c, h1, h2, h3, h4⟩ := this
    refine ⟨t, fun x => m x + if z = x then c else 0, by grind, fun A B a b => (h.free A B a b).mono,
      ?_, ?_, ?_, ?_, ?_⟩
    · exact List.forall_mem_cons.2 ⟨h1, fun e he => h.index e (by simp [he])⟩
    · intro x _; have := h.pos x; omega
    · exact List.forall_mem_cons.2 ⟨h2, fun e he _ => by have := h.loop e (by simp [he]); omega⟩
    · intro A a x _; have := fit A a x (by omega); have := h4 A a; rw [load_cons]; grind
    · have c := h.cost; rw [sum_succ] at c; rw [sum_add, sum_single]; grind
  have fu := fun A a => fit A a u (by omega)
  have fv := fun A a => fit A a v (by omega)
  have fn := fun A a => fit A a n (by omega)
  clear fit
  have hW' : ∀ e ∈ W, e.u < n + 1 ∧ e.v < n + 1 := by grind
  by_cases U : ∃ A, F A ∧ A u ≠ A n ∧ A v = A n <;> by_cases V : ∃ A, F A ∧ A v ≠ A n ∧ A u = A n
  · obtain ⟨A, a, a1, a2⟩ := U; obtain ⟨B, b, b1, b2⟩ := V
    have r0 := ir.2 ⟨A, a, a1⟩; have s0 := is.2 ⟨B, b, b1.symm⟩; clear ir is
    refine ⟨min r s, 0, 0, ⟨fun _ => ⟨A, a, by grind⟩, by omega⟩, by grind, ?_, ?_⟩
    · have := fn A a; have := fn B b; clear fu fv fn; grind
    · intro C c _ x _
      have := load_nested (u := u) (v := v) (w := n) hW' (h.free C B c b) (by omega) (by omega) (by omega)
      have := load_nested (u := v) (v := u) (w := n) hW' (h.free C A c a) (by omega) (by omega) (by omega)
      have := fu A a; have := fv B b; have := fu C c; have := fv C c; clear fu fv fn hW hW'
      have := two_of_three (C u) (C v) (C n); by_cases C u = C n <;> grind
  · obtain ⟨A, a, a1, a2⟩ := U
    have r0 := ir.2 ⟨A, a, a1⟩
    refine ⟨1, v, 1, ⟨fun _ => ⟨A, a, by grind⟩, by omega⟩, by grind, ?_, ?_⟩
    · by_cases s0 : 0 < s
      · obtain ⟨B, b, _⟩ := is.1 s0; have := fn B b; clear fu fv fn ir is; grind
      · have := fn A a; clear fu fv fn ir is; grind
    · intro C c _ x _; have := fu C c; have := fv C c; have := two_of_three (C u) (C v) (C n); clear fu fv fn ir is
      grind
  · obtain ⟨A, a, a1, a2⟩ := V
    have s0 := is.2 ⟨A, a, a1.symm⟩
    refine ⟨1, u, 1, ⟨fun _ => ⟨A, a, by grind⟩, by omega⟩, by grind, ?_, ?_⟩
    · by_cases r0 : 0 < r
      · obtain ⟨B, b, _⟩ := ir.1 r0; have := fn B b; clear fu fv fn ir is; grind
      · have := fn A a; clear fu fv fn ir is; grind
    · intro C c _ x _; have := fu C c; have := fv C c; have := two_of_three (C u) (C v) (C n); clear fu fv fn ir is
      grind
  · have same : ∀ A, F A → A u = A v := by
      intro A a; have := two_of_three (A u) (A v) (A n); clear fu fv fn ir is; grind
    clear U V
    by_cases X : ∃ A, F A ∧ A u ≠ A n
    · obtain ⟨A, a, a1⟩ := X
      have := same A a; have := ir.2 ⟨A, a, a1⟩; have := is.2 ⟨A, a, by grind⟩
      have := fu A a; have := fn A a; clear fu fv fn ir is
      exact ⟨0, 0, 0, by grind, by grind, by grind, by grind⟩
    · have := h.pos u (by omega); clear fu fv fn
      exact ⟨0, u, 1, by grind, by grind, by grind, by grind⟩

theorem Layout.middle {n a e b F m k} (h : Layout n (e :: (a ++ b)) F m k) : Layout n (a ++ e :: b) F m k where
  valid x _ := h.valid x (by grind)
  free := h.free
  index x _ := h.index x (by grind)
  pos := h.pos
  loop x _ := h.loop x (by grind)
  fits A hA v hv := by have := h.fits A hA v hv; simp only [load, sum_cons, sum_append] at *; omega
  cost := by have := h.cost; simp only [sum_cons, sum_append] at *; omega

theorem Refines.layout {G H k} (h : Refines G H) (hv : G.Valid) : HasLayout H k → HasLayout G k := by
  induction h with
  | refl => exact id
  | @leaf n es v h _ ih =>
    rintro ⟨W, F, m, hW, L⟩
    obtain ⟨⟨_, _, r⟩, W, rfl, e, rfl⟩ := List.map_eq_cons_iff.1 hW
    cases e
    exact ih ⟨W, F, m, rfl, L.unleaf fun e he => h.valid hv (e.u, e.v) (List.mem_map_of_mem he)⟩
  | @subdivide n a b u v h ih =>
    rintro ⟨W, F, m, hW, L⟩
    obtain ⟨⟨_, _, r⟩, W, rfl, e1, hW⟩ := List.map_eq_cons_iff.1 hW
    obtain ⟨⟨_, _, s⟩, W, rfl, e2, hW⟩ := List.map_eq_cons_iff.1 hW
    obtain ⟨a, b, rfl, rfl, rfl⟩ := List.map_eq_append_iff.1 hW
    simp only [Prod.mk.injEq] at e1 e2; obtain ⟨rfl, rfl⟩ := e1; obtain ⟨rfl, rfl⟩ := e2
    have val := h.valid hv
    have uv := val _ (List.mem_append_right _ List.mem_cons_self)
    obtain ⟨t, m', L⟩ := L.unsubdivide uv.1 uv.2 fun e he => val (e.u, e.v) (by grind)
    exact ih ⟨_, F, m', by simp, L.middle⟩

/-- If sgon(G) ≤ k, then G has a layout of cost at most k. -/
theorem SgonLe.layout {G k} (h : SgonLe G k) (hv : G.Valid) : HasLayout G k := by
  obtain ⟨H, T, f, m, W, d, r, h, hd⟩ := h
  exact r.layout hv (h.layout (r.valid hv) hd)

end Gonality
