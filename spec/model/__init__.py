"""The literal model: each algorithm as the paper defines it, recomputed in every round."""
