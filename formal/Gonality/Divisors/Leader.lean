import Gonality.Counting.Automorphisms
import Gonality.Divisors.Dhar
/-! # The leader of a class of positive rank, as in `docs/dgon.md` -/
namespace Gonality.Counting.Loopless
open Classical
variable {n : Nat} (G : Loopless n) {D E : Chips n} {A B W : Set n} {q u : Fin n} {r : Int}

/-- Some effective divisor of the class of `D` covers `A`, which is a side of a bond. -/
def Crosses (D : Chips n) (A : Set n) : Prop :=
  G.Bond A ∧ ∃ E, G.Equivalent D E ∧ Effective E ∧ G.Covers E A

/-- `A` is a largest smaller side of such a bond. -/
structure Leader (D : Chips n) (A : Set n) : Prop where
  crosses : G.Crosses D A
  small : 2 * #A ≤ n
  largest : ∀ B, G.Crosses D B → 2 * #B ≤ n → #B ≤ #A

/-- Each vertex q outside `A` without chips lies in a covered side X of a bond, and its component in
X − A has at most |A| vertices. -/
def Confined (D : Chips n) (A : Set n) : Prop := ∀ q, q ∉ A → D q = 0 →
  ∃ X, G.Bond X ∧ q ∈ X ∧ G.Covers D X ∧ #(G.component (X \ A) q) ≤ #A

variable {G}

theorem Crosses.compl : G.Crosses D A → G.Crosses D Aᶜ := fun ⟨bond, _, same, e, covers⟩ =>
  ⟨bond.compl, _, same.trans ⟨_, rfl⟩, covers.effective e, covers_toward e⟩

/-- The checker lists only the bonds of at most deg D edges. -/
theorem Crosses.width : G.Crosses D A → G.width A ≤ total D := fun ⟨_, _, same, e, covers⟩ =>
  same.total ▸ covers.width e

