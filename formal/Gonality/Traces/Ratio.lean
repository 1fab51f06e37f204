import Gonality.Traces.Price
import Gonality.Basic.Largest

/-!
# The ratio lemma: a centre has a leader
-/

namespace Gonality
open Classical
variable {G : Graph} {k : Nat} {Cs : List VSet} {C : VSet}

/-- The sets Cs are the branches of a tree of degree at most k. -/
abbrev Centre (G : Graph) (k : Nat) (Cs : List VSet) : Prop := Splits G everything (fun _ => 0) k Cs

/-- D: the sum of the k largest degrees, where one that is below 2 or missing counts as 2. -/
def ratio (G : Graph) (k : Nat) : Nat := 2 * k + largest k ((List.range G.n).map (G.degree · - 2))

/-- size(w) = max(1, ⌈w·max(0, n − k)/D⌉). -/
def goodSize (G : Graph) (k w : Nat) : Nat := max 1 (((G.n - k) * w + ratio G k - 1) / ratio G k)

/-- k − 1 if k is odd and every degree is even, and otherwise k. -/
def widest (G : Graph) (k : Nat) : Nat := if ∀ v < G.n, 2 ∣ G.degree v then k - k % 2 else k

def Good (G : Graph) (k : Nat) (C : VSet) : Prop := G.width C ≤ widest G k ∧ goodSize G k (G.width C) ≤ card G.n C

/-- A largest good branch of some centre. -/
def Leader (G : Graph) (k : Nat) (L : VSet) : Prop :=
  ∃ Ds, Centre G k (Ds ++ [L]) ∧ Good G k L ∧ ∀ D ∈ Ds, Good G k D → card G.n D ≤ card G.n L

