"""Adversaries. Each is an endless stream of announcements; an adaptive one reads the table."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, count, filterfalse, islice, repeat

from densegen.impl.algorithms.scope import Scope, scope_for
from densegen.impl.generator import Generator
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError
from densegen.spec.languages.orders import NAMED_ORDERS, Order
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block

_WINDOW = 16
_LOOKAHEAD = 32
_COMMON = 10_000


def window_sizes(scenario: Scenario) -> Iterator[int]:
    """The stretches of K′ that `shuffled`, `backwards` and `shuffled-blocks` rearrange."""
    if scenario.adversary == "shuffled-blocks":
        return (1 << (1 << i) for i in count(1))
    return repeat(scenario.window or scenario.block_size or _WINDOW)


def oblivious(scenario: Scenario, chance: Chance) -> Iterator[int]:
    if scenario.script is not None:
        return iter(scenario.script)
    language, name = scenario.enumerated, scenario.adversary
    if name is None:
        raise InputError("adversary: give `adversary` or `announcements`")
    if name == "noisy":
        return _noisy(scenario)
    if name == "last-order":
        return iter(scenario.sigmas[-1].view(language))
    if name in ("increasing", *NAMED_ORDERS):
        return iter(NAMED_ORDERS.get(name, NAMED_ORDERS["identity"]).view(language))
    return _by_windows(scenario, chance)


def _noisy(scenario: Scenario) -> Iterator[int]:
    """Make a decoy look like the target for as long as possible, then list the rest of K′.

    The decoy is a language with elements outside K: the one with the largest finite part in K′,
    or else the first. That part comes first, and the allowance goes on the decoy's other elements.
    """
    target, part = scenario.true_language, scenario.enumerated
    decoys = [one for one in islice(scenario.collection, _LOOKAHEAD) if not one <= target]
    common: list[int] = []
    noise: Iterable[int] = range(1, _COMMON)
    if decoys:
        decoy = max(decoys, key=lambda one: -1 if (size := (one & part).size) is None else size)
        common = list(islice(decoy & part, _COMMON)) if (decoy & part).is_finite else []
        noise = chain(decoy - target, filterfalse(decoy.__contains__, noise))
    yield from common
    yield from islice(filterfalse(target.__contains__, noise), scenario.noise)
    yield from filterfalse(set(common).__contains__, part)


def _by_windows(scenario: Scenario, chance: Chance) -> Iterator[int]:
    before = 0
    for number, size in enumerate(window_sizes(scenario), start=1):
        places: Iterable[int] = range(size - 1, -1, -1)
        if scenario.adversary != "backwards":
            places = chance.permutation(f"adversary-{number}", size)
        for place in places:
            yield scenario.enumerated.select(before + place + 1)
        before += size


class Watch:
    """The scope and focus that an adversary aims at: the player's, if it is one of ours with a
    chain, and otherwise those of the patient-scope algorithm or KM on the same announcements."""

    def __init__(self, scenario: Scenario, generator: Generator) -> None:
        own = generator.state
        self.state, self._own = own if isinstance(own, Scope) else scope_for(scenario), own

    def hear(self, x: int) -> None:
        if self.state is not self._own:
            self.state.receive(x)
            self.state.credit += 1


class Adaptive:
    """`taken` holds every output so far; the game loop fills it."""

    def __init__(self, scenario: Scenario, generator: Generator, taken: set[int]) -> None:
        self.scenario, self.generator, self.taken = scenario, generator, taken
        self.language = scenario.enumerated
        self.watch = Watch(scenario, generator)

    def announcements(self) -> Iterator[int]:
        if self.scenario.adversary == "greedy":
            return self._unannounced(self.language)
        aims: dict[str | None, Callable[[], Iterator[int]]] = {
            "catch-up": lambda: self._unannounced(self.language),
            "order-hunter": lambda: self._unannounced(self.scenario.sigmas[-1].view(self.language)),
            "switch-hunter": self._at_switch_losses,
            "pair-hunter": self._at_crossed_pairs,
        }
        return self._enumerating(aims[self.scenario.adversary]())

    def _unannounced(self, elements: Iterable[int]) -> Iterator[int]:
        return filterfalse(self.taken.__contains__, elements)

    def _enumerating(self, aim: Iterator[int]) -> Iterator[int]:
        """Follow `aim`, except in round n² if the n-th element of K′ is still outstanding."""
        own: set[int] = set()
        for n, due in enumerate(self.language, start=1):
            for t in range((n - 1) ** 2 + 1, n * n + 1):
                x = due if t == n * n and due not in own else next(aim)
                own.add(x)
                self.taken.add(x)
                yield x
                if self.scenario.adversary == "switch-hunter":
                    self.watch.hear(x)

    def _at_switch_losses(self) -> Iterator[int]:
        """Falsify the focus whenever it misses part of K′; otherwise lure it into doing so."""
        state = self.watch.state
        cursors: dict[int, Iterator[int]] = {}
        while True:
            focus, scope = state.focus, state.scope
            gap = self.language - state.language if focus else self.language - self.language
            if not gap.is_empty:
                yield next(self._unannounced(gap), None) or gap.select(1)
                if (state.focus, state.scope) != (focus, scope):
                    continue
            bait = (
                next(filter(self._tempts, range(focus + 1, scope + _LOOKAHEAD)), 0) if focus else 0
            )
            if bait not in cursors:
                inside = self.language & state.family[bait] if bait else self.language
                cursors[bait] = self._unannounced(inside)
            while state.focus == focus and state.scope < max(bait, scope + _LOOKAHEAD // 2):
                yield next(cursors[bait])
                if bait and not state.chain.history.consistent(bait):
                    break

    def _tempts(self, i: int) -> bool:
        state = self.watch.state
        language = state.family.get(i)
        return (
            language is not None
            and state.family.inside(i, state.focus)
            and not self.language <= language
            and not (self.language & language).is_finite
            and state.chain.history.consistent(i, state.focus)
        )

    def _at_crossed_pairs(self) -> Iterator[int]:
        """Block by block, take each pair's earlier element, in the order that crosses most."""
        smallest, blocks, done = self._unannounced(self.language), self.generator.blocks, 0
        while True:
            if done == len(blocks) or not blocks[done].groups:
                yield next(smallest)
                continue
            plans = [_stretched(blocks[done], order) for order in self.scenario.sigmas]
            plan = max(plans, key=lambda plan: sum(stretch for stretch, _ in plan))
            aimed = chain((x for _, x in plan), blocks[done].members)
            done += 1
            yield from self._unannounced(filter(self.language.__contains__, aimed))


def _stretched(block: Block, order: Order) -> list[tuple[int, int]]:
    """(cuts crossed, earliest element) of each group, the most crossed first."""
    place = dict(zip(order.sort(block.members), count()))
    groups = (order.sort(group) for group in block.groups)
    return sorted(
        ((place[group[-1]] - place[group[0]], group[0]) for group in groups), reverse=True
    )
