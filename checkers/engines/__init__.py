"""The four ways to look for an answer. No engine imports another."""
