"""`replay`: play archived cases again, and compare each with what it expects."""

import os

from densegen.checkers.archive.replay import Replayed, replay_cases
from densegen.checkers.runtime.generators import factory_with_claims
from densegen.checkers.runtime.progress import report_progress
from densegen.impl.user.generator import UserGenerator


def replay(*paths: str | os.PathLike[str], generator: UserGenerator = None) -> list[Replayed]:
    """Replay these files and folders, or by default the project's archive.

    A damaged file does not stop the others: it is reported in its own entry.
    """
    factory = factory_with_claims(generator) if generator else None
    return replay_cases(*paths, factory=factory, progress=report_progress)
