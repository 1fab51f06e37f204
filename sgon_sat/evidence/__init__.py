"""Certificates, and every checker of evidence. Nothing here imports the search."""
