import Gonality.Basic.Flows

/-!
# Windows and their cases

These are the definitions of "Windows" in docs/bounds.md, as `evidence/window.py` has them.
-/

namespace Gonality

/-- Some components of what lies outside the window, with their terminals `ends`, of which one is the `first`. -/
structure Piece where
  inside : VSet
  ends : VSet
  first : Nat

/-- The edges that meet a piece. -/
def Graph.piece (G : Graph) (P : Piece) : Graph := ⟨G.n, G.edges.filter fun e => P.inside e.1 || P.inside e.2⟩

/-- Each vertex lies in the window or in one piece, and an edge leaves a piece only for one of its terminals. -/
structure Window (G : Graph) (window : VSet) (pieces : List Piece) : Prop where
  once : ∀ v < G.n, (if window v then 1 else 0) + sum pieces (fun P => if P.inside v then 1 else 0) = 1
  ends : ∀ P ∈ pieces, P.ends P.first ∧ ∀ t, P.ends t → t < G.n ∧ window t
  closed : ∀ P ∈ pieces, ∀ u v, P.inside u → 0 < G.e u v → P.inside v ∨ P.ends v

/-- A tree that the checker tries for a piece. Each of its edges is known by the terminals beyond it, its *split*. -/
structure Tried (G : Graph) (k : Nat) (P : Piece) (splits : List VSet) : Prop where
  nodup : splits.Nodup
  split : ∀ X ∈ splits, (∃ t, X t) ∧ ¬X P.first ∧ ∀ t, X t → P.ends t
  laminar : Laminar G.n (· ∈ splits)
  two : card G.n P.ends = 2 → splits ≠ []
  narrow : card G.n P.ends ≠ 2 → ∀ X ∈ splits, ¬G.Paths X (fun t => P.ends t && !X t) (k + 1)

/-- The nodes of that tree are its splits, and the set of all terminals. -/
structure PieceTree where
  /-- The least node that holds a split and more. -/
  parent : VSet → VSet
  /-- The least node that holds a terminal. -/
  home : Nat → VSet
  /-- The number of parallel edges from a split to its parent. The piece has so many paths across the split. -/
  count : VSet → Nat

structure PieceTree.Of (T : PieceTree) (G : Graph) (P : Piece) (splits : List VSet) : Prop where
  parent : ∀ X ∈ splits, T.parent X ∈ P.ends :: splits ∧ Inside G.n X (T.parent X) ∧ ¬Inside G.n (T.parent X) X ∧
    ∀ Y ∈ splits, Inside G.n X Y → Y ≠ X → Inside G.n (T.parent X) Y
  root : T.home P.first = P.ends
  home : ∀ t, P.ends t → T.home t ∈ P.ends :: splits ∧ T.home t t ∧ ∀ Y ∈ splits, Y t → Inside G.n (T.home t) Y
  count : ∀ X ∈ splits, 0 < T.count X ∧ (G.piece P).Paths X (fun t => P.ends t && !X t) (T.count X)

/-- H is the window with these trees, where each terminal is identified with its home. In H, a vertex v of the window
has the number `π v`, and a node Y of the tree of P has the number `ν P Y`. -/
structure Case (G : Graph) (window : VSet) (pieces : List Piece) (splits : Piece → List VSet) (T : Piece → PieceTree)
    (π : Nat → Nat) (ν : Piece → VSet → Nat) (H : Graph) : Prop where
  trees : ∀ P ∈ pieces, (T P).Of G P (splits P)
  numbers : ∀ z, z < H.n ↔ (∃ v < G.n, window v ∧ π v = z) ∨ ∃ P ∈ pieces, ∃ Y ∈ P.ends :: splits P, ν P Y = z
  identified : ∀ P ∈ pieces, ∀ t, P.ends t → ν P ((T P).home t) = π t
  /-- Nothing more is identified: any set that holds each terminal just when it holds its home is a set of H. -/
  only : ∀ (A : VSet) (B : Piece → VSet → Bool), (∀ P ∈ pieces, ∀ t, P.ends t → B P ((T P).home t) = A t) →
    ∃ C : VSet, (∀ v < G.n, window v → C (π v) = A v) ∧ ∀ P ∈ pieces, ∀ Y ∈ P.ends :: splits P, C (ν P Y) = B P Y
  edges : H.edges = (G.edges.filter fun e => window e.1 && window e.2).map (fun e => (π e.1, π e.2)) ++
    pieces.flatMap fun P => (splits P).flatMap fun X => .replicate ((T P).count X) (ν P X, ν P ((T P).parent X))

end Gonality
