"""This file says why a generator gave its answer, in a sentence, for `play`.

For the paper's algorithms the reason follows from the round's facts, in `cli/rounds.py`. A
generator from another paper describes its own answer. Of any other, only the answer is known.
An element is *unused* if neither side has said it.
"""

from collections.abc import Sequence

from densegen.cli.output.story import block_text, elements_text, intersection_text, language_name
from densegen.cli.rounds import Round
from densegen.impl.generator import ScopeAndFocus
from densegen.spec.algorithms import PAPER
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game
from densegen.spec.trace import Block


def answer_with_reason(round_: Round, state: ScopeAndFocus) -> str:
    """`state` is the generator's, and the round must be the last that it has played."""
    game = round_.game
    answers = elements_text(game, round_.answers)
    if game.trace.guest:
        return f"Your generator says {answers}"
    if isinstance(state, RelatedWorkModel) and state.reason:
        return _related_work_sentence(round_, state)
    if game.scenario.record not in PAPER:
        return f"The generator says {answers}"
    if game.scenario.has(Trait.BLOCKS):
        return _block_sentence(round_)
    return _least_sentence(round_)


def _least_sentence(round_: Round) -> str:
    noun = "element" if len(round_.answers) == 1 else "elements"
    says = f"The generator says {elements_text(round_.game, round_.answers)}"
    if not round_.focus:
        return f"{says}, the least unused {noun} of all, since no language in scope is consistent"
    return f"{says}, the least unused {noun} of its focus {_focus_name(round_)}"


def _focus_name(round_: Round) -> str:
    return language_name(round_.game, round_.focus)


# Blocks


def _block_sentence(round_: Round) -> str:
    """The answers come from the announcement's own part while that lasts, and then from blocks."""
    game = round_.game
    x = f"Your {game.show(round_.announcement)}"
    part = round_.part
    if part is None:
        return f"{x} was not reserved, so the generator {_from_new_blocks(round_)}"

    place = _part_name(game, part.number, part.members)
    own = [y for y in round_.answers if y in part.members]
    if not own:
        return (
            f"{x} was reserved in {place}, but nothing there is unused, "
            f"so the generator {_from_new_blocks(round_)}"
        )

    choice = "its partner" if game.scenario.has(Trait.PAIRS) else _random_choice(own, "next")
    sentence = f"{x} was reserved in {place}, so the generator says "
    sentence += f"{elements_text(game, own)}, {choice}"
    if round_.new_blocks:
        sentence += f"; nothing more there is unused, so it {_from_new_blocks(round_)}"
    return sentence


def _part_name(game: Game, number: int, members: Sequence[int]) -> str:
    if not game.scenario.has(Trait.ORDERS):
        return f"block {number}"
    kind = "pair" if game.scenario.has(Trait.PAIRS) else "group"
    return f"the {kind} {block_text(game, members)} of block {number}"


def _from_new_blocks(round_: Round) -> str:
    return ", and then ".join(_from_new_block(round_, block) for block in round_.new_blocks)


def _from_new_block(round_: Round, block: Block) -> str:
    game = round_.game
    answers = [y for y in round_.answers if y in block.members]
    if game.scenario.has(Trait.PAIRS):
        choice = f"the block's first member{game.scenario.sigmas[0].phrase}"
    elif block.groups:
        choice = f"drawn at random from the block's first group {block_text(game, block.groups[0])}"
    else:
        choice = _random_choice(answers, "first")
    return (
        f"reserves the block {block_text(game, block.members)} from its focus "
        f"{_focus_name(round_)} and says {elements_text(game, answers)}, {choice}"
    )


def _random_choice(answers: list[int], which: str) -> str:
    noun = "member" if len(answers) == 1 else "members"
    return f"the {which} unused {noun} in a secret random order"


# Generators from other papers


def _related_work_sentence(round_: Round, model: RelatedWorkModel) -> str:
    y = elements_text(round_.game, round_.answers)
    moves_first = round_.game.scenario.has(Trait.FIRST)
    says = (
        f"Before it heard you, the generator chose {y}"
        if moves_first
        else f"The generator says {y}"
    )
    if model.answered_from:
        languages = intersection_text(sorted(model.answered_from))
        return f"{says}, {model.reason.format(languages=languages)}"
    if moves_first:
        return f"{says}, which you had not announced; its rule leaves no language to answer from"
    return f"{says}, which is unused; its rule leaves no language to answer from"
