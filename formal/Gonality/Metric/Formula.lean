import Gonality.Layouts.Rooted
import Gonality.Metric.Bonds
import Gonality.Metric.Reductions

/-!
# The formula `slopes-1` has a model if tgon ≤ k

The numbers are those of the clauses in docs/tgon.md. An integer is a number here, where the formula has it in unary.
-/

namespace Gonality
open Classical

/-- What an edge sends upward from its first end, and from its second. -/
noncomputable def Sloped.upward (e : Sloped) (F : Family) : Sloped :=
  { e with a := if Up F e.u e.v then e.a else 0, b := if Up F e.v e.u then e.b else 0 }

/-- The closed form with no negative term: Σ (m − up), and what the edges send upward less their gains. -/
noncomputable def rootedSum (n : Nat) (E : List Sloped) (F : Family) (m : Nat → Nat) : Nat :=
  sum (.range n) (fun v => m v - sum E fun e => (e.upward F).sends v) +
    sum E fun e => (e.upward F).a + (e.upward F).b - e.gain

/-- A model of `slopes-1`, with the clauses of all Farkas vectors. The formula's `low` is the gain. -/
structure SlopesModel (G : Graph) (genus : Nat → Nat) (rh : Prop) (k : Nat) (E : List Sloped) (chosen : Family)
    (m : Nat → Nat) : Prop where
  sides : Laminar G.n chosen ∧ ∀ A, chosen A → G.SmallSide A ∧ G.cut A ≤ k
  sends : ∀ e ∈ E, e.high ≤ e.gain + 1 ∧ e.high ≤ k ∧ (0 < e.high ↔ Up chosen e.u e.v ∨ Up chosen e.v e.u)
  covers : Choice (.range G.n) genus rh E chosen m k ∧ ∀ v < G.n, m v ≤ k
  sum : rootedSum G.n E chosen m ≤ k
  farkas : Farkas E chosen

variable {n k : Nat} {E : List Sloped} {F : Family} {m genus : Nat → Nat} {rh : Prop}

/-- The rooted form, for any root. -/
theorem Choice.rooted (c : Choice (.range n) genus rh E F m k) (lam : Laminar n F) (valid : ∀ e ∈ E, e.u < n ∧ e.v < n)
    (crossed : ∀ e ∈ E, 0 < e.high → Parted F e.u e.v) : rootedSum n E F m ≤ k := by
  have up (v) (hv : v < n) : sum E (fun e => (e.upward F).sends v) ≤ m v := by
    by_cases h : ∃ A, F A ∧ A v
    · obtain ⟨A, a, inside, leaves⟩ := lam.exists_up hv h
      refine Nat.le_trans (sum_le fun e he => ?_) (c.fits A a v (List.mem_range.2 hv))
      have := leaves _ (valid e he).1; have := leaves _ (valid e he).2
      simp only [Sloped.sends, Sloped.upward]; clear leaves valid crossed h; grind
    · have none (x) : ¬Up F v x := fun ⟨A, a, x, _⟩ => h ⟨A, a, x⟩
      rw [sum_zero fun e _ => by simp only [Sloped.sends, Sloped.upward]; clear valid crossed h; grind]; omega
  have ends : sum (.range n) (fun v => sum E fun e => (e.upward F).sends v) = sum E fun e =>
      (e.upward F).a + (e.upward F).b := by
    rw [sum_swap]; refine sum_congr fun e he => ?_
    simp only [Sloped.sends, sum_add]; rw [sum_single, sum_single]
    exact congr (congrArg _ (if_pos (valid e he).1)) (if_pos (valid e he).2)
  have vertices : sum (.range n) (fun v => (m v - sum E fun e => (e.upward F).sends v) + sum E fun e =>
    (e.upward F).sends v) =
      sum (.range n) m := sum_range_congr fun v hv => Nat.sub_add_cancel (up v hv)
  have edges : sum E (fun e => ((e.upward F).a + (e.upward F).b - e.gain) + e.gain) =
      sum E fun e => (e.upward F).a + (e.upward F).b := sum_congr fun e he => Nat.sub_add_cancel (by
    have := fun h => parted_iff.1 (crossed e he h)
    simp only [Sloped.gain, Sloped.high, Sloped.upward] at this ⊢; clear up ends vertices valid crossed; grind)
  rw [sum_add] at vertices; rw [sum_add (g := Sloped.gain)] at edges
  have := c.cost; unfold rootedSum; omega

