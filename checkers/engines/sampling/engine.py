"""The engine that searches for a violation among games sampled with Hypothesis.

A search is cut into *shards* (`shards.py`), each with games of one algorithm and one *workload*,
or kind of game (`strategies.py`). Their results are read in a fixed order, so the outcome is the
same on any number of workers. A game *exercises* a claim if the claim could have failed on it.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from densegen.checkers.engines.question import Question
from densegen.checkers.engines.sampling.shards import Shard
from densegen.checkers.engines.sampling.workloads import all_workloads, workloads
from densegen.checkers.finding import Finding
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.campaign import Campaign
from densegen.checkers.runtime.progress import Progress, report_progress, silent
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.user.generator import UserFactory
from densegen.spec.catalogue import Algorithm, Trait
from densegen.spec.errors import InputError
from densegen.spec.scenario.scenario import Scenario, rebuilt
from densegen.spec.status import Status
from densegen.spec.trace import Shows, Trace
from densegen.spec.wording import counted

_LONG_SHARD_GAMES = 1000
_GAMES_BEFORE_GIVING_UP = 100  # if a limit has kept each of them from starting


class Violation(NamedTuple):
    claim: str
    game: Scenario
    recorded: Trace | None  # its moves, if a user's code made them


@dataclass
class SamplingResult:
    """What the shards of a search found together."""

    games: int = 0
    exercised: int = 0  # the games that exercised the first of the claims
    unplayed: int = 0  # the games that a limit stopped before their first answer
    limit: str | None = None  # what one of those said about it
    out_of_time: bool = False  # the budget ended before the games that were asked for
    caught: Violation | None = None  # the first, in the order of the shards


def sample(
    template: Shard,
    kinds: Sequence[str],
    cycle: Sequence[str],
    campaign: Campaign,
    budget: Budget,
    games: int | None = None,
    progress: Progress = silent,
) -> SamplingResult:
    """Run shards like `template` until one finds a violation, or the games or the budget run out.

    The shards take turns with the algorithms in `kinds` and the workloads in `cycle`.
    """
    result = SamplingResult()
    # A shard that draws many repeats may complete with fewer games. It counts in full here.
    games_completed = 0
    for shard, tally in campaign.run(_shards(template, kinds, cycle, games), budget):
        if tally.complete:
            games_completed += shard.games
        result.games += tally.games
        verdicts = tally.verdicts.get(template.claims[0], Counter())
        result.exercised += verdicts[Status.HOLDS] + verdicts[Status.VIOLATED]
        result.unplayed += tally.unplayed
        result.limit = tally.limit or result.limit
        progress("games", result.games, games)
        if tally.witnesses:
            claim = next(iter(tally.witnesses))
            scenario = rebuilt(tally.witnesses[claim])
            result.caught = Violation(claim, scenario, tally.recorded.get(claim))
            return result
        if result.unplayed == result.games >= _GAMES_BEFORE_GIVING_UP:
            return result
    result.out_of_time = games is not None and games_completed < games
    return result


def _shards(
    template: Shard, kinds: Sequence[str], cycle: Sequence[str], games: int | None
) -> Iterator[Shard]:
    """Shards for each workload and algorithm in turn, until they hold so many games."""
    # A guided shard builds on its own plans, so it does better if it is long. But where a bug may
    # lie anywhere, or the games are few, the first shards are short, to get to the others sooner.
    starts_long = len(kinds) == 1 and template.factory is built_in and not games
    games_left = games
    for index in count():
        workload = cycle[index % len(cycle)]
        for kind in kinds:
            if workload == "directed" and (index > 0 or starts_long):
                size = _LONG_SHARD_GAMES
            else:
                size = all_workloads()[workload].shard_games
            if games_left is not None:
                if games_left == 0:
                    return
                size = min(size, games_left)
                games_left -= size
            yield replace(template, kind=kind, workload=workload, index=index, games=size)


@dataclass(frozen=True)
class Sampling:
    """The engine `hypothesis` of `search`, with its options."""

    games: int | None = None  # None: as many as the budget allows
    seed: int = 0
    large: bool = False  # whether integers may be huge
    campaign: Campaign | None = None

    def answer(self, question: Question, budget: Budget) -> Finding:
        rules = question.rules()
        meant = question.algorithms()
        algorithms = _algorithms_to_play(question, rules, meant)
        template = Shard(
            reading=rules.reading,
            claims=_claims_to_judge(question, algorithms[0]),
            seed=self.seed,
            large=self.large,
            guided=True,
            scenario=rules if question.scenario else None,
            pinned=tuple(_pinned_keys(question, rules).items()),
            factory=question.factory,
        )
        result = sample(
            template,
            kinds=[algorithm.kind for algorithm in algorithms],
            cycle=workloads(question.claim.id, meant[0]),
            campaign=self.campaign or Campaign(),
            budget=budget,
            games=self.games,
            progress=report_progress,
        )
        finding = self._finding(question.claim.id, result)
        only_differs = finding.claim == "refines-spec" and question.claim.id != "refines-spec"
        if only_differs and not question.names_an_algorithm:
            return _cannot_judge(question, algorithms[0], result)
        return finding

    def _finding(self, claim: str, result: SamplingResult) -> Finding:
        games = counted(result.games, "sampled game")
        witness = None
        if result.caught:
            claim = result.caught.claim
            witness = result.caught.game
            verdict = Status.VIOLATED
            message = ""  # it is taken from the replay of the witness
        elif result.unplayed and not result.exercised:
            verdict = Status.UNKNOWN
            message = f"a limit stopped {result.unplayed:,} of {games} at once ({result.limit})"
        elif result.out_of_time:
            verdict = Status.UNKNOWN
            message = f"the budget ran out after {games} of {self.games:,}"
        elif result.exercised:
            verdict = Status.HOLDS
            message = (
                f"none found in {games}, of which {result.exercised:,} put the claim to the test; "
                "that is no proof"
            )
        else:
            verdict = Status.VACUOUS
            message = f"the claim was never put to the test in {games}"
        return Finding(
            claim=claim,
            engine="hypothesis",
            verdict=verdict,
            message=message,
            games=result.games,
            exercised=result.exercised,
            witness=witness,
            recorded=result.caught.recorded if result.caught else None,
        )


def _cannot_judge(question: Question, algorithm: Algorithm, result: SamplingResult) -> Finding:
    """The generator differs from the algorithm that lent it a focus. That is no fault."""
    message = (
        f"this claim is about a generator's focus. Yours shows none, and it does not play like "
        f"`{algorithm.kind}`, whose focus could have been used in its place. To test it from its "
        "moves alone, use `densegen verify --generator`"
    )
    return Finding(question.claim.id, "hypothesis", Status.UNKNOWN, message, games=result.games)


def _algorithms_to_play(
    question: Question, rules: Scenario, meant: list[Algorithm]
) -> list[Algorithm]:
    """Of the algorithms that the question means, those whose games can be drawn."""
    if question.scenario:
        _ = rules.true_language  # refuse a scenario without a target before any shard starts
        return [rules.record]
    if isinstance(question.factory, UserFactory) and not question.block_size:
        # A drawn block size would not be the one that the user's generator has built in.
        without_block_size = [one for one in meant if not one.has(Trait.FIXED)]
        if not without_block_size:
            raise InputError("give the --block-size that your generator uses")
        return without_block_size
    return meant


def _claims_to_judge(question: Question, algorithm: Algorithm) -> tuple[str, ...]:
    """The claim in question, and then those on which its verdict about a user's generator rests."""
    claims = [question.claim.id]
    if isinstance(question.factory, UserFactory):
        borrows_focus = question.shows(algorithm) is Shows.FOCUS
        if borrows_focus and question.claim.needs is Shows.FOCUS:
            # The algorithm's focus stands for the generator's only while the two move alike.
            claims.append("refines-spec")
    return tuple(dict.fromkeys(claims))


def _pinned_keys(question: Question, rules: Scenario) -> dict[str, object]:
    """The scenario keys that must not vary from game to game. None removes a key."""
    pinned: dict[str, object] = {}
    if isinstance(question.factory, UserFactory) and not question.scenario:
        # A user's generator is told only the family, so nothing else about its rules may vary.
        pinned["outputs"] = None
        pinned["orders"] = None
    if question.block_size:
        pinned["block_size"] = question.block_size
    if question.orders:
        pinned["orders"] = rules.orders
    return pinned
