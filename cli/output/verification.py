"""This is the output of `verify`: a verdict on each statement of the paper.

`summaries.py` fills the tables, and explains statements, claims, rows and readings.
"""

from dataclasses import dataclass
from pathlib import Path

from densegen.checkers.archive.replay import Replayed
from densegen.checkers.verification.results import ErratumFound, StatementResult, Verification
from densegen.checkers.verification.rows import Row
from densegen.cli.output import summaries, terminal
from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json, repeat_json, scenario_json
from densegen.cli.output.junit import Case, Outcome, Suite
from densegen.cli.output.repeat import repeat_command, say_how_to_repeat
from densegen.cli.output.replayed_cases import case_json, case_junit, case_problems
from densegen.cli.output.story import print_family, print_story, reading_text
from densegen.cli.output.table import print_table
from densegen.cli.output.terminal import say, say_paragraph, say_unbroken
from densegen.spec.claims.registry import find_claim
from densegen.spec.paper.errata import CASCADE
from densegen.spec.scenario.writing import dumps, write_file
from densegen.spec.status import INCONCLUSIVE, OK, VIOLATED

_WIDTH_FOR_ALL_COLUMNS = 110
_CONCLUSIONS = {
    OK: "Everything is as expected.",
    VIOLATED: "FAILED: see the lines in capitals.",
    INCONCLUSIVE: "INCONCLUSIVE: something was not exercised or not finished.",
}


@dataclass
class VerificationOutput(Output):
    result: Verification
    show_claims: bool  # all of them, and not just those that are not as expected
    page: Path | None  # where to write the report

    @property
    def exit_status(self) -> int:
        return self.result.exit_status

    def print_text(self) -> None:
        result = self.result
        on_evidence, on_failures, on_other_generators, *other_caveats = result.caveats

        _print_statements(result)
        say()
        say_paragraph(on_evidence)
        say_paragraph(on_failures)
        for caveat in summaries.statement_caveats():
            say_paragraph(f"* {caveat}")

        say()
        print_table(summaries.FINDING_HEADERS, summaries.finding_lines(result))

        say()
        print_table(summaries.OTHER_GENERATOR_HEADERS, summaries.other_generator_lines(result.rows))
        say_paragraph(on_other_generators)

        if self.show_claims:
            _print_all_claims(result.rows, other_caveats)
        else:
            _print_unexpected_claims(result.rows)
        _print_cascade(result.archive)
        _print_unexpected_witnesses(result.rows)
        _print_conclusion(result)

    def as_json(self) -> Json:
        result = self.result
        return {
            "statements": [_statement_json(statement) for statement in result.statements],
            "findings": [_finding_json(finding) for finding in result.findings],
            "caveats": summaries.all_caveats(result),
            "claims": [_row_json(row) for row in result.rows],
            "archive": [case_json(case) for case in result.archive],
            "ok": result.exit_status == OK,
            "not_proved": result.not_proved,
            "unfinished": result.unfinished,
            "games": result.games,
            **repeat_json(result.seed),
        }

    def as_junit(self) -> Suite:
        result = self.result
        cases = [_statement_junit(statement) for statement in result.statements]
        cases += [_row_junit(row) for row in result.rows]
        cases += [case_junit(case) for case in result.archive]
        for message in result.unfinished:
            cases.append(Case("z3", "searches and proofs", Outcome.ERROR, message))
        return Suite(cases, result.seed, summaries.all_caveats(result))

    def write_files(self) -> None:
        if self.page:
            from densegen.cli.html.verification import verification_page

            write_file(self.page, verification_page(self.result, repeat_command(self.result.seed)))


# Text


def _print_statements(result: Verification) -> None:
    rows = []
    for line in summaries.statement_lines(result):
        as_printed = summaries.statement_verdict_text(line.printed)
        as_repaired = summaries.statement_verdict_text(line.repaired)
        rows.append([line.name, line.statement.topic, as_printed, as_repaired, line.case])
    if terminal.width() >= _WIDTH_FOR_ALL_COLUMNS:
        print_table(summaries.STATEMENT_HEADERS, rows)
        return
    # The names of the games are long, so in an ordinary window they get a table of their own.
    *headers, case_header = summaries.STATEMENT_HEADERS
    print_table(headers, [row[:-1] for row in rows])
    say()
    print_table(["fails", case_header], [[row[0], row[-1]] for row in rows if row[-1]])


def _print_all_claims(rows: list[Row], more_caveats: list[str]) -> None:
    if rows:
        say()
        print_claims(rows)
    say()
    print_table(summaries.COVERAGE_HEADERS, summaries.coverage_lines(rows))
    say()
    for caveat in summaries.claim_caveats(rows) + more_caveats:
        say_paragraph(caveat)


