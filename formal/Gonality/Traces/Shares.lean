import Gonality.Traces.Cost

/-!
# Raises, shares, and what a child needs

A node pays more than its cost by *raises*. The checker knows only some of them, and does not know how a vertex of the
rest divides its m(v) among its edges into a child. So it tries every *share*. The words are those of docs/traces.md.
-/

namespace Gonality
open Classical

/-- To add 1 to m(v), or to the index of the edges uv. -/
inductive Raise
  | vertex (v : Nat)
  | edge (u v : Nat)

/-- 1 if it raises m(x), and otherwise 0. -/
def Raise.ofVertex (x : Nat) : Raise → Nat
  | .vertex v => if v = x then 1 else 0
  | .edge .. => 0

/-- The number of its ends at x, if it raises an edge. -/
def Raise.ofEdgeAt (x : Nat) : Raise → Nat
  | .vertex _ => 0
  | .edge u v => (if u = x then 1 else 0) + if v = x then 1 else 0

/-- A raise touches the children next to its vertex, or at the ends of its edge. -/
def Raise.touches (G : Graph) (C : VSet) : Raise → Bool
  | .vertex v => 0 < sumOn G.n C (G.e v)
  | .edge u v => C u || C v

/-- It raises a vertex of the rest, or an edge between two children. -/
def Raise.Allowed (G : Graph) (S : VSet) (Cs : List VSet) : Raise → Prop
  | .vertex v => v < G.n ∧ rest S Cs v
  | .edge u v => u < v ∧ v < G.n ∧ 0 < G.e u v ∧ Apart Cs u v

/-- Each v of the rest that has a neighbour in C gives `σ v u` to each such neighbour u, and m(v) − e(v, C) in all. -/
def Share (G : Graph) (S : VSet) (Cs : List VSet) (m : Nat → Nat) (C : VSet) (σ : Matrix) : Prop :=
  ∀ v, (∀ u, 0 < σ v u → rest S Cs v ∧ C u ∧ 0 < G.e v u) ∧
    (rest S Cs v → 0 < sumOn G.n C (G.e v) → sumOn G.n C (σ v) = m v - sumOn G.n C (G.e v))

/-- up′(u) = up(u) + e(u, S − C) + the raises of edges at u + what u gets in the share. -/
def upShared (G : Graph) (S : VSet) (up : Nat → Nat) (made : List Raise) (C : VSet) (σ : Matrix) (u : Nat) : Nat :=
  upOf G.n S up G.e C u + sum made (Raise.ofEdgeAt u) + sum (.range G.n) (σ · u)

/-- `need made C` is at most the least excess of C under any share, when m is `base` plus the raises `made`. -/
def IsNeed (G : Graph) (S : VSet) (up : Nat → Nat) (Cs : List VSet) (base : Nat → Nat)
    (need : List Raise → VSet → Nat) : Prop :=
  ∀ made, ∀ C ∈ Cs, ∀ σ, Share G S Cs (fun v => base v + sum made (Raise.ofVertex v)) C σ →
    ∀ x, Fits G C (upShared G S up made C σ) x → need made C ≤ x

variable {G : Graph} {n limit : Nat} {S C : VSet} {Cs : List VSet} {R : Matrix} {up m base : Nat → Nat} {b : VSet → Nat}

/-- q units can be divided among the vertices N so that they cover as much of t as q can. -/
private theorem divide (t : Nat → Nat) (N : Nat → Prop) (some : ∃ u < n, C u ∧ N u) (on : ∀ u, 0 < t u → N u) (q) :
    ∃ σ : Nat → Nat, (∀ u, 0 < σ u → C u ∧ N u) ∧ sumOn n C σ = q ∧
      sumOn n C (fun u => t u - σ u) ≤ sumOn n C t - q := by
  induction q with
  | zero => exact ⟨fun _ => 0, by simp, sumOn_zero (by simp), Nat.le_refl _⟩
  | succ q ih =>
    obtain ⟨σ, within, total, lack⟩ := ih
    obtain ⟨x, hx, cx, nx, best⟩ : ∃ x < n, C x ∧ N x ∧ (0 < sumOn n C (fun u => t u - σ u) → σ x < t x) := by
      by_cases h : 0 < sumOn n C fun u => t u - σ u
      · obtain ⟨x, hx, cx, short⟩ := sumOn_pos.1 h
        exact ⟨x, hx, cx, on x (by omega), by omega⟩
      · obtain ⟨x, hx, cx, nx⟩ := some
        exact ⟨x, hx, cx, nx, fun p => (h p).elim⟩
    refine ⟨fun u => σ u + if x = u then 1 else 0, by grind, by simp [sumOn_add, sumOn_single, *], ?_⟩
    have : sumOn n C (fun u => t u - (σ u + if x = u then 1 else 0) + if x = u then min 1 (t u - σ u) else 0) =
        sumOn n C fun u => t u - σ u := sumOn_congr (by grind)
    rw [sumOn_add, sumOn_single, if_pos ⟨hx, cx⟩] at this
    dsimp only; omega

