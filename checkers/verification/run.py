"""The main job: every claim on every algorithm, by every engine, and the archive."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from densegen.checkers.archive.replay import Replayed, replay_cases
from densegen.checkers.engines.bounded import agenda
from densegen.checkers.engines.bounded.controls import control_for, control_name
from densegen.checkers.engines.bounded.engine import exposed, interpret
from densegen.checkers.engines.induction.engine import prove_all
from densegen.checkers.engines.sampling.shards import Shard
from densegen.checkers.engines.sampling.workloads import SHARD_GAMES, workloads
from densegen.checkers.judge import all_claims
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.campaign import Campaign
from densegen.checkers.runtime.progress import report_progress
from densegen.checkers.runtime.solver_process import SolverProcess
from densegen.checkers.verification.results import Row, Verification
from densegen.spec.algorithms import PAPER
from densegen.spec.catalogue import ALGORITHMS, Trait
from densegen.spec.claims.registry import always, find_claim, on_request
from densegen.spec.errors import InputError, LimitError
from densegen.spec.paper.errata import AS_WORDED, KNOWN_FAILURES
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status

GAMES = 100  # directed games for each algorithm and reading; the other workloads scale with it
_RETRIES = 12
_SOLVER_SECONDS = {False: 180, True: 1800}
Cell = tuple[str, str, str]


def verify_all(
    seed: int = 0,
    games: int | None = None,
    thorough: bool = False,
    campaign: Campaign | None = None,
) -> Verification:
    if games is not None and games < 1:
        raise InputError("--games must be at least 1")
    rows = {cell: Row(*cell) for cell in _cells()}
    queries = agenda.queries(thorough)
    # The searches and the proofs run beside the sampling.
    with (
        SolverProcess(partial(agenda.work_through, queries)) as solver,
        SolverProcess(prove_all) as prover,
    ):
        result = Verification(seed, list(rows.values()), replay_cases(progress=report_progress))
        _credit_archive(rows, result.archive)
        sampler = _Sampler(rows, result, campaign or Campaign())
        sampler.sample(games or GAMES * (10 if thorough else 1))
        report_progress("solving")
        try:
            result.proofs = prover.result(Budget(_SOLVER_SECONDS[thorough]))
            answers = solver.result(Budget(_SOLVER_SECONDS[thorough]))
        except LimitError as error:
            result.unfinished.append(f"z3: {error}")
            return result
    for query, (answer, controlled) in zip(queries, answers, strict=True):
        finding, control = interpret(query, answer), control_for(query)
        row = rows[query.claim, query.rules.kind, _reading(query.rules)]
        if finding.witness:
            row.credit("z3", 1, finding.witness)
        elif finding.verdict is Status.HOLDS and controlled and exposed(control, controlled):
            row.credit("z3", 1)
            row.bounds, row.control = [finding.bounds], control_name(control)
        else:
            result.unfinished.append(
                f"z3: `{query.claim}` ({row.algorithm}, {row.reading}) is not exercised, or its "
                f"control is not caught, within {finding.bounds}"
            )
    _credit_proofs(result)
    return result


def _reading(scenario: Scenario) -> str:
    return scenario.record.readings[0 if scenario.as_printed else -1]


def _cells() -> Iterator[Cell]:
    for one in all_claims():
        for algorithm in filter(one.is_about, ALGORITHMS.values()):
            # What the paper's adversaries achieve is tried on the paper's algorithms.
            if one.routine is always or (algorithm in PAPER and one.routine is not on_request):
                readings = (r for r in algorithm.readings if r in (*one.readings, "both"))
                yield from ((one.id, algorithm.kind, reading) for reading in readings)
    yield from (cell for cell in KNOWN_FAILURES if cell[2] == AS_WORDED)


def _credit_archive(rows: dict[Cell, Row], archive: list[Replayed]) -> None:
    for checked in (checked for case in archive for checked in case.games):
        scenario = checked.game.scenario
        for name, verdict in checked.verdicts.items():
            reading = AS_WORDED if find_claim(name).routine is on_request else _reading(scenario)
            row = rows.get((name, scenario.kind, reading))
            meant = reading == AS_WORDED or find_claim(name).routine(scenario)
            if row and meant and verdict.status.is_decided:
                row.credit("archive", 1, scenario if verdict.status is Status.VIOLATED else None)


def _credit_proofs(result: Verification) -> None:
    rows = {(row.claim, row.algorithm, row.reading): row for row in result.rows}
    for proof in result.proofs:
        cell = proof.claim, proof.algorithm, proof.reading
        if proof.proved == (cell in KNOWN_FAILURES):
            outcome = "went through for an erratum" if proof.proved else f"stops: {proof.stops}"
            result.unfinished.append(
                f"z3: the proof of `{proof.claim}` ({proof.algorithm}, {proof.reading}) {outcome}"
            )
        elif proof.proved and cell in rows:
            rows[cell].proved = proof.summary
            rows[cell].credit("z3")


@dataclass
class _Sampler:
    rows: dict[Cell, Row]
    result: Verification
    campaign: Campaign

    def sample(self, games: int) -> None:
        """One pass over every workload, and more for whatever has yet to be reached."""
        due = [cell for cell in self.rows if cell[2] != AS_WORDED]
        passes, last = divmod(games, GAMES)
        shares = [GAMES] * passes + [last] * bool(last)
        self._run(
            [
                shard
                for index, share in enumerate(shares)
                for shard in self._shards(due, index, share)
            ]
        )
        for index in range(len(shares), len(shares) + _RETRIES):
            idle = [
                cell for cell in due if self.rows[cell].verdict in (Status.VACUOUS, Status.UNKNOWN)
            ]
            self._run(list(self._shards(idle, index, GAMES)))

    def _shards(self, cells: Iterable[Cell], index: int, share: int) -> Iterator[Shard]:
        wanted = {
            (kind, reading, load)
            for name, kind, reading in cells
            for load in workloads(name, ALGORITHMS[kind])
        }
        for kind in ALGORITHMS:
            for reading in ALGORITHMS[kind].readings:
                names = [name for name, *cell in self.rows if cell == [kind, reading]]
                for load, size in SHARD_GAMES.items():
                    if (kind, reading, load) in wanted:
                        judged = [
                            n
                            for n in names
                            if not find_claim(n).expectation
                            or load in workloads(n, ALGORITHMS[kind])
                        ]
                        yield Shard(
                            kind,
                            reading.replace("both", "printed"),
                            load,
                            tuple(judged),
                            self.result.seed,
                            index,
                            max(1, size * share // GAMES),
                            large=True,
                        )

    def _run(self, shards: list[Shard]) -> None:
        for done, (shard, tally) in enumerate(self.campaign.run(shards), start=1):
            report_progress("sampling", done, len(shards))
            self.result.games += tally.games
            reading = shard.reading if ALGORITHMS[shard.kind].has(Trait.WAITS) else "both"
            for name, counts in tally.verdicts.items():
                row = self.rows[name, shard.kind, reading]
                if exercised := counts[Status.HOLDS] + counts[Status.VIOLATED]:
                    keys = tally.witnesses.get(name)
                    row.credit("hypothesis", exercised, Scenario(**keys) if keys else None)
                    row.reached.update(tally.reached[name])
                    if name == "offline-matching":
                        row.credit("networkx")
