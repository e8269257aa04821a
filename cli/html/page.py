"""This file fills the template `page.html`, which escapes everything that it is given."""

from importlib.resources import files
from typing import NamedTuple

from jinja2 import Environment, StrictUndefined

from densegen.cli.html.section import Section
from densegen.cli.output.terms import EMPHASIS, THE_GAME

_MOST_NAMES_IN_TITLE = 4


class Opening(NamedTuple):
    """What a page has above its games, such as the results of `verify`."""

    title: str
    html: str  # from a template, and so already escaped
    css: str


def render_page(sections: list[Section], opening: Opening | None = None) -> bytes:
    page = filled(
        "page.html",
        title=opening.title if opening else _title_of_games(sections),
        terms=_terms_of(sections),
        sections=sections,
        opening=opening,
        css=read_asset("page.css"),
        js=read_asset("page.js"),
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


def filled(template: str, **values: object) -> str:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(read_asset(template)).render(**values)


def read_asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")
