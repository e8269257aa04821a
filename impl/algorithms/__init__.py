"""The fast versions of the paper's eight algorithms."""
