"""Scenarios as text, and files that are written whole or not at all."""

import json
import os
import re
import secrets
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomli_w

from densegen.spec.errors import InputError
from densegen.spec.languages.universe import portable
from densegen.spec.scenario.scenario import Scenario


def dumps(scenario: Scenario, as_json: bool = False) -> str:
    table = _portable(scenario.keys())
    if as_json:
        return json.dumps(table, indent=1) + "\n"
    variants = table.get("expect", {}).pop("variants", [])
    text = tomli_w.dumps(table) + "".join(f"\n[[expect.variants]]\n{_flat(v)}" for v in variants)
    # One number a line would make a game unreadable.
    return re.sub(r"\[\n(?: +\d+,\n)+ *\]", _fold, text)


def _flat(table: dict[str, Any]) -> str:
    """A table's keys, one a line, with inner tables inline."""
    return "".join(f"{_pair(key, table[key])}\n" for key in sorted(table))


def _pair(key: str, value: Any) -> str:
    if not isinstance(value, dict):
        return tomli_w.dumps({key: value}).strip()
    name = tomli_w.dumps({key: 0}).rpartition(" = ")[0]
    return f"{name} = {{ {', '.join(map(_pair, value, value.values()))} }}"


def _fold(array: re.Match[str]) -> str:
    numbers = ", ".join(re.findall(r"\d+", array[0]))
    if len(numbers) <= 80:
        return f"[{numbers}]"
    return (
        "[\n" + textwrap.fill(numbers, 96, initial_indent="    ", subsequent_indent="    ") + ",\n]"
    )


def _portable(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _portable(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_portable(item) for item in value]
    return portable(value) if type(value) is int else value


@contextmanager
def _staged(path: Path, content: str | bytes) -> Iterator[Path]:
    """The content, complete on disk, in a file beside `path` that is removed afterwards."""
    draft = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as stream:
                stream.write(content.encode() if isinstance(content, str) else content)
                stream.flush()
                os.fsync(stream.fileno())
            yield draft
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot write the file: {error.strerror}") from None


def write_file(path: Path, content: str | bytes) -> None:
    """Replace a file in one step. After a fault or Ctrl-C the old one is intact."""
    if path.exists() and not path.is_file():  # a device or pipe must not be renamed away
        try:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        except OSError as error:
            raise InputError(f"{path}: cannot write the file: {error.strerror}") from None
        return
    with _staged(real := path.resolve() if path.is_symlink() else path, content) as draft:
        draft.replace(real)


def create_file(path: Path, content: str) -> bool:
    """Write a new file in one step. False, and nothing is touched, if the name is taken."""
    with _staged(path, content) as draft:
        try:
            os.link(draft, path)
        except OSError:  # the name is taken, or the file system has no hard links
            if os.path.lexists(path):
                return False
            draft.rename(path)
    return True
