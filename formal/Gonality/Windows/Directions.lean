import Gonality.Layouts.Layout

/-!
# Points of the tree, and the directions toward them

A layout has no tree. But a node of that tree, even one that holds no vertex, is known by its side of each cut.
-/

namespace Gonality
open Classical

/-- p chooses a side of each cut, and any two of these sides meet. -/
def Point (n : Nat) (F : Family) (p : VSet → Bool) : Prop := ∀ A B, F A → F B → ∃ z < n, A z = p A ∧ B z = p B

/-- An edge from v to w leaves v in the direction of p. -/
def Toward (F : Family) (p : VSet → Bool) (v w : Nat) : Prop := ∃ B, F B ∧ B v ≠ p B ∧ B w ≠ B v

/-- An edge from v to w leaves v in the direction of the cut of A. -/
def TowardCut (n : Nat) (F : Family) (A : VSet) (v w : Nat) : Prop :=
  (∃ z < n, A z ≠ A v) ∧ ∃ B, F B ∧ B w ≠ B v ∧ ∀ z < n, B z = B v → A z = A v

/-- The total index of the edges from v to the vertices w with `Q v w`. -/
noncomputable def sends (W : List Edge) (Q : Nat → Nat → Prop) (v : Nat) : Nat :=
  sum W fun e => (if e.u = v then if Q e.u e.v then e.r else 0 else 0) + if e.v =
    v then if Q e.v e.u then e.r else 0 else 0

variable {n v w M : Nat} {W : List Edge} {F : Family} {A B : VSet} {p x : VSet → Bool} {Q Q' : Nat → Nat → Prop}

theorem sends_le (valid : ∀ e ∈ W, e.u < n ∧ e.v < n) (h : ∀ w < n, Q v w → Q' v w) : sends W Q v ≤ sends W Q' v :=
  sum_le fun e he => by have := h _ (valid e he).1; have := h _ (valid e he).2; clear valid h; grind

theorem sends_zero (h : ∀ w, ¬Q v w) : sends W Q v = 0 :=
  sum_zero fun e _ => by have := h e.u; have := h e.v; clear h; grind

theorem load_le_sends (valid : ∀ e ∈ W, e.u < n ∧ e.v < n) (a : F A) : load W A v ≤ sends W (TowardCut n F A) v :=
  sum_le fun e he => by
    have across : ∀ u, ∀ w < n, A w ≠ A u → TowardCut n F A u w := fun _ w hw h => ⟨⟨w, hw, h⟩, A, a, h, fun _ _ => id⟩
    have := across e.v _ (valid e he).1; have := across e.u _ (valid e he).2; clear across valid; grind

/-- If two cuts both part v from z, then their sides with v are nested. -/
theorem NoCross.nested (h : NoCross n A B) {z} (hv : v < n) (hz : z < n) (a : A z ≠ A v) (b : B z ≠ B v) :
    (∀ y < n, A y = A v → B y = B v) ∨ ∀ y < n, B y = B v → A y = A v := by
  obtain ⟨s, t, empty⟩ := h
  have := empty v hv; have := empty z hz
  have := two_of_three (A z) (A v) s; have := two_of_three (B z) (B v) t
  by_cases A v = s
  · exact .inl fun y hy => by have := empty y hy; have := two_of_three (B y) (B v) t; clear empty; grind
  · exact .inr fun y hy => by have := empty y hy; have := two_of_three (A y) (A v) s; clear empty; grind

section
variable (free : ∀ A B, F A → F B → NoCross n A B) (hv : v < n)
include free hv

theorem Toward.cut (h : Toward F p v w) (point : Point n F p) (a : F A) (parts : A v ≠ p A) (hw : w < n) :
    TowardCut n F A v w := by
  obtain ⟨B, b, away, crosses⟩ := h
  obtain ⟨z, hz, za, zb⟩ := point A B a b
  refine ⟨⟨z, hz, za ▸ parts.symm⟩, ?_⟩
  rcases (free A B a b).nested hv hz (za ▸ parts.symm) (zb ▸ away.symm) with h | h
  · exact ⟨A, a, fun same => crosses (h w hw same), fun _ _ => id⟩
  · exact ⟨B, b, crosses, h⟩

/-- If one cut parts v from both points, then they lie in one direction from v. -/
theorem Toward.same (h : Toward F p v w) (hp : Point n F p) (hx : Point n F x) (a : F A) (one : A v ≠ p A)
    (other : A v ≠ x A) (hw : w < n) : Toward F x v w := by
  obtain ⟨-, B, b, crosses, within⟩ := h.cut free hv hp a one hw
  obtain ⟨z, hz, za, zb⟩ := hx A B a b
  exact ⟨B, b, fun same => other (za ▸ (within z hz (zb.trans same.symm)).symm), crosses⟩

variable (valid : ∀ e ∈ W, e.u < n ∧ e.v < n) (fits : ∀ A, F A → load W A v ≤ M)
include valid fits

/-- All the edges in one direction cross one cut: that whose side with v is least. -/
theorem sends_towardCut (a : F A) : sends W (TowardCut n F A) v ≤ M := by
  by_cases far : ∃ z < n, A z ≠ A v
  case neg => rw [sends_zero fun _ h => far h.1]; omega
  obtain ⟨z, hz, far⟩ := far
  obtain ⟨B, ⟨b, within⟩, least⟩ := exists_min (fun B => F B ∧ ∀ z < n, B z = B v → A z = A v)
    (fun B => card n fun z => B z == B v) A ⟨a, fun _ _ => id⟩
  refine Nat.le_trans (sends_le (Q' := fun v w => B w ≠ B v) valid ?_) (Nat.le_trans (sum_le ?_) (fits B b))
  · rintro w hw ⟨-, C, c, crosses, within'⟩ same
    rcases (free B C b c).nested hv hz (mt (within z hz) far) (mt (within' z hz) far) with h | h
    · exact crosses (h w hw same)
    · exact Nat.not_le.2 (card_lt (A := fun z => C z == C v) (B := fun z => B z == B v) (by simpa [Inside] using h) hw
        (by simpa) (by simpa)) (least C ⟨c, within'⟩)
  · clear least within fits valid free; grind

theorem sends_toward (point : Point n F p) : sends W (Toward F p) v ≤ M := by
  by_cases h : ∃ A, F A ∧ A v ≠ p A
  · obtain ⟨A, a, parts⟩ := h
    exact Nat.le_trans (sends_le valid fun w hw h => h.cut free hv point a parts hw)
      (sends_towardCut free hv valid fits a)
  · rw [sends_zero fun _ ⟨A, a, parts, _⟩ => h ⟨A, a, parts⟩]; omega

end

/-- An edge that crosses a cut leaves one of its ends toward any point. -/
theorem toward_either (a : F A) (parts : A v ≠ A w) (p) : Toward F p v w ∨ Toward F p w v := by
  rcases two_of_three (A v) (A w) (p A) with h | h | h
  · exact (parts h).elim
  · exact .inr ⟨A, a, h ▸ parts.symm, parts⟩
  · exact .inl ⟨A, a, h ▸ parts, parts.symm⟩

end Gonality
