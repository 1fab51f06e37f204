import Gonality.Cores.Bounds
import Gonality.Stars.Trees
/-! # What the loose vertices of the open piece can save -/
namespace Gonality.Counting.Pieces
open Classical Loopless
variable {n : Nat} (s t : Pieces n) (G : Loopless n) {H R S : Set n} {r u v : Fin n}

/-- The vertices with one edge into the open piece `S`, and none into another. -/
def roots (S : Set n) : Set n := {u | u ∉ t.held ∧ G.into u S = 1 ∧ G.into u (t.held \ S) = 0}

/-- The vertices outside the pieces that owe just their edges into `S`, which are 1 or 2. -/
def full (S : Set n) : Set n :=
  {x | x ∉ t.held ∧ t.owed G x = G.into x S ∧ 1 ≤ G.into x S ∧ G.into x S ≤ 2}

def cleanRoots (S : Set n) : Set n := {u | u ∈ t.roots G S ∧ ∀ x ∈ t.full G S, ¬G.adj u x}

/-- The tidy star `s` extends `t`, and the open piece `S` is a trunk of the piece of `r`. -/
structure Open (S : Set n) (r : Fin n) : Prop where
  tidy : s.Tidy G
  ext : s.Extends t S
  trunk : G.Trunk S (s.piece r)
  mem : r ∈ S

namespace Open
variable {s t G} (h : s.Open t G S r)
include h

theorem grown : s.grown S = s.piece r := h.ext.grown_eq (h.ext.subset_grown r h.mem)

theorem later (m : u ∈ s.piece r \ S) : u ∉ t.held := fun placed =>
  m.2 (h.ext.mem_of_grown (h.grown ▸ m.1) placed)

/-- A neighbour of a loose vertex is in its piece, or is central. -/
theorem neighbour (m : u ∈ s.piece r \ S) (e : G.adj u v) (held : v ∈ s.held) : v ∈ s.piece r :=
  s.trans m.1 (h.tidy u v ⟨same_right m.1, piece_eq m.1 ▸ fun c => m.2 (h.trunk.core u c)⟩ e held)

/-- Only a root can join next. -/
theorem root (m : u ∈ s.piece r \ S) (near : 1 ≤ G.into u S) : u ∈ t.roots G S :=
  ⟨h.later m, Int.le_antisymm (h.trunk.into_le_one m) near, G.into_zero fun _ placed e =>
    h.later ⟨h.neighbour m e (h.ext.same placed.1), placed.2⟩ placed.1⟩

theorem trunk_roots (sub : R ⊆ s.piece r ∩ t.roots G S) : G.Trunk (S ∪ R) (s.piece r) := by
  have old (v) (m : v ∈ S) : G.Joined (S ∪ R) r v := (h.trunk.connected r h.mem v m).mono fun _ => .inl
  refine ⟨h.trunk.whole, connected_of_joined (u := r) fun v m => m.elim (old v) fun m => ?_,
    fun v m => m.elim (h.trunk.subset v) (sub v · |>.1), fun v c => .inl (h.trunk.core v c)⟩
  obtain ⟨u, hu, e⟩ := G.exists_adj (v := v) (A := S) (by have := (sub v m).2.2.1; omega)
  exact (old u hu).step (G.symm e) (.inr m)

/-- The price of the roots that join is paid by free vertices. -/
theorem price (sub : R ⊆ s.piece r ∩ t.roots G S) :
    G.edges R (G.core (t.free G)) ≤ s.paid G (t.free G) := by
  have closed := closed_core (G := G) (t.free G); have free := G.core_subset (t.free G)
  generalize G.core (t.free G) = H at *
  have outside (v) (m : v ∈ H) : v ∉ S ∪ R := fun x => x.elim (fun x => (free v m).1 (h.ext.placed x)) fun x => by
    have := G.into_zero (A := S) fun u hu => (free v m).2 u (h.ext.placed hu); have := (sub v x).2.2.1; omega
  have sparse := (h.trunk_roots sub).sparse (L := s.piece r ∩ H) fun v m => ⟨m.1, outside v m.2⟩
  have dense : 2 * #(s.piece r ∩ H) ≤ G.edges (s.piece r ∩ H) H := by
    clear sparse outside free sub; unfold edges; termwise v; have := closed v; grind
  have paid := h.tidy.paid (w := r) (L := R ∪ s.piece r ∩ H) (fun v m => m.elim
    (fun m => ⟨(sub v m).1, fun c => (sub v m).2.1 (h.ext.placed (h.trunk.core v c))⟩)
    fun m => ⟨m.1, fun c => outside v m.2 (.inl (h.trunk.core v c))⟩) H
  have : G.edges R H + G.edges (s.piece r ∩ H) H ≤ G.edges (H \ s.piece r) (R ∪ s.piece r ∩ H) +
      G.edges (s.piece r ∩ H) (s.piece r ∩ H) + 2 * G.edges (s.piece r ∩ H) (S ∪ R) := by
    have apart (v) (m : v ∈ H) : v ∉ R := fun x => outside v m (.inr x)
    clear sparse dense paid outside free sub h; generalize s.piece r = B
    edgewise G u v; have := apart u; have := apart v; clear apart; grind (splits := 20)
  have := s.between_nonneg G H
  exact Int.le_trans (by unfold Pieces.paid; omega) (paid_mono free)

