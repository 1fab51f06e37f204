import Gonality.Layouts.Layout
import Gonality.Basic.Widths

/-!
# Parallel edges act as one bundle

A layout needs only the total index R(u, v) of the c edges between two vertices, which is 0 or at least c.
-/

namespace Gonality
open Classical

/-- Some cut of F parts u from v. -/
def Parted (F : Family) (u v : Nat) : Prop := ∃ A, F A ∧ A u ≠ A v

/-- A `Layout`, in terms of bundles. -/
structure Bundles (G : Graph) (F : Family) (R : Matrix) (m : Nat → Nat) (k : Nat) : Prop where
  free : ∀ A B, F A → F B → NoCross G.n A B
  symm : ∀ u v, R u v = R v u
  zero : ∀ u v, 0 < R u v → 0 < G.e u v ∧ Parted F u v
  index : ∀ u v, Parted F u v → G.e u v ≤ R u v
  least : ∀ v < G.n, G.least v ≤ m v
  fits : ∀ A, F A → ∀ v < G.n, sumOn G.n (fun u => A u != A v) (R v) ≤ m v
  cost : sum (.range G.n) m ≤ k + pairs G.n R

variable {G : Graph} {n k : Nat} {W : List Edge} {F : Family} {R : Matrix} {m : Nat → Nat} {A : VSet}

theorem Parted.symm {u v} (h : Parted F u v) : Parted F v u := h.imp fun _ h => ⟨h.1, h.2.symm⟩

theorem load_eq (valid : ∀ e ∈ W, e.u < n ∧ e.v < n) {v} :
    load W A v = sumOn n (fun u => A u != A v) (matrix W Edge.r v) := by
  rw [sumOn_matrix valid]; exact sum_congr fun e _ => by clear valid; grind

theorem pairs_twice (symm : ∀ u v, R u v = R v u) (diagonal : ∀ v, R v v = 0) :
    2 * pairs n R = sum (.range n) fun u => sum (.range n) (R u) := by
  rw [← pairs_both fun v _ => diagonal v, pairs_add, Nat.two_mul]
  exact congrArg _ (pairs_congr fun u v _ _ => symm u v)

theorem pairs_matrix (valid : ∀ e ∈ W, e.u < n ∧ e.v < n) (diagonal : ∀ v, matrix W Edge.r v v = 0) :
    pairs n (matrix W Edge.r) = sum W Edge.r := by
  have := pairs_twice (n := n) matrix_symm diagonal
  have all := sumOn_sumOn_matrix (A := everything) (B := everything) (w := Edge.r) valid
  simp only [sumOn, Bool.and_self, if_true, sum_add] at all
  exact Nat.eq_of_mul_eq_mul_left Nat.two_pos (this.trans (all.trans (Nat.two_mul _).symm))

theorem Layout.bundles (L : Layout G.n W F m k) (hW : W.map (fun e => (e.u, e.v)) = G.edges) :
    Bundles G F (matrix W Edge.r) m k := by
  have zero : ∀ u v, 0 < matrix W Edge.r u v → 0 < G.e u v ∧ Parted F u v := fun u v pos => by
    obtain ⟨e, he, pos⟩ := sum_pos.1 pos
    obtain ⟨A, a, parts⟩ := (L.index e he).1 (by grind)
    have : (e.u, e.v) ∈ G.edges := hW ▸ List.mem_map_of_mem he
    exact ⟨Graph.e_pos.2 (by grind), A, a, by grind⟩
  refine ⟨L.free, matrix_symm, zero, fun u v ⟨A, a, parts⟩ => ?_, fun v hv => ?_,
    fun A a v hv => load_eq L.valid ▸ L.fits A a v hv, ?_⟩
  · simp only [Graph.e, ← hW, sum_map]
    refine sum_le fun e he => ?_
    have := fun h => (L.index e he).2 ⟨A, a, h⟩; clear zero; grind
  · unfold Graph.least; split
    · rename_i loop; rw [← hW] at loop
      obtain ⟨e, he, loop⟩ := List.mem_map.1 loop
      have := L.loop e he; clear zero; grind
    · exact L.pos v hv
  · rw [pairs_matrix L.valid fun v => by have := zero v v; have := G.e_self v; omega]; exact L.cost

