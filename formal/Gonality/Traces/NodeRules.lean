import Gonality.Traces.Burning
import Gonality.Traces.Price
import Gonality.Traces.Raising
import Gonality.Traces.Symmetry

/-!
# The rules of `trace-1` for a node

There is a theorem for each rule under "Nodes" in docs/traces.md, and for a `lemma`. The checker's state is a `Goal`,
of which it knows `Goal.Covered`, and must show `Goal.Refuted`. A set C is *struck* when `(goal.take C).Refuted` is
known.
-/

namespace Gonality
open Classical

/-- A node to refute. It began with the children `first`, and with `most` as its `unlisted`. -/
structure Goal where
  G : Graph
  S : VSet
  up : Nat → Nat
  limit : Nat
  first : List VSet
  most : Nat
  taken : List VSet := []

namespace Goal
variable (goal : Goal)

def placed : List VSet := goal.taken ++ goal.first

def take (C : VSet) : Goal := { goal with taken := C :: goal.taken }

def spare : Int := goal.limit - cost goal.G goal.S goal.up goal.placed

def rest : VSet := Gonality.rest goal.S goal.placed

def owes : Nat → Nat := owed goal.G goal.up goal.placed

/-- bag(v): what v lacks of least(v). It is unpaid if that is positive. -/
def bag (v : Nat) : Nat := goal.G.least v - goal.owes v

/-- These children finish the node, as it was at the beginning. -/
def Answer (Ds : List VSet) : Prop :=
  Splits goal.G goal.S goal.up goal.limit (Ds ++ goal.first) ∧ ∀ D ∈ Ds, card goal.G.n D ≤ goal.most

/-- The further children Ds, with those that are taken, are an answer with the fewest children. -/
def FinishedBy (Ds : List VSet) : Prop :=
  goal.Answer (Ds ++ goal.taken) ∧ ∀ Es, goal.Answer Es → (Ds ++ goal.taken).length ≤ Es.length

def Refuted : Prop := ∀ Ds, ¬goal.FinishedBy Ds

/-- Each further child is a candidate, or has at most `unlisted` vertices. -/
def Covered (candidates : Family) (unlisted : Nat) : Prop :=
  ∀ Ds, goal.FinishedBy Ds → ∀ D ∈ Ds, candidates D ∨ card goal.G.n D ≤ unlisted

/-- A side in the rest, with an unpaid vertex, whose price is at most what is to spare. -/
structure Admits (D : VSet) : Prop where
  side : goal.G.Side D
  proper : Proper goal.G.n D
  inside : Inside goal.G.n D goal.rest
  unpaid : ∃ v < goal.G.n, D v ∧ 0 < goal.bag v
  cheap : price goal.G goal.S goal.up goal.placed D ≤ goal.spare

variable {goal} {Ds Es : List VSet} {C D : VSet} {candidates listed : Family} {unlisted : Nat}

theorem FinishedBy.splits (h : goal.FinishedBy Ds) : Splits goal.G goal.S goal.up goal.limit (Ds ++ goal.placed) :=
  List.append_assoc .. ▸ h.1.1

theorem FinishedBy.perm (h : goal.FinishedBy Ds) {taken} (p : (Ds ++ goal.taken).Perm (Es ++ taken)) :
    FinishedBy { goal with taken } Es :=
  ⟨⟨h.1.1.perm (p.append_right _), fun D d => h.1.2 D (p.mem_iff.2 d)⟩, p.length_eq ▸ h.2⟩

theorem finishedBy_take : (goal.take C).FinishedBy Ds ↔ goal.FinishedBy (C :: Ds) :=
  ⟨fun h => h.perm (taken := goal.taken) List.perm_middle, fun h => h.perm List.perm_middle.symm⟩

theorem FinishedBy.take (h : goal.FinishedBy Ds) (d : D ∈ Ds) : (goal.take D).FinishedBy (Ds.erase D) :=
  finishedBy_take.2 (h.perm (taken := goal.taken) ((List.perm_cons_erase d).append_right _))

