"""The adversary in the search for the least density, which goes through a few phases.

The players compete for a *prefix*: the first n elements of the true language K, in one of the
scenario's orders. Whoever says an element first wins it. The adversary sees the generator's
outputs, and nothing of its state.
"""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from itertools import cycle, islice, repeat
from typing import NamedTuple

from densegen.impl.match import Match
from densegen.spec.languages.periodic import Periodic

_STRETCH = 8  # of `Policy.BACKWARDS`
_BEYOND_FACTOR = 4  # `Policy.BEYOND` starts at so many times the greatest element of any prefix


class Policy(Enum):
    """A way to choose announcements. Its value completes the sentence "The adversary …"."""

    GREEDY = "takes the first unannounced element"
    LISTING = "lists K, the generator's outputs included"
    BACKWARDS = "takes stretches of eight backwards"
    BEYOND = "announces elements beyond the prefix"
    CONTRARY = "falsifies the last language that explains the generator's answer"
    REPEATING = "repeats its last announcement"
    RECALLING = "repeats its announcements from the first on"


class Phase(NamedTuple):
    """Some rounds in which the adversary follows one policy."""

    policy: Policy
    rounds: int  # at most
    order: int  # whose prefix it goes through, from 0


class PhasedAdversary:
    """The adversary of one match. K is the first language of the family."""

    def __init__(self, match: Match, family: Sequence[Periodic], prefixes: list[list[int]]) -> None:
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

        Returns the announcements, including one on which the game ended early.
        """
        enough_rounds = len(self._unsaid)
        greedy = [
            Phase(Policy.GREEDY, enough_rounds, order) for order in range(len(self._prefixes))
        ]
        for phase in (*phases, *greedy):
            for x in islice(self._choices(phase), phase.rounds):
                self._announce(x)
                if self._match.trace.early_end or not self._unsaid:
                    return self._announcements
        return self._announcements

    def _announce(self, x: int) -> None:
        self._announcements.append(x)
        self._announced.add(x)
        self._match.announce([x])
        trace = self._match.trace
        said = (x, *trace.outputs[-trace.per_round :])
        self._said.update(said)
        self._unsaid.difference_update(said)

    def _choices(self, phase: Phase) -> Iterator[int]:
        """The announcements of a phase. Each is chosen only after the one before was played."""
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
        guesses = list(self._family)
        while True:
            while len(guesses) > 1 and not self._explains_the_answer(guesses[-1]):
                guesses.pop()
            yield self._first_outside(guesses[-1], prefix)

    def _explains_the_answer(self, language: Periodic) -> bool:
        """Whether the language holds the last output and every announcement."""
        outputs = self._match.trace.outputs
        answer = outputs[-1] if outputs else 1
        # The latest announcements are the likeliest to lie outside it.
        return answer in language and all(x in language for x in reversed(self._announcements))

    def _first_outside(self, language: Periodic, prefix: list[int]) -> int:
        """The first unsaid element of the prefix outside the language, or else any unsaid one."""
        available = [x for x in prefix if x not in self._said]
        for x in available:
            if x not in language:
                return x
        return available[0] if available else min(self._unsaid)


def _stretches_reversed(prefix: list[int]) -> Iterator[int]:
    for start in range(0, len(prefix), _STRETCH):
        yield from reversed(prefix[start : start + _STRETCH])
