"""What a played game implies. Every claim is judged on these facts.

They are worked out from the scenario and the trace, and not taken from a generator's bookkeeping.
`Game` has them all. Each file adds one subject to the class of the file before it:

| file        | subject                                                         |
|-------------|-----------------------------------------------------------------|
| `moves.py`  | who announced what first; the sets A and D; mistakes; prefixes  |
| `chain.py`  | the critical chain, and the round in which the game settles     |
| `focus.py`  | the changes of focus, τ, and the switch losses                  |
| `blocks.py` | blocks, with their heads and triggers                           |
| `waits.py`  | the waits of 2^τ, and the losses that are charged to them       |
| `game.py`   | `Game` itself                                                   |

The terms are the paper's where it has one. "Settled", "wait", "credit" and "part" are ours.

Beside them, `closure.py` lists the finite intersections of a family, and `matches.py` runs Ranking
on the blocks of a game.

A game can have a million rounds. Where the plain form of a definition is too slow for that, it
stands beside the fast form, and `tests/spec/game/test_game.py` compares the two.
"""
