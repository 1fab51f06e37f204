import Gonality.Formulas.Version1

/-!
# The formulas `count-1` and `pieces-1` have a model if sgon ≤ k

The labels are those of encodings/pieces.md. Root a layout by size. If no vertex is at the root, merge nodes into it
until one is. No bond is needed.
-/

namespace Gonality
open Classical

/-- A model of `count-1`, with every vertex an anchor. A vertex is in X if its cost is positive. -/
structure CountModel (G : Graph) (k : Nat) (same between : Nat → Nat → Prop) (cost : Nat → Nat) : Prop where
  range : ∀ v < G.n, cost v ≤ k ∧ cost v ≤ max (G.least v) (G.degree v)
  symm : ∀ u v, same u v → same v u
  s1 : (∃ v < G.n, 0 < cost v) ∧ ∀ u < G.n, ∀ v < G.n, between u v ↔ cost u = 0 ∧ cost v = 0 ∧ ¬same u v
  s2 : (∀ v < G.n, same v v ↔ cost v = 0) ∧ ∀ u, ∀ v < G.n, ∀ w < G.n, u < G.n → same u v → same v w → same u w
  s3 : ∀ v < G.n, 0 < cost v → G.least v ≤ cost v ∧ ∀ a < G.n, sumOn G.n (same a ·) (G.e v) ≤ cost v
  s4 : sum (.range G.n) cost + pairs G.n (fun u v => if between u v then G.e u v else 0) ≤ k
  s5 : ∀ u < G.n, 2 * card G.n (same u ·) ≤ G.n ∧ (same u 0 → 2 * card G.n (same u ·) < G.n)

/-- The rest of `pieces-1`. `above v u` is `¬Up F v u`, and `together` is `Together F`. -/
structure AboveModel (G : Graph) (k : Nat) (same : Nat → Nat → Prop) (cost : Nat → Nat) (F : Family) (r : Matrix)
    (m : Nat → Nat) : Prop where
  symm : ∀ u v, r u v = r v u
  a1 : ∀ u < G.n, ∀ v, (0 < cost u → ¬Up F u v) ∧ (cost u = 0 → ¬Up F u v → same u v)
  a2 : ∀ u < G.n, ∀ v < G.n, ∀ w < G.n, (¬Up F u v → ¬Up F v w → ¬Up F u w) ∧
    (¬Up F u w → ¬Up F v w → ¬Up F u v ∨ ¬Up F v u)
  a3 : ∀ v < G.n, ∀ a b, (0 < cost v ∧ same a b) ∨ (∃ w, ¬Up F w a ∧ ¬Up F w b ∧ Up F w v) → Together F v a b
  a4 : ∀ u v, Up F u v → G.e u v ≤ r u v
  t5 : ∀ v < G.n, G.least v ≤ m v ∧ m v ≤ k ∧ ∀ a < G.n, sumOn G.n (fun b => b = a ∨ Together F v a b) (r v) ≤ m v
  t6 : ∀ v < G.n, upward G.n F r v + cost v ≤ m v
  t8 : sum (.range G.n) (fun v => m v - upward G.n F r v) +
    pairs G.n (fun u v => if Up F u v ∧ Up F v u then r u v else 0) ≤ k

variable {G : Graph} {n k : Nat} {W : List Edge} {F : Family} {m : Nat → Nat}

/-- If every vertex is in a set, take a vertex whose least set is largest, and drop the sets that hold it. -/
theorem Layout.exists_root (L : Layout n W F m k) (lam : Laminar n F) (pos : 0 < n) :
    ∃ z < n, Layout n W (fun A => F A ∧ ¬A z) m k := by
  suffices ∃ z < n, ∀ D, F D → D z → ∀ v < n, ¬D v → ∃ A, F A ∧ A v ∧ Disjoint n A D by
    obtain ⟨z, hz, other⟩ := this
    refine ⟨z, hz, L.valid, fun A B a b => L.free A B a.1 b.1, fun e he => (L.index e he).trans ⟨?_, ?_⟩, L.pos, L.loop,
      fun A a => L.fits A a.1, L.cost⟩
    · rintro ⟨D, d, parts⟩
      by_cases dz : D z
      case neg => exact ⟨D, ⟨d, dz⟩, parts⟩
      have ⟨hu, hv⟩ := L.valid e he
      by_cases du : D e.u
      · obtain ⟨A, a, x, apart⟩ := other D d dz e.v hv (by simpa [du] using parts)
        exact ⟨A, ⟨a, (apart z hz · dz)⟩, fun h => apart e.u hu (h ▸ x) du⟩
      · obtain ⟨A, a, x, apart⟩ := other D d dz e.u hu du
        exact ⟨A, ⟨a, (apart z hz · dz)⟩, fun h => apart e.v hv (h ▸ x) (by simpa [du] using parts)⟩
    · exact fun ⟨A, a, parts⟩ => ⟨A, a.1, parts⟩
  by_cases free : ∃ z < n, ∀ A, F A → ¬A z
  · exact free.imp fun z h => ⟨h.1, fun D d dz => (h.2 D d dz).elim⟩
  have least (v) (hv : v < n) : ∃ A, (F A ∧ A v) ∧ ∀ B, F B ∧ B v → card n A ≤ card n B := by
    obtain ⟨A, h⟩ : ∃ A, F A ∧ A v := byContradiction fun no => free ⟨v, hv, fun A a x => no ⟨A, a, x⟩⟩
    exact exists_min _ (card n) A h
  obtain ⟨A, first⟩ := least 0 pos
  obtain ⟨Z, ⟨z, hz, _, small⟩, most⟩ := exists_min
    (fun A => ∃ v < n, (F A ∧ A v) ∧ ∀ B, F B ∧ B v → card n A ≤ card n B) (fun A => card n (compl A)) A ⟨0, pos, first⟩
  refine ⟨z, hz, fun D d dz v hv out => ?_⟩
  obtain ⟨A, h⟩ := least v hv
  refine ⟨A, h.1.1, h.1.2, ((lam A D h.1.1 d).resolve_left fun sub => out (sub v hv h.1.2)).resolve_left fun sub => ?_⟩
  have := card_lt sub hv out h.1.2; have := small D ⟨d, dz⟩; have := most A ⟨v, hv, h⟩
  have := @card_compl n A; have := @card_compl n Z; omega

