"""What Ranking would answer in each round of a game with blocks."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from densegen.spec.game.game import Game


def matches(game: Game) -> Iterator[tuple[int, str, int, int, int | None]]:
    """(round, block, its size, output, Ranking's partner) for each output.

    This is Algorithm 1 on each block at once. Neighbourhoods only shrink, so each permutation is
    read once from the left.
    """
    matched: set[int] = set()
    unread: dict[str, Iterator[int]] = {}

    def match(t: int, name: str, members: Sequence[int]) -> int | None:
        if name not in unread:
            unread[name] = map(members.__getitem__, game.chance.permutation(name, len(members)))
        for v in unread[name]:
            if game.announced_at.get(v, game.never) > t and v not in matched:
                return v
        unread[name] = iter(())
        return None

    numbered = enumerate(game.trace.blocks, start=1)
    reserved = {t: list(blocks) for t, blocks in groupby(numbered, lambda item: item[1].round)}
    for t in range(1, game.never):
        home = game.part_announced_in(t)
        name, members = (home.name, home.members) if home else ("none", ())
        opened = iter(reserved.get(t, ()))
        for y in game.trace.answers(t):
            partner = match(t, name, members)
            if partner is None and (new := next(opened, None)):
                name, members = next(new[1].parts(new[0]))
                partner = members[game.chance.first(name, len(members))]
            yield t, name, len(members), y, partner
            matched.add(y)
