import Gonality.Divisors.Dhar
/-! # The Riemann–Roch theorem of Baker and Norine, and the bounds `rank` and `genus` -/
namespace Gonality.Counting.Loopless
open Classical
variable {n : Nat} (G : Loopless n) {D E : Chips n} {B : Set n} {time : Fin n → Int} {q : Fin n} {r s w : Int}

/-- K has deg(v) − 2 chips on v. -/
noncomputable def canonical : Chips n := fun v => G.degree v - 2

/-- The number of edges, less n, plus 1. -/
noncomputable def genus : Int := total G.canonical / 2 + 1

/-- ν(v) is one less than the edges from `v` to earlier vertices. -/
noncomputable def orientation (time : Fin n → Int) : Chips n := fun v => G.into v {u | time u < time v} - 1

variable {G}

private theorem orientation_add (injective : ∀ u v, time u = time v → u = v) (v) :
    G.orientation time v + G.orientation (-time ·) v = G.canonical v := by
  have : G.into v {u | time u < time v} + G.into v {u | -time u < -time v} = G.degree v := by
    unfold degree into; termwise u; have := injective u v; have := G.e_self v; clear injective; grind
  simp only [orientation, canonical]; omega

private theorem total_orientation (injective : ∀ u v, time u = time v → u = v) :
    2 * total (G.orientation time) = total G.canonical := by
  have : ∑ v, G.into v {u | time u < time v} = ∑ v, G.into v {u | -time u < -time v} := by
    apply Int.le_antisymm <;> clear injective <;> edgewise G u v <;> grind
  rw [← total_congr (orientation_add injective), ← add_total]
  unfold orientation; simp only [← sub_total]; omega

theorem total_canonical (G : Loopless n) : total G.canonical = 2 * G.genus - 2 := by
  have := total_orientation (G := G) (time := (·.val)) (by omega); unfold genus; omega

/-- Of the vertices that fire most often, the earliest ends in debt. -/
theorem orientation_not_winnable (time : Fin n → Int) (q : Fin n) : ¬G.Winnable (G.orientation time) := by
  rintro ⟨s, e⟩
  obtain ⟨S, some, loses⟩ := G.exists_top s (G.orientation time) q
  obtain ⟨v, out, first⟩ := exists_least (P := (· ∉ S)) (fun v => largest (-time ·) + time v)
    (fun v => by have := (largest_le_iff.1 (Int.le_refl (largest (-time ·)))).2 v; omega) some
  have := G.into_mono v (A := {u | time u < time v}) (B := S) fun u (m : time u < time v) =>
    byContradiction fun out => by have := first u out; omega
  have := loses v out; have := e v; rw [orientation] at *; omega

/-- Enough chips on one vertex pay any debts. -/
private theorem exists_pile (all : G.Connected everything) (q) (D : Chips n) : ∃ c, G.Winnable (D + pile c q) := by
  have one (v) : ∀ a, 0 ≤ a → ∃ c, G.Winnable (pile c q - pile a v) := by
    have path := all q trivial v trivial
    induction path with
    | refl => exact fun a _ => ⟨a, winnable_of_effective fun _ => by simp⟩
    | @step u v _ edge _ ih =>
      intro a pos
      obtain ⟨c, h⟩ := ih (a * G.degree u) (Int.mul_nonneg pos (G.into_nonneg ..))
      have : G.Winnable (pile (a * G.degree u) u - pile a v) := ⟨pile a u, fun x => by
        have : ∑ y, G.e x y * (pile a u x - pile a u y) = pile a u x * G.degree x - a * G.e x u := by
          rw [← into_singleton]; unfold degree into; clear ih h; termwise y
          by_cases y = u <;> simp [pile, when, *] <;> grind
        have := Int.mul_nonneg pos (G.e_nonneg x u)
        have := Int.mul_le_mul_of_nonneg_left (a := 1) (G.symm edge) pos
        simp only [fire, sub_apply, ‹∑ y, _ = _›]; clear ih h; have := G.e_self u; have := G.adj_symm edge
        by_cases x = u <;> by_cases x = v <;> simp_all [pile, when] <;> omega⟩
      exact ⟨c, (h.add this).mono (by simp; omega)⟩
  suffices ∀ A : Set n, ∃ c, G.Winnable fun v => when (v ∈ A) (D v) + pile c q v from
    (this everything).imp fun c h => h.mono fun v => by simp [when]
  intro A; induction A using Set.induction with | _ A ih
  by_cases some : ∃ v, v ∈ A
  case neg => exact ⟨0, winnable_of_effective fun v => by simp [pile, when, not_exists.1 some v]⟩
  obtain ⟨v, m⟩ := some
  obtain ⟨b, rest⟩ := ih v m; obtain ⟨c, last⟩ := one v (max 0 (-D v)) (by omega)
  refine ⟨b + c, (rest.add last).mono fun u => ?_⟩
  show when _ _ + pile b q u + (pile c q u - pile _ v u) ≤ _; clear ih one rest last; unfold pile; grind

