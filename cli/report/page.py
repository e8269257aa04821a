"""Sections and tables as one HTML file. The template escapes everything that it is given."""

from importlib.resources import files
from typing import TYPE_CHECKING, Any

from jinja2 import Environment, StrictUndefined

from densegen.checkers.errata import TITLES
from densegen.cli.report.panels import Section, section
from densegen.cli.summaries import HEADERS, legend, summarize

if TYPE_CHECKING:
    from densegen.checkers.verifying import Verification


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
    """The table, with each erratum linked to an archived game that shows it."""
    sections: dict[str, Section] = {}
    lines = []
    for line in summarize(result.rows):
        row, anchor = line.rows[0], ""
        if row.witness:
            case = next(
                (c for c in result.archive if any(g.game.scenario is row.witness for g in c.games)),
                None,
            )
            name = case.path.stem if case else f"unexpected-{row.claim}"
            anchor = f"{name}-{row.algorithm}"
            if anchor not in sections:
                sections[anchor] = section(anchor, name, row.witness)
        lines.append(
            {"cells": line.cells, "anchor": anchor, "erratum": TITLES.get(row.erratum or "", "")}
        )
    summary = {
        "headers": HEADERS,
        "lines": lines,
        "repeat": repeat,
        "ok": not result.exit_status,
        "legend": legend(result),
    }
    return games_page(list(sections.values()), summary)
