"""What Ranking (Algorithm 1) would answer in each round of a game with blocks.

The proof of Lemma 4.5 says that within a block the generator's outputs are Ranking's matches. Each
round is an arriving vertex, whose neighbours are the members that the adversary has not announced.
Ranking matches it to the first of those, in the block's permutation, that is not yet matched. In a
block that is divided, each group is a matching problem of its own; `blocks.py` calls either a part.
Ours: a round with several outputs arrives once for each.

What is marked as matched is the generator's output, and not Ranking's answer. So this is Ranking's
own play only up to the first output on which the two disagree.

The plain form is `ranking`, in `spec/algorithms/ranking.py`, and a test compares the two. Here all
parts are followed at once. Neighbours only get fewer, so each permutation is read once.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from densegen.spec.game.game import Game


class Match(NamedTuple):
    """One output, beside what Ranking would have answered."""

    round: int
    name: str  # of the part that Ranking answers from, or "none"
    size: int  # of that part
    output: int
    partner: int | None  # Ranking's answer, if it has one


def matches(game: Game) -> Iterator[Match]:
    """A `Match` for each output of the game, in the order of play."""
    ranking = _Ranking(game)
    reserved_in: dict[int, list[int]] = defaultdict(list)  # the numbers of each round's blocks
    for number, block in enumerate(game.trace.blocks, start=1):
        reserved_in[block.round].append(number)

    for t in range(1, game.never):
        name = "none"
        members: Sequence[int] = ()
        if part := game.part_announced_in(t):
            name = part.name
            members = part.members
        new_blocks = reserved_in.pop(t, [])

        for y in game.trace.answers(t):
            partner = ranking.next_partner(t, name, members)
            if partner is None and new_blocks:
                # Go on in the first part of the round's next block, where nothing is taken yet.
                number = new_blocks.pop(0)
                name, members = next(game.trace.blocks[number - 1].parts(number))
                partner = members[game.chance.first(name, len(members))]
            yield Match(t, name, len(members), y, partner)
            ranking.matched.add(y)


class _Ranking:
    """The state of Ranking in all the parts of a game."""

    def __init__(self, game: Game) -> None:
        self.game = game
        self.matched: set[int] = set()
        self._unread: dict[str, Iterator[int]] = {}  # the rest of each permutation, by part

    def next_partner(self, t: int, name: str, members: Sequence[int]) -> int | None:
        """The first member in a part's permutation that is unmatched, and unannounced at t."""
        game = self.game
        if name not in self._unread:
            self._unread[name] = game.chance.permutation(name, len(members))
        for place in self._unread[name]:
            v = members[place]
            if game.announced_at.get(v, game.never) > t and v not in self.matched:
                return v
        return None
