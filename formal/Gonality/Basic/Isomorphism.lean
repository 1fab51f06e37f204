import Gonality.Basic.Widths

/-!
# Isomorphisms

They keep the multiplicities and least(v), as the checkers ask. So they ignore the order of the edges, the order of
their ends, and all loops at a vertex but one.
-/

namespace Gonality

/-- A renumbering of G that gives H. Beyond the vertices it may be any bijection, such as the identity. -/
structure Iso (G H : Graph) where
  map : Nat → Nat
  inv : Nat → Nat
  size : H.n = G.n
  inv_map : ∀ v, inv (map v) = v
  map_inv : ∀ v, map (inv v) = v
  lt : ∀ v, map v < G.n ↔ v < G.n
  e : ∀ u v, H.e (map u) (map v) = G.e u v
  least : ∀ v, H.least (map v) = G.least v

abbrev Automorphism (G : Graph) := Iso G G

namespace Iso
variable {G H : Graph} (g : Iso G H) {A B C : VSet}

def symm : Iso H G where
  map := g.inv
  inv := g.map
  size := g.size.symm
  inv_map := g.map_inv
  map_inv := g.inv_map
  lt v := by rw [g.size, ← g.lt, g.map_inv]
  e u v := by rw [← g.e, g.map_inv, g.map_inv]
  least v := by rw [← g.least, g.map_inv]

def image (C : VSet) : VSet := fun v => C (g.inv v)

theorem symm_image : g.symm.image (g.image C) = C := funext fun v => congrArg C (g.inv_map v)

theorem map_mem {v} (h : C v) : g.image C (g.map v) := by rwa [image, g.inv_map]

theorem inv_lt {v} : g.inv v < G.n ↔ v < H.n := by rw [← g.lt, g.map_inv, g.size]

theorem e_inv (u v) : G.e (g.inv u) (g.inv v) = H.e u v := g.symm.e u v

theorem least_inv (v) : G.least (g.inv v) = H.least v := g.symm.least v

theorem sum_inv (f : Nat → Nat) : sum (.range H.n) (fun v => f (g.inv v)) = sum (.range G.n) f := by
  rw [← sum_map (h := g.inv)]
  refine sum_perm ((List.perm_ext_iff_of_nodup ?_ List.nodup_range).2 fun v => ?_)
  · exact List.pairwise_map.2 (List.nodup_range.imp fun ne h => ne (by simpa [g.map_inv] using congrArg g.map h))
  · simp only [List.mem_map, List.mem_range]
    exact ⟨fun ⟨u, hu, h⟩ => h ▸ g.inv_lt.2 hu, fun h => ⟨g.map v, g.size ▸ (g.lt v).2 h, g.inv_map v⟩⟩

theorem sumOn_image (A : VSet) (f : Nat → Nat) : sumOn H.n (g.image A) (fun v => f (g.inv v)) = sumOn G.n A f :=
  g.sum_inv fun v => if A v then f v else 0

theorem card_image : card H.n (g.image A) = card G.n A := g.sumOn_image A fun _ => 1

theorem width_image : H.width (g.image C) = G.width C := by
  rw [Graph.width, Graph.width, ← g.sumOn_image]
  simp only [← g.sumOn_image (compl C), g.e_inv]; rfl

theorem connected (h : G.Connected C) : H.Connected (g.image C) := by
  rw [Graph.connected_iff] at h ⊢
  intro A closed u hu v hv cu cv
  simpa only [g.map_inv] using h (fun v => A (g.map v))
    (fun x y cx cy e => closed _ _ (g.map_mem cx) (g.map_mem cy) (by rwa [g.e]))
    _ (g.inv_lt.2 hu) _ (g.inv_lt.2 hv) cu cv

/-- The image of a side is a side. -/
theorem side (h : G.Side C) : H.Side (g.image C) := by
  have some : ∀ A : VSet, (∃ v < G.n, A v) → ∃ v < H.n, g.image A v := fun A ⟨v, hv, a⟩ =>
    ⟨g.map v, g.size ▸ (g.lt v).2 hv, g.map_mem a⟩
  obtain ⟨⟨a, b, c, d⟩, small⟩ := h
  exact ⟨⟨g.connected a, g.connected b, some _ c, some _ d⟩, by rwa [g.card_image, g.size]⟩

end Iso
end Gonality
