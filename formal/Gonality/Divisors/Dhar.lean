import Gonality.Divisors.Chips
/-! # Dhar's burning algorithm, and firing until nothing more can -/
namespace Gonality.Counting.Loopless
open Classical
variable {n : Nat} (G : Loopless n) {D E : Chips n} {s : Fin n → Int} {B N S : Set n} {q u v : Fin n}

/-- At some time, `B` is what a fire from `q` has burnt. -/
inductive Burns (D : Chips n) (q : Fin n) : Set n → Prop
  | start : Burns D q {q}
  | spread {B : Set n} {v : Fin n} : Burns D q B → v ∉ B → D v < G.into v B → Burns D q (B ∪ {v})

/-- Each neighbour of `S` has a chip. -/
def Guards (D : Chips n) (S : Set n) : Prop := ∀ u ∈ S, ∀ v, v ∉ S → G.adj u v → 0 < D v

variable {G}

theorem Covers.guards (h : G.Covers D S) : G.Guards D S := fun _ m v out edge =>
  Int.lt_of_lt_of_le (G.into_pos m (G.symm edge)) (h v out)

/-- A connected set without chips cannot leave a guarded one. -/
theorem Guards.holds (h : G.Guards D S) (connected : G.Connected B) (none : ∀ v ∈ B, D v ≤ 0) (hu : u ∈ B)
    (inside : u ∈ S) : B ⊆ S := fun v m => byContradiction fun out => by
  obtain ⟨x, hx, y, hy, e⟩ := connected.exit hu m inside out
  exact Int.not_lt.2 (none y hy.1) (h x hx.2 y hy.2 e)

theorem Burns.mem (h : G.Burns D q B) : q ∈ B := by induction h; rfl; exact .inl ‹_›

/-- A fire stays within any covered set. -/
theorem Burns.subset (h : G.Burns D q B) (covers : G.Covers D S) (hq : q ∈ S) : B ⊆ S := by
  induction h with
  | start => exact fun _ e => e ▸ hq
  | @spread B v _ _ lt ih =>
    have : v ∈ S := byContradiction fun out => by have := covers v out; have := G.into_mono v ih; omega
    exact fun u m => m.elim (ih u) (· ▸ this)

