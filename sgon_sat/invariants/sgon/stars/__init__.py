"""The star search, for dense graphs. Its lemmas are in encodings/stars.md."""
