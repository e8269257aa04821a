"""Figures: their numbers, and how they are drawn. No verdict rests on them."""
