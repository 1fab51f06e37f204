import Gonality.Counting.Sums
/-! # Graphs without loops: edges between sets, widths, and connected sets -/
namespace Gonality.Counting
open Classical

/-- A multigraph on `n` vertices with no loop. It has `e u v` edges between `u` and `v`. -/
structure Loopless (n : Nat) where
  e : Fin n → Fin n → Int
  e_nonneg : ∀ u v, 0 ≤ e u v
  e_symm : ∀ u v, e u v = e v u
  e_self : ∀ v, e v v = 0

namespace Loopless
variable {n : Nat} (G : Loopless n) {u v : Fin n}

class Simple : Prop where
  e_le : ∀ u v, G.e u v ≤ 1

def adj (u v : Fin n) : Prop := 0 < G.e u v

theorem symm (h : G.adj u v) : G.adj v u := by rwa [adj, G.e_symm]
theorem irrefl (v) : ¬G.adj v v := by simp [adj, G.e_self]
theorem e_zero (h : ¬G.adj u v) : G.e u v = 0 := Int.le_antisymm (Int.not_lt.1 h) (G.e_nonneg u v)

@[grind →] theorem adj_symm (h : G.adj u v) : G.adj v u ∧ u.val ≠ v.val :=
  ⟨G.symm h, fun e => G.irrefl v (Fin.ext e ▸ h)⟩

/-- e(v, A), the number of edges from `v` into `A`. -/
noncomputable def into (v : Fin n) (A : Set n) : Int := ∑ u ∈ A, G.e v u

noncomputable def degree (v : Fin n) : Int := G.into v everything

/-- e(A, B). An edge within both sets counts twice. -/
noncomputable def edges (A B : Set n) : Int := ∑ v ∈ A, G.into v B

/-- The number of edges that leave `A`, which the pages write as ∂A or w(A). -/
noncomputable def width (A : Set n) : Int := G.edges A Aᶜ

end Loopless

