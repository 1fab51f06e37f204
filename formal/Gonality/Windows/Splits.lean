import Gonality.Windows.Cases
import Gonality.Windows.Directions

/-!
# The tree that a layout gives to a piece

It is the part of the layout's tree that the terminals span: its splits are the ways in which the cuts part them.
-/

namespace Gonality
open Classical

namespace Piece

/-- The terminals that the cut of A parts from the first. -/
def split (P : Piece) (A : VSet) : VSet := fun t => P.ends t && A t != A P.first

/-- Where the node Y lies: beyond a cut, seen from the first terminal, just when all its terminals are. -/
noncomputable def place (P : Piece) (n : Nat) (Y : VSet) : VSet → Bool :=
  fun A => if Inside n Y (P.split A) then !A P.first else A P.first

theorem split_iff {P : Piece} {A t} : P.split A t ↔ P.ends t ∧ A t ≠ A P.first := by simp [split]

end Piece

/-- `splits` lists the splits that the cuts of F give. -/
structure Spanned (n : Nat) (F : Family) (P : Piece) (splits : List VSet) : Prop where
  first : P.ends P.first
  proper : Proper n P.ends
  nodup : splits.Nodup
  mem : ∀ X, X ∈ splits ↔ (∃ t, X t) ∧ ∃ A, F A ∧ X = P.split A

variable {G : Graph} {n : Nat} {F : Family} {P : Piece} {splits : List VSet} {A X Y : VSet} {T : PieceTree}

private theorem finitely_many (n) : ∃ l : List VSet, ∀ A, Proper n A → A ∈ l := by
  induction n with
  | zero => exact ⟨[fun _ => false], fun A h => List.mem_singleton.2 (funext fun v => by simpa using h v)⟩
  | succ n ih =>
    obtain ⟨l, all⟩ := ih
    refine ⟨[true, false].flatMap fun b => l.map fun A v => if v = n then b else A v, fun A h => ?_⟩
    refine List.mem_flatMap.2 ⟨A n, by simp, List.mem_map.2 ⟨fun v => v != n && A v, all _ fun v => ?_, ?_⟩⟩
    · have := h v; clear all; grind
    · funext v; clear all; grind

theorem exists_spanned (F) (first : P.ends P.first) (proper : Proper n P.ends) : ∃ splits, Spanned n F P splits := by
  have distinct : ∀ l : List VSet, ∃ l' : List VSet, l'.Nodup ∧ ∀ X, X ∈ l' ↔ X ∈ l := fun l => by
    induction l with
    | nil => exact ⟨[], by simp⟩
    | cons X l ih =>
      obtain ⟨l', nodup, same⟩ := ih
      by_cases h : X ∈ l
      · exact ⟨l', nodup, by simpa [same]⟩
      · exact ⟨X :: l', by simp [*], by simp [same]⟩
  obtain ⟨l, all⟩ := finitely_many n
  obtain ⟨l', nodup, same⟩ := distinct l
  refine ⟨l'.filter fun X => (∃ t, X t) ∧ ∃ A, F A ∧ X = P.split A, first, proper, nodup.filter _, fun X => ?_⟩
  rw [List.mem_filter, decide_eq_true_eq, same]
  exact and_iff_right_of_imp fun ⟨_, A, _, eq⟩ => all X fun t x => proper t (Piece.split_iff.1 (eq ▸ x)).1

/-- For any two cuts, some terminal lies as the node does. -/
theorem Piece.point (first : P.ends P.first) (proper : Proper n P.ends) (some : ∃ t, Y t) (sub : ∀ t, Y t → P.ends t) :
    Point n F (P.place n Y) := fun A B _ _ => by
  suffices ∃ t, P.ends t ∧ (A t ≠ A P.first ↔ Inside n Y (P.split A)) ∧ (B t ≠ B P.first ↔ Inside n Y (P.split B)) by
    obtain ⟨t, ends, a, b⟩ := this
    refine ⟨t, proper t ends, ?_⟩
    simp only [Piece.place, ← a, ← b]; clear a b
    cases A t <;> cases A P.first <;> cases B t <;> cases B P.first <;> decide
  have beyond : ∀ {A t}, Inside n Y (P.split A) → Y t → A t ≠ A P.first :=
    fun h y => (Piece.split_iff.1 (h _ (proper _ (sub _ y)) y)).2
  have before : ∀ {A}, ¬Inside n Y (P.split A) → ∃ t, Y t ∧ A t = A P.first := fun h =>
    byContradiction fun no => h fun t _ y => Piece.split_iff.2 ⟨sub t y, fun same => no ⟨t, y, same⟩⟩
  by_cases a : Inside n Y (P.split A) <;> by_cases b : Inside n Y (P.split B)
  · obtain ⟨t, y⟩ := some; exact ⟨t, sub t y, iff_of_true (beyond a y) a, iff_of_true (beyond b y) b⟩
  · obtain ⟨t, y, same⟩ := before b; exact ⟨t, sub t y, iff_of_true (beyond a y) a, iff_of_false (· same) b⟩
  · obtain ⟨t, y, same⟩ := before a; exact ⟨t, sub t y, iff_of_false (· same) a, iff_of_true (beyond b y) b⟩
  · exact ⟨_, first, iff_of_false (· rfl) a, iff_of_false (· rfl) b⟩

