"""The adversary in the search for the least density, which goes through a few phases.

The players compete for a *prefix*: the first n elements of the true language K, in one of the
scenario's orders. Whoever says an element first wins it. The adversary sees the generator's
outputs, and nothing of its state.
"""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from itertools import cycle, islice, repeat
from typing import NamedTuple

from densegen.checkers.engines.worst_case.long_games import announce_within
from densegen.checkers.runtime.budget import Budget
from densegen.impl.match import Match
from densegen.spec.languages.periodic import Periodic

_STRETCH = 8  # of `Policy.BACKWARDS`
_BEYOND_FACTOR = 4  # `Policy.BEYOND` starts at so many times the greatest element of any prefix


class Policy(Enum):
    """A way to choose announcements. Its value completes the sentence "The adversary …"."""

    GREEDY = "takes the first element of K that neither player has said"
    LISTING = "lists K, the generator's outputs included"
    BACKWARDS = "takes stretches of eight backwards"
    BEYOND = "announces elements beyond the prefix"
    CONTRARY = "falsifies the last language that explains the generator's answer"
    REPEATING = "repeats its last announcement"
    RECALLING = "repeats its announcements from the first on"


# The policies that do not look at the generator's outputs.
_OBLIVIOUS = {Policy.LISTING, Policy.REPEATING, Policy.RECALLING}


class Phase(NamedTuple):
    """Some rounds in which the adversary follows one policy."""

    policy: Policy
    rounds: int  # at most
    order: int  # whose prefix it goes through, from 0


class PhasedAdversary:
    """The adversary of one match. K is the first language of the family."""

    def __init__(
        self, match: Match, family: Sequence[Periodic], prefixes: list[list[int]], budget: Budget
    ) -> None:
        self._budget = budget
        self._match = match
        self._family = family
        self._prefixes = prefixes  # one for each order
        self._unsaid: set[int] = set().union(*prefixes)  # what is still to be won
        self._greatest = max(self._unsaid)
        self._announcements: list[int] = []
        self._announced: set[int] = set()
        self._said: set[int] = set()  # by either player

    def play(self, phases: Iterable[Phase]) -> list[int]:
        """Go through the phases, and then be greedy until every prefix is used up.

        Returns the announcements. If the game ended early, the last few were not answered.
        """
        enough_rounds = len(self._unsaid)
        greedy = [
            Phase(Policy.GREEDY, enough_rounds, order) for order in range(len(self._prefixes))
        ]
        for phase in (*phases, *greedy):
            choices = islice(self._choices(phase), phase.rounds)
            while batch := list(islice(choices, self._batch_size(phase))):
                self._announce(batch)
                if self._match.trace.early_end or not self._unsaid:
                    return self._announcements
        return self._announcements

    def _batch_size(self, phase: Phase) -> int:
        """How many announcements to make at once, which saves messages to a user's process.

        A round uses up at most two elements, so no batch goes past the end of the game.
        """
        return max(len(self._unsaid) // 2, 1) if phase.policy in _OBLIVIOUS else 1

    def _announce(self, batch: list[int]) -> None:
        outputs = self._match.trace.outputs
        outputs_before = len(outputs)
        self._announcements += batch
        self._announced.update(batch)
        announce_within(self._match, batch, self._budget)
        said = batch + outputs[outputs_before:]
        self._said.update(said)
        self._unsaid.difference_update(said)

    def _choices(self, phase: Phase) -> Iterator[int]:
        """The announcements of a phase. Each is chosen only when it is asked for."""
        prefix = self._prefixes[phase.order % len(self._prefixes)]
        match phase.policy:
            case Policy.GREEDY:
                return self._not_yet_said(prefix)
            case Policy.LISTING:
                return (x for x in prefix if x not in self._announced)
            case Policy.BACKWARDS:
                return self._not_yet_said(_stretches_reversed(prefix))
            case Policy.BEYOND:
                return self._not_yet_said(self._family[0].above(_BEYOND_FACTOR * self._greatest))
            case Policy.CONTRARY:
                return self._contrary(prefix)
            case Policy.REPEATING:
                return repeat(self._announcements[-1] if self._announcements else prefix[0])
            case Policy.RECALLING:
                return cycle(self._announcements.copy() or prefix[:1])

    def _not_yet_said(self, elements: Iterable[int]) -> Iterator[int]:
        return (x for x in elements if x not in self._said)

    def _contrary(self, prefix: list[int]) -> Iterator[int]:
        """Guess which language the generator answers from, and announce something outside it."""
        for guess in reversed(self._family[1:]):
            unchecked = self._announcements
            outside = self._not_yet_said(x for x in prefix if x not in guess)
            while self._explains_the_answer(guess, unchecked):
                x = next(outside, None) or self._first_available(prefix)
                yield x
                unchecked = [x]
        while True:  # only K is left
            yield self._first_available(prefix)

    def _explains_the_answer(self, language: Periodic, announcements: list[int]) -> bool:
        """Whether the language holds the last output and these announcements."""
        outputs = self._match.trace.outputs
        answer = outputs[-1] if outputs else 1
        # The latest announcements are the likeliest to lie outside it.
        return answer in language and all(x in language for x in reversed(announcements))

    def _first_available(self, prefix: list[int]) -> int:
        """The first unsaid element of the prefix, or else one of another prefix."""
        return next(self._not_yet_said(prefix), None) or min(self._unsaid)


def _stretches_reversed(prefix: list[int]) -> Iterator[int]:
    for start in range(0, len(prefix), _STRETCH):
        yield from reversed(prefix[start : start + _STRETCH])
