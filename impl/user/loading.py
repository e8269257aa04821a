"""Importing a user's file as `python` would, and noting which files that takes.

This runs in the process for users' code, never in our own. A file is imported under its usual name,
so it is loaded once even if another file imports it too, and it can import the files beside it.
"""

import importlib
import sys
from hashlib import sha256
from importlib import machinery, util
from pathlib import Path
from types import CodeType, ModuleType

from densegen.impl.user.origins import is_installed, is_ours, is_pythons

# For each file that the user's code has needed so far, a hash of what it held at that time.
Sources = dict[str, str]

_sources: Sources = {}


def import_root(file: Path) -> Path:
    """The folder from which a file is imported: its own, or the one above its outermost package."""
    folder = file.parent
    while (folder / "__init__.py").is_file() and folder != folder.parent:
        folder = folder.parent
    return folder


def file_hash(path: str) -> str:
    try:
        return sha256(Path(path).read_bytes()).hexdigest()
    except OSError:
        return "unreadable"


def are_unchanged(sources: Sources) -> bool:
    return all(file_hash(path) == known for path, known in sources.items())


class _SourceOnlyLoader(machinery.SourceFileLoader):
    """Ignores cached bytecode, which misses an edit of the same length within the same second."""

    def get_code(self, fullname: str) -> CodeType:
        source = Path(self.path).read_bytes()
        _sources[self.path] = sha256(source).hexdigest()
        return compile(source, self.path, "exec", dont_inherit=True)


def _finder_for_users_folder(folder: str) -> machinery.FileFinder:
    """An entry of `sys.path_hooks`. Libraries are left to the usual one, and keep their caches."""
    if not Path(folder).is_dir() or is_ours(folder) or is_pythons(folder) or is_installed(folder):
        raise ImportError(folder)
    return machinery.FileFinder(
        folder,
        (machinery.ExtensionFileLoader, machinery.EXTENSION_SUFFIXES),
        (_SourceOnlyLoader, machinery.SOURCE_SUFFIXES),
    )


def load_module(path: str) -> ModuleType:
    """Import a file, given by its absolute path, unless it has been imported already."""
    file = Path(path)
    root = import_root(file)
    if _finder_for_users_folder not in sys.path_hooks:
        sys.path_hooks.insert(0, _finder_for_users_folder)
        sys.path_importer_cache.clear()
    if str(root) not in sys.path[:1]:
        sys.path.insert(0, str(root))
    if str(file.parent) not in sys.path:  # a file in a package may be meant to run as a script
        sys.path.append(str(file.parent))

    name = ".".join(file.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
    if _is_found_under(name, file):
        return importlib.import_module(name)
    return _load_under_another_name(file)


def _is_found_under(name: str, file: Path) -> bool:
    """False for a file such as `my.gen.py`, or one whose name is taken, such as `random.py`."""
    try:
        spec = util.find_spec(name)
    except (ModuleNotFoundError, ValueError):
        return False
    return spec is not None and spec.origin == str(file)


def _load_under_another_name(file: Path) -> ModuleType:
    name = f"densegen_user_{sha256(bytes(file)).hexdigest()[:12]}"
    if name not in sys.modules:
        loader = _SourceOnlyLoader(name, str(file))
        spec = util.spec_from_file_location(name, file, loader=loader)
        assert spec is not None
        sys.modules[name] = util.module_from_spec(spec)
        loader.exec_module(sys.modules[name])
    return sys.modules[name]


class SourceWatcher:
    """Finds the files of the modules that have been imported since it was made."""

    def __init__(self) -> None:
        self._modules = set(sys.modules)

    def news(self) -> Sources | None:
        """All the sources so far, or None if no module was imported since the last call."""
        if len(sys.modules) == len(self._modules):
            return None
        for name in set(sys.modules) - self._modules:
            file = getattr(sys.modules[name], "__file__", None)
            is_new = isinstance(file, str) and file not in _sources
            if file and is_new and not is_ours(file) and not is_pythons(file):
                _sources[file] = file_hash(file)
        self._modules = set(sys.modules)
        return dict(_sources)
