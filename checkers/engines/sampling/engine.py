"""The engine that samples games with Hypothesis."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from densegen.checkers.engines.question import Question
from densegen.checkers.engines.sampling.shards import Shard
from densegen.checkers.engines.sampling.workloads import endless_shards, workloads
from densegen.checkers.finding import Finding
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.campaign import Campaign
from densegen.checkers.runtime.progress import Progress, report_progress, silent
from densegen.impl.user.generator import UserFactory
from densegen.spec.catalogue import Trait
from densegen.spec.errors import InputError
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Shows
from densegen.spec.wording import counted


@dataclass
class SamplingResult:
    """`caught` is the first violation in the order of the shards: the claim and its game."""

    games: int = 0
    exercised: int = 0
    out_of_time: bool = False
    caught: tuple[str, Scenario] | None = None


def sample(
    template: Shard,
    kinds: Sequence[str],
    cycle: Sequence[str],
    campaign: Campaign,
    budget: Budget,
    games: int | None = None,
    progress: Progress = silent,
) -> SamplingResult:
    result, planned = SamplingResult(), 0
    for shard, tally in campaign.run(endless_shards(template, kinds, cycle, games), budget):
        planned += shard.games * tally.complete
        result.games += tally.games
        counts = tally.verdicts.get(template.claims[0], Counter())
        result.exercised += counts[Status.HOLDS] + counts[Status.VIOLATED]
        progress("games", result.games, games)
        for claim, keys in tally.witnesses.items():
            result.caught = claim, Scenario(**keys)
            return result
    result.out_of_time = games is not None and planned < games
    return result


@dataclass(frozen=True)
class Sampling:
    games: int | None = None
    seed: int = 0
    large: bool = False
    campaign: Campaign | None = None

    def answer(self, question: Question, budget: Budget) -> Finding:
        claim, (template, kinds) = question.claim.id, self._shards(question)
        campaign = self.campaign or Campaign()
        found = sample(
            template,
            kinds,
            workloads(claim, question.algorithms()[0]),
            campaign,
            budget,
            self.games,
            report_progress,
        )
        witness, games = None, counted(found.games, "sampled game")
        if found.caught:
            verdict, message, (claim, witness) = Status.VIOLATED, "", found.caught
        elif found.out_of_time:
            verdict, message = Status.UNKNOWN, f"the budget ran out after {games} of {self.games:,}"
        elif found.exercised:
            verdict, message = Status.HOLDS, f"none found in {games}, of which {found.exercised:,} "
            message += "exercised the claim; that is no proof"
        else:
            verdict, message = Status.VACUOUS, f"none of {games} exercised the claim"
        return Finding(
            claim, "hypothesis", verdict, message, "", found.games, found.exercised, witness=witness
        )

    def _shards(self, question: Question) -> tuple[Shard, list[str]]:
        """What all shards share, and the algorithms that they take turns with."""
        rules, algorithms = question.rules(), question.algorithms()
        guest = question.factory if isinstance(question.factory, UserFactory) else None
        pinned: dict[str, object] = {}
        if question.scenario:
            algorithms, _ = [rules.record], rules.true_language
        elif guest:
            # A user's generator is told only the family, so nothing else about its rules may vary.
            pinned = {"outputs": None, "orders": None}
            algorithms = [
                one for one in algorithms if question.block_size or not one.has(Trait.FIXED)
            ]
            if not algorithms:
                raise InputError("give the --block-size that your generator uses")
        pinned |= {"block_size": question.block_size} if question.block_size else {}
        pinned |= {"orders": rules.orders} if question.orders else {}
        claims = [question.claim.id, *["responds"] * bool(guest)]
        if guest and question.claim.needs is guest.shows(algorithms[0]) is Shows.FOCUS:
            claims.append("refines-spec")  # a borrowed focus lasts only until the two part
        template = Shard(
            reading=rules.reading,
            claims=tuple(dict.fromkeys(claims)),
            seed=self.seed,
            large=self.large,
            guided=True,
            scenario=rules if question.scenario else None,
            pinned=tuple(pinned.items()),
            factory=question.factory,
        )
        return template, [one.kind for one in algorithms]
