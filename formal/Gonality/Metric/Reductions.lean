import Gonality.Layouts.Refinement
import Gonality.Metric.Suppress

/-!
# If tgon ≤ k, the reduced graph has a choice

The reductions undo what a tropical morphism may do to the graph, so the same steps serve for both.
-/

namespace Gonality
open Classical

/-- `M.Reduces N`: N comes from M by the reductions of docs/tgon.md, in any order. Loops stay, and send nothing. -/
inductive Metric.Reduces (M : Metric) : Metric → Prop
  | refl : Reduces M M
  | reorder {V V' S S' g} : Reduces M ⟨V, S, g⟩ → V.Perm V' → S.Perm S' → Reduces M ⟨V', S', g⟩
  | reverse {V S g u v l} : Reduces M ⟨V, ((u, v), l) :: S, g⟩ → Reduces M ⟨V, ((v, u), l) :: S, g⟩
  | renumber {V : List Nat} {S : List Segment} {g g'} (old : Nat → Nat) :
      Reduces M ⟨V.map old, S.map fun e => ((old e.1.1, old e.1.2), e.2), g⟩ → (∀ v ∈ V, g' v = g (old v)) →
      Reduces M ⟨V, S, g'⟩
  | leaf {V S g v w l} : Reduces M ⟨w :: V, ((v, w), l) :: S, g⟩ → Reduces M ⟨V, S, g⟩
  | suppress {V S g u v w p q} : Reduces M ⟨w :: V, ((u, w), p) :: ((w, v), q) :: S, g⟩ → u ∈ V → v ∈ V →
      Reduces M ⟨V, ((u, v), p + q) :: S, g⟩

/-- With every length multiplied by c. -/
def Metric.scaled (M : Metric) (c : Nat) : Metric := { M with edges := M.edges.map fun e => (e.1, c * e.2) }

namespace Metric.HasChoice
variable {V V' : List Nat} {S S' : List Segment} {g g' : Nat → Nat} {rh : Prop} {k u v w l : Nat}

theorem reorder (h : HasChoice ⟨V, S, g⟩ rh k) (vertices : V.Perm V') (edges : S.Perm S') :
    HasChoice ⟨V', S', g⟩ rh k := by
  obtain ⟨nodup, E, C, m, (rfl : _ = S), weights, choice, reach⟩ := h
  obtain ⟨E', same, rfl⟩ : ∃ E', E.Perm E' ∧ E'.map Sloped.segment = S' := by
    clear choice reach nodup; induction S' generalizing E with
    | nil => exact ⟨E, .refl _, edges.eq_nil⟩
    | cons s S' ih =>
      obtain ⟨e, he, rfl⟩ := List.mem_map.1 (edges.mem_iff.2 (.head _))
      obtain ⟨a, b, rfl⟩ := List.append_of_mem he
      obtain ⟨E', same, rfl⟩ := ih (a ++ b) ((List.perm_middle.map _).symm.trans edges).cons_inv
      exact ⟨e :: E', List.perm_middle.trans (same.cons e), rfl⟩
  refine ⟨vertices.nodup nodup, E', C, m, rfl, weights, ?_, fun e he => reach e (same.mem_iff.2 he)⟩
  obtain ⟨a, b, c, d, e⟩ := choice
  simp only [across, vertices.mem_iff, same.mem_iff, sum_perm same, sum_perm vertices] at a b c d e
  exact ⟨a, b, c, d, e⟩

theorem reverse (h : HasChoice ⟨V, ((u, v), l) :: S, g⟩ rh k) : HasChoice ⟨V, ((v, u), l) :: S, g⟩ rh k := by
  obtain ⟨nodup, E, C, m, edges, weights, ⟨least, loop, fits, hurwitz, cost⟩, reach⟩ := h
  obtain ⟨e, E, rfl, same, rfl⟩ := List.map_eq_cons_iff.1 edges
  cases same
  have sends (x) : Sloped.sends ⟨e.v, e.u, e.length, e.b, e.a⟩ x = e.sends x := Nat.add_comm ..
  have gain : Sloped.gain ⟨e.v, e.u, e.length, e.b, e.a⟩ = e.gain := Nat.min_comm ..
  rw [List.forall_mem_cons] at loop reach
  refine ⟨nodup, ⟨e.v, e.u, e.length, e.b, e.a⟩ :: E, C, m, rfl, weights,
    ⟨least, List.forall_mem_cons.2 ⟨fun (h : e.v = e.u) => h ▸ loop.1 h.symm, loop.2⟩, fun A => ?_, ?_, ?_⟩,
    List.forall_mem_cons.2 ⟨?_, reach.2⟩⟩
  · simpa only [across_cons, sends, ne_comm (a := A e.v)] using fits A
  · simpa only [sum_cons, sends] using hurwitz
  · simpa only [sum_cons, gain] using cost
  · rw [show distance C e.v e.u = distance C e.u e.v from sum_congr fun c _ => by simp only [ne_comm]]
    simpa only [Sloped.Reaches, gain, Sloped.high, Nat.max_comm e.b] using reach.1

theorem renumber (old : Nat → Nat) (h : HasChoice ⟨V.map old, S.map fun e => ((old e.1.1, old e.1.2), e.2), g⟩ rh k)
    (genus : ∀ v ∈ V, g' v = g (old v)) : HasChoice ⟨V, S, g'⟩ rh k := by
  obtain ⟨nodup, E, C, m, edges, weights, choice, reach⟩ := h
  obtain ⟨E, rfl, rfl⟩ : ∃ E' : List Sloped, E'.map Sloped.segment = S ∧
      E'.map (fun e => { e with u := old e.u, v := old e.v }) = E := by
    clear choice reach nodup; induction S generalizing E with
    | nil => exact ⟨[], rfl, (List.map_eq_nil_iff.1 edges).symm⟩
    | cons s S ih =>
      obtain ⟨⟨_, _, _, a, b⟩, E, rfl, same, rest⟩ := List.map_eq_cons_iff.1 edges
      obtain ⟨E, rfl, rfl⟩ := ih E rest; cases same
      exact ⟨⟨s.1.1, s.1.2, s.2, a, b⟩ :: E, rfl, rfl⟩
  have sends (e : Sloped) (x) : e.sends x ≤ Sloped.sends { e with u := old e.u, v := old e.v } (old x) := by
    unfold Sloped.sends; clear choice reach edges genus; grind
  refine ⟨(List.pairwise_map.1 nodup).imp fun ne e => ne (congrArg old e), E, C.map fun c => (c.1 ∘ old, c.2), m ∘ old,
    rfl,
    ⟨List.forall_mem_map.2 weights.pos, List.forall_mem_map.2 fun c hc => List.forall_mem_map.2 fun d hd =>
      (weights.free c hc d hd).imp fun _ h => h.imp fun _ h v => h (old v)⟩,
    ⟨fun v hv => ?_, fun e he same => choice.loop _ (List.mem_map_of_mem he) (congrArg old same), ?_, fun yes v hv =>
      ?_, ?_⟩,
    fun e he => by
      have := reach _ (List.mem_map_of_mem he); rw [distance, sum_map]; exact this⟩
  · dsimp only; rw [genus v hv]; exact choice.least _ (List.mem_map_of_mem hv)
  · rintro _ ⟨_, listed, rfl⟩ v hv; obtain ⟨c, mem, rfl⟩ := List.mem_map.1 listed
    refine Nat.le_trans ?_ (choice.fits _ ⟨c, mem, rfl⟩ _ (List.mem_map_of_mem hv))
    rw [across, across, sum_map]; refine sum_le fun e _ => ?_
    dsimp only [Function.comp]; split; exact sends e v; omega
  · dsimp only; rw [genus v hv]
    refine Nat.le_trans (Nat.add_le_add_right ?_ 2) (choice.hurwitz yes _ (List.mem_map_of_mem hv))
    rw [sum_map]; exact sum_le fun e _ => Nat.sub_le_sub_right (sends e v) 1
  · have := choice.cost; dsimp only at this; rwa [sum_map, sum_map] at this

/-- A leaf has m at least the gain of its edge. -/
theorem leaf (h : HasChoice ⟨w :: V, ((v, w), l) :: S, g⟩ rh k) : HasChoice ⟨V, S, g⟩ rh k := by
  obtain ⟨nodup, E, C, m, edges, weights, choice, reach⟩ := h
  obtain ⟨e, E, rfl, same, rfl⟩ := List.map_eq_cons_iff.1 edges
  cases same
  refine ⟨nodup.of_cons, E, C, m, rfl, weights,
    ⟨fun v h => choice.least v (.tail _ h), fun e h => choice.loop e (.tail _ h),
    fun A a v h => Nat.le_of_add_left_le (across_cons ▸ choice.fits A a v (.tail _ h)), fun yes v h => ?_, ?_⟩,
    fun e h => reach e (.tail _ h)⟩
  · have := choice.hurwitz yes v (.tail _ h); rw [sum_cons] at this; dsimp only at *; omega
  suffices e.gain ≤ m e.v by have := choice.cost; simp only [sum_cons] at this ⊢; omega
  obtain none | some := (distance C e.u e.v).eq_zero_or_pos
  · have := (reach e (.head _)).2.2.2.2 none; simp only [Sloped.gain, Sloped.high] at *; omega
  obtain ⟨c, mem, parts⟩ := sum_pos.1 some
  have := choice.fits _ ⟨c, mem, rfl⟩ e.v (.head _)
  rw [across_cons, if_pos fun same => by simp [same] at parts, Sloped.sends, if_pos (rfl : e.v = e.v)] at this
  unfold Sloped.gain; omega

end Metric.HasChoice

variable {n N k : Nat} {S S' : List Segment} {genus : Nat → Nat} {rh : Prop} {R : Metric}

theorem Grafts.refines (h : Grafts n S N S') : Refines ⟨n, S.map (·.1)⟩ ⟨N, S'.map (·.1)⟩ := by
  induction h with
  | refl => exact .refl
  | leaf _ lt ih => exact ih.leaf lt
  | subdivide _ ih => rw [List.map_append] at ih; simpa using ih.subdivide

/-- Forgetting the lengths gives sgon ≤ tgon. -/
theorem TgonLe.sgon (h : TgonLe n S genus rh k) : SgonLe ⟨n, S.map (·.1)⟩ k := by
  obtain ⟨c, N, W, T, _, f, m, d, -, le, grafts, harmonic, -⟩ := h
  exact ⟨_, T, f, m, _, d, by simpa [Function.comp_def] using grafts.refines, harmonic, le⟩

theorem Grafts.choice (h : Grafts n S N S') (valid : Graph.Valid ⟨n, S.map (·.1)⟩) :
    Metric.HasChoice ⟨.range N, S', genus⟩ rh k → Metric.HasChoice ⟨.range n, S, genus⟩ rh k := by
  have last (w) : (List.range (w + 1)).Perm (w :: .range w) := List.range_succ ▸ List.perm_append_singleton ..
  induction h with
  | refl => exact id
  | leaf _ _ ih => exact fun h => ih (h.reorder (last _) (.refl _)).leaf
  | @subdivide w a b u v p q grafts ih =>
    have ends := grafts.refines.valid valid (u, v) (by simp)
    exact fun h => ih <| ((h.reorder (last _) (.refl _)).suppress (List.mem_range.2 ends.1)
      (List.mem_range.2 ends.2)).reorder (.refl _) List.perm_middle.symm

/-- **The closed form**, in the direction that a lower bound uses, and **the reductions**. -/
theorem TgonLe.choice (h : TgonLe n S genus rh k) (valid : Graph.Valid ⟨n, S.map (·.1)⟩)
    (reduces : Metric.Reduces ⟨.range n, S, genus⟩ R) : ∃ c, 0 < c ∧ (R.scaled c).HasChoice rh k := by
  obtain ⟨c, N, W, T, length, f, m, d, pos, le, grafts, harmonic, stretched, heavy, hurwitz⟩ := h
  refine ⟨c, pos, ?_⟩
  induction reduces with
  | refl =>
    have valid : Graph.Valid ⟨n, (S.map fun e => (e.1, c * e.2)).map (·.1)⟩ := by simpa [Function.comp_def] using valid
    have ends := grafts.refines.valid valid
    have := grafts.choice valid <| harmonic.choice (genus := fun v => if v < n then genus v else 0) le
      (List.forall_mem_map.2 fun e he => ends _ (List.mem_map_of_mem (List.mem_map_of_mem he))) stretched
      (fun v => by split; exact heavy v ‹_›; omega) hurwitz
    exact .renumber id (g := fun v => if v < n then genus v else 0) (by simpa [Function.comp_def] using this)
      fun v hv => (if_pos (List.mem_range.1 hv)).symm
  | reorder _ vertices edges ih => exact ih.reorder vertices (edges.map _)
  | reverse _ ih => exact ih.reverse
  | renumber old _ genus ih => exact .renumber old (by simpa [Metric.scaled, Function.comp_def] using ih) genus
  | leaf _ ih => exact ih.leaf
  | suppress _ hu hv ih => simpa [Metric.scaled, Nat.mul_add] using ih.suppress hu hv

end Gonality
