import Gonality.Stars.Owing
import Gonality.Stars.Spectrum
import Gonality.Stars.Trees
/-! # The rules by which `evidence/star_cases.py` closes a case -/
namespace Gonality.Counting
open Classical Loopless Pieces

/-- The checker's `_Stars`. The growing `piece` is one of those `placed`. -/
structure Case (n : Nat) where
  largest : Int
  placed : Pieces n
  (piece allowed eligible joinable : Set n)

variable {n : Nat} {G : Loopless n} {c : Case n} {s : Pieces n} {A F Z : Set n} {k t : Int}

/-- `s` is one of the stars of this case, and its count is at most k. -/
structure Case.Has (c : Case n) (G : Loopless n) (k : Int) (s : Pieces n) : Prop where
  star : s.IsStar G
  cheap : s.count G ≤ k
  tidy : s.Tidy G
  ext : s.Extends c.placed c.piece
  largest : ∀ u, u ∉ c.placed.held \ c.piece → #(s.piece u) ≤ c.largest
  piece : ∀ u ∈ c.piece, #(s.piece u) = c.largest
  allowed : ∀ u ∈ s.held, u ∉ c.placed.held → u ∈ c.allowed
  eligible : ∀ u ∈ s.held, u ∉ c.placed.held → u ∉ s.grown c.piece →
    #(s.piece u) = c.largest → u ∈ c.eligible
  joinable : s.grown c.piece \ c.piece ⊆ c.joinable

