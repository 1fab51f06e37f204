import Gonality.Basic.Flows
import Gonality.Basic.Largest
import Gonality.Bounds.Terminals

/-!
# The routing lemma

The checker has one flow toward each terminal, in which the paths of the others are merged. So loads are bounded from
below by potentials: what starts at a height must descend.
-/

namespace Gonality
open Classical
variable {G : Graph} {k s unit : Nat} {T X A : VSet} {Cs : List VSet} {φ : Nat → Matrix}

/-- `φ τ` runs along edges toward the terminal τ. Each other vertex passes on at least what it gets, and each terminal
`unit` more. -/
structure Routing (G : Graph) (T : VSet) (unit : Nat) (φ : Nat → Matrix) : Prop where
  valid : G.Valid
  along : ∀ τ u v, 0 < φ τ u v → 0 < G.e u v
  passes : ∀ τ < G.n, T τ → ∀ v < G.n, v ≠ τ → (if T v then unit else 0) + inflow G.n (φ τ) v ≤ outflow G.n (φ τ) v

/-- What the bundle uv carries, in both directions. -/
def carried (n : Nat) (T : VSet) (φ : Nat → Matrix) (u v : Nat) : Nat := sumOn n T fun τ => φ τ u v + φ τ v u

/-- If each edge has a toll of at least the fall in height, then the tolls paid are at least the heights. -/
theorem Routing.tolls (h : Routing G T unit φ) (height toll : Matrix) (symm : ∀ u v, toll u v = toll v u)
    (ground : ∀ τ < G.n, height τ τ = 0)
    (falls : ∀ τ < G.n, ∀ u < G.n, ∀ v < G.n, 0 < G.e u v → height τ u ≤ height τ v + toll u v) :
    unit * sumOn G.n T (fun τ => sumOn G.n T (height τ)) ≤ pairs G.n fun u v => toll u v * carried G.n T φ u v := by
  have each : ∀ τ < G.n, T τ → unit * sumOn G.n T (height τ) ≤
      sum (.range G.n) fun u => sum (.range G.n) fun v => toll u v * φ τ u v := fun τ hτ t => by
    have starts : unit * sumOn G.n T (height τ) + sum (.range G.n) (fun v => height τ v * inflow G.n (φ τ) v) ≤
        sum (.range G.n) fun v => height τ v * outflow G.n (φ τ) v := by
      rw [← sumOn_mul, sumOn, ← sum_add]
      refine sum_range_le fun v hv => ?_
      by_cases e : v = τ
      · simp [e, ground τ hτ]
      · have := Nat.mul_le_mul_left (height τ v) (h.passes τ hτ t v hv e); clear h falls ground symm; grind
    have descends : sum (.range G.n) (fun v => height τ v * outflow G.n (φ τ) v) ≤
        sum (.range G.n) (fun v => height τ v * inflow G.n (φ τ) v) +
          sum (.range G.n) fun u => sum (.range G.n) fun v => toll u v * φ τ u v := by
      simp only [inflow, outflow, ← sum_mul]
      rw [sum_swap (f := fun v u => height τ v * φ τ u v)]
      simp only [← sum_add, ← Nat.add_mul]
      refine sum_range_le fun u hu => sum_range_le fun v hv => ?_
      rcases Nat.eq_zero_or_pos (φ τ u v) with zero | pos
      · simp [zero]
      · exact Nat.mul_le_mul_right _ (falls τ hτ u hu v hv (h.along τ u v pos))
    omega
  rw [← sumOn_mul]
  refine Nat.le_trans (sumOn_le fun τ hτ t => ⟨t, each τ hτ t⟩) ?_
  simp only [sumOn_sum]
  rw [← pairs_both fun v _ => sumOn_zero fun τ _ _ => by
    rw [show φ τ v v = 0 by have := h.along τ v v; have := G.e_self v; omega]; rfl]
  exact pairs_le fun u v _ _ => by simp only [sumOn_mul, carried, sumOn_add, symm v u, Nat.mul_add, Nat.le_refl]

