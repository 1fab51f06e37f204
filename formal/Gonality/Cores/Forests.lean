import Gonality.Stars.Owing
import Gonality.Stars.Trees
/-! # The last phase, when only trees are left -/
namespace Gonality.Counting
open Classical Loopless Pieces

/-- What the search knows, beside the finished pieces. Only the central vertices owe. -/
structure Woods (n : Nat) where
  (free tree central : Set n)
  owes : Fin n → Int

variable {n : Nat} {G : Loopless n} {s t : Pieces n} {w : Woods n} {A C H : Set n} {u v x : Fin n} {k gain slack : Int}

/-- The star `s` agrees with all that, and has no core among the free vertices or in the tree. -/
structure Woods.Has (w : Woods n) (G : Loopless n) (s : Pieces n) : Prop where
  tidy : s.Tidy G
  trees : ∀ u ∈ w.free ∪ w.tree, ∀ v, v ∉ G.core (s.piece u)
  tree : ∀ u ∈ w.tree, w.tree ⊆ s.piece u
  connected : G.Connected w.tree
  central : ∀ v ∈ w.central, v ∉ s.held ∧ w.owes v ≤ s.cost G v
  undecided : Disjoint w.free (w.tree ∪ w.central)

/-- The sets that the cycle lemma packs, and what each adds to the cost. -/
inductive Woods.Adds (w : Woods n) (G : Loopless n) : Set n → Int → Prop
  | cycle {C : Set n} {v : Fin n} : C ⊆ w.free → G.Closed C → v ∈ C → Adds w G C 2
  | pair {u v : Fin n} : u ∈ w.free → v ∈ w.free → G.adj u v → 1 ≤ G.into u w.tree →
    1 ≤ G.into v w.tree → Adds w G ({u} ∪ {v}) 2
  | path {P : Set n} {x : Fin n} : x ∈ w.central → w.owes x = 1 → P ⊆ w.free → G.Connected P →
    2 ≤ G.into x P → Adds w G (P ∪ {x}) 1
  | neighbour {v x : Fin n} : x ∈ w.central → w.owes x = G.into x w.tree → v ∈ w.free → G.adj x v →
    1 ≤ G.into v w.tree → Adds w G ({v} ∪ {x}) 1

/-- What `v` pays in `s` beyond what it owes. -/
noncomputable def Woods.surplus (w : Woods n) (G : Loopless n) (s : Pieces n) (v : Fin n) : Int :=
  when (v ∉ s.held) (s.cost G v) - when (v ∈ w.central) (w.owes v)

/-- The cost: what is owed, and the edges between the finished pieces `t`. -/
noncomputable def Woods.cost (w : Woods n) (G : Loopless n) (t : Pieces n) : Int :=
  ∑ v ∈ w.central, w.owes v + t.between G everything

namespace Woods.Has
variable (h : w.Has G s)
include h

/-- No edge joins one of the trees to another piece. So a free vertex next to a finished piece is central. -/
theorem same (m : u ∈ w.free ∪ w.tree) (hu : u ∈ s.held) (e : G.adj u v) (hv : v ∈ s.held) : s.same u v :=
  h.tidy u v ⟨hu, h.trees u m u⟩ e hv

theorem joins (m : v ∈ w.free) (held : v ∈ s.held) (near : 1 ≤ G.into v w.tree) : w.tree ⊆ s.piece v := by
  obtain ⟨u, hu, e⟩ := G.exists_adj near
  exact piece_eq (h.same (.inl m) held e (h.tree u hu u hu)) ▸ h.tree u hu

/-- A vertex with two edges into the tree is central. -/
theorem two_edges (m : v ∈ w.free) (two : 2 ≤ G.into v w.tree) : v ∉ s.held := fun held => by
  have := h.connected.into_le_one (h.joins m held (by omega)) ⟨held, h.trees v (.inl m) v⟩
    fun x => h.undecided v m (.inl x)
  omega

theorem surplus_nonneg (v) : 0 ≤ w.surplus G s v := by
  have := h.central v; have := s.cost_pos G v; unfold surplus; grind

theorem surplus_free (m : v ∈ w.free) (out : v ∉ s.held) : w.surplus G s v = s.cost G v := by
  rw [surplus, when_pos out, when_neg fun x => h.undecided v m (.inr x), Int.sub_zero]

theorem le_surplus (m : v ∈ A) : w.surplus G s v ≤ ∑ v ∈ A, w.surplus G s v := Int.le_trans
  (Int.le_of_eq (when_pos m).symm) (le_total v fun v => when_nonneg (p := v ∈ A) (h.surplus_nonneg v))

theorem paid_le (sub : A ⊆ w.free) : ∑ v ∈ A \ s.held, s.cost G v ≤ ∑ v ∈ A, w.surplus G s v :=
  total_le fun v => by
    have := fun m => h.surplus_free (sub v m); have := h.surplus_nonneg v; clear sub; grind

