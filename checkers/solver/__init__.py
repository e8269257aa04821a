"""Games as queries to z3: bounded searches, proofs by induction, and extremes."""
