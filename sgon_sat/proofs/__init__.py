"""Evidence for lower bounds: finding it, checking it and storing it. See docs/proofs.md.

A lower bound that `verify` accepts rests on `checking`, `version1` and the trusted core. The rest only
finds, stores and exports evidence.
"""
