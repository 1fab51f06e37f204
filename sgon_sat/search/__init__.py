"""The search on k, as a stream of bounds. It names no invariant, and knows no limits."""
