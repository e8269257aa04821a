"""This is the output of `mutants`: what caught each planted fault, and how soon.

A mutant is tried twice: against the paper's claims (`invariant`), and against the literal model of
its algorithm (`refinement`).
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json, repeat_json
from densegen.cli.output.repeat import say_how_to_repeat
from densegen.cli.output.table import print_table
from densegen.cli.output.terminal import say

if TYPE_CHECKING:
    from densegen.checkers.api.mutants import Trials
    from densegen.checkers.mutants.trials import Detection, Trial

_HEADERS = ["mutant", "algorithm", "caught by the paper's claims", "and by the model"]


@dataclass
class MutantTrialsOutput(Output):
    result: Trials
    budget: float  # the seconds that the claims had for each mutant
    seed: int

    @property
    def exit_status(self) -> int:
        return self.result.exit_status

    def print_text(self) -> None:
        trials = self.result.trials
        print_table(_HEADERS, [_row(trial) for trial in trials])
        caught = sum(1 for trial in trials if trial.caught)
        by_claims = sum(1 for trial in trials if trial.invariant)
        say()
        say(
            f"{caught} of {len(trials)} caught; "
            f"{by_claims} by the claims in {self.budget:g} s each."
        )
        say_how_to_repeat(self.seed)

    def as_json(self) -> Json:
        return {
            "mutants": [_trial_json(trial) for trial in self.result.trials],
            **repeat_json(self.seed),
        }


def _row(trial: Trial) -> list[str]:
    by_claims = _detection_text(trial.invariant) if trial.invariant else "none"
    if trial.refinement:
        by_model = _detection_text(trial.refinement)
    elif trial.caught:
        by_model = "no second version"  # the model is all there is, so nothing is compared with it
    else:
        by_model = "SURVIVED"
    return [trial.mutant.name, trial.mutant.kind, by_claims, by_model]


def _detection_text(detection: Detection) -> str:
    return f"{detection.claim}, {detection.seconds:.1f} s, game {detection.games}"


def _trial_json(trial: Trial) -> Json:
    return {
        "name": trial.mutant.name,
        "area": trial.mutant.area,
        "misreading": trial.mutant.misreading,
        "algorithm": trial.mutant.kind,
        "caught": trial.caught,
        "invariant": _detection_json(trial.invariant),
        "refines_spec": _detection_json(trial.refinement),
    }


def _detection_json(detection: Detection | None) -> Json | None:
    if detection is None:
        return None
    return {
        "claim": detection.claim,
        "games": detection.games,
        "engine": "hypothesis",
        "seconds": round(detection.seconds, 2),
    }
