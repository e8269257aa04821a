"""The fast versions of the paper's eight algorithms.

The models in `spec/algorithms/` work out every definition afresh in each round. These versions make
the same moves, but only update what an announcement changes. Each file builds on those before it:

    history.py    which languages are consistent with the announcements
    chain.py      which of those are critical
    scope.py      the scope and the focus
    smallest.py   the answers of KM, patient-scope and partial enumeration
    blocks/       the answers of the five block algorithms
    assembly.py   which parts make up which algorithm
"""
