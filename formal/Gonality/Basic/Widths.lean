import Gonality.Basic.Graphs

/-!
# From lists of edges to multiplicities

The checkers know a graph by `G.e`, the number of edges between each two vertices.
-/

namespace Gonality
open Classical
variable {G : Graph} {n k : Nat} {W : List Edge} {A B C : VSet} {X Y : Matrix}

/-- The sum of w over the edges between u and v. -/
def matrix (W : List Edge) (w : Edge → Nat) : Matrix := fun u v =>
  sum W fun e => (if e.u = u ∧ e.v = v then w e else 0) + (if e.v = u ∧ e.u = v then w e else 0)

theorem matrix_symm {w} (u v) : matrix W w u v = matrix W w v u :=
  sum_congr fun e _ => by simp only [and_comm, Nat.add_comm]

theorem sumOn_matrix (hv : ∀ e ∈ W, e.u < n ∧ e.v < n) {w v} : sumOn n B (matrix W w v) = sum W fun e =>
    (if e.u = v then if B e.v then w e else 0 else 0) + (if e.v = v then if B e.u then w e else 0 else 0) := by
  rw [sum_congr fun _ _ => Nat.add_comm _ _, ← handshake hv]
  refine sum_range_congr fun u _ => ?_
  split
  · exact sum_congr (by grind)
  · exact (sum_zero (by grind)).symm

theorem sumOn_sumOn_matrix (hv : ∀ e ∈ W, e.u < n ∧ e.v < n) {w} :
    sumOn n A (fun v => sumOn n B (matrix W w v)) =
      sum W fun e => (if A e.u && B e.v then w e else 0) + (if A e.v && B e.u then w e else 0) := by
  simp only [sumOn_matrix hv]
  rw [← handshake hv]
  refine sum_range_congr fun u _ => ?_
  split
  · exact sum_congr (by grind)
  · exact (sum_zero (by grind)).symm

theorem Graph.e_self (G : Graph) (v) : G.e v v = 0 := sum_zero (by simp)

theorem Graph.e_pos {u v} : 0 < G.e u v ↔ u ≠ v ∧ ((u, v) ∈ G.edges ∨ (v, u) ∈ G.edges) := by
  rw [Graph.e, sum_pos]; grind

theorem Graph.Valid.ends (hv : G.Valid) {u v} (h : 0 < G.e u v) : u < G.n ∧ v < G.n := by
  have := Graph.e_pos.1 h; have := hv (u, v); have := hv (v, u); grind

/-- The number of edges at v, loops aside. -/
def Graph.degree (G : Graph) (v : Nat) : Nat := sum (.range G.n) (G.e v)

/-- ∂C, from the multiplicities. It is `G.cut C`. -/
def Graph.width (G : Graph) (C : VSet) : Nat := sumOn G.n C fun u => sumOn G.n (compl C) (G.e u)

theorem Graph.width_compl : G.width (compl C) = G.width C := by
  rw [Graph.width, compl_compl, sumOn_symm G.e_symm]; rfl

theorem Graph.width_le_degrees : G.width C ≤ sumOn G.n C G.degree :=
  sumOn_le fun _ _ x => ⟨x, sumOn_le_sum⟩

/-- Connectedness, from the multiplicities. -/
theorem Graph.connected_iff : G.Connected C ↔ ∀ A : VSet, (∀ u v, C u → C v → 0 < G.e u v → A u = A v) →
    ∀ u < G.n, ∀ v < G.n, C u → C v → A u = A v := by
  refine forall_congr' fun A => imp_congr_left ⟨fun h u v => ?_, fun h e he => ?_⟩
  · have := h (u, v); have := h (v, u); rw [Graph.e_pos]; grind
  · have := h e.1 e.2; rw [Graph.e_pos] at this; grind

/-- The sum of X over the pairs u < v. -/
def pairs (n : Nat) (X : Matrix) : Nat :=
  sum (.range n) fun u => sum (.range n) fun v => if u < v then X u v else 0

theorem pairs_le (h : ∀ u v, u < v → v < n → X u v ≤ Y u v) : pairs n X ≤ pairs n Y :=
  sum_le fun u _ => sum_range_le fun v hv => by have := h u v; grind

theorem pairs_congr (h : ∀ u v, u < v → v < n → X u v = Y u v) : pairs n X = pairs n Y :=
  Nat.le_antisymm (pairs_le (by grind)) (pairs_le (by grind))

