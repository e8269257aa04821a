"""The two moves of a game, each with its effect on the state (`rules.py`) and on the ghost
variables (`ghosts.py`). A round is one `hear`, and one `answer` for each output or new block."""

from functools import cache
from typing import NamedTuple

from densegen.checkers.engines.induction.ghosts import (
    Ghosts,
    ghosts_after_answering,
    ghosts_after_hearing,
)
from densegen.checkers.engines.induction.rules import Rules, State
from densegen.checkers.engines.induction.vocabulary import Term


class Move(NamedTuple):
    """A step from the arbitrary `BEFORE` and `GHOSTS`, in whose symbols its fields are written."""

    name: str
    conditions: list[Term]  # the move is legal if all of these hold
    state_after: State
    ghosts_after: Ghosts


@cache
def hear(rules: Rules) -> Move:
    return Move("hear", rules.may_hear(), rules.after_hearing(), ghosts_after_hearing())


@cache
def answer(rules: Rules) -> Move:
    return Move(
        "answer", rules.may_answer(), rules.after_answering(), ghosts_after_answering(rules)
    )
