import Gonality.Counting.Loopless
/-! # Stars and their count, as in `encodings/stars.md` -/
namespace Gonality.Counting
open Classical Loopless

/-- Disjoint sets of vertices. `same u v` says that one of these pieces holds both `u` and `v`. -/
structure Pieces (n : Nat) where
  same : Fin n → Fin n → Prop
  symm : ∀ {u v}, same u v → same v u
  trans : ∀ {u v w}, same u v → same v w → same u w

namespace Pieces
variable {n : Nat} (s : Pieces n) (G : Loopless n) {A B C : Set n} {u v w : Fin n} {a : Int}

/-- The vertices in pieces. The others form X. -/
def held : Set n := {v | s.same v v}

/-- The piece of `u`, or ∅ if `u` is in X. -/
def piece (u : Fin n) : Set n := {v | s.same u v}

/-- The most edges from `v` into one piece. -/
noncomputable def owes (v : Fin n) : Int := largest fun u => G.into v (s.piece u)

/-- What `v` costs if it is in X. -/
noncomputable def cost (v : Fin n) : Int := max 1 (s.owes G v)

/-- The number of edges within `A` that join two different pieces. -/
noncomputable def between (A : Set n) : Int :=
  ∑ u ∈ A ∩ s.held, G.into u {v | u.val < v.val ∧ v ∈ A ∧ v ∈ s.held ∧ ¬s.same u v}

noncomputable def count : Int := ∑ v ∈ s.heldᶜ, s.cost G v + s.between G everything

/-- The pieces are connected, and have at most n/2 vertices each. -/
structure IsStar : Prop where
  connected : ∀ u, G.Connected (s.piece u)
  small : ∀ u, 2 * #(s.piece u) ≤ n

/-! ## First facts -/

@[simp, grind =] theorem mem_held : v ∈ s.held ↔ s.same v v := .rfl
@[simp, grind =] theorem mem_piece : v ∈ s.piece u ↔ s.same u v := .rfl

variable {s G}

@[grind →] theorem same_facts (h : s.same u v) : s.same v u ∧ s.same u u ∧ s.same v v :=
  ⟨s.symm h, s.trans h (s.symm h), s.trans (s.symm h) h⟩

theorem same_left (h : s.same u v) : u ∈ s.held := (same_facts h).2.1
theorem same_right (h : s.same u v) : v ∈ s.held := (same_facts h).2.2

theorem piece_eq (h : s.same u v) : s.piece u = s.piece v :=
  Set.ext fun _ => ⟨s.trans (s.symm h), s.trans h⟩

/-- How two vertices can lie toward the piece of `w`. -/
theorem same_cases (s : Pieces n) (w u v) : (s.same w u → s.same w v → s.same u v) ∧
    (s.same u v → (s.same w u ↔ s.same w v)) :=
  ⟨fun a b => s.trans (s.symm a) b, fun h => ⟨(s.trans · h), (s.trans · (s.symm h))⟩⟩

theorem owes_nonneg (s : Pieces n) (G v) : 0 ≤ s.owes G v := (largest_le_iff.1 (Int.le_refl _)).1

theorem le_owes (s : Pieces n) (G : Loopless n) (v u) : G.into v (s.piece u) ≤ s.owes G v :=
  (largest_le_iff.1 (Int.le_refl (s.owes G v))).2 u

theorem owes_le (h : ∀ u, G.into v (s.piece u) ≤ a) : s.owes G v ≤ a :=
  largest_le_iff.2 ⟨Int.le_trans (G.into_nonneg ..) (h v), h⟩

theorem cost_pos (s : Pieces n) (G v) : 1 ≤ s.cost G v := Int.le_max_left ..
theorem owes_le_cost (s : Pieces n) (G v) : s.owes G v ≤ s.cost G v := Int.le_max_right ..

theorem le_cost (s : Pieces n) (G : Loopless n) (v u) : G.into v (s.piece u) ≤ s.cost G v :=
  Int.le_trans (s.le_owes G v u) (s.owes_le_cost G v)

theorem cost_le (pos : 1 ≤ a) (h : ∀ u, G.into v (s.piece u) ≤ a) : s.cost G v ≤ a :=
  Int.max_le.2 ⟨pos, owes_le h⟩

/-- Smaller pieces make no vertex cost more. -/
theorem cost_mono {t : Pieces n} (h : ∀ u w, t.same u w → s.same u w) : t.cost G v ≤ s.cost G v :=
  cost_le (s.cost_pos G v) fun u => Int.le_trans (G.into_mono v (B := s.piece u) (h u)) (s.le_cost G v u)

theorem between_nonneg (s : Pieces n) (G A) : 0 ≤ s.between G A :=
  total_nonneg fun _ => when_nonneg (G.into_nonneg ..)

theorem count_nonneg (s : Pieces n) (G) : 0 ≤ s.count G :=
  Int.add_nonneg (total_nonneg fun v => by have := s.cost_pos G v; grind) (s.between_nonneg ..)

theorem between_pos (hu : u ∈ A ∩ s.held) (hv : v ∈ A ∩ s.held) (e : G.adj u v) (apart : ¬s.same u v) :
    1 ≤ s.between G A := by
  have one {u v} (hu : u ∈ A ∩ s.held) (hv : v ∈ A ∩ s.held) (e : G.adj u v) (apart : ¬s.same u v)
      (lt : u.val < v.val) : 1 ≤ s.between G A := by
    refine Int.le_trans ?_ (le_total u fun _ => when_nonneg (G.into_nonneg ..))
    rw [when_pos hu]; exact G.into_pos (u := v) ⟨lt, hv.1, hv.2, apart⟩ e
  exact (Nat.lt_or_gt_of_ne (G.adj_symm e).2).elim (one hu hv e apart) (one hv hu (G.symm e) (mt s.symm apart))

