"""This is the output of `check`: the verdict of each claim on one game."""

from dataclasses import dataclass
from pathlib import Path

from densegen.checkers.judge import Checked
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import (
    Json,
    recording_json,
    repeat_json,
    score_json,
    verdict_json,
)
from densegen.cli.output.junit import OUTCOME_OF_STATUS, Case, Outcome, Suite
from densegen.cli.output.repeat import say_how_to_repeat
from densegen.cli.output.story import heading, limit_message, print_story, score_text
from densegen.cli.output.table import print_table
from densegen.cli.output.terminal import problem, say
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.game import Game
from densegen.spec.paper.errata import AS_WORDED
from densegen.spec.scenario.writing import dumps
from densegen.spec.wording import counted, part_of_elements


@dataclass
class CheckedGameOutput(Output):
    checked: Checked
    file: Path  # of the scenario
    generator: str | None  # as `--generator` named it

    @property
    def exit_status(self) -> int:
        return self.checked.exit_status

    def print_text(self) -> None:
        checked = self.checked
        game = checked.game
        say(f"{heading(game, self.generator)}, {counted(game.rounds, 'round')}")
        rows = [
            (claim, verdict.status, verdict.message) for claim, verdict in checked.verdicts.items()
        ]
        print_table(["claim", "verdict", "finding"], rows)
        if checked.violations:
            say()
            print_story(game, checked.violations)
        for claim in checked.violations:
            if find_claim(claim).source.endswith(AS_WORDED):
                say(
                    f"Note: {claim} tests v1's sentence as worded, in either reading. "
                    "--reading changes only the algorithm."
                )
        say(score_text(game))
        if any(verdict.prefix for verdict in checked.violations.values()):
            _print_worst_prefix(game)
        for caveat in checked.caveats:
            say(f"Inconclusive: {caveat}.")
        say_how_to_repeat(game.scenario.seed)

    def as_json(self) -> Json:
        checked = self.checked
        game = checked.game
        return {
            "claims": [verdict_json(claim, verdict) for claim, verdict in checked.verdicts.items()],
            "score": score_json(game.score),
            "caveats": checked.caveats,
            "rounds": game.rounds,
            "stopped": limit_message(game),
            **recording_json(game.scenario),
            **repeat_json(game.scenario.seed),
        }

    def as_junit(self) -> Suite:
        checked = self.checked
        group = self.file.name
        cases = []
        for claim, verdict in checked.verdicts.items():
            outcome = OUTCOME_OF_STATUS[verdict.status]
            cases.append(
                Case(group, claim, outcome, verdict.message, seconds=checked.seconds[claim])
            )
        # An undecided claim is only skipped, so without these an inconclusive check would pass.
        for caveat in checked.caveats:
            cases.append(Case(group, "conclusive", Outcome.ERROR, caveat))
        notes = [score_text(checked.game), *checked.caveats]
        if checked.game.scenario.adaptive:
            notes.append(dumps(checked.game.scenario))
        return Suite(cases, checked.game.scenario.seed, notes)

    def messages(self) -> list[str]:
        stopped = limit_message(self.checked.game)
        return [problem(f"{self.file}: {stopped}")] if stopped else []


def _print_worst_prefix(game: Game) -> None:
    """The score is that of the longest prefix, by which the generator may have caught up.

    The worst prefix is the one on which it is the most elements short of that final share.
    """
    score = game.score
    lost = [x for x in game.attacker if x not in game.noise]
    won = {n: mu_d for n, _, mu_d in game.prefixes(game.target, ends=lost) if n < score.prefix}
    shortfall = {n: n * score.won / score.prefix - won[n] for n in won}
    n = max(shortfall, key=lambda length: shortfall[length], default=None)
    if n is not None and shortfall[n] >= 1:
        part = part_of_elements(won[n], n)
        say(f"On a shorter prefix it won only {part} of K ({won[n] / n:.1%}).")
