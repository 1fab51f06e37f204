import Gonality.Cores.Ratio
import Gonality.Stars.Owing
/-!
# The cost, and the density and burning lemmas

`t` is the placed pieces, and `s` any star that extends them. Ratios are in units of 1/4096.
-/
namespace Gonality.Counting.Pieces
open Classical Loopless
variable {n : Nat} (s t : Pieces n) (G : Loopless n) {F H S : Set n} {u v : Fin n} {ρ k slack : Int}

/-- What `v` owes, counted up to 3. -/
noncomputable def owed (v : Fin n) : Int := min 3 (t.owes G v)

/-- The *cost* of `encodings/cores.md`. -/
noncomputable def bill : Int := ∑ v ∈ t.heldᶜ, t.owed G v + t.between G everything

/-- What is paid by the vertices of `H` in X, and by the edges within `H` between pieces. -/
noncomputable def paid (H : Set n) : Int := ∑ v ∈ H \ s.held, s.cost G v + s.between G H

/-- The first vertex is free, and each later one has more edges to those before than it owes. -/
inductive Fire : Set n → Prop
  | start {v : Fin n} : v ∈ t.free G → Fire {v}
  | spread {F : Set n} {v : Fin n} : Fire F → v ∉ t.held → t.owed G v ≤ 2 → t.owed G v < G.into v F →
    Fire (F ∪ {v})

variable {s t G}

theorem bill_le_debt : t.bill G ≤ t.debt G :=
  Int.add_le_add_right (total_le fun v => by unfold owed; grind) _

/-- **The cost**, once no piece is open. -/
theorem Extends.cost_lemma (ext : s.Extends t ∅) (free : H ⊆ t.free G) :
    t.bill G + s.paid G H ≤ s.count G := Int.le_trans (Int.add_le_add bill_le_debt
      (Int.le_of_eq (extra_free free).symm)) (ext.count_ge_finished rfl fun v m => (free v m).1)

theorem paid_mono {A} (sub : H ⊆ A) : s.paid G H ≤ s.paid G A := by
  refine Int.add_le_add (total_le fun v => ?_) ?_
  · have := s.cost_pos G v; have := sub v; clear sub; grind
  · unfold between; edgewise G u v; have := sub u; have := sub v; clear sub; grind

