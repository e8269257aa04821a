"""Games as queries to z3: bounded searches, and extremes."""
