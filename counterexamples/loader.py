"""Finding and reading archived cases."""

import os
from pathlib import Path

from densegen.spec.errors import InputError
from densegen.spec.scenario.reading import load
from densegen.spec.scenario.scenario import Scenario

ARCHIVE = Path(__file__).parent


def case_files(*paths: str | os.PathLike[str]) -> list[Path]:
    """The files named, and the cases under the folders named. With none, the project's archive."""
    files = []
    for path in map(Path, paths or [ARCHIVE]):
        if not path.is_dir():
            files.append(path)
            continue
        found = sorted(
            file for file in path.rglob("*") if file.suffix.lower() in (".toml", ".json")
        )
        if not found:
            raise InputError(f"{path}: the folder holds no cases")
        files += found
    return files


def load_case(path: str | os.PathLike[str]) -> Scenario:
    """A scenario that says what it expects."""
    case = load(path)
    if case.expect is None:
        raise InputError(f"{path}: expect: the table is missing; for a plain scenario use `check`")
    for outcome in (case.expect, *case.expect.variants):
        if not outcome.verdicts and outcome.outputs is None and outcome.won is None:
            raise InputError(
                f"{path}: expect: it expects nothing; give `verdicts`, `outputs` or `won`"
            )
        if (outcome.prefix is None) != (outcome.won is None):
            raise InputError(f"{path}: expect: `prefix` and `won` go together")
    return case
