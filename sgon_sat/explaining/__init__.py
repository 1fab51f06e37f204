"""`explain`: why the bounds of a certificate hold, in words for a paper. See docs/certificates.md."""
