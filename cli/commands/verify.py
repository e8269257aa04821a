"""`verify` and `replay`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from densegen import checkers
from densegen.checkers.archive.replay import Replayed
from densegen.cli import options as o
from densegen.cli.output import summaries
from densegen.cli.output.documents import (
    Case,
    fields_of,
    scenario_json,
    seeded,
    verdict_json,
    write_junit,
)
from densegen.cli.output.stories import print_family, print_story, reading_of
from densegen.cli.output.summaries import verdict_text
from densegen.cli.output.terminal import print_json, progress_bar, say, table, tell, wrapped
from densegen.spec.claims.registry import find_claim
from densegen.spec.scenario.writing import dumps, write_file
from densegen.spec.status import BAD_INPUT, INCONCLUSIVE, OK, VIOLATED

if TYPE_CHECKING:
    from densegen.checkers.verification.results import Verification

_ENDINGS = {
    OK: "Everything is as expected.",
    VIOLATED: "FAILED: see the lines in capitals.",
    INCONCLUSIVE: "INCONCLUSIVE: something was not exercised or not finished.",
}


def verify(
    as_json: o.Json = False,
    claims: Annotated[
        bool, Option("--claims", help="Also print the table of claims under the statements.")
    ] = False,
    seed: o.Seed = 0,
    games: Annotated[
        int | None, Option(help="Directed games for each algorithm and reading (100).")
    ] = None,
    thorough: Annotated[
        bool, Option("--thorough", help="Ten times the games, and wider bounds for z3.")
    ] = False,
    jobs: o.Jobs = 1,
    scheduler: o.Scheduler = None,
    state: o.State = None,
    report: Annotated[
        Path | None, Option(metavar="PAGE.html", help="Also write the table as a page.")
    ] = None,
    junit: o.Junit = None,
    plugin: o.Plugin = None,
    limit: o.Limit = None,
) -> int:
    """Give a verdict on each statement of the paper, and replay the archive."""
    with o.result_cache(state) as cache, progress_bar():
        result = checkers.verify(
            seed=seed, games=games, thorough=thorough, jobs=jobs, scheduler=scheduler, state=cache
        )
    repeat = o.repeat_command(seed)
    if as_json:
        print_json(_verification_json(result, repeat))
    else:
        _print_verification(result, repeat, claims)
    write_junit(junit, _verification_cases(result), seed, repeat, summaries.all_caveats(result))
    if report:
        from densegen.cli.html.page import verification_page

        write_file(report, verification_page(result, repeat))
    return result.exit_status


def _print_verification(result: Verification, repeat: str, claims: bool) -> None:
    summaries.print_statements(result)
    say()
    for paragraph in (*result.caveats[:2], *(f"* {c}" for c in summaries.statement_caveats())):
        wrapped(paragraph)
    say()
    table(summaries.FIELD_HEADERS, summaries.field_lines(result.rows))
    wrapped(result.caveats[2])
    if rows := [row for row in result.rows if claims or not row.as_expected]:
        say()
        summaries.print_table(rows)
    if claims:
        say()
        table(summaries.SITUATION_HEADERS, summaries.situation_lines(rows))
        say()
        for paragraph in (*summaries.claim_caveats(rows), *result.caveats[3:]):
            wrapped(paragraph)
    else:
        say("--claims shows the claims under each statement.")
    for case in result.archive:
        if case.path.stem == "cascade-four-losses" and len(case.games) > 1:
            say("\nLemma 3.13 on the cascade (erratum 1)")
            print_family(case.games[0].game.scenario)
            for checked in case.games[:2]:
                say(f"\n{reading_of(checked.game.scenario).capitalize()}:")
                print_story(checked.game, [("charging", checked.verdicts["charging"])])
    for row in result.rows:
        if row.witness and not row.as_expected:
            say(f"\nUNEXPECTED: this violates {row.claim}. Save it and run `densegen shrink`.")
            say(dumps(row.witness), fill=False)
    good = sum(not case.exit_status for case in result.archive)
    cases = f"{good} of {len(result.archive)} archived cases as expected"
    say(f"\n{result.games:,} games sampled; {cases}.")
    problems = [f"{c.path.name}: {_problems(c)}" for c in result.archive if c.exit_status]
    for problem in problems + result.unfinished:
        say(f"PROBLEM: {problem}")
    say(_ENDINGS[result.exit_status])
    say(f"Seed {result.seed}. Repeat with: {repeat}")


def _verification_json(result: Verification, repeat: str) -> dict[str, Any]:
    claims = [
        {"id": row.claim}
        | fields_of(row, "algorithm reading engines games verdict evidence bounds control")
        | fields_of(row, "situations proved erratum as_expected")
        | {"source": find_claim(row.claim).source, "caveat": find_claim(row.claim).caveat or None}
        | {"witness": None if row.as_expected else scenario_json(row.witness)}
        for row in result.rows
    ]
    statements = [
        {"statement": one.statement.name, "caveat": one.statement.caveat or None}
        | fields_of(one, "reading verdict broken evidence claims errata as_expected")
        | {"erratum": next(iter(one.errata), None)}
        for one in result.statements
    ]
    return (
        {"statements": statements, "caveats": summaries.all_caveats(result), "claims": claims}
        | {"archive": list(map(_case_json, result.archive)), "ok": result.exit_status == OK}
        | fields_of(result, "not_proved unfinished games")
        | seeded(result.seed, repeat)
    )


def _verification_cases(result: Verification) -> Iterator[Case]:
    for one in result.statements:
        message = f"{summaries.standing_text(one)}. {one.statement.caveat}".strip()
        outcome = None if one.as_expected else "failure"
        yield Case(f"statements.{one.reading}", one.statement.name, outcome, message)
    for row in result.rows:
        message = f"{verdict_text(row)} in {row.games} games. {find_claim(row.claim).caveat}"
        outcome = None if row.as_expected else "failure"
        yield Case(
            f"{row.algorithm}.{row.reading}", row.claim, outcome, message.strip(), row.witness
        )
    yield from map(_junit_case, result.archive)
    yield from (
        Case("z3", "searches and proofs", "error", problem) for problem in result.unfinished
    )


def _problems(case: Replayed) -> str:
    return str(case.error or "; ".join(case.mismatches))


def _junit_case(case: Replayed) -> Case:
    outcome = "error" if case.error else "failure" if case.mismatches else None
    seconds = sum(sum(checked.seconds.values()) for checked in case.games)
    return Case("archive", case.path.name, outcome, _problems(case) or "as expected", None, seconds)


def _case_json(case: Replayed) -> dict[str, Any]:
    verdicts = case.games[0].verdicts if case.games else {}
    return {
        "file": str(case.path),
        "as_expected": not case.exit_status,
        "mismatches": case.mismatches,
        "error": case.error and str(case.error),
        "claims": [verdict_json(name, verdict) for name, verdict in verdicts.items()],
    }


def replay(
    paths: Annotated[
        list[Path] | None,
        Argument(
            metavar="[PATH]...", help="Cases or folders; by default the archive.", readable=False
        ),
    ] = None,
    as_json: o.Json = False,
    generator: o.Generator = None,
    plugin: o.Plugin = None,
    junit: o.Junit = None,
    limit: o.Limit = None,
) -> int:
    """Replay archived cases against what each expects."""
    with progress_bar():
        cases = checkers.replay(*paths or (), generator=generator)
    repeat = o.repeat_command(None)
    if as_json:
        print_json({"cases": list(map(_case_json, cases)), "repeat": repeat})
    else:
        for case in cases:
            state = f"MISMATCH: {_problems(case)}" if case.mismatches else "as expected"
            state = "not replayed" if case.error else state
            say(f"{case.path if paths else case.path.name}: {state}")
    for case in cases:
        if case.error:
            tell(f"densegen: {case.error}")
    write_junit(junit, map(_junit_case, cases), None, repeat)
    return max(
        (case.exit_status for case in cases), key=[OK, INCONCLUSIVE, VIOLATED, BAD_INPUT].index
    )
