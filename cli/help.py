"""This is the layout of `--help`: commands and options stand in groups, under headings."""

import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

_ARGUMENTS = "Arguments"
_UNGROUPED = "Options"
# The heading of each group, and the names of the parameters under it.
_GROUPS = {
    "Who plays": ["algorithm", "reading", "generator", "moves_only", "block_size", "order"],
    "The game": [
        "rounds",
        "announcements",
        "scenario",
        "languages",
        "universe",
        "adversary",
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
    "Results": ["as_json", "all_rounds", "save", "out", "csv", "itf", "junit", "report", "smt2"],
    "Workers": ["jobs", "scheduler", "state"],
    "More": ["plugin", "limit", "help"],
}
_MOST_PARAMETERS_WITHOUT_GROUPS = 8

# Typer ends a flag with its type: "--seed INTEGER" or, in other versions, "--seed <int>".
_TYPE = re.compile(r"<.*>$|(TEXT|INTEGER|FLOAT|PATH)( RANGE)?$")
_IN_BRACES = re.compile(r"\{(.*)\}(\.\.\.)?")
_WORD_FOR_TYPE = {"int": "N", "float": "NUMBER", "path": "FILE"}


class ProgramWithGroupedHelp(TyperGroup):
    """The program as a whole. Its help lists each command under the heading given to Typer."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        commands: dict[str, Any] = dict(self.commands)
        width = max(map(len, commands))  # the same under every heading
        entries: dict[str, list[tuple[str, str]]] = {}
        for name, command in commands.items():
            summary = command.help.splitlines()[0]
            entries.setdefault(command.rich_help_panel, []).append((name.ljust(width), summary))

        for heading, rows in entries.items():
            with formatter.section(heading):
                formatter.write_dl(rows)


class CommandWithGroupedHelp(TyperCommand):
    """A Typer command that differs only in how its help lists the parameters."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """Some versions of Typer put a required argument in braces, which suggests a choice."""
        return [_IN_BRACES.sub(r"\1", piece) for piece in super().collect_usage_pieces(ctx)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        parameters: list[Any] = self.get_params(ctx)
        parameters = [parameter for parameter in parameters if not parameter.hidden]
        grouped = len(parameters) > _MOST_PARAMETERS_WITHOUT_GROUPS

        headings = [_ARGUMENTS, _UNGROUPED, *_GROUPS]
        entries: dict[str, list[tuple[str, str]]] = {heading: [] for heading in headings}
        for parameter in parameters:
            if parameter.param_type_name == "argument":
                name = parameter.metavar or parameter.name.upper()
                entries[_ARGUMENTS].append((name, parameter.help or ""))
            else:
                heading = _heading_for(parameter.name) if grouped else _UNGROUPED
                flag, _ = parameter.get_help_record(ctx)
                entries[heading].append((_TYPE.sub(_word_for_type, flag), _described(parameter)))

        for heading in headings:
            if entries[heading]:
                with formatter.section(heading):
                    formatter.write_dl(entries[heading])


def _described(option: Any) -> str:
    """An option's help, and a sentence that says what happens without it."""
    if option.required:
        return f"{option.help} Required."
    if option.is_flag or option.default is None:
        return str(option.help)
    return f"{option.help} Default: {option.default}."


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