theorem pairs_add : pairs n (fun u v => X u v + Y u v) = pairs n X + pairs n Y := by
  simp only [pairs, ← sum_add]; exact sum_congr fun _ _ => sum_congr (by grind)

theorem pairs_zero (h : ∀ u v, u < v → v < n → X u v = 0) : pairs n X = 0 :=
  sum_zero fun u _ => sum_zero fun v hv => by have := h u v; grind

theorem le_pairs {u v} (h : u < v) (hv : v < n) : X u v ≤ pairs n X :=
  Nat.le_trans (Nat.le_trans (by simp [h]) (le_sum (List.mem_range.2 hv)))
    (le_sum (f := fun u => sum (.range n) fun v => if u < v then X u v else 0) (a := u) (by grind))

/-- Each pair comes in two orders. -/
theorem pairs_both (h : ∀ v < n, X v v = 0) :
    pairs n (fun u v => X u v + X v u) = sum (.range n) fun u => sum (.range n) (X u) := by
  rw [pairs_add, pairs, pairs, sum_swap (f := fun u v => if u < v then X v u else 0)]
  simp only [← sum_add]
  exact sum_range_congr fun u hu => sum_congr fun v _ => by have := h u hu; grind

theorem sumOn_sumOn_pairs (h : ∀ v < n, A v → B v → X v v = 0) : sumOn n A (fun u => sumOn n B (X u)) =
    pairs n fun u v => (if A u && B v then X u v else 0) + (if A v && B u then X v u else 0) := by
  rw [pairs_both (X := fun u v => if A u && B v then X u v else 0) (by grind)]
  exact sum_congr fun u _ => by cases A u <;> simp [sumOn, sum_zero]

/-- A sum over the edges is one over the bundles. -/
theorem Graph.Valid.sum_edges (hv : G.Valid) (symm : ∀ u v, X u v = X v u) (loops : ∀ v, X v v = 0) :
    sum G.edges (fun e => X e.1 e.2) = pairs G.n fun u v => G.e u v * X u v := by
  have each : ∀ e ∈ G.edges, X e.1 e.2 =
      pairs G.n fun u v => X u v * if u ≠ v ∧ (e = (u, v) ∨ e = (v, u)) then 1 else 0 := fun e he => by
    have both := pairs_both (n := G.n) (X := fun u v => if e.2 = v then if e.1 = u then X u v else 0 else 0)
      (by simp [loops])
    simp only [sum_single, hv e he, if_true] at both
    exact both.symm.trans (pairs_congr fun u v _ _ => by have := symm u v; clear both symm loops; grind)
  rw [sum_congr each]; simp only [pairs]; rw [sum_swap]
  refine sum_congr fun u _ => sum_swap.trans (sum_congr fun v _ => ?_)
  by_cases h : u < v
  · simp only [if_pos h, sum_mul]; exact Nat.mul_comm _ _
  · simp [h, sum_zero]

theorem Graph.width_pairs : G.width C = pairs G.n fun u v => if C u ≠ C v then G.e u v else 0 := by
  rw [Graph.width, sumOn_sumOn_pairs fun v _ _ _ => G.e_self v]
  exact pairs_congr fun u v _ _ => by cases _ : C u <;> cases _ : C v <;> simp [compl, G.e_symm v u, *]

theorem Graph.Valid.width_eq (hv : G.Valid) : G.width C = G.cut C := by
  rw [Graph.width_pairs, Graph.cut, hv.sum_edges (X := fun u v => if C u ≠ C v then 1 else 0) (by grind) (by simp)]
  exact pairs_congr (by grind)

/-- If all degrees are even, then so are all widths. -/
theorem Graph.width_even (h : ∀ v < G.n, 2 ∣ G.degree v) : 2 ∣ G.width C := by
  have total : 2 ∣ sumOn G.n C G.degree := dvd_sum fun v hv => by have := h v (List.mem_range.1 hv); grind
  have split : sumOn G.n C G.degree = sumOn G.n C (fun u => sumOn G.n C (G.e u)) + G.width C := by
    rw [Graph.width, ← sumOn_add]; simp only [sumOn_compl]; rfl
  have inner : 2 ∣ sumOn G.n C fun u => sumOn G.n C (G.e u) := by
    rw [sumOn_sumOn_pairs fun v _ _ _ => G.e_self v]
    exact dvd_sum fun u _ => dvd_sum fun v _ => by have := G.e_symm u v; clear h total split; grind
  omega

end Gonality
