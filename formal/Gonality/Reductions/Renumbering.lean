import Gonality.Layouts.Bundles
import Gonality.Basic.Isomorphism

/-!
# Renumbering, and keeping one loop at a vertex
-/

namespace Gonality
variable {G H : Graph} {k : Nat}

theorem Iso.valid (g : Iso G H) (hv : G.Valid) : H.Valid := by
  rintro ⟨u, v⟩ mem
  simp only [← g.inv_lt]
  by_cases loop : u = v
  · have := g.least_inv v; have := hv (g.inv v, g.inv v)
    simp only [Graph.least] at *; grind
  · exact hv.ends (g.e_inv u v ▸ Graph.e_pos.2 ⟨loop, .inl mem⟩)

theorem Iso.layout (g : Iso G H) (hv : G.Valid) (h : HasLayout G k) : HasLayout H k := by
  obtain ⟨W, F, m, hW, L⟩ := h
  have B := L.bundles hW
  generalize matrix W Edge.r = R at B
  have parted : ∀ u v, Parted (fun C => ∃ A, F A ∧ C = g.image A) u v ↔ Parted F (g.inv u) (g.inv v) := fun u v =>
    ⟨fun ⟨_, ⟨A, a, eq⟩, x⟩ => ⟨A, a, by subst eq; exact x⟩, fun ⟨A, a, x⟩ => ⟨_, ⟨A, a, rfl⟩, x⟩⟩
  refine Bundles.layout (F := fun C => ∃ A, F A ∧ C = g.image A) (R := fun u v => R (g.inv u) (g.inv v))
    (m := fun v => m (g.inv v)) ⟨?_, fun _ _ => B.symm _ _, fun u v => ?_, fun u v => ?_,
      fun v h => g.least_inv v ▸ B.least _ (g.inv_lt.2 h), ?_, ?_⟩ (g.valid hv)
  · rintro _ _ ⟨A, a, rfl⟩ ⟨C, c, rfl⟩
    obtain ⟨x, y, empty⟩ := B.free A C a c
    exact ⟨x, y, fun v h => empty _ (g.inv_lt.2 h)⟩
  · rw [parted, ← g.e_inv]; exact B.zero _ _
  · rw [parted, ← g.e_inv]; exact B.index _ _
  · rintro _ ⟨A, a, rfl⟩ v h
    exact Nat.le_trans (Nat.le_of_eq (g.sumOn_image (fun u => A u != A (g.inv v)) _)) (B.fits A a _ (g.inv_lt.2 h))
  · have before := pairs_twice (n := G.n) B.symm B.diagonal
    have after := pairs_twice (n := H.n) (R := fun u v => R (g.inv u) (g.inv v)) (fun _ _ => B.symm _ _)
      fun _ => B.diagonal _
    simp only [g.sum_inv (R _), g.sum_inv fun u => sum (.range G.n) (R u)] at after
    have := B.cost
    rw [g.sum_inv m]; omega

end Gonality
