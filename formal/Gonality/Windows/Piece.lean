import Gonality.Windows.Splits

/-!
# A piece costs no less than its tree

Make the inner vertices of a piece harmonic. Its fibre over a point is then Σ m − Σ r, plus what its terminals send
toward that point. Give each node of the tree that fibre as its m, and each edge that fibre as its index.
-/

namespace Gonality
open Classical

/-- What a layout says about the edges W of a piece. -/
structure PieceLayout (G : Graph) (P : Piece) (W : List Edge) (F : Family) (m : Nat → Nat) : Prop where
  edges : W.map (fun e => (e.u, e.v)) = (G.piece P).edges
  valid : ∀ e ∈ W, e.u < G.n ∧ e.v < G.n
  within : ∀ e ∈ W, (P.inside e.u ∨ P.ends e.u) ∧ (P.inside e.v ∨ P.ends e.v)
  free : ∀ A B, F A → F B → NoCross G.n A B
  index : ∀ e ∈ W, 0 < e.r ↔ ∃ A, F A ∧ A e.u ≠ A e.v
  fits : ∀ v < G.n, ∀ A, F A → load W A v ≤ m v

/-- The tree can take the place of the piece, with the total index `index X` above X, and `weight Y` added to m at Y. -/
structure Replaces (G : Graph) (P : Piece) (W : List Edge) (F : Family) (m : Nat → Nat) (splits : List VSet)
    (T : PieceTree) (index weight : VSet → Nat) : Prop where
  point : ∀ Y ∈ P.ends :: splits, Point G.n F (P.place G.n Y)
  home : ∀ t, P.ends t → ∀ A, F A → P.place G.n (T.home t) A = A t
  parted : ∀ X ∈ splits, 0 < index X ↔ ∃ A, F A ∧ P.place G.n X A ≠ P.place G.n (T.parent X) A
  bundle : ∀ X ∈ splits, T.count X ≤ index X ∨
    index X = 0 ∧ ∃ t t', P.ends t ∧ P.ends t' ∧ t ≠ t' ∧ T.home t = X ∧ T.home t' = T.parent X
  /-- The nodes Z are those that are identified to one vertex. -/
  fits : ∀ A, F A → ∀ Z : VSet → Prop,
    sum splits (fun X => if (Z X ∨ Z (T.parent X)) ∧ P.place G.n X A ≠ P.place G.n (T.parent X) A then index X else 0) ≤
      sum (P.ends :: splits) (fun Y => if Z Y then weight Y else 0) +
        sumOn G.n P.ends fun t => if Z (T.home t) then sends W (TowardCut G.n F A) t else 0
  cost : sum (P.ends :: splits) weight + sum W Edge.r ≤ sum splits index + sumOn G.n P.inside m

variable {G : Graph} {P : Piece} {W : List Edge} {F : Family} {m : Nat → Nat} {splits : List VSet} {T : PieceTree}
  {X A : VSet} {x p : VSet → Bool}

/-- Let the vertices of Z send toward p, and the others toward x. Each edge is sent from an end, and one that leaves Z
from both. -/
theorem PieceLayout.sent (L : PieceLayout G P W F m) (hp : Point G.n F p) (hx : Point G.n F x) (Z : VSet)
    (across : ∀ u v, Z u → ¬Z v → Toward F p u v ∧ Toward F x v u) :
    sum W Edge.r + sum W (fun e => if Z e.u ≠ Z e.v then e.r else 0) ≤
      sumOn G.n P.inside m + sumOn G.n P.ends fun t => sends W (Toward F (if Z t then p else x)) t := by
  let Q := fun u v => Toward F (if Z u then p else x) u v
  have all : sum (.range G.n) (sends W Q) = _ := handshake L.valid _ _
  have same : ∀ t, sends W (Toward F (if Z t then p else x)) t = sends W Q t := fun t =>
    Nat.le_antisymm (sends_le L.valid fun _ _ => id) (sends_le L.valid fun _ _ => id)
  rw [← sum_add, sumOn, sumOn, ← sum_add]
  refine Nat.le_trans (sum_le fun e he => ?_) (Nat.le_trans (Nat.le_of_eq all.symm) (sum_range_le fun v hv => ?_))
  · rcases Nat.eq_zero_or_pos e.r with zero | pos
    · simp [zero]
    obtain ⟨A, a, parts⟩ := (L.index e he).1 pos
    have := toward_either a parts p; have := toward_either a parts x
    have := across e.u e.v; have := across e.v e.u
    clear all same across; simp only [Q]
    by_cases u : Z e.u <;> by_cases v : Z e.v <;> simp only [u, v] at * <;> grind
  · have inner := sends_toward L.free hv L.valid (L.fits v hv) (p := if Z v then p else x) (by split <;> assumption)
    have none : ¬P.inside v → ¬P.ends v → sends W Q v = 0 := fun _ _ =>
      sum_zero fun e he => by have := L.within e he; clear inner all same across; grind
    rw [same] at inner ⊢; clear all same across; grind