theorem two_central (sub : A ⊆ w.free) (two : 2 ≤ #(A \ s.held)) : 2 ≤ ∑ v ∈ A, w.surplus G s v :=
  Int.le_trans (Int.le_trans two (total_le fun v => by have := s.cost_pos G v; clear sub; grind)) (h.paid_le sub)

theorem adds (a : w.Adds G A gain) : gain ≤ ∑ v ∈ A, w.surplus G s v := by
  have free {A v} (m : v ∈ A) (f : v ∈ w.free) (out : v ∉ s.held) : s.cost G v ≤ ∑ v ∈ A, w.surplus G s v :=
    h.surplus_free f out ▸ h.le_surplus m
  have central {A x} (m : x ∈ A) (c : x ∈ w.central) (u) (more : w.owes x < G.into x (s.piece u)) :
      1 ≤ ∑ v ∈ A, w.surplus G s v := Int.le_trans (by
    rw [surplus, when_pos c, when_pos (h.central x c).1]; have := s.le_cost G x u; omega) (h.le_surplus m)
  have more {v x} (f : v ∈ w.free) (held : v ∈ s.held) (near : 1 ≤ G.into v w.tree) (e : G.adj x v) :=
    G.into_lt (h.joins f held near) (fun x => h.undecided v f (.inl x)) held e
  cases a with
  | @cycle _ v sub closed hv =>
    by_cases some : ∃ u, u ∈ A ∩ s.held
    · obtain ⟨u, hu, held⟩ := some
      have tree := h.trees u (.inl (sub u hu))
      have := forest (L := A ∩ s.piece u) (fun v c => tree v (core_mono (A := A ∩ s.piece u) (fun _ m => m.2) v c))
        ⟨hu, held⟩
      have := h.tidy.paid (L := A ∩ s.piece u) (fun v m => ⟨m.2, tree v⟩) A
      have := h.paid_le sub
      have : 2 * #(A ∩ s.piece u) ≤ G.edges (A ∩ s.piece u) (A ∩ s.piece u) + G.edges (A ∩ s.piece u) (A \ s.piece u) :=
        by clear free central more tree sub; unfold edges; termwise v
           have := closed v; have := G.into_split v A (s.piece u); grind
      have := G.edges_comm (A ∩ s.piece u) (A \ s.piece u); omega
    · obtain ⟨u, hu, e⟩ := G.exists_adj (v := v) (A := A) (by have := closed v hv; omega)
      have := size_lt (A := {v}) (B := A \ s.held) (v := u) (fun _ e => e ▸ ⟨hv, fun x => some ⟨v, hv, x⟩⟩)
        (fun eq => G.irrefl v (eq ▸ e)) ⟨hu, fun x => some ⟨u, hu, x⟩⟩
      exact h.two_central sub (by rwa [size_singleton] at this)
  | @pair u v fu fv e nu nv =>
    by_cases hu : u ∈ s.held <;> by_cases hv : v ∈ s.held
    · have := (h.connected.insert (G.exists_adj nu).choose_spec.1 (G.symm (G.exists_adj nu).choose_spec.2)).into_le_one
        (B := s.piece v) (u := v) (fun x m => m.elim (h.joins fv hv nv x) (· ▸ h.same (.inl fv) hv (G.symm e) hu))
        ⟨hv, h.trees v (.inl fv) v⟩ fun m => m.elim (h.undecided v fv <| .inl ·) fun eq => G.irrefl u (eq ▸ e)
      have := G.into_lt (B := w.tree ∪ {u}) (fun _ => .inl) (h.undecided u fu <| .inl ·) (.inr rfl) (G.symm e); omega
    · have := free (A := {u} ∪ {v}) (.inr rfl) fv hv; have := more fu hu nu (G.symm e); have := s.le_cost G v u; omega
    · have := free (A := {u} ∪ {v}) (.inl rfl) fu hu; have := more fv hv nv e; have := s.le_cost G u v; omega
    · have := size_lt (A := {u}) (B := ({u} ∪ {v}) \ s.held) (v := v) (by rintro _ rfl; exact ⟨.inl rfl, hu⟩)
        (fun eq => G.irrefl u (eq ▸ e)) ⟨.inr rfl, hv⟩
      exact h.two_central (fun _ m => m.elim (· ▸ fu) (· ▸ fv)) (by rwa [size_singleton] at this)
  | @path P x c one sub connected two =>
    by_cases some : ∃ v ∈ P, v ∉ s.held
    · obtain ⟨v, m, out⟩ := some; exact Int.le_trans (s.cost_pos G v) (free (.inl m) (sub v m) out)
    have held (v) (m : v ∈ P) : v ∈ s.held := byContradiction fun out => some ⟨v, m, out⟩
    obtain ⟨u, hu, -⟩ := G.exists_adj (v := x) (A := P) (by omega)
    refine central (.inr rfl) c u (Int.lt_of_lt_of_le (by omega) (G.into_mono x (A := P) fun v m => ?_))
    refine byContradiction fun no => ?_
    obtain ⟨a, ha, b, hb, e⟩ := connected.exit (C := s.piece u) hu m (held u hu) no
    exact hb.2 (s.trans ha.2 (h.same (.inl (sub a ha.1)) (held a ha.1) e (held b hb.1)))
  | @neighbour v x c full f e near =>
    by_cases held : v ∈ s.held
    · exact central (.inr rfl) c v (by have := more f held near e; omega)
    · exact Int.le_trans (s.cost_pos G v) (free (.inl rfl) f held)

theorem count_ge (ext : s.Extends t ∅) (A : Set n) : w.cost G t + ∑ v ∈ A, w.surplus G s v ≤ s.count G := by
  have : t.between G everything ≤ s.between G everything := by
    unfold between; edgewise G u v
    have := ext.agree u v; have := ext.same (u := u) (v := u); have := ext.same (u := v) (v := v); grind
  have : ∑ v ∈ w.central, w.owes v + ∑ v ∈ A, w.surplus G s v ≤ ∑ v ∈ s.heldᶜ, s.cost G v := by
    clear this; termwise v; have := h.surplus_nonneg v; unfold surplus at *; grind
  unfold Woods.cost count; omega

/-- **The cycle lemma.** Disjoint copies add to the cost. -/
theorem cycle_lemma (ext : s.Extends t ∅) {copies : List (Set n × Int)}
    (apart : copies.Pairwise fun a b => Disjoint a.1 b.1) (each : ∀ c ∈ copies, w.Adds G c.1 c.2) :
    w.cost G t + (copies.map (·.2)).sum ≤ s.count G := by
  refine Int.le_trans (Int.add_le_add_left ?_ _) (h.count_ge ext {v | ∃ c ∈ copies, v ∈ c.1})
  induction copies with
  | nil => exact total_nonneg fun v => when_nonneg (h.surplus_nonneg v)
  | cons c rest ih =>
    have ⟨first, apart⟩ := List.pairwise_cons.1 apart; have ⟨a, each⟩ := List.forall_mem_cons.1 each
    refine Int.le_trans (Int.add_le_add (h.adds a) (ih apart each)) ?_
    termwise v; simp only [mem_mk, List.mem_cons, exists_eq_or_imp]
    have : v ∈ c.1 → ¬∃ c ∈ rest, v ∈ c.1 := fun m ⟨d, hd, m'⟩ => first d hd v m m'
    generalize (∃ c ∈ rest, v ∈ c.1) = p at *; clear first ih; unfold when; split <;> simp_all

/-- **The forest lemma**, doubled. `H` is the core of the tree and the free vertices. -/
theorem forest_lemma (ext : s.Extends t ∅) (cheap : s.count G ≤ k) (sub : H ⊆ w.free ∪ w.tree)
    (closed : G.Closed H) (some : u ∈ H) : ∃ Y, Y ⊆ H ∩ w.free ∧ #Y ≤ k - w.cost G t ∧
      G.edges H H - 2 * #H < 2 * ∑ v ∈ Y, (G.into v H - 1) := by
  have free : H \ s.held ⊆ H ∩ w.free := fun v m => ⟨m.1, (sub v m.1).resolve_right fun x => m.2 (h.tree v x v x)⟩
  refine ⟨H \ s.held, free, ?_, ?_⟩
  · have := h.count_ge ext (H \ s.held)
    have : #(H \ s.held) ≤ ∑ v ∈ H \ s.held, w.surplus G s v := total_le fun v => by
      have := fun m => h.surplus_free (free v m).2 m.2; have := s.cost_pos G v; clear free sub; grind
    omega
  have gains : ∑ v ∈ H \ s.held, (G.into v H - 1) = G.edges (H \ s.held) H - #(H \ s.held) := by
    clear free sub; unfold edges; termwise v; grind
  have := size_split H s.held
  by_cases left : ∃ v, v ∈ H ∩ s.held
  · have acyclic (v) : v ∉ G.core (H ∩ s.held) := fun c => by
      have inside := G.core_subset (H ∩ s.held)
      refine h.trees v (sub v (inside v c).1) v
        ⟨G.core (H ∩ s.held) ∩ s.piece v, fun _ m => m.2, fun x m => ?_, c, (inside v c).2⟩
      exact Int.le_trans (closed_core _ x m.1) (G.into_le fun y hy e =>
        ⟨hy, s.trans m.2 (h.same (sub x (inside x m.1).1) (inside x m.1).2 e (inside y hy).2)⟩)
    have := left.elim fun _ => forest acyclic
    have : G.edges H H ≤ G.edges (H ∩ s.held) (H ∩ s.held) + 2 * G.edges (H \ s.held) H := by
      clear free sub acyclic gains left; edgewise G a b; grind
    omega
  · rw [gains, show H \ s.held = H from Set.ext fun v => ⟨(·.1), fun m => ⟨m, fun x => left ⟨v, m, x⟩⟩⟩]
    have := Int.le_trans (Int.le_of_eq (when_pos some).symm)
      (le_total u fun v => when_nonneg (p := v ∈ H) (G.into_nonneg v H))
    have := closed u some; unfold edges; omega

end Gonality.Counting.Woods.Has
