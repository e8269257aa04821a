"""This is the page of `verify --report`: its tables, with each failure linked to a game.

`cli/output/summaries.py` fills the tables, and explains statements, claims and rows.
"""

from densegen.checkers.archive.replay import Replayed
from densegen.checkers.judge import Checked
from densegen.checkers.verification.results import StatementResult, Verification
from densegen.checkers.verification.rows import Row
from densegen.cli.html.page import Summary, Table, TableRow, VerdictCell, render_page
from densegen.cli.html.readings import check_both_readings
from densegen.cli.html.section import Section, section_for
from densegen.cli.output import summaries
from densegen.spec.paper.errata import ERRATA
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import OK

_SHORT_GAME = 60  # rounds
_STATEMENT_HEADERS = ("statement", "says", "archived game", "as printed (errata)", "as repaired")


def verification_page(result: Verification, repeat: str) -> bytes:
    """`repeat` is the command line that gives the same result again."""
    games = _LinkedGames(result.archive)
    statements = _statement_table(result, games)
    claims = _claim_table(result, games)
    other_generators = Table(
        "Generators from other papers",
        summaries.OTHER_GENERATOR_HEADERS,
        [TableRow(line) for line in summaries.other_generator_lines(result.rows)],
    )
    coverage = Table(
        "Coverage goals reached",
        summaries.COVERAGE_HEADERS,
        [TableRow(line) for line in summaries.coverage_lines(result.rows)],
    )
    summary = Summary(
        as_expected=result.exit_status == OK,
        statements=statements,
        caveats=[*result.unfinished, *summaries.all_caveats(result)],
        repeat=repeat,
        folded_tables=[_given_table(result), other_generators, claims, coverage],
    )
    return render_page(games.sections(), summary)


class _LinkedGames:
    """The games that show the failures. Each gets a section when a cell first links to it."""

    def __init__(self, archive: list[Replayed]) -> None:
        played = [case for case in archive if case.games]
        self._cases_by_size = sorted(played, key=_size)
        self._sections: dict[str, Section] = {}

    def sections(self) -> list[Section]:
        return sorted(self._sections.values(), key=lambda section: section.name)

    def anchor_for_statement(self, result: StatementResult) -> str | None:
        """Its own archived game if that is short enough for a page, or else one of a row's."""
        for case in self._cases_by_size:
            is_short = _main_game(case).game.rounds <= _SHORT_GAME
            if case.path.stem == result.case and is_short:
                return self._add_case(case)
        return self.anchor_for(result.rows)

    def anchor_for(self, rows: list[Row]) -> str | None:
        """Where to see the first of these rows fail, if any does."""
        for row in rows:
            if row.witness is None:
                continue
            if row.erratum and (case := self._archived_case(row.erratum, row.claim)):
                return self._add_case(case)
            anchor = f"found-{row.claim}-{row.algorithm}"
            self._add(anchor, f"Found: {row.claim}", row.witness)
            return anchor
        return None

    def _archived_case(self, erratum: str, claim: str) -> Replayed | None:
        """The erratum's smallest short case that violates this claim, or else its smallest."""
        cases = [case for case in self._cases_by_size if _erratum_of(case) == erratum]
        for case in cases:
            checked = _main_game(case)
            if claim in checked.violations and checked.game.rounds <= _SHORT_GAME:
                return case
        return cases[0] if cases else None

    def _add_case(self, case: Replayed) -> str:
        anchor = case.path.stem
        number = _erratum_of(case)
        name = f"Erratum {number}, {ERRATA[number].title}: {anchor}" if number else anchor
        self._add(anchor, name, _main_game(case).game.scenario)
        return anchor

    def _add(self, anchor: str, name: str, scenario: Scenario) -> None:
        if anchor not in self._sections:
            self._sections[anchor] = section_for(check_both_readings(scenario), anchor, name)


def _main_game(case: Replayed) -> Checked:
    return case.games[0]  # the others are its variants


def _size(case: Replayed) -> tuple[int, int]:
    game = _main_game(case).game
    return game.rounds, len(game.scenario.languages)


def _erratum_of(replayed: Replayed) -> str | None:
    if replayed.case and replayed.case.expect:
        return replayed.case.expect.erratum
    return None


def _statement_table(result: Verification, games: _LinkedGames) -> Table:
    rows = []
    for line in summaries.statement_lines(result):
        verdicts = [
            VerdictCell(summaries.statement_verdict_text(each), games.anchor_for_statement(each))
            for each in (line.printed, line.repaired)
        ]
        rows.append(TableRow([line.name, line.statement.says, line.case], verdicts))
    return Table("The statements of arXiv:2608.01320v1", _STATEMENT_HEADERS, rows)


def _given_table(result: Verification) -> Table:
    rows = []
    for line in summaries.statement_lines(result):
        proved = line.repaired
        if proved.given:
            in_full = " ".join(dict.fromkeys(proof.statement for proof in proved.proofs))
            rows.append(TableRow([line.statement.name, in_full, "; ".join(proved.given)]))
    headers = ("statement", "in full", "taken as given")
    return Table("What is proved, as repaired", headers, rows)


def _claim_table(result: Verification, games: _LinkedGames) -> Table:
    rows = []
    for line in summaries.claim_lines(result.rows):
        *cells, verdict = line.cells
        rows.append(TableRow(cells, [VerdictCell(verdict, games.anchor_for(line.rows))]))
    return Table("The claims under the statements", summaries.CLAIM_HEADERS, rows)
