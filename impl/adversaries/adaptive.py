"""The adaptive adversaries, which see the generator's answers and try to win what is left.

K′ is the language that the adversary lists: the target, or the part of it that the scenario names.
An integer is *taken* once either player has said it.
"""

from collections.abc import Iterator

from densegen.impl.adversaries.pair_hunter import hunt_pairs
from densegen.impl.adversaries.switch_hunter import SwitchHunter
from densegen.impl.adversaries.tracker import FocusTracker
from densegen.impl.generator import Generator
from densegen.impl.iterators import skipping
from densegen.spec.languages.language import Language
from densegen.spec.scenario.scenario import Scenario


def adaptive(scenario: Scenario, generator: Generator, taken: set[int]) -> Iterator[int]:
    """The announcements of a scenario's adaptive adversary.

    The game loop must add each round's outputs to `taken` before it asks for the next one.
    """
    enumerated = scenario.enumerated
    name = scenario.adversary
    if name == "greedy":
        return skipping(enumerated, taken)
    if name == "switch-hunter":
        tracker = FocusTracker(scenario, generator)
        preferred = SwitchHunter(enumerated, tracker.state, taken).announcements()
        return _tracked(_enumerating(enumerated, preferred, taken), tracker)
    if name == "pair-hunter":
        preferred = hunt_pairs(scenario, generator.blocks, taken)
    elif name == "order-hunter":
        preferred = skipping(scenario.sigmas[-1].view(enumerated), taken)
    else:
        assert name == "catch-up"
        preferred = skipping(enumerated, taken)
    return _enumerating(enumerated, preferred, taken)


def _enumerating(enumerated: Language, preferred: Iterator[int], taken: set[int]) -> Iterator[int]:
    """Make the preferred announcements, but see to it that all of K′ is listed in the end.

    Round n² goes to the n-th element of K′, unless the adversary has announced it already. Such
    rounds are too rare to affect a density.
    """
    announced: set[int] = set()
    for n, nth_element in enumerate(enumerated, start=1):
        deadline = n * n
        for t in range((n - 1) ** 2 + 1, deadline + 1):
            is_overdue = t == deadline and nth_element not in announced
            x = nth_element if is_overdue else next(preferred)
            announced.add(x)
            taken.add(x)
            yield x


def _tracked(announcements: Iterator[int], tracker: FocusTracker) -> Iterator[int]:
    """Tell the tracker of each announcement once its round has been played."""
    for x in announcements:
        yield x
        tracker.receive(x)
