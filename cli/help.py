"""`--help`: options in groups, each with a word for its value."""

import re
from typing import Any

from typer.core import TyperCommand

_GROUPS = {
    "The player": "algorithm reading generator moves_only block_size order",
    "The game": "rounds announcements scenario languages universe target prefix blank_is_empty",
    "The search": "engine budget games large thorough seed maximize group_size order_count",
    "Results": "as_json save out csv itf junit report smt2",
    "Workers": "jobs scheduler state",
    "More": "plugin limit help",
}
_GROUP_OF = {name: title for title, names in _GROUPS.items() for name in names.split()}
_TYPE = re.compile(r"<.*>$|(TEXT|INTEGER|FLOAT|PATH)( RANGE)?$")  # as Typer's versions write it
_VALUES = {"int": "N", "flo": "NUMBER", "pat": "FILE"}
_FEW = 8  # so many options need no groups


class Command(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        groups: dict[str, list[Any]] = {title: [] for title in ("Arguments", "Options", *_GROUPS)}
        parameters: list[Any] = self.get_params(ctx)
        for one in parameters:
            if one.param_type_name == "argument":
                groups["Arguments"].append((one.metavar or one.name.upper(), one.help or ""))
                continue
            title = _GROUP_OF.get(one.name, "Options") if len(parameters) > _FEW else "Options"
            flag, text = one.get_help_record(ctx)
            flag = _TYPE.sub(lambda kind: _VALUES.get(kind[0].strip("<").lower()[:3], "NAME"), flag)
            groups[title].append((flag, text))
        for title, records in groups.items():
            if records:
                with formatter.section(title):
                    formatter.write_dl(records)
