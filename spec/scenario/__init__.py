"""Scenarios: one file, one game."""
