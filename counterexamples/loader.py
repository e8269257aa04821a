"""Finding and reading cases.

A *case* is a scenario file with an `expect` table, which says what playing it must give. The
project's own cases, its *archive*, are the TOML files in this folder.
"""

import os
from pathlib import Path

from densegen.spec.errors import InputError, located
from densegen.spec.scenario.reading import load
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import Outcome

ARCHIVE = Path(__file__).parent
_CASE_SUFFIXES = (".toml", ".json")


def file_or_case(path: str | os.PathLike[str]) -> Path:
    """The file of this name or, if there is none, the archived case of this name.

    >>> file_or_case("cascade-four-losses").name
    'cascade-four-losses.toml'
    """
    # `os.path` answers False where `Path` would raise, as for a name that is too long.
    if not os.path.isfile(path):
        for case in ARCHIVE.glob("*.toml"):
            if os.fspath(path) in (case.stem, case.name):
                return case
    return Path(path)


def case_files(*paths: str | os.PathLike[str]) -> list[Path]:
    """The files or archived cases named, and the cases in the folders. With none, the archive."""
    files = []
    for path in map(Path, paths or [ARCHIVE]):
        if path.is_dir():
            files.extend(_cases_under(path))
        else:
            files.append(file_or_case(path))
    return files


def _cases_under(folder: Path) -> list[Path]:
    found = sorted(file for file in folder.rglob("*") if file.suffix.lower() in _CASE_SUFFIXES)
    if not found:
        raise InputError(f"{folder}: the folder holds no cases")
    return found


def load_case(path: str | os.PathLike[str]) -> Scenario:
    """Read a case. One that expects nothing is refused, since replaying it could never fail."""
    case = load(file_or_case(path))
    if case.expect is None:
        raise InputError(f"{path}: expect: the table is missing; for a plain scenario use `check`")
    for outcome in (case.expect, *case.expect.variants):
        with located(f"{path}: expect"):
            _check_outcome(outcome)
    return case


def _check_outcome(outcome: Outcome) -> None:
    if not outcome.verdicts and outcome.outputs is None and outcome.won is None:
        raise InputError("it expects nothing; give `verdicts`, `outputs` or `won`")
    if (outcome.prefix is None) != (outcome.won is None):
        raise InputError("`prefix` and `won` go together")