/-- A root that joins, and is not clean, makes a vertex of X pay 1 more. -/
theorem unclean : #(s.piece r ∩ (t.roots G S \ t.cleanRoots G S)) ≤ s.extra t G (t.full G S) := by
  have sub : s.piece r ∩ (t.roots G S \ t.cleanRoots G S) ⊆ s.piece r ∩ t.roots G S := fun _ m => ⟨m.1, m.2.1⟩
  have near (u) (m : u ∈ s.piece r ∩ (t.roots G S \ t.cleanRoots G S)) : 1 ≤ G.into u (t.full G S) :=
    byContradiction fun no => m.2.2 ⟨m.2.1, fun _ x e => no (G.into_pos x e)⟩
  generalize s.piece r ∩ (t.roots G S \ t.cleanRoots G S) = R at *
  have trunk := h.trunk_roots sub
  have out (u) (m : u ∈ R) : u ∉ S := fun x => (sub u m).2.1 (h.ext.placed x)
  have both (x) : G.into x (S ∪ R) = G.into x S + G.into x R := by
    unfold into; termwise u; have := out u; clear out near sub; grind
  have central (x) (full : x ∈ t.full G S) (held : x ∈ s.held) : G.into x R = 0 := G.into_zero fun u m e => by
    have trunk := h.trunk_roots (R := {u}) fun _ e => e ▸ sub u m
    have := trunk.into_le_one (u := x) ⟨h.neighbour ⟨(sub u m).1, out u m⟩ (G.symm e) held,
      fun c => c.elim (full.1 <| h.ext.placed ·) fun eq => G.irrefl u (eq ▸ e)⟩
    have := G.into_lt (B := S ∪ {u}) (fun _ => .inl) (out u m) (.inr rfl) e
    have := full.2.2.1; omega
  calc #R ≤ G.edges R (t.full G S) := total_le fun u => by have := near u; clear near both central out sub; grind
    _ = G.edges (t.full G S) R := G.edges_comm ..
    _ ≤ ∑ x ∈ t.full G S \ s.held, (s.cost G x - t.owes G x) := total_le fun x => by
      have := central x; have := both x; have := G.into_mono x trunk.subset; have := s.le_cost G x r
      have : x ∈ t.full G S → t.owes G x = G.into x S := fun m => by have := m.2; unfold owed at this; omega
      clear near both central out sub; grind
    _ ≤ _ := Int.le_add_of_nonneg_right (s.between_nonneg ..)

/-- **The refund lemma.** `R` is the set of clean roots that end in the open piece. -/
theorem refund_lemma (joins : R = s.piece r ∩ t.cleanRoots G S) :
    t.bill G - #R + max (G.edges R (G.core (t.free G))) (s.paid G (t.free G)) ≤ s.count G := by
  have price := h.price (R := R) (joins ▸ fun _ m => ⟨m.1, m.2.1⟩)
  have count := h.ext.count_ge (G := G) (H := t.heldᶜ) fun _ => id
  have add := h.ext.extra_add (G := G) (H := t.free G) (H' := t.full G S) (U := t.heldᶜ) (fun v free full => by
    have := G.into_zero (A := S) fun u hu => free.2 u (h.ext.placed hu); have := full.2.2.1; omega)
    fun _ m => m.elim (·.1) (·.1)
  have saved : ∑ v ∈ s.grown S \ S, t.adds G S v ≤ #R + #(s.piece r ∩ (t.roots G S \ t.cleanRoots G S)) := by
    rw [h.grown, joins]; clear price count add joins; termwise v
    have := h.root (u := v); have := h.trunk.into_le_one (u := v)
    have := (t.restrict Sᶜ).owes_nonneg G v; unfold adds; grind
  rw [extra_free subset_refl] at add
  have := h.unclean; have := bill_le_debt (t := t) (G := G); unfold paid at *; omega

end Gonality.Counting.Pieces.Open
