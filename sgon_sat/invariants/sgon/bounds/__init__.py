"""Lower bounds that ask no question of the whole graph."""
