"""The searches behind `verify --generator`, which sees nothing of a generator but its moves.

1. Short sampled games test `responds` and `fresh`.
2. The search for the latest output outside the true language K tests `validity`.
3. The search for the least share of a prefix of K tests `density`.

Any of the three may come upon a round with no answer, or an output that is not new. That fails
`responds` or `fresh`, and leaves the search's own check undecided. After a round with no answer
nothing more is played, since a generator that hangs would cost as much time again.

Each search plays a fixed number of games, so the result does not depend on the machine's speed.
"""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from densegen.checkers.archive.keeping import keep, store
from densegen.checkers.engines.sampling.engine import sample
from densegen.checkers.engines.sampling.shards import Shard
from densegen.checkers.engines.sampling.workloads import workloads
from densegen.checkers.engines.worst_case.engine import Worst, WorstCase, problem_for
from densegen.checkers.engines.worst_case.problem import Problem
from densegen.checkers.finding import Finding
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.campaign import Campaign
from densegen.checkers.runtime.progress import report_progress
from densegen.checkers.verification.generator.requirements import Requirements, require_count
from densegen.checkers.verification.generator.results import (
    CHECK_NAMES,
    DENSITY,
    FRESH,
    RESPONDS,
    VALIDITY,
    Check,
    GeneratorVerification,
    density_message,
    sampled_check,
    undecided,
    validity_message,
)
from densegen.impl.user.elements import StringsProbe
from densegen.impl.user.generator import UserFactory
from densegen.spec.catalogue import USER_GENERATOR
from densegen.spec.errors import InputError
from densegen.spec.resources import enforce
from densegen.spec.status import Status

_THOROUGH_FACTOR = 10
_SHRINKING_GAMES = 2000  # for a sampled game that fails
_LEAST_SHRINKING_GAMES = 500  # for a game of the other searches, which may be far longer

# A generator is told only the family, so the rules must not vary. The family is finite, as in the
# other two searches, so that a generator may rely on `family.size`.
_REMOVED_KEYS = (("outputs", None), ("orders", None), ("family", None))

_REASON_TO_STOP = {
    RESPONDS: "the generator failed to answer",
    FRESH: "its search ended at an output that was not new",
}


class Effort(NamedTuple):
    """How many games each search plays. The defaults take a simple generator about a minute."""

    sampled: int = 1000
    validity: int = 2000
    density: int = 1000

    @classmethod
    def of(cls, games: int | None, thorough: bool) -> "Effort":
        """The effort that the options `games` and `thorough` ask for."""
        effort = cls()
        if games is not None:
            require_count("--games", games)
            effort = cls(games, games, games)
        factor = _THOROUGH_FACTOR if thorough else 1
        return cls(*(factor * number for number in effort))