/-- **The star lemma** and **the formula lemma**: if sgon ≤ k, both formulas have a model. -/
theorem HasLayout.pieces_model (h : HasLayout G k) (pos : 0 < G.n) :
    ∃ same between cost F r m, CountModel G k same between cost ∧ AboveModel G k same cost F r m := by
  obtain ⟨W, F, m, hW, L, lam, small, z, hz, root⟩ : ∃ W F m, W.map (fun e => (e.u, e.v)) = G.edges ∧
      Layout G.n W F m k ∧ Laminar G.n F ∧ (∀ A, F A → 2 * card G.n A ≤ G.n ∧ (A 0 → 2 * card G.n A < G.n)) ∧
      ∃ z < G.n, ∀ A, F A → ¬A z := by
    obtain ⟨W, F, m, hW, L⟩ := h
    obtain ⟨F, L, lam, small, -⟩ := L.orient (fun A => 2 * card G.n A ≤ G.n ∧ (A 0 → 2 * card G.n A < G.n)) pos
      (fun A B h => by have := card_le h; have := h 0 pos; grind)
      fun A _ => by have := @card_compl G.n A; have : compl A 0 = !A 0 := rfl; grind
    obtain ⟨z, hz, L⟩ := L.exists_root lam pos
    exact ⟨W, _, m, hW, L, fun A B a b => lam A B a.1 b.1, fun A a => (small A a.1).1, z, hz, fun _ a => a.2⟩
  have B := L.bundles hW
  obtain ⟨same, isSame⟩ : ∃ same : Nat → Nat → Prop, ∀ u v, same u v ↔ ∃ A, F A ∧ A u ∧ A v := ⟨_, fun _ _ => .rfl⟩
  obtain ⟨cost, isCost⟩ : ∃ cost : Nat → Nat, ∀ v,
    cost v = if same v v then 0 else min (m v) (max (G.least v) (G.degree v)) := ⟨_, fun _ => rfl⟩
  have held (v) (hv : v < G.n) : same v v ↔ cost v = 0 := by
    have := B.least v hv; have := G.least_pos v; rw [isCost]; split
    · exact iff_of_true ‹_› rfl
    · exact iff_of_false ‹_› (by omega)
  have central {v} (hv : v < G.n) (h : 0 < cost v) (A) (a : F A) : ¬A v := fun x => by
    have := (held v hv).1 ((isSame v v).2 ⟨A, a, x, x⟩); omega
  have together {v a b} (hv : v < G.n) (h : 0 < cost v) (s : same a b) : Together F v a b :=
    ((isSame a b).1 s).imp fun A x => ⟨x.1, central hv h A x.1, x.2⟩
  have up {u v} (hu : u < G.n) (h : cost u = 0) (apart : ¬same u v) : Up F u v :=
    ((isSame u u).1 ((held u hu).2 h)).imp fun A x => ⟨x.1, x.2.1, fun y => apart ((isSame u v).2 ⟨A, x.1, x.2.1, y⟩)⟩
  have symm (u v) (s : same u v) : same v u := (isSame v u).2 (((isSame u v).1 s).imp fun _ x => ⟨x.1, x.2.symm⟩)
  have index (u v) (up : Up F u v) := B.index u v (parted_iff.2 (.inl up))
  have le (v) : cost v ≤ m v ∧ cost v ≤ max (G.least v) (G.degree v) := by rw [isCost]; split <;> omega
  have t6 (v) (hv : v < G.n) : upward G.n F (matrix W Edge.r) v + cost v ≤ m v := by
    by_cases h : 0 < cost v
    · rw [upward, sumOn_zero fun u _ x => (of_decide_eq_true x).elim fun A a => (central hv h A a.1 a.2.1).elim]
      have := le v; omega
    · have := L.upward_le lam hv; omega
  have t8 := B.rooted fun _ => L.upward_le lam
  have above {u v} (h : ¬Up F u v) {A} (a : F A) (x : A u) : A v := byContradiction fun no => h ⟨A, a, x, no⟩
  refine ⟨same, fun u v => cost u = 0 ∧ cost v = 0 ∧ ¬same u v, cost, F, _, m,
    ⟨fun v hv => ⟨Nat.le_trans (le v).1 (L.vertex_le hv), (le v).2⟩, symm, ⟨⟨z, hz, ?_⟩, fun _ _ _ _ => .rfl⟩,
      ⟨held, fun u v hv w hw hu a b => ?_⟩, fun v hv h => ?_, ?_, fun u hu => ?_⟩,
    B.symm, fun u hu v => ⟨fun h ⟨A, a, x, _⟩ => central hu h A a x, fun h no => byContradiction (no <| up hu h ·)⟩,
    fun u hu v hv w hw => ⟨fun a b ⟨A, f, x, y⟩ => y (above b f (above a f x)), fun a b => ?_⟩, ?_, index,
    fun v hv => ⟨B.least v hv, L.vertex_le hv, fun _ => B.together lam hv⟩, t6, t8⟩
  · exact Nat.pos_of_ne_zero fun h => ((isSame z z).1 ((held z hz).2 h)).elim fun A x => root A x.1 x.2.1
  · obtain ⟨A, a, au, av⟩ := (isSame u v).1 a; obtain ⟨C, c, cv, cw⟩ := (isSame v w).1 b
    rcases lam A C a c with h | h | h
    · exact (isSame u w).2 ⟨C, c, h u hu au, cw⟩
    · exact (isSame u w).2 ⟨A, a, au, h w hw cw⟩
    · exact (h v hv av cv).elim
  · have value := isCost v; rw [if_neg fun s => Nat.ne_of_gt h ((held v hv).1 s)] at value
    refine ⟨by have := B.least v hv; omega, fun a ha => ?_⟩
    have : sumOn G.n (same a ·) (G.e v) ≤ G.degree v := sumOn_le_sum
    have : sumOn G.n (same a ·) (G.e v) ≤ m v := Nat.le_trans (sumOn_le fun b _ s =>
      have t := together hv h (of_decide_eq_true s)
      ⟨decide_eq_true (.inr t), G.e_symm .. ▸ B.symm .. ▸ index b v (t.imp fun _ x => ⟨x.1, x.2.2.2, x.2.1⟩)⟩)
      (B.together lam hv ha)
    omega
  · refine Nat.le_trans (Nat.add_le_add (sum_range_le fun v hv => by have := t6 v hv; omega)
      (pairs_le fun u v lt hv => ?_)) t8
    split
    · rename_i h; have one := up (by omega) h.1 h.2.2
      rw [if_pos ⟨one, up hv h.2.1 (mt (symm v u) h.2.2)⟩]; exact index u v one
    · omega
  · by_cases s : same u u
    · obtain ⟨A, a, x, -⟩ := (isSame u u).1 s
      obtain ⟨Cs, -, top, all⟩ := lam.tops G.n
      obtain ⟨C, c, cu⟩ := held_iff.1 (all u hu hu A a x)
      have sub : Inside G.n (same u ·) C := fun v hv s => ((isSame u v).1 (of_decide_eq_true s)).elim fun D d =>
        ((top C c).2 D d.1).elim (· v hv d.2.2) fun h => (h u hu d.2.1 cu).elim
      have := card_le sub; have size := small C (top C c).1
      exact ⟨by omega, fun s => by have := size.2 (sub 0 pos (decide_eq_true s)); omega⟩
    · rw [card, sum_zero fun v _ => if_neg fun x => s <| (isSame u u).2 <|
        ((isSame u v).1 (of_decide_eq_true x)).imp fun _ x => ⟨x.1, x.2.1, x.2.1⟩]
      omega
  · refine not_and_iff_not_or_not.1 fun ⟨⟨A, f, au, av⟩, C, c, cv, cu⟩ => ?_
    rcases lam A C f c with h | h | h
    · exact cu (h u hu au)
    · exact av (h v hv cv)
    · exact h w hw (above a f au) (above b c cv)
  · rintro v hv a b (⟨h, s⟩ | ⟨w, wa, wb, A, f, x, out⟩)
    · exact together hv h s
    · exact ⟨A, f, out, above wa f x, above wb f x⟩

end Gonality
