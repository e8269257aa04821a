"""The sampled part of `verify`: which games are drawn for which rows, and what they add.

A workload is one kind of random game, and a shard is a batch of games of one workload, for one
algorithm in one reading. Every claim about that algorithm is judged on every game of the shard.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from collections.abc import Iterable, Iterator

from densegen.checkers.engines.sampling.shards import Shard, Tally
from densegen.checkers.engines.sampling.workloads import all_workloads, workloads
from densegen.checkers.runtime.campaign import Campaign
from densegen.checkers.runtime.progress import report_progress
from densegen.checkers.verification.results import Verification
from densegen.checkers.verification.rows import BOTH, Row, RowKey
from densegen.spec.catalogue import ALGORITHMS, Algorithm
from densegen.spec.claims.registry import find_claim
from densegen.spec.paper.errata import AS_WORDED
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status

# One pass plays one shard of each workload. That is so many games of the main workload.
GAMES_PER_PASS = 100
_EXTRA_PASSES = 12  # at most, for the rows that have not yet met all their coverage goals
_SMALLEST_EXTRA_PASS = 10  # games
_SHARDS_AHEAD = 32  # for each worker; one shard can take as long as twenty others


class Sampler:
    """Samples games, and enters what they show in the rows of a verification."""

    def __init__(self, result: Verification, campaign: Campaign) -> None:
        self._result = result
        self._campaign = campaign
        self._rows = result.rows_by_key

    def sample(self, games: int) -> None:
        """Play so many games of the main workload, and the other workloads in proportion."""
        rows = [row for row in self._result.rows if row.reading != AS_WORDED]
        passes = (games + GAMES_PER_PASS - 1) // GAMES_PER_PASS
        self._play(self._passes(rows, games), passes * self._shards_in_a_pass(rows))

        for index, size in enumerate(_sizes_of_extra_passes(games), start=passes):
            failed = {row.algorithm for row in self._result.rows if row.claim == "responds"}
            undecided = [
                row for row in rows if not row.verdict.is_decided and row.algorithm not in failed
            ]
            shards = list(self._one_pass(undecided, index, size))
            self._play(shards, len(shards))

    def _passes(self, rows: list[Row], games: int) -> Iterator[Shard]:
        """The shards for so many games. Each is made when it is due, since they may be many."""
        for index, games_before in enumerate(range(0, games, GAMES_PER_PASS)):
            yield from self._one_pass(rows, index, min(GAMES_PER_PASS, games - games_before))

    def _shards_in_a_pass(self, rows: list[Row]) -> int:
        return len(list(self._one_pass(rows, 0, GAMES_PER_PASS)))

    def _one_pass(self, rows: list[Row], index: int, size: int) -> Iterator[Shard]:
        """One shard for each algorithm, reading and workload that some of these rows need."""
        for algorithm in ALGORITHMS.values():
            for reading in algorithm.readings:
                needed = {
                    workload
                    for claim in _claims_of(rows, algorithm, reading)
                    for workload in workloads(claim, algorithm)
                }
                for workload, definition in all_workloads().items():
                    if workload in needed:
                        yield Shard(
                            kind=algorithm.kind,
                            reading="printed" if reading == BOTH else reading,
                            workload=workload,
                            claims=self._claims_judged(algorithm, reading, workload),
                            seed=self._result.seed,
                            index=index,
                            games=max(1, definition.shard_games * size // GAMES_PER_PASS),
                            large=True,
                        )

    def _claims_judged(self, algorithm: Algorithm, reading: str, workload: str) -> tuple[str, ...]:
        """All claims, but that an expectation is too costly to take on other workloads' games."""
        return tuple(
            claim
            for claim in _claims_of(self._result.rows, algorithm, reading)
            if not find_claim(claim).expectation or workload in workloads(claim, algorithm)
        )

    def _play(self, shards: Iterable[Shard], total: int) -> None:
        results = self._campaign.run(shards, tasks_per_worker=_SHARDS_AHEAD)
        for done, (shard, tally) in enumerate(results, start=1):
            report_progress("sampling", done, total)
            self._enter(shard, tally)

    def _enter(self, shard: Shard, tally: Tally) -> None:
        self._result.games += tally.games
        reading = BOTH if BOTH in ALGORITHMS[shard.kind].readings else shard.reading
        if "responds" in tally.witnesses:
            self._enter_failure(RowKey("responds", shard.kind, reading), tally)
        for claim, counts in tally.verdicts.items():
            exercised = counts[Status.HOLDS] + counts[Status.VIOLATED]
            if not exercised:
                continue
            witness = Scenario(**tally.witnesses[claim]) if claim in tally.witnesses else None
            row = self._rows[RowKey(claim, shard.kind, reading)]
            row.credit("hypothesis", exercised, witness)
            row.reached.update(tally.reached[claim])
            if claim == "offline-matching":  # networkx computes the other side of this one
                row.credit("networkx")

    def _enter_failure(self, key: RowKey, tally: Tally) -> None:
        """Only a plug-in's algorithm can fail to answer, so that has no row until it happens."""
        if key not in self._rows:
            self._rows[key] = Row(*key)
            self._result.rows.append(self._rows[key])
        self._rows[key].credit("hypothesis", 1, Scenario(**tally.witnesses[key.claim]))


def _sizes_of_extra_passes(games: int) -> list[int]:
    """Most goals are soon met. So if few games were asked for, smaller passes come first.

    >>> _sizes_of_extra_passes(1)[:6], _sizes_of_extra_passes(100)[:2]
    ([10, 20, 40, 80, 100, 100], [100, 100])
    """
    smaller = []
    size = max(games, _SMALLEST_EXTRA_PASS)
    while size < GAMES_PER_PASS:
        smaller.append(size)
        size *= 2
    return smaller + [GAMES_PER_PASS] * _EXTRA_PASSES


def _claims_of(rows: list[Row], algorithm: Algorithm, reading: str) -> list[str]:
    return [row.claim for row in rows if (row.algorithm, row.reading) == (algorithm.kind, reading)]
