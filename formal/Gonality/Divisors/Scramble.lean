import Gonality.Divisors.Firing
import Gonality.Bounds.Scramble

/-!
# dgon is at least the order of a scramble

Fire level by level toward a missed egg. Losing another egg first would part two eggs by at most k edges.
So some divisor hits every egg.
-/

namespace Gonality
open Classical
variable {G : Graph} {k : Nat}

def Graph.Hits (G : Graph) (D : Divisor) (E : VSet) : Prop := ∃ v < G.n, E v ∧ 0 < D v

/-- Fire level by level toward q. Until E is hit, no other egg is lost. -/
theorem Scramble.gain {Egg D E q} (S : Scramble G Egg k) (hv : G.Valid) (eff : G.Effective D) (deg : G.deg D ≤ k)
    (egg : Egg E) (hq : q < G.n) (eq : E q) (M : Nat) : ∀ s : Nat → Nat, (∀ v < G.n, s v ≤ M) → s q = 0 →
    G.Effective (G.fire s D) → ∃ t, G.Effective (G.fire t D) ∧
      (∀ E', Egg E' → G.Hits D E' → G.Hits (G.fire t D) E') ∧ (t = s ∨ G.Hits (G.fire t D) E) := by
  induction M with
  | zero =>
    refine fun s le _ es => ⟨s, es, fun E' _ ⟨v, a, b, c⟩ => ⟨v, a, b, ?_⟩, .inl rfl⟩
    rw [fire_eq, Graph.sent, sum_zero fun e he => by have := hv e he; have := le e.1; have := le e.2; grind]; omega
  | succ M ih =>
    intro s le sq es
    obtain ⟨t, et, keep, h⟩ := ih (fun v => s v - 1) (fun v h => by have := le v h; omega) (by simp [sq])
      (legal_level eff es 1)
    by_cases hit : G.Hits (G.fire t D) E; exact ⟨t, et, keep, .inr hit⟩
    have ht := h.resolve_right hit
    let A : VSet := fun v => 0 < s v
    have go : G.Legal (G.fire t D) A := legal_step (by simp only [ht, A]; grind) es
    have back : G.Legal (G.fire s D) (compl A) := legal_step (t := fun v => t v + 1)
      (by simp only [ht, A, compl]; grind) fun v h => Int.le_trans (et v h) (fire_mono fun x => by omega)
    refine ⟨s, es, fun E' egg' h' => byContradiction fun lost => ?_, .inl rfl⟩
    obtain ⟨v, hv', ev, chip⟩ := keep E' egg' h'
    have none : ∀ {D E}, ¬G.Hits D E → ∀ v < G.n, E v → D v ≤ 0 :=
      fun h v a b => Int.not_lt.1 fun c => h ⟨v, a, b, c⟩
    have av : 0 < s v := byContradiction fun no => by
      have := none lost v hv' ev
      have := @fire_mono G t s D v fun x => by simp only [ht]; omega
      omega
    have := S.cut A E' E egg' egg
      (fun u hu eu => by simpa [compl, A, av] using back.egg hv (S.egg _ egg').1 (none lost) u hu v hv' eu ev)
      (fun u hu eu => by simpa [compl, A, sq] using go.egg hv (S.egg _ egg).1 (none hit) u hu q hq eu eq)
    have := go.cut hv et; rw [deg_fire hv] at this; omega

theorem sublists (l : List Nat) : ∃ Xs : List (List Nat), ∀ p, l.filter p ∈ Xs := by
  induction l with
  | nil => exact ⟨[[]], by simp⟩
  | cons a l ih => obtain ⟨Xs, h⟩ := ih; exact ⟨Xs ++ Xs.map (a :: ·), fun p => by have := h p; grind⟩

theorem Scramble.dgon {Egg} (S : Scramble G Egg k) (hv : G.Valid) : ¬DgonLe G 1 k := by
  rintro ⟨D, deg, rank⟩
  have all : ∀ Xs : List (List Nat), ∃ s, G.Effective (G.fire s D) ∧
      ∀ X ∈ Xs, X.length ≤ k → ∃ E, Egg E ∧ (∀ v ∈ X, ¬E v) ∧ G.Hits (G.fire s D) E := by
    intro Xs; induction Xs with
    | nil =>
      obtain ⟨E, egg, -⟩ := S.hit [] (by simp); obtain ⟨q, hq, -⟩ := (S.egg E egg).2
      obtain ⟨s, h, -⟩ := rank.reach hq; exact ⟨s, h, by simp⟩
    | cons X Xs ih =>
      obtain ⟨s, es, ih⟩ := ih
      by_cases len : X.length ≤ k
      case neg => exact ⟨s, es, List.forall_mem_cons.2 ⟨fun h => (len h).elim, ih⟩⟩
      obtain ⟨E, egg, miss⟩ := S.hit X len; obtain ⟨q, hq, eq⟩ := (S.egg E egg).2
      obtain ⟨t, et, chip⟩ := rank.reach hq
      -- The script from s to t, shifted so that q does not fire.
      let d := fun v => (t v + s q) - (s v + t q)
      have ed : G.Effective (G.fire d (G.fire s D)) := fun v h => by
        rw [← fire_add]; by_cases t v + s q ≤ s v + t q
        · exact Int.le_trans (es v h) (fire_mono fun x => by simp only [d]; omega)
        · exact Int.le_trans (et v h) (fire_mono fun x => by simp only [d]; omega)
      have cd : 0 < G.fire d (G.fire s D) q := by
        rw [← fire_add]; exact Int.lt_of_lt_of_le chip (fire_mono fun x => by simp only [d]; omega)
      obtain ⟨u, eu, keep, h⟩ := S.gain hv es (by rwa [deg_fire hv]) egg hq eq (sum (.range G.n) d) d
        (fun v h => le_sum (List.mem_range.2 h)) (by simp only [d]; omega) ed
      refine ⟨fun v => s v + u v, ?_⟩; rw [funext fun v => @fire_add G s u D v]
      refine ⟨eu, List.forall_mem_cons.2 ⟨fun _ => ⟨E, egg, miss, h.elim (fun h => h ▸ ⟨q, hq, eq, cd⟩) id⟩, ?_⟩⟩
      intro X x l; obtain ⟨E, a, b, c⟩ := ih X x l; exact ⟨E, a, b, keep E a c⟩
  obtain ⟨Xs, mem⟩ := sublists (.range G.n); obtain ⟨s, es, h⟩ := all Xs
  obtain ⟨E, -, miss, v, a, b, c⟩ := h _ (mem fun v => 0 < G.fire s D v) (by
    have := deg_nat es; rw [deg_fire hv] at this
    rw [length_filter]; exact Nat.le_trans (sum_le (g := fun v => (G.fire s D v).toNat) (by grind)) (by omega))
  exact miss v (by simp [a, c]) b

end Gonality
