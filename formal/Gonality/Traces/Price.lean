import Gonality.Traces.Cost
import Gonality.Basic.Flows

/-!
# The price of a side, and the listing of sides

The checker grows a side C between In, which it holds, and Out, which it avoids. It puts one vertex at a time into
either, which misses nothing. These are the reasons for which it ends a line of growth, or takes a step with no choice.
-/

namespace Gonality
variable {G : Graph} {S C In Out : VSet} {Cs : List VSet} {up : Nat → Nat} {φ : Matrix}

/-- What the vertices In and Out add to the cost, if one more child holds the first and avoids the second. -/
def priceOf (G : Graph) (S : VSet) (up : Nat → Nat) (Cs : List VSet) (In Out : VSet) : Nat :=
  sumOn G.n In (fun v => up v + into G.n G.e Cs v - owed G up Cs v) +
  sumOn G.n (fun v => rest S Cs v && Out v) fun v => sumOn G.n In (G.e v) - owed G up Cs v

def price (G : Graph) (S : VSet) (up : Nat → Nat) (Cs : List VSet) (C : VSet) : Nat := priceOf G S up Cs C (compl C)

/-- The price of a set is what placing it adds to the cost. -/
theorem cost_cons (sub : Inside G.n C (rest S Cs)) : cost G S up (C :: Cs) = cost G S up Cs + price G S up Cs C := by
  suffices sumOn G.n S (fun v => if held (C :: Cs) v then up v else owed G up (C :: Cs) v) +
      sumOn G.n C (into G.n G.e Cs) =
      sumOn G.n S (fun v => if held Cs v then up v else owed G up Cs v) + price G S up Cs C by
    simp only [cost, between]; omega
  simp only [price, priceOf, owed, held_cons]
  rw [sumOn.eq_1 _ S, sumOn.eq_1 _ C (into _ _ _), sumOn.eq_1 _ S, sumOn.eq_1 _ C fun v => up v + _ - _,
    sumOn.eq_1 _ fun v => rest S Cs v && _]
  simp only [← sum_add]
  refine sum_range_congr fun v hv => ?_
  have : owed G up Cs v ≤ up v + into G.n G.e Cs v :=
    owed_le (by omega) fun C h => Nat.le_add_left_of_le (le_sum (f := fun D => sumOn G.n D (G.e v)) h)
  have := sub v hv
  by_cases x : C v <;> by_cases y : S v <;> by_cases z : held Cs v <;> simp_all [compl, rest] <;> omega

/-- The price of the first branch is its width. So the same listing finds the leaders. -/
theorem price_first : price G everything (fun _ => 0) [] C = G.width C := by
  rw [price, priceOf, sumOn_zero (by simp [into]), ← Graph.width_compl, Graph.width, compl_compl]
  simp [rest, held, owed]

/-- The vertices of the rest that owe nothing. -/
def clear (G : Graph) (S : VSet) (up : Nat → Nat) (Cs : List VSet) : VSet :=
  fun v => rest S Cs v && owed G up Cs v == 0

/-- A flow that starts in In, and passes through the vertices `through` only. -/
structure FlowThrough (G : Graph) (through In : VSet) (φ : Matrix) : Prop where
  capacity : ∀ u < G.n, ∀ v < G.n, φ u v ≤ G.e u v
  source : ∀ u < G.n, ∀ v < G.n, 0 < φ u v → In u ∨ through u
  conserved : ∀ v < G.n, through v → ¬In v → outflow G.n φ v ≤ inflow G.n φ v

/-- How much more u could send to v. -/
def room (G : Graph) (φ : Matrix) (u v : Nat) : Nat := G.e u v - φ u v + φ v u

/-- The edges from C to the other vertices of `through` carry the whole flow, and have the rest as room. -/
theorem FlowThrough.le {through} (h : FlowThrough G through In φ) (holds : Inside G.n In C)
    (avoids : Disjoint G.n C Out) :
    arrived G.n 0 (fun v => through v && Out v) φ +
        sumOn G.n (fun v => through v && !C v) (fun v => sumOn G.n C (room G φ · v)) ≤
      sumOn G.n (fun v => through v && !C v) fun v => sumOn G.n C (G.e v) := by
  generalize hD : (fun v => through v && !C v) = D
  have kept : arrived G.n 0 (fun v => through v && Out v) φ + sumOn G.n D (outflow G.n φ) ≤
      sumOn G.n D (inflow G.n φ) := by
    simp only [arrived, sumOn, ← sum_add]
    refine sum_range_le fun v hv => ?_
    have := h.conserved v hv; have := holds v hv; have := avoids v hv; subst hD; clear h holds avoids; grind
  have crossed : sumOn G.n D (fun v => sumOn G.n (compl D) (φ · v) + sumOn G.n C (room G φ · v)) ≤
      sumOn G.n D fun v => sumOn G.n C (G.e v) + sumOn G.n (compl D) (φ v) := by
    refine sumOn_le fun v hv x => ⟨x, ?_⟩
    simp only [sumOn, ← sum_add]
    refine sum_range_le fun u hu => ?_
    have := h.capacity u hu v hv; have := h.source u hu v hv; have := holds u hu; have := G.e_symm u v
    subst hD; clear h holds avoids kept; grind [compl, room]
  have := flow_balance G.n φ D
  rw [sumOn_add, sumOn_add] at crossed; omega

