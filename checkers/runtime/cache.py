"""The results of finished tasks on disk, so that an interrupted search can resume."""

import json
import os
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.context import Context
from densegen.checkers.runtime.task import DAMAGED, RepeatableTask, Task
from densegen.checkers.runtime.version import code_digest
from densegen.impl.user.loading import Sources, are_unchanged
from densegen.impl.user.process import sources_of
from densegen.spec.errors import InputError
from densegen.spec.scenario.writing import write_file

R = TypeVar("R")


class Finished(NamedTuple, Generic[R]):
    """A task's result, and the user's modules that had been imported by the time that it ended."""

    result: R
    sources: Sources


def run_task(task: Task[R], budget: Budget) -> Finished[R]:
    """Run a task, here. Only afterwards is it known which modules the user's code imports."""
    result = task.run(budget)
    sources: Sources = {}
    if isinstance(task, RepeatableTask):
        for file in (*Context.current().plugins, *task.users_files()):
            sources |= sources_of(file)
    return Finished(result, sources)


class ResultCache:
    """A folder with one file for each finished task, named by a hash of its description.

    A result is used again only while all the user's modules that it came from are unchanged.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.hits = 0  # how many results were read back
        self._files: list[Path] = []

    @property
    def has_kept_results(self) -> bool:
        """Whether any task that this object was asked about has its result on disk."""
        return any(os.path.isfile(file) for file in self._files)

    def file_for(self, task: RepeatableTask[Any]) -> Path | None:
        """Where the task's result belongs, or None if it cannot be kept."""
        identity = task.identity()
        if identity is None:
            return None
        context = Context.current()
        digest = sha256(identity)
        digest.update(f"{code_digest()}{context}".encode())
        file = self.folder / f"{digest.hexdigest()[:32]}.json"
        self._files.append(file)
        return file

    def read(self, task: RepeatableTask[R], file: Path) -> R | None:
        """The result that was kept. If it is missing, damaged or out of date, there is none."""
        try:
            kept = json.loads(file.read_bytes())
            if not are_unchanged(kept["sources"]):
                return None
            result = task.from_json(kept["result"])
        except (OSError, *DAMAGED):
            return None
        self.hits += 1
        return result

    def write(self, task: RepeatableTask[R], file: Path, finished: Finished[R]) -> None:
        data = task.to_json(finished.result)
        if data is not None:
            with suppress(InputError):  # a full disk costs the means to resume, not the result
                write_file(file, json.dumps({"sources": finished.sources, "result": data}))

    def discard(self) -> None:
        """Remove the files of the tasks that this object was asked about."""
        for file in self._files:
            with suppress(OSError):
                file.unlink()