/-- A fire orders the vertices so that each has fewer chips than edges to earlier ones. -/
private theorem Burns.order (h : G.Burns D q B) : ∃ time : Fin n → Int, (∀ u v, time u = time v → u = v) ∧
    (∀ v ∈ B, time v ≤ #B) ∧ (∀ v, v ∉ B → time v = n + 1 + v) ∧ ∀ v ∈ B, v ≠ q → D v ≤ G.orientation time v := by
  induction h with
  | start =>
    exact ⟨fun v => if v = q then 0 else n + 1 + v, by grind, by simp [size_singleton], by simp +contextual, by simp⟩
  | @spread B w _ out lt ih =>
    obtain ⟨time, injective, early, late, burns⟩ := ih
    have size := size_insert out
    have : #(B ∪ {w}) ≤ n := size_everything ▸ size_le fun _ _ => trivial
    have other (v) : time v ≠ #B + 1 := 
      if m : v ∈ B then by have := early v m; omega else by have := late v m; omega
    refine ⟨fun v => if v = w then #B + 1 else time v, ?_, ?_, ?_, fun v m ne => ?_⟩
    · clear burns early late; grind
    · clear burns injective late; grind
    · clear burns injective early; grind
    refine m.elim (fun m => Int.le_trans (burns v m ne) (Int.sub_le_sub_right (G.into_mono v fun u => ?_) 1)) ?_
    · have := early v m; have := late w out; clear burns early late injective; grind
    · rintro rfl; refine Int.le_sub_one_of_lt (Int.lt_of_lt_of_le lt (G.into_mono _ fun u m => ?_))
      have := early u m; clear burns early late injective; grind

/-- A class that is not effective lies below some ν. -/
theorem exists_orientation (all : G.Connected everything) (q : Fin n) (lost : ¬G.Winnable D) :
    ∃ time : Fin n → Int, (∀ u v, time u = time v → u = v) ∧ G.Winnable (G.orientation time - D) := by
  have pos {c} (h : G.Winnable (D + pile c q)) : 0 < c := Int.not_le.1 fun le =>
    lost (h.mono fun v => by simp only [add_apply, pile]; grind)
  obtain ⟨c, won, least⟩ := exists_least (max 0) (by omega) (exists_pile all q D)
  have := pos won; obtain ⟨s, e⟩ := won
  obtain ⟨E, same, e, -, stuck⟩ := exists_stuck (N := {q}) all e rfl
  have same := Equivalent.trans ⟨s, rfl⟩ same
  have none : E q ≤ 0 := Int.not_lt.1 fun _ => by
    have := least (c - 1) <| (same.shift (E' := E - pile 1 q) fun v =>
      by simp only [add_apply, sub_apply, pile]; grind).winnable
      (winnable_of_effective fun v => by have := e v; simp only [sub_apply, pile]; grind)
    omega
  obtain ⟨B, burns, covers⟩ := G.exists_fire E q
  obtain ⟨time, injective, -, -, below⟩ := burns.order
  refine ⟨time, injective, (same.symm.shift (E' := G.orientation time - E + pile c q) (by simp; omega)).winnable
    (winnable_of_effective fun v => ?_)⟩
  have := below v (stuck B (fun _ e => e ▸ burns.mem) covers v); have := G.into_nonneg v {u | time u < time v}
  simp only [add_apply, sub_apply, pile, orientation] at *; clear below stuck injective least pos; grind

/-- Half of Riemann–Roch, from which the rest follows. -/
theorem RankGe.dual (h : G.RankGe D r) (all : G.Connected everything) (q : Fin n) :
    G.RankGe (G.canonical - D) (r + G.genus - 1 - total D) := fun E e small => byContradiction fun lost => by
  obtain ⟨time, injective, s, f⟩ := exists_orientation all q lost
  have := h _ f (by
    have := total_orientation (G := G) injective; have := G.total_canonical
    simp only [total_fire, total_sub]; omega)
  have same : G.Equivalent (G.orientation time - (G.canonical - D - E)) _ := ⟨s, rfl⟩
  refine orientation_not_winnable (G := G) (-time ·) q <|
    ((same.symm.shift (D' := G.canonical - G.orientation time - E) (by simp; omega)).winnable this).mono fun v => ?_
  have := orientation_add (G := G) injective v; have := e v; simp; omega

/-- **The dual lemma**, which is Riemann–Roch. -/
theorem dual_lemma (all : G.Connected everything) (q : Fin n) :
    G.RankGe D r ↔ G.RankGe (G.canonical - D) (r + G.genus - 1 - total D) := by
  refine ⟨(·.dual all q), fun h => ?_⟩
  have := (h.dual all q).mono (r' := r) (by rw [total_sub, total_canonical]; omega)
  rwa [show G.canonical - (G.canonical - D) = D from funext (by simp; omega)] at this

/-- Riemann's inequality. -/
theorem riemann (all : G.Connected everything) (q : Fin n) (large : r + G.genus ≤ total D) : G.RankGe D r :=
  (dual_lemma all q).2 fun _ e small => by have := total_nonneg e; omega

/-- **The rank lemma.** If rank s takes w chips, what rank r takes. -/
theorem rank_lemma (all : G.Connected everything) (q : Fin n) (takes : ∀ E, G.RankGe E s → w ≤ total E)
    (h : G.RankGe D r) :
    (s ≤ r → w + r - s ≤ total D) ∧ (G.genus + s - w ≤ r → r + G.genus - s ≤ total D) := by
  constructor <;> intro _
  · have := takes _ ((h.sub (effective_pile (a := r - s) (q := q) (by omega))).mono (by rw [total_pile]; omega))
    rw [total_sub, total_pile] at this; omega
  · refine Int.not_lt.1 fun _ => ?_
    have := takes _ (((h.dual all q).sub (effective_pile (a := r + G.genus - 1 - total D - s) (q := q) (by omega))).mono
      (by rw [total_pile]; omega))
    rw [total_sub, total_sub, total_pile, total_canonical] at this; omega

/-- Each of two divisors pays its part of a debt. -/
theorem RankGe.add (a : G.RankGe D r) (b : G.RankGe E s) (hr : 0 ≤ r) (hs : 0 ≤ s) : G.RankGe (D + E) (r + s) := by
  intro F f small
  obtain ⟨P, ⟨p, le, few⟩, most⟩ := exists_least (P := fun P : Chips n => Effective P ∧ P ≤ F ∧ total P ≤ r)
    (fun P => max 0 (r - total P)) (by omega) ⟨fun _ => 0, fun _ => Int.le_refl 0, f, by rwa [total_zero fun _ => rfl]⟩
  refine ((a P p few).add (b (F - P) (fun v => Int.sub_nonneg_of_le (le v)) ?_)).mono (by simp; omega)
  rw [total_sub]; refine Int.not_lt.1 fun _ => ?_
  obtain ⟨v, _⟩ : ∃ v, P v < F v := byContradiction fun no => by
    have := total_le (f := F) (g := P) fun v => Int.not_lt.1 (no ⟨v, ·⟩); omega
  have := most (P + pile 1 v) ⟨fun u => Int.add_nonneg (p u) (effective_pile (by decide) u),
    fun u => by have := le u; simp only [add_apply, pile]; grind, by rw [total_add, total_pile]; omega⟩
  rw [total_add, total_pile] at this; omega

/-- The evidence `genus`, which is **Clifford's theorem**: rank r takes r + min(r, g) chips. -/
theorem RankGe.clifford (h : G.RankGe D r) (all : G.Connected everything) (q : Fin n) (pos : 0 ≤ r) :
    r + min r G.genus ≤ total D := Int.not_lt.1 fun _ => by
  have := G.total_canonical
  have none := (h.add (h.dual all q) pos (by omega)).dual all q (pile 1 q) (effective_pile (by decide))
    (by simp only [total_pile, total_add, total_sub]; omega)
  have := none.total; simp only [total_pile, total_add, total_sub] at this; omega

end Gonality.Counting.Loopless
