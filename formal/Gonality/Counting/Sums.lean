/-!
# Sets of vertices, and sums of integers over them

The pages on stars and on chips count edges and subtract freely. So here the vertices are `Fin n`, every number
is an integer, and the notation is that of paper: `∑ v ∈ A, f v`, `#A`, `A ∪ B`, `Aᶜ`.
-/
namespace Gonality.Counting
open Classical

/-- A set of vertices. -/
structure Set (n : Nat) where
  has : Fin n → Prop

variable {n : Nat} {A B C : Set n} {u v : Fin n} {f g : Fin n → Int} {p : Prop} {a b : Int}

instance : Membership (Fin n) (Set n) := ⟨Set.has⟩
scoped macro "{" v:ident " | " p:term "}" : term => `(Set.mk fun $v => $p)
instance : EmptyCollection (Set n) := ⟨{_v | False}⟩
instance : Singleton (Fin n) (Set n) := ⟨fun u => {v | v = u}⟩
instance : Union (Set n) := ⟨fun A B => {v | v ∈ A ∨ v ∈ B}⟩
instance : Inter (Set n) := ⟨fun A B => {v | v ∈ A ∧ v ∈ B}⟩
instance : SDiff (Set n) := ⟨fun A B => {v | v ∈ A ∧ v ∉ B}⟩
instance : HasSubset (Set n) := ⟨fun A B => ∀ v, v ∈ A → v ∈ B⟩
def everything : Set n := {_v | True}
def Set.compl (A : Set n) : Set n := {v | v ∉ A}
scoped postfix:max "ᶜ" => Set.compl
def Disjoint (A B : Set n) : Prop := ∀ v, v ∈ A → v ∉ B

@[simp, grind =] theorem mem_mk {p : Fin n → Prop} : v ∈ Set.mk p ↔ p v := .rfl
@[simp, grind =] theorem mem_empty : v ∈ (∅ : Set n) ↔ False := .rfl
@[simp, grind =] theorem mem_everything : v ∈ everything ↔ True := .rfl
@[simp, grind =] theorem mem_singleton : v ∈ ({u} : Set n) ↔ v = u := .rfl
@[simp, grind =] theorem mem_union : v ∈ A ∪ B ↔ v ∈ A ∨ v ∈ B := .rfl
@[simp, grind =] theorem mem_inter : v ∈ A ∩ B ↔ v ∈ A ∧ v ∈ B := .rfl
@[simp, grind =] theorem mem_diff : v ∈ A \ B ↔ v ∈ A ∧ v ∉ B := .rfl
@[simp, grind =] theorem mem_compl : v ∈ Aᶜ ↔ v ∉ A := .rfl
@[grind =] theorem subset_iff : A ⊆ B ↔ ∀ v, v ∈ A → v ∈ B := .rfl
@[grind =] theorem disjoint_iff : Disjoint A B ↔ ∀ v, v ∈ A → v ∉ B := .rfl

theorem Set.ext (h : ∀ v, v ∈ A ↔ v ∈ B) : A = B :=
  congrArg Set.mk (funext fun v => propext (h v))

theorem diff_union (h : v ∈ A) : A \ {v} ∪ {v} = A := Set.ext (by grind)
theorem subset_refl : A ⊆ A := fun _ h => h
theorem subset_trans (h : A ⊆ B) (h' : B ⊆ C) : A ⊆ C := fun v a => h' v (h v a)

/-- The sum over all vertices. -/
def total (f : Fin n → Int) : Int := ((List.finRange n).map f).sum

/-- `a` if `p` holds, and otherwise 0. -/
noncomputable def when (p : Prop) (a : Int) : Int := if p then a else 0

scoped macro:max "∑ " v:ident ", " f:term:67 : term => `(total fun $v => $f)
scoped macro:max "∑ " v:ident " ∈ " A:term ", " f:term:67 : term =>
  `(total fun $v => when ($v ∈ $A) $f)

noncomputable def Set.size (A : Set n) : Int := ∑ v ∈ A, 1
scoped prefix:max "#" => Set.size

theorem when_pos (h : p) : when p a = a := if_pos h
theorem when_neg (h : ¬p) : when p a = 0 := if_neg h
theorem when_nonneg (h : 0 ≤ a) : 0 ≤ when p a := by unfold when; split <;> omega
theorem when_when {q : Prop} : when p (when q a) = when (p ∧ q) a := by
  by_cases h : p <;> simp [when, h]
theorem when_cases (p : Prop) (a : Int) : (p ∧ when p a = a) ∨ (¬p ∧ when p a = 0) := by
  by_cases h : p <;> simp [when, h]
grind_pattern when_cases => when p a

/-! ## The rules of summation -/

theorem total_le (h : ∀ v, f v ≤ g v) : total f ≤ total g := by
  unfold total; induction List.finRange n with
  | nil => simp
  | cons v l ih => exact Int.add_le_add (h v) ih

theorem total_congr (h : ∀ v, f v = g v) : total f = total g := congrArg total (funext h)

theorem add_total : total f + total g = ∑ v, (f v + g v) := by
  unfold total; induction List.finRange n <;> simp at * <;> omega

theorem mul_total : a * total f = ∑ v, a * f v := by
  unfold total; induction List.finRange n <;> simp [Int.mul_add, *]

theorem sub_total : total f - total g = ∑ v, (f v - g v) := by
  unfold total; induction List.finRange n <;> simp at * <;> omega

theorem total_zero (h : ∀ v, f v = 0) : total f = 0 := by
  simpa [← funext h] using (total_congr (g := fun v => 0 * f v) (by simp [h])).trans
    (mul_total.symm.trans (Int.zero_mul _))

theorem total_nonneg (h : ∀ v, 0 ≤ f v) : 0 ≤ total f :=
  total_zero (n := n) (fun _ => rfl) ▸ total_le h

theorem when_total : when p (total f) = ∑ v, when p (f v) := by
  by_cases h : p
  · simp only [when_pos h]
  · simp only [when_neg h]; exact (total_zero fun _ => rfl).symm

theorem total_swap {m : Nat} {f : Fin n → Fin m → Int} : ∑ u, ∑ v, f u v = ∑ v, ∑ u, f u v := by
  suffices ∀ l : List (Fin n), (l.map fun u => ∑ v, f u v).sum = ∑ v, (l.map (f · v)).sum from
    this _
  intro l; induction l with
  | nil => exact (total_zero fun _ => rfl).symm
  | cons u l ih => simp only [List.map_cons, List.sum_cons, ih, add_total]

theorem total_single (u : Fin n) (f : Fin n → Int) : ∑ v, when (v = u) (f v) = f u := by
  suffices ∀ l : List (Fin n), l.Nodup →
      (l.map fun v => when (v = u) (f v)).sum = when (u ∈ l) (f u) from
    (this _ (List.nodup_finRange n)).trans (when_pos (List.mem_finRange u))
  intro l; induction l <;> grind

theorem total_const : ∑ _v ∈ A, a = a * #A := by
  rw [Set.size, mul_total]; exact total_congr (by grind)

/-- To compare two sums over pairs, take each pair together with its reverse. -/
theorem pairs_le {f g : Fin n → Fin n → Int} (h : ∀ u v, f u v + f v u ≤ g u v + g v u) :
    ∑ u, ∑ v, f u v ≤ ∑ u, ∑ v, g u v := by
  have := total_le fun u => total_le (h u)
  simp only [← add_total] at this
  rw [← total_swap (f := f), ← total_swap (f := g)] at this
  exact (by omega : ∀ a b : Int, a + a ≤ b + b → a ≤ b) _ _ this

/-- Write both sides of `≤` or `=` as one sum, and compare the terms at `v`. -/
scoped macro "termwise " v:ident : tactic => `(tactic| (
  try simp only [Set.size, mul_total, add_total, sub_total]
  (first | refine total_le fun $v => ?_ | refine total_congr fun $v => ?_)))

