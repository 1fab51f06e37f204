import Gonality.Metric.Choice

/-!
# A choice survives suppressing a vertex of degree 2

Let w lie between u and v. A cut may part u from both others, or v, or w. The new gain is ⌊d/ℓ⌋, and the steep end is
the one from which a higher slope comes first. What w no longer costs pays for raising m(u) and m(v).
-/

namespace Gonality
open Classical

/-- The cuts that part u, v and w from both others weigh U, V and W, and M is m(w). The ends are raised by cu and cv. -/
private theorem exists_slopes {e₁ e₂ : Sloped} {U V W M : Nat} (u v : Nat) (pos : 0 < e₁.length ∧ 0 < e₂.length)
    (first : e₁.Reaches (U + W)) (second : e₂.Reaches (V + W))
    (middle : 0 < M ∧ e₁.b ≤ M ∧ e₂.a ≤ M ∧ (0 < W → e₁.b + e₂.a ≤ M)) :
    ∃ a b cu cv, Sloped.Reaches ⟨u, v, e₁.length + e₂.length, a, b⟩ (U + V) ∧
      e₁.gain + e₂.gain + cu + cv ≤ M + min a b ∧
      (a ≤ e₁.a + cu ∧ (U = 0 → a ≤ cu)) ∧ (b ≤ e₂.b + cv ∧ (V = 0 → b ≤ cv)) ∧
      (U + V = 0 → 1 ≤ cu ∨ 0 < W ∧ 2 ≤ e₁.a + e₂.b) := by
  obtain ⟨_, _, p, a₁, b₁⟩ := e₁; obtain ⟨_, _, q, a₂, b₂⟩ := e₂
  obtain ⟨steep₁, low₁, high₁, zero₁⟩ := first; obtain ⟨steep₂, low₂, high₂, zero₂⟩ := second
  simp only [Sloped.Reaches, Sloped.gain, Sloped.high] at *
  by_cases none : U + V = 0
  · refine ⟨0, 0, M - (min a₁ b₁ + min a₂ b₂), 0, by simp [none], ?_⟩
    have := fun h : max a₁ b₁ = 0 => Nat.zero_mul p ▸ h ▸ high₁
    have := fun h : max a₂ b₂ = 0 => Nat.zero_mul q ▸ h ▸ high₂
    clear low₁ low₂ high₁ high₂; grind
  obtain ⟨g, low, high⟩ : ∃ g, g * (p + q) ≤ U + V ∧ U + V < (g + 1) * (p + q) :=
    ⟨(U + V) / (p + q), Nat.div_mul_le_self .., Nat.mul_comm .. ▸ Nat.lt_mul_div_succ _ (by omega)⟩
  -- All that is used of the lengths.
  have compare (x y l : Nat) (pos : 0 < l) : (x ≤ y → x * l ≤ y * l) ∧ (x < y → x * l < y * l) :=
    ⟨Nat.mul_le_mul_right l, (Nat.mul_lt_mul_of_pos_right · pos)⟩
  have facts : (max a₁ b₁ ≤ g → max a₂ b₂ ≤ g → max a₁ b₁ = g ∧ max a₂ b₂ = g ∧ W = 0 ∧ U + V = g * (p + q)) ∧
      (W = 0 → min a₁ b₁ ≤ g ∨ min a₂ b₂ ≤ g) ∧ (V = 0 → g < max a₁ b₁) ∧ (U = 0 → g < max a₂ b₂) := by
    have := compare (max a₁ b₁) g p pos.1; have := compare (max a₂ b₂) g q pos.2
    have := (compare (g + 1) (min a₁ b₁) p pos.1).1; have := (compare (g + 1) (min a₂ b₂) q pos.2).1
    have : g = 0 ∧ g * p = 0 ∧ g * q = 0 ∨ 0 < g * p ∧ 0 < g * q :=
      g.eq_zero_or_pos.imp (by simp +contextual) fun h => ⟨Nat.mul_pos h pos.1, Nat.mul_pos h pos.2⟩
    rw [Nat.mul_add] at low high ⊢; clear compare middle zero₁ zero₂ steep₁ steep₂
    generalize max a₁ b₁ = h₁, max a₂ b₂ = h₂, min a₁ b₁ = g₁, min a₂ b₂ = g₂ at *
    refine ⟨?_, ?_, ?_, ?_⟩ <;> grind
  clear compare low₁ low₂ high₁ high₂
  obtain ⟨flat, slow, fast₁, fast₂⟩ := facts
  by_cases level : max a₁ b₁ ≤ g ∧ max a₂ b₂ ≤ g
  · have ⟨_, _, _, exact⟩ := flat level.1 level.2
    refine ⟨g, g, g - a₁, g - b₂, by
      simp only [Nat.min_self, Nat.max_self]; exact ⟨Nat.le_succ g, low, Nat.le_of_eq exact, (none · |>.elim)⟩, ?_⟩
    clear low high flat exact; grind
  have steep : max (g + 1) g = g + 1 ∧ min (g + 1) g = g ∧ max g (g + 1) = g + 1 ∧ min g (g + 1) = g := by simp
  have reaches : g + 1 ≤ g + 1 ∧ g * (p + q) ≤ U + V ∧ U + V ≤ (g + 1) * (p + q) ∧ (U + V = 0 → g + 1 = 0) :=
    ⟨Nat.le_refl _, low, Nat.le_of_lt high, (none · |>.elim)⟩
  by_cases early : 0 < U ∧ g < max a₁ b₁ ∧ (0 < W ∨ min a₂ b₂ ≤ g)
  · refine ⟨g + 1, g, g + 1 - a₁, if V = 0 then g else g - b₂, by simpa only [steep] using reaches, ?_⟩
    clear low high flat steep reaches; grind
  · refine ⟨g, g + 1, if U = 0 then g else g - a₁, g + 1 - b₂, by simpa only [steep] using reaches, ?_⟩
    have : 0 < V ∧ g < max a₂ b₂ ∧ (0 < W ∨ min a₁ b₁ ≤ g) := by clear low high flat steep reaches; grind
    clear low high flat steep reaches early level slow fast₁ fast₂; grind

