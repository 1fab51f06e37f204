import Gonality.Counting.Loopless
/-! # Automorphisms keep sums, edges and connected sets -/
namespace Gonality.Counting
open Classical Loopless
variable {n : Nat} {G : Loopless n} {g : Fin n → Fin n} {A : Set n} {u v : Fin n}

/-- What the checker confirms: `g` is a permutation, and takes edges to edges. -/
structure Loopless.Automorphism (G : Loopless n) (g : Fin n → Fin n) : Prop where
  onto : ∀ v, ∃ u, g u = v
  injective : ∀ {u v}, g u = g v → u = v
  le : ∀ u v, G.e u v ≤ G.e (g u) (g v)

def Set.preimage (A : Set n) (g : Fin n → Fin n) : Set n := {v | g v ∈ A}

namespace Loopless.Automorphism

/-- The checker uses products of the automorphisms that it is given. -/
theorem comp {g'} (a : G.Automorphism g) (b : G.Automorphism g') : G.Automorphism (g ∘ g') :=
  ⟨fun v => (a.onto v).elim fun u e => (b.onto u).elim fun w e' => ⟨w, by simp [e, e']⟩,
    fun e => b.injective (a.injective e), fun u v => Int.le_trans (b.le u v) (a.le ..)⟩

variable (a : G.Automorphism g)
include a

theorem sum (f : Fin n → Int) : ∑ v, f (g v) = total f := by
  rw [← total_congr fun u => total_single (g u) f, total_swap]; refine total_congr fun v => ?_
  obtain ⟨w, rfl⟩ := a.onto v
  refine Eq.trans (total_congr fun u => ?_) (total_single w fun _ => f (g w))
  exact congrArg (when · _) (propext ⟨fun e => (a.injective e).symm, fun e => e ▸ rfl⟩)

theorem size (A : Set n) : #(A.preimage g) = #A := a.sum fun v => when (v ∈ A) 1

/-- There are no more edges than images of edges. -/
theorem e (u v) : G.e (g u) (g v) = G.e u v := by
  have pos (u v) : 0 ≤ G.e (g u) (g v) - G.e u v := Int.sub_nonneg_of_le (a.le u v)
  have none : ∑ u, ∑ v, (G.e (g u) (g v) - G.e u v) = 0 := by
    simp only [← sub_total, fun u => a.sum fun v => G.e u v]
    rw [a.sum fun u => ∑ v, G.e u v, Int.sub_self]
  have := Int.le_trans (le_total v (pos u)) (none ▸ le_total u fun u => total_nonneg (pos u))
  have := pos u v; omega

theorem adj_iff : G.adj (g u) (g v) ↔ G.adj u v := by rw [adj, adj, a.e]
theorem adj (e : G.adj u v) : G.adj (g u) (g v) := a.adj_iff.2 e

theorem into (v) (A : Set n) : G.into v (A.preimage g) = G.into (g v) A := by
  rw [Loopless.into, Loopless.into, ← a.sum fun u => when (u ∈ A) (G.e (g v) u)]
  simp only [a.e]; rfl

theorem connected (h : G.Connected A) : G.Connected (A.preimage g) := fun u hu v hv => by
  have path := h (g u) hu (g v) hv
  generalize e : g v = w at path; clear hv
  induction path generalizing v with
  | refl => exact a.injective e ▸ .refl (a.injective e ▸ hu)
  | @step x _ _ edge m ih =>
    obtain ⟨y, rfl⟩ := a.onto x; subst e
    exact (ih y rfl).step (a.adj_iff.1 edge) m

end Gonality.Counting.Loopless.Automorphism
