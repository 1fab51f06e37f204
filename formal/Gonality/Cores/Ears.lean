import Gonality.Stars.Core
/-! # Every core grows from a strong set, or from ∅, by ears -/
namespace Gonality.Counting.Loopless
open Classical
variable {n : Nat} (G : Loopless n) {A B K P : Set n} {u v x z : Fin n} {k : Int}

/-- How many edges `v` needs inside a strong set. -/
noncomputable def needs (v : Fin n) : Int :=
  if G.degree v = 3 then 2
  else if ∃ w, (G.adj v w ∧ G.degree w = 3) ∨ 2 ≤ G.e v w then 3
  else G.degree v / 2 + 1

def Strong (K : Set n) : Prop := ∀ v ∈ K, G.needs v ≤ G.into v K

/-- `A` is `K` with an unfinished ear, which starts at `z` and so far ends at `v`. -/
inductive Stalk (K : Set n) (z : Fin n) : Set n → Fin n → Prop
  | first : z ∉ K → G.into z K ≤ 1 → Stalk K z (K ∪ {z}) z
  | next {A : Set n} {u v : Fin n} : Stalk K z A u → v ∉ A → G.adj u v → G.into v A = 1 →
    Stalk K z (A ∪ {v}) v

/-- The second set is `K` with an ear. One that is a new cycle starts at its least vertex. -/
inductive Ear (K : Set n) : Set n → Prop
  | vertex {v : Fin n} : v ∉ K → 2 * G.into v K ≤ G.degree v → Ear K (K ∪ {v})
  | path {A : Set n} {z u v : Fin n} : G.Stalk K z A u → v ∉ A → G.adj u v → G.into v A = 2 →
    (G.into z K = 1 ∨ ∀ x ∈ (A ∪ {v}) \ K, z ≤ x) → Ear K (A ∪ {v})

variable {G}

private theorem edges_insert (out : v ∉ A) :
    G.edges (A ∪ {v}) (A ∪ {v}) = G.edges A A + 2 * G.into v A := by
  rw [← edges_singleton]; apply Int.le_antisymm <;> edgewise G a b <;> grind

