import Gonality.Morphisms.Leaves

/-!
# A tropical morphism is a choice that some weights fit

The words are those of docs/tgon.md. The cuts are those over the edges of the tree, and their weights are the lengths
of these. Cuts need not be bonds yet.
-/

namespace Gonality
open Classical

/-- An edge with its length. It sends `a` from `u`, and `b` from `v`. -/
structure Sloped where
  (u v length a b : Nat)

namespace Sloped
def segment (e : Sloped) : Segment := ((e.u, e.v), e.length)
def sends (e : Sloped) (x : Nat) : Nat := (if e.u = x then e.a else 0) + (if e.v = x then e.b else 0)
def gain (e : Sloped) : Nat := min e.a e.b
def high (e : Sloped) : Nat := max e.a e.b

/-- At most one end is steep, and the edge can reach a distance d in the tree. -/
def Reaches (e : Sloped) (d : Nat) : Prop :=
  e.high ≤ e.gain + 1 ∧ e.gain * e.length ≤ d ∧ d ≤ e.high * e.length ∧ (d = 0 → e.high = 0)
end Sloped

/-- What x sends across the cut of A. -/
def across (E : List Sloped) (A : VSet) (x : Nat) : Nat := sum E fun e => if A e.u ≠ A e.v then e.sends x else 0

/-- What a choice asks of m, for the vertices V and the cuts F. Its sum is at most k. -/
structure Choice (V : List Nat) (genus : Nat → Nat) (rh : Prop) (E : List Sloped) (F : Family) (m : Nat → Nat) (k :
    Nat) :
    Prop where
  least : ∀ v ∈ V, 0 < m v ∧ (0 < genus v → 2 ≤ m v)
  loop : ∀ e ∈ E, e.u = e.v → 2 ≤ m e.u
  fits : ∀ A, F A → ∀ v ∈ V, across E A v ≤ m v
  hurwitz : rh → ∀ v ∈ V, sum E (·.sends v - 1) + 2 ≤ 2 * m v + 2 * genus v
  cost : sum V m ≤ k + sum E Sloped.gain

/-- d(e): the weight of the cuts that part u from v. -/
def distance (C : List (VSet × Nat)) (u v : Nat) : Nat := sum C fun c => if c.1 u ≠ c.1 v then c.2 else 0

/-- The weights are positive, and the cuts do not cross. -/
structure Weights (C : List (VSet × Nat)) : Prop where
  pos : ∀ c ∈ C, 0 < c.2
  free : ∀ c ∈ C, ∀ d ∈ C, ∃ a b, ∀ v, c.1 v = a → d.1 v = b → False

/-- A metric graph with genera. The vertices are listed, so that any of them can be deleted. -/
structure Metric where
  vertices : List Nat
  edges : List Segment
  genus : Nat → Nat

/-- It has a choice with a sum of at most k, which some weights fit. -/
def Metric.HasChoice (M : Metric) (rh : Prop) (k : Nat) : Prop :=
  M.vertices.Nodup ∧ ∃ E C m, E.map Sloped.segment = M.edges ∧ Weights C ∧
    Choice M.vertices M.genus rh E (fun A => ∃ c ∈ C, c.1 = A) m k ∧
    ∀ e ∈ E, 0 < e.length ∧ e.Reaches (distance C e.u e.v)

