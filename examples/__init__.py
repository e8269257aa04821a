"""Scenarios and generators to start from. `densegen examples DIR` writes them out."""
