"""This is the output of `search` and `shrink`.

Both end in a finding: a game that violates a claim, called the witness, or else a statement of how
far the search went without one. `worst` ends in a finding too; see `worst_game.py`.
"""

from dataclasses import dataclass, field

from densegen.checkers.finding import DID_NOT_REPEAT, Finding
from densegen.cli.output.emit import INTERRUPTED, Output
from densegen.cli.output.json_parts import (
    Json,
    repeat_json,
    scenario_json,
    text_or_null,
    verdict_json,
)
from densegen.cli.output.junit import OUTCOME_OF_STATUS, Case, Suite
from densegen.cli.output.repeat import repeat_command, say_how_to_repeat
from densegen.cli.output.story import heading, print_family, print_story
from densegen.cli.output.terminal import problem, say, say_unbroken, write_utf8
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.writing import dumps
from densegen.spec.status import BAD_INPUT, VIOLATED, Status

# The keys of a scenario that say what its languages are, and which of them is announced.
_KEYS_OF_THE_FAMILY = ("languages", "family", "domain", "embed", "alphabet", "target", "enumerates")


@dataclass
class SearchOutput(Output):
    finding: Finding
    seed: int
    searched: Scenario | None = field(default=None, kw_only=True)  # by `search --scenario`

    @property
    def exit_status(self) -> int:
        if self._could_not_save:
            return BAD_INPUT
        if self.finding.interrupted:
            return INTERRUPTED
        return self._ordinary_exit_status

    @property
    def _ordinary_exit_status(self) -> int:
        return self.finding.exit_status

    @property
    def _could_not_save(self) -> bool:
        return bool(self.finding.unsaved and self.finding.witness)

    @property
    def _repeat_command(self) -> str:
        return repeat_command(self.seed)

    def print_text(self) -> None:
        finding = self.finding
        if finding.replayed:
            game = finding.replayed.game
            say(heading(game))
            print_family(game.scenario)
            print_story(game, {finding.claim: finding.replayed.verdicts[finding.claim]})
        # The story has said all there is to say about a violation, unless it is also a maximum.
        if finding.verdict is Status.HOLDS:
            say(f"{finding.claim}: {finding.message}.")
        elif finding.verdict is not Status.VIOLATED or finding.maximum is not None:
            say(f"{finding.claim}: {finding.verdict}: {finding.message}.")
        elif not finding.replayed:
            say(f"{finding.claim}: {finding.message}.")
        elif finding.repeated is False:
            say(f"Note: {DID_NOT_REPEAT}. The moves above are those that were recorded.")
        if finding.bounds:
            say(f"Bounds: {finding.bounds}.")
        self._print_ending()

    def _print_ending(self) -> None:
        if self.finding.saved:
            verb = "Already saved as" if self.finding.duplicate else "Saved to"
            say(f"{verb} {self.finding.saved}")
        say_how_to_repeat(self.seed, self._repeat_command)

    def as_json(self) -> Json:
        finding = self.finding
        on_witness: Json = {}
        if finding.replayed:
            on_witness = verdict_json(finding.claim, finding.replayed.verdicts[finding.claim])
        return {
            **on_witness,  # the fields below replace its `verdict` and `message`
            "id": finding.claim,
            "witness": scenario_json(finding.witness),
            "verdict": finding.verdict,
            "message": finding.message,
            "engine": finding.engine,
            "bounds": finding.bounds,
            "control": finding.control,
            "games": finding.games,
            "exercised": finding.exercised,
            "maximum": finding.maximum,
            "saved": text_or_null(finding.saved),
            "duplicate": finding.duplicate,
            "repeated": finding.repeated,
            "seconds": round(finding.seconds, 2),
            **repeat_json(self.seed, self._repeat_command),
        }

    def as_junit(self) -> Suite:
        finding = self.finding
        case = Case(
            group=finding.engine,
            name=finding.claim,
            outcome=OUTCOME_OF_STATUS[finding.verdict],
            message=finding.message,
            witness=finding.witness,
            seconds=finding.seconds,
        )
        notes = [f"Bounds: {finding.bounds}."] if finding.bounds else []
        return Suite([case], self.seed, notes)

    def messages(self) -> list[str]:
        finding = self.finding
        if not finding.witness:
            return []
        messages = []
        if self.searched and (keys := _keys_changed(self.searched, finding.witness)):
            game = "the saved game" if finding.saved else "the game above"
            messages.append(
                problem(
                    f"note: {game} has a different family from your scenario. The violation was "
                    f"found on yours, and simplifying the game then changed {keys}."
                )
            )
        if finding.unsaved:  # it is told in full, so that it is not lost
            messages.append(problem(f"{finding.unsaved}\nThe case was:\n{dumps(finding.witness)}"))
        return messages


def _keys_changed(before: Scenario, after: Scenario) -> str:
    """The keys of the family that differ, as a list in words. It is empty if none does."""
    changed = [key for key in _KEYS_OF_THE_FAMILY if getattr(before, key) != getattr(after, key)]
    return ", ".join(f"`{key}`" for key in changed)


@dataclass
class ShrinkOutput(SearchOutput):
    print_scenario: bool  # the shrunk one, as TOML

    @property
    def _ordinary_exit_status(self) -> int:
        return VIOLATED

    @property
    def _repeat_command(self) -> str:
        return repeat_command(None)  # the seed is the scenario's, and `shrink` has no `--seed`

    def print_text(self) -> None:
        if self.print_scenario:
            write_utf8()
        super().print_text()
        if self.finding.witness and self.print_scenario:
            say()
            say_unbroken(dumps(self.finding.witness))