theorem PieceLayout.sent_toward (L : PieceLayout G P W F m) (point : Point G.n F p) :
    sum W Edge.r ≤ sumOn G.n P.inside m + sumOn G.n P.ends (sends W (Toward F p)) :=
  Nat.le_of_add_right_le (L.sent point point everything (by simp))

/-- A cut whose split is X parts X from the other terminals. -/
theorem Graph.Paths.le_cut {H : Graph} {count} (h : H.Paths (P.split A) (fun t => P.ends t && !P.split A t) count)
    (hv : H.Valid) : count ≤ H.cut A := by
  have := h.le (C := fun v => A v != A P.first) (by simp [Inside, Piece.split])
    (by simp +contextual [Disjoint, Piece.split])
  simpa [hv.width_eq, Graph.cut] using this

theorem cut_le_indices {H : Graph} (edges : W.map (fun e => (e.u, e.v)) = H.edges)
    (index : ∀ e ∈ W, A e.u ≠ A e.v → 0 < e.r) : H.cut A ≤ sum W fun e => if A e.u ≠ A e.v then e.r else 0 := by
  rw [Graph.cut, ← edges, sum_map]; exact sum_le fun e he => by have := index e he; clear index; grind

private theorem sum_only {l : List VSet} {f M} (nodup : l.Nodup) (X) (others : ∀ Y ∈ l, Y ≠ X → f Y = 0)
    (h : X ∈ l → f X ≤ M) : sum l f ≤ M := by
  by_cases x : X ∈ l
  · rw [sum_perm (List.perm_cons_erase x), sum_cons,
      sum_zero fun Y y => others Y (nodup.mem_erase_iff.1 y).2 (nodup.mem_erase_iff.1 y).1]
    exact h x
  · rw [sum_zero fun Y y => others Y y fun eq => x (eq ▸ y)]; omega

section
variable (L : PieceLayout G P W F m) (S : Spanned G.n F P splits) (of : T.Of G P splits)
include L S of

/-- What a terminal sends toward the two ends of the edge above X differs only if it is at one of them. -/
private theorem sends_ends (x : X ∈ splits) {t} (ends : P.ends t) :
    let toward Y := sends W (Toward F (P.place G.n Y)) t
    (if X t then toward (T.parent X) else toward X) = toward X + (if T.home t = X then toward (T.parent X) else 0) ∧
    (if X t then toward (T.parent X) else toward X) = toward (T.parent X) + if T.home t =
      T.parent X then toward X else 0 := by
  intro toward
  have parent := of.parent X x
  have home := of.home t ends
  have here : toward (T.home t) = 0 := sends_zero fun _ ⟨A, a, parts, _⟩ => parts (S.place_home of ends a).symm
  have same : ∀ A, F A → A t ≠ P.place G.n X A → A t ≠ P.place G.n (T.parent X) A → toward X = toward (T.parent X) :=
    fun A a one other => Nat.le_antisymm
      (sends_le L.valid fun _ hw h => h.same L.free (S.proper t ends) (S.point (.tail _ x))
        (S.point parent.1) a one other hw)
      (sends_le L.valid fun _ hw h => h.same L.free (S.proper t ends) (S.point parent.1)
        (S.point (.tail _ x)) a other one hw)
  have sides : ∀ A, F A → P.place G.n X A = P.place G.n (T.parent X) A ∨
      A t = P.place G.n (if X t then X else T.parent X) A := fun A a => Decidable.or_iff_not_imp_left.2 fun parts => by
    obtain rfl := (S.crosses of x a).1 parts
    have := Spanned.place_ends of x; have := @Piece.split_iff P A t
    clear same here home parent parts; by_cases A t <;> by_cases A P.first <;> simp_all
  by_cases xt : X t
  · have : T.home t ≠ T.parent X := fun h => parent.2.2.1 (h ▸ home.2.2 X x xt)
    by_cases h : T.home t = X
    · rw [if_pos xt, if_pos h, if_neg this, show toward X = 0 from h ▸ here]; omega
    obtain ⟨A, a, parts⟩ := S.parts_home of ends (.tail _ x) h
    rw [if_pos xt, if_neg h, if_neg this, same A a parts ((sides A a).resolve_right (by rwa [if_pos xt]) ▸ parts)]
    omega
  · have : T.home t ≠ X := fun h => xt (h ▸ home.2.1)
    by_cases h : T.home t = T.parent X
    · rw [if_neg xt, if_pos h, if_neg this, show toward (T.parent X) = 0 from h ▸ here]; omega
    obtain ⟨A, a, parts⟩ := S.parts_home of ends parent.1 h
    rw [if_neg xt, if_neg h, if_neg this, same A a ((sides A a).resolve_right (by rwa [if_neg xt]) ▸ parts) parts]
    omega

