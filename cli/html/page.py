"""This file fills the template `page.html`, which escapes everything that it is given."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import NamedTuple

from jinja2 import Environment, StrictUndefined

from densegen.cli.html.section import Section
from densegen.cli.output.terms import EMPHASIS, THE_GAME

_MOST_NAMES_IN_TITLE = 4


class VerdictCell(NamedTuple):
    """A verdict in a table. A failure links to the section with a game that shows it."""

    text: str
    anchor: str | None = None


class TableRow(NamedTuple):
    """A row of a table: its ordinary cells, and then its verdicts."""

    cells: Sequence[str]
    verdicts: Sequence[VerdictCell] = ()


class Table(NamedTuple):
    title: str
    headers: Sequence[str]
    rows: list[TableRow]


@dataclass(frozen=True)
class Summary:
    """What `verify` found. It stands at the top of the page, before any game."""

    as_expected: bool
    statements: Table
    caveats: list[str]
    repeat: str  # the command line
    folded_tables: list[Table]  # the reader opens these with a click


def render_page(sections: list[Section], summary: Summary | None = None) -> bytes:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    template = environment.from_string(_read("page.html"))
    page = template.render(
        title=summary.statements.title if summary else _title_of_games(sections),
        terms=_terms_of(sections),
        sections=sections,
        summary=summary,
        css=_read("page.css"),
        js=_read("page.js"),
    )
    return page.encode(errors="replace")  # a file's name may hold bytes that are not UTF-8


def _title_of_games(sections: list[Section]) -> str:
    first, *others = sections
    if not others:
        return f"{first.title or first.name}: {first.players}"
    names = ", ".join(section.name for section in sections[:_MOST_NAMES_IN_TITLE])
    ending = ", …" if len(sections) > _MOST_NAMES_IN_TITLE else ""
    return f"{len(sections):,} games: {names}{ending}"


def _terms_of(sections: list[Section]) -> list[list[str]]:
    """Each paragraph that some section needs, split at the terms that it defines."""
    paragraphs = [THE_GAME]
    for section in sections:
        paragraphs += [text for text in section.terms if text not in paragraphs]
    return [text.split(EMPHASIS) for text in paragraphs]


def _read(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")
