import Gonality.Divisors.Dhar
/-!
# dgon is at least the minimum degree of a simple minor

Treewidth is not needed. Take a least set that holds a branch set and whose neighbours all have chips.
Firing toward it moves the chips inward, and a smaller set still holds a branch set.
-/
namespace Gonality.Counting.Loopless
open Classical
variable {n : Nat} {G : Loopless n} {D P : Chips n} {R : Set n} {label : Fin n → Nat} {t k i : Nat}

/-- Branch set i < t is where `label` is i. Each is connected, and has edges to more than k others. -/
structure Minor (G : Loopless n) (label : Fin n → Nat) (t k : Nat) : Prop where
  connected : ∀ i < t, G.Connected {v | label v = i}
  degree : ∀ i < t, ∃ J : List Nat, J.Nodup ∧ k < J.length ∧
    ∀ j ∈ J, j < t ∧ j ≠ i ∧ ∃ u v, G.adj u v ∧ label u = i ∧ label v = j

/-- Some neighbour of a branch set has no chip, and so lies within the same guarded set. -/
private theorem Minor.exists_other (M : G.Minor label t k) (p : Effective P) (few : total P ≤ k) (guards : G.Guards P R)
    (hi : i < t) (sub : {v | label v = i} ⊆ R) :
    ∃ j < t, j ≠ i ∧ (∃ q, label q = j) ∧ ∀ v, label v = j → P v = 0 ∧ v ∈ R := by
  obtain ⟨J, nodup, many, near⟩ := M.degree i hi
  obtain ⟨j, mem, none⟩ : ∃ j ∈ J, ∀ v, label v = j → P v ≤ 0 := byContradiction fun no => by
    have := nodup_le (l' := ((List.finRange n).filter (0 < P ·)).map label) nodup fun j mem =>
      byContradiction fun out => no ⟨j, mem, fun v e => Int.not_lt.1 fun chip =>
        out (List.mem_map.2 ⟨v, by simpa using chip, e⟩)⟩
    have : (((List.finRange n).filter (0 < P ·)).map label).length ≤ total P := by
      unfold total; clear this no near; induction List.finRange n with
      | nil => simp
      | cons v l ih => have := p v; rw [List.filter_cons]; split <;> simp_all <;> omega
    omega
  obtain ⟨hj, ne, u, q, e, lu, lq⟩ := near j mem
  have inside : q ∈ R := byContradiction fun out => Int.not_lt.2 (none q lq) (guards u (sub u lu) q out e)
  exact ⟨j, hj, ne, ⟨q, lq⟩, fun v l =>
    ⟨Int.le_antisymm (none v l) (p v), guards.holds (M.connected j hj) none lq inside v l⟩⟩

/-- Move the chips into `T` one vertex at a time. Each vertex spoils just one of two branch sets. -/
private theorem Minor.inward (M : G.Minor label t k) (d : Effective D) (few : total D ≤ k) (guards : G.Guards D R)
    (holds : ∃ i < t, {v | label v = i} ⊆ R) {X : Set n} (covers : G.Covers D X) (sub : R ⊆ X) (T : Set n) :
    (∀ v ∈ T, v ∈ R ∧ 0 < G.into v Xᶜ) → ∃ i < t, {v | label v = i} ⊆ R \ T := by
  induction T using Set.induction with | _ T ih
  intro near
  by_cases some : ∃ w, w ∈ T
  case neg => exact holds.imp fun i h => ⟨h.1, fun v m => ⟨h.2 v m, fun x => some ⟨v, x⟩⟩⟩
  obtain ⟨w, hw⟩ := some
  obtain ⟨i, hi, inside⟩ := ih w hw fun v m => near v m.1
  by_cases spoilt : label w = i
  case neg => exact ⟨i, hi, fun v m => ⟨(inside v m).1, fun x => (inside v m).2 ⟨x, fun e => spoilt (e ▸ m)⟩⟩⟩
  have near (v) (m : v ∈ T \ {w}) := near v m.1
  generalize hS : T \ {w} = S at *
  let P : Chips n := fun v => D v + when (v ∈ S) (G.into v Xᶜ) - when (v ∈ Xᶜ) (G.into v S)
  have within : S ⊆ X := fun v m => sub v (near v m).1
  have same : total P = total D := by
    have := G.edges_comm S Xᶜ; simp only [P, ← sub_total, ← add_total]; unfold edges at this; omega
  obtain ⟨j, hj, ne, -, other⟩ := M.exists_other (P := P) (R := R \ S) (fun v => by
      have := d v; have := covers v; have := G.into_mono v within; have := G.into_nonneg v Xᶜ
      simp only [P]; clear ih near within inside same sub holds; grind) (same ▸ few) (fun u m v out e => by
      have := d v; have := covers v; have := (guards u m.1 v · e); have := near v; have := within v
      have := G.into_lt within m.2 (sub u m.1) (G.symm e)
      simp only [P]; clear ih near within inside same sub holds; grind) hi inside
  exact ⟨j, hj, fun v (l : label v = j) =>
    ⟨(other v l).2.1, fun x => (other v l).2.2 (hS ▸ ⟨x, fun (e : v = w) => ne (by rw [← l, e, spoilt])⟩)⟩⟩

/-- A divisor of positive rank has more than k chips. -/
theorem Minor.dgon (M : G.Minor label t k) (pos : 0 < t) (all : G.Connected everything) (rank : G.RankGe D 1) :
    k < total D := Int.not_le.1 fun few => by
  obtain ⟨s, e⟩ := rank.winnable (by decide)
  obtain ⟨R, ⟨⟨E, same, e, guards⟩, i, hi, sub⟩, least⟩ := exists_least
    (P := fun R => (∃ E, G.Equivalent D E ∧ Effective E ∧ G.Guards E R) ∧ ∃ i < t, {v | label v = i} ⊆ R)
    Set.size size_nonneg ⟨everything, ⟨_, ⟨s, rfl⟩, e, fun _ _ _ out => (out trivial).elim⟩, 0, pos, fun _ _ => trivial⟩
  -- Fire all that is far from R.
  obtain ⟨z, hz⟩ : ∃ z, z ∈ R := (M.exists_other e (same.total ▸ few) guards hi sub).elim fun _ h =>
    h.2.2.1.imp fun q l => (h.2.2.2 q l).2
  obtain ⟨E, same', e, gains, stuck⟩ := exists_stuck (N := {v | v ∈ R ∨ ∃ u ∈ R, G.adj u v}) all e (.inl hz)
  have same := same.trans same'; have few := same.total ▸ few
  have guards : G.Guards E R := fun u m v out edge =>
    Int.lt_of_lt_of_le (guards u m v out edge) (gains v (.inr ⟨u, m, edge⟩))
  obtain ⟨j, hj, -, ⟨q, lq⟩, none⟩ := M.exists_other e few guards hi sub
  obtain ⟨s, fired, chip⟩ := (rank.equivalent same).reach q
  obtain ⟨X, hq, ⟨w, out⟩, covers⟩ := exists_covered fired ((none q lq).1 ▸ chip)
  have walls := covers.guards
  have inside : R ⊆ X := fun v m => byContradiction fun out => by
    have := least (R ∩ X) ⟨⟨E, same, e, fun u m v out edge =>
      if h : v ∈ R then walls u m.2 v (out ⟨h, ·⟩) edge else guards u m.1 v h edge⟩, j, hj, fun v l =>
      ⟨(none v l).2, walls.holds (M.connected j hj) (fun v l => Int.le_of_eq (none v l).1) lq hq v l⟩⟩
    have := size_lt (A := R ∩ X) (fun _ m => m.1) (out ·.2) m; omega
  obtain ⟨u, hu, near⟩ : ∃ u ∈ R, 0 < G.into u Xᶜ := byContradiction fun no => out <| stuck X
    (fun v m => m.elim (inside v) fun ⟨u, m, edge⟩ => byContradiction fun out =>
      no ⟨u, m, G.into_pos out edge⟩) covers w
  let T : Set n := {v | v ∈ R ∧ 0 < G.into v Xᶜ}
  have := least (R \ T) ⟨⟨_, same.trans ⟨_, rfl⟩, covers.effective e, fun u m v out edge => by
    have : v ∈ X := byContradiction fun out => m.2 ⟨m.1, G.into_pos out edge⟩
    show 0 < G.toward X E v; rw [toward_apply, if_pos this]
    by_cases h : v ∈ R
    · have := (not_not.1 (out ⟨h, ·⟩) : v ∈ T).2; have := e v; omega
    · have := guards u m.1 v h edge; have := G.into_nonneg v Xᶜ; omega⟩,
    M.inward e few guards ⟨i, hi, sub⟩ covers inside T fun _ => id⟩
  have := size_lt (A := R \ T) (fun _ m => m.1) (·.2 ⟨hu, near⟩) hu; omega

end Gonality.Counting.Loopless
