"""This file shows a scenario's languages, each with its definition and its first elements.

K is the true language, and L1, L2, ... are the languages of the family.
"""

from contextlib import suppress
from itertools import islice

from densegen.cli.output.story import LONGEST_DEFINITION, definition_of, print_other_keys
from densegen.cli.output.terminal import say
from densegen.spec.errors import DensegenError
from densegen.spec.languages.language import Language
from densegen.spec.scenario.scenario import Scenario

_MOST_LISTED = 8
_FIRST_OF_RULE = 3
_FIRST_ELEMENTS = 5


def first_elements_text(scenario: Scenario, language: Language) -> str:
    """For example "{2, 4, 6, 8, 10, ...}"."""
    shown = []
    with suppress(DensegenError):  # an element may lie beyond a limit that the game never meets
        for x in islice(language, _FIRST_ELEMENTS):
            shown.append(scenario.universe.show(x))
    return "{" + ", ".join([*shown, "..."]) + "}"


def print_languages(scenario: Scenario) -> None:
    """Print the first few languages and K, and the other keys that one needs to follow a game."""
    listed = len(scenario.languages)
    first = min(listed + _FIRST_OF_RULE if scenario.family else listed, _MOST_LISTED)
    for i in range(1, first + 1):
        _print_language(scenario, i)
    if scenario.target and scenario.target > first:
        _print_language(scenario, scenario.target)

    if scenario.family:
        say(f"  ... and so on, without end: Li is {scenario.family[:LONGEST_DEFINITION]}")
    elif listed > first:
        say(f"  ... {listed:,} languages in all")
    print_other_keys(scenario)


def _print_language(scenario: Scenario, i: int) -> None:
    name = f"L{i} = K" if i == scenario.target else f"L{i}"
    line = f"  {name}: {definition_of(scenario, i)[:LONGEST_DEFINITION]}"
    with suppress(DensegenError):  # a rule may fail for an i that the game never reaches
        line += f"   {first_elements_text(scenario, scenario.collection[i])}"
    say(line)
