"""This is the output of `verify`: a verdict on each statement of the paper.

`summaries.py` fills the tables, and explains statements, claims, rows and readings.
`conclusion.py` words the last screen.
"""

from dataclasses import dataclass
from pathlib import Path

from densegen.checkers.archive.replay import Replayed
from densegen.checkers.verification.results import (
    ON_OTHER_GENERATORS,
    STATEMENT_LEGEND,
    ErratumFound,
    StatementResult,
    Verification,
)
from densegen.checkers.verification.rows import Row
from densegen.cli.output import summaries, terminal
from densegen.cli.output.conclusion import Conclusion, conclusion_of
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
from densegen.spec.status import OK

_WIDTH_FOR_ALL_COLUMNS = 110
_SCREEN_WIDTH = 80  # the conclusion is laid out for a screen of 24 such lines
_MOST_PROBLEMS = 8  # in the conclusion, each on at most two lines
_EXAMPLE_THEOREM = "Theorem 3.14"


@dataclass
class VerificationOutput(Output):
    result: Verification
    show_details: bool  # without them, only the details that are not as expected are printed
    page: Path | None  # where to write the report

    @property
    def exit_status(self) -> int:
        return self.result.exit_status

    def print_text(self) -> None:
        result = self.result
        conclusion = conclusion_of(result)
        if conclusion.problems:
            say_paragraph(f"{conclusion.headline} The last lines list what went wrong.")
            say()

        _print_statements(result)
        _print_legend()
        self._print_details()
        _print_unexpected_witnesses(result.rows)
        _print_totals(result)
        say()
        _print_conclusion(conclusion)

    def _print_details(self) -> None:
        result = self.result
        other_rows = summaries.other_generator_rows(result.rows)
        if self.show_details or not all(row.as_expected for row in other_rows):
            say()
            lines = summaries.other_generator_lines(other_rows)
            print_table(summaries.OTHER_GENERATOR_HEADERS, lines)
            say_paragraph(ON_OTHER_GENERATORS)

        if self.show_details:
            _print_all_claims(result.rows, result.caveats_on_claims)
        else:
            _print_unexpected_claims(result.rows)

        for case in result.archive:
            if case.path.stem == CASCADE.case and (self.show_details or case.mismatches):
                _print_cascade(case)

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


def _print_legend() -> None:
    say()
    for paragraph in STATEMENT_LEGEND:
        say_paragraph(paragraph)
    say()
    for caveat in summaries.statement_caveats():
        _say_hanging(f"* {caveat}")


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


def _print_cascade(case: Replayed) -> None:
    """Show the main flaw on one game, in both readings."""
    if len(case.games) < 2:
        return
    printed, repaired, *_ = case.games
    say()
    say(f"Lemma 3.13 on the cascade (flaw {CASCADE.number})")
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


def _print_totals(result: Verification) -> None:
    failed = [case for case in result.archive if case.exit_status != OK]
    total = len(result.archive)
    passed = total - len(failed)
    say()
    for case in failed:
        say(f"PROBLEM: {case.path.name}: {case_problems(case)}")
    for message in result.unfinished:
        say(f"PROBLEM: {message}")
    say(f"{result.games:,} games sampled; {passed} of {total} archived cases as expected.")
    say_how_to_repeat(result.seed)


def _print_conclusion(conclusion: Conclusion) -> None:
    _say_hanging(conclusion.headline)
    if conclusion.problems:
        _print_problems(conclusion.problems)
        return
    for heading, text, erratum in conclusion.points:
        _say_hanging(f"{heading}: {text}")
        if erratum:
            _say_hanging(f"  Repair: {erratum.repair_in_brief}")
    say()
    say(f"See a flaw:   densegen check {CASCADE.case}")
    say(f'See a proof:  densegen prove "{_EXAMPLE_THEOREM}"')
    say("See it all:   densegen verify --report paper.html   (or --details)")


def _print_problems(problems: list[str]) -> None:
    for problem in problems[:_MOST_PROBLEMS]:
        _say_hanging(f"- {problem}", most_lines=2)
    if len(problems) > _MOST_PROBLEMS:
        say(f"- and {len(problems) - _MOST_PROBLEMS:,} more")
    say("The details are above, marked in capitals.")


def _say_hanging(text: str, most_lines: int | None = None) -> None:
    """Print a paragraph whose later lines are indented. It is no wider in a pipe or a file."""
    columns = min(terminal.width(), _SCREEN_WIDTH)
    say(terminal.wrap(text, columns, indent="  ", most_lines=most_lines))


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