theorem le_total (u : Fin n) (h : ∀ v, 0 ≤ f v) : f u ≤ total f := by
  rw [← total_single u f]; termwise v; grind

/-! ## Sizes -/

theorem size_nonneg (A : Set n) : 0 ≤ #A := total_nonneg (by grind)
theorem size_le (h : A ⊆ B) : #A ≤ #B := by termwise v; grind
theorem size_empty (h : ∀ v, v ∉ A) : #A = 0 := total_zero (by grind)
theorem size_singleton (u : Fin n) : #({u} : Set n) = 1 := total_single u fun _ => 1
theorem size_pos (h : v ∈ A) : 1 ≤ #A := size_singleton v ▸ size_le (by grind)
theorem size_split (A B : Set n) : #A = #(A ∩ B) + #(A \ B) := by termwise v; grind

theorem size_insert (out : v ∉ A) : #(A ∪ {v}) = #A + 1 := by
  rw [← size_singleton v]; termwise u; grind

theorem size_everything : #(everything : Set n) = n := by
  simp [Set.size, total, when, List.map_const']

theorem total_constant : (total fun _ : Fin n => a) = n * a := by
  rw [← size_everything, Int.mul_comm, ← total_const]; exact total_congr fun _ => (when_pos trivial).symm

theorem size_compl (A : Set n) : #A + #Aᶜ = n := by
  rw [← size_everything]; termwise v; grind

theorem size_lt (h : A ⊆ B) (_ : v ∉ A) (_ : v ∈ B) : #A + 1 ≤ #B := by
  rw [← size_singleton v]; termwise u; grind

theorem exists_mem (h : 0 < #A) : ∃ v, v ∈ A :=
  byContradiction fun no => by have := size_empty (A := A) (by grind); omega

theorem exists_ne (h : 2 ≤ #A) (u : Fin n) : ∃ v, v ∈ A ∧ v ≠ u :=
  byContradiction fun no => by
    have := size_le (A := A) (B := {u}) (by grind); have := size_singleton u; omega

/-- Among things with the property `P`, a nonnegative measure has a least value. -/
theorem exists_least {α} {P : α → Prop} (μ : α → Int) (pos : ∀ x, 0 ≤ μ x) (h : ∃ x, P x) :
    ∃ x, P x ∧ ∀ y, P y → μ x ≤ μ y := by
  obtain ⟨x, h⟩ := h
  induction hx : (μ x).toNat using Nat.strongRecOn generalizing x with | _ k ih
  by_cases less : ∃ y, P y ∧ μ y < μ x
  · obtain ⟨y, p, _⟩ := less; exact ih _ (by have := pos y; omega) y p rfl
  · exact ⟨x, h, by grind⟩

theorem Set.induction {P : Set n → Prop} (step : ∀ A, (∀ v ∈ A, P (A \ {v})) → P A) (A) : P A :=
  byContradiction fun no => by
    obtain ⟨A, no, least⟩ := exists_least (P := (¬P ·)) Set.size size_nonneg ⟨A, no⟩
    refine no (step A fun v h => byContradiction fun no => ?_)
    have := least _ no; have := size_lt (A := A \ {v}) (by grind) (by grind) h; omega

theorem exists_subset (A : Set n) (low : 0 ≤ a) : a ≤ #A → ∃ B, B ⊆ A ∧ #B = a := by
  induction A using Set.induction with | _ A ih
  intro high
  by_cases h : #A = a; exact ⟨A, subset_refl, h⟩
  obtain ⟨v, hv⟩ := exists_mem (A := A) (by omega)
  have : #A = #(A \ {v}) + #({v} : Set n) := by termwise u; grind
  obtain ⟨B, sub, h⟩ := ih v hv (by have := size_singleton v; omega)
  exact ⟨B, fun u h => (sub u h).1, h⟩

/-! ## Largest and least values -/

/-- The largest of 0 and the values of `f`. -/
def largest (f : Fin n → Int) : Int := (List.finRange n).foldr (fun v => max (f v)) 0

theorem largest_le_iff : largest f ≤ a ↔ 0 ≤ a ∧ ∀ v, f v ≤ a := by
  suffices ∀ l : List (Fin n), l.foldr (fun v => max (f v)) 0 ≤ a ↔ 0 ≤ a ∧ ∀ v ∈ l, f v ≤ a by
    simpa [largest] using this (.finRange n)
  intro l; induction l <;> grind

/-- The values of `f` on `A`, in increasing order. -/
noncomputable def sorted (A : Set n) (f : Fin n → Int) : List Int :=
  (((List.finRange n).filter (· ∈ A)).map f).mergeSort

theorem sum_sorted (φ : Int → Int) : ((sorted A f).map φ).sum = ∑ v ∈ A, φ (f v) := by
  have perm : ∀ {l l' : List Int}, l.Perm l' → l.sum = l'.sum := fun h => by
    induction h <;> grind
  rw [sorted, perm ((List.mergeSort_perm _ _).map φ), total]
  induction List.finRange n <;> grind

theorem length_sorted : (sorted A f).length = #A := by
  rw [Set.size, ← sum_sorted (f := f) fun _ => 1]; simp [List.map_const']

/-- A sum of increasing functions of `f`, over so many members of `A`, is least at the first. -/
theorem sum_first_le {φ : Int → Int} (mono : ∀ a b, a ≤ b → φ a ≤ φ b) (sub : B ⊆ A) {j : Nat}
    (size : #B = j) : (((sorted A f).take j).map φ).sum ≤ ∑ v ∈ B, φ (f v) := by
  have order : (sorted A f).Pairwise (· ≤ ·) := by
    simpa [sorted] using List.pairwise_mergeSort (le := fun a b : Int => a ≤ b) (by grind) (by grind) _
  have long : j ≤ (sorted A f).length := by
    have := size_le sub; have := @length_sorted n A f; omega
  -- Some threshold t parts the first j values from the others.
  have threshold : ∀ (l : List Int) (j), l.Pairwise (· ≤ ·) → j + 1 ≤ l.length → ∃ t ∈ l,
      ((l.take (j + 1)).map φ).sum = φ t * (j + 1) + (l.map fun a => min (φ a - φ t) 0).sum := by
    intro l; induction l with
    | nil => simp
    | cons a l ih =>
      intro j order long; have ⟨first, order⟩ := List.pairwise_cons.1 order
      cases j with
      | zero =>
        have : l.map (fun b => min (φ b - φ a) 0) = l.map fun _ => 0 :=
          List.map_congr_left fun b h => by have := mono _ _ (first b h); omega
        exact ⟨a, .head _, by simp [this, List.map_const']⟩
      | succ j =>
        obtain ⟨t, mem, h⟩ := ih j order (by simpa using long)
        have := mono _ _ (first t mem)
        refine ⟨t, .tail _ mem, ?_⟩
        simp only [List.take_succ_cons, List.map_cons, List.sum_cons, h]; clear ih mono; grind
  cases j with
  | zero =>
    rw [total_zero fun v => when_neg fun h => by have := size_pos h; omega]; simp
  | succ j =>
    obtain ⟨t, -, h⟩ := threshold _ j order long
    rw [h, sum_sorted, show (j + 1 : Int) = #B by omega, ← total_const]
    termwise v; have := sub v; clear threshold mono; grind

end Gonality.Counting
