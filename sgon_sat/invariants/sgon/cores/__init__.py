"""The core search, for a star in a graph of middling degree. Its lemmas are in encodings/cores.md."""