/-- What a list of raises must be, to account for the node's m and R. -/
structure Raises (G : Graph) (S : VSet) (Cs : List VSet) (R : Matrix) (m base : Nat → Nat) (all : List Raise) :
    Prop where
  allowed : ∀ r ∈ all, r.Allowed G S Cs
  vertex : ∀ v < G.n, rest S Cs v → m v ≤ base v + sum all (Raise.ofVertex v)
  edge : ∀ u < G.n,
    sum (.range G.n) (fun v => if Apart Cs u v then R u v - G.e u v else 0) ≤ sum all (Raise.ofEdgeAt u)

/-- The raises of a node, each as often as it is made. -/
theorem Node.raises (N : Node G S up limit Cs R m b) (base : Nat → Nat) : ∃ all, Raises G S Cs R m base all ∧
    all.length = sumOn G.n (rest S Cs) (fun v => m v - base v) +
      pairs G.n fun u v => if Apart Cs u v then R u v - G.e u v else 0 := by
  generalize ht : (fun u v => if Apart Cs u v then R u v - G.e u v else 0) = t
  let all := (List.range G.n).flatMap
    (fun v => .replicate (if rest S Cs v then m v - base v else 0) (Raise.vertex v)) ++
    (List.range G.n).flatMap fun u => (List.range G.n).flatMap fun v => .replicate (if u < v then t u v else 0)
      (.edge u v)
  have scale : ∀ (p : Prop) [Decidable p] (a b : Nat), (if p then a else 0) * b = if p then a * b else 0 := by grind
  have total : ∀ f, sum all f = sumOn G.n (rest S Cs) (fun v => (m v - base v) * f (.vertex v)) +
      pairs G.n fun u v => t u v * f (.edge u v) := fun f => by
    simp only [all, sum_append, sum_flatMap, sum_replicate, sumOn, pairs, scale]
  refine ⟨all, ⟨?_, fun v hv r => ?_, fun x hx => ?_⟩, by simpa only [sum_one, Nat.mul_one] using total fun _ => 1⟩
  · simp only [all, List.mem_append, List.mem_flatMap, List.mem_replicate, List.mem_range]
    rintro _ (⟨v, hv, pos, rfl⟩ | ⟨u, _, v, hv, pos, rfl⟩)
    · exact ⟨hv, by grind⟩
    · have := N.zero u v; subst ht; simp only [Raise.Allowed]; clear total all N; grind
  · have := le_sumOn (f := fun u => (m u - base u) * (Raise.vertex u).ofVertex v) hv r
    have one : (Raise.vertex v).ofVertex v = 1 := if_pos rfl
    rw [total]; rw [one] at this; omega
  · have symm : ∀ u v, t u v = t v u := fun u v => by
      subst ht; simp only [N.symm u v, G.e_symm u v, (⟨Apart.symm, Apart.symm⟩ : Apart Cs u v ↔ Apart Cs v u)]
    have both := pairs_both (n := G.n) (X := fun u v => if x = u then t u v else 0) fun v _ => by
      simp [← ht, N.zero v v (G.e_self v)]
    rw [sum_swap] at both
    simp only [sum_single, hx, if_true] at both
    rw [total, ← show t x = fun v => _ from congrFun ht.symm x]
    refine Nat.le_add_left_of_le (Nat.le_trans (Nat.le_of_eq both.symm) (pairs_le fun u v _ _ => ?_))
    have := symm u v; simp only [Raise.ofEdgeAt]; clear both total all symm ht N; grind

/-- A raise adds to what the vertices of C are sent only if it touches C, and then only once. -/
private theorem touching {r : Raise} (allowed : r.Allowed G S Cs) (c : C ∈ Cs) :
    sumOn G.n C (r.ofEdgeAt ·) + sumOn G.n (fun v => 0 < sumOn G.n C (G.e v)) (r.ofVertex ·) ≤
      if r.touches G C then 1 else 0 := by
  cases r with
  | vertex v =>
    simp only [Raise.ofEdgeAt, Raise.ofVertex, Raise.touches, sumOn_single, sumOn_const]; grind
  | edge u v =>
    have := allowed.2.2.2.2.2 C c
    simp only [Raise.ofEdgeAt, Raise.ofVertex, Raise.touches, sumOn_add, sumOn_single, sumOn_const]; grind

