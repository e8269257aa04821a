"""A scenario's keys as TOML that a person can read.

tomli_w writes the text. Two things are laid out differently here: a list of numbers is not spread
over one line for each, and each variant of a saved case is a section of its own.

>>> print(as_toml({"target": 1, "announcements": [5, 7, 9]}), end="")
target = 1
announcements = [5, 7, 9]
"""

import re
import textwrap
from typing import Any

import tomli_w

_NUMBER_LIST = re.compile(r"\[\n(?: +\d+,\n)+ *\]")  # "[\n    5,\n    7,\n]"
_NUMBER = re.compile(r"\d+")  # 57

_ONE_LINE_WIDTH = 80  # a longer list of numbers is wrapped
_WRAPPED_WIDTH = 96
_INDENT = "    "


def as_toml(table: dict[str, Any]) -> str:
    variants = []
    if "expect" in table:
        expect = dict(table["expect"])
        variants = expect.pop("variants", [])
        table = table | {"expect": expect}
    text = tomli_w.dumps(table)
    for variant in variants:
        text += _variant_section(variant)
    return _NUMBER_LIST.sub(_compact_list, text)


def _variant_section(variant: dict[str, Any]) -> str:
    lines = [_assignment(key, variant[key]) + "\n" for key in sorted(variant)]
    return "\n[[expect.variants]]\n" + "".join(lines)


def _assignment(key: str, value: Any) -> str:
    """`key = value`, in which a table is written inline, as in `change = { seed = 1 }`."""
    if not isinstance(value, dict):
        return tomli_w.dumps({key: value}).strip()
    inner = ", ".join(_assignment(inner_key, item) for inner_key, item in value.items())
    return f"{_quoted_if_needed(key)} = {{ {inner} }}"


def _quoted_if_needed(key: str) -> str:
    """tomli_w has no function for this, so the key is cut from an assignment that it writes."""
    return tomli_w.dumps({key: 0}).removesuffix(" = 0\n")


def _compact_list(number_list: re.Match[str]) -> str:
    numbers = ", ".join(_NUMBER.findall(number_list[0]))
    if len(numbers) <= _ONE_LINE_WIDTH:
        return f"[{numbers}]"
    wrapped = textwrap.fill(
        numbers, _WRAPPED_WIDTH, initial_indent=_INDENT, subsequent_indent=_INDENT
    )
    return f"[\n{wrapped},\n]"
