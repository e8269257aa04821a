"""Proofs by induction, which hold for any family, any target and any number of rounds.

A game is a sequence of moves. Each claim has an invariant, and a solver checks that it holds at the
start, that every move keeps it, and that it implies the claim. Read the files in this order:

    vocabulary.py       the symbols for languages and integers, and what is assumed of them
    rules.py            the algorithm's state, and the paper's boxes as formulas
    ghosts.py           counters that the proofs keep beside that state
    moves.py            the two moves: hearing an announcement, and answering it
    arguments/          for each claim, its invariant and why that is true
    obligations.py      the implications that make an argument a proof
    solvers.py          an obligation as an SMT-LIB file, checked by z3 or cvc5
    evaluation.py       the value of a formula, given values for its symbols
    concrete_states.py  a real game as such values
    example_games.py    the real games that are used
    non_vacuity.py      the check that the rules allow one, and that premises can be true
    prover.py           one proof, from its argument to its outcome
    theorems/           the paper's theorems, derived from those obligations
    engine.py           what the rest of densegen calls
"""
