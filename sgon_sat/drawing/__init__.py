"""Pictures of what a certificate holds. See docs/certificates.md.

A view lays out a `Picture`, and a writer turns that into one format. No view knows of any format.
"""
