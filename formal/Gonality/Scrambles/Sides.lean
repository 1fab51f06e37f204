import Gonality.Bounds.Scramble
import Gonality.Counting.Bonds
import Gonality.Counting.Graphs
/-! # The scramble number: the evidence `sides` and `hitting` of `docs/sn.md` -/
namespace Gonality.Counting
open Classical Loopless
variable {G : Graph} {k : Nat} {Egg : Family}

theorem _root_.Gonality.Scramble.misses (S : Scramble G Egg k) {X : Set G.n} (few : #X ≤ k) :
    ∃ E, Egg E ∧ Set.of E ⊆ Xᶜ := by
  obtain ⟨E, egg, out⟩ := S.hit ((List.range G.n).filter X.toVSet) (by
    rw [← of_toVSet X, size_of] at few; rw [length_filter]; exact Int.ofNat_le.1 few)
  exact ⟨E, egg, fun v m x => out v (List.mem_filter.2 ⟨List.mem_range.2 v.2, toVSet_iff.2 x⟩) m⟩

theorem _root_.Gonality.Scramble.wide (S : Scramble G Egg k) (valid : G.Valid) {A : Set G.n} {E E'} (egg : Egg E)
    (egg' : Egg E') (sub : Set.of E ⊆ A) (sub' : Set.of E' ⊆ Aᶜ) : k < G.loopless.width A := by
  have := S.cut A.toVSet E E' egg egg' (fun v h m => toVSet_iff.2 (sub ⟨v, h⟩ m)) fun v h m => by
    have := mt toVSet_iff.1 (sub' ⟨v, h⟩ m); simpa [compl] using this
  rw [← of_toVSet A, width_of valid]; omega

/-- **The sides lemma**, as `sides` uses it. Let each bond of at most k edges have an eggless side. If
no k vertices leave only components that lie within eggless sides, then sn > k. -/
theorem sides_lemma (valid : G.Valid) (all : G.loopless.Connected everything) (Eggless : Set G.n → Prop)
    (chosen : ∀ A, G.loopless.Bond A → G.loopless.width A ≤ k → Eggless A ∨ Eggless Aᶜ)
    (misses : ∀ X : Set G.n, #X ≤ k → ∃ v, v ∉ X ∧ ∀ A, Eggless A → ¬G.loopless.component Xᶜ v ⊆ A) :
    ∃ Egg, Scramble G Egg k := by
  refine ⟨fun E => G.loopless.Connected (.of E) ∧ (∃ v : Fin G.n, E v) ∧ ∀ A, Eggless A → ¬Set.of E ⊆ A, ?_, ?_, ?_⟩
  · exact fun E ⟨connected, ⟨v, m⟩, _⟩ => ⟨(connected_of valid).1 connected, v, v.2, m⟩
  · intro X few
    obtain ⟨v, out, egg⟩ := misses (.of (· ∈ X)) (by
      rw [size_of, card, ← length_filter]
      exact Int.ofNat_le.2 (Nat.le_trans (nodup_le (List.nodup_range.filter _) (by simp)) few))
    refine ⟨(G.loopless.component (Set.of (· ∈ X))ᶜ v).toVSet, ?_, fun u m h => ?_⟩
    · rw [of_toVSet]; exact ⟨connected_component _ v, ⟨v, toVSet_iff.2 (Joined.refl out)⟩, egg⟩
    · exact (of_decide_eq_true h).elim fun _ j => (Joined.mem j).2 (decide_eq_true m)
  · rintro A E E' ⟨connected, ⟨u, hu⟩, egg⟩ ⟨connected', ⟨v, hv⟩, egg'⟩ inside outside
    -- Within the cut lies a bond that parts the two eggs too.
    let W := G.loopless.component (.of A) u
    have sub : Set.of E ⊆ W := fun w m => (connected u hu w m).mono fun x m => inside x x.2 m
    have sub' : Set.of E' ⊆ Wᶜ := fun w m j => by
      have := outside w w.2 m; have : A w := (Joined.mem j).2; simp_all [compl]
    have bond := (connected_component _ u).bond all (sub u hu) (sub' v hv)
    refine Nat.not_le.1 fun narrow => (chosen _ bond ?_).elim
      (egg' _ · fun w m => (connected' v hv w m).mono sub') (egg _ · fun w m j => (Joined.mem j).2 (sub w m))
    have := width_component (G := G.loopless) Wᶜ v; have := width_component (G := G.loopless) (.of A) u
    rw [width_compl] at *; rw [width_of valid] at this; simp only [W] at *; omega

/-- **The hitting lemma.** A scramble of order above k gives a model of `hitting-1`: one side of each
narrow cut is eggless; H1 holds; and each small set leaves a component for H2 and H3. -/
theorem hitting_lemma (S : Scramble G Egg k) (valid : G.Valid) : ∃ Eggless : Set G.n → Prop,
    (∀ A, G.loopless.width A ≤ k → (Eggless Aᶜ ↔ ¬Eggless A)) ∧
    (∀ A, G.loopless.width A ≤ k → #A ≤ k → Eggless A) ∧
    ∀ X : Set G.n, #X ≤ k → ∃ v, v ∉ X ∧ ∀ A, Eggless A → ¬G.loopless.component Xᶜ v ⊆ A := by
  let Holds (A : Set G.n) := ∃ E, Egg E ∧ Set.of E ⊆ A
  have misses (X : Set G.n) (few : #X ≤ k) : Holds Xᶜ := S.misses few
  have once (A) (narrow : G.loopless.width A ≤ k) : ¬(Holds A ∧ Holds Aᶜ) := by
    rintro ⟨⟨E, egg, sub⟩, E', egg', sub'⟩
    exact Int.not_le.2 (S.wide valid egg egg' sub sub') narrow
  obtain ⟨E, egg, -⟩ := S.hit [] (by simp); obtain ⟨z, hz, -⟩ := (S.egg E egg).2
  refine ⟨fun A => ¬Holds A ∧ (Holds Aᶜ ∨ ⟨z, hz⟩ ∉ A), fun A narrow => ?_,
    fun A narrow few => ⟨fun h => once A narrow ⟨h, misses A few⟩, .inl (misses A few)⟩, fun X few => ?_⟩
  · have := once A narrow; simp only [Loopless.compl_compl]; clear once misses; clear_value Holds; grind
  obtain ⟨E, egg, sub⟩ := misses X few
  obtain ⟨connected, v, hv, m⟩ := S.egg E egg
  exact ⟨⟨v, hv⟩, sub _ m, fun A eggless inside => eggless.1
    ⟨E, egg, fun w m' => inside w (((connected_of valid).2 connected ⟨v, hv⟩ m w m').mono sub)⟩⟩

end Gonality.Counting
