import Gonality.Basic.Widths
import Gonality.Bounds.Scramble

/-!
# The scramble of all connected sets with more than s terminals

Routings and the spectrum both show that its order is large.
-/

namespace Gonality
open Classical
variable {G : Graph} {k s : Nat} {T A : VSet} {Cs : List VSet}

/-- The number of terminals T in A. -/
def terminals (n : Nat) (T A : VSet) : Nat := sumOn n A fun v => if T v then 1 else 0

theorem terminals_compl {n} : terminals n T A + terminals n T (compl A) = card n T := sumOn_compl

/-- Cs are the components of G − X. -/
structure Components (G : Graph) (X : VSet) (Cs : List VSet) : Prop where
  disj : Cs.Pairwise (Disjoint G.n)
  covers : ∀ v < G.n, held Cs v = !X v
  avoids : ∀ C ∈ Cs, ∀ v, C v → ¬X v
  connected : ∀ C ∈ Cs, G.Connected C
  closed : ∀ C ∈ Cs, ∀ u v, C u → 0 < G.e u v → C v ∨ X v

theorem Graph.components (G : Graph) (X : VSet) : ∃ Cs, Components G X Cs := by
  have lam : Laminar G.n fun C => ∃ x, compl X x ∧ C = G.component (compl X) x := by
    rintro _ _ ⟨x, out, rfl⟩ ⟨y, -, rfl⟩
    have same := component_connected (G := G) out (G.component (compl X) y)
      fun e he a b => component_closed e he (component_sub a) (component_sub b)
    by_cases h : Disjoint G.n (G.component (compl X) x) (G.component (compl X) y)
    · exact .inr (.inr h)
    · exact .inl fun v hv a => byContradiction fun no => h fun u hu b c => no (same u hu v hv b a ▸ c)
  obtain ⟨Cs, disj, top, covers⟩ := lam.tops G.n
  have avoids : ∀ C ∈ Cs, ∀ v, C v → ¬X v := fun C c v x => by
    obtain ⟨_, -, rfl⟩ := (top C c).1
    simpa [compl] using component_sub x
  refine ⟨Cs, disj, fun v hv =>
    Bool.eq_iff_iff.2 ⟨fun h => ?_, fun h => covers v hv hv _ ⟨v, h, rfl⟩ (component_self h)⟩,
    avoids, fun C c => ?_, fun C c u v cu e => ?_⟩
  · obtain ⟨C, c, x⟩ := held_iff.1 h
    simpa using avoids C c v x
  · obtain ⟨x, out, rfl⟩ := (top C c).1
    exact component_connected out
  · obtain ⟨x, -, rfl⟩ := (top C c).1
    have := component_sub cu; have := (Graph.e_pos.1 e).2
    have := @component_closed G (compl X) x (u, v); have := @component_closed G (compl X) x (v, u)
    clear lam top covers avoids; grind [compl]

theorem Components.sum_eq {X f} (h : Components G X Cs) : sum Cs (fun C => sumOn G.n C f) = sumOn G.n (compl X) f := by
  rw [sumOn_held h.disj]; exact sum_range_congr fun v hv => by rw [h.covers v hv]; rfl

private theorem pad {n} {X : VSet} (few : card n X ≤ k) (room : k ≤ n) : ∃ Y, Inside n X Y ∧ card n Y = k := by
  induction k with
  | zero => exact ⟨X, fun _ _ => id, by omega⟩
  | succ k ih =>
    by_cases h : card n X = k + 1
    · exact ⟨X, fun _ _ => id, h⟩
    obtain ⟨Y, sub, size⟩ := ih (by omega) (by omega)
    obtain ⟨x, hx, out, -⟩ := (sumOn_pos (n := n) (A := compl Y) (f := fun _ => 1)).1
      (show 0 < card n (compl Y) by have := @card_compl n Y; omega)
    refine ⟨fun v => Y v || x == v, fun v hv a => by simp [sub v hv a], ?_⟩
    rw [card, sum_congr (g := fun v => (if Y v then 1 else 0) + if x = v then 1 else 0) (by clear ih; grind [compl]),
      sum_add, sum_single, if_pos hx, ← size]; rfl

/-- The order is above k if a cut of k edges has at most s terminals on its poorer side, and no k vertices leave only
components with at most s terminals. -/
theorem terminal_scramble (few : k ≤ G.n)
    (narrow : ∀ A, G.cut A ≤ k → 2 * terminals G.n T A ≤ card G.n T → terminals G.n T A ≤ s)
    (large : ∀ X Cs, card G.n X = k → Components G X Cs → ¬∀ C ∈ Cs, terminals G.n T C ≤ s) :
    Scramble G (fun E => G.Connected E ∧ s < terminals G.n T E) k where
  egg _ h := ⟨h.1, (sumOn_pos.1 (Nat.zero_lt_of_lt h.2)).imp fun _ h => ⟨h.1, h.2.1⟩⟩
  hit l short := by
    have : card G.n (l.contains ·) ≤ l.length := by
      rw [card, ← length_filter]; exact nodup_le (List.nodup_range.filter _) (by simp)
    obtain ⟨X, sub, size⟩ := pad (Nat.le_trans this short) few
    obtain ⟨Cs, parts⟩ := G.components (fun v => X v || l.contains v)
    have same : card G.n (fun v => X v || l.contains v) = k :=
      size ▸ sum_range_congr fun v hv => by have := sub v hv; clear narrow large parts; grind
    obtain ⟨C, c, rich⟩ : ∃ C ∈ Cs, s < terminals G.n T C := by simpa using large _ Cs same parts
    exact ⟨C, ⟨parts.connected C c, rich⟩, fun v mem x => by
      have := parts.avoids C c v x; simp [mem] at this⟩
  cut A E E' egg egg' one other := Nat.not_le.1 fun le => by
    have : terminals G.n T E ≤ terminals G.n T A := sumOn_le fun v hv x => ⟨one v hv x, Nat.le_refl _⟩
    have : terminals G.n T E' ≤ terminals G.n T (compl A) := sumOn_le fun v hv x => ⟨other v hv x, Nat.le_refl _⟩
    have := narrow A le; have := narrow (compl A) (by simpa [Graph.cut, compl] using le)
    have := @terminals_compl T A G.n; omega

end Gonality
