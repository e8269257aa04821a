"""Scenario and announcement files, as people save them."""

import codecs
import csv
import json
import os
import re
import tomllib
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path
from typing import Any

from densegen.spec.errors import InputError, excerpt, located
from densegen.spec.languages.universe import Universe
from densegen.spec.resources import big_integers, enforce, exceeded, limit
from densegen.spec.scenario.scenario import Scenario

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_HEADERS = ("announcement", "announcements", "x")
_SHEET_ERROR = r"#N/A|#[A-Z/0]+[!?]"
# What is meant as a number, or stands where one went missing.
_VALUE = re.compile(
    rf"(?i)^[-+(.\u2212]?\d|\s\d+$|^-?(nan?|n/a|inf(inity)?|null|none|{_SHEET_ERROR})$"
)
_COMMENT = re.compile(rf"\s*(?!{_SHEET_ERROR})(#|(?i:sep)=)")


def load(path: str | os.PathLike[str], **changes: Any) -> Scenario:
    """Read a TOML or JSON scenario. `changes` replace its keys. No code is executed."""
    file = Path(path)
    with located(str(file)):
        table = parse(read_text(file), is_json=file.suffix.lower() == ".json")
        keys = {key.strip().lower(): key for key in table}
        for key, value in changes.items():
            table.pop(keys.pop(key, key), None)
            if value is not None:
                table[key], keys[key] = value, key
        source = table.get(keys.get("announcements", ""))
        if not isinstance(source, str):
            return Scenario(**table)
        del table[keys["announcements"]]
        bare = Scenario(**table)
        with located("announcements"):
            listed = read_announcements(file.parent / source, bare.universe)
        return bare.replace(announcements=listed)


def read_text(file: Path) -> str:
    try:
        with file.open("rb") as stream:
            data = stream.read(limit("file-bytes") + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read the file: {getattr(error, 'strerror', error)}") from None
    enforce("file-bytes", len(data))
    return decode(data)


def encoding_of(data: bytes) -> str:
    """By the byte-order mark; without one, a zero byte gives UTF-16 away."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return encoding


def decode(data: bytes) -> str:
    """Text with plain line ends. A byte of an unknown code page becomes U+FFFD.

    That is harmless in a comment or a header, and refused anywhere that it could matter.
    """
    text = data.decode(encoding_of(data), errors="replace").lstrip("\ufeff").rstrip("\x1a")
    return re.sub(r"\r+\n|\r", "\n", text)


@big_integers()
def parse(text: str, is_json: bool = False) -> dict[str, Any]:
    # Reading digits takes quadratic time, so a huge number is refused before it is read.
    digits = limit("integer-bits") * 302 // 1000 + 1
    if len(text) > digits and re.search(rf"(?<![0-9_])[0-9_]{{{min(digits, 2**31)}}}", text):
        raise exceeded("integer-bits")
    is_json = is_json or text.lstrip().startswith("{")
    text = re.sub(r"(?m)^[ \t\u00a0]+|(?<![ \t\u00a0])[ \t\u00a0]+$", "", text)
    try:
        table = json.loads(text, object_pairs_hook=_once) if is_json else tomllib.loads(text)
    except RecursionError:
        raise exceeded("nesting") from None
    except ValueError as error:
        if "\u00a0" in text:  # pasted from a page, where it looks like any other space
            return parse(text.replace("\u00a0", " "), is_json)
        curly = "; use straight quotes" if re.search("[\u2018\u2019\u201c\u201d]", text) else ""
        raise InputError(f"not valid {'JSON' if is_json else 'TOML'}: {error}{curly}") from None
    if not isinstance(table, dict):
        raise InputError("a scenario is a table of keys")
    for key, value in table.items():
        if key.lower() not in ("title", "note") and "\ufffd" in text and "\ufffd" in repr(value):
            raise InputError(f"{key}: a character cannot be decoded; save the file as UTF-8")
    return table


def _once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(f"the key {excerpt(key)} is given twice")
        table[key] = value
    return table


def read_announcements(file: Path, universe: Universe) -> list[int | str]:
    """One announcement a line, one line of them, or a table with an `announcement` column."""
    with located(str(file)):
        xs = []
        for line, cell in (_lines if universe.textual else _cells)(read_text(file)):
            try:
                xs.append(universe.write(universe.read(cell)))
            except InputError as error:
                raise InputError(f"line {line}: {error}") from None
        if not xs:
            raise InputError("the file holds no announcements")
        return xs


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Strings are one a line. Any of them could look like a header or hold a comma."""
    return ((number, line) for number, line in enumerate(text.split("\n"), start=1) if line.strip())


def _cells(text: str) -> Iterator[tuple[int, str]]:
    rows = _rows(text)
    start = _header_rows(rows)
    names = [cell.lower() for cell in rows[start - 1][1]] if start else []
    column = next((names.index(name) for name in _HEADERS if name in names), None)
    body = rows[start:]
    for line, cells in body:
        if column is not None and not any(cells[len(names) :]):
            yield line, _whole(cells[column] if column < len(cells) else "")
            continue
        filled = [cell for cell in cells if cell]
        if len(filled) > 1 and (len(body) > 1 or sum(map(bool, names)) > 1 or column is not None):
            raise InputError(
                f"line {line}: {len(filled)} values in a row; give one a line, without "
                "thousands separators, or head their column `announcement`"
            )
        yield from ((line, _whole(cell)) for cell in filled)


def _rows(text: str) -> list[tuple[int, list[str]]]:
    """The numbered lines that hold something, split into cells."""
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), start=1)
        if line.strip() and not _COMMENT.match(line)
    ]
    data = "\n".join(line for _, line in lines[-20:])
    delimiter = next((mark for mark in ";\t,|" if mark in data), "," if len(lines) > 1 else " ")
    rows = []
    for number, line in lines:
        try:
            cells = (
                [line]
                if line.isdigit()
                else next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            )
        except csv.Error as error:
            raise InputError(f"line {number}: {error}") from None
        if any(cells := [cell.strip() for cell in cells]):
            rows.append((number, cells))
    return rows


def _header_rows(rows: list[tuple[int, list[str]]]) -> int:
    """How many rows stand above the data. A mistyped first value must not pass for one.

    A title may stand above a header that has a known name, or a blank line before it.
    """
    words = list(takewhile(lambda row: not any(map(_VALUE.search, row[1])), rows))
    for count, (_, cells) in enumerate(rows[: len(words) + 2], start=1):
        if any(cell.lower() in _HEADERS for cell in cells):
            titles = (cell for _, above in rows[: count - 1] for cell in above)
            return 0 if any(title[:1].isdigit() for title in titles) else count
    if len(words) > 1 and words[-1][0] == words[-2][0] + 1:
        return 1
    return len(words)


def _whole(cell: str) -> str:
    """A spreadsheet writes 5.0 for 5. Three zeros could be a thousand, and stay an error."""
    return re.sub(r"(?<=\d)\.00?$", "", cell)
