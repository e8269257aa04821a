"""`search` and `shrink`: one way in, for either engine."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from densegen.checkers.archive.keeping import keep
from densegen.checkers.findings import Finding
from densegen.checkers.judge import REFERENCE, Progress, judge, played, require_applies, silent
from densegen.checkers.sampling.campaign import Campaign
from densegen.checkers.sampling.hunt import hunt
from densegen.checkers.sampling.shards import Shard
from densegen.checkers.sampling.workloads import workloads
from densegen.checkers.solver import bounded, searches
from densegen.checkers.solver.isolation import OutOfBudgetError, isolated
from densegen.checkers.solver.query import Query
from densegen.checkers.userland import UserFactory
from densegen.impl.match import Factory
from densegen.spec.claims.registry import Claim, find_claim
from densegen.spec.errors import InputError, choose
from densegen.spec.scenario.scenario import Scenario, kinds_of
from densegen.spec.scenario.schema import READINGS
from densegen.spec.scenario.writing import write_file
from densegen.spec.trace import Shows
from densegen.spec.verdicts import counted

BUDGET = 60.0
_SHRINKING = 20.0  # seconds at most
_SOLVER_ONLY = ("languages", "rounds", "universe", "target", "smt2", "maximize", "prefix")


@dataclass(frozen=True)
class Search:
    """The options of `densegen search`, under the same names."""

    claim: str
    engine: str = "hypothesis"
    algorithm: str | None = None
    reading: str | None = None
    scenario: Scenario | None = None
    block_size: int | None = None
    budget: float | None = None
    seed: int = 0
    save: Path | None = None
    games: int | None = None
    large: bool = False
    languages: int | None = None
    rounds: int | None = None
    universe: int | None = None
    target: int | None = None
    orders: Sequence[str] = ()
    smt2: Path | None = None
    maximize: bool = False
    prefix: int | None = None
    group_size: int = 2
    order_count: int = 2
    factory: Factory = REFERENCE
    plugins: tuple[str, ...] = ()

    def run(self, campaign: Campaign | None = None, progress: Progress = silent) -> Finding:
        if self.budget is not None and not 0 < self.budget < 1e9:
            raise InputError("--budget must be a positive number of seconds")
        if not self._claim.refutable:
            raise InputError(
                f"no game can violate `{self._claim.id}`, so there is nothing to search for; "
                "`worst --for validity` looks for late mistakes"
            )
        started = time.monotonic()
        if choose("engine", self.engine, ("hypothesis", "z3")) == "z3":
            progress("solving", 0, None)
            finding = self._solve(started + (self.budget or BUDGET))
        else:
            finding = self._sample(campaign or Campaign(), progress)
        finding.seconds = time.monotonic() - started
        return finding

    @property
    def _claim(self) -> Claim:
        return find_claim(self.claim)

    def _reading(self) -> str:
        return choose(
            "reading",
            self.reading or (self.scenario.reading if self.scenario else "repaired"),
            READINGS,
        )

    def _kinds(self) -> list[str]:
        """The algorithms meant, of those that the claim is about."""
        about = self._claim.applies_to
        if self.scenario and not self.algorithm:
            kinds = (
                [self.scenario.kind]
                if self.block_size is None
                else kinds_of(self.scenario.algorithm)
            )
        else:
            kinds = kinds_of(self.algorithm or ("patient" if "patient" in about else about[0]))
        if self.block_size is not None:
            kinds = [kind for kind in kinds if kind.endswith("fixed")]
            if not kinds or self.block_size < 1:
                raise InputError(
                    "--block-size takes a positive number, for `randomized` or `paired`"
                )
        kinds = [kind for kind in kinds if kind in about] or kinds
        shows = (
            self.factory.shows(kinds[0]) if isinstance(self.factory, UserFactory) else Shows.STATE
        )
        require_applies(self._claim, kinds[0], shows)
        return kinds

    def _rules(self) -> Scenario:
        """The scenario, or a blank one, under the algorithm and reading that were asked for."""
        base = self.scenario or Scenario(algorithm="patient", languages=["True"])
        kinds = self._kinds()
        kind = base.kind if base.kind in kinds else kinds[0]
        size = (self.block_size or base.block_size or 2) if kind.endswith("fixed") else None
        rules = base.replace(
            algorithm=kind.split("-")[0], block_size=size, orders=list(self.orders) or base.orders
        )
        return rules.read_as(self._reading()) if self.reading else rules

    def _sample(self, campaign: Campaign, progress: Progress) -> Finding:
        for name in _SOLVER_ONLY:
            if getattr(self, name) is not None and getattr(self, name) is not False:
                raise InputError(f"--{name} needs --engine z3")
        if self.games is not None and self.games < 1:
            raise InputError("--games must be at least 1")
        claim, kinds, fixed = self._claim.id, self._kinds(), None
        if self.scenario:
            fixed = self._rules()
            kinds, _ = [fixed.kind], fixed.true_language
        guest = isinstance(self.factory, UserFactory)
        pinned: dict[str, object] = {}
        if guest and not fixed:
            # A user's generator is told only the family, so nothing else about its rules may vary.
            pinned = {"outputs": None, "orders": None}
            if self.block_size is None:
                kinds = [kind for kind in kinds if not kind.endswith("fixed")]
            if not kinds:
                raise InputError("give the --block-size that your generator uses")
        if self.block_size:
            pinned["block_size"] = self.block_size
        if self.orders:
            pinned["orders"] = self._rules().orders
        template = Shard(
            kinds[0],
            self._reading(),
            workload="",
            claims=tuple(dict.fromkeys([claim, *["responds"] * guest])),
            seed=self.seed,
            index=0,
            games=0,
            large=self.large,
            guided=True,
            scenario=fixed,
            pinned=tuple(pinned.items()),
            factory=self.factory,
            plugins=self.plugins,
        )
        seconds = self.budget or (None if self.games else BUDGET)
        found = hunt(template, kinds, workloads(claim), campaign, seconds, self.games, progress)
        finding = Finding(
            claim,
            "hypothesis",
            "holds",
            f"none found in {counted(found.games, 'sampled game')}, of which "
            f"{found.exercised:,} exercised "
            "the claim; that is no proof",
            games=found.games,
            exercised=found.exercised,
        )
        if found.caught:
            progress("shrinking", 0, None)
            finding.claim, finding.verdict = found.caught[0], "violated"
            return keep(finding, found.caught[1], self.factory, _SHRINKING, self.save)
        if found.out_of_time:
            finding.verdict, finding.message = (
                "unknown",
                f"the budget ran out after {found.games:,} of {self.games:,} games",
            )
        elif not found.exercised:
            finding.verdict, finding.message = (
                "vacuous",
                f"none of {counted(found.games, 'game')} exercised the claim",
            )
        return finding

    def _query(self) -> Query:
        claim, rules = self._claim.id, self._rules()
        searches.require_encoded(claim)
        if self.scenario is None:
            given = self.languages, self.rounds, self.universe
            defaults = (
                (3 if rules.algorithm == "partial" else 6, 11, 20)
                if claim == "charging"
                else (3 if rules.algorithm == "partial" else 4, 7, 8)
            )
            languages, rounds, universe = (
                b if a is None else a for a, b in zip(given, defaults, strict=True)
            )
            return Query(claim, rules, rounds, universe, languages, self.target)
        if self.languages is not None or self.target is not None:
            raise InputError(
                "--scenario fixes the family and the target; leave out --languages and --target"
            )
        return searches.query_for(claim, rules, self.rounds, self.universe)

    def _solve(self, deadline: float) -> Finding:
        if self.factory != REFERENCE:
            raise InputError("z3 cannot see into your generator; use --engine hypothesis")
        if self.games is not None:
            raise InputError("--games needs --engine hypothesis")
        query = None
        try:
            if self.maximize:
                return self._maximize(deadline - time.monotonic())
            query = self._query()
            if self.smt2:
                write_file(
                    self.smt2, isolated(partial(bounded.export, query), deadline - time.monotonic())
                )
            answer = isolated(partial(bounded.solve, query), deadline - time.monotonic())
        except OutOfBudgetError as error:
            return Finding(
                self._claim.id, "z3", "unknown", str(error), query.bounds() if query else ""
            )
        finding = searches.interpret(query, answer)
        if finding.verdict == "holds":
            searches.add_control(finding, query, deadline - time.monotonic())
        if finding.witness is None:
            return finding
        return keep(
            finding,
            finding.witness,
            REFERENCE,
            min(_SHRINKING, deadline - time.monotonic()),
            self.save,
        )

    def _maximize(self, seconds: float) -> Finding:
        if self.smt2:
            raise InputError(
                "--maximize asks a series of queries, so it has no one --smt2 to export"
            )
        if self._claim.id == "crossing":
            m = 16 if self.block_size is None else self.block_size
            finding = searches.most_crossed(m, self.group_size, self.order_count, seconds)
        elif self._claim.id == "charging":
            query = self._query()
            finding = searches.most_losses(
                query, query.universe if self.prefix is None else self.prefix, seconds
            )
        else:
            raise InputError("--maximize applies to `charging` and `crossing`")
        return (
            keep(finding, finding.witness, REFERENCE, None, self.save)
            if finding.witness
            else finding
        )


def shrink_scenario(
    scenario: Scenario, claim: str | None, factory: Factory, seconds: float, save: Path | None
) -> Finding:
    """Shrink for the claim named, or else for the first that the game violates."""
    failing = judge(played(scenario, factory), [claim] if claim else []).violations
    if not failing:
        raise InputError(
            f"the game violates {f'nothing of `{claim}`' if claim else 'no claim'}, so there "
            "is nothing to shrink"
        )
    expected = scenario.expect.verdicts if scenario.expect else {}
    name = next(
        (name for name in expected if name in failing),
        "charging" if "charging" in failing else next(iter(failing)),
    )
    return keep(Finding(name, "shrinker", "violated", ""), scenario, factory, seconds, save)
