"""This is the page of `verify --report`. It fills the template `verification.html`.

The page has the conclusion, the proof trees, the table of statements, some folded tables, and then
the games that the failures link to. `cli/output/summaries.py` explains statements, claims and rows.
"""

from collections.abc import Sequence
from typing import NamedTuple

from densegen.checkers.verification.results import (
    STATEMENT_LEGEND,
    StatementResult,
    StatementStatus,
    Verification,
)
from densegen.cli.html import proof_trees
from densegen.cli.html.linked_games import LinkedGames
from densegen.cli.html.page import Opening, filled, read_asset, render_page
from densegen.cli.output import summaries
from densegen.cli.output.conclusion import conclusion_of
from densegen.spec.status import Status

_TITLE = "Verification of “Dense Language Generation Made Simple”"


class Look(NamedTuple):
    """How a verdict is drawn. Each has its own symbol, so colour is never the only sign."""

    css_class: str
    symbol: str


_LOOKS = {  # by the words with which a verdict begins
    "proved": Look("is-proved", "✓"),
    "tested": Look("is-tested", "●"),
    "partly tested": Look("is-partly-tested", "○"),
    summaries.WORDING_SLIP: Look("is-slip", "~"),
    "proof fails": Look("is-proof-failing", "!"),
    "refuted": Look("is-refuted", "✗"),
    "unknown": Look("is-unknown", "?"),
}


class VerdictCell(NamedTuple):
    """A verdict in a table or a tree. A failure links to the section with a game that shows it."""

    text: str
    look: Look
    anchor: str | None = None


class StatementEntry(NamedTuple):
    """What the page says about one statement."""

    anchor: str  # of its row in the table
    says: str
    notes: list[str]
    statuses: list[VerdictCell]  # as printed and as repaired, short enough for a tree
    verdicts: list[VerdictCell]  # the same in full
    case: str


class TableRow(NamedTuple):
    cells: Sequence[str]
    verdict: VerdictCell | None = None  # stands in the last column


class Table(NamedTuple):
    title: str
    headers: Sequence[str]
    rows: list[TableRow]


def verification_page(result: Verification, repeat: str) -> bytes:
    """`repeat` is the command line that gives the same result again."""
    games = LinkedGames(result)
    conclusion = conclusion_of(result)
    html = filled(
        "verification.html",
        title=_TITLE,
        conclusion=conclusion,
        anchor_for_case=games.anchor_for_case,
        looks=_LOOKS,
        legend=STATEMENT_LEGEND,
        trees=proof_trees.proof_trees(),
        box_width=proof_trees.BOX_WIDTH,
        box_height=proof_trees.BOX_HEIGHT,
        statements={
            line.statement.name: _statement_entry(line, games)
            for line in summaries.statement_lines(result)
        },
        tables=_folded_tables(result, games),
        caveats=summaries.all_caveats(result),
        repeat=repeat,
    )
    return render_page(games.sections(), Opening(_TITLE, html, read_asset("verification.css")))


def _statement_entry(line: summaries.StatementLine, games: LinkedGames) -> StatementEntry:
    statuses = []
    verdicts = []
    for result in (line.printed, line.repaired):
        status = summaries.status_text(result)
        anchor = games.anchor_for(result.rows, result.case)
        statuses.append(VerdictCell(status, _LOOKS[status]))
        verdicts.append(
            VerdictCell(summaries.statement_verdict_text(result), _LOOKS[status], anchor)
        )
    notes = [line.statement.caveat, _evidence_note(line.repaired)]
    return StatementEntry(
        anchor=line.statement.name.lower().replace(" ", "-"),
        says=line.statement.says,
        notes=[note for note in notes if note],
        statuses=statuses,
        verdicts=verdicts,
        case=line.case,
    )


def _evidence_note(result: StatementResult) -> str:
    """How far its own checks go, for a statement that holds and is not proved."""
    if result.status not in (StatementStatus.TESTED, StatementStatus.PARTLY_TESTED):
        return ""
    own_claims = {*result.statement.claims, *result.statement.steps}
    lines = summaries.claim_lines([row for row in result.rows if row.claim in own_claims])
    checks = "; ".join(dict.fromkeys(f"{line.claim} {line.verdict}" for line in lines))
    return f"Its checks, as repaired: {checks}." if checks else ""


def _folded_tables(result: Verification, games: LinkedGames) -> list[Table]:
    other_generators = Table(
        "Generators from other papers",
        summaries.OTHER_GENERATOR_HEADERS,
        [TableRow(line) for line in summaries.other_generator_lines(result.rows)],
    )
    coverage = Table(
        "Situations that the games had to reach",
        summaries.COVERAGE_HEADERS,
        [TableRow(line) for line in summaries.coverage_lines(result.rows)],
    )
    return [_given_table(result), _claim_table(result, games), coverage, other_generators]


def _given_table(result: Verification) -> Table:
    rows = []
    for line in summaries.statement_lines(result):
        proved = line.repaired
        if proved.given:
            in_full = " ".join(dict.fromkeys(proof.statement for proof in proved.proofs))
            rows.append(TableRow([line.statement.name, in_full, "; ".join(proved.given)]))
    headers = ("statement", "in full", "taken as given")
    return Table("What is proved, as repaired", headers, rows)


def _claim_table(result: Verification, games: LinkedGames) -> Table:
    rows = []
    for line in summaries.claim_lines(result.rows):
        *cells, text = line.cells
        verdict = VerdictCell(text, _look_of_claim(line), games.anchor_for(line.rows))
        rows.append(TableRow(cells, verdict))
    return Table(
        "The claims: the single checks under the statements", summaries.CLAIM_HEADERS, rows
    )


def _look_of_claim(line: summaries.ClaimLine) -> Look:
    row = line.rows[0]  # all the rows of a line came out alike
    if row.verdict is Status.VIOLATED:
        return _LOOKS[summaries.WORDING_SLIP if summaries.is_slip(row) else "refuted"]
    if not row.as_expected:
        return _LOOKS["unknown"]
    return _LOOKS["proved" if row.proved else "tested"]
