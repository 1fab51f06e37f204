import Gonality.Traces.Fits
import Gonality.Traces.NodeRules
import Gonality.Traces.Ratio

/-!
# The rules of `trace-1` for a region

There is a theorem for each rule under "Regions" in docs/traces.md. Each shows `NoLeader`. (`CASE` only puts a region
off, and `trace_rule` is what the first region gives.)
-/

namespace Gonality
variable {G : Graph} {k supply : Nat} {In Out L : VSet} {φ : Matrix}

/-- No set that holds In and avoids Out is a leader. -/
def NoLeader (G : Graph) (k : Nat) (In Out : VSet) : Prop :=
  ∀ L, Inside G.n In L → Disjoint G.n L Out → ¬Leader G k L

/-- If the region (∅, ∅) has no leader, then sgon > k. -/
theorem trace_rule (hv : G.Valid) (all : G.Connected everything) (pos : 1 ≤ k) (many : k < sum (.range G.n) G.least)
    (h : NoLeader G k (fun _ => false) fun _ => false) : ¬HasLayout G k := fun layout => by
  have some : 0 < G.n := Nat.pos_of_ne_zero fun none => by simp [none] at many
  obtain ⟨Cs, centre⟩ := (layout.fits hv some all).splits (limit := k) (by simp [sumOn_const])
  obtain ⟨L, leader⟩ := Centre.leader centre pos many
  exact h L (by simp [Inside]) (by simp [Disjoint]) leader

theorem Leader.side (h : Leader G k L) : G.Side L ∧ Proper G.n L :=
  have ⟨_, ⟨_, _, _, N, _⟩, _⟩ := h
  ⟨(N.side L (by simp)).1, N.proper L (by simp)⟩

theorem Leader.good (h : Leader G k L) : Good G k L := h.elim fun _ h => h.2.1

/-- An automorphism maps a leader to a leader. -/
theorem Leader.mirror (h : Leader G k L) (g : Automorphism G) : Leader G k (g.image L) := by
  obtain ⟨Ds, centre, good, most⟩ := h
  refine ⟨Ds.map g.image, by simpa using centre.mirror g, ?_, List.forall_mem_map.2 ?_⟩
  · simpa only [Good, g.width_image, g.card_image] using good
  · simpa only [Good, g.width_image, g.card_image] using most

/-- What the maps lead to from v. -/
inductive Orbit (maps : List (Automorphism G)) (v : Nat) : Nat → Prop
  | self : Orbit maps v v
  | step {g u} : g ∈ maps → Orbit maps v u → Orbit maps v (g.map u)

/-- `SPLIT`. -/
theorem split_rule {v} (maps : List (Automorphism G)) (keep : ∀ g ∈ maps, g.image In = In ∧ g.image Out = Out)
    {orbit : VSet} (isOrbit : ∀ u < G.n, orbit u → Orbit maps v u)
    (with_ : NoLeader G k (fun u => In u || u == v) Out) (without : NoLeader G k In fun u => Out u || orbit u) :
    NoLeader G k In Out := by
  have none : ∀ u, Orbit maps v u → ∀ L, Inside G.n In L → Disjoint G.n L Out → Leader G k L → ¬L u := by
    intro u reached
    induction reached with
    | self => exact fun L holds avoids leader x => with_ L (fun u hu => by have := holds u hu; grind) avoids leader
    | @step g u mem _ ih =>
      intro L holds avoids leader
      have ⟨keepsIn, keepsOut⟩ := keep g mem
      exact ih (g.symm.image L)
        (fun w hw x => holds _ ((g.lt w).2 hw) (keepsIn ▸ g.map_mem x))
        (fun w hw x y => avoids _ ((g.lt w).2 hw) x (keepsOut ▸ g.map_mem y))
        (leader.mirror g.symm)
  refine fun L holds avoids leader => without L holds (fun u hu x y => ?_) leader
  rcases Bool.or_eq_true .. ▸ y with y | y
  · exact avoids u hu x y
  · exact none u (isOrbit u hu y) L holds avoids leader x

/-- `SMALL`. Each edge carries `unit`, which is 1024. The term supply·size(w) is on the right, to avoid a difference. -/
theorem small_rule {unit least} (paths : G.Paths In Out least) (flow : Spread G unit supply In φ)
    (passes : ∀ w, least ≤ w → w ≤ widest G k →
      unit * w + supply * G.n < arrived G.n supply Out φ + supply * goodSize G k w) : NoLeader G k In Out := by
  intro L holds avoids leader
  have := passes _ (paths.le holds avoids) leader.good.1
  have := flow.le holds avoids
  have := Nat.mul_le_mul_left supply leader.good.2
  have total := congrArg (supply * ·) (@card_compl G.n L)
  simp only [Nat.mul_add] at total; omega

/-- `LARGE`. -/
theorem large_rule {unit} (flow : Spread G unit supply Out φ)
    (passes : unit * widest G k + supply * (G.n / 2) < arrived G.n supply In φ) : NoLeader G k In Out := by
  intro L holds avoids leader
  have spread := flow.le (C := compl L) (Out := In) (fun v hv => by have := avoids v hv; grind [compl])
    fun v hv => by have := holds v hv; grind [compl]
  have := Nat.mul_le_mul_left unit leader.good.1
  have := Nat.mul_le_mul_left supply (show card G.n L ≤ G.n / 2 by have := leader.side.1.2; omega)
  rw [Graph.width_compl, compl_compl] at spread; omega

/-- The node that follows L in `LEADERS`. -/
def beside (G : Graph) (k : Nat) (L : VSet) : Goal where
  G := G
  S := everything
  up _ := 0
  limit := k
  first := [L]
  most := min (G.n / 2) (max (card G.n L) (goodSize G k (widest G k) - 1))

/-- `LEADERS`. -/
theorem leaders_rule (each : ∀ L, Inside G.n In L → Disjoint G.n L Out → G.Side L → Proper G.n L → Good G k L →
    (beside G k L).Refuted) : NoLeader G k In Out := by
  intro L holds avoids leader
  have ⟨Ds, centre, good, most⟩ := leader
  refine (each L holds avoids leader.side.1 leader.side.2 good).no_answer rfl ⟨centre, fun D d => ?_⟩
  have narrow := centre.width_le (List.mem_append_left _ d)
  have := goodSize_mono (G := G) (k := k) narrow
  have := fun large => most D d ⟨narrow, large⟩
  obtain ⟨R, m, b, N, -⟩ := centre
  have := (N.side D (List.mem_append_left _ d)).1.2
  simp only [beside]; omega

end Gonality
