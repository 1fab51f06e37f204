import Gonality.Counting.Loopless
/-! # The 2-core of a set, and the trees that hang on it -/
namespace Gonality.Counting.Loopless
open Classical
variable {n : Nat} (G : Loopless n) {A B K L S : Set n} {u v x : Fin n}

/-- Each vertex of `K` has two or more edges inside. -/
def Closed (K : Set n) : Prop := ∀ v ∈ K, 2 ≤ G.into v K

/-- The 2-core of `B`. It is empty exactly if `B` induces a forest. -/
def core (B : Set n) : Set n := {v | ∃ K, K ⊆ B ∧ G.Closed K ∧ v ∈ K}

theorem core_subset (B) : G.core B ⊆ B := fun v ⟨_, sub, _, h⟩ => sub v h

variable {G}

theorem Closed.subset (h : G.Closed K) (sub : K ⊆ B) : K ⊆ G.core B := fun _ m => ⟨K, sub, h, m⟩

theorem Closed.core_eq (h : G.Closed K) : G.core K = K :=
  Set.ext fun v => ⟨G.core_subset K v, h.subset subset_refl v⟩

theorem closed_core (B) : G.Closed (G.core B) := fun v ⟨_, sub, h, m⟩ =>
  Int.le_trans (h v m) (G.into_mono v (h.subset sub))

theorem core_mono (sub : A ⊆ B) : G.core A ⊆ G.core B :=
  (closed_core A).subset (subset_trans (G.core_subset A) sub)

theorem core_eq (low : G.core B ⊆ A) (high : A ⊆ B) : G.core A = G.core B :=
  Set.ext fun v => ⟨core_mono high v, (closed_core B).subset low v⟩

theorem leaf_not_core (leaf : G.into x A ≤ 1) : x ∉ G.core A := fun h => by
  have := closed_core A x h; have := G.into_mono x (G.core_subset A); omega

theorem core_diff_leaf (leaf : G.into x A ≤ 1) : G.core (A \ {x}) = G.core A :=
  core_eq (fun v h => ⟨G.core_subset A v h, fun e => leaf_not_core leaf (e ▸ h)⟩) fun _ h => h.1

theorem closed_or_leaf (G : Loopless n) (A) : G.Closed A ∨ ∃ x ∈ A, G.into x A ≤ 1 := by
  unfold Closed; grind

theorem Connected.diff_leaf (h : G.Connected A) (leaf : G.into x A ≤ 1) : G.Connected (A \ {x}) :=
  fun u hu v hv => (h u hu.1 v hv.1).avoid leaf hu.2 hv.2

theorem Connected.core (h : G.Connected B) : G.Connected (G.core B) := by
  induction B using Set.induction with | _ B ih
  obtain all | ⟨x, hx, leaf⟩ := G.closed_or_leaf B
  · rwa [all.core_eq]
  · exact core_diff_leaf leaf ▸ ih x hx (h.diff_leaf leaf)

/-- Two edges into a connected set close a cycle. -/
theorem Connected.mem_core (h : G.Connected S) (out : u ∉ S) (two : 2 ≤ G.into u S) :
    u ∈ G.core (S ∪ {u}) := by
  induction S using Set.induction with | _ S ih
  obtain all | ⟨x, hx, leaf⟩ := G.closed_or_leaf (S ∪ {u})
  · exact all.subset subset_refl u (.inr rfl)
  have less := G.into_mono x (A := S) (B := S ∪ {u}) fun _ => .inl
  have hx : x ∈ S := hx.resolve_right (by rintro rfl; omega)
  have far : ¬G.adj u x := fun e => by
    have := G.into_remove u hx; have := G.e_symm u x
    have := G.into_mono x (A := {u}) (B := S ∪ {u}) fun _ => .inr; have := G.into_singleton x u
    obtain ⟨w, ⟨hw, other⟩, -⟩ := G.exists_adj (v := u) (A := S \ {x}) (by omega)
    obtain ⟨_, ⟨_, rfl⟩, y, hy, e'⟩ := h.exit (C := {x}) hx hw rfl other
    have := G.into_two (A := S ∪ {u}) (.inl hy.1) (.inr rfl) e' (G.symm e) fun e => out (e ▸ hy.1)
    omega
  refine core_mono (A := S \ {x} ∪ {u}) (fun _ h => h.imp_left (·.1)) u <|
    ih x hx (h.diff_leaf (by omega)) (fun h => out h.1) (Int.le_trans two (G.into_le ?_))
  exact fun w h e => ⟨h, fun eq => far (eq ▸ e)⟩