def _print_unexpected_claims(rows: list[Row]) -> None:
    unexpected = [row for row in rows if not row.as_expected]
    if unexpected:
        say()
        print_claims(unexpected)
    say("--claims shows the claims under each statement.")


def print_claims(rows: list[Row]) -> None:
    """Print the table of claims. In an ordinary window its columns are paired up, to fit."""
    lines = summaries.claim_lines(rows)
    if terminal.width() >= _WIDTH_FOR_ALL_COLUMNS:
        print_table(summaries.CLAIM_HEADERS, [line.cells for line in lines])
        return
    paired = [
        (
            f"{line.claim} ({line.source})",
            f"{line.algorithms} ({line.reading})",
            f"{line.engines}: {line.games}",
            line.verdict,
        )
        for line in lines
    ]
    print_table(["claim (paper)", "algorithms (reading)", "engine: games", "verdict"], paired)


def _print_cascade(archive: list[Replayed]) -> None:
    """Show the main erratum on one game, in both readings."""
    for case in archive:
        if case.path.stem != CASCADE.case or len(case.games) < 2:
            continue
        printed, repaired, *_ = case.games
        say()
        say("Lemma 3.13 on the cascade (erratum 1)")
        print_family(printed.game.scenario)
        for checked in (printed, repaired):
            say()
            say(f"{reading_text(checked.game.scenario).capitalize()}:")
            print_story(checked.game, {"charging": checked.verdicts["charging"]})


def _print_unexpected_witnesses(rows: list[Row]) -> None:
    for row in rows:
        if row.witness and not row.as_expected:
            say()
            say(f"UNEXPECTED: this violates {row.claim}. Save it and run `densegen shrink`.")
            say_unbroken(dumps(row.witness))


def _print_conclusion(result: Verification) -> None:
    failed = [case for case in result.archive if case.exit_status != OK]
    total = len(result.archive)
    passed = total - len(failed)
    say()
    say(f"{result.games:,} games sampled; {passed} of {total} archived cases as expected.")
    for case in failed:
        say(f"PROBLEM: {case.path.name}: {case_problems(case)}")
    for message in result.unfinished:
        say(f"PROBLEM: {message}")
    say(_CONCLUSIONS[result.exit_status])
    say_how_to_repeat(result.seed)


# JSON


def _statement_json(result: StatementResult) -> Json:
    return {
        "statement": result.statement.name,
        "caveat": result.statement.caveat or None,
        "reading": result.reading,
        "status": result.status,
        "given": result.given,
        "case": result.case,
        "verdict": result.verdict,
        "broken": result.broken,
        "evidence": result.evidence,
        "claims": result.claims,
        "errata": result.errata,
        "as_expected": result.as_expected,
        "erratum": result.errata[0] if result.errata else None,
    }


def _finding_json(finding: ErratumFound) -> Json:
    return {
        "erratum": finding.erratum.number,
        "title": finding.erratum.title,
        "kind": finding.erratum.kind,
        "statements": finding.statements,
        "case": finding.erratum.case,
        "repair": finding.erratum.repair,
    }


def _row_json(row: Row) -> Json:
    claim = find_claim(row.claim)
    return {
        "id": row.claim,
        "algorithm": row.algorithm,
        "reading": row.reading,
        "engines": row.engines,
        "games": row.games,
        "verdict": row.verdict,
        "evidence": row.evidence,
        "bounds": row.bounds,
        "control": row.control,
        "situations": row.situations,
        "proved": row.proved,
        "erratum": row.erratum,
        "as_expected": row.as_expected,
        "source": claim.source,
        "caveat": claim.caveat or None,
        "witness": None if row.as_expected else scenario_json(row.witness),
    }


# JUnit. A known erratum is as expected, so it passes.


def _statement_junit(result: StatementResult) -> Case:
    message = f"{summaries.statement_verdict_text(result)}. {result.statement.caveat}"
    return Case(
        group=f"statements.{result.reading}",
        name=result.statement.name,
        outcome=Outcome.PASSED if result.as_expected else Outcome.FAILURE,
        message=message.strip(),
    )


def _row_junit(row: Row) -> Case:
    caveat = find_claim(row.claim).caveat
    message = f"{summaries.row_verdict_text(row)} in {row.games} games. {caveat}"
    return Case(
        group=f"{row.algorithm}.{row.reading}",
        name=row.claim,
        outcome=Outcome.PASSED if row.as_expected else Outcome.FAILURE,
        message=message.strip(),
        witness=row.witness,
    )