/-- Each vertex of a stalk brings one edge, except perhaps the first. -/
private theorem Stalk.facts (h : G.Stalk K z A u) : K ⊆ A ∧ z ∈ A \ K ∧ u ∈ A \ K ∧ G.Connected (A \ K) ∧
    G.into z K ≤ 1 ∧ G.edges A A = G.edges K K + 2 * (#A - #K - 1 + G.into z K) := by
  induction h with
  | first out one =>
    refine ⟨fun _ => .inl, ⟨.inr rfl, out⟩, ⟨.inr rfl, out⟩, ?_, one, by rw [edges_insert out, size_insert out]; omega⟩
    exact (Set.ext (by grind) : {z} = (K ∪ {z}) \ K) ▸ connected_singleton z
  | @next A u v _ out e one ih =>
    obtain ⟨sub, hz, hu, connected, le, count⟩ := ih
    have new := mt (sub v) out
    refine ⟨fun x m => .inl (sub x m), ⟨.inl hz.1, hz.2⟩, ⟨.inr rfl, new⟩, ?_, le,
      by rw [edges_insert out, size_insert out]; omega⟩
    exact (Set.ext (by clear sub; grind) : A \ K ∪ {v} = (A ∪ {v}) \ K) ▸ connected.insert hu e

/-- A cycle that is a component of `B` can be walked from its least vertex. -/
private theorem ear_of_cycle (sub : K ⊆ B) (connected : G.Connected (B \ K)) (some : u ∈ B \ K)
    (cycle : ∀ v ∈ B \ K, G.into v B = 2 ∧ G.into v K = 0) : G.Ear K B := by
  obtain ⟨z, hz, least⟩ := exists_least (P := (· ∈ B \ K)) (·.val) (by omega) ⟨u, some⟩
  -- Two edges lead from the new vertices to the rest of the cycle, until it is closed.
  have step {A w} (inside : K ⊆ A) (sub : A ⊆ B) (m : w ∈ B \ A) :
      G.edges (B \ (A ∪ {w})) (A ∪ {w}) + 2 * G.into w A = G.edges (B \ A) A + 2 := by
    refine Eq.trans ?_ (congrArg (_ + ·) (cycle w ⟨m.1, mt (inside w) m.2⟩).1)
    rw [← edges_singleton, ← edges_singleton]; clear cycle least inside
    apply Int.le_antisymm <;> edgewise G a b <;> have := sub a <;> have := sub b <;> clear sub <;> grind (splits := 20)
  suffices walk : ∀ A u, G.Stalk K z A u → A ⊆ B → G.into u A ≤ 1 → G.edges (B \ A) A = 2 → G.Ear K B by
    have none : G.edges (B \ K) K = 0 := total_zero fun v => by have := cycle v; clear cycle step least; grind
    have := step subset_refl sub hz; have := (cycle z hz).2
    refine walk _ z (.first hz.2 (by omega)) (fun v m => m.elim (sub v) (· ▸ hz.1)) ?_ (by omega)
    have := G.into_remove z (A := K ∪ {z}) (.inr rfl); have := G.e_self z
    have := G.into_mono z (A := (K ∪ {z}) \ {z}) (B := K) fun _ m => m.1.resolve_right m.2; omega
  intro A; induction h : B \ A using Set.induction generalizing A with | _ _ ih
  subst h; intro u stalk within leaf two
  obtain ⟨inside, zA, uA, -⟩ := stalk.facts
  obtain ⟨w, hw, e⟩ := G.exists_adj (v := u) (A := B \ A) (by
    have := G.into_split u B A; have := (cycle u ⟨within u uA.1, uA.2⟩).1
    have := G.into_mono u (A := B ∩ A) (B := A) fun _ m => m.2; omega)
  have count := step inside within hw; have := G.into_pos uA.1 (G.symm e)
  have within' : A ∪ {w} ⊆ B := fun v m => m.elim (within v) (· ▸ hw.1)
  by_cases one : G.into w A = 1
  · refine ih w hw (A ∪ {w}) (Set.ext (by simp [and_assoc])) w (stalk.next hw.2 e one) within' ?_ ?_
    · have := G.into_remove w (A := A ∪ {w}) (.inr rfl); have := G.e_self w
      have := G.into_mono w (A := (A ∪ {w}) \ {w}) (B := A) fun _ m => m.1.resolve_right m.2; omega
    · rw [show (B \ A) \ {w} = B \ (A ∪ {w}) from Set.ext (by simp [and_assoc])]; omega
  have := G.edges_nonneg (B \ (A ∪ {w})) (A ∪ {w})
  have all : A ∪ {w} = B := Set.ext fun v => ⟨within' v, fun m => byContradiction fun out => by
    obtain ⟨x, hx, y, hy, e⟩ := connected.exit (C := A ∪ {w}) hz ⟨m, fun k => out (.inl (inside v k))⟩ (.inl zA.1) out
    have := G.into_pos hx.2 (G.symm e)
    have := le_total y fun v => when_nonneg (p := v ∈ B \ (A ∪ {w})) (G.into_nonneg v (A ∪ {w}))
    rw [when_pos (p := y ∈ B \ (A ∪ {w})) ⟨hy.1.1, hy.2⟩] at this; unfold edges at *; omega⟩
  exact all ▸ Ear.path stalk hw.2 e (by omega) (.inr fun x m => by have := least x (all ▸ m); omega)

/-- A stalk that is closed up, and starts with no edge, is a cycle. -/
private theorem Stalk.ear (h : G.Stalk K z A u) (out : v ∉ A) (e : G.adj u v) (two : G.into v A = 2)
    (closed : G.Closed (A ∪ {v})) : G.Ear K (A ∪ {v}) := by
  by_cases one : G.into z K = 1; exact .path h out e two (.inl one)
  obtain ⟨sub, hz, hu, connected, _, count⟩ := h.facts
  have new := mt (sub v) out
  have connected : G.Connected ((A ∪ {v}) \ K) :=
    (Set.ext (by clear sub; grind) : A \ K ∪ {v} = (A ∪ {v}) \ K) ▸ connected.insert hu e
  have := edges_insert (G := G) out; have := size_insert out; have := G.into_nonneg z K
  have sub : K ⊆ A ∪ {v} := fun x m => .inl (sub x m)
  have hz : z ∈ (A ∪ {v}) \ K := ⟨.inl hz.1, hz.2⟩
  generalize A ∪ {v} = B at *
  have pos (x) : 0 ≤ when (x ∈ B \ K) (G.into x B - 2 + G.into x K) := by
    have := closed x; have := G.into_nonneg x K; clear sub; grind
  have : G.edges (B \ K) B + G.edges (B \ K) K + G.edges K K ≤ G.edges B B := by
    clear pos; edgewise G a b; have := sub a; have := sub b; clear sub; grind
  have : ∑ x ∈ B \ K, (G.into x B - 2 + G.into x K) + 2 * #B = G.edges (B \ K) B + G.edges (B \ K) K + 2 * #K := by
    clear pos; unfold edges; termwise x; have := sub x; clear sub; grind
  refine ear_of_cycle sub connected hz fun x m => ?_
  have := le_total x pos; rw [when_pos m] at this; have := closed x m.1; have := G.into_nonneg x K; omega

private theorem into_diff_self (h : v ∈ A) : G.into v (A \ {v}) = G.into v A := by
  have := G.into_remove v h; have := G.e_self v; omega

/-- The leaves come off one at a time, if all of them lie on a path `P` that ends at the leaf `u`. -/
private theorem peel (hu : u ∈ P) (leaf : G.into u A ≤ 1) (path : G.Connected P)
    (thin : ∀ v ∈ P, v ∈ A ∧ G.into v A ≤ 2) (rest : ∀ v ∈ A \ P, 2 ≤ G.into v A) :
    ∃ z, G.Stalk (G.core A) z A u := by
  induction A using Set.induction generalizing u P with | _ A ih
  have inside := (thin u hu).1
  have remove := fun v => G.into_remove v inside
  have step {x} (hx : x ∈ A \ {u}) (e : G.adj u x) (h : ∃ z, G.Stalk (G.core (A \ {u})) z (A \ {u}) x) :
      ∃ z, G.Stalk (G.core A) z A u := h.imp fun z h => by
    have := h.next (v := u) (fun m => m.2 rfl) (G.symm e)
      (by have := G.into_pos hx e; have := into_diff_self (G := G) inside; omega)
    rwa [core_diff_leaf leaf, diff_union inside] at this
  have others {x y} (hx : x ∈ A) (e : G.adj u x) (hy : y ∈ A \ P) (ne : y ≠ x) : 2 ≤ G.into y (A \ {u}) := by
    have := G.e_zero (u := y) (v := u) fun e' => by have := G.into_two hy.1 hx (G.symm e') e ne; omega
    have := remove y; have := rest y hy; omega
  by_cases longer : ∃ w ∈ P, w ≠ u
  · obtain ⟨w, hw, ne⟩ := longer
    obtain ⟨_, ⟨_, rfl⟩, x, hx, e⟩ := path.exit (C := {u}) hu hw rfl ne
    have ⟨xA, two⟩ := thin x hx.1
    refine step ⟨xA, hx.2⟩ e (ih _ inside hx ?_
      (path.diff_leaf (Int.le_trans (G.into_mono _ fun v m => (thin v m).1) leaf)) (fun v m => ?_)
      fun y m => have out := fun p => m.2 ⟨p, m.1.2⟩; others xA e ⟨m.1.1, out⟩ fun e => out (e ▸ hx.1))
    · have := remove x; have : 0 < G.e x _ := G.symm e; omega
    · exact ⟨⟨(thin v m.1).1, m.2⟩, Int.le_trans (G.into_mono v fun _ m => m.1) (thin v m.1).2⟩
  have out {y} (m : y ∈ A \ {u}) : y ∈ A \ P := ⟨m.1, fun p => longer ⟨y, p, m.2⟩⟩
  obtain closed | ⟨x, hx, one⟩ := G.closed_or_leaf (A \ {u})
  · have := Stalk.first (G := G) (K := A \ {u}) (z := u) (fun m => m.2 rfl) (into_diff_self inside ▸ leaf)
    refine ⟨u, ?_⟩; rw [← core_diff_leaf leaf, closed.core_eq]; rwa [diff_union inside] at this
  have e : G.adj u x := G.symm (by have := remove x; have := rest x (out hx); unfold adj; omega)
  exact step hx e (ih u inside (P := {x}) rfl one (connected_singleton x)
    (by rintro _ rfl; exact ⟨hx, by omega⟩) fun y m => others hx.1 e (out m.1) m.2)

