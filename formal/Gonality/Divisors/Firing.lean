import Gonality.Basic.Graphs

/-!
# Firing scripts
-/

namespace Gonality
open Classical
variable {G : Graph} {k : Nat}

/-- What v sends away, and what it gets, when each vertex fires as often as s says. -/
def Graph.sent (G : Graph) (s : Nat → Nat) (v : Nat) : Nat :=
  sum G.edges fun e => (if e.1 = v then s e.1 - s e.2 else 0) + (if e.2 = v then s e.2 - s e.1 else 0)

def Graph.got (G : Graph) (s : Nat → Nat) (v : Nat) : Nat :=
  sum G.edges fun e => (if e.1 = v then s e.2 - s e.1 else 0) + (if e.2 = v then s e.1 - s e.2 else 0)

theorem fire_eq {s D v} : G.fire s D v = D v + G.got s v - G.sent s v := by
  simp only [Graph.fire, Graph.got, Graph.sent]
  induction G.edges with
  | nil => simp
  | cons e l ih => simp only [List.map_cons, List.sum_cons, sum_cons]; grind

theorem fire_add {s t D v} : G.fire (fun v => s v + t v) D v = G.fire t (G.fire s D) v := by
  simp only [Graph.fire]
  induction G.edges with
  | nil => simp
  | cons e l ih => simp only [List.map_cons, List.sum_cons]; grind

/-- Firing is monotone at v in the differences s x - s v. -/
theorem fire_mono {s t : Nat → Nat} {D v} (h : ∀ x, s x + t v ≤ t x + s v) : G.fire s D v ≤ G.fire t D v := by
  simp only [Graph.fire]
  induction G.edges with
  | nil => simp
  | cons e l ih => simp only [List.map_cons, List.sum_cons]; have := h e.1; have := h e.2; grind

theorem deg_eq {D : Divisor} {p q : Nat → Nat} {E : Divisor} (h : ∀ v < G.n, D v = E v + p v - q v) :
    G.deg D = G.deg E + sum (.range G.n) p - sum (.range G.n) q := by
  simp only [Graph.deg]; generalize G.n = n at *
  induction n with
  | zero => simp
  | succ n ih => have := ih (by grind); have := h n; simp [List.range_succ]; omega

theorem deg_nat {D : Divisor} (h : G.Effective D) : G.deg D = sum (.range G.n) fun v => (D v).toNat := by
  simp only [Graph.deg, Graph.Effective] at *; generalize G.n = n at *
  induction n with
  | zero => simp
  | succ n ih => have := ih (by grind); have := h n; simp [List.range_succ]; omega

theorem deg_fire (hv : G.Valid) {s D} : G.deg (G.fire s D) = G.deg D := by
  have : sum (.range G.n) (G.got s) = sum (.range G.n) (G.sent s) :=
    (Graph.handshake hv _ _).trans ((sum_congr fun _ _ => Nat.add_comm _ _).trans (Graph.handshake hv _ _).symm)
  rw [deg_eq (p := G.got s) (q := G.sent s) (E := D) fun _ _ => fire_eq]; omega

theorem Graph.RankGe.reach {D} (h : G.RankGe D 1) {q} (hq : q < G.n) :
    ∃ s, G.Effective (G.fire s D) ∧ 0 < G.fire s D q := by
  have eff : G.Effective fun v => if q = v then 1 else 0 := fun v _ => by grind
  obtain ⟨s, hs⟩ := h _ eff (by
    rw [deg_nat eff, sum_congr (g := fun v => if q = v then 1 else 0) (by grind), sum_single]; simp [hq])
  refine ⟨s, fun v hv => ?_, ?_⟩
  · have := hs v hv; rw [fire_eq] at *; grind
  · have := hs q hq; rw [fire_eq] at *; grind

/-- A set can fire. -/
def Graph.Legal (G : Graph) (D : Divisor) (A : VSet) : Prop := ∀ v < G.n, A v →
  sum G.edges (fun e => (if e.1 = v then if A e.1 ∧ ¬A e.2 then 1 else 0 else 0) +
    (if e.2 = v then if A e.2 ∧ ¬A e.1 then 1 else 0 else 0)) ≤ (D v).toNat

theorem Graph.Legal.cut {D A} (h : G.Legal D A) (hv : G.Valid) (eff : G.Effective D) : G.cut A ≤ G.deg D := by
  rw [deg_nat eff]; apply Int.ofNat_le.2
  refine Nat.le_trans (Nat.le_trans (sum_le ?_) (Nat.le_of_eq (Graph.handshake hv
    (fun e => if A e.1 ∧ ¬A e.2 then 1 else 0) (fun e => if A e.2 ∧ ¬A e.1 then 1 else 0)).symm)) (sum_le fun v hv => ?_)
  · intro e _; cases A e.1 <;> cases A e.2 <;> simp
  · by_cases a : A v
    · exact h v (List.mem_range.1 hv) a
    · rw [sum_zero (by grind)]; omega

theorem Graph.Legal.egg {D A E} (h : G.Legal D A) (hv : G.Valid) (c : G.Connected E) (free : ∀ v < G.n, E v → D v ≤ 0) :
    ∀ u < G.n, ∀ v < G.n, E u → E v → A u = A v := c A fun e he e1 e2 => by
  have ⟨h1, h2⟩ := hv e he
  have a := fun a => Nat.le_trans (le_sum he) (h _ h1 a)
  have b := fun a => Nat.le_trans (le_sum he) (h _ h2 a)
  have := free _ h1 e1; have := free _ h2 e2; clear free
  cases x : A e.1 <;> cases y : A e.2 <;> simp [x, y] at a b ⊢ <;> omega

/-- Between two effective divisors, each level set of the script can fire in its turn. -/
theorem legal_level {s D} (a : G.Effective D) (b : G.Effective (G.fire s D)) (t : Nat) :
    G.Effective (G.fire (fun v => s v - t) D) := fun v hv => by
  by_cases s v ≤ t
  · refine Int.le_trans ?_ (fire_mono (s := fun _ => 0) fun x => by omega)
    rw [fire_eq, Graph.sent, sum_zero (by simp)]; have := a v hv; omega
  · exact Int.le_trans (b v hv) (fire_mono fun x => by omega)

/-- If s + 1_A and s are both effective scripts then A can fire after s. -/
theorem legal_step {s t : Nat → Nat} {D} {A : VSet} (h : ∀ v, t v = s v + if A v then 1 else 0)
    (b : G.Effective (G.fire t D)) : G.Legal (G.fire s D) A := fun v hv a => by
  have := b v hv; rw [funext h, fire_add, fire_eq, Graph.got, sum_zero (by grind), Graph.sent] at this
  refine Nat.le_trans (sum_le ?_) (Int.le_toNat (by omega) |>.2 (by simpa using this) : sum G.edges _ ≤ _)
  intro e _; cases A e.1 <;> cases A e.2 <;> simp

end Gonality