/-- The last edge of a bundle takes what the others, with index 1, leave. -/
private theorem unbundle (edges : List (Nat × Nat)) (R : Matrix) (symm : ∀ u v, R u v = R v u)
    (large : ∀ u v, 0 < R u v → 0 < Graph.e ⟨n, edges⟩ u v ∧ Graph.e ⟨n, edges⟩ u v ≤ R u v) :
    ∃ W : List Edge, W.map (fun e => (e.u, e.v)) = edges ∧ (∀ u v, matrix W Edge.r u v = R u v) ∧
      ∀ e ∈ W, 0 < R e.u e.v → 0 < e.r := by
  induction edges generalizing R with
  | nil => exact ⟨[], rfl, fun u v => by have := large u v; simp [Graph.e, matrix] at *; omega, by simp⟩
  | cons edge edges ih =>
    obtain ⟨a, b⟩ := edge
    have cons : ∀ u v, Graph.e ⟨n, (a, b) :: edges⟩ u v =
      (if u ≠ v ∧ ((a, b) = (u, v) ∨ (a, b) = (v, u)) then 1 else 0) + Graph.e ⟨n, edges⟩ u v := fun _ _ => sum_cons
    have esymm := Graph.e_symm ⟨n, edges⟩
    have self := Graph.e_self ⟨n, edges⟩
    have member := fun u v => Graph.e_pos (G := ⟨n, edges⟩) (u := u) (v := v)
    simp only [cons] at large; clear cons
    generalize Graph.e ⟨n, edges⟩ = E at *
    generalize hr : (if E a b = 0 then R a b else min 1 (R a b)) = r
    have facts := And.intro (symm a b) (And.intro (esymm a b) (And.intro (self a) (large a b)))
    obtain ⟨W, rfl, same, pos⟩ := ih (fun u v => R u v - if a = u ∧ b = v ∨ b = u ∧ a = v then r else 0)
      (fun u v => by have := symm u v; clear ih large symm esymm self member; grind)
      (fun u v => by have := large u v; clear ih large symm esymm self member; grind)
    refine ⟨⟨a, b, r⟩ :: W, rfl, fun u v => ?_, List.forall_mem_cons.2 ⟨by dsimp only; split at hr <;> omega, ?_⟩⟩
    · have := same u v; simp only [matrix, sum_cons] at this ⊢
      clear ih large symm esymm self member same pos; grind
    · intro e he
      have := pos e he; have := large e.u e.v; have := self e.u
      have := fun ne => (member e.u e.v).2 ⟨ne, .inl (List.mem_map_of_mem he)⟩
      clear ih large symm esymm self member same pos; grind

theorem Bundles.layout (B : Bundles G F R m k) (hv : G.Valid) : HasLayout G k := by
  obtain ⟨W, hW, same, pos⟩ := unbundle (n := G.n) G.edges R B.symm fun u v h =>
    ⟨(B.zero u v h).1, B.index u v (B.zero u v h).2⟩
  obtain rfl : matrix W Edge.r = R := funext fun u => funext (same u)
  have mem : ∀ e ∈ W, (e.u, e.v) ∈ G.edges := fun e he => hW ▸ List.mem_map_of_mem he
  have valid : ∀ e ∈ W, e.u < G.n ∧ e.v < G.n := fun e he => hv _ (mem e he)
  refine ⟨W, F, m, hW, valid, B.free, fun e he => ⟨fun h => ?_, fun h => pos e he ?_⟩,
    fun v h => Nat.le_trans (G.least_pos v) (B.least v h), fun e he loop => ?_,
    fun A a v h => load_eq valid ▸ B.fits A a v h, ?_⟩
  · exact (B.zero e.u e.v (sum_pos.2 ⟨e, he, by simp; omega⟩)).2
  · exact Nat.le_trans (Graph.e_pos.2 ⟨fun eq => h.elim fun A a => a.2 (congrArg A eq), .inl (mem e he)⟩)
      (B.index _ _ h)
  · have := B.least e.u (valid e he).1
    rwa [Graph.least, if_pos (by simpa only [← loop] using mem e he)] at this
  · have := B.cost
    rwa [pairs_matrix valid fun v => by have := B.zero v v; have := G.e_self v; omega] at this

theorem Bundles.diagonal (B : Bundles G F R m k) (v) : R v v = 0 := by
  have := B.zero v v; have := G.e_self v; omega

end Gonality
