import Lean

/-! Fails if anything under `Gonality/` uses an axiom beyond Lean's usual three. `check` imports those files first. -/

open Lean in
run_meta do
  let env ← getEnv
  let mut count : Nat := 0
  for (module, data) in env.header.moduleNames.zip env.header.moduleData do
    if module.getRoot == `Gonality then
      for name in data.constNames do
        count := count + 1
        for used in ← collectAxioms name do
          unless [``propext, ``Classical.choice, ``Quot.sound].contains used do
            throwError "{name} uses the axiom {used}"
  if count == 0 then throwError "nothing was imported"
  logInfo m!"{count} declarations use no axiom but propext, Classical.choice and Quot.sound"
