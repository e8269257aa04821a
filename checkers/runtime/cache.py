"""The results of finished tasks on disk, so that an interrupted search can resume."""

from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

from densegen.checkers.runtime.context import Context
from densegen.checkers.runtime.task import RepeatableTask
from densegen.checkers.runtime.version import code_digest
from densegen.spec.errors import InputError
from densegen.spec.scenario.writing import write_file

R = TypeVar("R")


class ResultCache:
    """A folder with one file for each finished task, named by a hash of all that it depends on."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.hits = 0  # how many results were read back
        self._files: list[Path] = []

    def file_for(self, task: RepeatableTask[Any]) -> Path | None:
        """Where the task's result belongs, or None if it cannot be kept."""
        identity = task.identity()
        if identity is None:
            return None
        context = Context.current()
        digest = sha256(identity)
        digest.update(f"{code_digest()}{context}".encode())
        for plugin in context.plugins:
            digest.update(Path(plugin).read_bytes())
        file = self.folder / f"{digest.hexdigest()[:32]}.json"
        self._files.append(file)
        return file

    def read(self, task: RepeatableTask[R], file: Path) -> R | None:
        """The result that was kept. If it is missing or damaged, the task is simply run again."""
        try:
            result = task.from_json(file.read_text("utf-8"))
        except (OSError, UnicodeDecodeError):
            return None
        if result is not None:
            self.hits += 1
        return result

    def write(self, task: RepeatableTask[R], file: Path, result: R) -> None:
        text = task.to_json(result)
        if text is not None:
            with suppress(InputError):  # a full disk costs the means to resume, not the result
                write_file(file, text)

    def discard(self) -> None:
        """Remove the files of the tasks that this object was asked about."""
        for file in self._files:
            with suppress(OSError):
                file.unlink()
