"""Whose code a file holds: ours, Python's, an installed library's, or else the user's."""

import site
import sysconfig
from pathlib import Path

_PACKAGE = Path(__file__).parents[2]
_OURS = [_PACKAGE / layer for layer in ("spec", "impl", "checkers", "counterexamples", "cli")]
_STANDARD_LIBRARY = Path(sysconfig.get_path("stdlib"))
_INSTALLED = [Path(folder) for folder in (*site.getsitepackages(), site.getusersitepackages())]


def is_ours(path: str) -> bool:
    return any(Path(path).is_relative_to(folder) for folder in _OURS)


def is_installed(path: str) -> bool:
    in_known_folder = any(Path(path).is_relative_to(folder) for folder in _INSTALLED)
    return in_known_folder or "site-packages" in Path(path).parts


def is_pythons(path: str) -> bool:
    is_frozen = path.startswith("<frozen ")
    return is_frozen or (Path(path).is_relative_to(_STANDARD_LIBRARY) and not is_installed(path))
