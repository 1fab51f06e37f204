import Gonality.Stars.Trees
/-! # Moving one vertex of a star

A move of `v` depends only on what is left without `v`, and does not change that. So it can be undone.
-/
namespace Gonality.Counting.Pieces
open Classical Loopless
variable {n : Nat} (s : Pieces n) (G : Loopless n) {t : Pieces n} {u v w : Fin n}

/-- Make one piece of `v` and the pieces that meet `N`. -/
def merge (v : Fin n) (N : Set n) : Pieces n := s.carve {w | w = v ∨ ∃ u ∈ N, s.same u w}

/-- Take a vertex out, and split the rest of its piece. Then leave it in X, or merge it with any of
the pieces next to it. -/
def Move (t : Pieces n) : Prop :=
  ∃ v, t = s.drop G v ∨ ∃ N : Set n, (∀ u ∈ N, G.adj v u) ∧ t = (s.drop G v).merge v N

/-- No move leaves `R`, among the stars of count at most `k`. The checker tests this. -/
def Walked (k : Int) (R : Pieces n → Prop) : Prop :=
  ∀ s t, R s → s.Move G t → t.IsStar G → t.count G ≤ k → R t

/-- The two are the same once some vertex is taken out of both. -/
def Near (t : Pieces n) : Prop := ∃ v, t.drop G v = s.drop G v

variable {s G}

theorem ext (h : ∀ u v, s.same u v ↔ t.same u v) : s = t := by
  cases s; cases t; congr; exact funext fun u => funext fun v => propext (h u v)

theorem drop_split : (s.split G).drop G v = s.drop G v := ext fun _ _ =>
  ⟨fun h => Joined.mono h fun _ m => ⟨same_of_split m.1, m.2⟩,
    fun h => Joined.within h fun _ j => ⟨Joined.mono j fun _ m => m.1, (Joined.mem j).2.2⟩⟩

/-- The move of the loose lemma. -/
theorem near_drop (u) : s.Near G (s.drop G u) :=
  ⟨u, drop_split.trans (congrArg (split · G) (ext fun a b => by grind))⟩

/-- The move of the absorbing lemma. -/
theorem near_carve (r v) : s.Near G ((s.carve (s.piece r ∪ {v})).split G) :=
  ⟨v, drop_split.trans (congrArg (split · G) (ext fun a b => by have := s.same_cases r a b; grind))⟩

/-- Only the piece of `v` is split. -/
theorem IsStar.same_drop (star : s.IsStar G) (far : ¬s.same v u) : (s.drop G v).same u w ↔ s.same u w :=
  ⟨fun h => (same_of_drop h).1, fun h => (star.connected u u (same_left h) w h).mono fun x m =>
    ⟨m, fun (e : u = v) => far (e ▸ same_left h), fun (e : x = v) => far (e ▸ s.symm m)⟩⟩

/-- Each component of the rest of the piece of `v` is next to `v`. -/
theorem IsStar.next_to (star : s.IsStar G) (h : s.same v w) :
    w = v ∨ ∃ u, (G.adj v u ∧ s.same v u) ∧ (s.drop G v).same u w := by
  have path := star.connected v v (same_left h) w h; clear h
  induction path with
  | refl => exact .inl rfl
  | @step x w path e m ih =>
    refine (em (w = v)).imp id fun ne => ?_
    obtain rfl | ⟨u, next, same⟩ := ih
    · exact ⟨w, ⟨e, m⟩, mem_held_drop.2 ⟨same_right m, ne⟩⟩
    · exact ⟨u, next, (s.drop G v).trans same
        ((same_split e).2 ⟨s.trans (s.symm path.mem.2) m, (same_of_drop same).2.2, ne⟩)⟩

/-- A move leads back to a star from whatever is near it. -/
theorem Near.move_back (near : s.Near G t) (star : s.IsStar G) : t.Move G s := by
  obtain ⟨v, same⟩ := near
  refine ⟨v, ?_⟩; rw [same]
  by_cases held : s.same v v
  case neg => exact .inl (ext fun a b => (star.same_drop fun h => held (same_left h)).symm)
  refine .inr ⟨{u | G.adj v u ∧ s.same v u}, fun _ m => m.1, ?_⟩
  refine Eq.trans (b := (s.drop G v).carve (s.piece v)) (ext fun a b => ?_) (congrArg _ (Set.ext fun w => ?_))
  · have := star.same_drop (v := v) (u := a) (w := b); have := s.same_cases v a b; clear same; grind
  · exact ⟨star.next_to, fun h => h.elim (· ▸ held) fun ⟨u, m, h⟩ => s.trans m.2 (same_of_drop h).1⟩

end Gonality.Counting.Pieces
