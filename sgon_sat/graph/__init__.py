"""Graph theory with no solver in it: tuples, chips, reductions, bonds and families."""