/-- A closed subset holds all of a chain of vertices with two edges inside, or none of it. -/
private theorem core_diff_chain (j : G.Joined {v | v ∈ K ∧ G.into v K = 2} u v) :
    G.core (K \ {v}) ⊆ G.core (K \ {u}) := by
  have sub : G.core (K \ {v}) ⊆ K := fun w m => (G.core_subset _ w m).1
  refine (closed_core _).subset fun w m => ⟨sub w m, ?_⟩
  rintro rfl
  suffices ∀ x, G.Joined {v | v ∈ K ∧ G.into v K = 2} w x → x ∈ G.core (K \ {v}) from
    (G.core_subset _ v (this v j)).2 rfl
  intro x j; induction j with
  | refl => exact m
  | step j e my ih =>
    refine byContradiction fun no => ?_
    have := G.into_lt sub no my.1 e; have := closed_core _ _ ih; have := j.mem.2.2; omega

private theorem ear_of_closed (hu : u ∈ K) (half : 2 * G.into u K ≤ G.degree u)
    (closed : G.Closed (K \ {u})) : G.Ear (G.core (K \ {u})) K := by
  have := Ear.vertex (G := G) (K := K \ {u}) (v := u) (fun m => m.2 rfl) (into_diff_self hu ▸ half)
  rw [closed.core_eq]; rwa [diff_union hu] at this