theorem Harmonic.choice {N d k : Nat} {W : List (Edge × Nat)} {T : Tree} {length f m genus : Nat → Nat} {rh : Prop}
    (h : Harmonic ⟨N, W.map fun e => (e.1.u, e.1.v)⟩ T f m (W.map (·.1)) d) (le : d ≤ k)
    (valid : ∀ e ∈ W.map (·.1), e.u < N ∧ e.v < N)
    (stretched : ∀ e ∈ W, 0 < e.2 ∧ ∀ x, T.IsEdge x → LiesOver T f e.1 x → e.1.r * e.2 = length x)
    (heavy : ∀ v, 0 < genus v → 2 ≤ m v)
    (hurwitz : rh → ∀ v < N, sum W (fun e => if e.1.u = v ∨ e.1.v = v then e.1.r - 1 else 0) + 2 ≤
      2 * m v + 2 * genus v) :
    Metric.HasChoice ⟨.range N, W.map fun e => ((e.1.u, e.1.v), e.2), genus⟩ rh k := by
  have finite (e) (he : e ∈ W) := h.finite e.1 (List.mem_map_of_mem he)
  have ends (e) (he : e ∈ W) : e.1.u ≠ e.1.v := fun same => by
    obtain ⟨-, x, edge, over⟩ := finite e he
    have := T.earlier x edge.1; rw [LiesOver, same] at over; omega
  refine ⟨List.nodup_range, W.map fun e => ⟨e.1.u, e.1.v, e.2, e.1.r, e.1.r⟩,
    ((List.range T.size).filter fun x => 0 < x ∧ 0 < length x).map fun x => (T.side f x, length x), m,
    by simp [Sloped.segment], ⟨List.forall_mem_map.2 (by simp +contextual), ?_⟩, ⟨?_, ?_, ?_, ?_, ?_⟩,
    List.forall_mem_map.2 fun e he => ?_⟩
  · simp only [List.forall_mem_map, Tree.side]; intro x _ y _
    by_cases h1 : T.below x y
    · exact ⟨false, true, fun v p q => by simp [T.below_trans h1 q] at p⟩
    by_cases h2 : T.below y x
    · exact ⟨true, false, fun v p q => by simp [T.below_trans h2 p] at q⟩
    · exact ⟨true, true, fun v p q => (T.below_chain p q).elim h1 h2⟩
  · exact fun v hv => ⟨(h.vertex v (List.mem_range.1 hv)).2, heavy v⟩
  · exact List.forall_mem_map.2 fun e he same => (ends e he same).elim
  · rintro _ ⟨_, listed, rfl⟩ v hv
    obtain ⟨x, mem, rfl⟩ := List.mem_map.1 listed
    have edge : T.IsEdge x := by simp at mem; exact ⟨mem.2.1, mem.1⟩
    have le : across (W.map fun e => ⟨e.1.u, e.1.v, e.2, e.1.r, e.1.r⟩) (T.side f x) v ≤
        sum (W.map (·.1)) fun e => if (e.u = v ∨ e.v = v) ∧ LiesOver T f e x then e.r else 0 := by
      rw [across, sum_map, sum_map]; refine sum_le fun e he => ?_
      obtain ⟨-, y, hy, over⟩ := finite e he
      have := T.crosses (x := x) hy.1 over; have := ends e he
      simp only [Tree.side, Sloped.sends]; clear finite ends h hurwitz stretched valid heavy; grind
    by_cases meets : f v = x ∨ f v = T.parent x
    · exact h.harmonic v (List.mem_range.1 hv) x edge meets ▸ le
    · rw [sum_zero fun e _ => if_neg (by clear finite ends h hurwitz stretched valid heavy; grind)] at le
      exact Nat.le_trans le (Nat.zero_le _)
  · refine fun yes v hv => Nat.le_trans (Nat.add_le_add_right ?_ 2) (hurwitz yes v (List.mem_range.1 hv))
    rw [sum_map]; refine sum_le fun e he => ?_
    have := ends e he; simp only [Sloped.sends]; clear finite ends h hurwitz stretched valid heavy; grind
  · have := h.closed_form valid
    simp only [sum_map, Sloped.gain, Nat.min_self] at this ⊢; omega
  · obtain ⟨slope, y, edge, over⟩ := finite e he
    have ⟨long, image⟩ := stretched e he; have image := image y edge over
    have pos := image ▸ Nat.mul_pos slope long
    rw [distance, sum_map, sum_filter, sum_congr (g := fun x => if y = x then length x else 0), sum_single,
      if_pos edge.2]
    · simp only [Sloped.Reaches, Sloped.high, Sloped.gain, Nat.min_self, Nat.max_self]; omega
    · intro x _; have := T.crosses (x := x) edge.1 over; have := edge.1
      simp only [Tree.side]; clear finite ends h hurwitz stretched valid heavy; grind

end Gonality
