import Gonality.Basic.Widths
import Gonality.Counting.Loopless
/-! # A `Graph`, its sets and its cuts, in the notation of this folder -/
namespace Gonality
open Classical Counting

/-- G without its loops. -/
def Graph.loopless (G : Graph) : Loopless G.n where
  e u v := G.e u v
  e_nonneg _ _ := Int.natCast_nonneg _
  e_symm u v := by rw [G.e_symm]
  e_self v := by rw [G.e_self]; rfl

namespace Counting
variable {G : Graph} {n : Nat}

theorem total_cast (f : Nat → Int) : (total fun v : Fin n => f v) = ((List.range n).map f).sum := by
  have : List.range n = (List.finRange n).map Fin.val := List.ext_getElem (by simp) (by simp)
  rw [this, total, List.map_map]; rfl

theorem cast_sum {α} (l : List α) (f : α → Nat) : (sum l f : Nat) = (l.map fun a => (f a : Int)).sum := by
  induction l <;> simp_all [sum]

theorem total_natCast (f : Nat → Nat) : (total fun v : Fin n => f v) = sum (.range n) f := by
  rw [cast_sum, ← total_cast]

/-- A sum over the neighbours of `v` is a sum over the list of edges. -/
theorem sum_edges (valid : G.Valid) (v : Fin G.n) (f : Nat → Int) (zero : f v = 0) :
    ∑ u, G.loopless.e v u * f u =
      (G.edges.map fun e : Nat × Nat => (if e.1 = v then f e.2 else 0) + (if e.2 = v then f e.1 else 0)).sum := by
  simp only [Graph.loopless, Graph.e]; unfold Graph.Valid at valid
  generalize G.edges = l at valid
  induction l with
  | nil => exact total_zero (by simp)
  | cons e l ih =>
    have ⟨⟨a, b⟩, rest⟩ := List.forall_mem_cons.1 valid
    rw [List.map_cons, List.sum_cons, ← ih rest, ← total_single ⟨_, b⟩ fun _ => if e.1 = v then f e.2 else 0,
      ← total_single ⟨_, a⟩ fun _ => if e.2 = v then f e.1 else 0]
    termwise u; rw [sum_cons, Int.natCast_add, Int.add_mul]; congr 1
    obtain ⟨x, y⟩ := e; simp only [Fin.ext_iff, Prod.mk.injEq, when]; clear ih rest valid
    split <;> grind

def Set.of (A : VSet) : Set n := {v | A v}

noncomputable def Set.toVSet (A : Set n) : VSet := fun v => ∃ h : v < n, ⟨v, h⟩ ∈ A

@[simp, grind =] theorem mem_of {A : VSet} {v : Fin n} : v ∈ Set.of A ↔ A v := .rfl
@[simp] theorem toVSet_iff {A : Set n} {v : Fin n} : A.toVSet v ↔ v ∈ A := by simp [Set.toVSet]
@[simp] theorem of_toVSet (A : Set n) : Set.of A.toVSet = A := Set.ext (by simp)
@[simp] theorem of_compl (A : VSet) : (Set.of (compl A) : Set n) = (Set.of A)ᶜ := Set.ext (by simp [compl])

theorem size_of (A : VSet) : #(Set.of A : Set n) = card n A := by
  rw [card, ← total_natCast]; termwise v; grind

theorem adj_iff_edge {u v : Fin G.n} :
    G.loopless.adj u v ↔ u ≠ v ∧ ((u.val, v.val) ∈ G.edges ∨ (v.val, u.val) ∈ G.edges) := by
  simp only [Loopless.adj, Graph.loopless, Int.natCast_pos, Graph.e_pos, ne_eq, Fin.ext_iff]

theorem width_of (valid : G.Valid) (A : VSet) : G.loopless.width (.of A) = G.cut A := by
  rw [← valid.width_eq, Graph.width, sumOn, ← total_natCast]; refine total_congr fun u => ?_
  by_cases h : A u
  · rw [when_pos (p := u ∈ Set.of A) h, if_pos h, sumOn, ← total_natCast]
    exact total_congr fun v => by by_cases h : A v <;> simp [when, compl, h, Graph.loopless]
  · rw [when_neg (p := u ∈ Set.of A) h, if_neg h]; rfl

/-- The two definitions of a connected set agree. -/
theorem connected_of (valid : G.Valid) {A : VSet} : G.loopless.Connected (.of A) ↔ G.Connected A := by
  constructor
  · intro h B closed u hu v hv a b
    suffices ∀ w, G.loopless.Joined (.of A) ⟨u, hu⟩ w → B u = B w from this _ (h _ a ⟨v, hv⟩ b)
    intro w j; induction j with
    | refl => rfl
    | step j e m ih =>
      exact ih.trans ((adj_iff_edge.1 e).2.elim (closed _ · j.mem.2 m) fun e => (closed _ e m j.mem.2).symm)
  · intro h u a v b
    refine (toVSet_iff (A := G.loopless.component (.of A) u)).1 <|
      (h _ (fun e he x y => ?_) v v.2 u u.2 b a).trans (toVSet_iff.2 (Loopless.Joined.refl a))
    by_cases loop : e.1 = e.2; rw [loop]
    have ⟨p, q⟩ := valid e he
    have edge : G.loopless.adj ⟨_, p⟩ ⟨_, q⟩ := adj_iff_edge.2 ⟨by simpa using loop, .inl he⟩
    rw [Bool.eq_iff_iff, toVSet_iff (v := ⟨_, p⟩), toVSet_iff (v := ⟨_, q⟩)]
    exact ⟨(Loopless.Joined.step · edge y), (Loopless.Joined.step · (G.loopless.symm edge) x)⟩

end Gonality.Counting