/-- A child's excess is at least its need, less the further raises that touch it. -/
theorem Node.need_le (N : Node G S up limit Cs R m b) {all made more need} (raises : Raises G S Cs R m base all)
    (isNeed : IsNeed G S up Cs base need) (p : all.Perm (made ++ more)) (c : C ∈ Cs)
    (fit : Fits G C (upOf G.n S up R C) (b C)) :
    need made C ≤ b C + sum more fun r => if r.touches G C then 1 else 0 := by
  -- Each vertex of the rest shares what it has so far as much like the true indices as it can.
  have each : ∀ v, ∃ σ : Nat → Nat, ((∀ u, 0 < σ u → rest S Cs v ∧ C u ∧ 0 < G.e v u) ∧
      (rest S Cs v → 0 < sumOn G.n C (G.e v) →
        sumOn G.n C σ = base v + sum made (Raise.ofVertex v) - sumOn G.n C (G.e v))) ∧
      (v < G.n → rest S Cs v → sumOn G.n C (fun u => R v u - G.e v u - σ u) ≤
        if 0 < sumOn G.n C (G.e v) then sum more (Raise.ofVertex v) else 0) := by
    intro v
    have on : ∀ u, 0 < R v u - G.e v u → 0 < G.e v u := fun u => by have := N.zero v u; omega
    by_cases h : rest S Cs v ∧ 0 < sumOn G.n C (G.e v)
    · obtain ⟨σ, within, total, lack⟩ := divide (fun u => R v u - G.e v u) _ (sumOn_pos.1 h.2) on
        (base v + sum made (Raise.ofVertex v) - sumOn G.n C (G.e v))
      refine ⟨σ, ⟨fun u pos => ⟨h.1, within u pos⟩, fun _ _ => total⟩, fun hv r => ?_⟩
      have ⟨s, out⟩ := rest_iff.1 r
      have sent : sumOn G.n C (fun u => R v u - G.e v u + G.e v u) = sumOn G.n C (R v) := sumOn_congr fun u _ cu =>
        Nat.sub_add_cancel (N.index C c v u (fun cv => out (held_iff.2 ⟨C, c, cv⟩)) cu)
      have := (N.bag v hv s out).2 C c
      have raised := raises.vertex v hv r
      rw [sum_perm p, sum_append] at raised; rw [sumOn_add] at sent; rw [if_pos h.2]; omega
    · refine ⟨fun _ => 0, ⟨by simp, fun x y => (h ⟨x, y⟩).elim⟩, fun _ r => ?_⟩
      refine Nat.le_trans (Nat.le_of_eq (sumOn_zero fun u hu cu => ?_)) (Nat.zero_le _)
      exact Nat.eq_zero_of_not_pos fun pos => h ⟨r, sumOn_pos.2 ⟨u, hu, cu, on u pos⟩⟩
  obtain ⟨σ, each⟩ := Classical.axiomOfChoice each
  refine Nat.le_trans (isNeed made C c σ (fun v => (each v).1) _ (fit.mono _)) (Nat.add_le_add_left ?_ _)
  -- What a vertex of C then lacks comes from raises of its edges, and of its neighbours.
  have lacks : sumOn G.n C (fun u => upOf G.n S up R C u - upShared G S up made C σ u) ≤ sumOn G.n C fun u =>
      sum more (Raise.ofEdgeAt u) + sumOn G.n (rest S Cs) fun v => R v u - G.e v u - σ v u := by
    refine sumOn_le fun u hu cu => ⟨cu, ?_⟩
    have raised := raises.edge u hu
    rw [sum_perm p, sum_append] at raised
    suffices sumOn G.n (fun v => S v && !C v) (R u) ≤ sumOn G.n (fun v => S v && !C v) (G.e u) +
        sum (.range G.n) (fun v => if Apart Cs u v then R u v - G.e u v else 0) + sum (.range G.n) (σ · u) +
        sumOn G.n (rest S Cs) fun v => R v u - G.e v u - σ v u by
      simp only [upShared, upOf]; omega
    simp only [sumOn, ← sum_add]
    refine sum_range_le fun v _ => ?_
    have := apart_of_mem N.disj c hu cu (v := v); have := N.symm u v; have := G.e_symm u v
    simp only [rest]; clear each raised isNeed raises N fit p; grind
  rw [sumOn_add, sumOn_swap] at lacks
  have shares : sumOn G.n (rest S Cs) (fun v => sumOn G.n C fun u => R v u - G.e v u - σ v u) ≤
      sumOn G.n (fun v => 0 < sumOn G.n C (G.e v)) fun v => sum more (Raise.ofVertex v) :=
    sum_range_le fun v hv => by
      split
      · simpa using (each v).2 hv ‹_›
      · omega
  refine Nat.le_trans lacks (Nat.le_trans (Nat.add_le_add_left shares _) ?_)
  rw [sumOn_sum, sumOn_sum, ← sum_add]
  exact sum_le fun r mem => touching (raises.allowed r (p.mem_iff.2 (by simp [mem]))) c

/-- The excess of C depends only on what its own vertices send up. -/
theorem Fits.congr {x} {up' : Nat → Nat} (h : Fits G C up x) (same : ∀ v < G.n, C v → up' v = up v) :
    Fits G C up' x := by
  have := h.mono up'
  rwa [sumOn_zero fun v hv c => by have := same v hv c; omega] at this

end Gonality
