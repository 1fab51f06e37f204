import Gonality.Layouts.Count

/-!
# sgon is at least the order of a scramble
-/

namespace Gonality
open Classical
variable {k : Nat}

/-- Root so that no set holds an egg. The count then pays for a hitting set. -/
theorem Scramble.no_layout {G Egg} (S : Scramble G Egg k) : ¬HasLayout G k := by
  rintro ⟨W, F, m, hW, L⟩
  obtain ⟨E, egg, -⟩ := S.hit [] (by simp)
  obtain ⟨ρ, hρ, -⟩ := (S.egg E egg).2
  obtain ⟨F, L, lam, small, -⟩ := L.orient (fun A => ∀ E, Egg E → ¬Inside G.n E A) hρ
    (fun A B h b E e s => b E e fun v hv x => h v hv (s v hv x)) (by
      intro A a
      have : G.cut A ≤ k := by
        rw [Graph.cut, ← hW, sum_map]; refine Nat.le_trans (sum_le fun e he => ?_) (L.width a)
        have := fun h => (L.index e he).2 ⟨A, a, h⟩; grind
      have := S.cut A; grind)
  obtain ⟨E, egg, miss⟩ := S.hit ((List.range G.n).filter (fun v => ¬∃ A, F A ∧ A v) ++
      (W.filter fun e => Up F e.u e.v ∧ Up F e.v e.u).map (·.u)) (by
    rw [List.length_append, List.length_map, length_filter, length_filter]
    refine Nat.le_trans (Nat.add_le_add (sum_le fun v hv => ?_) (sum_le fun e he => ?_)) (L.count lam)
    · have := L.pos v (List.mem_range.1 hv); simp only [decide_eq_true_eq]; split <;> simp_all; omega
    · have := L.upward he; grind)
  have held : ∀ v < G.n, E v → ∃ A, F A ∧ A v := fun v hv e => byContradiction fun h =>
    miss v (List.mem_append_left _ (List.mem_filter.2 ⟨List.mem_range.2 hv, decide_eq_true h⟩)) e
  obtain ⟨conn, v, hv, ev⟩ := S.egg E egg
  obtain ⟨A, a, inside⟩ := L.meets hW lam conn hv ev held fun e he e1 _ h => miss e.u
    (List.mem_append_right _ (List.mem_map_of_mem (List.mem_filter.2 ⟨he, decide_eq_true h⟩))) e1
  exact (small A a).1 E egg inside

theorem Scramble.sgon {G Egg} (S : Scramble G Egg k) (hv : G.Valid) : ¬SgonLe G k :=
  fun h => S.no_layout (h.layout hv)

end Gonality
