import Gonality.Traces.Node
import Gonality.Basic.Isomorphism

/-!
# An automorphism maps a tree to a tree
-/

namespace Gonality
variable {G : Graph} (g : Automorphism G) {S : VSet} {Cs : List VSet} {up m : Nat → Nat} {limit : Nat} {R : Matrix}
  {b : VSet → Nat}

theorem held_image {v} : held (Cs.map g.image) v = held Cs (g.inv v) := by
  simp [held, Function.comp_def, Iso.image]

theorem Node.mirror (N : Node G S up limit Cs R m b) :
    Node G (g.image S) (fun v => up (g.inv v)) limit (Cs.map g.image) (fun u v => R (g.inv u) (g.inv v))
      (fun v => m (g.inv v)) (fun C => b (g.symm.image C)) where
  side := List.forall_mem_map.2 fun C c =>
    have ⟨side, inside, smaller⟩ := N.side C c
    ⟨g.side side, fun _ hv => inside _ (g.inv_lt.2 hv), by rwa [g.card_image, g.card_image]⟩
  proper := List.forall_mem_map.2 fun C c _ x => g.inv_lt.1 (N.proper C c _ x)
  disj := List.pairwise_map.2 (N.disj.imp (by intro A B apart v hv; exact apart _ (g.inv_lt.2 hv)))
  symm _ _ := N.symm _ _
  zero u v h := N.zero _ _ (g.e_inv u v ▸ h)
  index := List.forall_mem_map.2 fun C c v u x y => g.e_inv v u ▸ N.index C c _ _ x y
  bag v hv s out :=
    have ⟨x, y⟩ := N.bag _ (g.inv_lt.2 hv) s (by rwa [held_image] at out)
    ⟨x, List.forall_mem_map.2 fun C c => g.sumOn_image C (R (g.inv v)) ▸ y C c⟩
  cost := by
    have : between G.n (fun u v => R (g.inv u) (g.inv v)) (Cs.map g.image) = between G.n R Cs := by
      clear N
      induction Cs with
      | nil => rfl
      | cons C Cs ih =>
        simp only [List.map_cons, between, ih]
        rw [← g.sumOn_image C (into G.n R Cs)]
        congr 2; funext v
        simp only [into, sum_map]
        exact sum_congr fun D _ => g.sumOn_image D (R (g.inv v))
    simp only [this, held_image, sum_map, g.symm_image]
    rw [g.sumOn_image S fun v => if held Cs v then up v else m v]
    exact N.cost

theorem Paid.mirror (paid : Paid G S Cs m) : Paid G (g.image S) (Cs.map g.image) fun v => m (g.inv v) :=
  fun v hv s out => g.least_inv v ▸ paid _ (g.inv_lt.2 hv) s (by rwa [held_image] at out)

private theorem upOf_image {C} :
    upOf G.n (g.image S) (fun v => up (g.inv v)) (fun u v => R (g.inv u) (g.inv v)) (g.image C) =
      fun v => upOf G.n S up R C (g.inv v) :=
  funext fun v => congrArg _ (g.sumOn_image (fun u => S u && !C u) (R (g.inv v)))

theorem Fits.mirror {x} (h : Fits G S up x) : Fits G (g.image S) (fun v => up (g.inv v)) x := by
  induction h with
  | @mk S up x Cs R m b N paid _ ih =>
    refine .mk (g.sumOn_image S up ▸ N.mirror g) (paid.mirror g) (List.forall_mem_map.2 fun C c => ?_)
    simpa only [upOf_image, g.symm_image] using ih C c

/-- The symmetry lemma: the images of the branches of a centre are the branches of a centre. -/
theorem Splits.mirror (h : Splits G everything (fun _ => 0) limit Cs) :
    Splits G everything (fun _ => 0) limit (Cs.map g.image) := by
  obtain ⟨R, m, b, N, paid, fit⟩ := h
  refine ⟨_, _, _, N.mirror g, paid.mirror g, List.forall_mem_map.2 fun C c => ?_⟩
  have := (fit C c).mirror g
  rw [← upOf_image] at this
  rw [g.symm_image]; exact this

end Gonality
