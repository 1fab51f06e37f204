import Gonality.Layouts.Rooted

/-!
# sgon is at least 1, and at least 2 with a cycle
-/

namespace Gonality
open Classical
variable {G : Graph}

theorem no_layout_zero (pos : 0 < G.n) : ¬HasLayout G 0 := fun ⟨_, _, _, _, L⟩ =>
  Nat.not_le.2 (L.pos 0 pos) (L.vertex_le pos)

/-- At degree 1, every m is 1 and no edge is collapsed. So the closed form is at most n less the number of edges. -/
theorem cycle_bound (pos : 0 < G.n) (cycle : G.n ≤ G.edges.length) : ¬HasLayout G 1 := by
  rintro ⟨W, F, m, hW, L⟩
  have vertices : sum (.range G.n) m ≤ G.n :=
    Nat.le_trans (sum_range_le fun v hv => L.vertex_le hv) (by simp [sum_one])
  have edges : G.edges.length ≤ sum W (·.r) := by
    rw [← hW, List.length_map, ← sum_one]
    refine sum_le fun e he => (L.index e he).2 (byContradiction fun collapsed => ?_)
    have ⟨hu, hv⟩ := L.valid e he
    by_cases loop : e.u = e.v
    · have := L.loop e he loop; have := L.vertex_le hu; omega
    have := L.node_le hv; have := L.pos _ hu; have := L.pos _ hv
    have both : sumOn G.n everything (fun v => (if e.u = v then m v else 0) + if e.v = v then m v else 0) ≤
        sumOn G.n (fun v => ¬Parted F v e.v) m :=
      sum_le fun v _ => by
        have : ¬Parted F e.u e.v := collapsed
        have : ¬Parted F e.v e.v := by simp [Parted]
        clear collapsed vertices L; grind
    rw [sumOn_add, sumOn_single, sumOn_single, if_pos ⟨hu, rfl⟩, if_pos ⟨hv, rfl⟩] at both; omega
  exact no_layout_zero pos ⟨W, F, m, hW, { L with cost := by omega }⟩

end Gonality
