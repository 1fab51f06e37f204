"""Exact stable gonality of multigraphs, with checkable certificates."""

__version__ = "0.1.0"
