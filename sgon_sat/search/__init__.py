"""The search on k as a stream of bounds, and the processes and limits around it."""
