import Gonality.Layouts.Count
import Gonality.Windows.Piece

/-!
# The window lemma

Replace every piece by its tree. Vertices that are identified lie on one node, and their m add up.
-/

namespace Gonality
open Classical
variable {G H : Graph} {k : Nat} {window : VSet} {pieces : List Piece} {P : Piece} {W : List Edge} {F : Family}
  {m π : Nat → Nat} {splits : Piece → List VSet} {T : Piece → PieceTree} {ν : Piece → VSet → Nat}
  {index weight : Piece → VSet → Nat}

private def own (W : List Edge) (P : Piece) : List Edge := W.filter fun e => P.inside e.u || P.inside e.v

private def inner (W : List Edge) (window : VSet) : List Edge := W.filter fun e => window e.u && window e.v

/-- c parallel edges with the total index r. -/
private def bundle (u v c r : Nat) : List Edge := ⟨u, v, r - (c - 1)⟩ :: .replicate (c - 1) ⟨u, v, min 1 r⟩

private theorem sum_bundle {u v c r} (h : c ≤ r ∨ r = 0) (p : Nat → Nat → Prop) [∀ u v, Decidable (p u v)] :
    sum (bundle u v c r) (fun e => if p e.u e.v then e.r else 0) = if p u v then r else 0 := by
  rw [bundle, sum_cons, sum_replicate]; dsimp only
  rcases Nat.eq_zero_or_pos r with rfl | pos
  · simp
  · rw [Nat.min_eq_left pos]; split <;> omega

private theorem flatMap_congr {α β} {l : List α} {f g : α → List β} (h : ∀ a ∈ l, f a = g a) :
    l.flatMap f = l.flatMap g :=
  congrArg List.flatten (List.map_congr_left h)

private theorem choice_on {β} [Inhabited β] {Q : Piece → β → Prop} (h : ∀ P ∈ pieces, ∃ b, Q P b) :
    ∃ f : Piece → β, ∀ P ∈ pieces, Q P (f P) :=
  ⟨fun P => if p : P ∈ pieces then choose (h P p) else default, fun P p => by simpa [p] using choose_spec (h P p)⟩

section
variable (w : Window G window pieces) (L : Layout G.n W F m k) (hW : W.map (fun e => (e.u, e.v)) = G.edges)
include w L hW

omit L in
private theorem closed (p : P ∈ pieces) {e} (he : e ∈ W) :
    (P.inside e.u → P.inside e.v ∨ P.ends e.v) ∧ (P.inside e.v → P.inside e.u ∨ P.ends e.u) := by
  have : (e.u, e.v) ∈ G.edges := hW ▸ List.mem_map_of_mem he
  have one := w.closed P p e.u e.v; have other := w.closed P p e.v e.u
  rw [Graph.e_pos] at one other; grind

/-- Each edge lies within the window, or in one piece. -/
private theorem sum_parts (f) : sum W f = sum (inner W window) f + sum pieces fun P => sum (own W P) f := by
  simp only [inner, own, sum_filter]
  rw [sum_swap, ← sum_add]
  refine sum_congr fun e he => ?_
  have ⟨hu, hv⟩ := L.valid e he
  obtain ⟨z, hz, isWindow, isInside⟩ : ∃ z < G.n, (window e.u && window e.v) = window z ∧
      ∀ P ∈ pieces, (P.inside e.u || P.inside e.v) = P.inside z := by
    have facts := fun P p => And.intro (closed w hW (P := P) p he)
      (And.intro ((w.ends P p).2 e.u) ((w.ends P p).2 e.v))
    by_cases h : window e.u
    · refine ⟨e.v, hv, by simp [h], fun P p => ?_⟩
      have := w.once _ hu; have := le_sum (f := fun P => if P.inside e.u then 1 else 0) p; clear facts; grind
    · exact ⟨e.u, hu, by simp [h], fun P p => by have := facts P p; clear facts; grind⟩
  have := congrArg (f e * ·) (w.once z hz)
  simp only [Nat.mul_add, ← sum_mul, Nat.mul_one] at this
  refine this.symm.trans ?_
  congr 1
  · rw [isWindow]; split <;> simp
  · exact sum_congr fun P p => by rw [isInside P p]; split <;> simp