namespace Spanned
variable (S : Spanned G.n F P splits)
include S

theorem node (y : Y ∈ P.ends :: splits) : (∃ t, Y t) ∧ ∀ t, Y t → P.ends t := by
  rcases List.mem_cons.1 y with rfl | y
  · exact ⟨⟨_, S.first⟩, fun _ => id⟩
  · obtain ⟨some, A, -, rfl⟩ := (S.mem Y).1 y
    exact ⟨some, fun _ x => (Piece.split_iff.1 x).1⟩

theorem point (y : Y ∈ P.ends :: splits) : Point G.n F (P.place G.n Y) :=
  P.point S.first S.proper (S.node y).1 (S.node y).2

theorem place_root : P.place G.n P.ends A = A P.first :=
  if_neg fun h => (Piece.split_iff.1 (h _ (S.proper _ S.first) S.first)).2 rfl

theorem laminar (free : ∀ A B, F A → F B → NoCross G.n A B) : Laminar G.n (· ∈ splits) := fun X Y x y => by
  obtain ⟨-, A, a, rfl⟩ := (S.mem X).1 x; obtain ⟨-, B, b, rfl⟩ := (S.mem Y).1 y
  by_cases h : Disjoint G.n (P.split A) (P.split B)
  · exact .inr (.inr h)
  obtain ⟨z, hz, za, zb⟩ : ∃ z < G.n, P.split A z ∧ P.split B z :=
    byContradiction fun no => h fun z hz za zb => no ⟨z, hz, za, zb⟩
  simp only [Inside, Piece.split_iff] at za zb ⊢
  rcases (free A B a b).nested (S.proper _ S.first) hz za.2 zb.2 with h | h
  · exact .inr (.inl fun t ht x => ⟨x.1, mt (h t ht) x.2⟩)
  · exact .inl fun t ht x => ⟨x.1, mt (h t ht) x.2⟩

variable (of : T.Of G P splits)
include of

/-- A terminal lies at its home. -/
theorem place_home {t} (ends : P.ends t) (a : F A) : P.place G.n (T.home t) A = A t := by
  obtain ⟨-, holds, least⟩ := of.home t ends
  have : Inside G.n (T.home t) (P.split A) ↔ A t ≠ A P.first :=
    ⟨fun h => (Piece.split_iff.1 (h t (S.proper t ends) holds)).2, fun h =>
      have x := Piece.split_iff.2 ⟨ends, h⟩
      least _ ((S.mem _).2 ⟨⟨t, x⟩, A, a, rfl⟩) x⟩
  simp only [Piece.place, this]; clear this least
  cases A t <;> cases A P.first <;> decide

/-- And at no other node. -/
theorem parts_home {t} (ends : P.ends t) (y : Y ∈ P.ends :: splits) (other : T.home t ≠ Y) :
    ∃ A, F A ∧ A t ≠ P.place G.n Y A := byContradiction fun no => by
  have inside : ∀ X ∈ P.ends :: splits, ∀ Y ∈ P.ends :: splits, (∀ A, F A → P.place G.n X A = P.place G.n Y A) →
      ∀ v, X v → Y v := fun X x Y y same v xv => by
    rcases List.mem_cons.1 y with rfl | y
    · exact (S.node x).2 v xv
    obtain ⟨-, A, a, rfl⟩ := (S.mem Y).1 y
    have := same A a
    rw [Piece.place, Piece.place, if_pos (show Inside G.n (P.split A) _ from fun _ _ => id)] at this
    exact (show Inside G.n X _ by simpa using this) v (S.proper v ((S.node x).2 v xv)) xv
  have same : ∀ A, F A → P.place G.n (T.home t) A = P.place G.n Y A := fun A a =>
    (S.place_home of ends a).trans (byContradiction fun h => no ⟨A, a, h⟩)
  have home := (of.home t ends).1
  exact other (funext fun v => Bool.eq_iff_iff.2 ⟨inside _ home _ y same v, inside _ y _ home (same · · |>.symm) v⟩)

/-- The edge above X crosses just the cuts whose split is X. -/
theorem crosses (x : X ∈ splits) (a : F A) : P.place G.n X A ≠ P.place G.n (T.parent X) A ↔ P.split A = X := by
  obtain ⟨-, holds, more, least⟩ := of.parent X x
  obtain ⟨⟨t, xt⟩, sub⟩ := S.node (.tail _ x)
  unfold Piece.place
  by_cases eq : P.split A = X
  · rw [eq, if_neg more, if_pos (show Inside G.n X X from fun _ _ => id)]; simp
  have : Inside G.n X (P.split A) ↔ Inside G.n (T.parent X) (P.split A) :=
    ⟨fun h => least _ ((S.mem _).2 ⟨⟨t, h t (S.proper t (sub t xt)) xt⟩, A, a, rfl⟩) h eq,
      fun h v hv xv => h v hv (holds v hv xv)⟩
  simp [this, eq]

omit S in
theorem place_ends (x : P.split A ∈ splits) :
    P.place G.n (P.split A) A = !A P.first ∧ P.place G.n (T.parent (P.split A)) A = A P.first :=
  ⟨if_pos fun _ _ => id, if_neg (of.parent _ x).2.2.1⟩

end Spanned
end Gonality
