"""Certificates of divisorial gonality, and the checkers of their lower bounds. See docs/dgon.md."""
