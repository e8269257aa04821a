"""The critical chain in each round of a game, and the round in which the game settles (Section 3).

- An announcement outside a language *falsifies* it. Until then the language is *consistent*.
- The *chain* is the critical languages within the scope, by index (Definitions 3.2 and 3.5).
- K is the true language, and K′ the part of it that the adversary enumerates.
- A game is *settled* while the chain has a language C with K′ ⊆ C ⊆ K. Such a C is never
  falsified, and the focus lies inside it and so inside K. The word is ours: it makes exact the
  paper's moment at which an algorithm starts to generate K.

The plain definition of the chain is `critical`, in `spec/algorithms/scope.py`. Applying it to every
round would take quadratic time, so this file follows the changes, and a test compares the two.

>>> from densegen.spec import Scenario, Trace
>>> scenario = Scenario(algorithm="km", languages=["True", "x % 2 == 0", "x % 4 == 0"], target=2)
>>> history = ChainHistory(scenario, Trace(announcements=[4, 8, 12, 2], scope=[1, 2, 3, 4]))
>>> [list(chain) for chain in history.chains()]
[[1], [1, 2], [1, 2, 3], [1, 2]]
>>> history.settled
2
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from densegen.spec.catalogue import Trait
from densegen.spec.game.closure import searched_family
from densegen.spec.game.moves import Moves
from densegen.spec.languages.family import Indexed


class ChainChange(NamedTuple):
    """The indices that leave and join the chain in one round."""

    round: int
    left: tuple[int, ...]
    joined: tuple[int, ...]
    kept: int  # the highest index that stays, or 0
    length: int  # of the chain afterwards


class ChainHistory(Moves):
    """A game, as far as its moves and its scope tell."""

    @cached_property
    def family(self) -> Indexed:
        """The languages that the scope and the focus count through."""
        return searched_family(self.scenario)

    def falsified_at(self, i: int) -> int:
        """The round that makes L_i inconsistent, or `never`."""
        if i not in self._falsified_at:
            self._falsified_at[i] = self.first_round_outside(self.family[i])
        return self._falsified_at[i]

    @cached_property
    def _falsified_at(self) -> dict[int, int]:
        """The results of `falsified_at` so far."""
        return {}

    def earlier_falsified_at(self, index: int) -> int:
        """The round by which all languages before an index that lack part of K′ are falsified.

        It is `never` if one of them lasts to the end.
        """
        lacking = (i for i in range(1, index) if not self.enumerated <= self.family[i])
        return max((self.falsified_at(i) for i in lacking), default=1)

    # The chain

    @cached_property
    def chain_changes(self) -> list[ChainChange]:
        """Every change of the chain, which is empty before round 1."""
        return list(_ChainTracker(self).changes())

    def chains(self) -> Iterator[list[int]]:
        """The chain after each round. One list is reused, so copy it to keep it."""
        change_in = {change.round: change for change in self.chain_changes}
        chain: list[int] = []
        for t in range(1, self.never):
            if t in change_in:
                change = change_in[t]
                lowest_changed = min(change.left + change.joined)
                tail = set(_remove_above(chain, lowest_changed - 1))
                tail.update(change.joined)
                tail.difference_update(change.left)
                chain.extend(sorted(tail))
            yield chain

    # Settling

    @cached_property
    def settled(self) -> int:
        """The first round at whose end the game is settled, or `never`."""
        # The changes are found only as far as that round.
        changes = _ChainTracker(self).changes()
        return next(self._settling(changes), self.never)

    @property
    def has_settled(self) -> bool:
        return self.settled < self.never

    @cached_property
    def settling(self) -> list[int]:
        """The rounds in which the game settles and, in turn, stops being settled."""
        return list(self._settling(self.chain_changes))

    def _settling(self, changes: Iterable[ChainChange]) -> Iterator[int]:
        between: set[int] = set()  # the indices on the chain with K′ ⊆ L_i ⊆ K
        for change in changes:
            was_settled = bool(between)
            between.difference_update(change.left)
            for i in change.joined:
                if self.enumerated <= self.family[i] <= self.target:
                    between.add(i)
            if bool(between) != was_settled:
                yield change.round

    @cached_property
    def settling_index(self) -> int | None:
        """The index of a language that ends up critical for good, and so settles the game.

        That is the first L_i with K′ ⊆ L_i ⊆ K that lies inside every earlier language containing
        K′ (Lemmas 3.4 and 3.18). The result is None if there is none. In the family itself the
        search ends at K. In the closure it goes on, since the answer may be an intersection with K.

        Under a full enumeration, and in the closure, there always is one. If it then lies beyond
        `_last_index_due`, the first index beyond that stands in for it.
        """
        in_closure = self.scenario.has(Trait.INTERSECTIONS)
        must_exist = in_closure or self.target <= self.enumerated
        last_due = self._last_index_due()
        containing: list[int] = []  # the earlier languages that contain K′
        for i in self.family.scan():
            if must_exist and i > last_due:
                return i
            if self.enumerated <= self.family[i]:
                inside_target = self.family[i] <= self.target
                if inside_target and all(self.family.inside(i, j) for j in containing):
                    return i
                containing.append(i)
            if i == self.scenario.target and not in_closure:
                break
        return None

    def _last_index_due(self) -> int:
        """An index beyond which no claim requires the scope to arrive before this game ends.

        It does not bound how fast a scope can grow: after a wait, it grows in every round until
        the focus moves. But `settles-in-time` allows a whole wait for each step, each twice as long
        as the one before, so its deadline for any later index falls after the last round.
        """
        widest = max(self.trace.scope, default=0)
        if self.scenario.has(Trait.WAITS):
            return widest + self.rounds.bit_length() + 1
        return widest + self.rounds + 1  # KM is allowed one round for each step


class _ChainTracker:
    """Definition 3.2, kept up to date from round to round.

    A language is critical if it is consistent and lies inside all the earlier *comparands*. As
    printed these are the consistent languages, and as repaired the critical ones.

    So whether L_i is critical depends only on L_1, ..., L_i. In each round, all that comes before
    the first falsified comparand stays as it is, and only the rest of the scope is judged again.
    """

    def __init__(self, game: ChainHistory) -> None:
        self.game = game
        self.printed = game.scenario.printed("criticality")
        self.scope = 0  # of the round before
        self.chain: list[int] = []
        self.comparands: list[int] = []
        self.first_falsified_in: dict[int, int] = {}  # by round, the least comparand it falsifies

    def changes(self) -> Iterator[ChainChange]:
        for t, scope in enumerate(self.game.trace.scope, start=1):
            if scope != self.scope or t in self.first_falsified_in:
                change = self._update(t, scope)
                if change is not None:
                    yield change

    def _update(self, t: int, scope: int) -> ChainChange | None:
        """Bring the chain to the end of round t, and say how it changed, if it did."""
        unaffected = min(self.scope, scope)  # the languages up to this index stay as they are
        if t in self.first_falsified_in:
            unaffected = min(unaffected, self.first_falsified_in[t] - 1)
        old_tail = set(_remove_above(self.chain, unaffected))
        _remove_above(self.comparands, unaffected)
        unaffected_links = len(self.chain)
        last_unaffected_link = self.chain[-1] if self.chain else 0

        for i in range(unaffected + 1, scope + 1):
            if self.game.family.get(i) is None:
                break  # the scope reaches past the end of the family
            self._judge(i, t)
        self.scope = scope

        new_tail = set(self.chain[unaffected_links:])
        if new_tail == old_tail:
            return None
        return ChainChange(
            round=t,
            left=tuple(sorted(old_tail - new_tail)),
            joined=tuple(sorted(new_tail - old_tail)),
            kept=max(old_tail & new_tail, default=last_unaffected_link),
            length=len(self.chain),
        )

    def _judge(self, i: int, t: int) -> None:
        """Add L_i to the chain and to the comparands, if it belongs there after round t."""
        if self.game.trace.announcements[t - 1] not in self.game.family[i]:
            return  # the quickest way to see that it is inconsistent
        nested = self._inside_comparands(i)
        if not nested and not self.printed:
            return  # as repaired it has no place in either, even if it is consistent
        falsified_at = self.game.falsified_at(i)
        if falsified_at <= t:
            return

        if nested:
            self.chain.append(i)
        self.comparands.append(i)
        least_so_far = self.first_falsified_in.get(falsified_at, i)
        self.first_falsified_in[falsified_at] = min(least_so_far, i)

    def _inside_comparands(self, i: int) -> bool:
        # The end of the chain lies inside all the comparands before it, so it stands for them.
        start = bisect_left(self.comparands, self.chain[-1]) if self.chain else 0
        return all(self.game.family.inside(i, j) for j in self.comparands[start:])


def _remove_above(indices: list[int], highest_kept: int) -> list[int]:
    """Remove the indices above a given one from a sorted list, and return them."""
    place = bisect_right(indices, highest_kept)
    removed = indices[place:]
    del indices[place:]
    return removed
