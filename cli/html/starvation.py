"""This file finds the wait that starves in a game, which is erratum 2, and words it.

A block algorithm widens its scope when its *counter* reaches 2^τ. As printed, it counts only
announcements that it had not reserved. The proofs need it to count every round that reserves a
block. The counter *starves* if it is still short when that count is full.
"""

from typing import NamedTuple

from densegen.cli.rounds import Rounds
from densegen.spec.catalogue import Trait
from densegen.spec.wording import counted


class Starved(NamedTuple):
    round: int  # the first in which the scope should have grown
    text: str


def starved_wait(rounds: Rounds) -> Starved | None:
    """The first wait of the game whose counter starves, if there is one."""
    game = rounds.game
    if not rounds.has_focus or not game.scenario.has(Trait.BLOCKS):
        return None
    for due in game.completed_waits():
        length = 2**due.interval.tau
        counter = rounds[due.round - 1].counter
        if counter >= length:
            continue
        text = (
            f"The counter starves. Before round {due.round:,} the generator had reserved a block "
            f"in {counted(due.credit, 'round')} of this wait, but the counter stood at "
            f"{counter:,} of {length:,}: it counts only announcements that were not reserved. "
        )
        return Starved(due.round, text + _outcome(rounds, due.interval.last, length))
    return None


def _outcome(rounds: Rounds, last_round: int, length: int) -> str:
    """How far the counter gets by the last round under the same focus."""
    counter = rounds[last_round].counter
    if counter >= length:
        return "It fills later, so the wait is only prolonged."
    until = "the game ends" if last_round == rounds.game.rounds else "the focus last stands"
    return f"When {until}, in round {last_round:,}, the counter is at {counter:,}."