/-- The width of a piece is part of the count. -/
theorem width_le_count (s : Pieces n) (G : Loopless n) (w) : G.width (s.piece w) ≤ s.count G := by
  have : G.width (s.piece w) ≤ G.edges s.heldᶜ (s.piece w) + s.between G everything := by
    unfold between; edgewise G u v; have := s.same_cases w u v; grind
  have : G.edges s.heldᶜ (s.piece w) ≤ ∑ v ∈ s.heldᶜ, s.cost G v := by
    unfold edges; termwise v; have := s.le_cost G v w; grind
  unfold count; omega

/-- What holds piece by piece holds of all the vertices in pieces. -/
theorem sum_pieces {f g : Fin n → Int}
    (h : ∀ u ∈ s.held, ∑ v ∈ s.piece u, f v ≤ ∑ v ∈ s.piece u, g v) :
    ∑ v ∈ s.held, f v ≤ ∑ v ∈ s.held, g v := by
  -- Each piece is charged to its first vertex.
  let first : Set n := {u | s.same u u ∧ ∀ w, s.same u w → u.val ≤ w.val}
  have regroup (f : Fin n → Int) : ∑ v ∈ s.held, f v = ∑ u ∈ first, ∑ v ∈ s.piece u, f v := by
    simp only [when_total]; rw [total_swap]; refine total_congr fun v => ?_
    by_cases hv : v ∈ s.held
    case neg => rw [when_neg hv, total_zero fun u => by clear h; grind]
    obtain ⟨w, hw, least⟩ := exists_least (P := s.same v) (·.val) (by omega) ⟨v, hv⟩
    have mem : w ∈ first := ⟨same_right hw, fun x h => by have := least x (s.trans hw h); omega⟩
    rw [when_pos hv]; refine (total_single w fun _ => f v).symm.trans (total_congr fun u => ?_)
    have : u ∈ first → v ∈ s.piece u → u = w := fun a b => by
      have := a.2 w (s.trans b hw); have := least u (s.symm b); omega
    have : v ∈ s.piece w := s.symm hw
    clear h least; clear_value first; grind
  rw [regroup f, regroup g]; refine total_le fun u => ?_
  by_cases hu : u ∈ first
  · simpa only [when_pos hu] using h u hu.1
  · simp only [when_neg hu, Int.le_refl]

/-! ## Three ways to change the pieces -/

variable (s G)

/-- Move all vertices outside `A` to X. -/
def restrict (A : Set n) : Pieces n where
  same u v := s.same u v ∧ u ∈ A ∧ v ∈ A
  symm h := ⟨s.symm h.1, h.2.2, h.2.1⟩
  trans h h' := ⟨s.trans h.1 h'.1, h.2.1, h'.2.2⟩

/-- Make `C` a piece, and take its vertices out of the others. -/
def carve (C : Set n) : Pieces n where
  same u v := (u ∈ C ∧ v ∈ C) ∨ (s.same u v ∧ u ∉ C ∧ v ∉ C)
  symm := by grind
  trans := by have := @s.trans; grind

/-- Replace each piece by its components. -/
def split : Pieces n where
  same u v := G.Joined (s.piece u) u v
  symm h := piece_eq h.mem.2 ▸ h.symm
  trans h h' := h.trans (piece_eq h.mem.2 ▸ h')

@[simp, grind =] theorem same_restrict :
    (s.restrict A).same u v ↔ s.same u v ∧ u ∈ A ∧ v ∈ A := .rfl

@[simp, grind =] theorem same_carve :
    (s.carve C).same u v ↔ (u ∈ C ∧ v ∈ C) ∨ (s.same u v ∧ u ∉ C ∧ v ∉ C) := .rfl

variable {s G}

theorem same_of_split (h : (s.split G).same u v) : s.same u v := (Joined.mem h).2

theorem held_split : (s.split G).held = s.held := 
  Set.ext fun v => ⟨same_of_split, Joined.refl (A := s.piece v)⟩

theorem same_split (e : G.adj u v) : (s.split G).same u v ↔ s.same u v :=
  ⟨same_of_split, fun h => (Joined.refl (A := s.piece u) (same_left h)).step e h⟩

theorem between_split : (s.split G).between G A = s.between G A := by
  simp only [between, held_split]; refine total_congr fun u => congrArg _ ?_
  apply Int.le_antisymm <;> exact G.into_le fun v m e => by simpa only [mem_mk, same_split e] using m

/-- Splitting costs nothing. -/
theorem count_split : (s.split G).count G ≤ s.count G := by
  rw [count, count, between_split, held_split]; refine Int.add_le_add_right (total_le fun v => ?_) _
  have := cost_mono (G := G) (v := v) fun _ _ => same_of_split (s := s) (G := G); grind

theorem isStar_split (small : ∀ u, 2 * #(s.piece u) ≤ n) : (s.split G).IsStar G where
  connected u := connected_component (s.piece u) u
  small u := by
    have := size_le (A := (s.split G).piece u) (B := s.piece u) fun _ => same_of_split
    have := small u; omega

end Gonality.Counting.Pieces
