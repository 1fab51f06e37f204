import Gonality.Cores.Moves
import Gonality.Cores.Order
/-! # The best star, and the moves that cannot improve it -/
namespace Gonality.Counting.Pieces
open Classical Loopless
variable {n : Nat} (s : Pieces n) (G : Loopless n) (o : Order n) {t : Pieces n} {C S : Set n}
  {r u v w x : Fin n}

/-- The core of the piece of `v`. -/
abbrev core (v : Fin n) : Set n := G.core (s.piece v)

/-- It is the larger, the earlier the sorted list of cores comes. -/
noncomputable def merit : Int := ∑ v, when (v ∈ s.core G v) (o.weight (s.core G v))

/-- No move leads to a better star: to a lesser count, or else to earlier cores, or else to fewer
vertices in pieces. -/
structure Best : Prop where
  star : s.IsStar G
  count : ∀ t : Pieces n, t.IsStar G → s.Near G t → s.count G ≤ t.count G
  merit : ∀ t : Pieces n, t.IsStar G → s.Near G t → t.count G ≤ s.count G → t.merit G o ≤ s.merit G o
  held : ∀ t : Pieces n, t.IsStar G → s.Near G t → t.count G ≤ s.count G → s.merit G o ≤ t.merit G o →
    #s.held ≤ #t.held

variable {s G o}

/-- **The walk lemma.** If no move leaves `R`, then no move improves the best of the stars outside it. -/
theorem walk_lemma {R k} (walked : Walked G k R) (star : s.IsStar G) (cheap : s.count G ≤ k) (out : ¬R s)
    (o : Order n) : ∃ best : Pieces n, best.Best G o ∧ best.count G ≤ k ∧ ¬R best := by
  obtain ⟨top, bound⟩ := o.weight_bounded
  have bounded (t : Pieces n) : 0 ≤ n * top - t.merit G o := by
    rw [← total_constant, merit, sub_total]; refine total_nonneg fun v => ?_
    have := bound (t.core G v); have := o.weight_pos (t.core G v); clear bound; grind
  let P (t : Pieces n) := t.IsStar G ∧ ¬R t
  obtain ⟨a, ha, count⟩ := exists_least (P := P) (·.count G) (count_nonneg · G) ⟨s, star, out⟩
  obtain ⟨b, ⟨hb, _⟩, merit⟩ := exists_least (P := fun t => P t ∧ t.count G ≤ a.count G)
    _ bounded ⟨a, ha, Int.le_refl _⟩
  obtain ⟨c, ⟨⟨hc, _⟩, _⟩, held⟩ := exists_least
    (P := fun t => (P t ∧ t.count G ≤ a.count G) ∧ b.merit G o ≤ t.merit G o)
    (#·.held) (fun _ => size_nonneg _) ⟨b, ⟨hb, ‹_›⟩, Int.le_refl _⟩
  have fits : c.count G ≤ k := by have := count s ⟨star, out⟩; omega
  have rival {t} (h : t.IsStar G) (near : c.Near G t) : P t :=
    ⟨h, fun mem => hc.2 (walked t c mem (near.move_back hc.1) hc.1 fits)⟩
  refine ⟨c, ⟨hc.1, fun t h near => ?_, fun t h near _ => ?_,
    fun t h near _ _ => held t ⟨⟨rival h near, by omega⟩, by omega⟩⟩, fits, hc.2⟩
  · have := count t (rival h near); omega
  · have := merit t ⟨rival h near, by omega⟩; omega

/-- **A best star exists.** -/
theorem exists_best (star : s.IsStar G) (o : Order n) :
    ∃ best : Pieces n, best.Best G o ∧ best.count G ≤ s.count G :=
  (walk_lemma (R := fun _ => False) (fun _ _ => False.elim) star (Int.le_refl _) id o).imp
    fun _ h => ⟨h.1, h.2.1⟩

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

/-- **The loose lemma.** A loose vertex has no edge to another piece. -/
theorem Best.loose_lemma (best : s.Best G o) : s.Tidy G := fun u _ loose e h => byContradiction fun apart => by
  have := best.held _ (best.star.drop u) (near_drop u) (loose.count_drop e ⟨h, apart⟩)
    (loose.merit_drop best.star)
  have := size_held_drop (G := G) loose.1; omega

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
    clear edges; unfold Loopless.edges; termwise v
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

/-- **The absorbing lemma.** Let a vertex outside a trunk of a piece have half of its edges or more
into it. If the piece has room, then that is just half, and the vertex lies in an earlier core. -/
theorem Best.absorbing_lemma (best : s.Best G o) (degree : 3 ≤ G.degree v)
    (trunk : G.Trunk S (s.piece r)) (room : 2 * (#(s.piece r) + 1) ≤ n) (out : v ∉ S)
    (half : G.degree v ≤ 2 * G.into v S) :
    G.degree v = 2 * G.into v S ∧ v ∈ s.core G v ∧ o.Earlier (s.core G v) (s.core G r) := by
  have outside : v ∉ s.piece r := fun m => by have := trunk.into_le_one ⟨m, out⟩; omega
  have := G.width_insert outside; have := G.into_mono v trunk.subset
  have := count_carve (s := s) (G := G) (r := r) (C := s.piece r ∪ {v}) fun _ => .inl
  have := count_split (s := s.carve (s.piece r ∪ {v})) (G := G)
  have star : ((s.carve (s.piece r ∪ {v})).split G).IsStar G := isStar_split fun u => by
    have := size_insert outside
    generalize s.piece r ∪ {v} = C at *
    by_cases h : u ∈ C
    · rw [show (s.carve C).piece u = C from Set.ext (by simp [h])]; omega
    · have := size_le (A := (s.carve C).piece u) (B := s.piece u) fun _ m => m.elim (h ·.1 |>.elim) (·.1)
      have := best.star.small u; omega
  refine ⟨by have := best.count _ star (near_carve r v); omega, byContradiction fun no => ?_⟩
  obtain ⟨u, hu, e⟩ := G.exists_adj (v := v) (A := s.piece r) (by omega)
  refine Int.not_lt.2 (best.merit _ star (near_carve r v) (by omega)) (best.star.merit_carve (r := r) (x := v)
    (trunk.whole.insert hu (G.symm e)) (fun _ => .inl)
    ⟨trunk.whole.mem_core outside (by omega), fun c => out (trunk.core v c)⟩ ?_)
  rintro w (m | rfl) c e
  · rw [core, ← piece_eq m] at e; exact o.asymm e e
  · exact no ⟨c, e⟩

end Gonality.Counting.Pieces
