"""Sections and tables as one HTML file. The template escapes everything that it is given."""

from importlib.resources import files
from itertools import chain
from typing import TYPE_CHECKING, Any

from jinja2 import Environment, StrictUndefined

from densegen.cli.html.panels import Section, section
from densegen.cli.output import summaries
from densegen.spec.paper.errata import ERRATA

if TYPE_CHECKING:
    from densegen.checkers.archive.replay import Replayed
    from densegen.checkers.verification.results import Row, Verification

_SHORT = 60  # rounds


def games_page(sections: list[Section], summary: dict[str, Any] | None = None) -> bytes:
    html, css, js = (
        files(__package__).joinpath(f"page.{kind}").read_text("utf-8")
        for kind in ("html", "css", "js")
    )
    template = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True
    ).from_string(html)
    return template.render(sections=sections, summary=summary, css=css, js=js).encode(
        errors="replace"
    )


def verification_page(result: "Verification", repeat: str) -> bytes:
    """The tables, with each failure linked to a game that shows it."""
    sections: dict[str, Section] = {}

    cases = sorted((case for case in result.archive if case.games), key=_size)

    def cell(text: str, rows: "list[Row]") -> dict[str, str]:
        """An erratum has one game, its smallest, unless a short one shows just this claim."""
        row = next((row for row in rows if row.witness), None)
        if row is None or row.witness is None:
            return {"text": text, "anchor": ""}
        about = [
            c
            for c in cases
            if row.erratum and c.case and c.case.expect and c.case.expect.erratum == row.erratum
        ]
        own = (c for c in about if row.claim in c.games[0].violations and _size(c)[0] <= _SHORT)
        anchor, name, game = (
            f"found-{row.claim}-{row.algorithm}",
            f"Found: {row.claim}",
            row.witness,
        )
        if case := next(chain(own, about), None):
            anchor, game = case.path.stem, case.games[0].game.scenario
            name = f"Erratum {row.erratum}, {ERRATA[row.erratum or ''].title}: {anchor}"
        if anchor not in sections:
            sections[anchor] = section(anchor, name, game)
        return {"text": text, "anchor": anchor}

    statements = [
        (
            [pair[0].statement.name, pair[0].statement.says],
            [cell(summaries.standing_text(one), one.rows) for one in pair],
        )
        for pair in summaries.statement_lines(result)
    ]
    claims = [
        (line.cells[:-1], [cell(line.cells[-1], line.rows)])
        for line in summaries.summarize(result.rows)
    ]
    situations = [(line, ()) for line in summaries.situation_lines(result.rows)]
    field = [(line, ()) for line in summaries.field_lines(result.rows)]
    summary = {
        "statements": (summaries.STATEMENT_HEADERS, statements),
        "tables": [
            ("Generators from other papers", summaries.FIELD_HEADERS, field),
            ("The claims under the statements", summaries.HEADERS, claims),
            ("Hard situations reached", summaries.SITUATION_HEADERS, situations),
        ],
        "repeat": repeat,
        "ok": not result.exit_status,
        "caveats": [*result.unfinished, *summaries.all_caveats(result)],
    }
    return games_page(sorted(sections.values(), key=lambda one: one.name), summary)


def _size(case: "Replayed") -> tuple[int, int]:
    game = case.games[0].game
    return game.rounds, len(game.scenario.languages)