/-- The first case has a star if any has, given the bound M of the spectrum lemma. -/
theorem first_case {M : Int} (star : s.IsStar G) (cheap : s.count G ≤ k)
    (bound : ∀ A, G.width A ≤ k → 2 * #A ≤ n → #A ≤ M) :
    ∃ s', Case.Has ⟨M, s.restrict ∅, ∅, everything, everything, ∅⟩ G k s' := by
  obtain ⟨s', star, cheap, tidy⟩ := tree_lemma star cheap
  exact ⟨s', star, cheap, tidy, ⟨by simp, fun _ => False.elim, by simp⟩,
    fun u _ => bound _ (Int.le_trans (s'.width_le_count G u) cheap) (star.small u),
    fun _ => False.elim, by simp, by simp, fun _ h => h.1.elim fun _ h => h.1⟩

namespace Case
variable (c) (G) (k)

/-- How many vertices the growing piece lacks. -/
noncomputable def missing : Int := when (∃ u, u ∈ c.piece) (c.largest - #c.piece)

/-- The most that these can take off the debt, counted in the first `m` layers. -/
noncomputable def refund : Nat → Int
  | 0 => 0
  | m + 1 => refund m + min c.missing
      #{v | v ∈ c.joinable ∧ (c.placed.restrict c.pieceᶜ).owes G v ≤ m ∧ m < G.into v c.piece}

/-- z of the owing lemma. -/
noncomputable def needed : Int := c.placed.debt G - c.refund G n + #(c.placed.free G) - k

variable {c G k} (h : c.Has G k s)
include h

theorem Has.missing : #(s.grown c.piece \ c.piece) = c.missing := by
  by_cases some : ∃ u, u ∈ c.piece
  · obtain ⟨u, hu⟩ := some
    rw [Case.missing, when_pos ⟨u, hu⟩, ← h.piece u hu, ← h.ext.grown_eq (h.ext.subset_grown u hu)]
    have := h.ext.subset_grown; termwise v; have := this v; grind
  · rw [Case.missing, when_neg some]; exact size_empty fun v m => m.1.elim fun u m => some ⟨u, m.1⟩

/-- A piece that is not finished is grown by a neighbour. -/
theorem Has.grows (more : 0 < c.missing) :
    ∃ v ∈ s.grown c.piece, v ∈ c.joinable ∧ 1 ≤ G.into v c.piece := by
  obtain ⟨w, ⟨u, hu, same⟩, out⟩ := exists_mem (h.missing ▸ more)
  obtain ⟨x, hx, y, hy, e⟩ := (h.star.connected u).exit (same_left same) same hu out
  exact ⟨y, ⟨u, hu, hy.1⟩, h.joinable y ⟨⟨u, hu, hy.1⟩, hy.2⟩, G.into_pos hx.2 (G.symm e)⟩

theorem Has.refund [G.Simple] : ∑ v ∈ s.grown c.piece \ c.piece, c.placed.adds G c.piece v ≤ c.refund G n := by
  have size := h.missing; have sub := h.joinable
  generalize s.grown c.piece \ c.piece = J at *
  have layers (m : Nat) : ∑ v ∈ J,
      max 0 (min (m : Int) (G.into v c.piece) - (c.placed.restrict c.pieceᶜ).owes G v) ≤ c.refund G m := by
    induction m with
    | zero =>
      exact Int.le_of_eq (total_zero fun v => by have := (c.placed.restrict c.pieceᶜ).owes_nonneg G v; grind)
    | succ m ih =>
      let layer : Set n := {v | v ∈ J ∧ (c.placed.restrict c.pieceᶜ).owes G v ≤ m ∧ m < G.into v c.piece}
      refine Int.le_trans ?_ (Int.add_le_add ih (Int.le_min.2 ⟨size ▸ size_le (A := layer) fun _ m => m.1,
        size_le (A := layer) fun v m => ⟨sub v m.1, m.2⟩⟩))
      clear ih sub size; termwise v; simp only [layer]; grind
  refine Int.le_trans (total_le fun v => ?_) (layers n)
  have : G.into v c.piece ≤ n := 
    Int.le_trans (G.into_le_size ..) (size_everything ▸ size_le fun _ _ => trivial)
  rw [Int.min_eq_right this]; exact Int.le_refl _

/-- **The owing lemma.** With the growing piece, `Z` must then fit the room of `spectrum_room`. -/
theorem Has.owing_lemma [G.Simple] (pos : 0 ≤ c.largest) : ∃ Z, Z ⊆ c.placed.free G ∩ s.held ∧ c.needed G k ≤ #Z ∧
    c.needed G k + #c.piece ≤ #(Z ∪ c.piece) ∧ G.Scattered (Z ∪ c.piece) c.largest := by
  have count := h.ext.count_ge (G := G) (H := c.placed.free G) fun _ m => m.1
  have refund := h.refund; have cheap := h.cheap
  rw [extra_free subset_refl] at count
  let F := c.placed.free G
  let later (u : Fin n) : Set n := {v | u.val < v.val ∧ v ∈ F ∧ v ∈ s.held ∧ ¬s.same u v}
  let Z : Set n := {u | u ∈ F ∩ s.held ∧ G.into u (later u) ≤ 0}
  have large : #F ≤ #Z + (∑ v ∈ F \ s.held, s.cost G v + s.between G F) := by
    unfold between; clear count refund; termwise v
    have := s.cost_pos G v; have := G.into_nonneg v (later v)
    simp only [Z, later] at this ⊢; clear_value F; grind
  have : #(Z ∪ c.piece) = #Z + #c.piece := by
    termwise v
    have : v ∈ Z → v ∉ c.piece := fun z p => z.1.1.1 (h.ext.placed p)
    clear large count refund; clear_value Z; grind
  have enough : c.needed G k ≤ #Z := by unfold needed; simp only [F] at large; omega
  refine ⟨Z, fun _ m => m.1, enough, by omega, fun u => ?_⟩
  have edge : ∀ u ∈ Z ∪ c.piece, ∀ v ∈ Z ∪ c.piece, G.adj u v → s.same u v := by
    rintro u (hu | hu) v (hv | hv) e
    · refine byContradiction fun no => ?_
      have a := fun lt => G.into_pos (A := later u) ⟨lt, hv.1.1, hv.1.2, no⟩ e
      have b := fun lt => G.into_pos (A := later v) ⟨lt, hu.1.1, hu.1.2, (no <| s.symm ·)⟩ (G.symm e)
      have := hu.2; have := hv.2; have := (G.adj_symm e).2; omega
    · exact (hu.1.1.2 v (h.ext.placed hv) e).elim
    · exact (hv.1.1.2 u (h.ext.placed hu) (G.symm e)).elim
    · exact h.ext.same ((h.ext.growing u hu v).2 hv)
  by_cases hu : u ∈ Z ∪ c.piece
  case neg => rwa [size_empty fun v j => hu (Joined.mem j).1]
  refine Int.le_trans (size_le fun v (j : G.Joined _ u v) => ?_) (h.largest u fun m => hu.elim (·.1.1.1 m.1) m.2)
  induction j with
  | refl m => exact m.elim (·.1.2) fun m => h.ext.same (h.ext.placed m)
  | step j e m ih => exact s.trans ih (edge _ j.mem.2 _ m e)

/-- When only single vertices are left, enough of the eligible ones are independent. -/
theorem Has.independent [G.Simple] (one : c.largest = 1) (none : c.piece = ∅) :
    ∃ Z, Z ⊆ c.eligible ∧ c.needed G k ≤ #Z ∧ ∀ u ∈ Z, ∀ v ∈ Z, ¬G.adj u v := by
  obtain ⟨Z, sub, enough, -, small⟩ := h.owing_lemma (by omega)
  refine ⟨Z, fun u m => ?_, enough, fun u hu v hv e => ?_⟩
  · have ⟨free, held⟩ := sub u m
    have := h.largest u fun m => free.1 m.1; have := size_pos (A := s.piece u) held
    exact h.eligible u held free.1 (fun ⟨x, m, _⟩ => (none ▸ m : x ∈ (∅ : Set n))) (by omega)
  · have := small.into_le (.inl hu); have := G.into_pos (A := Z ∪ c.piece) (.inl hv) e; omega

/-- **The width lemma.** -/
theorem Has.width_lemma [G.Simple] {j : Nat} (lacks : c.missing = j) {u} (hu : u ∈ c.piece) :
    j ≤ #c.joinable ∧ G.width c.piece - j * (j - 1) +
      ((sorted c.joinable fun v => G.degree v - 2 * G.into v c.piece).take j).sum ≤ k := by
  have size := h.missing.trans lacks; have sub := h.joinable
  have narrow : G.width (c.piece ∪ s.grown c.piece \ c.piece) ≤ k := by
    have inside := h.ext.subset_grown
    rw [show c.piece ∪ s.grown c.piece \ c.piece = s.grown c.piece from Set.ext (by grind),
      h.ext.grown_eq (inside u hu)]
    exact Int.le_trans (s.width_le_count G u) h.cheap
  rw [G.width_union (B := s.grown c.piece \ c.piece) fun _ a b => b.2 a] at narrow
  generalize s.grown c.piece \ c.piece = J at *
  have least := sum_first_le (f := fun v => G.degree v - 2 * G.into v c.piece) (φ := id) (fun _ _ => id) sub size
  have square := G.edges_le_square J
  have : ∑ v ∈ J, (G.degree v - 2 * G.into v c.piece) = ∑ v ∈ J, G.degree v - 2 * G.edges J c.piece := by
    clear least square narrow sub; unfold edges; termwise v; grind
  simp only [size, List.map_id, id] at least square
  exact ⟨size ▸ size_le sub, by rw [Int.mul_comm]; omega⟩

end Case

/-- **The degree lemma.** `F` is the set of free vertices, and `Z` that of the owing lemma. -/
theorem degree_lemma [G.Simple] (sub : Z ⊆ F) (inside : Z ⊆ A) (small : G.Scattered A t) {z : Nat} (enough : z ≤ #Z) :
    (((sorted F (G.into · F)).take z).map fun d => max (d - (t - 1)) 0).sum ≤
      (((sorted F (G.into · F)).drop z).map fun d => min d (z : Int)).sum := by
  obtain ⟨Y, part, size⟩ := exists_subset Z (by omega) enough
  have sub := subset_trans part sub
  have least := sum_first_le (f := (G.into · F)) (φ := fun d => max (d - (t - 1)) 0 + min d (z : Int))
    (by omega) sub size
  have all := sum_sorted (A := F) (f := (G.into · F)) fun d => min d (z : Int)
  have both : ∑ v ∈ Y, (max (G.into v F - (t - 1)) 0 + min (G.into v F) z) + G.edges (F \ Y) Y ≤
      ∑ v ∈ F, min (G.into v F) z + G.edges Y (F \ Y) := by
    clear least all; unfold edges; termwise v
    have few : v ∈ Y → G.into v (F ∩ Y) ≤ t - 1 := fun m => Int.le_trans
      (G.into_mono v fun u m => inside u (part u m.2)) (small.into_le (inside v (part v m)))
    have : G.into v Y ≤ z := size ▸ G.into_le_size v Y
    have := G.into_split v F Y; have := G.into_nonneg v (F \ Y); have := G.into_mono v sub
    have := sub v; rename_i old; clear sub part inside ‹Z ⊆ F›; grind
  have add (l : List Int) (f g : Int → Int) : (l.map fun d => f d + g d).sum = (l.map f).sum + (l.map g).sum := by
    induction l <;> simp at * <;> omega
  rw [← List.take_append_drop z (sorted ..), List.map_append, List.sum_append] at all
  rw [add] at least; have := G.edges_comm Y (F \ Y); omega

/-- **The clique lemma.** An independent set has a vertex outside any fewer cliques. -/
theorem clique_lemma (independent : ∀ u ∈ Z, ∀ v ∈ Z, ¬G.adj u v) (cliques : List (Set n))
    (complete : ∀ C ∈ cliques, ∀ u ∈ C, ∀ v ∈ C, u ≠ v → G.adj u v) (few : cliques.length < #Z) :
    ∃ v ∈ Z, ∀ C ∈ cliques, v ∉ C := by
  induction cliques generalizing Z with
  | nil => exact (exists_mem few).elim fun v h => ⟨v, h, by simp⟩
  | cons C rest ih =>
    have ⟨first, complete⟩ := List.forall_mem_cons.1 complete
    have one : #(Z ∩ C) ≤ 1 := Int.not_lt.1 fun two => by
      obtain ⟨u, hu⟩ := exists_mem (A := Z ∩ C) (by omega); obtain ⟨v, hv, ne⟩ := exists_ne two u
      exact independent v hv.1 u hu.1 (first v hv.2 u hu.2 ne)
    obtain ⟨v, hv, out⟩ := ih (Z := Z \ C) (fun u a v b => independent u a.1 v b.1) complete
      (by have := size_split Z C; simp only [List.length_cons] at few; omega)
    exact ⟨v, hv.1, List.forall_mem_cons.2 ⟨hv.2, out⟩⟩

end Gonality.Counting
