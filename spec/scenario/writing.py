"""Saving: a scenario as text, and files that are written whole or not at all.

A file is first written under a temporary name in the same folder, as a *draft*. Giving it its real
name is then one step, so that a full disk or Ctrl-C never leaves half a file.
"""

import json
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from densegen.spec.errors import InputError
from densegen.spec.inputs import refuse_if_input
from densegen.spec.languages.numerals import portable
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.toml_layout import as_toml

_RANDOM_BYTES = 6  # in the name of a draft


def dumps(scenario: Scenario, as_json: bool = False) -> str:
    """The text of a scenario file, in TOML or JSON."""
    table = _with_portable_integers(scenario.keys())
    if as_json:
        return json.dumps(table, indent=1) + "\n"
    return as_toml(table)


def _with_portable_integers(value: Any) -> Any:
    """A copy in which every integer that other programs might round is decimal text."""
    if isinstance(value, dict):
        return {key: _with_portable_integers(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_with_portable_integers(item) for item in value]
    if type(value) is int:  # not True or False
        return portable(value)
    return value


def write_file(path: Path, content: str | bytes) -> None:
    """Replace a file in one step. After a fault or Ctrl-C the old one is intact."""
    refuse_if_input(path)
    if path.exists() and not path.is_file():  # a device or pipe must not be renamed away
        with _faults_reported(path):
            path.write_bytes(_encoded(content))
        return
    if path.is_symlink():  # the link stays, and the file that it points to is replaced
        path = path.resolve()
    with _faults_reported(path), _draft(path, content) as draft:
        draft.replace(path)


def create_file(path: Path, content: str) -> bool:
    """Write a new file in one step. If the name is taken, touch nothing and return False."""
    with _faults_reported(path), _draft(path, content) as draft:
        try:
            os.link(draft, path)  # unlike renaming, this never replaces a file
        except OSError:  # the name is taken, or the file system has no hard links
            if os.path.lexists(path):
                return False
            draft.rename(path)
    return True


@contextmanager
def _draft(path: Path, content: str | bytes) -> Iterator[Path]:
    """The content, complete on disk, in a file beside `path` that is removed afterwards."""
    draft = path.with_name(f".{secrets.token_hex(_RANDOM_BYTES)}.part")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with draft.open("xb") as stream:
            stream.write(_encoded(content))
            stream.flush()
            os.fsync(stream.fileno())
        yield draft
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _faults_reported(path: Path) -> Iterator[None]:
    """Turn a fault of the file system into an error for the user."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot write the file: {error.strerror}") from None


def _encoded(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content