/-- The flow lemma's lower bound on the price of a set between In and Out. -/
def flowBound (G : Graph) (S : VSet) (up : Nat → Nat) (Cs : List VSet) (In Out : VSet) (φ : Matrix) : Nat :=
  priceOf G S up Cs In (fun v => Out v && owed G up Cs v != 0) + arrived G.n 0 (fun v => clear G S up Cs v && Out v) φ

section
variable (h : FlowThrough G (clear G S up Cs) In φ) (holds : Inside G.n In C) (avoids : Disjoint G.n C Out)
include h holds avoids

private theorem flow_with_room : flowBound G S up Cs In Out φ +
    sumOn G.n (fun v => clear G S up Cs v && !C v) (fun v => sumOn G.n C (room G φ · v)) ≤ price G S up Cs C := by
  rw [flowBound, Nat.add_assoc]
  refine Nat.le_trans (Nat.add_le_add_left (h.le holds avoids) _) ?_
  rw [price, priceOf, priceOf, Nat.add_assoc]
  refine Nat.add_le_add (sumOn_le fun v hv x => ⟨holds v hv x, Nat.le_refl _⟩) ?_
  rw [sumOn, sumOn, sumOn, ← sum_add]
  refine sum_range_le fun v hv => ?_
  have : sumOn G.n In (G.e v) ≤ sumOn G.n C (G.e v) := sumOn_le fun u hu x => ⟨holds u hu x, Nat.le_refl _⟩
  have := avoids v hv; clear h holds avoids; grind [compl, clear]

/-- The flow lemma. -/
theorem flow_lemma : flowBound G S up Cs In Out φ ≤ price G S up Cs C :=
  Nat.le_trans (Nat.le_add_right _ _) (flow_with_room h holds avoids)

/-- If C can afford no more than the bound, then it holds each clear vertex to which it can still send. So it holds
what is downstream of In, and avoids what is upstream of the clear vertices of Out. -/
theorem flow_forces (tight : price G S up Cs C ≤ flowBound G S up Cs In Out φ) {u v} (hu : u < G.n) (hv : v < G.n)
    (cu : C u) (isClear : clear G S up Cs v) (open_ : 0 < room G φ u v) : C v :=
  Decidable.byContradiction fun out => by
    have := flow_with_room h holds avoids
    have : 0 < sumOn G.n (fun v => clear G S up Cs v && !C v) fun v => sumOn G.n C (room G φ · v) :=
      sumOn_pos.2 ⟨v, hv, by simp [isClear, out], sumOn_pos.2 ⟨u, hu, cu, open_⟩⟩
    omega

end

/-- A connected set lies within any K that it meets, if each edge that leaves K ends in Out.

With K a component of V − Out, that ends a line of growth if K is too small or lacks a vertex of In. With K = In, the
set is complete. The complement of a side is connected too, so Out lies in one component of V − In. -/
theorem Graph.Connected.shut_in {K : VSet} (h : G.Connected C) (hv : G.Valid) (avoids : Disjoint G.n C Out)
    (meets : ∃ v < G.n, C v ∧ K v) (shut : ∀ u v, K u → 0 < G.e u v → K v ∨ Out v) : Inside G.n C K := by
  obtain ⟨x, hx, cx, kx⟩ := meets
  refine fun v hv' cv => (Graph.connected_iff.1 h K (fun u v cu cv e => ?_) v hv' x hx cv cx).trans kx
  have := shut u v; have := shut v u; have := G.e_symm u v
  have := avoids u (hv.ends e).1 cu; have := avoids v (hv.ends e).2 cv
  clear shut avoids; cases _ : K u <;> cases _ : K v <;> grind

end Gonality