/-- The cost and dissolving lemmas: each further child is admitted. -/
theorem FinishedBy.admits (h : goal.FinishedBy Ds) (d : D ∈ Ds) : goal.Admits D := by
  have first := finishedBy_take.1 (h.take d)
  obtain ⟨R, m, b, N, paid, fit⟩ := first.splits
  have ⟨side, sub, _⟩ := N.side D (.head _)
  have inside : Inside goal.G.n D goal.rest := fun v hv x => rest_iff.2
    ⟨sub v hv x, fun y => disjoint_held N.disj v hv x (by simp [held_append, y])⟩
  refine ⟨side, N.proper D (.head _), inside, byContradiction fun none => ?_, ?_⟩
  · obtain ⟨m', N', paid'⟩ := N.drop paid fun v hv x => Nat.le_of_sub_eq_zero
      (Nat.eq_zero_of_not_pos fun pos => none ⟨v, hv, x, pos⟩)
    have := first.2 (Ds.erase D ++ goal.taken)
      ⟨List.append_assoc .. ▸ ⟨R, m', b, N', paid', fun C c => fit C (.tail _ c)⟩, fun C c => first.1.2 C (.tail _ c)⟩
    simp only [List.cons_append, List.length_cons] at this; omega
  · obtain ⟨_, N', -⟩ := (N.perm List.perm_middle.symm).partial
    have := N'.cost_le
    rw [cost_cons inside] at this; unfold spare; omega

/-- At the beginning there are no candidates. -/
theorem start : goal.Covered (fun _ => False) goal.most :=
  fun _ h D d => .inr (h.1.2 D (List.mem_append_left _ d))

/-- In the end, with nothing taken, the node has no answer at all. -/
theorem Refuted.no_answer (h : goal.Refuted) (none : goal.taken = []) : ¬goal.Answer Ds := fun answer => by
  obtain ⟨Es, best⟩ := exists_min goal.Answer List.length Ds answer
  exact h Es (by simpa only [FinishedBy, none, List.append_nil] using best)

/-- `LIST`. -/
theorem list_rule (h : goal.Covered candidates unlisted) {least}
    (all : ∀ D, goal.Admits D → least ≤ card goal.G.n D → card goal.G.n D ≤ unlisted → listed D) :
    goal.Covered (fun D => candidates D ∨ listed D) (least - 1) := fun Ds finished D d => by
  have := h Ds finished D d; have := all D (finished.admits d); grind

/-- `TAKE`, in the first node: the set is a child, and the candidates are those still admitted. -/
theorem take_rule (h : goal.Covered candidates unlisted) :
    (goal.take C).Covered (fun D => candidates D ∧ (goal.take C).Admits D) unlisted := fun _ finished D d =>
  (h _ (finishedBy_take.1 finished) D (.tail _ d)).imp (⟨·, finished.admits d⟩) id

/-- `TAKE`, in the second node: a set that is struck is no candidate. -/
theorem strike_rule (h : goal.Covered candidates unlisted) (struck : (goal.take C).Refuted) :
    goal.Covered (fun D => candidates D ∧ D ≠ C) unlisted := fun Ds finished D d =>
  (h Ds finished D d).imp (⟨·, fun same => struck _ (same ▸ finished.take d)⟩) id

/-- `MIRROR`: at the centre, an automorphism that keeps each child takes a struck set to a struck set. -/
theorem mirror_rule (g : Automorphism goal.G) (whole : goal.S = everything) (root : goal.up = fun _ => 0)
    (keeps : ∀ P ∈ goal.placed, g.image P = P) (struck : (goal.take C).Refuted) :
    (goal.take (g.image C)).Refuted := fun Ds ⟨⟨splits, small⟩, fewest⟩ => by
  have fixed : ∀ Ps : List VSet, (∀ P ∈ Ps, P ∈ goal.placed) → Ps.map g.symm.image = Ps := fun Ps sub =>
    (List.map_congr_left fun P p => by rw [id, ← keeps P (sub P p), g.symm_image, keeps P (sub P p)]).trans
      (List.map_id _)
  have back : Ds.map g.symm.image ++ C :: goal.taken = (Ds ++ g.image C :: goal.taken).map g.symm.image := by
    rw [List.map_append, List.map_cons, g.symm_image, fixed goal.taken fun _ => List.mem_append_left _]
  refine struck (Ds.map g.symm.image) ⟨?_, fun Es answer => by simpa [take] using fewest Es answer⟩
  simp only [Answer, take, whole, root] at splits small ⊢
  rw [back, ← fixed goal.first fun _ => List.mem_append_right _, ← List.map_append]
  exact ⟨splits.mirror g.symm, List.forall_mem_map.2 fun D d => Nat.le_trans (Nat.le_of_eq g.symm.card_image)
    (small D d)⟩

