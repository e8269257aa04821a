"""This file names a set of algorithms in few words, for a cell of a table."""

from collections.abc import Collection, Sequence

from densegen.spec.algorithms import BLOCKS, PAPER, RELATED_WORK
from densegen.spec.catalogue import ALGORITHMS, Algorithm, named, names


def algorithms_text(kinds: Collection[str]) -> str:
    """List algorithms, with one name for any group that is there in full.

    >>> algorithms_text(["randomized-fixed", "km"])
    'km, randomized-fixed'
    >>> algorithms_text([algorithm.kind for algorithm in BLOCKS])
    'the block algorithms'
    """
    remaining = set(kinds)
    parts = []
    for name, algorithms in _groups().items():
        group = {algorithm.kind for algorithm in algorithms}
        if group <= remaining:
            parts.append(name)
            remaining -= group
    parts += [kind for kind in ALGORITHMS if kind in remaining]
    return ", ".join(parts)


def _groups() -> dict[str, Sequence[Algorithm]]:
    """The groups that have a name, each before the groups that it contains."""
    groups: dict[str, Sequence[Algorithm]] = {
        "all": PAPER + RELATED_WORK,
        "the paper's eight": PAPER,
        "the other eight": RELATED_WORK,
        "the block algorithms": BLOCKS,
    }
    for name in names():  # one name can stand for both fixed and variable blocks
        groups[name] = named(name)
    return groups