/-- Root at v. -/
theorem Choice.vertex_le (c : Choice (.range n) genus rh E F m k) (lam : Laminar n F) (valid :
    ∀ e ∈ E, e.u < n ∧ e.v < n)
    (crossed : ∀ e ∈ E, 0 < e.high → Parted F e.u e.v) {v} (hv : v < n) : m v ≤ k := by
  obtain ⟨F', finer, lam, away⟩ := exists_oriented (fun A B a b => noCross_of (lam A B a b)) (by omega) (fun A => ¬A v)
    (fun _ _ h x y => x (h v hv y)) (by simp [compl]) E
  refine Nat.le_trans (Nat.le_trans (Nat.le_trans ?_ (le_sum (List.mem_range.2 hv))) (Nat.le_add_right ..))
    ((finer.choice c).rooted lam valid fun e he h => (finer.parted he).2 (crossed e he h))
  have none (x) : ¬Up F' v x := fun ⟨A, a, x, _⟩ => (away A a).1 x
  rw [sum_zero fun e _ => by simp only [Sloped.sends, Sloped.upward]; clear valid crossed away; grind]; omega

/-- Root in the middle of the cut. Each of its edges is then upward at both ends. -/
theorem Choice.cut_le (c : Choice (.range n) genus rh E F m k) (lam : Laminar n F) (valid : ∀ e ∈ E, e.u < n ∧ e.v < n)
    (crossed : ∀ e ∈ E, 0 < e.high ↔ Parted F e.u e.v) (pos : 0 < n) {A} (a : F A) :
    sum E (fun e => if A e.u ≠ A e.v then 1 else 0) ≤ k := by
  obtain ⟨F', finer, lam', small⟩ := exists_oriented (fun A B a b => noCross_of (lam A B a b)) pos
    (fun B => Inside n B A ∨ Disjoint n B A)
      (fun _ _ h => .imp (fun s v hv x => s v hv (h v hv x)) fun s v hv x => s v hv (h v hv x))
    (fun B b => (lam B A b a).elim (.inl <| .inl ·) fun h => h.symm.imp .inr fun h => .inr fun v hv x y => by
      simp [compl, h v hv y] at x) E
  let both : Family := fun B => F' B ∨ B = A ∨ B = compl A
  have choice : Choice (.range n) genus rh E both m k := { c with
    fits := by
      rintro B (b | rfl | rfl)
      · exact (finer.choice c).fits B b
      · exact c.fits _ a
      · simpa [across, compl] using c.fits _ a }
  have laminar : Laminar n both := by
    have cases (B) (b : F' B) := (small B b).1
    simp only [Inside, Disjoint] at cases
    rintro B C (b | rfl | rfl) (c | rfl | rfl)
    · exact lam' B C b c
    all_goals
      first | have side := cases _ b | have side := cases _ c | skip
      simp only [Inside, Disjoint, compl]; clear cases small choice crossed valid; grind
  refine Nat.le_trans (Nat.le_trans (sum_le fun e he => ?_) (Nat.le_add_left ..))
    (choice.rooted laminar valid fun e he h =>
    ((finer.parted he).2 ((crossed e he).1 h)).imp fun _ b => ⟨.inl b.1, b.2⟩)
  split; case isFalse => omega
  rename_i parts
  have up {u v} (parts : A u ≠ A v) : Up both u v := by
    by_cases x : A u
    · exact ⟨A, .inr (.inl rfl), x, by simpa [x] using parts⟩
    · exact ⟨_, .inr (.inr rfl), by simpa [compl] using x, by simpa [compl, x] using parts⟩
  have := (crossed e he).2 ⟨A, a, parts⟩
  simp only [Sloped.upward, if_pos (up parts), if_pos (up parts.symm), Sloped.gain, Sloped.high] at this ⊢; omega

/-- If tgon ≤ k, then `slopes-1` has a model for the reduced graph, whatever Farkas vectors are added. All lengths may
have been multiplied by some c > 0, which changes the sign of no Σ y·s·ℓ. -/
theorem TgonLe.slopes_model {N : Nat} {S R : List Segment} {g : Nat → Nat} (h : TgonLe N S g rh k)
    (whole : Graph.Valid ⟨N, S.map (·.1)⟩) (reduces : Metric.Reduces ⟨.range N, S, g⟩ ⟨.range n, R, genus⟩) (pos :
      0 < n)
    (valid : Graph.Valid ⟨n, R.map (·.1)⟩) (all : Graph.Connected ⟨n, R.map (·.1)⟩ everything) :
    ∃ c E chosen m, 0 < c ∧ E.map Sloped.segment = R.map (fun e => (e.1, c * e.2)) ∧
      SlopesModel ⟨n, R.map (·.1)⟩ genus rh k E chosen m := by
  obtain ⟨c, scale, -, E, C, m, edges, weights, choice, reach⟩ := h.choice whole reduces
  have same : E.map (fun e => (e.u, e.v)) = R.map (·.1) := by
    simpa [Metric.scaled, Function.comp_def, Sloped.segment] using congrArg (List.map (·.1)) edges
  have mem (e) (he : e ∈ E) : (e.u, e.v) ∈ R.map (·.1) := same ▸ List.mem_map_of_mem he
  have ends (e) (he : e ∈ E) : e.u < n ∧ e.v < n := valid _ (mem e he)
  obtain ⟨F, finer, lam, side⟩ := exists_bonds (F := fun A => ∃ c ∈ C, c.1 = A) (by
    rintro _ _ ⟨c, hc, rfl⟩ ⟨d, hd, rfl⟩
    exact (weights.free c hc d hd).imp fun _ h => h.imp fun _ h v _ => h v) valid pos all mem
  have choice : Choice (.range n) genus rh E F m k := finer.choice choice
  have crossed (e) (he : e ∈ E) : 0 < e.high ↔ Parted F e.u e.v := by
    obtain ⟨-, -, -, most, none⟩ := reach e he
    rw [finer.parted he]; constructor
    · intro h
      obtain ⟨c, hc, parts⟩ := sum_pos.1 (Nat.pos_of_ne_zero (mt none (by omega)))
      exact ⟨_, ⟨c, hc, rfl⟩, fun same => by simp [same] at parts⟩
    · rintro ⟨_, ⟨c, hc, rfl⟩, parts⟩
      exact Nat.pos_of_mul_pos_right (Nat.lt_of_lt_of_le
        (sum_pos.2 ⟨c, hc, by rw [if_pos parts]; exact weights.pos c hc⟩) most)
  have small (v) (hv : v < n) := choice.vertex_le lam ends (fun e he => (crossed e he).1) hv
  refine ⟨c, E, F, m, scale, edges, ⟨lam, fun A a => ⟨side A a, ?_⟩⟩, fun e he =>
    ⟨(reach e he).2.1, ?_, (crossed e he).trans parted_iff⟩,
    ⟨choice, small⟩, choice.rooted lam ends fun e he => (crossed e he).1,
      finer.farkas (farkas_lemma fun e he => (reach e he).2)⟩
  · simpa only [Graph.cut, ← same, sum_map] using choice.cut_le lam ends crossed pos a
  refine Nat.le_of_not_lt fun large => ?_
  obtain ⟨A, a, parts⟩ := (crossed e he).1 (by omega)
  have sent (x) (hx : x < n) : e.sends x ≤ k := Nat.le_trans (Nat.le_of_eq (if_pos parts).symm) <| Nat.le_trans
    (le_sum (f := fun e : Sloped => if A e.u ≠ A e.v then e.sends x else 0) he)
    (Nat.le_trans (choice.fits A a x (List.mem_range.2 hx)) (small x hx))
  have first := sent _ (ends e he).1; have second := sent _ (ends e he).2
  simp only [Sloped.sends, if_true, Sloped.high] at first second large; omega

end Gonality