private theorem ear_of_chain (closed : G.Closed K) (hu : u ∈ K) (two : G.into u K = 2)
    (four : 4 ≤ G.degree u) : G.Ear (G.core (K \ {u})) K := by
  let D := G.component {v | v ∈ K ∧ G.into v K = 2} u
  have uD : u ∈ D := Joined.refl ⟨hu, two⟩
  have chain : G.Connected D := connected_component _ u
  obtain ⟨v, vD, path⟩ := chain.exists_spare uD
  have ⟨hv, two'⟩ := (Joined.mem vD).2
  have remove := fun y => G.into_remove y hv
  have three {y} (hy : y ∈ K) (out : y ∉ D) (e : G.adj v y) : 3 ≤ G.into y K := by
    have := closed y hy; have := fun h => out (Joined.step vD e ⟨hy, h⟩); simp only [imp_false] at this; omega
  have both {x y} (hx : x ∈ K) (hy : y ∈ K) (ne : y ≠ x) : G.e y v + G.e x v ≤ 2 := by
    have := G.into_remove v hx; have := G.into_remove v (A := K \ {x}) ⟨hy, ne⟩
    have := G.into_nonneg v ((K \ {x}) \ {y}); have := G.e_symm v x; have := G.e_symm v y; omega
  have finish {x} (e : G.adj v x) (h : ∃ z, G.Stalk (G.core (K \ {v})) z (K \ {v}) x) :
      G.Ear (G.core (K \ {u})) K := by
    obtain ⟨z, h⟩ := h
    have := h.ear (v := v) (fun m => m.2 rfl) (G.symm e) (into_diff_self hv ▸ two') (by rwa [diff_union hv])
    rwa [diff_union hv, Set.ext fun w => ⟨core_diff_chain vD w, core_diff_chain (Joined.symm vD) w⟩] at this
  have others {x y} (hx : x ∈ K) (e : G.adj v x) (hy : y ∈ K) (out : y ∉ D) (ne : y ≠ x) :
      2 ≤ G.into y (K \ {v}) := by
    have := remove y; have := closed y hy; have := both hx hy ne; have : 0 < G.e x _ := G.symm e
    have : 0 < G.e y v → _ := fun e => three hy out (G.symm e); omega
  by_cases longer : ∃ w ∈ D, w ≠ v
  · obtain ⟨w, hw, ne⟩ := longer
    obtain ⟨_, ⟨_, rfl⟩, x, hx, e⟩ := chain.exit (C := {v}) vD hw rfl ne
    have ⟨xK, two⟩ := (Joined.mem hx.1).2
    refine finish e (peel hx (by have := remove x; have : 0 < G.e x _ := G.symm e; omega) path (fun y m => ?_)
      fun y m => have out := fun d => m.2 ⟨d, m.1.2⟩; others xK e m.1.1 out fun e => out (e ▸ hx.1))
    have ⟨yK, two⟩ := (Joined.mem m.1).2
    exact ⟨⟨yK, m.2⟩, two ▸ G.into_mono y fun _ m => m.1⟩
  obtain rfl : u = v := byContradiction fun ne => longer ⟨u, uD, ne⟩
  obtain all | ⟨x, hx, one⟩ := G.closed_or_leaf (K \ {u})
  · exact ear_of_closed hu (by omega) all
  have e : G.adj u x := G.symm (by have := remove x; have := closed x hx.1; unfold adj; omega)
  exact finish e (peel (P := {x}) rfl one (connected_singleton x) (by rintro _ rfl; exact ⟨hx, by omega⟩)
    fun y m => others hx.1 e m.1.1 (fun d => longer ⟨y, d, m.1.2⟩) m.2)

/-- **The ear lemma.** A closed set that is not strong is a smaller one, no wider, with an ear. -/
theorem ear_lemma (degree : ∀ v, 3 ≤ G.degree v) (closed : G.Closed K) (weak : ¬G.Strong K) :
    ∃ K', G.Closed K' ∧ G.Ear K' K ∧ #K' < #K ∧ G.width K' ≤ G.width K := by
  suffices ∃ u ∈ K, 2 * G.into u K ≤ G.degree u ∧ G.Ear (G.core (K \ {u})) K by
    obtain ⟨u, hu, half, ear⟩ := this
    refine ⟨_, closed_core _, ear, size_lt (fun v m => (G.core_subset _ v m).1)
      (fun m => (G.core_subset _ u m).2 rfl) hu, ?_⟩
    have := width_core (G := G) (fun v => by have := degree v; omega) (K \ {u})
    have := G.width_remove hu; omega
  by_cases chain : ∃ u ∈ K, G.into u K = 2 ∧ 4 ≤ G.degree u
  · obtain ⟨u, hu, two, four⟩ := chain
    exact ⟨u, hu, by omega, ear_of_chain closed hu two four⟩
  have three (v) (hv : v ∈ K) (high : G.degree v ≠ 3) : 3 ≤ G.into v K := by
    have := closed v hv; have := degree v; have := fun h => chain ⟨v, hv, h⟩; simp only [imp_false] at this; omega
  obtain ⟨u, hu, lacks⟩ : ∃ u ∈ K, G.into u K < G.needs u := by simpa [Strong] using weak
  have := closed u hu; have := three u hu
  unfold needs at lacks; split at lacks; omega; split at lacks; omega
  rename_i plain
  refine ⟨u, hu, by omega, ear_of_closed hu (by omega) fun v m => ?_⟩
  have := not_exists.1 plain v; have := G.into_remove v hu; have := G.e_symm u v
  have := closed v m.1; have := three v m.1; unfold adj at *; omega

variable (G) in
/-- The sets that the listing reaches: ∅, the strong sets, and all that ears then give within the
bounds on the width and the size, without lowering the width. -/
inductive Listed (k : Int) : Set n → Prop
  | strong {K : Set n} : G.Strong K → G.width K ≤ k → 2 * #K ≤ n → Listed k K
  | ear {K' K : Set n} : Listed k K' → G.Ear K' K → G.Closed K → G.width K' ≤ G.width K →
    G.width K ≤ k → 2 * #K ≤ n → Listed k K

/-- So the list of cores is complete. -/
theorem listed (degree : ∀ v, 3 ≤ G.degree v) (closed : G.Closed K) (narrow : G.width K ≤ k)
    (small : 2 * #K ≤ n) : G.Listed k K := by
  induction h : (#K).toNat using Nat.strongRecOn generalizing K with | _ _ ih
  by_cases strong : G.Strong K; exact .strong strong narrow small
  obtain ⟨K', closed', ear, less, width⟩ := ear_lemma degree closed strong
  exact .ear (ih _ (by have := size_nonneg K'; omega) closed' (by omega) (by omega) rfl)
    ear closed width narrow small

end Gonality.Counting.Loopless