/-- Each piece has a tree that can take its place. -/
private theorem exists_tree (hv : G.Valid) (p : P ∈ pieces) : ∃ splits, Tried G k P splits ∧
    ∀ T : PieceTree, T.Of G P splits → ∃ index weight, Replaces G P (own W P) F m splits T index weight := by
  have mem : ∀ {e}, e ∈ own W P → e ∈ W := fun h => (List.mem_filter.1 h).1
  have layout : PieceLayout G P (own W P) F m :=
    ⟨by simp [Graph.piece, ← hW, own, List.filter_map, Function.comp_def], fun e he => L.valid e (mem he),
      fun e he => by have := closed w hW p (mem he); have := (List.mem_filter.1 he).2; clear mem; grind, L.free,
      fun e he => L.index e (mem he), fun v h A a => Nat.le_trans sum_filter_le (L.fits A a v h)⟩
  have ⟨first, ends⟩ := w.ends P p
  obtain ⟨splits, S⟩ := exists_spanned F first fun t h => (ends t h).1
  by_cases two : card G.n P.ends = 2 ∧ splits = []
  · obtain ⟨two, rfl⟩ := two
    have some : ∃ t, (P.ends t && t != P.first) = true := byContradiction fun no => by
      have : card G.n P.ends ≤ sum (.range G.n) fun t => if P.first = t then 1 else 0 :=
        sum_le fun t _ => by have := fun h => no ⟨t, h⟩; simp at this; clear no ends mem; grind
      rw [sum_single] at this; split at this <;> omega
    refine ⟨[fun t => P.ends t && t != P.first], ⟨by simp, ?_, ?_, by simp, fun h => (h two).elim⟩,
      fun T of => ⟨_, _, layout.collapses S some (by simp) (by simp +contextual) of⟩⟩
    · exact List.forall_mem_singleton.2 ⟨some, by simp +contextual⟩
    · simp +contextual [Laminar, Inside]
  refine ⟨splits, ⟨S.nodup, fun X x => ?_, S.laminar L.free, fun a b => two ⟨a, b⟩, fun _ X x paths => ?_⟩,
    fun T of => layout.replaces S of⟩ <;> obtain ⟨some, A, a, rfl⟩ := (S.mem X).1 x
  · exact ⟨some, by simp +contextual [Piece.split]⟩
  · have := paths.le_cut hv; have := L.width a
    have := cut_le_indices hW fun e he h => (L.index e he).2 ⟨A, a, h⟩
    omega

variable (c : Case G window pieces splits T π ν H)
  (R : ∀ P ∈ pieces, Replaces G P (own W P) F m (splits P) (T P) (index P) (weight P))
include c R

