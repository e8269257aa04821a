"""The claims that play a game again, or need networkx. Importing this package registers them.

They cannot live beside the others in `spec/claims/`, which has only one finished game to look at.
The terms that they use are defined in `spec/claims/__init__.py`.

endless.py       Lemma 5.4, on a game that goes on for ever.
every_order.py   What a small block yields against every order, exactly.
expectations.py  The lower bounds on what a randomized generator wins in expectation.
upper_bound.py   The upper bound of 1 − 1/e on what any generator wins in expectation.
matching.py      Ranking's matching in a block, beside the maximum matching.

The claims about expectations rest on `replaying.py`, `statistics.py` and `outcomes.py`.
"""

from densegen.checkers.replay_claims import (  # noqa: F401
    endless,
    every_order,
    expectations,
    matching,
    upper_bound,
)
