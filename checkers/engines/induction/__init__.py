"""Proofs for any family, any target and any number of rounds."""
