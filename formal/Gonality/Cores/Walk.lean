import Gonality.Cores.Best
import Gonality.Stars.Exists
import Gonality.Traces.NodeRules
/-! # The evidence `cores` with a list of stars, each refuted as a centre -/
namespace Gonality.Counting
open Classical
variable {G : Graph} {n k : Nat} {Cs Ds : List VSet}

/-- Two lists of the same pieces differ only in order. -/
theorem Pieces.Are.perm {s : Pieces n} (a : s.Are Cs) (b : s.Are Ds) : Cs.Perm Ds := by
  have once {Cs} (a : s.Are Cs) : Cs.Nodup := a.disjoint.imp_of_mem fun c _ apart same =>
    have ⟨v, hv, x⟩ := (a.sets _ c).2
    apart v hv x (same ▸ x)
  have mem {Cs Ds C} (a : s.Are Cs) (b : s.Are Ds) (c : C ∈ Cs) : C ∈ Ds := by
    obtain ⟨proper, u, hu, x⟩ := a.sets C c
    obtain ⟨D, d, y, -⟩ := (b.same ⟨u, hu⟩ ⟨u, hu⟩).1 ((a.same ..).2 ⟨C, c, x, x⟩)
    have same := (a.piece c (u := ⟨u, hu⟩) x).symm.trans (b.piece d y)
    refine (funext fun v => Bool.eq_iff_iff.2 ⟨fun h => ?_, fun h => ?_⟩ : D = C) ▸ d
    · exact (same ▸ h : ⟨v, (b.sets D d).1 v h⟩ ∈ Set.of C)
    · exact (same ▸ h : ⟨v, proper v h⟩ ∈ Set.of D)
  refine List.perm_iff_count.2 fun C => ?_
  simp only [(once a).count, (once b).count, Iff.intro (mem (C := C) a b) (mem b a)]

/-- The centre that has these children and no others. They need not be sides. -/
def around (G : Graph) (k : Nat) (Cs : List VSet) : Goal where
  G := G
  S := Gonality.everything
  up _ := 0
  limit := k
  first := Cs
  most := 0

/-- If each star of count at most k is refuted as a centre, then sgon > k. Counts are taken in the thinned graph,
and centres in G, with all its loops and parallel edges. -/
theorem centres_rule (valid : G.Valid) (some : 0 < G.n) (all : G.Connected Gonality.everything)
    (refuted : ∀ s : Pieces G.n, s.IsStar (G.thinned 2) → s.count (G.thinned 2) ≤ k →
      ∃ Cs, s.Are Cs ∧ (around G k Cs).Refuted) : ¬HasLayout G k := fun layout => by
  obtain ⟨Cs, centre, s, are, star, cheap⟩ := exists_centre layout valid some all Nat.two_pos
  obtain ⟨Ds, listed, none⟩ := refuted s star cheap
  exact none.no_answer rfl (Ds := []) ⟨centre.perm (are.perm listed), by simp⟩

/-- The checker's three tests: no move leaves R, each of its stars is refuted, and there is no best star outside. -/
theorem walk_rule (valid : G.Valid) (some : 0 < G.n) (all : G.Connected Gonality.everything) {R o}
    (walked : Pieces.Walked (G.thinned 2) k R) (refuted : ∀ s, R s → ∃ Cs, s.Are Cs ∧ (around G k Cs).Refuted)
    (searched : ∀ s : Pieces G.n, s.Best (G.thinned 2) o → s.count (G.thinned 2) ≤ k → R s) : ¬HasLayout G k :=
  centres_rule valid some all fun s star cheap => refuted s <| byContradiction fun out =>
    have ⟨t, best, cheap, out⟩ := Pieces.walk_lemma walked star cheap out o
    out (searched t best cheap)

end Gonality.Counting