theorem goodSize_mono {w w'} (h : w ≤ w') : goodSize G k w ≤ goodSize G k w' := by
  have := Nat.mul_le_mul_left (G.n - k) h
  have := Nat.div_le_div_right (c := ratio G k)
    (show (G.n - k) * w + ratio G k - 1 ≤ (G.n - k) * w' + ratio G k - 1 by omega)
  unfold goodSize; omega

theorem Splits.to_last {S up} (h : Splits G S up k Cs) (c : C ∈ Cs) : Splits G S up k (Cs.erase C ++ [C]) :=
  h.perm ((List.perm_cons_erase c).trans (List.perm_append_singleton _ _).symm)

/-- No branch is wider than `widest`. -/
theorem Centre.width_le (h : Centre G k Cs) (c : C ∈ Cs) : G.width C ≤ widest G k := by
  obtain ⟨R, m, b, N, -⟩ := h.to_last c
  obtain ⟨m, N, -⟩ := N.partial
  have := N.cost_le
  rw [cost_cons (by simp [Inside, rest, held]), price_first] at this
  unfold widest; split
  · have := Graph.width_even (C := C) ‹_›; omega
  · omega

/-- An edge that leaves one of some disjoint sets leaves them all, or joins two. -/
private theorem sum_widths (disj : Cs.Pairwise (Disjoint G.n)) :
    sum Cs G.width = G.width (held Cs) + 2 * between G.n G.e Cs := by
  induction Cs with
  | nil => rw [Graph.width, sumOn_zero (by simp [held])]; rfl
  | cons C Cs ih =>
    have apart := disjoint_held disj
    rw [sum_cons, ih disj.of_cons, between, into_eq disj.of_cons]
    suffices G.width C + G.width (held Cs) = G.width (held (C :: Cs)) +
      (sumOn G.n C (fun v => sumOn G.n (held Cs) (G.e v)) + sumOn G.n C fun v => sumOn G.n (held Cs) (G.e v)) by omega
    simp only [Graph.width_pairs, sumOn_sumOn_pairs fun v _ _ _ => G.e_self v, ← pairs_add, held_cons]
    refine pairs_congr fun u v _ hv => ?_
    have := apart u (by omega); have := apart v hv; have := G.e_symm u v
    clear ih apart disj
    by_cases C u <;> by_cases C v <;> by_cases held Cs u <;> by_cases held Cs v <;> simp_all

/-- The ratio lemma: unless the tree with one node will do, some branch is good. -/
theorem Centre.good (h : Centre G k Cs) (pos : 1 ≤ k) (many : k < sum (.range G.n) G.least) : ∃ C ∈ Cs, Good G k C := by
  have ⟨R, m, b, N, paid, _⟩ := h
  have count : sumOn G.n (compl (held Cs)) G.least + between G.n G.e Cs ≤ k := by
    have := N.cost_le
    suffices sumOn G.n (compl (held Cs)) G.least ≤
        sumOn G.n everything (fun v => if held Cs v then 0 else owed G (fun _ => 0) Cs v) +
        sumOn G.n (rest everything Cs) fun v => m v - owed G (fun _ => 0) Cs v by
      simp only [cost] at *; omega
    simp only [sumOn, ← sum_add]
    refine sum_range_le fun v hv => ?_
    have := paid v hv rfl
    cases x : held Cs v <;> simp [compl, rest, x] at this ⊢; omega
  have few : card G.n (compl (held Cs)) ≤ sumOn G.n (compl (held Cs)) G.least :=
    sumOn_le fun v _ x => ⟨x, G.least_pos v⟩
  have widths : sum Cs G.width ≤ ratio G k := by
    have := sumOn_le_largest (n := G.n) (k := k) (X := compl (held Cs)) (f := (G.degree · - 2)) (by omega)
    have degrees : sumOn G.n (compl (held Cs)) G.degree ≤ sumOn G.n (compl (held Cs)) fun v => G.degree v - 2 + 2 :=
      sumOn_le fun v _ x => ⟨x, by omega⟩
    have leaving := G.width_le_degrees (C := compl (held Cs))
    rw [sumOn_add, sumOn_const] at degrees; rw [Graph.width_compl] at leaving
    rw [sum_widths N.disj, ratio]; omega
  have sizes : G.n - k ≤ sum Cs (card G.n) := by
    have : sum Cs (card G.n) = card G.n (held Cs) := sumOn_held (f := fun _ => 1) N.disj
    have := @card_compl G.n (held Cs); omega
  obtain ⟨C, c, dense⟩ : ∃ C ∈ Cs, (G.n - k) * G.width C ≤ ratio G k * card G.n C := byContradiction fun none => by
    have thin : ∀ C ∈ Cs, ratio G k * card G.n C < (G.n - k) * G.width C :=
      fun C c => Nat.not_le.1 fun x => none ⟨C, c, x⟩
    obtain ⟨C, c⟩ := Cs.exists_mem_of_ne_nil (by rintro rfl; exact Nat.not_le.2 many count)
    have := sum_lt (fun C c => Nat.le_of_lt (thin C c)) c (thin C c)
    rw [sum_mul, sum_mul, Nat.mul_comm] at this
    exact Nat.not_le.2 this (Nat.mul_le_mul sizes widths)
  refine ⟨C, c, h.width_le c, Nat.max_le.2 ⟨(N.side C c).1.card_pos, ?_⟩⟩
  rw [Nat.div_le_iff_le_mul_add_pred (by unfold ratio; omega)]; omega

theorem Centre.leader (h : Centre G k Cs) (pos : 1 ≤ k) (many : k < sum (.range G.n) G.least) : ∃ L, Leader G k L := by
  obtain ⟨C, good⟩ := h.good pos many
  obtain ⟨L, ⟨l, good⟩, most⟩ := exists_min (fun C => C ∈ Cs ∧ Good G k C) (fun C => card G.n (compl C)) C good
  refine ⟨L, _, h.to_last l, good, fun D d good => ?_⟩
  have := most D ⟨List.mem_of_mem_erase d, good⟩
  have := @card_compl G.n L; have := @card_compl G.n D; omega

end Gonality
