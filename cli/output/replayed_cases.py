"""This is the output of `replay`: whether each saved case still comes out as it records.

`verify` replays the archive too, and shares the functions at the end of this file.
"""

from dataclasses import dataclass

from densegen.checkers.archive.replay import Replayed
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json, text_or_null, verdict_json
from densegen.cli.output.junit import Case, Outcome, Suite
from densegen.cli.output.repeat import repeat_command
from densegen.cli.output.terminal import problem, say
from densegen.spec.status import BAD_INPUT, INCONCLUSIVE, OK, VIOLATED

_STATUSES_BY_SEVERITY = [OK, INCONCLUSIVE, VIOLATED, BAD_INPUT]


@dataclass
class ReplayedCasesOutput(Output):
    cases: list[Replayed]
    show_folders: bool  # the folder of the built-in archive would only be noise

    @property
    def exit_status(self) -> int:
        return max((case.exit_status for case in self.cases), key=_STATUSES_BY_SEVERITY.index)

    def print_text(self) -> None:
        for case in self.cases:
            name = case.path if self.show_folders else case.path.name
            if case.error:
                say(f"{name}: not replayed")
            elif case.mismatches:
                say(f"{name}: MISMATCH: {case_problems(case)}")
            else:
                say(f"{name}: as expected")

    def as_json(self) -> Json:
        return {"cases": [case_json(case) for case in self.cases], "repeat": repeat_command(None)}

    def as_junit(self) -> Suite:
        return Suite([case_junit(case) for case in self.cases], seed=None)

    def messages(self) -> list[str]:
        return [problem(str(case.error)) for case in self.cases if case.error]


def case_problems(case: Replayed) -> str:
    """What went wrong with a case. It is empty if nothing did."""
    return str(case.error) if case.error else "; ".join(case.mismatches)


def case_json(case: Replayed) -> Json:
    verdicts = case.games[0].verdicts if case.games else {}  # the later games are variants
    return {
        "file": str(case.path),
        "as_expected": case.exit_status == OK,
        "mismatches": case.mismatches,
        "error": text_or_null(case.error),
        "claims": [verdict_json(claim, verdict) for claim, verdict in verdicts.items()],
    }


def case_junit(case: Replayed) -> Case:
    if case.error:
        outcome = Outcome.ERROR
    elif case.mismatches:
        outcome = Outcome.FAILURE
    else:
        outcome = Outcome.PASSED
    message = case_problems(case) or "as expected"
    seconds = sum(sum(checked.seconds.values()) for checked in case.games)
    return Case("archive", case.path.name, outcome, message, seconds=seconds)
