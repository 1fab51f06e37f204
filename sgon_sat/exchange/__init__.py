"""Files that pass between sgon-sat and other programs: formulas, solvers' answers, and maps onto trees."""