variable {C : List (VSet × Nat)} {E : List Sloped} {e : Sloped} {u v w : Nat}

theorem across_cons {A x} : across (e :: E) A x = (if A e.u ≠ A e.v then e.sends x else 0) + across E A x := sum_cons

/-- The weight of the cuts that part u from both v and w. -/
private def apart (C : List (VSet × Nat)) (u v w : Nat) : Nat :=
  sum C fun c => if c.1 u ≠ c.1 v ∧ c.1 u ≠ c.1 w then c.2 else 0

private theorem distance_eq (C) (u v w) : distance C u v = apart C u v w + apart C v u w := by
  rw [apart, apart, ← sum_add]; exact sum_congr fun c _ => by cases c.1 u <;> cases c.1 v <;> cases c.1 w <;> simp

private theorem apart_comm : apart C u v w = apart C u w v := sum_congr fun _ _ => by simp only [and_comm]

private theorem exists_apart (h : 0 < apart C u v w) : ∃ c ∈ C, c.1 u ≠ c.1 v ∧ c.1 u ≠ c.1 w :=
  (sum_pos.1 h).imp fun _ h => ⟨h.1, byContradiction fun no => by simp only [if_neg no] at h; omega⟩

/-- If B parts u from v and w, and A parts u from v, then what u sends across A, other than along the edge, is no more
than what it sends across some cut that parts it from w. -/
private theorem exists_nearer (weights : Weights C) {c} (mem : c ∈ C) (parts : c.1 u ≠ c.1 v) (near : 0 < apart C u v w)
    (E : List Sloped) : ∃ d ∈ C, d.1 u ≠ d.1 w ∧ across E c.1 u ≤ across E d.1 u := by
  by_cases same : c.1 u = c.1 w
  case neg => exact ⟨c, mem, same, Nat.le_refl _⟩
  obtain ⟨d, mem', uv, uw⟩ := exists_apart near
  obtain ⟨a, b, free⟩ := weights.free c mem d mem'
  have corner : c.1 v = a ∧ d.1 u = b := by
    have := free u; have := free v; have := free w
    have := two_of_three (c.1 u) (c.1 v) a; have := two_of_three (d.1 u) (d.1 v) b
    have := two_of_three (d.1 u) (d.1 v) (d.1 w); clear free; grind
  refine ⟨d, mem', uw, sum_le fun e _ => ?_⟩
  have := free e.u; have := free e.v; have := two_of_three (c.1 e.u) (c.1 e.v) a
  unfold Sloped.sends; clear free; grind

