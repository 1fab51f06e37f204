"""Stable gonality."""