/-- A vertex of `B` outside its core has at most one edge into a connected part of the rest. -/
theorem Connected.into_le_one (h : G.Connected S) (sub : S ⊆ B) (loose : u ∈ B \ G.core B)
    (out : u ∉ S) : G.into u S ≤ 1 := Int.not_lt.1 fun two =>
  loose.2 (core_mono (A := S ∪ {u}) (fun v h => h.elim (sub v) (· ▸ loose.1)) u
    (h.mem_core out two))

variable (G) in
/-- `S` is a connected part of the connected set `B`, and holds its core. So the rest of `B` is
made of trees, which hang on `S` by one edge each. -/
structure Trunk (S B : Set n) : Prop where
  whole : G.Connected B
  connected : G.Connected S
  subset : S ⊆ B
  core : G.core B ⊆ S

theorem Connected.trunk (h : G.Connected B) : G.Trunk (G.core B) B :=
  ⟨h, h.core, G.core_subset B, subset_refl⟩

theorem Trunk.into_le_one (t : G.Trunk S B) (h : u ∈ B \ S) : G.into u S ≤ 1 :=
  t.connected.into_le_one t.subset ⟨h.1, fun c => h.2 (t.core u c)⟩ h.2

/-- Hanging vertices have at most one edge each, among themselves and to the trunk. -/
theorem Trunk.sparse_of_mem (t : G.Trunk S B) (hu : u ∈ S) :
    ∀ L, L ⊆ B \ S → G.edges L L + 2 * G.edges L S ≤ 2 * #L := by
  refine t.whole.grow (P := fun S => G.core B ⊆ S →
    ∀ L, L ⊆ B \ S → G.edges L L + 2 * G.edges L S ≤ 2 * #L) ?_ ?_ t.connected t.subset hu t.core
  · intro _ L sub
    have none : ∀ v, v ∉ L := fun v h => (sub v h).2 (sub v h).1
    rw [G.edges_empty _ none, G.edges_empty _ none, size_empty none]; decide
  intro A x sub conn hx _ ih core L hL
  have ih := ih (fun v h => .inl (core v h)) (L \ {x})
    fun v h => ⟨(hL v h.1).1, fun c => c.elim (hL v h.1).2 h.2⟩
  have one := Trunk.into_le_one ⟨t.whole, conn, sub, core⟩ hx
  have : G.edges L L + 2 * G.edges L A ≤ G.edges (L \ {x}) (L \ {x}) +
      2 * G.edges (L \ {x}) (A ∪ {x}) + 2 * G.edges (L ∩ {x}) A := by
    have out := hx.2; clear ih one hL core sub
    edgewise G a b; grind (splits := 20)
  have : #(L \ {x}) + G.edges (L ∩ {x}) A ≤ #L := by
    clear ih this hL core sub; unfold edges; termwise v; grind
  omega

/-- A forest has fewer edges than vertices. -/
theorem forest (acyclic : ∀ v, v ∉ G.core L) (hu : u ∈ L) : G.edges L L + 2 ≤ 2 * #L := by
  induction L using Set.induction generalizing u with | _ L ih
  obtain all | ⟨x, hx, leaf⟩ := G.closed_or_leaf L
  · exact (acyclic u (all.subset subset_refl u hu)).elim
  have := size_lt (A := L \ {x}) (fun _ h => h.1) (fun h => h.2 rfl) hx
  have : G.edges L L ≤ G.edges (L \ {x}) (L \ {x}) + 2 * G.edges (L \ {x}) {x} := by
    clear ih acyclic; edgewise G a b; grind
  by_cases more : ∃ w, w ∈ L \ {x}
  · have := more.elim fun _ => ih x hx (core_diff_leaf leaf ▸ acyclic)
    have := G.edges_comm (L \ {x}) {x}; have := G.edges_singleton x (L \ {x})
    have := G.into_mono x (A := L \ {x}) fun _ h => h.1; omega
  · simp only [G.edges_empty _ (not_exists.1 more)] at this; have := size_pos hx; omega

/-- Deleting leaves does not raise the width. -/
theorem width_core (degree : ∀ v, 2 ≤ G.degree v) (A) : G.width (G.core A) ≤ G.width A := by
  induction A using Set.induction with | _ A ih
  obtain all | ⟨x, hx, leaf⟩ := G.closed_or_leaf A
  · rw [all.core_eq]; exact Int.le_refl _
  · have := core_diff_leaf leaf ▸ ih x hx; have := G.width_remove hx; have := degree x; omega

theorem Trunk.sparse (t : G.Trunk S B) (sub : L ⊆ B \ S) :
    G.edges L L + 2 * G.edges L S ≤ 2 * #L := by
  by_cases some : ∃ u, u ∈ S
  · exact some.elim fun _ h => t.sparse_of_mem h L sub
  rw [G.edges_comm L S, G.edges_empty L (not_exists.1 some)]
  by_cases any : ∃ u, u ∈ L
  · obtain ⟨u, hu⟩ := any
    have := forest (fun v h => some ⟨v, t.core v (core_mono (fun v h => (sub v h).1) v h)⟩) hu
    omega
  · rw [G.edges_empty L (not_exists.1 any)]; have := size_nonneg L; omega

/-- A hanging vertex adds at least its degree less 2 to the width of any part of the trunk. -/
theorem Trunk.width (t : G.Trunk S B) (sub : A ⊆ B) :
    G.width (A ∩ S) + ∑ v ∈ A \ S, (G.degree v - 2) ≤ G.width A := by
  have sparse := t.sparse (L := A \ S) fun v h => ⟨sub v h.1, h.2⟩
  have : G.width (A ∩ S) + ∑ v ∈ A \ S, G.degree v ≤
      G.width A + G.edges (A \ S) (A \ S) + 2 * G.edges (A \ S) S := by
    clear sub sparse; edgewise G a b; grind
  have : ∑ v ∈ A \ S, (G.degree v - 2) + 2 * #(A \ S) = ∑ v ∈ A \ S, G.degree v := by
    clear sub sparse this; termwise v; grind
  omega

/-- A connected set with fewer edges than vertices is a tree. -/
theorem Connected.core_empty (h : G.Connected B) (few : G.edges B B < 2 * #B) (v) :
    v ∉ G.core B := fun hv => by
  refine h.grow (P := fun A => G.edges A A < 2 * #A) few ?_ h.core (G.core_subset B) hv
    |> Int.not_le.2 <| ?_
  · intro A x _ _ hx edge ih
    have out := hx.2
    have : G.edges A A + 2 * G.edges {x} A ≤ G.edges (A ∪ {x}) (A ∪ {x}) := by
      clear ih few edge; edgewise G a b; grind
    have := size_insert out; have := G.edges_singleton x A; omega
  · unfold edges; termwise u; have := closed_core (G := G) B u; grind

theorem core_small [G.Simple] (h : #B ≤ 2) (v) : v ∉ G.core B := fun hv =>
  leaf_not_core (by have := G.into_lt_size (G.core_subset B v hv); omega) hv

end Gonality.Counting.Loopless
