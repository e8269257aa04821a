"""This file words a round for the report and for `play`, whose reader need not know the paper.

For example: "7 falsifies L2, so L3 to L6 become critical at once. The focus moves to L6. The
generator says 13." `cli/rounds.py` has the facts about a round, and explains the terms.
"""

from collections.abc import Sequence
from contextlib import suppress

from densegen.cli.output.story import block_text, elements_text, language_name
from densegen.cli.rounds import Round
from densegen.spec.catalogue import Trait
from densegen.spec.errors import DensegenError
from densegen.spec.game.game import Game
from densegen.spec.wording import counted, elements

MOST_BLOCKS = 3  # that are listed for one round
_MOST_OUTPUTS = 8
_MOST_LANGUAGES_LISTED = 5
_LARGEST_TAU_WRITTEN_OUT = 20

# A language is said to be falsified if it is in scope or was critical, within these bounds.
_ALWAYS_WATCHED = 8  # so many of the first languages, even outside the scope
_MOST_WATCHED = 24  # and no more than so many, apart from the critical ones


def round_sentences(round_: Round) -> str:
    """What happens in a round, in order."""
    sentences = [*before_the_answer(round_), _answer_sentence(round_), *on_counting(round_)]
    return paragraph(sentences)


def paragraph(sentences: list[str]) -> str:
    return " ".join(f"{sentence}." for sentence in sentences)


def before_the_answer(round_: Round) -> list[str]:
    """What the announcement does to the languages, the scope and the focus."""
    sentences = _announcement_and_scope(round_, _falsified(round_))
    if round_.announcement in round_.game.noise:
        sentences.append("That announcement is noise: it lies outside K")
    if round_.has_focus:
        sentences += _focus_sentences(round_)
    return sentences


def on_counting(round_: Round) -> list[str]:
    """Whether a block algorithm counts this round toward its wait, and why."""
    scenario = round_.game.scenario
    if not round_.waits or not scenario.has(Trait.BLOCKS) or round_.scope_is_full:
        return []
    counts = round_.counts_toward_wait
    if scenario.printed("patience"):
        x = round_.game.show(round_.announcement)
        cause = f"{x} was not reserved" if counts else f"{x} was reserved"
    else:
        cause = "a block was reserved" if counts else "no block was reserved"
    verb = "counts" if counts else "does not count"
    return [f"The round {verb} toward the wait, since {cause}"]


def counter_text(round_: Round, label: str = "") -> str:
    """How much of the wait has been served, such as "3 of 4". `label` precedes such a count."""
    if round_.scope_is_full:
        return "no wait, since every language is in scope"
    if round_.tau > _LARGEST_TAU_WRITTEN_OUT:
        return f"{label}{round_.counter:,} of 2^{round_.tau}"
    wait = 2**round_.tau
    if round_.counter >= wait:
        return "the wait is over, so the scope grows until the focus moves"
    return f"{label}{round_.counter:,} of {wait:,}"


def _falsified(round_: Round) -> list[int]:
    """The languages that the announcement falsifies, of those that are worth a mention."""
    last_watched = min(max(round_.scope, _ALWAYS_WATCHED), _MOST_WATCHED)
    watched = set()
    with suppress(DensegenError):  # a language that the game has not reached may be faulty
        for i in range(1, last_watched + 1):
            if round_.game.family.get(i):
                watched.add(i)
    watched.update(round_.cease_to_be_critical)
    return round_.falsified_among(watched)


def _announcement_and_scope(round_: Round, falsified: list[int]) -> list[str]:
    """Languages that become critical are put down to one of two causes, so this words both."""
    announcement = _announcement_sentence(round_, falsified)
    if not round_.has_focus:
        return [announcement]

    growth = f"The scope grows to {round_.scope}"
    critical = round_.become_critical if round_.t > 1 else ()
    if not critical:
        return [announcement, growth] if round_.scope_grows else [announcement]

    several = len(critical) > 1
    verb = "become critical at once" if several else "becomes critical"
    consequence = f"{_languages_text(round_.game, critical)} {verb}"
    set_off_by_announcement = bool(falsified) and several
    if round_.scope_grows and not set_off_by_announcement:
        return [announcement, f"{growth}, and {consequence}"]
    return [f"{announcement}, so {consequence}"]


