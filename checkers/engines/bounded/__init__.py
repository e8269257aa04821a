"""The bounded engine, which asks z3 whether any game within some bounds violates a claim.

A game of a fixed number of rounds is *unrolled* into a Boolean circuit. Its inputs are the
adversary's announcements and, unless a scenario gives it, the family of languages. A claim
becomes one more output of that circuit, and z3 looks for inputs that make it true.

The files, in an order for reading:

    circuit.py         literals, sets, one-hot choices and unary counts
    query.py           a claim, an algorithm and the bounds
    families.py        the languages, and the paper's symbols for them
    scope.py           one round of scope and focus
    unrolling.py       a whole game; blocks.py has the block algorithms' answers
    properties/        the claims
    solving.py         the search; witness.py reads a game out of z3's model
    replay.py          the check of that game against the implementation
    controls.py        the check that the bounds are wide enough, with the faults of faults.py
    abstraction.py     a shortcut for Lemma 3.13
    engine.py          `densegen search --engine z3`
    most_losses.py     `--maximize`, as is most_crossed.py
    verify_queries.py  what `densegen verify` asks
"""
