"""Writing a case to a file, without ever overwriting another case or storing one twice."""

import ast
import os
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from densegen.spec.errors import DensegenError
from densegen.spec.languages.syntax import parse
from densegen.spec.resources import big_integers
from densegen.spec.scenario.reading import load
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import REPAIRS
from densegen.spec.scenario.writing import create_file, dumps, write_file


@dataclass(frozen=True)
class Saved:
    """Where a case is. `duplicate` means that it was there already."""

    path: Path
    duplicate: bool


def save(case: Scenario, place: str | os.PathLike[str]) -> Saved:
    """Write a case to a file, or into a folder. A name that ends in a slash is that of a folder.

    If another case has that name, such as `found.toml`, this one becomes `found-2.toml`.
    """
    wanted = fingerprint(case)
    path = Path(place)
    if path.is_dir() or os.fspath(place).endswith(("/", os.sep)):
        for file in sorted([*path.glob("*.toml"), *path.glob("*.json")]):
            if _fingerprint_of_file(file) == wanted:
                return Saved(file, duplicate=True)
        path = path / _default_name(case, wanted)

    text = dumps(case, as_json=path.suffix.lower() == ".json")
    if path.exists() and path.stat().st_size == 0:  # as `mktemp` leaves it
        write_file(path, text)
        return Saved(path, duplicate=False)

    file = path
    number = 1
    while not create_file(file, text):
        if _fingerprint_of_file(file) == wanted:
            return Saved(file, duplicate=True)
        number += 1
        file = path.with_stem(f"{path.stem}-{number}")
    return Saved(file, duplicate=False)


def _default_name(case: Scenario, case_fingerprint: str) -> str:
    claims = list(case.expect.verdicts) if case.expect else []
    claim = claims[0].replace("/", "-") if claims else "case"
    return f"{claim}-{case.algorithm or 'generator'}-{case_fingerprint[:8]}.toml"


@big_integers()
def fingerprint(case: Scenario) -> str:
    """A hash that is equal for two cases that play the same game to show the same thing."""
    keys = case.model_dump(exclude={"format", "title", "note", "reading"})
    # Whatever can be written in several ways is brought into one form.
    for repair in REPAIRS:
        keys[repair] = case.printed(repair)
    keys["rounds"] = case.length
    keys["announcements"] = None if case.script is None else case.script[: case.length]
    if case.alphabet is None:
        keys["languages"] = [ast.unparse(parse(text)) for text in case.languages]
    keys["choices"] = sorted(case.choices.items())
    keys["expect"] = sorted(case.expect.verdicts.items()) if case.expect else None
    # The hash is part of a saved file's name, which a key that it does not use must not change.
    for later_key in ("adaptive", "domain"):
        if not keys[later_key]:
            del keys[later_key]
    return sha256(repr(sorted(keys.items())).encode()).hexdigest()


def _fingerprint_of_file(file: Path) -> str | None:
    try:
        return fingerprint(load(file))
    except DensegenError:  # it holds something else than a case
        return None
