"""The steps of `verify`.

It starts with an empty row for each claim, algorithm and reading. Four sources of evidence then
fill the rows: the archive, sampled games, z3's searches within bounds, and the proofs by induction.
The derivations of the paper's theorems fill no row: each belongs to its statement.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from functools import partial

from densegen.checkers.archive.replay import replay_cases
from densegen.checkers.engines.bounded import verify_queries
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.induction.engine import (
    Proof,
    ProofTask,
    all_tasks,
    attempt_tasks,
    grouped_by_rules,
)
from densegen.checkers.judge import Checked
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.campaign import Campaign
from densegen.checkers.runtime.progress import report_progress
from densegen.checkers.runtime.solver_process import SolverProcess
from densegen.checkers.verification.dependencies import has_flaw
from densegen.checkers.verification.results import Verification
from densegen.checkers.verification.rows import Row, RowKey, empty_rows, reading_of
from densegen.checkers.verification.sampling import GAMES_PER_PASS, Sampler
from densegen.spec.claims.registry import find_claim, on_request
from densegen.spec.errors import InputError, LimitError
from densegen.spec.paper.errata import AS_WORDED, erratum_for
from densegen.spec.paper.statements import STATEMENTS
from densegen.spec.status import Status

_SOLVER_SECONDS = 180
_THOROUGH_FACTOR = 10  # `--thorough` multiplies the games and the time for z3 by this


def verify_all(
    seed: int, games: int | None, thorough: bool, campaign: Campaign, jobs: int
) -> Verification:
    """The campaign plays the games. z3 works beside it, on this machine's `jobs` cores."""
    if games is not None and games < 1:
        raise InputError("--games must be at least 1")
    factor = _THOROUGH_FACTOR if thorough else 1
    queries = verify_queries.queries(thorough)
    searches = [partial(verify_queries.solve_with_control, query) for query in queries]
    tasks = all_tasks()
    groups = grouped_by_rules(tasks)
    proofs = [partial(attempt_tasks, group) for group in groups]
    # Each further process that proves repeats some steps, so the proofs get only half the cores.
    cores_to_prove = max(1, jobs // 2)
    cores_to_search = max(1, jobs - cores_to_prove)

    with (
        SolverProcess(*proofs, children=cores_to_prove) as proving,
        SolverProcess(*searches, children=cores_to_search) as searching,
    ):
        result = Verification(seed, empty_rows(), replay_cases(progress=report_progress))
        for case in result.archive:
            for checked in case.games:
                _credit_archived_game(result, checked)

        if jobs > 1:  # more processes at once would slow the proofs, which take longest
            report_progress("solving")
            searching.wait(Budget(_SOLVER_SECONDS * factor))
        Sampler(result, campaign).sample(games or GAMES_PER_PASS * factor)

        report_progress("proving")
        _collect_proofs(result, tasks, groups, proving, Budget(_SOLVER_SECONDS * factor))
        report_progress("solving")
        _collect_searches(result, queries, searching, Budget(_SOLVER_SECONDS * factor))
    return result


def _collect_proofs(
    result: Verification,
    tasks: list[ProofTask],
    groups: list[list[ProofTask]],
    process: SolverProcess[list[Proof]],
    budget: Budget,
) -> None:
    proofs = {}
    try:
        for group in groups:
            for task, proof in zip(group, process.result(budget), strict=True):
                proofs[task.key] = proof
    except LimitError as error:
        result.unfinished.append(f"z3: {error}")
        result.proofs = [task.unfinished(str(error)) for task in tasks]
    else:
        result.proofs = [proofs[task.key] for task in tasks]
        _credit_proofs(result)


def _collect_searches(
    result: Verification,
    queries: list[Query],
    process: SolverProcess[verify_queries.Answers],
    budget: Budget,
) -> None:
    try:
        answers = [process.result(budget) for _ in queries]
    except LimitError as error:
        result.unfinished.append(f"z3: {error}")
        for query in queries:
            _row_of(query, result).unfinished = True
    else:
        for query, answers_to_query in zip(queries, answers, strict=True):
            _credit_bounded_search(result, query, answers_to_query)


def _row_of(query: Query, result: Verification) -> Row:
    return result.rows_by_key[RowKey(query.claim, query.rules.kind, reading_of(query.rules))]


def _credit_archived_game(result: Verification, checked: Checked) -> None:
    scenario = checked.game.scenario
    rows = result.rows_by_key
    for name, verdict in checked.verdicts.items():
        claim = find_claim(name)
        if claim.routine is on_request:  # the claim is judged only when it is named
            reading = AS_WORDED
        elif claim.routine(scenario):
            reading = reading_of(scenario)
        else:  # the claim is not meant for such a game
            continue
        row = rows.get(RowKey(name, scenario.kind, reading))
        if row and verdict.status.is_decided:
            witness = scenario if verdict.status is Status.VIOLATED else None
            row.credit("archive", 1, witness)


def _credit_bounded_search(
    result: Verification, query: Query, answers: verify_queries.Answers
) -> None:
    """A search that finds no violation counts only if z3 does find one, within the same bounds, in
    the *control*: a version of the algorithm that is known to be wrong."""
    finding = verify_queries.conclude(query, answers)
    row = _row_of(query, result)
    if finding.witness:
        row.credit("z3", 1, finding.witness)
    elif finding.control:
        row.credit("z3", 1)
        row.bounds = [finding.bounds]
        row.control = finding.control
    else:
        row.unfinished = True
        result.unfinished.append(
            f"z3: `{query.claim}` ({row.algorithm}, {row.reading}) is not exercised, or its "
            f"control is not caught, within {finding.bounds}"
        )


def _credit_proofs(result: Verification) -> None:
    """A proof must go through, unless an erratum breaks what it proves. Then it must fail."""
    rows = result.rows_by_key
    for proof in result.proofs:
        key = RowKey(proof.claim, proof.algorithm, proof.reading)
        description = f"z3: the proof of `{proof.claim}` ({proof.algorithm}, {proof.reading})"
        if _must_stop(proof):
            if proof.proved:
                result.unfinished.append(f"{description} went through for an erratum")
        elif not proof.proved:
            result.unfinished.append(f"{description} stops: {proof.stops}")
        elif key in rows:
            rows[key].proved = proof.summary
            rows[key].credit("z3")


def _must_stop(proof: Proof) -> bool:
    if proof.is_theorem:
        return has_flaw(STATEMENTS[proof.claim], proof.reading)
    return erratum_for(proof.claim, proof.algorithm, proof.reading) is not None