theorem Metric.HasChoice.suppress {V : List Nat} {S : List Segment} {genus : Nat → Nat} {rh : Prop} {p q k : Nat}
    (h : Metric.HasChoice ⟨w :: V, ((u, w), p) :: ((w, v), q) :: S, genus⟩ rh k) (hu : u ∈ V) (hv : v ∈ V) :
    Metric.HasChoice ⟨V, ((u, v), p + q) :: S, genus⟩ rh k := by
  obtain ⟨nodup, E, C, m, edges, weights, choice, reach⟩ := h
  obtain ⟨⟨_, _, _, a₁, b₁⟩, E, rfl, e₁, edges⟩ := List.map_eq_cons_iff.1 edges
  obtain ⟨⟨_, _, _, a₂, b₂⟩, E, rfl, e₂, rfl⟩ := List.map_eq_cons_iff.1 edges
  simp only [Sloped.segment, Prod.mk.injEq] at e₁ e₂
  obtain ⟨⟨h₁, h₂⟩, h₃⟩ := e₁; obtain ⟨⟨h₄, h₅⟩, h₆⟩ := e₂
  rw [h₁, h₂, h₃, h₄, h₅, h₆] at choice reach; clear h₁ h₂ h₃ h₄ h₅ h₆ edges; clear edges
  have ⟨new, nodup⟩ := List.nodup_cons.1 nodup
  have uw : u ≠ w := fun e => new (e ▸ hu); have vw : v ≠ w := fun e => new (e ▸ hv)
  simp only [List.forall_mem_cons] at reach; obtain ⟨⟨long₁, first⟩, ⟨long₂, second⟩, reach⟩ := reach
  have fits (c) (mem : c ∈ C) (x) (hx : x ∈ w :: V) := choice.fits c.1 ⟨c, mem, rfl⟩ x hx
  simp only [across_cons, Sloped.sends] at fits; dsimp +instances only at fits
  rw [distance_eq C u w v, @apart_comm C u] at first
  rw [distance_eq C w v u, Nat.add_comm, @apart_comm C v, @apart_comm C w] at second
  have middle (c) (mem : c ∈ C) := fits c mem w (.head _)
  simp only [if_neg uw, if_neg vw, if_true] at middle
  obtain ⟨a, b, cu, cv, reaches, cheap, raise_u, raise_v, loop⟩ :=
    exists_slopes (M := m w) u v ⟨long₁, long₂⟩ first second (by
    have U := @exists_apart C u v w; have V := @exists_apart C v u w; have W := @exists_apart C w u v
    have := first.2.2.2; have := second.2.2.2; have := (choice.least w (.head _)).1
    have : 0 < apart C u v w → b₁ ≤ m w := fun h => (U h).elim fun c h => by
      have := middle c h.1; rw [if_pos h.2.2] at this; omega
    have : 0 < apart C v u w → a₂ ≤ m w := fun h => (V h).elim fun c h => by
      have := middle c h.1; rw [if_pos h.2.2.symm] at this; omega
    have : 0 < apart C w u v → b₁ + a₂ ≤ m w := fun h => (W h).elim fun c h => by
      have := middle c h.1; rw [if_pos h.2.1.symm, if_pos h.2.2] at this; omega
    simp only [Sloped.high] at *; omega)
  rw [← distance_eq] at reaches loop; dsimp only at raise_u raise_v loop; clear middle first second
  have none (same : u = v) : distance C u v = 0 := sum_zero (by simp [same])
  refine ⟨nodup, ⟨u, v, p + q, a, b⟩ :: E, C, fun x => m x + ((if u = x then cu else 0) + if v = x then cv else 0), rfl,
    weights, ⟨fun x hx => ?_, List.forall_mem_cons.2 ⟨fun (same : u = v) => ?_, fun e he same => ?_⟩, ?_,
      fun yes x hx => ?_, ?_⟩,
    List.forall_mem_cons.2 ⟨⟨Nat.add_pos_left long₁ q, reaches⟩, reach⟩⟩
  · have := choice.least x (.tail _ hx); dsimp only at *; omega
  · have := (choice.least u (.tail _ hu)).1
    obtain _ | ⟨W, _⟩ := loop (none same)
    · simp only [if_true]; omega
    obtain ⟨c, mem, x, y⟩ := exists_apart W
    have := fits c mem u (.tail _ hu); simp only [if_pos x.symm, if_pos y, if_pos same.symm, if_true] at this ⊢; omega
  · have := choice.loop e (.tail _ (.tail _ he)) same; omega
  · rintro _ ⟨c, mem, rfl⟩ x hx
    have old := fits c mem x (.tail _ hx); clear loop cheap none long₁ long₂
    rw [across_cons]; split
    case isFalse => omega
    have parts : c.1 u ≠ c.1 v := ‹_›; have ne : u ≠ v := fun e => parts (congrArg c.1 e)
    simp only [Sloped.sends]
    by_cases xu : u = x
    · subst xu; simp only [if_true, if_neg ne.symm]
      obtain _ | near := (apart C u v w).eq_zero_or_pos; omega
      obtain ⟨d, mem, parts, _⟩ := exists_nearer weights mem parts near E
      have := fits d mem u (.tail _ hu); rw [if_pos parts, if_pos rfl] at this; omega
    by_cases xv : v = x
    · subst xv; simp only [if_true, if_neg ne]
      obtain _ | near := (apart C v u w).eq_zero_or_pos; omega
      obtain ⟨d, mem, parts, _⟩ := exists_nearer weights mem parts.symm near E
      have := fits d mem v (.tail _ hv); rw [if_pos parts.symm, if_pos (rfl : v = v)] at this; omega
    simp only [if_neg xu, if_neg xv]; omega
  · have old := choice.hurwitz yes x (.tail _ hx); have := fun same => reaches.2.2.2 (none same)
    have xw : w ≠ x := fun e => new (e ▸ hx)
    simp only [sum_cons, Sloped.sends, Sloped.high, if_neg xw] at old this ⊢
    by_cases xu : u = x <;> by_cases xv : v = x <;> simp only [xu, xv, if_true, if_false] at old this ⊢
    · have := this trivial; omega
    all_goals omega
  · have once (y c : Nat) : sum V (fun x => if y = x then c else 0) ≤ c := by
      clear choice fits hu hv new; induction V with
      | nil => simp
      | cons x V ih =>
        have ⟨new, nodup⟩ := List.nodup_cons.1 nodup
        rw [sum_cons]; split
        · subst y; rw [sum_zero fun z mem => if_neg fun (e : x = z) => new (e ▸ mem)]; omega
        · simpa using ih (by simp_all) nodup
    have := once u cu; have := once v cv; have cost := choice.cost
    simp only [sum_add, sum_cons] at cost ⊢; simp only [Sloped.gain] at cheap cost ⊢; omega

end Gonality
