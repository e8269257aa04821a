"""The paper's theorems, each derived by machine as one formula.

To judge what is proved, read these. None of them contains a proof:

    kernel.py       the rules of inference; nothing else can make a derivation
    formulas.py     what the kernel needs to know about a formula's syntax
    statement.py    what a statement consists of, and when a derivation proves it
    statements/     the statements, to be read beside the paper's
    registry.py     which statement goes by which of the paper's names

The proofs are in `derivations/`. They need not be trusted, since the kernel checks them.

`example_play.py` and `defined_values.py` evaluate what a statement takes as given on a real game.
"""
