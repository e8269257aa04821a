"""Eight generators from five other papers, one to a file.

`model.py` holds the steps and the terms that they share, and `intersections.py` the measures of a
family in which their guarantees are stated.
"""