def _announcement_sentence(round_: Round, falsified: list[int]) -> str:
    x = round_.game.show(round_.announcement)
    if falsified:
        return f"{x} falsifies {_languages_text(round_.game, falsified)}"
    if round_.is_new:
        return f"The adversary says {x}"
    return f"The adversary says {x}, which was said before"


def _focus_sentences(round_: Round) -> list[str]:
    sentences = []
    if round_.is_switch_loss:
        x = round_.game.show(round_.announcement)
        loss = f"{x} lay outside the focus: a switch loss"
        sentences.append(loss if round_.is_new else f"{loss}, but it was already taken")
    if round_.focus and round_.focus_is_new:
        verb = "is" if round_.t == 1 else "moves to"
        sentences.append(f"The focus {verb} {language_name(round_.game, round_.focus)}")
    if round_.settles:
        sentences += _settling_sentences(round_)
    return sentences


def _settling_sentences(round_: Round) -> list[str]:
    sentences = [
        "From now on the focus lies inside K, though the generator cannot know this: "
        "the game has settled, and goes on"
    ]
    if round_.game.scenario.has(Trait.BLOCKS) and round_.t > 1:
        sentences.append("An answer from an older block may still lie outside K")
    return sentences


def _answer_sentence(round_: Round) -> str:
    blocks = round_.new_blocks[:MOST_BLOCKS]
    actions = [f"reserves {block_text(round_.game, block.members)}" for block in blocks]
    actions.append(f"says {answers_text(round_)}")
    sentence = f"The generator {' and '.join(actions)}"
    part = round_.part
    if part and all(y in part.members for y in round_.answers):
        sentence += _origin_text(round_, part.number)
    return f"{sentence}, outside K" if round_.has_mistake else sentence


def _origin_text(round_: Round, block_number: int) -> str:
    """Where the answer to a reserved announcement comes from."""
    game = round_.game
    if game.scenario.has(Trait.PAIRS):
        return f", the partner of {game.show(round_.announcement)}"
    return f" from block {block_number}"


def answers_text(round_: Round) -> str:
    return elements_text(round_.game, round_.answers[:_MOST_OUTPUTS])


def _languages_text(game: Game, indices: Sequence[int]) -> str:
    """For example "L2", "L2 and L5" or "L3 to L6". The indices are in increasing order."""
    names = [language_name(game, i) for i in indices]
    if len(names) == 1:
        return names[0]
    consecutive = indices[-1] - indices[0] == len(indices) - 1
    if consecutive and len(names) > 2:
        return f"{names[0]} to {names[-1]}"
    if len(names) > _MOST_LANGUAGES_LISTED:
        return f"{len(names):,} languages from {names[0]} to {names[-1]}"
    return f"{', '.join(names[:-1])} and {names[-1]}"


def whether_counted_text(loss: Round, prefix: int | None) -> str:
    """Whether Lemma 3.13 counts a switch loss. `prefix` is the n at which it fails, if it does."""
    if not loss.is_new:
        return "no: it had been said before"
    if not loss.is_counted_loss:
        return "no: the game had not settled"
    if prefix and loss.game.target.rank(loss.announcement) > prefix:
        return f"no: it lies past {elements(prefix)} of K"
    return "yes"


def payment_text(loss: Round) -> str:
    """What pays for a switch loss: the generator's gains while it waited at the same focus."""
    if not loss.is_counted_loss:
        return ""
    game = loss.game
    wait = loss.charged_to
    if not game.scenario.has(Trait.WAITS):
        return "nothing: this generator does not wait"
    if wait is None:
        return f"nothing: the generator never waited at {language_name(game, loss.focus)}"

    focus = language_name(game, wait.focus)
    when = f"the wait at {focus}, rounds {wait.first:,} to {wait.last:,}"
    if game.scenario.has(Trait.BLOCKS):
        blocks = [block for block in game.trace.blocks if wait.first <= block.round <= wait.last]
        return f"{counted(len(blocks), 'block')} ({when})"

    per_round = game.trace.per_round
    outputs = game.trace.outputs[(wait.first - 1) * per_round : wait.last * per_round]
    listed = elements_text(game, outputs[:_MOST_OUTPUTS])
    if len(outputs) > _MOST_OUTPUTS:
        listed += f", ... ({len(outputs):,} in all)"
    return f"outputs {listed} ({when})"