/-- Of two equal sides, either leads. -/
theorem Leader.compl (h : G.Leader D A) (half : 2 * #A = n) : G.Leader D Aᶜ :=
  have := size_compl A
  ⟨h.crosses.compl, by omega, fun _ _ _ => by omega⟩

private theorem crosses_component (all : G.Connected everything) (same : G.Equivalent D E) (e : Effective E)
    (covers : G.Covers E W) (connected : G.Connected W) (hu : u ∈ W) (out : q ∉ W) :
    G.Crosses D (G.component Wᶜ q) := compl_compl (G.component Wᶜ q) ▸
  Crosses.compl ⟨(connected.bond all hu out).compl, E, same, e, covers.component q⟩

/-- If `q` has no chip, it lies in a covered side of a bond. -/
theorem RankGe.exists_side (rank : G.RankGe D 1) (all : G.Connected everything) (d : Effective D)
    (none : D q = 0) : ∃ X, G.Bond X ∧ q ∈ X ∧ G.Covers D X := by
  obtain ⟨s, e, chip⟩ := rank.reach q
  obtain ⟨S, hq, ⟨u, out⟩, covers⟩ := exists_covered e (none ▸ chip)
  exact covers.bond all d hq out

/-- Each vertex has a chip, or the class has a leader. -/
theorem exists_leader (all : G.Connected everything) (rank : G.RankGe D 1) :
    (∃ E, G.Equivalent D E ∧ ∀ v, 1 ≤ E v) ∨ ∃ A, G.Leader D A := by
  obtain ⟨s, e⟩ := rank.winnable (by decide)
  by_cases some : ∃ q, G.fire s D q = 0
  case neg => exact .inl ⟨_, ⟨s, rfl⟩, fun v => by have := e v; have := not_exists.1 some v; omega⟩
  obtain ⟨q, none⟩ := some
  obtain ⟨C, bond, -, covers⟩ := (rank.equivalent ⟨s, rfl⟩).exists_side all e none
  have crosses : G.Crosses D C := ⟨bond, _, ⟨s, rfl⟩, e, covers⟩
  obtain ⟨A, h, most⟩ := exists_least (P := fun A => G.Crosses D A ∧ 2 * #A ≤ n) (#·ᶜ) (fun _ => size_nonneg _) <|
    if small : 2 * #C ≤ n then ⟨C, crosses, small⟩ else ⟨Cᶜ, crosses.compl, by have := size_compl C; omega⟩
  exact .inr ⟨A, h.1, h.2, fun B a b => by
    have := most B ⟨a, b⟩; have := size_compl A; have := size_compl B; omega⟩

/-- **The leader lemma.** -/
theorem Leader.leader_lemma (h : G.Leader D A) (all : G.Connected everything) (rank : G.RankGe D 1) :
    ∃ E, G.Equivalent D E ∧ Effective E ∧ G.Covers E A ∧ G.Confined E A := by
  obtain ⟨⟨⟨connected, a, ha⟩, _, b, hb⟩, first, same, e, covers⟩ := h.crosses
  obtain ⟨x, hx, y, hy, edge⟩ := all.exit (u := a) (v := b) trivial trivial ha hb
  obtain ⟨E, same', e, gains, stuck⟩ := exists_stuck (N := {v | v ∉ A ∧ ∃ u ∈ A, G.adj v u}) (q := y) all e
    ⟨hy.2, x, hx.2, G.symm edge⟩
  have same := same.trans same'
  have covers : G.Covers E A := fun v out => by
    by_cases near : ∃ u ∈ A, G.adj v u
    · exact Int.le_trans (covers v out) (gains v ⟨out, near⟩)
    · rw [G.into_zero fun u m e => near ⟨u, m, e⟩]; exact e v
  refine ⟨E, same, e, covers, fun q out none => ?_⟩
  obtain ⟨X, bond, hq, legal⟩ := (rank.equivalent same).exists_side all e none
  refine ⟨X, bond, hq, legal, ?_⟩
  -- The other side can fire, so it holds a neighbour w of A. Afterwards it is covered, together with A.
  obtain ⟨connected', u, hu⟩ := bond.outside
  obtain ⟨w, hw, outside, z, hz, edge⟩ : ∃ w ∈ Xᶜ, w ∉ A ∧ ∃ z ∈ A, G.adj w z :=
    byContradiction fun no => hu (stuck X (fun w m => byContradiction fun hw => no ⟨w, hw, m⟩) legal u)
  have union : G.Connected (A ∪ Xᶜ) :=
    (Set.ext (by clear stuck gains; grind) : A ∪ {w} ∪ Xᶜ = A ∪ Xᶜ) ▸
      (connected.insert hz (G.symm edge)).union connected' (.inr rfl) hw
  have crosses := crosses_component all (same.trans ⟨_, rfl⟩) (legal.effective e) (W := A ∪ Xᶜ) (q := q)
    (fun v m => by
      show _ ≤ G.toward X E v
      rw [toward_apply, if_pos (not_not.1 (m <| .inr ·)), G.into_split v _ A]
      exact Int.add_le_add (Int.le_trans (G.into_mono v fun _ m => m.2) (covers v (m <| .inl ·)))
        (G.into_mono v fun _ m => m.1.resolve_left m.2)) union (.inr hu) fun m => m.elim out (· hq)
  rw [show (A ∪ Xᶜ)ᶜ = X \ A from Set.ext (by simp [and_comm])] at crosses
  have := size_lt (A := A) (B := (G.component (X \ A) q)ᶜ) (fun v m j => (Joined.mem j).2.2 m) outside
    fun j => hw (Joined.mem j).2.1
  have := h.largest _ crosses; have := h.largest _ crosses.compl
  have := size_compl (G.component (X \ A) q); omega

theorem Confined.connected (h : G.Confined D A) (connected : G.Connected B) (none : ∀ v ∈ B, v ∉ A ∧ D v = 0) :
    #B ≤ #A := by
  by_cases some : ∃ q, q ∈ B
  case neg => rw [size_empty (not_exists.1 some)]; exact size_nonneg A
  obtain ⟨q, hq⟩ := some
  obtain ⟨X, -, inside, covers, small⟩ := h q (none q hq).1 (none q hq).2
  have sub : B ⊆ X \ A := fun v m =>
    ⟨covers.guards.holds connected (fun v m => Int.le_of_eq (none v m).2) hq inside v m, (none v m).1⟩
  exact Int.le_trans (size_le fun v m => (connected q hq v m).mono sub) small

/-- **The packing lemma.** Outside the leader, a connected set of more than |A| vertices needs a chip,
and a clique of t vertices needs t − |A|. The chips of disjoint sets add up. -/
theorem Confined.packing_lemma (h : G.Confined D A) (d : Effective D) (outside : Disjoint B A) :
    (G.Connected B → #A < #B → 1 ≤ ∑ v ∈ B, D v) ∧
    ((∀ u ∈ B, ∀ v ∈ B, u ≠ v → G.adj u v) → #B - #A ≤ ∑ v ∈ B, D v) := by
  refine ⟨fun connected large => byContradiction fun no => Int.not_le.2 large ?_, fun clique => ?_⟩
  · refine h.connected connected fun v m => ⟨outside v m, ?_⟩
    have := le_total v fun v => when_nonneg (p := v ∈ B) (d v); rw [when_pos m] at this; have := d v; omega
  have := h.connected (B := {v | v ∈ B ∧ D v = 0}) (fun u hu v hv =>
    if e : u = v then e ▸ .refl hu else (Joined.refl hu).step (clique u hu.1 v hv.1 e) hv) fun v m => ⟨outside v m.1,
      m.2⟩
  have : #B ≤ #{v | v ∈ B ∧ D v = 0} + ∑ v ∈ B, D v := by
    clear this clique outside; termwise v; have := d v; grind
  omega

/-! ## Symmetry -/

namespace Automorphism
variable {g : Fin n → Fin n} (a : G.Automorphism g)
include a

theorem fire (s : Fin n → Int) (D : Chips n) : G.fire (s ∘ g) (D ∘ g) = G.fire s D ∘ g := funext fun v => by
  show D (g v) - _ = D (g v) - _
  rw [← a.sum fun u => G.e (g v) u * (s (g v) - s u)]; simp only [a.e]; rfl

private theorem exists_inverse : ∃ g', G.Automorphism g' ∧ (∀ v, g (g' v) = v) ∧ ∀ v, g' (g v) = v := by
  obtain ⟨g', h⟩ := axiomOfChoice a.onto
  have back (v) : g' (g v) = v := a.injective (h _)
  exact ⟨g', ⟨fun v => ⟨g v, back v⟩, fun {u v} e => by rw [← h u, e, h],
    fun u v => by rw [← a.e (g' u), h, h]; exact Int.le_refl _⟩, h, back⟩

theorem rankGe (h : G.RankGe D r) : G.RankGe (D ∘ g) r := fun E e small => by
  obtain ⟨g', a', -, back⟩ := a.exists_inverse
  obtain ⟨s, h⟩ := h (E ∘ g') (fun _ => e _) (Int.le_trans (Int.le_of_eq (a'.sum E)) small)
  refine Winnable.mono (D := (D - E ∘ g' : Chips n) ∘ g) ⟨s ∘ g, fun v =>
    Int.le_trans (h (g v)) (Int.le_of_eq (congrFun (a.fire s _) v).symm)⟩ fun v => ?_
  show D (g v) - E (g' (g v)) ≤ D (g v) - E v; rw [back]; exact Int.le_refl _

theorem crosses : G.Crosses D A → G.Crosses (D ∘ g) (A.preimage g) := by
  rintro ⟨⟨⟨inside, u, hu⟩, outside, v, hv⟩, _, ⟨s, rfl⟩, e, covers⟩
  obtain ⟨u, rfl⟩ := a.onto u; obtain ⟨v, rfl⟩ := a.onto v
  exact ⟨⟨⟨a.connected inside, u, hu⟩, a.connected outside, v, hv⟩, _, ⟨_, (a.fire s D).symm⟩,
    fun v => e (g v), fun v out => a.into v A ▸ covers (g v) out⟩

/-- **Symmetry.** An automorphism takes a class and its leader to another such pair. -/
theorem leader (h : G.Leader D A) : G.Leader (D ∘ g) (A.preimage g) := by
  obtain ⟨g', a', back, -⟩ := a.exists_inverse
  refine ⟨a.crosses h.crosses, a.size A ▸ h.small, fun B crosses small => ?_⟩
  rw [a.size, ← a'.size B]
  have same : (D ∘ g) ∘ g' = D := funext fun v => congrArg D (back v)
  exact h.largest _ (same ▸ a'.crosses crosses) (a'.size B ▸ small)

end Gonality.Counting.Loopless.Automorphism
