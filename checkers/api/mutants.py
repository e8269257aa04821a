"""What `densegen mutants` does: plant faults, and see which claims catch them.

This function is not public, since `densegen.checkers.mutants` names the package of faults.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from densegen.checkers.mutants.trials import Trial, chosen, run_trial
from densegen.checkers.result import Result
from densegen.checkers.runtime.campaign import open_campaign
from densegen.checkers.runtime.progress import report_progress
from densegen.spec.status import Status


@dataclass(frozen=True)
class Trials(Result):
    """One trial for each mutant. A mutant that nothing catches is a failure of the checks."""

    trials: list[Trial]

    @property
    def status(self) -> Status:
        return Status.HOLDS if all(trial.caught for trial in self.trials) else Status.VIOLATED


def try_mutants(names: Iterable[str], *, budget: float, seed: int = 0, jobs: int = 1) -> Trials:
    """Try the mutants named, or all of them. The paper's claims get `budget` seconds for each."""
    mutants = chosen(names)
    trials = []
    with open_campaign(jobs) as campaign:
        for mutant in mutants:
            trials.append(run_trial(mutant, seed, budget, campaign))
            report_progress("mutants", len(trials), len(mutants))
    return Trials(trials)