/-- With `unlisted` = 0, each further child is a candidate. -/
private theorem Covered.candidate (h : goal.Covered candidates 0) (finished : goal.FinishedBy Ds) (d : D ∈ Ds) :
    candidates D :=
  (h Ds finished D d).resolve_right (Nat.not_le.2 (finished.admits d).side.card_pos)

/-- `BURN`. The set `stay` is empty unless `unlisted` = 0. -/
theorem burn_rule (h : goal.Covered candidates unlisted) (fires : List (List Nat)) (stay : VSet)
    (disj : fires.Pairwise fun l l' => ∀ v ∈ l, v ∉ l')
    (fire : ∀ l ∈ fires, Fire goal.G goal.owes l ∧ ∀ v ∈ l, v < goal.G.n ∧ goal.rest v)
    (large : ∀ l ∈ fires, unlisted < card goal.G.n (l.contains ·) ∧
      ∀ D, candidates D → card goal.G.n D < card goal.G.n (l.contains ·))
    (stays : ∀ v < goal.G.n, stay v → unlisted = 0 ∧ goal.rest v ∧ (∀ D, candidates D → ¬D v) ∧ ∀ l ∈ fires, v ∉ l)
    (many : goal.spare < (fires.length + sumOn goal.G.n stay goal.bag : Nat)) : goal.Refuted := fun Ds finished => by
  have : _ + sumOn goal.G.n stay goal.bag ≤ _ := finished.splits.burning fires stay disj fire
    (fun l mem D d => (h Ds finished D d).elim ((large l mem).2 D) (Nat.lt_of_le_of_lt · (large l mem).1))
    (fun v hv x => by
      obtain ⟨rfl, inRest, out, unburnt⟩ := stays v hv x
      refine ⟨inRest, fun y => ?_, unburnt⟩
      obtain ⟨D, d, y⟩ := held_iff.1 y
      exact out D (h.candidate finished d) y)
  unfold spare at many; omega

/-- `PARTIAL`. -/
theorem partial_rule {need rank} (isNeed : IsNeed goal.G goal.S goal.up goal.placed goal.owes need)
    (h : Hopeless goal.G goal.S goal.placed need rank goal.placed [] goal.spare) : goal.Refuted := fun Ds finished => by
  obtain ⟨R, m, b, N, -, fit⟩ := finished.splits
  obtain ⟨m, N, -⟩ := N.partial
  refine N.not_hopeless (rank := rank) (extra := fun _ => 0) (fun C c => fit C (List.mem_append_right _ c))
    (fun v hv r => N.owed_le hv (rest_iff.1 r).1 (rest_iff.1 r).2) isNeed ?_
  simpa [sumOn_const, spare] using h

/-- `FINAL`. -/
theorem final_rule {need rank} (covered : goal.Covered (fun _ => False) 0)
    (isNeed : IsNeed goal.G goal.S goal.up goal.placed (fun v => goal.owes v + goal.bag v) need)
    (h : Hopeless goal.G goal.S goal.placed need rank goal.placed [] (goal.spare - sumOn goal.G.n goal.rest goal.bag)) :
    goal.Refuted := fun Ds finished => by
  obtain rfl : Ds = [] := List.eq_nil_iff_forall_not_mem.2 fun D d => covered.candidate finished d
  obtain ⟨R, m, b, N, paid, fit⟩ : Splits _ _ _ _ goal.placed := finished.splits
  refine N.not_hopeless fit (fun v hv r => ?_) isNeed h
  have ⟨s, out⟩ := rest_iff.1 r
  have := N.owed_le hv s out; have := paid v hv s out
  simp only [bag, owes]; omega

/-- A `lemma`: if its node is refuted, then the excess of C is above the budget. -/
theorem lemma_rule {G up budget x}
    (h : Refuted { G, S := C, up, limit := sumOn G.n C up + budget, first := [], most := card G.n C - 1 })
    (fit : Fits G C up x) : budget < x := Nat.not_le.1 fun le => by
  obtain ⟨Ds, splits⟩ := fit.splits (Nat.add_le_add_left le _)
  refine h.no_answer rfl (Ds := Ds) ⟨by simpa using splits, fun D d => ?_⟩
  obtain ⟨R, m, b, N, -⟩ := splits
  exact Nat.le_sub_one_of_lt (N.side D d).2.2

end Goal
end Gonality
