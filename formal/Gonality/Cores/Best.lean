import Gonality.Cores.Order
import Gonality.Stars.Trees
/-! # The best star, and the moves that cannot improve it -/
namespace Gonality.Stars.Pieces
open Classical Simple
variable {n : Nat} (s : Pieces n) (G : Simple n) (o : Order n) {t : Pieces n} {C J S : Set n}
  {r u v w x : Fin n}

/-- The core of the piece of `v`. -/
abbrev core (v : Fin n) : Set n := G.core (s.piece v)

/-- It is the larger, the earlier the sorted list of cores comes. -/
noncomputable def merit : Int := ∑ v, when (v ∈ s.core G v) (o.weight (s.core G v))

/-- The least count; then the earliest cores; then the fewest vertices in pieces. -/
structure Best : Prop where
  star : s.IsStar G
  count : ∀ t : Pieces n, t.IsStar G → s.count G ≤ t.count G
  merit : ∀ t : Pieces n, t.IsStar G → t.count G ≤ s.count G → t.merit G o ≤ s.merit G o
  held : ∀ t : Pieces n, t.IsStar G → t.count G ≤ s.count G → s.merit G o ≤ t.merit G o →
    #s.held ≤ #t.held

variable {s G o}

/-- **A best star exists.** -/
theorem exists_best (star : s.IsStar G) (o : Order n) :
    ∃ best : Pieces n, best.Best G o ∧ best.count G ≤ s.count G := by
  obtain ⟨top, bound⟩ := o.weight_bounded
  have bounded (t : Pieces n) : 0 ≤ n * top - t.merit G o := by
    rw [← total_constant, merit, sub_total]; refine total_nonneg fun v => ?_
    have := bound (t.core G v); have := o.weight_pos (t.core G v); clear bound; grind
  obtain ⟨a, ha, count⟩ := exists_least (P := (IsStar · G)) (·.count G) (count_nonneg · G) ⟨s, star⟩
  obtain ⟨b, hb, merit⟩ := exists_least (P := fun t : Pieces n => t.IsStar G ∧ t.count G ≤ a.count G)
    _ bounded ⟨a, ha, Int.le_refl _⟩
  obtain ⟨c, ⟨⟨hc, _⟩, _⟩, held⟩ := exists_least
    (P := fun t : Pieces n => (t.IsStar G ∧ t.count G ≤ a.count G) ∧ b.merit G o ≤ t.merit G o)
    (#·.held) (fun _ => size_nonneg _) ⟨b, hb, Int.le_refl _⟩
  refine ⟨c, ⟨hc, fun t h => ?_, fun t h _ => ?_, fun t h _ _ => held t ⟨⟨h, by omega⟩, by omega⟩⟩, ?_⟩
  · have := count t h; omega
  · have := merit t ⟨h, by omega⟩; omega
  · have := count s star; omega

/-- A core stays, if its piece loses only loose vertices and is then split. -/
theorem IsStar.core_split (star : s.IsStar G) (hv : v ∈ s.core G v) (low : s.core G v ⊆ t.piece v)
    (high : t.piece v ⊆ s.piece v) : (t.split G).core G v = s.core G v :=
  core_eq (fun w m => ((star.connected v).core v hv w m).mono low) fun w m => high w (same_of_split m)

theorem Loose.merit_drop (loose : s.Loose G u) (star : s.IsStar G) :
    s.merit G o ≤ (s.drop G u).merit G o := total_le fun v => by
  by_cases hv : v ∈ s.core G v
  case neg => have := o.weight_pos ((s.drop G u).core G v); rw [when_neg hv]; grind
  have other {w} (m : w ∈ s.core G v) : w ≠ u := by
    rintro rfl; exact loose.2 (piece_eq (G.core_subset _ _ m) ▸ m)
  rw [drop, star.core_split hv (t := s.restrict {u}ᶜ)
    (fun w m => ⟨G.core_subset _ w m, other hv, other m⟩) fun _ m => m.1]
  exact Int.le_refl _

theorem Best.drop (best : s.Best G o) (loose : s.Loose G u) : s.count G < (s.drop G u).count G :=
  Int.not_le.1 fun cheap => by
    have := best.held _ (best.star.drop u) cheap (loose.merit_drop best.star)
    have := size_held_drop (G := G) loose.1; omega

/-- **The loose lemma.** A loose vertex has no edge to another piece. -/
theorem Best.loose_lemma (best : s.Best G o) : s.Tidy G := fun _ _ loose e h =>
  byContradiction fun apart => Int.not_le.2 (best.drop loose) (loose.count_drop_le e ⟨h, apart⟩)

/-- **The sharing lemma.** Let `v` in X have several edges into a piece, one of them to a loose
vertex. Then it has as many into another piece. -/
theorem Best.sharing_lemma (best : s.Best G o) (loose : s.Loose G u) (out : v ∉ s.held)
    (e : G.adj v u) (two : 2 ≤ G.into v (s.piece u)) :
    ∃ w, ¬s.same u w ∧ G.into v (s.piece u) ≤ G.into v (s.piece w) := byContradiction fun no => by
  have : (s.drop G u).cost G v ≤ G.into v (s.piece u) - 1 := cost_le (by omega) fun w => by
    by_cases h : s.same u w
    · have := G.into_lt (A := (s.drop G u).piece w) (B := s.piece u)
        (fun _ m => s.trans h (same_of_drop m).1) (fun m => (same_of_drop m).2.2 rfl) loose.1 e
      omega
    · have := G.into_mono v (A := (s.drop G u).piece w) (B := s.piece w) fun _ m => (same_of_drop m).1
      have := fun le => no ⟨w, h, le⟩; simp only [imp_false] at this; omega
  have saved := le_total v (@savings_nonneg n s G u); rw [when_pos (p := v ∈ s.heldᶜ) out] at saved
  have := loose.count_drop; have := best.drop loose; have := s.le_cost G v u
  have := G.into_nonneg u (s.held \ s.piece u); omega

/-- Enlarging a piece changes the count by no more than its width. -/
theorem count_carve (sub : s.piece r ⊆ C) :
    (s.carve C).count G + G.width (s.piece r) ≤ s.count G + G.width C := by
  have edges : (s.carve C).between G everything + G.edges (s.heldᶜ \ C) (C \ s.piece r) +
      G.width (s.piece r) ≤ s.between G everything + G.width C + G.edges (s.heldᶜ ∩ C) (s.piece r) := by
    unfold between; edgewise G u v
    have := sub u; have := sub v; have := s.same_cases r u v; clear sub
    by_cases u ∈ C <;> by_cases v ∈ C <;> simp [*, when_neg] <;> grind (splits := 20)
  have vertices : ∑ v ∈ (s.carve C).heldᶜ, (s.carve C).cost G v + G.edges (s.heldᶜ ∩ C) (s.piece r) ≤
      ∑ v ∈ s.heldᶜ, s.cost G v + G.edges (s.heldᶜ \ C) (C \ s.piece r) := by
    clear edges; unfold Simple.edges; termwise v
    have old := s.le_cost G v r; have := G.into_nonneg v (C \ s.piece r)
    have : (s.carve C).cost G v ≤ s.cost G v + G.into v (C \ s.piece r) :=
      cost_le (by have := s.cost_pos G v; omega) fun w => by
        by_cases h : w ∈ C
        · have := G.into_mono v (A := (s.carve C).piece w) (B := C) fun _ m => m.elim (·.2) (·.2.1 h |>.elim)
          have := G.into_mono v (A := C ∩ s.piece r) (B := s.piece r) fun _ m => m.2
          have := G.into_split v C (s.piece r); omega
        · have := G.into_mono v (A := (s.carve C).piece w) (B := s.piece w) fun _ m => m.elim (h ·.1 |>.elim) (·.1)
          have := s.le_cost G v w; omega
    clear sub; grind
  unfold count; omega

/-- A piece whose core grows comes earlier, and makes up for all cores but the earlier ones. -/
theorem IsStar.merit_carve (star : s.IsStar G) (connected : G.Connected C) (sub : s.piece r ⊆ C)
    (grows : x ∈ G.core C \ s.core G r)
    (avoids : ∀ v ∈ C, v ∈ s.core G v → ¬o.Earlier (s.core G v) (s.core G r)) :
    s.merit G o < ((s.carve C).split G).merit G o := by
  have hx := G.core_subset C x grows.1
  have whole : (s.carve C).piece x = C := Set.ext fun v => by simp [hx]
  have new : ((s.carve C).split G).core G x = G.core C := congrArg G.core <| Set.ext fun v => by
    show G.Joined _ x v ↔ _; rw [whole]; exact ⟨(·.mem.2), connected x hx v⟩
  suffices s.merit G o + o.weight (G.core C) ≤ ((s.carve C).split G).merit G o + n * o.weight (s.core G r) by
    have := o.weight_lt (o.larger (core_mono sub) grows); unfold core at *; omega
  rw [← total_constant, ← total_single x fun _ => o.weight (G.core C)]; unfold merit; termwise v
  have := o.weight_pos (s.core G r)
  by_cases early : v ∈ s.core G v ∧ o.Earlier (s.core G v) (s.core G r)
  · have out {w} (m : w ∈ s.core G v) : w ∉ C := fun c => by
      have e : s.core G v = s.core G w := congrArg G.core (piece_eq (G.core_subset _ w m))
      exact avoids w c (e ▸ m) (e ▸ early.2)
    rw [star.core_split early.1 (t := s.carve C) (fun w m => .inr ⟨G.core_subset _ w m, out early.1, out m⟩)
      fun _ m => m.elim (out early.1 ·.1 |>.elim) (·.1), when_neg (p := v = x) fun e => out early.1 (e ▸ hx)]
    omega
  have : when (v ∈ s.core G v) (o.weight (s.core G v)) ≤ o.weight (s.core G r) := by
    unfold when; split; exact o.weight_le fun e => early ⟨‹_›, e⟩; omega
  by_cases e : v = x
  · subst e; rw [new, when_pos rfl, when_pos grows.1]; omega
  · have := o.weight_pos (((s.carve C).split G).core G v)
    have := when_cases (v ∈ ((s.carve C).split G).core G v) (o.weight (((s.carve C).split G).core G v))
    rw [when_neg e]; omega

/-- **The absorbing lemma.** `S` is the core of the piece of `r`, or any trunk of it. If `J` could
join the piece, then `S ∪ J` is no narrower than `S`. If it is as narrow, and a vertex of `J` has two
edges into `S`, then `J` meets an earlier core. -/
theorem Best.absorbing_lemma (best : s.Best G o) (degree : ∀ v, 2 ≤ G.degree v)
    (trunk : G.Trunk S (s.piece r)) (hr : r ∈ S) (connected : G.Connected (S ∪ J))
    (small : 2 * #(s.piece r ∪ J) ≤ n) :
    G.width S ≤ G.width (S ∪ J) ∧ (G.width (S ∪ J) ≤ G.width S → ∀ x ∈ J \ S, 2 ≤ G.into x S →
      ∃ v ∈ J, v ∈ s.core G v ∧ o.Earlier (s.core G v) (s.core G r)) := by
  have sub := trunk.subset
  have union : s.piece r ∪ (S ∪ J) = s.piece r ∪ J := Set.ext (by grind)
  have wider := trunk.width (A := s.piece r ∩ (S ∪ J)) fun _ m => m.1
  rw [show s.piece r ∩ (S ∪ J) ∩ S = S from Set.ext (by grind)] at wider
  have : 0 ≤ ∑ v ∈ (s.piece r ∩ (S ∪ J)) \ S, (G.degree v - 2) :=
    total_nonneg fun v => by have := degree v; unfold when; split <;> omega
  have submodular := union ▸ G.width_submodular (s.piece r) (S ∪ J)
  have := count_carve (s := s) (G := G) (r := r) (C := s.piece r ∪ J) fun _ => .inl
  have := count_split (s := s.carve (s.piece r ∪ J)) (G := G)
  have star : ((s.carve (s.piece r ∪ J)).split G).IsStar G := isStar_split fun v => by
    generalize s.piece r ∪ J = C at small
    by_cases h : v ∈ C
    · rwa [show (s.carve C).piece v = C from Set.ext (by simp [h])]
    · have := size_le (A := (s.carve C).piece v) (B := s.piece v) fun _ m => m.elim (h ·.1 |>.elim) (·.1)
      have := best.star.small v; omega
  refine ⟨by have := best.count _ star; omega, fun _ x hx two => byContradiction fun no => ?_⟩
  refine Int.not_lt.2 (best.merit _ star (by omega)) (best.star.merit_carve (r := r) (x := x)
    (union ▸ trunk.whole.union connected (sub r hr) (.inl hr)) (fun _ => .inl)
    ⟨?_, fun c => hx.2 (trunk.core x c)⟩ ?_)
  · exact core_mono (A := S ∪ {x}) (fun v m => m.imp (sub v) (· ▸ hx.1)) x (trunk.connected.mem_core hx.2 two)
  · rintro v (m | m) c e
    · rw [core, ← piece_eq m] at e; exact o.asymm e e
    · exact no ⟨v, m, c, e⟩

end Gonality.Stars.Pieces
