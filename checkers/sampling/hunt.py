"""A search with Hypothesis."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

from densegen.checkers.judge import Progress, silent
from densegen.checkers.sampling.campaign import Campaign
from densegen.checkers.sampling.shards import Shard
from densegen.checkers.sampling.workloads import endless_shards
from densegen.spec.scenario.scenario import Scenario


@dataclass
class Hunt:
    """`caught` is the first violation in the order of the shards: the claim and its game."""

    games: int = 0
    exercised: int = 0
    out_of_time: bool = False
    caught: tuple[str, Scenario] | None = None


def hunt(
    template: Shard,
    kinds: Sequence[str],
    cycle: Sequence[str],
    campaign: Campaign,
    seconds: float | None,
    games: int | None = None,
    progress: Progress = silent,
) -> Hunt:
    until = None if seconds is None else time.time() + seconds
    result, planned = Hunt(), 0
    for shard, tally in campaign.run(endless_shards(template, kinds, cycle, games), until):
        planned += shard.games * tally.complete
        result.games += tally.games
        counts = tally.verdicts.get(template.claims[0], {"holds": 0, "violated": 0})
        result.exercised += counts["holds"] + counts["violated"]
        progress("games", result.games, games)
        for claim, keys in tally.witnesses.items():
            result.caught = claim, Scenario(**keys)
            return result
    result.out_of_time = games is not None and planned < games
    return result
