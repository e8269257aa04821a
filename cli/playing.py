"""This file runs the game of `densegen play`, in which a person announces on standard input.

`output/dialogue.py` has all that is said to them.
"""

import re

from densegen.cli.output import dialogue
from densegen.cli.output.emit import INTERRUPTED, OUTPUT_CLOSED, emit
from densegen.cli.output.terminal import discard_further_output, tell_problem
from densegen.cli.standard_input import announcement_lines
from densegen.impl.match import Match
from densegen.spec.errors import DensegenError, InputError
from densegen.spec.game.game import Game
from densegen.spec.languages.universe import NEEDS_DOMAIN
from densegen.spec.scenario.scenario import Scenario

# The game without a file. Its languages are nested, so the generator can be led astray.
_FIRST_LANGUAGES = ["True", "x % 2 == 0", "x % 4 == 0"]
_FIRST_ALGORITHM = "patient"

_SEVERAL_NUMBERS = re.compile(r"\s*-?\d+[,;]?\s+-?\d")  # such as "8 12" or "8, 12"


def first_game(
    algorithm: str | None, reading: str | None, seed: int | None, has_generator: bool
) -> Scenario:
    scenario = Scenario(languages=_FIRST_LANGUAGES, target=1, seed=seed)
    if algorithm or not has_generator:
        scenario = scenario.played_by(algorithm or _FIRST_ALGORITHM)
    return scenario if reading is None else scenario.read_as(reading)


def opened_to_a_person(scenario: Scenario, target: int | None) -> Scenario:
    """The scenario without its own adversary, and without what it says of that one's game."""
    target = target or scenario.target
    if target is None:
        raise InputError("target: the key is missing; give it, or choose K with --target N")
    return scenario.against(None).replace(target=target, rounds=None, title=None, note=None)


def play_with_a_person(
    match: Match, generator: str | None, save_to: str | None, has_file: bool
) -> int:
    """Play, and return the exit status. However the game ends, its finished rounds are saved."""
    dialogue.print_rules(match.scenario, generator)
    cut_short = None  # the exit status, if something outside the game ends it
    try:
        _play_lines(match, has_file)
    except KeyboardInterrupt:
        dialogue.end_prompt()
        cut_short = INTERRUPTED
    except BrokenPipeError:
        discard_further_output()
        cut_short = OUTPUT_CLOSED
    except DensegenError as error:  # for example, a rule gives a finite language
        tell_problem(str(error))
        cut_short = error.exit_status
    match.drop_unfinished_round()
    return emit(dialogue.EndingOutput(Game(match.scenario, match.trace), save_to, cut_short))


def _play_lines(match: Match, has_file: bool) -> None:
    """Play a round for each line that is an allowed announcement, until the input or game ends."""
    scenario = match.scenario
    trace = match.trace
    noise: set[int] = set()
    for number, line in announcement_lines(
        scenario, ask=lambda: dialogue.ask_for(trace.rounds + 1)
    ):
        if line.strip() == dialogue.QUIT and dialogue.can_quit(scenario):
            return
        try:
            x = _announcement(line, scenario, noise)
        except DensegenError as objection:
            reason = str(objection)
            if not has_file:  # then there is nowhere to put a key
                reason = reason.removesuffix(f"; {NEEDS_DOMAIN}")
            dialogue.refuse(number, reason)
            continue
        match.announce([x])
        if trace.early_end:
            return
        dialogue.print_reply(Game(scenario, trace), match.generator.state)
    dialogue.end_prompt()


def _announcement(line: str, scenario: Scenario, noise: set[int]) -> int:
    if not scenario.universe.textual and _SEVERAL_NUMBERS.match(line):
        raise InputError("give one number on each line, in plain digits")
    x = scenario.universe.read(line)
    objection = scenario.objection_to(x, noise)
    if objection:
        raise InputError(objection)
    return x
