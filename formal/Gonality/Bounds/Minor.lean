import Gonality.Layouts.Count

/-!
# sgon is at least the minimum degree of a simple minor

Root at a least set that holds a branch set. Each neighbour of that branch set adds 1 to the count.
Treewidth is not needed.
-/

namespace Gonality
open Classical
variable {G : Graph} {k : Nat} {W : List Edge} {F : Family} {m : Nat → Nat}

/-- Branch set i < t is where `lab` is i. Each is connected, and has edges to more than k others. -/
theorem minor_bound (lab : Nat → Nat) {t} (pos : 0 < t)
    (conn : ∀ i < t, G.Connected (lab · == i) ∧ ∃ v < G.n, lab v = i)
    (deg : ∀ i < t, ∃ J : List Nat, J.Nodup ∧ k < J.length ∧ ∀ j ∈ J, j < t ∧ j ≠ i ∧
      ∃ e ∈ G.edges, (lab e.1 = i ∧ lab e.2 = j) ∨ (lab e.2 = i ∧ lab e.1 = j)) : ¬HasLayout G k := by
  rintro ⟨W, F, m, hW, L⟩
  obtain ⟨ρ, hρ, -⟩ := (conn 0 pos).2
  obtain ⟨F, L, lam, -⟩ := L.orient (fun _ => True) hρ (by simp) (by simp)
  obtain ⟨A, ⟨a, i, hi, sub⟩, least⟩ := exists_min
    (fun A => (F A ∨ A = fun _ => true) ∧ ∃ i < t, Inside G.n (lab · == i) A)
    (card G.n) _ ⟨.inr rfl, 0, pos, fun _ _ _ => rfl⟩
  obtain ⟨F', L', lam', small, all⟩ := L.orient
    (fun C => Disjoint G.n C A ∨ (Inside G.n C A ∧ ∀ i < t, ¬Inside G.n (lab · == i) C)) hρ
    (fun B C h => .imp (fun d v hv x => d v hv (h v hv x)) fun ⟨s, no⟩ =>
      ⟨fun v hv x => s v hv (h v hv x), fun i hi s => no i hi fun v hv x => h v hv (s v hv x)⟩) (by
      intro C c; by_cases big : Inside G.n A C
      · exact .inr (.inl fun v hv x y => by simp [compl, big v hv y] at x)
      have : Inside G.n C A ∨ Disjoint G.n C A := by
        rcases a with a | rfl; exact (lam C A c a).imp id (·.resolve_left big); exact .inl fun _ _ _ => rfl
      refine .inl (this.symm.imp id fun s => ⟨s, fun j hj x => big fun v hv y => byContradiction fun no => ?_⟩)
      have := card_lt s hv no y; have := least C ⟨.inl c, j, hj, x⟩; omega)
  have out : ∀ w < G.n, ¬A w → F' (compl A) := fun w _ no => by
    rcases a with a | rfl; rotate_left; exact (no rfl).elim
    refine (all A a).resolve_left fun x => ?_
    obtain ⟨v, hv, l⟩ := (conn i hi).2; have y := sub v hv (by simp [l])
    exact (small A x).1.elim (fun d => d v hv y y) fun s => s.2 i hi sub
  obtain ⟨J, nodup, len, adj⟩ := deg i hi
  let bag := fun v => ¬∃ C, F' C ∧ C v
  let exit := fun u w => lab u = i ∧ bag u ∧ ¬A w
  let far := fun e : Edge => if lab e.u = i then lab e.v else lab e.u
  have h1 := nodup_le (l' := ((List.range G.n).filter fun v => bag v ∧ lab v ≠ i).map lab ++
      (W.filter fun e => exit e.u e.v ∨ exit e.v e.u).map far ++
        (W.filter fun e => Up F' e.u e.v ∧ Up F' e.v e.u).map far) nodup (by
    intro j hj; obtain ⟨jt, ne, _, mem, ends⟩ := adj j hj
    obtain ⟨e, he, rfl⟩ := List.mem_map.1 (hW ▸ mem : _ ∈ W.map _)
    apply byContradiction; intro no
    simp only [List.mem_append, List.mem_map, List.mem_filter, List.mem_range, decide_eq_true_eq, not_or] at no
    obtain ⟨⟨n1, n2⟩, n3⟩ := no; obtain ⟨c, v, hv, l⟩ := conn j jt
    obtain ⟨C, c, s⟩ := L'.meets hW lam' c hv (by simp [l])
      (fun v hv x => byContradiction fun b =>
        n1 ⟨v, ⟨hv, b, by simp_all only [beq_iff_eq]; exact ne⟩, by simpa using x⟩)
      (fun e he x y u => n3 ⟨e, ⟨he, u⟩, by simp only [beq_iff_eq] at x y; simp [far, x, y]⟩)
    have d := (small C c).1.resolve_right fun x => x.2 j jt s
    have key : ∀ u < G.n, ∀ w < G.n, lab u = i → lab w = j → exit u w ∨ (Up F' u w ∧ Up F' w u) := by
      intro u hu w hw p q; have cw := s w hw (by simp [q]); have au := sub u hu (by simp [p])
      by_cases b : ∃ C, F' C ∧ C u; rotate_left; exact .inl ⟨p, b, d w hw cw⟩
      obtain ⟨B, b, x⟩ := b
      exact .inr ⟨⟨B, b, x, fun y => (small B b).1.elim (fun d => d u hu x au) fun s => d w hw cw (s.1 w hw y)⟩,
        C, c, cw, fun y => d u hu y au⟩
    have ⟨hu, hw⟩ := L.valid e he
    rcases ends with ⟨p, q⟩ | ⟨p, q⟩ <;> dsimp only at p q <;> have f : far e = j := by simp [far, p, q, ne]
    · exact (key _ hu _ hw p q).elim (fun x => n2 ⟨e, ⟨he, .inl x⟩, f⟩) fun x => n3 ⟨e, ⟨he, x⟩, f⟩
    · exact (key _ hw _ hu p q).elim (fun x => n2 ⟨e, ⟨he, .inr x⟩, f⟩) fun x => n3 ⟨e, ⟨he, x.symm⟩, f⟩)
  simp only [List.length_append, List.length_map, length_filter, decide_eq_true_eq] at h1
  refine Nat.not_le.2 len (Nat.le_trans h1 (Nat.le_trans (Nat.add_le_add ?_ (sum_le fun e he => ?_)) (L'.count lam')))
  rotate_left
  · split; exact (L'.upward he).2 (.inl (‹_ ∧ _›).1); omega
  have h2 := handshake L.valid (fun e => if exit e.u e.v then 1 else 0) (fun e => if exit e.v e.u then 1 else 0)
  refine Nat.le_trans (Nat.add_le_add_left (Nat.le_trans (sum_le fun e _ => ?_) (Nat.le_of_eq h2.symm)) _) ?_
  · by_cases x : exit e.u e.v <;> by_cases y : exit e.v e.u <;> simp [x, y]
  rw [← sum_add]; refine sum_le fun v hv => ?_; have hv := List.mem_range.1 hv
  by_cases x : ∃ w < G.n, exit v w
  · obtain ⟨w, hw, l, b, no⟩ := x; have f := out w hw no; have av := sub v hv (by simp [l])
    rw [if_neg (by simp [l]), if_neg b, Nat.zero_add]
    refine Nat.le_trans (sum_le fun e he => ?_) (L'.fits _ f v hv)
    have := fun h => (L'.index e he).2 ⟨_, f, h⟩; simp only [compl, exit] at this ⊢
    clear h1 h2 adj deg conn least small all out sub a; grind
  · rw [sum_zero fun e he => by
      have ⟨p, q⟩ := L.valid e he
      have p : e.v = v → ¬exit e.v e.u := fun h y => x ⟨_, p, h ▸ y⟩
      have q : e.u = v → ¬exit e.u e.v := fun h y => x ⟨_, q, h ▸ y⟩
      rw [ite_eq_right_iff.2 fun h => if_neg (q h), ite_eq_right_iff.2 fun h => if_neg (p h)]]
    have := L'.pos v hv; by_cases b : ∃ C, F' C ∧ C v
    · rw [if_neg fun x => x.1 b]; omega
    · rw [if_neg b]; split <;> omega

end Gonality