/-- **The density lemma**, multiplied by 2 · 4096. The numbers are the gains of `Y`, and ones. -/
theorem density_lemma (expands : ∀ u ∈ H, G.Expands (s.piece u) ρ) (cheap : s.paid G H ≤ slack) :
    ∃ Y, Y ⊆ H ∧ #Y ≤ slack ∧ ∑ v ∈ H, (4096 * (G.into v H - G.degree v) + ρ) ≤
      ∑ v ∈ Y, (8192 * G.into v H - 4096 * G.degree v + ρ) + 8192 * (slack - #Y) := by
  have deleted : #(H \ s.held) ≤ ∑ v ∈ H \ s.held, s.cost G v := total_le fun v => by
    have := s.cost_pos G v; clear expands; grind
  have := s.between_nonneg G H; unfold paid at cheap
  refine ⟨H \ s.held, fun _ m => m.1, by omega, ?_⟩
  have within : ∑ v ∈ s.held, when (v ∈ H) (ρ + 4096 * G.into v (H ∩ s.piece v)) ≤
      ∑ v ∈ s.held, when (v ∈ H) (4096 * G.degree v) := sum_pieces fun u _ => by
    have wide : ρ * #(H ∩ s.piece u) ≤ 4096 * G.width (H ∩ s.piece u) := by
      by_cases some : ∃ w, w ∈ H ∩ s.piece u
      · obtain ⟨w, m, same⟩ := some
        exact expands w m _ fun _ m => piece_eq same ▸ m.2
      · rw [size_empty (not_exists.1 some), width, G.edges_empty _ (not_exists.1 some)]; simp
    rw [← total_const, width_eq] at wide
    refine Int.le_of_sub_nonpos (Int.le_trans ?_ (Int.sub_nonpos_of_le wide))
    clear wide expands deleted cheap; unfold edges; termwise v
    by_cases m : v ∈ s.piece u
    · rw [← piece_eq m]; grind
    · simp only [when_neg m, when_neg fun h : v ∈ H ∩ s.piece u => m h.2]; decide
  have edges : G.edges H H ≤ ∑ v ∈ H ∩ s.held, G.into v (H ∩ s.piece v) + 2 * s.between G H +
      2 * G.edges (H \ s.held) H := by
    clear within expands deleted cheap this; unfold between; edgewise G u v; grind (splits := 20)
  suffices ∑ v ∈ H, (4096 * (G.into v H - G.degree v) + ρ) + ∑ v ∈ s.held, when (v ∈ H) (4096 * G.degree v) +
      4096 * ∑ v ∈ H ∩ s.held, G.into v (H ∩ s.piece v) + 8192 * G.edges (H \ s.held) H =
      ∑ v ∈ H \ s.held, (8192 * G.into v H - 4096 * G.degree v + ρ) + 4096 * G.edges H H +
      ∑ v ∈ s.held, when (v ∈ H) (ρ + 4096 * G.into v (H ∩ s.piece v)) by omega
  clear within expands deleted cheap this edges; unfold Loopless.edges; termwise v
  by_cases a : v ∈ H <;> by_cases b : s.same v v <;> simp [when, a, b] <;> omega

theorem Fire.later (fire : t.Fire G F) : Disjoint F t.held := by
  induction fire with
  | start free => rintro _ rfl; exact free.1
  | spread _ out _ _ ih => exact fun w m => m.elim (ih w) (· ▸ out)

/-- A fire lies in one piece, or 1 more than the cost is paid within it. -/
theorem Fire.burns (fire : t.Fire G F) (ext : s.Extends t S) :
    1 ≤ s.extra t G F ∨ ∃ u ∈ F, F ⊆ s.piece u := by
  have central {F v} (m : v ∈ F \ s.held) (more : t.owes G v < s.cost G v) : 1 ≤ s.extra t G F := by
    have := le_total v (f := fun v => when (v ∈ F \ s.held) (s.cost G v - t.owes G v)) fun v =>
      when_nonneg (Int.sub_nonneg_of_le (ext.owes_le_cost v))
    rw [when_pos m] at this; have := s.between_nonneg G F; unfold extra; omega
  induction fire with
  | @start v free =>
    by_cases h : v ∈ s.held
    · exact .inr ⟨v, rfl, fun _ e => e ▸ h⟩
    · exact .inl (central (v := v) ⟨rfl, h⟩ (owes_free free ▸ s.cost_pos G v))
  | @spread F v _ _ two more ih =>
    obtain paid | ⟨u, hu, sub⟩ := ih
    · exact .inl (Int.le_trans paid (ext.extra_mono fun _ => .inl))
    unfold owed at two more
    by_cases same : s.same u v; exact .inr ⟨u, .inl hu, fun w m => m.elim (sub w) (· ▸ same)⟩
    refine .inl ?_
    by_cases h : v ∈ s.held
    · obtain ⟨w, hw, e⟩ := G.exists_adj (v := v) (A := F) (by have := t.owes_nonneg G v; omega)
      exact Int.add_le_add (a := 0)
        (total_nonneg fun v => when_nonneg (Int.sub_nonneg_of_le (ext.owes_le_cost v)))
        (between_pos (A := F ∪ {v}) ⟨.inr rfl, h⟩ ⟨.inl hw, same_right (sub w hw)⟩ e fun x =>
          same (s.trans (sub w hw) (s.symm x)))
    · exact central (v := v) ⟨.inr rfl, h⟩ (by have := G.into_mono v sub; have := s.le_cost G v u; omega)

/-- **The burning lemma for cores.** Each of these disjoint fires adds 1 to the cost. -/
theorem Extends.burning_lemma (ext : s.Extends t ∅) (star : s.IsStar G) (cheap : s.count G ≤ k)
    (pos : 0 ≤ ρ) (expands : ∀ u, u ∉ t.held → G.Expands (s.piece u) ρ) {fires : List (Set n)}
    (apart : fires.Pairwise Disjoint) (large : ∀ F ∈ fires, t.Fire G F ∧
      ((∃ v ∈ F, v ∉ s.held) ∨ n < 2 * #F ∨ 4096 * k < ρ * #F ∨ 4096 * G.width F < ρ * #F)) :
    t.bill G + fires.length ≤ k := by
  have each (F) (m : F ∈ fires) : 1 ≤ s.extra t G F := by
    have ⟨fire, large⟩ := large F m
    refine (fire.burns ext).resolve_right fun ⟨u, hu, sub⟩ => ?_
    have expands := expands u (fire.later u hu)
    obtain ⟨v, m, out⟩ | large := large; exact out (same_right (sub v m))
    have := expands F sub; have := expands _ subset_refl; have := s.width_le_count G u
    have := star.small u; have size := size_le sub; have := Int.mul_le_mul_of_nonneg_left size pos; omega
  have : fires.length ≤ (fires.map (s.extra t G)).sum := by
    clear apart large; induction fires with
    | nil => simp
    | cons F rest ih => have ⟨_, h⟩ := List.forall_mem_cons.1 each; have := ih h; simp; omega
  have := ext.extra_list (G := G) (U := t.heldᶜ) apart fun F m => (large F m).1.later
  have := ext.count_ge_finished (G := G) (H := t.heldᶜ) rfl fun _ => id
  have := bill_le_debt (t := t) (G := G); omega

end Gonality.Counting.Pieces
