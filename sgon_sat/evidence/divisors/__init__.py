"""The case analysis that bounds the divisorial gonality from below. See docs/dgon.md."""