/-- It ends at a covered set. -/
theorem exists_fire (G : Loopless n) (D q) : ∃ B, G.Burns D q B ∧ G.Covers D B := by
  obtain ⟨B, burns, most⟩ := exists_least (P := G.Burns D q) (#·ᶜ) (fun _ => size_nonneg _) ⟨_, .start⟩
  refine ⟨B, burns, fun v out => Int.not_lt.1 fun lt => ?_⟩
  have := most _ (burns.spread out lt); have := size_insert out
  have := size_compl B; have := size_compl (B ∪ {v}); omega

theorem Covers.effective (h : G.Covers D S) (e : Effective D) : Effective (G.toward S D) := fun v => by
  rw [toward_apply]; have := h v; have := e v; have := G.into_nonneg v Sᶜ; grind

theorem covers_toward (e : Effective D) : G.Covers (G.toward S D) Sᶜ := fun v m => by
  rw [toward_apply, if_pos (not_not.1 m)]; have := e v; omega

theorem Covers.component (h : G.Covers D S) (q) : G.Covers D (G.component Sᶜ q)ᶜ := fun v m =>
  have m := not_not.1 m
  Int.le_trans (by simpa only [compl_compl] using into_component m) (h v (Joined.mem m).2)

/-- Each component of a covered set is covered. -/
theorem Covers.part (h : G.Covers D S) (e : Effective D) (q) : G.Covers D (G.component S q) := fun v out => by
  by_cases m : v ∈ S
  · rw [G.into_zero fun _ j e => out (Joined.step j (G.symm e) m)]; exact e v
  · exact Int.le_trans (G.into_mono v fun _ j => (Joined.mem j).2) (h v m)

/-- Each edge of a covered cut has its own chip. -/
theorem Covers.width (h : G.Covers D S) (e : Effective D) : G.width S ≤ total D := by
  rw [Loopless.width, edges_comm]; refine total_le fun v => ?_; have := h v; have := e v; grind

/-- The vertices that fire most often lose at least what they would by firing alone. -/
theorem exists_top (G : Loopless n) (s : Fin n → Int) (D : Chips n) (q : Fin n) :
    ∃ S : Set n, (∃ v, v ∉ S) ∧ ∀ v, v ∉ S → G.fire s D v ≤ D v - G.into v S := by
  obtain ⟨w, -, most⟩ := exists_least (P := fun _ => True) (fun v => largest s - s v)
    (fun v => Int.sub_nonneg_of_le ((largest_le_iff.1 (Int.le_refl _)).2 v)) ⟨q, trivial⟩
  refine ⟨{v | s v < s w}, ⟨w, Int.lt_irrefl _⟩, fun v out => ?_⟩
  refine Int.le_trans (fire_mono fun u => ?_) (Int.le_of_eq (toward_apply.trans (if_neg out)))
  have := most u trivial; have := most v trivial; clear most; grind

/-- If firing can bring `q` more chips, some set without `q` can fire. -/
theorem exists_covered (e : Effective (G.fire s D)) (more : D q < G.fire s D q) :
    ∃ S, q ∈ S ∧ (∃ v, v ∉ S) ∧ G.Covers D S := by
  obtain ⟨S, proper, loses⟩ := G.exists_top s D q
  refine ⟨S, byContradiction fun out => ?_, proper, fun v out => by have := loses v out; have := e v; omega⟩
  have := loses q out; have := G.into_nonneg q S; omega

/-- Then the rest of a side of a bond can, where that side holds `q`. -/
theorem Covers.bond (h : G.Covers D S) (all : G.Connected everything) (e : Effective D) (hq : q ∈ S)
    (out : u ∉ S) : ∃ X, G.Bond X ∧ q ∈ X ∧ G.Covers D X :=
  have spares : q ∉ G.component Sᶜ u := fun j => (Joined.mem j).2 hq
  ⟨_, (connected_component Sᶜ u).bond all (Joined.refl out) spares, Joined.refl spares, (h.component u).part e q⟩

/-- **Dhar's theorem.** If everything burns, no equivalent effective divisor has more chips on `q`. -/
theorem dhar (all : G.Burns D q everything) (same : G.Equivalent D E) (e : Effective E) : E q ≤ D q := by
  obtain ⟨s, rfl⟩ := same
  exact Int.not_lt.1 fun more =>
    have ⟨_, hq, ⟨v, out⟩, covers⟩ := exists_covered e more
    out (all.subset covers hq v trivial)

/-- Between effective divisors, no edge carries more chips than there are. -/
theorem script_step (d : Effective D) (e : Effective (G.fire s D)) (edge : G.adj u v) :
    s v ≤ s u + total D := by
  by_cases lt : s u < s v
  case neg => have := total_nonneg d; omega
  let U : Set n := {w | s u < s w}
  let flow (a b : Fin n) := when (a ∈ U ∧ b ∉ U) (G.e a b * (s a - s b))
  have pos (a b) : 0 ≤ flow a b := by
    unfold flow when; split
    · exact Int.mul_nonneg (G.e_nonneg a b) (by have : s u < s a ∧ ¬s u < s b := ‹_›; omega)
    · decide
  have one : s v - s u ≤ flow v u := by
    have := Int.mul_le_mul_of_nonneg_right (a := 1) (G.symm edge) (c := s v - s u) (by omega)
    simp only [flow]; rw [when_pos ⟨lt, Int.lt_irrefl _⟩]; omega
  have : flow v u ≤ ∑ a, ∑ b, flow a b := Int.le_trans (le_total u (pos v)) (le_total v fun a => total_nonneg (pos a))
  have : ∑ a, ∑ b, flow a b ≤ ∑ a ∈ U, ∑ b, G.e a b * (s a - s b) := by
    simp only [when_total]; refine pairs_le fun a b => ?_
    simp only [flow, G.e_symm b a]; clear this one pos flow; clear_value U
    by_cases a ∈ U <;> by_cases b ∈ U <;> simp [when, *]; grind
  have : ∑ a ∈ U, ∑ b, G.e a b * (s a - s b) ≤ total D := total_le fun a => by
    have := d a; have := e a; unfold fire at this; unfold when; split <;> omega
  omega

/-- Fire sets that miss `N` while that is possible. It ends, and what each firing keeps still holds. -/
theorem fire_until_stuck (all : G.Connected everything) (d : Effective D) (hq : q ∈ N) (Kept : Chips n → Prop)
    (start : Kept D)
    (step : ∀ E S, G.Equivalent D E → Effective E → N ⊆ S → G.Covers E S → Kept E → Kept (G.toward S E)) :
    ∃ E, G.Equivalent D E ∧ Effective E ∧ Kept E ∧ ∀ S, N ⊆ S → G.Covers E S → ∀ v, v ∈ S := by
  have bounded (v) : ∃ b, ∀ s, Effective (G.fire s D) → s v ≤ s q + b := by
    have path := all q trivial v trivial
    induction path with
    | refl => exact ⟨0, by simp⟩
    | step _ edge _ ih =>
      exact ih.elim fun b h => ⟨b + total D, fun s e => by have := h s e; have := script_step d e edge; omega⟩
  obtain ⟨b, bound⟩ := axiomOfChoice bounded
  obtain ⟨s, ⟨e, kept, still⟩, most⟩ := exists_least
    (P := fun s => Effective (G.fire s D) ∧ Kept (G.fire s D) ∧ s q = 0)
    (fun s => max 0 (total b - total s)) (by omega) ⟨fun _ => 0, by rw [fire_zero]; exact ⟨d, start, rfl⟩⟩
  refine ⟨_, ⟨s, rfl⟩, e, kept, fun S sub covers v => byContradiction fun out => ?_⟩
  have e' := covers.effective e; have kept' := step _ S ⟨s, rfl⟩ e sub covers kept
  rw [toward, fire_fire] at e' kept'
  have still' : s q + when (q ∉ S) 1 = 0 := by rw [still, when_neg (· (sub q hq))]; rfl
  have more := most _ ⟨e', kept', still'⟩
  have less : ∑ v, (s v + when (v ∉ S) 1) ≤ total b := total_le fun v => by have := bound v _ e'; omega
  have : 1 ≤ ∑ v, when (v ∉ S) 1 := size_pos (A := Sᶜ) out
  rw [← add_total] at more less; omega

/-- In particular `N` only gains chips. -/
theorem exists_stuck (all : G.Connected everything) (d : Effective D) (hq : q ∈ N) :
    ∃ E, G.Equivalent D E ∧ Effective E ∧ (∀ v ∈ N, D v ≤ E v) ∧ ∀ S, N ⊆ S → G.Covers E S → ∀ v, v ∈ S :=
  fire_until_stuck all d hq (fun E => ∀ v ∈ N, D v ≤ E v) (fun _ _ => Int.le_refl _) fun _ S _ _ sub _ h v m => by
    rw [toward_apply, if_pos (sub v m)]; have := h v m; have := G.into_nonneg v Sᶜ; omega

end Gonality.Counting.Loopless
