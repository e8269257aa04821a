"""Which games exercise which claim."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from densegen.checkers.engines.sampling.shards import Shard
from densegen.impl.algorithms.assembly import built_in
from densegen.spec.catalogue import USER_GENERATOR, Algorithm, Trait

# The games of one shard: about a second's work.
SHARD_GAMES = {
    "directed": 100,
    "named": 20,
    "deep": 8,
    "finite": 50,
    "wide": 2,
    "heads": 3,
    "listed": 2,
    "groups": 2,
    "shuffled": 3,
    "example": 2,
    "endless": 4,
}
_GUIDED = 1000
_GENERAL = ("directed", "named", "deep")
_SPECIAL = {
    **dict.fromkeys(("greedy-bound", "enumerates", "greedy-enumerates"), ("named",)),
    "eventually-valid": ("endless",),
    **dict.fromkeys(("complete-blocks", "randomized-density"), ("listed",)),
    **dict.fromkeys(("complete-heads", "paired-density"), ("heads",)),
    **dict.fromkeys(("powers-of-two", "odd-outputs-in-order"), ("example",)),
    "complete-groups": ("groups",),
    "crossing": ("wide", "named"),
    "upper-bound": ("shuffled",),
}


def workloads(claim: str, algorithm: Algorithm) -> tuple[str, ...]:
    # Without a focus, what matters is how languages intersect, not how they nest.
    general = _GENERAL if algorithm.has(Trait.FOCUS) else ("finite", "named")
    return _SPECIAL.get(claim, general + ("finite",) * (algorithm is USER_GENERATOR))


def endless_shards(
    template: Shard, kinds: Sequence[str], cycle: Sequence[str], games: int | None = None
) -> Iterator[Shard]:
    """Shards for each algorithm and workload in turn, until they hold so many games."""
    for index in count():
        for kind in kinds:
            workload = cycle[index % len(cycle)]
            # A guided shard builds on its own finds, so it gets room. But where a bug may lie
            # anywhere, or the games are few, each algorithm and workload first gets a look.
            roomy = index or (len(kinds) == 1 and template.factory is built_in and not games)
            size = _GUIDED if workload == "directed" and roomy else SHARD_GAMES[workload]
            size = size if games is None else min(size, games)
            if size == 0:
                return
            yield replace(template, kind=kind, workload=workload, index=index, games=size)
            games = None if games is None else games - size