/-- Write both sides of `≤` as one sum over the edges, and compare the terms at the edge `u v`. -/
scoped macro "edgewise " G:term:max u:ident v:ident : tactic => `(tactic| (
  simp only [Loopless.width, Loopless.edges, Loopless.degree, Loopless.into, Set.size, when_total,
    when_when, mul_total, add_total, sub_total]
  refine pairs_le fun $u $v => ?_
  simp only [Loopless.e_symm $G $v $u]
  by_cases edge : Loopless.adj $G $u $v
  case neg => simp [when, Loopless.e_zero $G edge]
  try simp only [mem_mk, mem_compl, mem_union, mem_inter, mem_diff, mem_singleton, mem_everything,
    and_true, true_and]
  have : 0 < Loopless.e $G $u $v := edge
  have := (Loopless.adj_symm $G edge).2))

namespace Loopless
variable {n : Nat} (G : Loopless n) {A B C : Set n} {u v w x : Fin n}

theorem into_nonneg (v A) : 0 ≤ G.into v A := total_nonneg fun u => by have := G.e_nonneg v u; grind

theorem into_le (h : ∀ u ∈ A, G.adj v u → u ∈ B) : G.into v A ≤ G.into v B :=
  total_le fun u => by have := G.e_nonneg v u; have := h u; unfold adj at this; clear h; grind

theorem into_mono (v) (h : A ⊆ B) : G.into v A ≤ G.into v B := G.into_le fun u a _ => h u a

theorem into_zero (h : ∀ u ∈ A, ¬G.adj v u) : G.into v A = 0 :=
  total_zero fun u => by have := fun m => G.e_zero (h u m); clear h; grind

theorem into_singleton (v u) : G.into v {u} = G.e v u := total_single u (G.e v)

theorem into_split (v) (A B : Set n) : G.into v A = G.into v (A ∩ B) + G.into v (A \ B) := by
  unfold into; termwise u; grind

theorem into_remove (v) (h : u ∈ A) : G.into v A = G.into v (A \ {u}) + G.e v u := by
  rw [← into_singleton]; unfold into; termwise w; grind

theorem into_lt (h : A ⊆ B) (out : u ∉ A) (hu : u ∈ B) (e : G.adj v u) :
    G.into v A + 1 ≤ G.into v B := G.into_remove v hu ▸
  Int.add_le_add (G.into_mono v fun w m => ⟨h w m, fun e => out (e ▸ m)⟩) e

theorem into_pos (h : u ∈ A) (e : G.adj v u) : 1 ≤ G.into v A := by
  have := G.into_lt (A := ∅) (fun _ => False.elim) id h e; have := G.into_nonneg v ∅; omega

theorem into_two (hu : u ∈ A) (hw : w ∈ A) (a : G.adj v u) (b : G.adj v w) (ne : u ≠ w) :
    2 ≤ G.into v A := by
  have := G.into_lt (A := {u}) (by grind) (Ne.symm ne) hw b
  have := G.into_pos (A := {u}) rfl a; omega

theorem exists_adj (h : 0 < G.into v A) : ∃ u ∈ A, G.adj v u := byContradiction fun no => by
  have := G.into_zero (A := A) (v := v) fun u m e => no ⟨u, m, e⟩; omega

theorem into_le_size [G.Simple] (v A) : G.into v A ≤ #A :=
  total_le fun u => by have := Simple.e_le (G := G) v u; grind

theorem into_lt_size [G.Simple] (h : v ∈ A) : G.into v A + 1 ≤ #A := by
  have := G.into_remove v h; have := G.e_self v; have := G.into_le_size v (A \ {v})
  have := size_lt (A := A \ {v}) (fun _ m => m.1) (fun m => m.2 rfl) h; omega

theorem edges_nonneg (A B) : 0 ≤ G.edges A B :=
  total_nonneg fun v => by have := G.into_nonneg v B; grind

theorem edges_comm (A B) : G.edges A B = G.edges B A := by
  apply Int.le_antisymm <;> edgewise G u v <;> grind

theorem edges_singleton (v A) : G.edges {v} A = G.into v A := total_single v (G.into · A)

theorem edges_empty (B) (h : ∀ v, v ∉ A) : G.edges A B = 0 := total_zero fun v => when_neg (h v)

/-- The width after `B` has joined `A`. -/
theorem width_union (h : Disjoint A B) : G.width (A ∪ B) =
    G.width A + ∑ v ∈ B, G.degree v - 2 * G.edges B A - G.edges B B := by
  apply Int.le_antisymm <;> edgewise G u v <;> have := h u <;> have := h v <;> clear h <;> grind

theorem width_eq (A) : G.width A = ∑ v ∈ A, G.degree v - G.edges A A := by
  apply Int.le_antisymm <;> edgewise G u v <;> grind

theorem width_insert (out : v ∉ A) :
    G.width (A ∪ {v}) = G.width A + G.degree v - 2 * G.into v A := by
  rw [G.width_union (B := {v}) fun _ m e => out (e ▸ m), edges_singleton, edges_singleton,
    into_singleton, G.e_self, Int.sub_zero]
  exact congrArg (_ + · - _) (total_single v G.degree)

theorem width_remove (h : v ∈ A) :
    G.width A = G.width (A \ {v}) + G.degree v - 2 * G.into v A := by
  have := G.width_insert (A := A \ {v}) (v := v) fun m => m.2 rfl
  rw [diff_union h] at this; have := G.into_remove v h; have := G.e_self v; omega

theorem edges_le_square [G.Simple] (A) : G.edges A A ≤ (#A - 1) * #A := by
  rw [← total_const, edges]; refine total_le fun v => ?_
  have := G.into_lt_size (A := A) (v := v); grind

/-! ## Connected sets -/

/-- A path within `A` leads from `u` to `v`. -/
inductive Joined (A : Set n) (u : Fin n) : Fin n → Prop
  | refl : u ∈ A → Joined A u u
  | step {v w : Fin n} : Joined A u v → G.adj v w → w ∈ A → Joined A u w

def Connected (A : Set n) : Prop := ∀ u ∈ A, ∀ v ∈ A, G.Joined A u v

/-- The component of `u` in `A`, or ∅ if `u` is not in `A`. -/
def component (A : Set n) (u : Fin n) : Set n := {v | G.Joined A u v}

variable {G}

theorem Joined.mem (h : G.Joined A u v) : u ∈ A ∧ v ∈ A := by induction h <;> grind

theorem Joined.trans (h : G.Joined A u v) (h' : G.Joined A v w) : G.Joined A u w := by
  induction h' with
  | refl => exact h
  | step _ e m ih => exact ih.step e m

theorem Joined.symm (h : G.Joined A u v) : G.Joined A v u := by
  induction h with
  | refl m => exact .refl m
  | step h e m ih => exact ((Joined.refl m).step (G.symm e) h.mem.2).trans ih

theorem Joined.within (h : G.Joined A u v) (sub : G.component A u ⊆ B) : G.Joined B u v := by
  induction h with
  | refl m => exact .refl (sub _ (.refl m))
  | step h e m ih => exact ih.step e (sub _ (h.step e m))

theorem Joined.mono (h : G.Joined A u v) (sub : A ⊆ B) : G.Joined B u v :=
  h.within fun w j => sub w (Joined.mem j).2

theorem connected_of_joined (h : ∀ v ∈ A, G.Joined A u v) : G.Connected A :=
  fun v hv w hw => (h v hv).symm.trans (h w hw)

theorem connected_component (A u) : G.Connected (G.component A u) :=
  connected_of_joined fun _ h => Joined.within h subset_refl

theorem connected_singleton (u) : G.Connected {u} := by rintro _ rfl _ rfl; exact .refl rfl

/-- An edge leaves each part of a connected set. -/
theorem Connected.exit (h : G.Connected A) (hu : u ∈ A) (hv : v ∈ A) (inside : u ∈ C)
    (outside : v ∉ C) : ∃ x ∈ A ∩ C, ∃ y ∈ A \ C, G.adj x y := by
  have path := h u hu v hv; clear hv
  induction path with
  | refl => contradiction
  | @step x y path e m ih =>
    by_cases c : x ∈ C
    · exact ⟨x, ⟨path.mem.2, c⟩, y, ⟨m, outside⟩, e⟩
    · exact ih c

theorem Connected.union (a : G.Connected A) (b : G.Connected B) (ha : u ∈ A) (hb : u ∈ B) :
    G.Connected (A ∪ B) := connected_of_joined (u := u) fun v h =>
  h.elim (fun h => (a u ha v h).mono fun _ => .inl) fun h => (b u hb v h).mono fun _ => .inr

theorem Connected.insert (a : G.Connected A) (hu : u ∈ A) (e : G.adj u v) :
    G.Connected (A ∪ {v}) := connected_of_joined (u := u) fun w h =>
  h.elim (fun h => (a u hu w h).mono fun _ => .inl)
    fun h => (Joined.refl (A := A ∪ {v}) (.inl hu)).step (h ▸ e) (.inr h)

/-- A connected set is reached from a connected part of it, one neighbour at a time. -/
theorem Connected.grow (b : G.Connected B) {P : Set n → Prop} (whole : P B)
    (step : ∀ A v, A ⊆ B → G.Connected A → v ∈ B \ A → 1 ≤ G.into v A → P (A ∪ {v}) → P A)
    (a : G.Connected A) (sub : A ⊆ B) (hu : u ∈ A) : P A := by
  induction h : B \ A using Set.induction generalizing A with | _ _ ih
  subst h
  by_cases all : B ⊆ A
  · exact (Set.ext fun v => ⟨all v, sub v⟩ : B = A) ▸ whole
  obtain ⟨w, hw, out⟩ : ∃ w ∈ B, w ∉ A := by simpa [subset_iff] using all
  obtain ⟨x, hx, y, hy, e⟩ := b.exit (sub u hu) hw hu out
  exact step A y sub a hy (G.into_pos hx.2 (G.symm e)) <| ih y hy (a.insert hx.2 e)
    (fun v h => h.elim (sub v) (· ▸ hy.1)) (.inl hu) (Set.ext (by simp [and_assoc]))

/-- A connected set can spare some vertex. -/
theorem Connected.exists_spare (b : G.Connected B) (hu : u ∈ B) :
    ∃ v ∈ B, G.Connected (B \ {v}) := by
  refine b.grow (P := fun A => (∃ v ∈ A, G.Connected (A \ {v})) → _) id ?_ (connected_singleton u)
    (fun _ e => e ▸ hu) (u := u) rfl ⟨u, rfl, fun _ m => (m.2 m.1).elim⟩
  exact fun A v _ a hv _ ih _ =>
    ih ⟨v, .inr rfl, (Set.ext (by have := hv.2; clear ih; grind) : A = (A ∪ {v}) \ {v}) ▸ a⟩

/-- No path needs a leaf, except as an end. -/
theorem Joined.avoid (h : G.Joined A u v) (leaf : G.into x A ≤ 1) (hu : u ≠ x) (hv : v ≠ x) :
    G.Joined (A \ {x}) u v := by
  suffices ∀ y ∈ A, y ≠ x → (y = v ∨ (v = x ∧ G.adj x y)) → G.Joined (A \ {x}) u y from
    this v h.mem.2 hv (.inl rfl)
  clear hv
  induction h with
  | refl m => rintro y _ _ (rfl | ⟨e, _⟩); exact .refl ⟨m, hu⟩; contradiction
  | @step v w h e m ih =>
    rintro y hy ne (rfl | ⟨rfl, e'⟩)
    · by_cases c : v = x
      · exact ih y hy ne (.inr ⟨c, c ▸ e⟩)
      · exact (ih v h.mem.2 c (.inl rfl)).step e ⟨hy, ne⟩
    · refine ih y hy ne (.inl (byContradiction fun ne => ?_))
      have := G.into_two hy h.mem.2 e' (G.symm e) ne; omega

end Gonality.Counting.Loopless
