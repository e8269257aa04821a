"""Files of announcements: the elements that the adversary says, one a round.

Integers may come in a table, as a spreadsheet saves it; `csv_table.py` finds them there. Strings
are strictly one a line, since any of them could look like a header or hold a comma.
"""

from collections.abc import Iterable
from itertools import islice

from densegen.spec.errors import InputError
from densegen.spec.languages.language import Language
from densegen.spec.scenario.causes import cause_in, explained, fence_in
from densegen.spec.scenario.csv_table import Cell, announced_cells, warn_about_lines
from densegen.spec.scenario.scenario import Scenario

# The warning for a blank line that could have meant a string.
BLANK = (
    "skipped as blank; with `blank_is_empty` or --blank-is-empty, a blank line is the empty string"
)
_EMPTY_STRING = 1  # the integer that stands for it, since it is the first of all strings


def announcements_in(text: str, scenario: Scenario, file: str) -> list[int | str]:
    """The announcements in the text of a file, as a scenario's key `announcements` lists them."""
    with explained(fence_in(text)):
        return _announcements(text, scenario, file)


def _announcements(text: str, scenario: Scenario, file: str) -> list[int | str]:
    universe = scenario.universe
    lines = text.removesuffix("\n").split("\n") if text else []
    cells = _strings(lines, scenario, file) if universe.textual else announced_cells(lines, file)
    announcements = []
    for cell in cells:
        try:
            announcements.append(universe.write(universe.read(cell.text)))
        except InputError as error:
            raise InputError(f"line {cell.line}: {error}{cause_in(cell.text)}") from None
    if not announcements:
        raise InputError("the file holds no announcements")
    return announcements


def _strings(lines: list[str], scenario: Scenario, file: str) -> Iterable[Cell]:
    """The lines of a file of strings, without the blank ones unless the scenario asks for them."""
    cells = [Cell(line, text) for line, text in enumerate(lines, start=1)]
    if scenario.blank_is_empty:
        return cells
    blanks = [cell for cell in cells if not cell.text.strip()]
    doubtful = [cell.line for cell in blanks if could_be_meant(cell.text, scenario)]
    warn_about_lines(file, doubtful, BLANK)
    return [cell for cell in cells if cell.text.strip()]


def could_be_meant(blank: str, scenario: Scenario) -> bool:
    """Whether a blank line spells a string of the target language.

    A scenario without a target has its listed languages asked instead, and the first of its rule.
    """
    if not scenario.universe.textual:
        return False
    languages: Iterable[Language]
    if scenario.target is not None:
        languages = [scenario.true_language]
    else:
        languages = islice(scenario.collection, len(scenario.languages) + 1)
    # White space spells a string of its own only if the alphabet has it.
    x = scenario.universe.place(blank) or _EMPTY_STRING
    return any(x in language for language in languages)
