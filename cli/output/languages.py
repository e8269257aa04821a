"""This file shows a scenario's languages, each with its definition and its first elements.

K is the true language, and L1, L2, ... are the languages of the family.
"""

from contextlib import suppress
from itertools import islice

from densegen.cli.output.story import (
    LONGEST_DEFINITION,
    definition_of,
    intersection_text,
    other_key_lines,
)
from densegen.cli.output.terminal import say
from densegen.spec.catalogue import Trait
from densegen.spec.errors import DensegenError
from densegen.spec.game.closure import FiniteIntersections
from densegen.spec.languages.language import Language
from densegen.spec.scenario.scenario import Scenario

_MOST_LISTED = 16
_FIRST_OF_RULE = 3
_FIRST_ELEMENTS = 5
_FIRST_INTERSECTIONS = 7


def first_elements_text(scenario: Scenario, language: Language) -> str:
    """For example "{2, 4, 6, 8, 10, ...}"."""
    shown = []
    with suppress(DensegenError):  # an element may lie beyond a limit that the game never meets
        for x in islice(language, _FIRST_ELEMENTS):
            shown.append(scenario.universe.show(x))
    return "{" + ", ".join([*shown, "..."]) + "}"


def print_languages(scenario: Scenario) -> None:
    for line in language_lines(scenario):
        say(f"  {line}")


def language_lines(scenario: Scenario) -> list[str]:
    """The first few languages and K, and what else one needs to follow a game."""
    listed = len(scenario.languages)
    first = min(listed + _FIRST_OF_RULE if scenario.family else listed, _MOST_LISTED)
    indices = list(range(1, first + 1))
    if scenario.target and scenario.target > first:
        indices.append(scenario.target)
    previews = _previews(scenario, indices)
    lines = [_language_line(scenario, i, previews.get(i)) for i in indices]

    if scenario.family:
        rule = scenario.family[:LONGEST_DEFINITION]
        lines.append(f"... and so on, without end: from L{listed + 1} on, Li is {rule}")
    elif listed > first:
        lines.append(f"... {listed:,} languages in all")
    if scenario.has(Trait.INTERSECTIONS):
        lines.append(_intersections_line(scenario))
    if len(scenario.sigmas) > 1:
        lines.append(f"orders: {', '.join(order.name for order in scenario.sigmas)}")
    return [*lines, *other_key_lines(scenario)]


def _language_line(scenario: Scenario, i: int, preview: str | None) -> str:
    name = f"L{i} = K" if i == scenario.target else f"L{i}"
    line = f"{name}: {definition_of(scenario, i)[:LONGEST_DEFINITION]}"
    return f"{line}   {preview}" if preview else line


def _previews(scenario: Scenario, indices: list[int]) -> dict[int, str]:
    """Each language's first elements, and what it lacks of the others that begin like it."""
    beginnings = {}
    for i in indices:
        with suppress(DensegenError):  # a rule may fail for an i that the game never reaches
            beginnings[i] = first_elements_text(scenario, scenario.collection[i])

    previews = {}
    for i, beginning in beginnings.items():
        alike = [j for j in beginnings if j != i and beginnings[j] == beginning]
        missing = _first_missing(scenario, i, alike)
        previews[i] = f"{beginning}, which lacks {', '.join(missing)}" if missing else beginning
    return previews


def _first_missing(scenario: Scenario, i: int, others: list[int]) -> list[str]:
    """Of each of the other languages, the first element that L_i lacks, if there is one."""
    missing = {}
    for j in others:
        with suppress(DensegenError):  # the difference may lie beyond a limit
            difference = scenario.collection[j] - scenario.collection[i]
            if not difference.is_empty:
                x = difference.select(1)
                missing[x] = scenario.universe.show(x)
    return [missing[x] for x in sorted(missing)]


def _intersections_line(scenario: Scenario) -> str:
    closure = FiniteIntersections(scenario.collection)
    named = []
    with suppress(DensegenError):  # name those that can be built
        for i in range(1, _FIRST_INTERSECTIONS + 1):
            if closure.get(i):
                named.append(f"L′{i} = {intersection_text(closure.indices(i))}")
        if closure.get(_FIRST_INTERSECTIONS + 1):
            named.append("...")
    return f"scope and focus count the intersections: {', '.join(named)}"