@dataclass
class GeneratorRun:
    """One verification of one generator."""

    factory: UserFactory
    requirements: Requirements
    effort: Effort
    seed: int
    folder: str | os.PathLike[str] | None  # for the worst games

    def __post_init__(self) -> None:
        """Refuse now what would otherwise come to light after much of the work."""
        enforce("rounds", max(self.requirements.rounds, self.requirements.prefix))
        enforce("languages", self.requirements.languages)
        if self.folder is not None and os.path.isfile(self.folder):
            raise InputError(f"--save {self.folder}: that is a file, and a folder is needed")
        if self.factory.source.start(StringsProbe, self.seed).step(None):
            raise InputError(
                f"{self.factory.name} has `strings = True`, but `verify` plays only games of "
                "integers. If it can play those too, verify a subclass with `strings = False`. "
                "Otherwise use `check`, or `search fresh --scenario FILE`, on a game of strings"
            )
        self._checks: dict[str, Check] = {}

    def run(self, campaign: Campaign) -> GeneratorVerification:
        for search in (self._test_moves, self._test_validity, self._test_density):
            search(campaign)
            if self._has_failed(RESPONDS):
                break
        unanswered = _REASON_TO_STOP[RESPONDS]
        checks = [self._checks.get(name) or undecided(name, unanswered) for name in CHECK_NAMES]
        return GeneratorVerification(self.factory.name, self.requirements, self.seed, checks)

    def _test_moves(self, campaign: Campaign) -> None:
        finding = self._sample(FRESH, campaign)
        if finding.witness is None:
            self._record(sampled_check(FRESH, finding))
        elif finding.claim == FRESH:
            self._record_failure(finding)
            finding = self._sample(RESPONDS, campaign)  # that failure cut the sample short

        if finding.witness is None:
            self._record(sampled_check(RESPONDS, finding))
        else:
            self._record_failure(finding)

    def _sample(self, claim: str, campaign: Campaign) -> Finding:
        """Sample games until one violates the claim or has a round with no answer."""
        template = Shard(
            claims=(claim,), seed=self.seed, guided=True, pinned=_REMOVED_KEYS, factory=self.factory
        )
        result = sample(
            template,
            kinds=[USER_GENERATOR.kind],
            cycle=workloads(claim, USER_GENERATOR),
            campaign=campaign,
            budget=Budget(),
            games=self.effort.sampled,
            progress=report_progress,
        )
        finding = Finding(
            claim, "hypothesis", Status.HOLDS, "", games=result.games, exercised=result.exercised
        )
        if result.caught is None:
            return finding
        finding.verdict = Status.VIOLATED
        finding.claim = result.caught.claim
        finding.recorded = result.caught.recorded
        report_progress("shrinking")
        keep(finding, result.caught.game, self.factory, Budget(), None, _SHRINKING_GAMES)
        _pass_on_interruption(finding)
        return finding

    def _test_validity(self, campaign: Campaign) -> None:
        required = self.requirements
        problem = problem_for(
            VALIDITY,
            factory=self.factory,
            languages=required.languages,
            rounds=required.rounds,
            seed=self.seed,
        )
        worst = _search(problem, self.effort.validity, required.valid_by, campaign)
        self._record_worst(worst, validity_message)

    def _test_density(self, campaign: Campaign) -> None:
        required = self.requirements
        problem = problem_for(DENSITY, factory=self.factory, prefix=required.prefix, seed=self.seed)
        worst = _search(problem, self.effort.density, required.min_density, campaign)
        self._record_worst(worst, density_message)

    def _record_worst(self, worst: Worst, describe: Callable[[Worst, Requirements], str]) -> None:
        if worst.claim in (RESPONDS, FRESH):
            self._record_failure(worst)
            self._record(undecided(worst.goal, _REASON_TO_STOP[worst.claim]))
        elif worst.verdict.is_decided:
            message = describe(worst, self.requirements)
            self._record(Check(worst.goal, worst.verdict, message, worst.value, worst))
        else:
            self._record(undecided(worst.goal, f"games were cut short: {worst.message}"))

    def _record_failure(self, finding: Finding) -> None:
        """Fail `responds` or `fresh`. If it has failed before, the earlier game stays."""
        if not self._has_failed(finding.claim):
            self._record(Check(finding.claim, Status.VIOLATED, finding.message, finding=finding))

    def _record(self, check: Check) -> None:
        self._checks[check.name] = check
        if check.finding and self.folder is not None:
            store(check.finding, Path(self.folder, f"{check.name}.toml"))

    def _has_failed(self, name: str) -> bool:
        return name in self._checks and self._checks[name].verdict is Status.VIOLATED


def _search(problem: Problem, games: int, require: float, campaign: Campaign) -> Worst:
    """The worst of so many games. Simplifying it may take as many again."""
    engine = WorstCase(
        games,
        require,
        campaign=campaign,
        simplify_games=games,
        least_shrinking_games=_LEAST_SHRINKING_GAMES,
    )
    worst = engine.answer(problem, Budget())
    _pass_on_interruption(worst)
    return worst


def _pass_on_interruption(finding: Finding) -> None:
    """A search ends quietly on Ctrl-C, but here that must not pass for a finished search."""
    if finding.interrupted:
        raise KeyboardInterrupt
