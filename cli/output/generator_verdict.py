"""This is the output of `verify --generator`: four checks, and the game behind each failure."""

from dataclasses import asdict, dataclass

from densegen.checkers.engines.worst_case.engine import Worst
from densegen.checkers.finding import Finding
from densegen.checkers.verification.generator.results import Check, GeneratorVerification
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json, repeat_json, scenario_json, text_or_null
from densegen.cli.output.junit import OUTCOME_OF_STATUS, Case, Outcome, Suite
from densegen.cli.output.repeat import say_how_to_repeat
from densegen.cli.output.story import print_family, print_story
from densegen.cli.output.table import print_table
from densegen.cli.output.terminal import problem, say
from densegen.spec.scenario.writing import dumps
from densegen.spec.status import BAD_INPUT, Status

_NO_PROOF = (
    "A pass holds for the games that were tried. It is no proof, and a worse game may exist."
)


@dataclass
class GeneratorVerdictOutput(Output):
    result: GeneratorVerification

    @property
    def exit_status(self) -> int:
        could_not_save = any(finding.unsaved for finding in self._findings)
        return BAD_INPUT if could_not_save else self.result.exit_status

    @property
    def _findings(self) -> list[Finding]:
        return [check.finding for check in self.result.checks if check.finding]

    def print_text(self) -> None:
        result = self.result
        say(f"{result.generator}, judged from its moves. K is the true language.")
        rows = [(check.name, check.outcome, check.message) for check in result.checks]
        print_table(["check", "result", ""], rows)
        for check in result.checks:
            if check.verdict is Status.VIOLATED and check.finding:
                say()
                say(f"The game that fails {check.name}:")
                _print_game(check.finding)
        say()
        for finding in self._findings:
            if finding.saved:
                verb = "Already saved as" if finding.duplicate else "Saved to"
                say(f"{verb} {finding.saved}")
        say(self._conclusion())
        say_how_to_repeat(result.seed)

    def _conclusion(self) -> str:
        if self.result.passed:
            return f"All checks passed. {_NO_PROOF}"
        return self.result.what_did_not_pass()

    def as_json(self) -> Json:
        result = self.result
        return {
            "generator": result.generator,
            "passed": result.passed,
            "checks": [_check_json(check) for check in result.checks],
            "requirements": asdict(result.requirements),
            **repeat_json(result.seed),
        }

    def as_junit(self) -> Suite:
        cases = [self._case(check) for check in self.result.checks]
        return Suite(cases, self.result.seed, [_NO_PROOF])

    def _case(self, check: Check) -> Case:
        # An undecided check makes the command fail, so a CI server must not show it as skipped.
        outcome = OUTCOME_OF_STATUS[check.verdict] if check.verdict.is_decided else Outcome.ERROR
        seconds = check.finding.seconds if check.finding else 0
        return Case(
            self.result.generator, check.name, outcome, check.message, check.witness, seconds
        )

    def messages(self) -> list[str]:
        """A game that could not be saved is told in full, so that it is not lost."""
        return [
            problem(f"{finding.unsaved}\nThe case was:\n{dumps(finding.witness)}")
            for finding in self._findings
            if finding.unsaved and finding.witness
        ]


def _print_game(finding: Finding) -> None:
    if finding.replayed:
        game = finding.replayed.game
        print_family(game.scenario)
        print_story(game, {finding.claim: finding.replayed.verdicts[finding.claim]})
    elif isinstance(finding, Worst):
        say("\n".join(f"  {line}" for line in finding.family))


def _check_json(check: Check) -> Json:
    return {
        "name": check.name,
        "passed": check.passed,
        "value": check.value,
        "message": check.message,
        "verdict": check.verdict,
        "games": check.finding.games if check.finding else 0,
        "witness": scenario_json(check.witness),
        "saved": text_or_null(check.finding.saved if check.finding else None),
    }
