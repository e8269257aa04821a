"""Sections and tables as one HTML file. The template escapes everything that it is given."""

from importlib.resources import files
from typing import TYPE_CHECKING, Any

from jinja2 import Environment, StrictUndefined

from densegen.cli import summaries
from densegen.cli.report.panels import Section, section
from densegen.spec.errata import TITLES

if TYPE_CHECKING:
    from densegen.checkers.verification import Row, Verification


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

    def cell(text: str, rows: "list[Row]") -> dict[str, str]:
        row = next((row for row in rows if row.witness), None)
        if row is None or row.witness is None:
            return {"text": text, "anchor": ""}
        cases = (c for c in result.archive if any(g.game.scenario is row.witness for g in c.games))
        name = next((case.path.stem for case in cases), f"found-{row.claim}")
        anchor = f"{name}-{row.algorithm}"
        if anchor not in sections:
            sections[anchor] = section(anchor, name, row.witness)
        return {"text": text, "anchor": anchor, "erratum": TITLES.get(row.erratum or "", "")}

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
    summary = {
        "tables": [
            (summaries.STATEMENT_HEADERS, statements),
            (summaries.FIELD_HEADERS, [(line, ()) for line in summaries.field_lines(result.rows)]),
            (summaries.HEADERS, claims),
            (summaries.SITUATION_HEADERS, situations),
        ],
        "repeat": repeat,
        "ok": not result.exit_status,
        "caveats": [*result.unfinished, *summaries.all_caveats(result)],
    }
    return games_page(list(sections.values()), summary)
