"""A frame is the state of a game after one round, in the form in which `page.js` reads it.

`cli/rounds.py` has the facts about a round, and explains the terms.
"""

from bisect import bisect_right
from typing import TypedDict

from densegen.cli.html.board import MOST_ROWS
from densegen.cli.output.sentences import MOST_BLOCKS, answers_text, counter_text, round_sentences
from densegen.cli.output.story import block_text
from densegen.cli.rounds import Round, Rounds


class Frame(TypedDict):
    """A field is None if it does not apply to the player."""

    t: int  # the round
    sentence: str
    x: str  # the announcement
    loss: bool  # whether it is a switch loss
    y: str  # the answers
    mistake: bool  # whether one of them lies outside K
    scope: int | None
    focus: int  # 0 if there is none
    chain: list[int]  # the critical languages in scope; of a long chain, only its two ends
    links: int  # the length of the whole chain
    tau: int | None  # the generator waits for 2^τ rounds before it widens its scope
    counter: str | None  # how much of that wait it has served
    served: float | None  # the same as a share, if there is anything to wait for
    settled: bool
    blocks: int | None  # how many have been reserved so far
    new: str  # the blocks reserved in this round
    head: int | None  # how many elements the latest block took from each order


def frames_for(rounds: Rounds, kept: set[int]) -> list[Frame]:
    """A frame for each of the rounds that the page keeps."""
    chains = enumerate(rounds.game.chains(), start=1)
    return [_frame(rounds[t], chain) for t, chain in chains if t in kept]


def _frame(round_: Round, chain: list[int]) -> Frame:
    game = round_.game
    has_counter = round_.waits and not game.trace.guest  # a user's generator shows none
    is_waiting = has_counter and not round_.scope_is_full
    blocks_so_far = bisect_right(game.trace.blocks, round_.t, key=lambda block: block.round)
    return Frame(
        t=round_.t,
        sentence=round_sentences(round_),
        x=game.show(round_.announcement),
        loss=round_.is_switch_loss,
        y=answers_text(round_),
        mistake=round_.has_mistake,
        scope=round_.scope if round_.has_focus else None,
        focus=round_.focus if round_.has_focus else 0,
        chain=_both_ends(chain),
        links=len(chain),
        tau=round_.tau if round_.waits else None,
        counter=counter_text(round_) if has_counter else None,
        served=min(round_.counter, 2**round_.tau) / 2**round_.tau if is_waiting else None,
        settled=round_.has_settled,
        blocks=blocks_so_far if game.trace.blocks else None,
        new=" ".join(block_text(game, block.members) for block in round_.new_blocks[:MOST_BLOCKS]),
        head=game.head(blocks_so_far) if blocks_so_far else None,
    )


def _both_ends(chain: list[int]) -> list[int]:
    if len(chain) <= 2 * MOST_ROWS:
        return list(chain)  # a copy, since `Game.chains` reuses its list
    return chain[:MOST_ROWS] + chain[-MOST_ROWS:]
