"""The text of a scenario file, read as a table of keys in TOML or JSON.

What comes of pasting from a web page or a word processor is forgiven where its meaning is clear.
Otherwise the error says how to mend it.

>>> parse("target = 1"), parse('{"target": 1}')
({'target': 1}, {'target': 1})
"""

import json
import re
import tomllib
from typing import Any

from densegen.spec.errors import InputError, excerpt
from densegen.spec.resources import big_integers, exceeded, limit
from densegen.spec.scenario.causes import NOT_UTF8, UNDECODED, cause_in, fence_in

_NO_BREAK_SPACE = "\N{NO-BREAK SPACE}"
_FREE_TEXT_KEYS = ("title", "note")
_LONGEST_REPEAT = 2**31  # a count that `re` is sure to accept
_EXAMPLE_LETTERS = 60
_EMPTY = "the scenario is empty; `densegen examples FOLDER` writes some to start from"

# The spaces at either end of a line, as in "  target = 1  ". The lookbehind keeps a long run of
# spaces inside a line from being tried again at each of them.
_OUTER_SPACES = re.compile(r"(?m)^[ \t\u00a0]+|(?<![ \t\u00a0])[ \t\u00a0]+$")
_CURLY_QUOTE = re.compile(r"[\u2018\u2019\u201c\u201d]")  # as in “patient”
# tomllib's message "Unescaped '\' in a string (at line 2, column 17)", or "Invalid hex value ..."
_BAD_ESCAPE_MESSAGE = re.compile(r"(?:Unescaped '.'|hex value)")
_STRING_WITH_BACKSLASH = re.compile(r'"(?P<content>[^"]*\\[^"]*)"')  # "\d+"
_LINE_IN_MESSAGE = re.compile(r"line (?P<line>\d+)")
_COMMENT_STARTS = ("//", "/*", "#")
_CLOSING_BRACKETS = ("]", "}")


@big_integers()
def parse(text: str, is_json: bool = False) -> dict[str, Any]:
    """The keys and values of a text. One that starts with a brace is always taken for JSON."""
    _refuse_huge_numbers(text)
    if not text.strip():
        raise InputError(_EMPTY)
    is_json = is_json or text.lstrip().startswith("{")
    text = _OUTER_SPACES.sub("", text)
    try:
        table = json.loads(text, object_pairs_hook=_unique_keys) if is_json else tomllib.loads(text)
    except RecursionError:
        raise exceeded("nesting") from None
    except ValueError as error:
        if _NO_BREAK_SPACE in text:  # pasted from a page, where it looks like any other space
            return parse(text.replace(_NO_BREAK_SPACE, " "), is_json)
        form = "JSON" if is_json else "TOML"
        hint = _hint(text, error) or fence_in(text)
        raise InputError(f"not valid {form}: {error}{hint}") from None
    if not isinstance(table, dict):
        raise InputError("a scenario is a table of keys")
    if not table:
        raise InputError(_EMPTY)
    if UNDECODED in text:
        _refuse_undecoded_values(table)
    return table


def _refuse_huge_numbers(text: str) -> None:
    """Reading digits takes quadratic time, so a huge number is refused before it is read."""
    too_many = limit("integer-bits") * 302 // 1000 + 1  # log10(2) is just under 0.302
    if len(text) <= too_many:
        return
    # That many digits in a row, as in 1_000_000..., tried only where a number starts.
    huge_number = re.compile(r"(?<![0-9_])[0-9_]{" + str(min(too_many, _LONGEST_REPEAT)) + "}")
    if huge_number.search(text):
        raise exceeded("integer-bits")


def _refuse_undecoded_values(table: dict[str, Any]) -> None:
    for key, value in table.items():
        # `repr` shows the strings inside lists and tables too.
        if key.lower() not in _FREE_TEXT_KEYS and UNDECODED in key + repr(value):
            raise InputError(f"{key}: {NOT_UTF8}")


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object. Left to itself, `json` would keep the last of two values without a word."""
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(f"the key {excerpt(key)} is given twice")
        table[key] = value
    return table


def _hint(text: str, error: ValueError) -> str:
    """Advice to append to a parser's message, or "" if there is none."""
    line = _refused_line(text, error)
    # This comes first, since in a code page such as cp932 half a letter can read as a backslash.
    if cause := cause_in(line):
        return cause
    if _CURLY_QUOTE.search(text):
        return "; use straight quotes"
    if isinstance(error, json.JSONDecodeError):
        return _json_hint(text, error)
    if line.startswith(("//", "/*")):
        return "; a comment starts with # in TOML, and JSON has no comments"
    if not _BAD_ESCAPE_MESSAGE.search(str(error)):
        return ""
    string = _STRING_WITH_BACKSLASH.search(line)
    example = string["content"][:_EXAMPLE_LETTERS] if string else r"\d+"
    return f"; a backslash stays as it is in single quotes: '{example}'"


def _refused_line(text: str, error: ValueError) -> str:
    """The line that a parser's message names. If it names none, the parser had reached the last."""
    named = _LINE_IN_MESSAGE.findall(str(error))
    if not named:
        return text.rstrip().rpartition("\n")[-1]
    return text.split("\n")[int(named[-1]) - 1]


def _json_hint(text: str, error: json.JSONDecodeError) -> str:
    if "escape" in error.msg:
        return "; write each backslash twice"
    before = text[: error.pos].rstrip()
    after = text[error.pos :]
    if after.startswith(_COMMENT_STARTS):
        return "; JSON has no comments, so remove this one or put it under the key `note`"
    # Python points at the bracket up to version 3.12, and later at the comma.
    is_at_bracket = before.endswith(",") and after.startswith(_CLOSING_BRACKETS)
    if is_at_bracket or "trailing comma" in error.msg:
        return "; remove the trailing comma before the closing bracket"
    return ""
