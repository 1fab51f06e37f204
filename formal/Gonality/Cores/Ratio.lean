import Gonality.Cores.Order
import Gonality.Stars.Core
/-! # The hanging lemma, and the ratio of a core. Ratios are counted in units of 1/4096. -/
namespace Gonality.Counting.Loopless
open Classical
variable {n : Nat} (G : Loopless n) {A B S : Set n} {δ ρ k : Int} {u v : Fin n}

/-- Each subset S of `A` has ∂S ≥ ρ|S|. -/
def Expands (A : Set n) (ρ : Int) : Prop := ∀ S, S ⊆ A → ρ * #S ≤ 4096 * G.width S

private theorem exists_ratio (δ : Int) (K : Set n) : ∃ ρ, (ρ ≤ 4096 * (δ - 2) ∧ G.Expands K ρ) ∧
    ∀ σ, σ ≤ 4096 * (δ - 2) → G.Expands K σ → σ ≤ ρ := by
  obtain ⟨ρ, h, most⟩ := exists_least (P := fun ρ => ρ ≤ 4096 * (δ - 2) ∧ G.Expands K ρ)
    (fun ρ => max 0 (4096 * (δ - 2) - ρ)) (by omega) ⟨min 0 (4096 * (δ - 2)), by omega, fun S _ => by
      have := Int.mul_nonpos_of_nonpos_of_nonneg (Int.min_le_left 0 (4096 * (δ - 2))) (size_nonneg S)
      have := G.edges_nonneg S Sᶜ; unfold width; omega⟩
  exact ⟨ρ, h, fun σ a b => by have := most σ ⟨a, b⟩; have := h.1; omega⟩

/-- The largest ρ, up to δ − 2, with which `K` expands. -/
noncomputable def ratio (δ : Int) (K : Set n) : Int := choose (G.exists_ratio δ K)

variable {G}

theorem le_ratio : ρ ≤ G.ratio δ A ↔ ρ ≤ 4096 * (δ - 2) ∧ G.Expands A ρ :=
  have ⟨⟨cap, expands⟩, most⟩ := choose_spec (G.exists_ratio δ A)
  ⟨fun h => ⟨Int.le_trans h cap, fun S sub =>
    Int.le_trans (Int.mul_le_mul_of_nonneg_right h (size_nonneg S)) (expands S sub)⟩, fun h => most ρ h.1 h.2⟩

theorem ratio_antitone (sub : A ⊆ B) : G.ratio δ B ≤ G.ratio δ A :=
  have ⟨cap, expands⟩ := le_ratio.1 (Int.le_refl (G.ratio δ B))
  le_ratio.2 ⟨cap, fun S h => expands S (subset_trans h sub)⟩

variable (G) in
/-- The order of the search: the lesser ratio first, and then the larger core. -/
def byRatio (δ : Int) : Order n where
  Earlier A B := G.ratio δ A < G.ratio δ B ∨ (G.ratio δ A = G.ratio δ B ∧ #B < #A)
  asymm := by omega
  compare := by omega
  larger sub h := by have := ratio_antitone (G := G) (δ := δ) sub; have := size_lt sub h.2 h.1; omega

theorem Trunk.width_least (t : G.Trunk S B) (least : ∀ v, δ ≤ G.degree v) (sub : A ⊆ B) :
    G.width (A ∩ S) + (δ - 2) * #(A \ S) ≤ G.width A := by
  refine Int.le_trans (Int.add_le_add_left ?_ _) (t.width sub)
  rw [← total_const]; termwise v; have := least v; unfold when; split <;> omega

/-- **The hanging lemma**: how many vertices can still join. -/
theorem Trunk.hanging_lemma (t : G.Trunk S B) (least : ∀ v, δ ≤ G.degree v) (three : 3 ≤ δ)
    (narrow : G.width B ≤ k) : #B - #S ≤ (k - G.width S) / (δ - 2) := by
  have wide := t.width_least least subset_refl
  have size := size_split B S
  rw [show B ∩ S = S from Set.ext fun v => ⟨(·.2), fun m => ⟨t.subset v m, m⟩⟩] at wide size
  rw [show #B - #S = #(B \ S) by omega, Int.le_ediv_iff_mul_le (by omega), Int.mul_comm]; omega

theorem Trunk.insert (t : G.Trunk S B) (hu : u ∈ S) (e : G.adj u v) (hv : v ∈ B) :
    G.Trunk (S ∪ {v}) B :=
  ⟨t.whole, t.connected.insert hu e, fun w m => m.elim (t.subset w) (· ▸ hv), fun w m => .inl (t.core w m)⟩

/-- **The hanging lemma**: a trunk that is not the whole piece grows by a vertex with one edge. -/
theorem Trunk.hanging_step (t : G.Trunk S B) (hu : u ∈ S) (more : v ∈ B \ S) :
    ∃ w ∈ B \ S, G.into w S = 1 ∧ G.Trunk (S ∪ {w}) B := by
  obtain ⟨x, hx, y, hy, e⟩ := t.whole.exit (t.subset u hu) more.1 hu more.2
  exact ⟨y, hy, Int.le_antisymm (t.into_le_one hy) (G.into_pos hx.2 (G.symm e)), t.insert hx.2 e hy.1⟩

/-- **The ratio lemma for cores.** A piece expands as its core does. -/
theorem Connected.ratio_lemma (h : G.Connected B) (least : ∀ v, δ ≤ G.degree v)
    (low : ρ ≤ G.ratio δ (G.core B)) : G.Expands B ρ := fun A sub => by
  have ⟨cap, expands⟩ := le_ratio.1 low
  have := h.trunk.width_least least sub; have := expands (A ∩ G.core B) fun _ m => m.2
  have := Int.mul_le_mul_of_nonneg_right cap (size_nonneg (A \ G.core B))
  rw [Int.mul_assoc] at this; rw [size_split A (G.core B), Int.mul_add]; omega

/-- The ratio of a tree is δ − 2. -/
theorem ratio_tree (none : ∀ v, v ∉ A) : G.ratio δ A = 4096 * (δ - 2) := Int.le_antisymm
  (le_ratio.1 (Int.le_refl _)).1 <| le_ratio.2 ⟨Int.le_refl _, fun S sub => by
    have none := fun v m => none v (sub v m)
    rw [size_empty none, width, G.edges_empty _ none]; simp⟩

end Gonality.Counting.Loopless