private theorem sumOn_two {n x y} : sumOn n T (fun v => if A v then x else y) =
    x * terminals n T A + y * terminals n T (compl A) := by
  simp only [terminals, sumOn, ← sum_mul, ← sum_add]
  exact sum_congr fun v _ => by by_cases A v <;> by_cases T v <;> simp [compl, *]

/-- A cut carries a unit each way between every two terminals that it parts. -/
theorem Routing.across (h : Routing G T unit φ) (A : VSet) :
    2 * unit * (terminals G.n T A * terminals G.n T (compl A)) ≤
      sum G.edges fun e => if A e.1 != A e.2 then (carried G.n T φ e.1 e.2 + G.e e.1 e.2 - 1) / G.e e.1 e.2 else 0 := by
  have tolls := h.tolls (fun τ v => if A v then if A τ then 0 else 1 else if A τ then 1 else 0)
    (fun u v => if A u != A v then 1 else 0) (by clear h; grind) (by clear h; grind) (by clear h; grind)
  simp only [sumOn_two (A := A)] at tolls
  rw [sumOn_congr (g := fun τ => if A τ then terminals G.n T (compl A) else terminals G.n T A)
    (by clear tolls h; grind), sumOn_two] at tolls
  rw [h.valid.sum_edges (X := fun u v => if A u != A v then (carried G.n T φ u v + G.e u v - 1) / G.e u v else 0)
    (fun u v => by simp only [carried, G.e_symm u v, Nat.add_comm (φ _ u v), bne_comm]) (by simp)]
  refine Nat.le_trans (Nat.le_trans (by clear tolls h; grind) tolls) (pairs_le fun u v _ _ => ?_)
  split
  · rcases Nat.eq_zero_or_pos (G.e u v) with zero | pos
    · rw [carried, sumOn_zero fun τ _ _ => by have := h.along τ u v; have := h.along τ v u; have := G.e_symm u v; omega]
      omega
    · have := Nat.lt_mul_div_succ (carried G.n T φ u v + G.e u v - 1) pos
      rw [Nat.mul_succ] at this; omega
  · omega

/-- If numbers up to s have the total qs + r, then their squares sum to at most qs² + r². -/
private theorem squares {α : Type} {l : List α} {f : α → Nat} (pos : 0 < s) (small : ∀ a ∈ l, f a ≤ s) :
    ∃ q r, sum l f = s * q + r ∧ r < s ∧ sum l (fun a => f a * f a) ≤ q * s * s + r * r := by
  induction l with
  | nil => exact ⟨0, 0, rfl, pos, by simp⟩
  | cons a l ih =>
    obtain ⟨q, r, total, rest, le⟩ := ih fun b h => small b (.tail _ h)
    have := small a (.head _)
    simp only [sum_cons]; clear ih small; generalize f a = b at *
    by_cases full : r + b < s
    · exact ⟨q, r + b, by omega, full, by simp only [Nat.mul_add, Nat.add_mul]; omega⟩
    · obtain ⟨x, y, z, rfl, rfl, rfl⟩ : ∃ x y z, r = z + x ∧ b = z + y ∧ s = z + x + y :=
        ⟨s - b, s - r, r + b - s, by omega⟩
      exact ⟨q + 1, z, by rw [Nat.mul_succ]; omega, by omega, by clear total; grind⟩

