"""Upper bounds from heuristics. They need no proof, since each tuple is built and checked."""
