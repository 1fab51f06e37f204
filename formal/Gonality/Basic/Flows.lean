import Gonality.Basic.Widths

/-!
# Flows bound cuts from below

A flow is a matrix: `φ u v` goes from u to v. No checker needs its flow to be a maximum one, so weak duality is all
that is proved.
-/

namespace Gonality
variable {G : Graph} {n : Nat} {φ : Matrix} {C In Out : VSet}

def inflow (n : Nat) (φ : Matrix) (v : Nat) : Nat := sum (.range n) (φ · v)

def outflow (n : Nat) (φ : Matrix) (v : Nat) : Nat := sum (.range n) (φ v)

/-- What stays in D is what crosses into it, less what crosses back. -/
theorem flow_balance (n φ) (D : VSet) :
    sumOn n D (inflow n φ) + sumOn n D (fun v => sumOn n (compl D) (φ v)) =
      sumOn n D (outflow n φ) + sumOn n D fun v => sumOn n (compl D) (φ · v) := by
  unfold inflow outflow
  simp only [← sumOn_compl (A := D), sumOn_add]
  have := sumOn_swap (n := n) (A := D) (B := D) (R := φ)
  omega

/-- Each edge carries at most `unit`. Each vertex outside In has `supply` to give, and those of In have no limit. -/
structure Spread (G : Graph) (unit supply : Nat) (In : VSet) (φ : Matrix) : Prop where
  capacity : ∀ u < G.n, ∀ v < G.n, φ u v ≤ unit * G.e u v
  held : ∀ v < G.n, ¬In v → outflow G.n φ v ≤ supply + inflow G.n φ v

/-- What the vertices of Out hold in the end. -/
def arrived (n supply : Nat) (Out : VSet) (φ : Matrix) : Nat :=
  sumOn n Out fun v => supply + inflow n φ v - outflow n φ v

/-- The spread lemma: what arrives has crossed the cut, or was held beyond it from the start. -/
theorem Spread.le {unit supply} (h : Spread G unit supply In φ) (holds : Inside G.n In C)
    (avoids : Disjoint G.n C Out) : arrived G.n supply Out φ ≤ unit * G.width C + supply * card G.n (compl C) := by
  have kept : arrived G.n supply Out φ + sumOn G.n (compl C) (outflow G.n φ) ≤
      sumOn G.n (compl C) (fun _ => supply) + sumOn G.n (compl C) (inflow G.n φ) := by
    simp only [arrived, sumOn, ← sum_add]
    refine sum_range_le fun v hv => ?_
    have := h.held v hv; have := holds v hv; have := avoids v hv; grind [compl]
  have crossed : sumOn G.n (compl C) (fun v => sumOn G.n (compl (compl C)) (φ · v)) ≤ unit * G.width (compl C) := by
    simp only [Graph.width, ← sumOn_mul]
    exact sumOn_le fun v hv x => ⟨x, sumOn_le fun u hu y => ⟨y, G.e_symm u v ▸ h.capacity u hu v hv⟩⟩
  have := flow_balance G.n φ (compl C)
  rw [Graph.width_compl] at crossed; rw [sumOn_const] at kept; omega

/-- There are `count` edge-disjoint paths from In to Out, as a flow has them. -/
def Graph.Paths (G : Graph) (In Out : VSet) (count : Nat) : Prop :=
  ∃ φ, Spread G 1 0 In φ ∧ count ≤ arrived G.n 0 Out φ

/-- A cut has an edge of each path. -/
theorem Graph.Paths.le {count} (h : G.Paths In Out count) (holds : Inside G.n In C) (avoids : Disjoint G.n C Out) :
    count ≤ G.width C := by
  obtain ⟨φ, flow, enough⟩ := h
  have := flow.le holds avoids; omega

end Gonality
