"""The oblivious adversaries, whose announcements do not depend on the generator's answers.

K is the target language. K′ is the part of it that the adversary lists, which is all of K unless
the scenario says otherwise.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, count, islice, repeat

from densegen.impl.iterators import skipping
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError
from densegen.spec.languages.language import Language
from densegen.spec.languages.orders import NAMED_ORDERS
from densegen.spec.scenario.scenario import Scenario

_DEFAULT_WINDOW = 16

# Bounds on the effort of the adversary `noisy`:
_DECOY_CANDIDATES = 32  # it picks its decoy among so many languages,
_MOST_SHARED = 10_000  # lists at most so many elements that the decoy shares with K′,
_SMALL_INTEGERS = range(1, 10_000)  # and looks here for noise that the decoy does not supply.


def oblivious(scenario: Scenario, chance: Chance) -> Iterator[int]:
    """The announcements that a scenario lists, or else those of its oblivious adversary."""
    if scenario.script is not None:
        return iter(scenario.script)
    enumerated = scenario.enumerated
    name = scenario.adversary
    if name is None:
        raise InputError("adversary: give `adversary` or `announcements`")
    if name == "noisy":
        return _noisy(scenario)
    if name == "increasing":
        return iter(enumerated)
    if name == "last-order":
        return iter(scenario.sigmas[-1].view(enumerated))
    if name in NAMED_ORDERS:
        return iter(NAMED_ORDERS[name].view(enumerated))
    return _by_windows(scenario, chance)


def window_sizes(scenario: Scenario) -> Iterator[int]:
    """The sizes of the windows: the consecutive stretches of K′ that an adversary rearranges."""
    if scenario.adversary == "shuffled-blocks":
        return (2 ** (2**i) for i in count(1))
    return repeat(scenario.window or scenario.block_size or _DEFAULT_WINDOW)


def _by_windows(scenario: Scenario, chance: Chance) -> Iterator[int]:
    """List K′ a window at a time: `backwards` reverses each, and the other two shuffle it."""
    listed = 0
    for number, size in enumerate(window_sizes(scenario), start=1):
        if scenario.adversary == "backwards":
            offsets: Iterable[int] = reversed(range(size))
        else:
            offsets = chance.permutation(f"adversary-{number}", size)
        for offset in offsets:
            yield scenario.enumerated.select(listed + offset + 1)
        listed += size


def _noisy(scenario: Scenario) -> Iterator[int]:
    """Make a wrong language, the decoy, look like the target for as long as possible.

    1. List what the decoy shares with K′, if that is finite.
    2. Announce as many integers outside K as the scenario's `noise` allows, the decoy's first.
    3. List the rest of K′.
    """
    target = scenario.true_language
    enumerated = scenario.enumerated
    shared: list[int] = []
    noise: Iterable[int] = _SMALL_INTEGERS
    decoy = _choose_decoy(scenario)
    if decoy is not None:
        intersection = decoy & enumerated
        if intersection.is_finite:
            shared = list(islice(intersection, _MOST_SHARED))
        outside_the_decoy = (x for x in _SMALL_INTEGERS if x not in decoy)
        noise = chain(decoy - target, outside_the_decoy)
    yield from shared
    outside_the_target = (x for x in noise if x not in target)
    yield from islice(outside_the_target, scenario.noise)
    yield from skipping(enumerated, set(shared))


def _choose_decoy(scenario: Scenario) -> Language | None:
    """A language with elements outside K, if there is one.

    It is the one whose intersection with K′ is the largest finite one, or else the first.
    """

    def finite_size_shared(language: Language) -> int:
        size = (language & scenario.enumerated).size
        return -1 if size is None else size

    candidates = islice(scenario.collection, _DECOY_CANDIDATES)
    decoys = [language for language in candidates if not language <= scenario.true_language]
    return max(decoys, key=finite_size_shared, default=None)