/-- Let a vertex of X pay for what enters and what leaves it. The height of v for τ is the toll on a way from v to τ. -/
theorem Routing.through (h : Routing G T unit φ) (parts : Components G X Cs) :
    2 * unit * (card G.n T * terminals G.n T (compl X) + terminals G.n T X * terminals G.n T X) ≤
      sumOn G.n X (fun v => sum (.range G.n) (carried G.n T φ v)) +
        2 * unit * (sum Cs (fun C => terminals G.n T C * terminals G.n T C) + terminals G.n T X) := by
  let near (τ v : Nat) := if X τ then if τ = v then 1 else 0 else if ∃ C ∈ Cs, C τ ∧ C v then 1 else 0
  let far (τ v : Nat) := if X v then if X τ then 2 else 1 else if X τ then 1 else 2
  have ends : ∀ τ v, (∃ C ∈ Cs, C τ ∧ C v) → ¬X v := fun τ v ⟨C, c, _, x⟩ => parts.avoids C c v x
  have tolls := h.tolls (fun τ v => far τ v - 2 * near τ v) (fun u v => (if X u then 1 else 0) + if X v then 1 else 0)
    (fun _ _ => Nat.add_comm _ _)
    (fun τ hτ => by
      have := parts.covers τ hτ; have := @held_iff Cs τ; simp only [far, near, and_self]; clear ends parts h; grind)
    (fun τ _ u _ v _ e => by
      have : (∃ C ∈ Cs, C τ ∧ C v) → (∃ C ∈ Cs, C τ ∧ C u) ∨ X u := fun ⟨C, c, x, y⟩ =>
        (parts.closed C c v u y (G.e_symm u v ▸ e)).imp (⟨C, c, x, ·⟩) id
      have := ends τ v
      simp only [far, near]; clear ends parts h
      by_cases x : X τ
      · simp only [x, if_true]; grind
      by_cases a : ∃ C ∈ Cs, C τ ∧ C v <;> by_cases b : ∃ C ∈ Cs, C τ ∧ C u <;>
        simp only [x, a, b, if_true, if_false] at * <;> grind)
  have paid : pairs G.n (fun u v => ((if X u then 1 else 0) + if X v then 1 else 0) * carried G.n T φ u v) =
      sumOn G.n X fun v => sum (.range G.n) (carried G.n T φ v) := by
    refine (pairs_congr fun u v _ _ => ?_).trans
      (sumOn_sumOn_pairs (B := everything) (X := carried G.n T φ) fun v _ _ _ =>
      sumOn_zero fun τ _ _ => by have := h.along τ v v; have := G.e_self v; omega).symm
    have : carried G.n T φ v u = carried G.n T φ u v := sumOn_congr fun _ _ _ => Nat.add_comm _ _
    by_cases X u <;> by_cases X v <;> simp [*, Nat.two_mul]
  have fars : sumOn G.n T (fun τ => sumOn G.n T (far τ)) =
      2 * (card G.n T * terminals G.n T (compl X) + terminals G.n T X * terminals G.n T X) := by
    simp only [far, sumOn_two (A := X)]
    rw [sumOn_congr (g := fun τ => if X τ then 2 * terminals G.n T X + terminals G.n T (compl X)
      else terminals G.n T X + 2 * terminals G.n T (compl X)) (by clear paid tolls ends parts h; grind), sumOn_two,
      ← terminals_compl (T := T) (A := X)]
    clear paid tolls ends parts h; grind
  have nears : sumOn G.n T (fun τ => sumOn G.n T (near τ)) ≤
      sum Cs (fun C => terminals G.n T C * terminals G.n T C) + terminals G.n T X := by
    refine Nat.le_trans
      (sumOn_le (g := fun τ => sum Cs (fun C => if C τ then terminals G.n T C else 0) + if X τ then 1 else 0)
      fun τ hτ t => ⟨t, ?_⟩) (by simp [sumOn_add, sumOn_sum, sumOn_two])
    by_cases x : X τ
    · simp [near, x, sumOn_single, hτ, t]
    refine Nat.le_add_right_of_le (Nat.le_trans (sumOn_le
      (g := fun v => sum Cs fun C => if C v then if C τ then 1 else 0 else 0) fun v _ t => ⟨t, ?_⟩) ?_)
    · simp only [near, if_neg x]; split
      · exact sum_pos.2 (‹∃ C ∈ Cs, _›.imp fun C h => ⟨h.1, by simp [h.2]⟩)
      · omega
    · rw [sumOn_sum]; exact sum_le fun C _ => by rw [sumOn_two]; split <;> omega
  have heights : sumOn G.n T (fun τ => sumOn G.n T (far τ)) ≤
      sumOn G.n T fun τ => sumOn G.n T fun v => far τ v - 2 * near τ v + 2 * near τ v :=
    sumOn_le fun _ _ t => ⟨t, sumOn_le fun _ _ t => ⟨t, by omega⟩⟩
  simp only [sumOn_add, sumOn_mul] at heights
  have := Nat.mul_le_mul_left unit (Nat.le_trans (fars ▸ heights) (Nat.add_le_add_left (Nat.mul_le_mul_left 2 nears) _))
  rw [Nat.mul_add unit] at this; rw [paid] at tolls
  simp only [Nat.mul_comm 2 unit, Nat.mul_assoc unit]; omega

