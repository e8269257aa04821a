"""The proofs of the theorems. They use only the rules of `kernel.py`, which checks them."""
