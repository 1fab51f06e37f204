import Gonality.Definitions

/-!
# Finite sums
-/

namespace Gonality
variable {α β : Type} {l : List α} {f g : α → Nat}

@[simp, grind =] theorem sum_nil : sum [] f = 0 := rfl

@[simp, grind =] theorem sum_cons {a} : sum (a :: l) f = f a + sum l f := by simp [sum]

@[simp, grind =] theorem sum_append {l'} : sum (l ++ l') f = sum l f + sum l' f := by simp [sum]

@[simp] theorem sum_map {h : β → α} {l : List β} : sum (l.map h) f = sum l (fun b => f (h b)) := by
  simp [sum, Function.comp_def]

theorem sum_le (h : ∀ a ∈ l, f a ≤ g a) : sum l f ≤ sum l g := by induction l <;> grind

theorem sum_congr (h : ∀ a ∈ l, f a = g a) : sum l f = sum l g := by induction l <;> grind

theorem sum_zero (h : ∀ a ∈ l, f a = 0) : sum l f = 0 := by induction l <;> grind

theorem sum_add : sum l (fun a => f a + g a) = sum l f + sum l g := by induction l <;> grind

theorem le_sum {a} (h : a ∈ l) : f a ≤ sum l f := by induction l <;> grind

theorem sum_lt (h : ∀ a ∈ l, f a ≤ g a) {a} (ha : a ∈ l) (h' : f a < g a) : sum l f < sum l g := by
  induction l with
  | nil => grind
  | cons b l ih => have := @sum_le _ l f g; grind

theorem sum_swap {l' : List β} {f : α → β → Nat} :
    sum l (fun a => sum l' (f a)) = sum l' (fun b => sum l (f · b)) := by
  induction l with
  | nil => exact (sum_zero (by simp)).symm
  | cons a l ih => simp [ih, sum_add]

theorem sum_succ {n} {f : Nat → Nat} : sum (.range (n + 1)) f = sum (.range n) f + f n := by
  simp [List.range_succ]

theorem sum_single {n u} {f : Nat → Nat} :
    sum (.range n) (fun v => if u = v then f v else 0) = if u < n then f u else 0 := by
  induction n with
  | zero => simp
  | succ n ih => rw [sum_succ, ih]; grind

theorem sum_one : sum l (fun _ => 1) = l.length := by induction l <;> grind

theorem sum_perm {α} {l l' : List α} {f} (p : l.Perm l') : sum l f = sum l' f := (p.map f).sum_nat

theorem length_filter {p : α → Bool} : (l.filter p).length = sum l (fun a => if p a then 1 else 0) := by
  induction l <;> grind

theorem sum_filter_le {α : Type} {l : List α} {p : α → Bool} {f} : sum (l.filter p) f ≤ sum l f := by
  induction l with
  | nil => simp
  | cons a l ih => rw [List.filter_cons]; split <;> simp only [sum_cons] <;> omega

theorem sum_mul {a} : sum l (fun x => a * f x) = a * sum l f := by induction l <;> simp_all [Nat.mul_add]

theorem sum_filter {p : α → Bool} : sum (l.filter p) f = sum l fun a => if p a then f a else 0 := by
  induction l <;> grind

theorem sum_flatMap {l : List β} {h : β → List α} : sum (l.flatMap h) f = sum l fun b => sum (h b) f := by
  induction l <;> simp_all

theorem sum_replicate {n a} : sum (.replicate n a) f = n * f a := by simp [sum]

theorem sum_pos : 0 < sum l f ↔ ∃ a ∈ l, 0 < f a := by induction l <;> grind

theorem dvd_sum {d} (h : ∀ a ∈ l, d ∣ f a) : d ∣ sum l f := by induction l <;> simp_all [Nat.dvd_add]

theorem sum_range_le {n} {f g : Nat → Nat} (h : ∀ v < n, f v ≤ g v) : sum (.range n) f ≤ sum (.range n) g :=
  sum_le fun v hv => h v (List.mem_range.1 hv)

theorem sum_range_congr {n} {f g : Nat → Nat} (h : ∀ v < n, f v = g v) : sum (.range n) f = sum (.range n) g :=
  sum_congr fun v hv => h v (List.mem_range.1 hv)

/-- Double counting, of edges with indices. -/
theorem handshake {n} {W : List Edge} (h : ∀ e ∈ W, e.u < n ∧ e.v < n) (a b : Edge → Nat) :
    sum (.range n) (fun v => sum W fun e => (if e.u = v then a e else 0) + (if e.v = v then b e else 0))
      = sum W (fun e => a e + b e) := by
  rw [sum_swap]; apply sum_congr; intro e he
  rw [sum_add, sum_single, sum_single]; grind

variable {G : Graph}

/-- Double counting, of the edges of a graph. -/
theorem Graph.handshake (hv : G.Valid) (a b : Nat × Nat → Nat) :
    sum (.range G.n) (fun v => sum G.edges fun e => (if e.1 = v then a e else 0) + (if e.2 = v then b e else 0))
      = sum G.edges (fun e => a e + b e) := by
  rw [sum_swap]; apply sum_congr; intro e he
  rw [sum_add, sum_single, sum_single]; have := hv e he; grind

/-- Among the things with a property, one has the least measure. -/
theorem exists_min {α} (P : α → Prop) (μ : α → Nat) (a) (h : P a) : ∃ a, P a ∧ ∀ b, P b → μ a ≤ μ b := by
  induction hk : μ a using Nat.strongRecOn generalizing a with
  | _ k ih =>
    by_cases h' : ∃ b, P b ∧ μ b < μ a
    · obtain ⟨b, hb, hl⟩ := h'; exact ih _ (hk ▸ hl) b hb rfl
    · exact ⟨a, h, by grind⟩

/-- The pigeonhole principle. -/
theorem nodup_le {l l' : List Nat} (h : l.Nodup) (s : ∀ a ∈ l, a ∈ l') : l.length ≤ l'.length := by
  induction l generalizing l' with
  | nil => simp
  | cons a l ih =>
    have ⟨p, q⟩ := List.nodup_cons.1 h; have x := s a (.head _)
    have := @ih (l'.erase a) q fun b y => (List.mem_erase_of_ne (by grind)).2 (s b (.tail _ y))
    have := List.length_erase_of_mem x; have := List.length_pos_of_mem x; simp; omega

end Gonality
