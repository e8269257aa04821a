"""Scenario and announcement files, as people save them."""

import codecs
import json
import os
import re
import tomllib
from pathlib import Path
from typing import Any

from densegen.spec.errors import InputError, excerpt, located
from densegen.spec.resources import big_integers, enforce, exceeded, limit
from densegen.spec.scenario.announcements import announcements_in
from densegen.spec.scenario.scenario import Scenario

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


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
        with located("announcements"), located(str(listing := file.parent / source)):
            listed = announcements_in(read_text(listing), bare, str(listing))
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
        form = "JSON" if is_json else "TOML"
        raise InputError(f"not valid {form}: {error}{_hint(text, error)}") from None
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


def _hint(text: str, error: ValueError) -> str:
    if re.search("[\u2018\u2019\u201c\u201d]", text):
        return "; use straight quotes"
    if isinstance(error, json.JSONDecodeError):
        return "; write each backslash twice" * ("escape" in error.msg)
    if found := re.search(r"(?:Unescaped '.'|hex value).* line (\d+)", str(error)):
        strings = re.findall(r'"([^"]*\\[^"]*)"', text.split("\n")[int(found[1]) - 1])
        example = strings[0][:60] if strings else r"\d+"
        return f"; a backslash stays as it is in single quotes: '{example}'"
    return ""
