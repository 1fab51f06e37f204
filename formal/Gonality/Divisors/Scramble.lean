import Gonality.Counting.Families
import Gonality.Divisors.Dhar
import Gonality.Scrambles.Sides
/-!
# dgon is at least the order of a scramble

Take a divisor that hits as many eggs as any in its class, and fire toward an egg that it misses. To lose another egg on
the way, at most k edges would part the two. So no egg is lost, and one more is hit.
-/
namespace Gonality
open Classical Counting Counting.Loopless

theorem Scramble.dgon {G : Graph} {Egg : Family} {k : Nat} (S : Scramble G Egg k) (valid : G.Valid)
    (all : G.Connected Gonality.everything) : ¬DgonLe G 1 k := fun h => by
  obtain ⟨E, egg, -⟩ := S.hit [] (by simp); obtain ⟨z, hz, -⟩ := (S.egg E egg).2
  obtain ⟨D, few, rank⟩ := (dgonLe_iff valid (by omega)).1 h
  have connected {E} (egg : Egg E) := (connected_of valid).2 (S.egg E egg).1
  let Misses (D : Chips G.n) (A : Set G.n) := (∃ E, Egg E ∧ A = .of E) ∧ ∀ v ∈ A, D v ≤ 0
  obtain ⟨D, ⟨same, d⟩, fewest⟩ := exists_least (P := fun E => G.loopless.Equivalent D E ∧ Counting.Effective E)
    (fun D => number (Misses D)) (by omega) ((rank.winnable (by decide)).elim fun s e => ⟨_, ⟨s, rfl⟩, e⟩)
  obtain ⟨E, egg, missed⟩ := S.misses (X := {v | 0 < D v})
    (Int.le_trans (total_le fun v => by have := d v; clear fewest; grind) (same.total ▸ few))
  have still {D'} (same' : G.loopless.Equivalent D D') (e : Counting.Effective D')
      (kept : ∀ A, Misses D' A → Misses D A) : ∀ v ∈ Set.of E, D' v ≤ 0 := byContradiction fun hit => by
    have := number_lt kept (hit ·.2) ⟨⟨E, egg, rfl⟩, fun v m => Int.not_lt.1 (missed v m)⟩
    have := fewest D' ⟨same.trans same', e⟩; omega
  obtain ⟨q, hq, inside⟩ := (S.egg E egg).2
  have whole : G.loopless.Connected Counting.everything := fun u _ v _ =>
    ((connected_of valid).2 all u rfl v rfl).mono fun _ _ => trivial
  obtain ⟨D', same', e, kept, stuck⟩ := fire_until_stuck (N := {⟨q, hq⟩}) whole d rfl
    (fun D' => ∀ A, Misses D' A → Misses D A) (fun _ => id) (by
      rintro D' X same' e holds covers kept _ ⟨⟨E', egg', rfl⟩, lost⟩
      refine kept _ ⟨⟨E', egg', rfl⟩, fun v m => ?_⟩
      by_cases x : v ∈ X
      · have := lost v m; rw [toward_apply, if_pos x] at this; have := G.loopless.into_nonneg v Xᶜ; omega
      have := S.wide valid egg egg'
        (covers.guards.holds (u := ⟨q, hq⟩) (connected egg) (still same' e kept) inside (holds _ rfl))
        ((covers_toward e).guards.holds (connected egg') lost m x)
      have := covers.width e; have := (same.trans same').total; omega)
  obtain ⟨s, fired, chip⟩ := (rank.equivalent (same.trans same')).reach ⟨q, hq⟩
  obtain ⟨X, holds, ⟨v, out⟩, covers⟩ := exists_covered fired (Int.lt_of_le_of_lt (still same' e kept _ inside) chip)
  exact out (stuck X (fun _ e => e ▸ holds) covers v)

end Gonality