theorem PieceLayout.replaces : ∃ index weight, Replaces G P W F m splits T index weight := by
  let toward Y := sends W (Toward F (P.place G.n Y))
  obtain ⟨weight, isWeight⟩ : ∃ weight : VSet → Nat, ∀ Y ∈ P.ends :: splits,
      weight Y + sum W Edge.r = sumOn G.n P.inside m + sumOn G.n P.ends (toward Y) :=
    ⟨fun _ => _, fun Y y => Nat.sub_add_cancel (L.sent_toward (S.point y))⟩
  let index X := weight X + sumOn G.n P.ends fun t => if T.home t = X then toward (T.parent X) t else 0
  have isIndex : ∀ X ∈ splits, index X + sum W Edge.r =
      sumOn G.n P.inside m + sumOn G.n P.ends (fun t => if X t then toward (T.parent X) t else toward X t) ∧
      index X = weight (T.parent X) + sumOn G.n P.ends fun t => if T.home t = T.parent X then toward X t else 0 := by
    intro X x
    have one := sumOn_congr (n := G.n) fun t _ ends => (sends_ends L S of x (t := t) ends).1
    have other := sumOn_congr (n := G.n) fun t _ ends => (sends_ends L S of x (t := t) ends).2
    have := isWeight X (.tail _ x); have := isWeight _ (of.parent X x).1
    rw [sumOn_add (f := toward _)] at one other; simp only [index, toward] at *
    omega
  have enough : ∀ X ∈ splits, T.count X ≤ index X := fun X x => by
    obtain ⟨-, A, a, rfl⟩ := (S.mem X).1 x
    have ends := Spanned.place_ends of x
    have sent := L.sent (S.point (of.parent _ x).1) (S.point (.tail _ x)) (fun v => A v != A P.first)
      fun u v one other =>
      have : A u ≠ A P.first ∧ A v = A P.first := by simpa using And.intro one other
      ⟨⟨A, a, by simp [this, ends], by simpa [this] using this.1.symm⟩, A, a, by simp [this, ends], by simp [this]⟩
    rw [sumOn_congr (A := P.ends)
      (g := fun t => if P.split A t then toward (T.parent (P.split A)) t else toward (P.split A) t)
      fun t _ ends => by simp only [Piece.split, ends, Bool.true_and]; split <;> rfl] at sent
    simp only [ne_eq, Bool.bne_left_inj] at sent
    have := (of.count _ x).2.le_cut (by rw [Graph.Valid, ← L.edges]; exact List.forall_mem_map.2 L.valid)
    have cut := cut_le_indices L.edges fun e he h => (L.index e he).2 ⟨A, a, h⟩
    have := (isIndex _ x).1; simp only [ne_eq] at cut; omega
  refine ⟨index, weight, fun _ => S.point, fun _ ends _ => S.place_home of ends, fun X x => ?_,
    fun X x => .inl (enough X x), fun A a Z => ?_, ?_⟩
  · obtain ⟨-, A, a, eq⟩ := (S.mem X).1 x
    exact iff_of_true (Nat.le_trans (of.count X x).1 (enough X x)) ⟨A, a, (S.crosses of x a).2 eq.symm⟩
  · -- Only one edge of the tree crosses the cut. Take its end Y in Z, and its other end Y′.
    have atEnd : ∀ Y ∈ P.ends :: splits, ∀ Y' ∈ P.ends :: splits, Z Y → P.place G.n Y A ≠ P.place G.n Y' A →
        weight Y + sumOn G.n P.ends (fun t => if T.home t = Y then toward Y' t else 0) ≤
          sum (P.ends :: splits) (fun Y => if Z Y then weight Y else 0) +
            sumOn G.n P.ends fun t => if Z (T.home t) then sends W (TowardCut G.n F A) t else 0 := by
      refine fun Y y Y' y' z parts => Nat.add_le_add (Nat.le_trans (by simp [z]) (le_sum y))
        (sumOn_le fun t ht ends => ⟨ends, ?_⟩)
      by_cases h : T.home t = Y
      · rw [if_pos h, if_pos (h ▸ z)]
        exact sends_le L.valid fun _ hw toward => toward.cut L.free ht (S.point y') a
          (by rwa [← S.place_home of ends a, h]) hw
      · simp [h]
    refine sum_only S.nodup (P.split A) (fun X x other => if_neg fun h => other ((S.crosses of x a).1 h.2).symm)
      fun x => ?_
    split
    · obtain ⟨z | z, parts⟩ := ‹_ ∧ _›
      · exact atEnd _ (.tail _ x) _ (of.parent _ x).1 z parts
      · exact (isIndex _ x).2 ▸ atEnd _ (of.parent _ x).1 _ (.tail _ x) z parts.symm
    · omega
  · -- What a terminal sends toward the root goes up the edge above its home.
    have up : sumOn G.n P.ends (toward P.ends) ≤
        sum splits fun X => sumOn G.n P.ends fun t => if T.home t = X then toward (T.parent X) t else 0 := by
      rw [← sumOn_sum]
      refine sumOn_le fun t ht ends => ⟨ends, ?_⟩
      rcases List.mem_cons.1 (of.home t ends).1 with root | x
      · exact Nat.le_trans (Nat.le_of_eq (sends_zero fun _ ⟨A, a, parts, _⟩ =>
          parts (root ▸ S.place_home of ends a).symm)) (Nat.zero_le _)
      obtain ⟨-, A, a, eq⟩ := (S.mem _).1 x
      have parts : A t ≠ A P.first := (Piece.split_iff.1 (eq ▸ (of.home t ends).2.1)).2
      refine Nat.le_trans ?_ (le_sum x)
      rw [if_pos rfl]
      exact sends_le L.valid fun _ hw h => h.same L.free ht (S.point (.head _)) (S.point (of.parent _ x).1) a
        (by rwa [S.place_root]) (by rwa [eq, (Spanned.place_ends of (eq ▸ x)).2]) hw
    have := isWeight _ (.head _)
    simp only [index, sum_cons, sum_add]; omega

end

/-- If no cut parts the terminals, they need not be identified: collapsed edges between them cost nothing. -/
theorem PieceLayout.collapses (L : PieceLayout G P W F m) (S : Spanned G.n F P []) (some : ∃ t, X t) (out : ¬X P.first)
    (sub : ∀ t, X t → P.ends t) (of : T.Of G P [X]) : Replaces G P W F m [X] T (fun _ => 0) fun _ => 0 := by
  have none : ∀ A, F A → ∀ t, ¬P.split A t := fun A a t x => nomatch (S.mem _).2 ⟨⟨t, x⟩, A, a, rfl⟩
  have same : ∀ A, F A → ∀ t, P.ends t → A t = A P.first := fun A a t ends => by
    simpa [Piece.split, ends] using none A a t
  have place : ∀ Y ∈ [P.ends, X], ∀ A, F A → P.place G.n Y A = A P.first := fun Y y A a => by
    obtain ⟨t, x⟩ := some
    exact if_neg fun h => none A a t (h t (S.proper t (sub t x)) (by have := sub t x; clear none same sub; grind))
  have parent := of.parent X (.head _)
  refine ⟨fun Y y A B a b => ⟨_, S.proper _ S.first, (place Y y A a).symm, (place Y y B b).symm⟩,
    fun t ends A a => (place _ (of.home t ends).1 A a).trans (same A a t ends).symm, List.forall_mem_singleton.2 ?_,
    List.forall_mem_singleton.2 (.inr ⟨rfl, ?_⟩), by simp, ?_⟩
  · exact iff_of_false (by omega) fun ⟨A, a, parts⟩ => parts ((place X (by simp) A a).trans (place _ parent.1 A a).symm)
  · obtain ⟨t, x⟩ := some
    have ⟨node, _, least⟩ := of.home t (sub t x)
    have := of.root
    have : T.home t ≠ P.ends := fun h => out (least X (.head _) x _ (S.proper _ S.first) (h ▸ S.first))
    have : T.parent X ≠ X := fun h => parent.2.2.1 (h.symm ▸ fun _ _ => id)
    have := parent.1
    exact ⟨t, P.first, sub t x, S.first, fun h => out (h ▸ x), by clear none same place least parent sub; grind⟩
  · have := L.sent_toward (S.point (.head _))
    rw [sumOn_zero (A := P.ends) fun t _ ends => sends_zero fun _ ⟨A, a, parts, _⟩ =>
      parts ((same A a t ends).trans S.place_root.symm)] at this
    simpa using this

end Gonality
