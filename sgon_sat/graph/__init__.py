"""Graph theory with no solver in it: tuples, reductions, bonds, bounds and families."""
