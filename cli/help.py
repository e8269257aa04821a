"""This is the layout of `--help`: options stand in groups, each with a word for its value."""

import re
from typing import Any

from typer.core import TyperCommand

_ARGUMENTS = "Arguments"
_UNGROUPED = "Options"
# The heading of each group, and the names of the parameters under it.
_GROUPS = {
    "The player": ["algorithm", "reading", "generator", "moves_only", "block_size", "order"],
    "The game": [
        "rounds",
        "announcements",
        "scenario",
        "languages",
        "universe",
        "target",
        "prefix",
        "blank_is_empty",
    ],
    "What your generator must achieve": ["valid_by", "min_density"],
    "The search": [
        "engine",
        "budget",
        "games",
        "large",
        "thorough",
        "seed",
        "maximize",
        "group_size",
        "order_count",
    ],
    "Results": ["as_json", "save", "out", "csv", "itf", "junit", "report", "smt2"],
    "Workers": ["jobs", "scheduler", "state"],
    "More": ["plugin", "limit", "help"],
}
_MOST_PARAMETERS_WITHOUT_GROUPS = 8

# Typer ends a flag with its type: "--seed INTEGER" or, in other versions, "--seed <int>".
_TYPE = re.compile(r"<.*>$|(TEXT|INTEGER|FLOAT|PATH)( RANGE)?$")
_WORD_FOR_TYPE = {"int": "N", "float": "NUMBER", "path": "FILE"}


class CommandWithGroupedHelp(TyperCommand):
    """A Typer command that differs only in how its help lists the parameters."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        parameters: list[Any] = self.get_params(ctx)
        grouped = len(parameters) > _MOST_PARAMETERS_WITHOUT_GROUPS

        headings = [_ARGUMENTS, _UNGROUPED, *_GROUPS]
        entries: dict[str, list[tuple[str, str]]] = {heading: [] for heading in headings}
        for parameter in parameters:
            if parameter.param_type_name == "argument":
                name = parameter.metavar or parameter.name.upper()
                entries[_ARGUMENTS].append((name, parameter.help or ""))
            else:
                heading = _heading_for(parameter.name) if grouped else _UNGROUPED
                flag, description = parameter.get_help_record(ctx)
                entries[heading].append((_TYPE.sub(_word_for_type, flag), description))

        for heading in headings:
            if entries[heading]:
                with formatter.section(heading):
                    formatter.write_dl(entries[heading])


def _heading_for(parameter: str) -> str:
    for heading, members in _GROUPS.items():
        if parameter in members:
            return heading
    return _UNGROUPED


def _word_for_type(found: re.Match[str]) -> str:
    type_name = found[0].lstrip("<").lower()
    for start, word in _WORD_FOR_TYPE.items():
        if type_name.startswith(start):
            return word
    return "NAME"


def first_sentence(docstring: str | None) -> str:
    """What the list of commands says about one of them.

    >>> first_sentence("Write the examples. Nothing is overwritten.")
    'Write the examples.'
    """
    sentence, _, _ = (docstring or "").partition(". ")
    return sentence.rstrip(".") + "."
