"""Pictures of a morphism, and the tree decomposition that it gives. See docs/certificates.md."""
