"""The trusted core: what must be right for an upper bound to be right. Standard library only."""
