"""Divisorial gonality."""
