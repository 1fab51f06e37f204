"""Many graphs at once: the runner, and `batch`, `report` and `compare` on top of it."""
