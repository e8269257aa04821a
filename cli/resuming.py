"""This is where `search` and `verify` keep finished work, so that they can resume after Ctrl-C.

Their games are played in batches, called shards, and the result of each shard is cached.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from densegen.checkers.runtime.cache import ResultCache
from densegen.cli.output.terminal import tell
from densegen.spec.wording import counted


@contextmanager
def result_cache(state: Path | None) -> Iterator[ResultCache]:
    """A cache in the folder that `--state` names, or else in the user's cache folder.

    In the user's cache folder, the shards are kept only if the work does not come to its end.
    """
    user_cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    cache = ResultCache(state or user_cache / "densegen" / "shards")
    yield cache  # an exception skips the rest, and so leaves the shards for the next run
    if not state:
        cache.discard()
    if cache.hits:
        batches = counted(cache.hits, "finished batch", "finished batches")
        tell(f"densegen: read {batches} of games from {cache.folder}")
