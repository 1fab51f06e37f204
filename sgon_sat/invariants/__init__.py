"""One package for each invariant."""
