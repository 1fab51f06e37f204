import Gonality.Counting.Graphs
import Gonality.Stars.Spectrum

/-!
# The checker's matrices bound the widths of sets

These give the conditions `low` and `high` of `spectrum_scramble`. `combination G a b c` is aL + bI + cJ.
-/

namespace Gonality
variable {G : Graph} (hv : G.Valid) (pos : 0 < G.n)
include hv pos

private theorem widths {a b c} (h : Counting.Semidefinite (Counting.combination G.loopless a b c)) (A : VSet) :
    0 ≤ a * G.n * G.width A + b * (card G.n A * (G.n - card G.n A) : Nat) := by
  have := Counting.width_of_semidefinite h (.of A) pos
  rwa [Counting.width_of hv, ← hv.width_eq, Counting.size_of, Int.mul_assoc b,
    ← Int.natCast_sub (by have := @card_compl G.n A; omega)] at this

/-- If the least positive eigenvalue is at least p/q. -/
theorem width_above {p q : Nat} {c} (h : Counting.Semidefinite (Counting.combination G.loopless (G.n * q) (-G.n * p) c))
    (A : VSet) : p * (card G.n A * (G.n - card G.n A)) ≤ q * G.n * G.width A := by
  have := widths hv pos h A
  generalize card G.n A * (G.n - card G.n A) = parted at *
  refine Nat.le_of_mul_le_mul_left (Int.ofNat_le.1 ?_) pos
  simp only [Int.natCast_mul]; clear h hv; grind

/-- If the largest is at most a/b. -/
theorem width_below {a b : Nat} (h : Counting.Semidefinite (Counting.combination G.loopless (-b) a 0)) (A : VSet) :
    b * G.n * G.width A ≤ a * (card G.n A * (G.n - card G.n A)) := by
  have := widths hv pos h A
  generalize card G.n A * (G.n - card G.n A) = parted at *
  refine Int.ofNat_le.1 ?_
  simp only [Int.natCast_mul]; clear h hv; grind

end Gonality
