"""This is the output of `play`: the rules, a reply to each announcement, and the ending.

`cli/rounds.py` explains the terms, and `reasons.py` words the generator's answer.
"""

import os
import sys
from dataclasses import dataclass

from densegen.checkers.archive.saving import Saved, save
from densegen.cli.output.emit import Output
from densegen.cli.output.languages import first_elements_text, print_languages
from densegen.cli.output.reasons import answer_with_reason
from densegen.cli.output.sentences import before_the_answer, counter_text, on_counting, paragraph
from densegen.cli.output.story import (
    elements_text,
    in_order_of,
    intersection_text,
    language_name,
    reading_text,
    score_text,
)
from densegen.cli.output.terminal import problem, say, say_paragraph, say_unbroken, tell_problem
from densegen.cli.output.terms import EMPHASIS, opening_of_play
from densegen.cli.rounds import Round, Rounds
from densegen.impl.generator import ScopeAndFocus
from densegen.impl.match import as_recorded
from densegen.spec.catalogue import Trait
from densegen.spec.errors import InputError
from densegen.spec.game.closure import FiniteIntersections
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.writing import dumps
from densegen.spec.status import OK
from densegen.spec.wording import counted

QUIT = "quit"
_STANDARD_INPUT = 0  # its file descriptor, since `sys.stdin` is closed once it has been read


def print_rules(scenario: Scenario, generator: str | None) -> None:
    """`generator` names a user's generator, if one plays."""
    for text in opening_of_play(scenario, with_algorithm=not generator):
        say_paragraph(text.replace(EMPHASIS, ""))
        say()

    opponent = generator or f"the algorithm {scenario.kind}"
    if not generator and scenario.has(Trait.WAITS):
        opponent += f", {reading_text(scenario)}"
    say(f"You are the adversary, and play against {opponent}.")
    print_languages(scenario)
    say()
    say_paragraph(" ".join(_instructions(scenario)))
    sys.stdout.flush()


def _instructions(scenario: Scenario) -> list[str]:
    instructions = ["Announce an element of K on each line."]
    if scenario.enumerates:
        instructions.append("Keep to the part of K that `enumerates` describes.")
    if scenario.noise:
        outside = counted(scenario.noise, "element")
        instructions.append(f"You may also announce {outside} outside K.")
    if scenario.universe.textual:
        instructions.append("Write a string without quotes.")
    ending = "Ctrl-D" if _person_is_typing() else "the end of the input"
    if can_quit(scenario):
        ending = f"`{QUIT}` or {ending}"
    instructions.append(f"The game ends with {ending}.")
    return instructions


def can_quit(scenario: Scenario) -> bool:
    """Whether the word is free to end the game. In a game of strings it may be an element."""
    return scenario.universe.place(QUIT) is None


def ask_for(t: int) -> None:
    """Prompt for round t. A pipe needs no prompt."""
    if _person_is_typing():
        print(f"Round {t:,}> ", end="", file=sys.stderr, flush=True)


def end_prompt() -> None:
    """Leave the line of a prompt that got no answer."""
    if _person_is_typing():
        print(file=sys.stderr)


def _person_is_typing() -> bool:
    return os.isatty(_STANDARD_INPUT)


def refuse(number: int, objection: str) -> None:
    """Say why a line is no move."""
    if _person_is_typing():
        tell_problem(f"{objection}. Try again, or end the game with Ctrl-D")
    else:
        tell_problem(f"line {number} is refused: {objection}")


def print_reply(game: Game, state: ScopeAndFocus) -> None:
    """Tell what happened in the game's last round. `state` is the generator's."""
    rounds = Rounds(game)
    if game.trace.borrowed:  # that focus is not the generator's own
        rounds.has_focus = False
    round_ = rounds[game.rounds]
    sentences = [
        *before_the_answer(round_),
        in_order_of(game.scenario, answer_with_reason(round_, state)),
        *_faults_of_answers(round_),
        *on_counting(round_),
    ]
    label = "" if _person_is_typing() else f"Round {round_.t:,}: "
    say(label + paragraph(sentences))
    if round_.has_focus:
        say(f"  {_state_text(round_)}")
    say(f"  {tally_text(game)}")
    say()
    sys.stdout.flush()


def _faults_of_answers(round_: Round) -> list[str]:
    game = round_.game
    trace = game.trace
    outside = [y for y in round_.answers if y not in game.target]
    repeated = [trace.outputs[i] for i in game.repeated_outputs if trace.round_of(i) == round_.t]
    faults = []
    if len(outside) == 1:
        faults.append(f"The answer {game.show(outside[0])} is outside K: a mistake")
    elif outside:
        faults.append(f"The answers {elements_text(game, outside)} are outside K: mistakes")
    for y in repeated:
        faults.append(f"The answer {game.show(y)} had been said, so it wins nothing")
    return faults


def _state_text(round_: Round) -> str:
    game = round_.game
    focus = "none"
    if round_.focus:
        focus = language_name(game, round_.focus)
        if isinstance(game.family, FiniteIntersections):
            focus += f" = {intersection_text(game.family.indices(round_.focus))}"
        focus += f" = {first_elements_text(game.scenario, game.family[round_.focus])}"
    text = f"Scope {round_.scope:,}; focus {focus}"
    if round_.waits and not game.trace.guest:
        text += "; " + counter_text(round_, label="rounds waited: ")
    return f"{text}."


def tally_text(game: Game) -> str:
    """How far K is wholly taken, and who has how much of that part. The final score is the same."""
    taken = game.score.prefix
    won = game.score.won
    if taken:
        last = game.show(game.target.select(taken))
        text = f"K is all taken as far as {last}. Of that part you have {taken - won:,}, "
        text += f"and the generator {won:,} ({won / taken:.1%})."
    else:
        text = f"No score yet: nobody has said {game.show(game.target.select(1))}, the first of K."
    if game.mistakes:
        text += f" The generator has made {counted(len(game.mistakes), 'mistake')}."
    return text


@dataclass
class EndingOutput(Output):
    """The final score, and where the game was saved."""

    game: Game
    save_to: str | None
    cut_short: int | None  # the exit status, if Ctrl-C or an error ended the game
    _saved: Saved | None = None
    _unsaved: Scenario | None = None  # it is printed instead, so that the game is not lost

    @property
    def exit_status(self) -> int:
        if self.cut_short is not None:
            return self.cut_short
        end = self.game.trace.early_end
        return end.status.exit_status if end else OK

    @property
    def _has_moves(self) -> bool:
        return self.game.rounds > 0 or self.game.trace.unanswered is not None

    def write_files(self) -> None:
        if self.save_to is None or not self._has_moves:
            return
        recorded = as_recorded(self.game.scenario, self.game.trace)
        try:
            self._saved = save(recorded, self.save_to)
        except InputError:
            self._unsaved = recorded
            raise

    def print_text(self) -> None:
        say(f"The game ends after {counted(self.game.rounds, 'round')}.")
        if self.game.rounds:
            say(score_text(self.game))
        if self._saved:
            verb = "Already saved as" if self._saved.duplicate else "Saved to"
            say(f"{verb} {self._saved.path}")
        if self._unsaved:
            say("The game could not be saved, so here it is:")
            say_unbroken(dumps(self._unsaved))

    def messages(self) -> list[str]:
        messages = []
        end = self.game.trace.early_end
        if end:
            messages.append(problem(end.message))
        if self.save_to is not None and not self._has_moves:
            messages.append(problem("nothing was announced, so nothing is saved"))
        return messages
