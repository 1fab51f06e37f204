import Gonality.Counting.Loopless
/-! # Components of complements are sides of bonds -/
namespace Gonality.Counting.Loopless
open Classical
variable {n : Nat} (G : Loopless n) {A W : Set n} {q u v : Fin n}

/-- `A` is a side of a bond: it and its complement are connected, and not empty. -/
structure Bond (A : Set n) : Prop where
  inside : G.Connected A ∧ ∃ v, v ∈ A
  outside : G.Connected Aᶜ ∧ ∃ v, v ∈ Aᶜ

variable {G}

@[simp] theorem compl_compl (A : Set n) : Aᶜᶜ = A := Set.ext (by simp)

theorem Bond.compl (h : G.Bond A) : G.Bond Aᶜ := ⟨h.outside, (compl_compl A).symm ▸ h.inside⟩

theorem width_compl (A) : G.width Aᶜ = G.width A := by rw [width, compl_compl, edges_comm, width]

/-- The edges that leave a component of `A` leave `A`. -/
theorem into_component (h : v ∈ G.component A q) : G.into v (G.component A q)ᶜ ≤ G.into v Aᶜ :=
  G.into_le fun _ out e m => out (Joined.step h e m)

theorem width_component (A q) : G.width (G.component A q) ≤ G.width A := total_le fun v => by
  have := into_component (G := G) (A := A) (q := q) (v := v); have := G.into_nonneg v Aᶜ
  have : v ∈ G.component A q → v ∈ A := fun j => (Joined.mem j).2
  grind

/-- Take a connected set out of a connected graph. Each component of the rest is a side of a bond. -/
theorem Connected.bond (h : G.Connected W) (all : G.Connected everything) (hu : u ∈ W) (out : q ∉ W) :
    G.Bond (G.component Wᶜ q) := by
  have sub : W ⊆ (G.component Wᶜ q)ᶜ := fun v m j => (Joined.mem j).2 m
  refine ⟨⟨connected_component _ q, q, .refl out⟩, connected_of_joined (u := u) fun v => ?_, u, sub u hu⟩
  have path := all u trivial v trivial
  induction path with
  | refl => exact .refl
  | @step x y _ e _ ih =>
    intro hy
    by_cases w : y ∈ W
    · exact (h u hu y w).mono sub
    · exact (ih fun j => hy (Joined.step j e w)).step e hy

end Gonality.Counting.Loopless