/-- The routing lemma, with t terminals. As the checker has them, `onEdges` and `atVertices` are the sums of the k
largest loads, in whole units between two terminals, and the edges of a bundle share its load, rounded up. -/
theorem routing_scramble {t onEdges atVertices} (h : Routing G T unit φ) (pos : 0 < unit) (total : card G.n T = t)
    (few : k < t)
    (edges : onEdges =
      largest k (G.edges.map fun e => (carried G.n T φ e.1 e.2 + G.e e.1 e.2 - 1) / G.e e.1 e.2) / (2 * unit))
    (vertices : atVertices = largest k ((List.range G.n).map fun v => sum (.range G.n) (carried G.n T φ v)) /
      (2 * unit))
    (greatest : ∀ x, 2 * x ≤ t → x * (t - x) ≤ onEdges → x ≤ s) (half : 2 * s ≤ t)
    (above : 0 < s → ∀ x ≤ k, atVertices < (t - x) / s * s * (t - s) + (t - x) % s * (t - (t - x) % s) + x * (x - 1)) :
    Scramble G (fun E => G.Connected E ∧ s < terminals G.n T E) k := by
  refine terminal_scramble (by have := @card_compl G.n T; omega) (fun A narrow poorer => ?_)
    fun X Cs size parts small => ?_
  · refine greatest _ (total ▸ poorer) (edges ▸ (Nat.le_div_iff_mul_le (by omega)).2 ?_)
    rw [Nat.mul_comm, ← total, ← terminals_compl (A := A), Nat.add_sub_cancel_left]
    exact Nat.le_trans (h.across A) (le_largest (by simpa [Graph.cut] using narrow))
  have split := total ▸ terminals_compl (n := G.n) (T := T) (A := X)
  have outside : sum Cs (terminals G.n T) = terminals G.n T (compl X) := parts.sum_eq
  have inside : terminals G.n T X ≤ k := size ▸ sumOn_le (g := fun _ => 1) fun v _ x => ⟨x, by split <;> omega⟩
  rcases Nat.eq_zero_or_pos s with rfl | some
  · rw [sum_zero fun C c => Nat.le_zero.1 (small C c)] at outside; omega
  obtain ⟨q, r, divided, rest, square⟩ := squares some small
  have through := h.through parts
  have heaviest := sumOn_le_largest (f := fun v => sum (.range G.n) (carried G.n T φ v)) (Nat.le_of_eq size)
  have above := above some _ inside
  rw [show t - terminals G.n T X = s * q + r by omega, Nat.mul_add_div some, Nat.mul_add_mod, Nat.div_eq_of_lt rest,
    Nat.mod_eq_of_lt rest, vertices, Nat.div_lt_iff_lt_mul (by omega), Nat.mul_comm _ (2 * unit)] at above
  rw [total, ← outside, divided] at through
  generalize terminals G.n T X = x, sum Cs (fun C => terminals G.n T C * terminals G.n T C) = y at *
  have needed : (q + 0) * s * (t - s) + r * (t - r) + x * (x - 1) + (y + x) ≤ t * (s * q + r) + x * x := by
    have := Nat.mul_le_mul_left (q * s) (show s ≤ t by omega); have := Nat.mul_le_mul_left r (show r ≤ t by omega)
    have := Nat.le_mul_self x
    have : t * (s * q + r) = q * s * t + r * t := by rw [Nat.mul_comm, Nat.add_mul, Nat.mul_comm s]
    simp only [Nat.mul_sub, Nat.add_zero]; omega
  have := Nat.mul_le_mul_left (2 * unit) needed
  rw [Nat.mul_add] at this; omega

end Gonality