private theorem glue : HasLayout H k := by
  let Extends (A C : VSet) := (∀ v < G.n, window v → C (π v) = A v) ∧
    ∀ P ∈ pieces, ∀ Y ∈ P.ends :: splits P, C (ν P Y) = P.place G.n Y A
  let W' := (inner W window).map (fun e => Edge.mk (π e.u) (π e.v) e.r) ++ pieces.flatMap fun P =>
    (splits P).flatMap fun X => bundle (ν P X) (ν P ((T P).parent X)) ((T P).count X) (index P X)
  let old z := sumOn G.n window fun v => if π v = z then m v else 0
  let m' z := old z + sum pieces fun P => sum (P.ends :: splits P) fun Y => if ν P Y = z then weight P Y else 0
  have extend : ∀ A, F A → ∃ C, Extends A C := fun A a =>
    c.only A (fun P Y => P.place G.n Y A) fun P p t ends => (R P p).home t ends A a
  have parent := fun P p X x => ((c.trees P p).parent X x).1
  have mem : ∀ e ∈ inner W window, e ∈ W ∧ (e.u < G.n ∧ window e.u) ∧ e.v < G.n ∧ window e.v := fun e he => by
    have ⟨he, both⟩ := List.mem_filter.1 he
    simpa [he, L.valid e he] using both
  have number := fun v hv x => (c.numbers _).2 (.inl ⟨v, hv, x, rfl⟩)
  have number' := fun P p Y y => (c.numbers _).2 (.inr ⟨P, p, Y, y, rfl⟩)
  have each : ∀ Q : Edge → Prop, (∀ e ∈ inner W window, Q ⟨π e.u, π e.v, e.r⟩) →
      (∀ P ∈ pieces, ∀ X ∈ splits P, ∀ r, (0 < r ↔ 0 < index P X) → Q ⟨ν P X, ν P ((T P).parent X), r⟩) → ∀ e ∈ W',
        Q e := by
    simp only [W', List.forall_mem_append, List.forall_mem_map, List.forall_mem_flatMap, bundle, List.forall_mem_cons,
      List.forall_mem_replicate]
    refine fun Q one other => ⟨one, fun P p X x => ⟨other P p X x _ ?_, .inr (other P p X x _ (by omega))⟩⟩
    have := ((R P p).bundle X x).imp id And.left; have := ((c.trees P p).count X x).1; omega
  have total : ∀ (q : Nat → Nat → Prop) [∀ u v, Decidable (q u v)], sum W' (fun e => if q e.u e.v then e.r else 0) =
      sum (inner W window) (fun e => if q (π e.u) (π e.v) then e.r else 0) +
        sum pieces fun P => sum (splits P) fun X => if q (ν P X) (ν P ((T P).parent X)) then index P X else 0 := by
    intro q _
    simp only [W', sum_append, sum_map, sum_flatMap]
    exact congrArg _ (sum_congr fun P p => sum_congr fun X x => sum_bundle (((R P p).bundle X x).imp id And.left) q)
  have one : ∀ v < G.n, window v → m v ≤ m' (π v) := fun v hv x =>
    Nat.le_add_right_of_le (Nat.le_trans (by simp) (le_sumOn hv x))
  have two : ∀ u v, u < G.n ∧ window u → v < G.n ∧ window v → u ≠ v → π u = π v → 2 ≤ m' (π u) := by
    intro u v hu hv ne same
    have : sumOn G.n window (fun y => (if u = y then 1 else 0) + if v = y then 1 else 0) ≤ old (π u) :=
      sumOn_le fun y hy x => ⟨x, by
        have := L.pos y hy
        split <;> split <;> split <;> subst_vars <;> omega⟩
    rw [sumOn_add, sumOn_single, sumOn_single, if_pos hu, if_pos hv] at this
    exact Nat.le_add_right_of_le this
  have fits : ∀ A C, F A → Extends A C → ∀ z, load W' C z ≤ m' z := fun A C a ⟨onWindow, onNodes⟩ z => by
    let sent (W : List Edge) := sumOn G.n window fun v => if π v = z then sends W (TowardCut G.n F A) v else 0
    have all : sent (inner W window) + sum pieces (fun P => sent (own W P)) ≤ old z := by
      simp only [sent]; rw [← sumOn_sum, ← sumOn_add]
      refine sumOn_le fun v hv x => ⟨x, ?_⟩
      by_cases h : π v = z
      · simp only [if_pos h]
        exact Nat.le_trans (Nat.le_of_eq (sum_parts w L hW _).symm)
          (sends_towardCut L.free hv L.valid (fun B b => L.fits B b v hv) a)
      · simp [h, sum_zero]
    rw [load, total fun u v => (u = z ∨ v = z) ∧ C u ≠ C v]
    refine Nat.le_trans (Nat.add_le_add (?_ : _ ≤ sent (inner W window)) (sum_le (g := fun P => sent (own W P) +
      sum (P.ends :: splits P) fun Y => if ν P Y = z then weight P Y else 0) fun P p => ?_)) ?_
    · refine Nat.le_trans ?_ (sumOn_le (A := window) (f := fun v => sum (inner W window) fun e =>
        if π v = z ∧ (e.u = v ∨ e.v = v) ∧ A e.u ≠ A e.v then e.r else 0) fun v _ x => ⟨x, ?_⟩)
      · rw [sumOn_sum]
        refine sum_le fun e he => ?_
        have ⟨_, u, v⟩ := mem e he
        rw [onWindow _ u.1 u.2, onWindow _ v.1 v.2]; split
        · obtain ⟨h | h, parts⟩ := ‹_ ∧ A e.u ≠ _›
          · exact Nat.le_trans (by simp [h, parts]) (le_sumOn u.1 u.2)
          · exact Nat.le_trans (by simp [h, parts]) (le_sumOn v.1 v.2)
        · omega
      · by_cases h : π v = z
        · simpa [h, load] using load_le_sends (v := v) (fun e he => L.valid e (mem e he).1) a
        · simp [h, sum_zero]
    · refine Nat.le_trans (Nat.le_trans (Nat.le_of_eq (sum_congr fun X x => ?_)) ((R P p).fits A a (ν P · = z))) ?_
      · rw [onNodes P p X (.tail _ x), onNodes P p _ (parent P p X x)]; congr
      · rw [Nat.add_comm]
        exact Nat.add_le_add (sumOn_le fun t _ ends =>
          ⟨((w.ends P p).2 t ends).2, Nat.le_of_eq (by rw [c.identified P p t ends]; congr)⟩)
            (Nat.le_of_eq (sum_congr fun _ _ => by congr))
    · rw [sum_add, ← Nat.add_assoc]; exact Nat.add_le_add_right all _
  have parted : ∀ P ∈ pieces, ∀ X ∈ splits P,
      0 < index P X ↔ ∃ C, (∃ A, F A ∧ Extends A C) ∧ C (ν P X) ≠ C (ν P ((T P).parent X)) := fun P p X x =>
    ((R P p).parted X x).trans
      ⟨fun ⟨A, a, h⟩ => (extend A a).imp fun C ext =>
        ⟨⟨A, a, ext⟩, by rwa [ext.2 P p X (.tail _ x), ext.2 P p _ (parent P p X x)]⟩,
      fun ⟨C, ⟨A, a, ext⟩, h⟩ => ⟨A, a, by rwa [ext.2 P p X (.tail _ x), ext.2 P p _ (parent P p X x)] at h⟩⟩
  have atTerminal : ∀ P ∈ pieces, ∀ t, P.ends t → 0 < m' (ν P ((T P).home t)) := fun P p t ends =>
    have ⟨ht, x⟩ := (w.ends P p).2 t ends
    c.identified P p t ends ▸ Nat.le_trans (L.pos t ht) (one t ht x)
  refine ⟨W', fun C => ∃ A, F A ∧ Extends A C, m', ?_, each _ ?_ ?_, ?_, each _ ?_ ?_, fun z hz => ?_, each _ ?_ ?_,
    fun C ⟨A, a, ext⟩ z _ => fits A C a ext z, ?_⟩
  · simp only [c.edges, ← hW, W', inner, List.map_append, List.map_flatMap, List.filter_map, List.map_map]
    refine congrArg _ (flatMap_congr fun P p => flatMap_congr fun X x => ?_)
    simp [bundle, ← List.replicate_succ, Nat.sub_add_cancel ((c.trees P p).count X x).1]
  · exact fun e he => have ⟨_, u, v⟩ := mem e he; ⟨number _ u.1 u.2, number _ v.1 v.2⟩
  · exact fun P p X x _ _ => ⟨number' P p X (.tail _ x), number' P p _ (parent P p X x)⟩
  · rintro C D ⟨A, a, ext⟩ ⟨B, b, ext'⟩
    obtain ⟨s, t, empty⟩ := L.free A B a b
    refine ⟨s, t, fun z hz => ?_⟩
    rcases (c.numbers z).1 hz with ⟨v, hv, x, rfl⟩ | ⟨P, p, Y, y, rfl⟩
    · rw [ext.1 v hv x, ext'.1 v hv x]; exact empty v hv
    · obtain ⟨v, hv, one, other⟩ := (R P p).point Y y A B a b
      rw [ext.2 P p Y y, ext'.2 P p Y y, ← one, ← other]; exact empty v hv
  · intro e he
    have ⟨he, u, v⟩ := mem e he
    exact (L.index e he).trans
      ⟨fun ⟨A, a, h⟩ => (extend A a).imp fun C ext => ⟨⟨A, a, ext⟩, by rwa [ext.1 _ u.1 u.2, ext.1 _ v.1 v.2]⟩,
      fun ⟨C, ⟨A, a, ext⟩, h⟩ => ⟨A, a, by rwa [ext.1 _ u.1 u.2, ext.1 _ v.1 v.2] at h⟩⟩
  · exact fun P p X x r pos => pos.trans (parted P p X x)
  · -- A vertex with no m of its own has an edge that crosses a cut.
    rcases (c.numbers z).1 hz with ⟨v, hv, x, rfl⟩ | ⟨P, p, X, x, rfl⟩
    · exact Nat.le_trans (L.pos v hv) (one v hv x)
    rcases List.mem_cons.1 x with rfl | x
    · exact (c.trees P p).root ▸ atTerminal P p _ (w.ends P p).1
    rcases (R P p).bundle X x with large | ⟨-, t, -, ends, -, -, rfl, -⟩
    · have pos := Nat.lt_of_lt_of_le ((c.trees P p).count X x).1 large
      obtain ⟨C, ⟨A, a, ext⟩, parts⟩ := (parted P p X x).1 pos
      refine Nat.lt_of_lt_of_le ?_ (fits A C a ext _)
      rw [load, total fun u v => (u = ν P X ∨ v = ν P X) ∧ C u ≠ C v]
      exact Nat.add_pos_right _ (sum_pos.2 ⟨P, p, sum_pos.2 ⟨X, x, by rwa [if_pos ⟨.inl rfl, parts⟩]⟩⟩)
    · exact atTerminal P p t ends
  · intro e he same
    have ⟨he, u, v⟩ := mem e he
    by_cases loop : e.u = e.v
    · exact Nat.le_trans (L.loop e he loop) (one _ u.1 u.2)
    · exact two _ _ u v loop same
  · rintro P p X x _ _ (same : ν P X = ν P ((T P).parent X))
    rcases (R P p).bundle X x with large | ⟨-, t, t', ends, ends', ne, rfl, home⟩
    · obtain ⟨C, -, parts⟩ := (parted P p X x).1 (Nat.lt_of_lt_of_le ((c.trees P p).count X x).1 large)
      exact (parts (congrArg C same)).elim
    · rw [← home] at same; simp only [c.identified P p t ends, c.identified P p t' ends'] at same ⊢
      exact two t t' ((w.ends P p).2 t ends) ((w.ends P p).2 t' ends') ne same
  · have vertices : sum (.range H.n) m' = sumOn G.n window m + sum pieces fun P => sum (P.ends :: splits P)
      (weight P) := by
      simp only [m', old, sum_add]; rw [← sumOn_sum, sum_swap]
      congr 1
      · exact sumOn_congr fun v hv x => by rw [sum_single, if_pos (number v hv x)]
      · exact sum_congr fun P p => sum_swap.trans (sum_congr fun Y y => by rw [sum_single, if_pos (number' P p Y y)])
    have edges : sum W' (·.r) = sum (inner W window) (·.r) + sum pieces fun P => sum (splits P) (index P) := by
      simpa using total fun _ _ => True
    have before : sumOn G.n window m + sum pieces (fun P => sumOn G.n P.inside m) = sum (.range G.n) m := by
      simp only [sumOn]; rw [sum_swap, ← sum_add]
      refine sum_range_congr fun v hv => ?_
      have := congrArg (m v * ·) (w.once v hv)
      simpa only [Nat.mul_add, ← sum_mul, apply_ite (m v * ·), Nat.mul_one, Nat.mul_zero] using this
    have saved := sum_le fun P p => (R P p).cost
    have := sum_parts w L hW Edge.r; have : _ ≤ k + sum W Edge.r := L.cost
    rw [sum_add, sum_add] at saved
    rw [vertices, edges]; change _ ≤ k + (sum _ Edge.r + _); omega

end

/-- The window lemma: for some choice of trees among those that are tried, the case has a layout too. -/
theorem window_lemma (w : Window G window pieces) (hv : G.Valid) (h : HasLayout G k) : ∃ splits : Piece → List VSet,
    (∀ P ∈ pieces, Tried G k P (splits P)) ∧ ∀ T π ν H, Case G window pieces splits T π ν H → HasLayout H k := by
  obtain ⟨W, F, m, hW, L⟩ := h
  obtain ⟨splits, tree⟩ := choice_on fun P p => exists_tree w L hW hv (P := P) p
  refine ⟨splits, fun P p => (tree P p).1, fun T π ν H c => ?_⟩
  obtain ⟨index, R⟩ := choice_on fun P p => (tree P p).2 (T P) (c.trees P p)
  obtain ⟨weight, R⟩ := choice_on R
  exact glue w L hW c R

end Gonality
