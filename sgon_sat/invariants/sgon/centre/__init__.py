"""The centre search. Its lemmas are in encodings/centroid.md."""
