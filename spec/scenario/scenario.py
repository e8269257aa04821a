"""A scenario: the keys of one game, checked against each other and compiled."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import Any

from densegen.spec.catalogue import ALGORITHMS, USER_GENERATOR, Algorithm, Trait, named
from densegen.spec.errors import InputError, excerpt, located
from densegen.spec.languages.family import Family
from densegen.spec.languages.language import Language
from densegen.spec.languages.orders import IDENTITY, Order, order_from
from densegen.spec.languages.universe import Sparse, Universe, brief
from densegen.spec.scenario.schema import ADAPTIVE, REPAIRS, Keys

_ADVERSARY = ("adversary", "window", "rounds", "expect")


class Scenario(Keys):
    """One game. The keyword arguments are the keys of a scenario file.

    >>> game = Scenario(algorithm="patient", languages=["x >= 2"], target=1, announcements=[5])
    >>> game.replace(reading="printed").printed("criticality")
    True
    """

    def __init__(self, /, **keys: Any) -> None:
        super().__init__(**{key: value for key, value in keys.items() if value is not None})
        self._check_options()
        with located("family"):
            if not self.languages and self.family is None:
                raise InputError("give `languages`, `family` or both")
        self.collection.get(len(self.languages) + 1)
        _ = self.sigmas
        if self.target is not None:
            _ = self.enumerated, self.script

    def replace(self, **changes: Any) -> Scenario:
        """A copy with some keys changed. None removes a key."""
        return Scenario(**self.keys() | changes)

    def announcing(self, xs: Iterable[int] | None) -> Scenario:
        """A copy in which these announcements, or none, take the adversary's place."""
        listed = None if xs is None else list(map(self.universe.write, xs))
        return self.replace(announcements=listed, **dict.fromkeys(_ADVERSARY))

    def played_by(self, name: str) -> Scenario:
        """A copy for another algorithm, named as a scenario would or by its kind."""
        meant = named(name)
        fixed = bool(self.block_size)
        algorithm = min(meant, key=lambda one: one.has(Trait.FIXED) != fixed)
        return self.replace(**algorithm.scenario_keys(self.block_size))

    def on(self, languages: Sequence[Language], target: int) -> Scenario:
        """A copy that plays on these languages, for searches that cannot wait for predicates to be
        parsed. Its keys still name the old ones, so it must not be saved or copied again."""
        copy = Scenario(**self.keys() | {"languages": ["True"] * target, "target": target})
        vars(copy).update(collection=Family(languages), true_language=languages[target - 1])
        vars(copy)["enumerated"] = copy.true_language
        return copy

    def keys(self) -> dict[str, Any]:
        """The keys that were given, in the order in which a file lists them."""
        return self.model_dump(exclude_unset=True, exclude_none=True)

    def __reduce__(self) -> tuple[Callable[[], Scenario], tuple[()]]:
        return partial(Scenario, **self.keys()), ()

    @cached_property
    def record(self) -> Algorithm:
        """The algorithm that plays. Of two with one name, `block_size` tells which."""
        found = [one for one in ALGORITHMS.values() if one.name == self.algorithm]
        return min(
            found,
            key=lambda one: one.has(Trait.FIXED) != bool(self.block_size),
            default=USER_GENERATOR,
        )

    @property
    def kind(self) -> str:
        return self.record.kind

    def has(self, traits: Trait) -> bool:
        return traits in self.record.traits

    def printed(self, repair: str) -> bool:
        """Whether the paper's text is played in place of this repair."""
        return repair in self.as_printed or (repair == "criticality" and self.has(Trait.HURRIES))

    @cached_property
    def as_printed(self) -> list[str]:
        """The repairs that the scenario turns off."""
        return [name for name in REPAIRS if (getattr(self, name) or self.reading) == "printed"]

    def read_as(self, reading: str) -> Scenario:
        return self.replace(reading=reading, **dict.fromkeys(REPAIRS))

    @property
    def oblivious(self) -> bool:
        return self.adversary not in ADAPTIVE

    @cached_property
    def universe(self) -> Universe:
        if self.alphabet is None:
            with located("embed"):
                return Universe() if self.embed is None else Sparse(self.embed)
        with located("alphabet"):
            if self.embed is not None:
                raise InputError("strings cannot be combined with `embed`")
            try:
                from densegen.spec.languages.strings.universe import Strings
            except ImportError:
                raise InputError(
                    "strings need automata-lib: install densegen with the extra `strings`"
                ) from None
            return Strings(self.alphabet, self.languages[0] if self.languages else None)

    @cached_property
    def collection(self) -> Family:
        universe = self.universe
        listed = [
            _infinite(f"languages, item {i}", text, universe, partial(universe.language, text))
            for i, text in enumerate(self.languages, start=1)
        ]
        if (text := self.family) is None:
            return Family(listed)
        with located("family"):
            rule = universe.rule(text)
        return Family(
            listed, lambda i: _infinite(f"family, i = {brief(i)}", text, universe, lambda: rule(i))
        )

    @cached_property
    def sigmas(self) -> list[Order]:
        with located("orders"):
            return [order_from(description) for description in self.orders]

    @property
    def played_orders(self) -> list[Order]:
        """The orders that the algorithm serves; the others are only measured."""
        return self.sigmas if self.has(Trait.ORDERS) else [IDENTITY]

    @cached_property
    def true_language(self) -> Language:
        """K."""
        if self.target is None:
            raise InputError("target: the key is missing; it gives the index of K")
        language = self.collection.get(self.target)
        if language is None:
            raise InputError(f"target: the family ends at language {self.collection.size}")
        return language

    @cached_property
    def enumerated(self) -> Language:
        """K′, which is K unless the scenario says otherwise."""
        target = self.true_language
        if (text := self.enumerates) is None:
            return target
        part = _infinite("enumerates", text, self.universe, lambda: self.universe.language(text))
        if not part <= target:
            stray = self.universe.show((part - target).select(1))
            raise InputError(f"enumerates: it must be a subset of K, and {stray} is outside K")
        return part

    @cached_property
    def script(self) -> list[int] | None:
        """The announcements, if the scenario lists them."""
        if self.announcements is None:
            return None
        xs: list[int] = []
        read = self.universe.read
        try:
            for written in self.announcements:
                xs.append(read(written))
        except InputError as error:
            raise InputError(f"announcements, item {len(xs) + 1}: {error}") from None
        noise = set[int]()
        for index in self.enumerated.outside(xs):
            noise.add(x := xs[index])
            if x in self.true_language or len(noise) > self.noise:
                where = "`enumerates`" if x in self.true_language else "K"
                allowed = f", and `noise` allows only {self.noise}" * (
                    where == "K" and self.noise > 0
                )
                raise InputError(
                    f"announcements, item {index + 1}: {self.universe.show(x)} is outside "
                    f"{where} (the target is language {self.target}){allowed}"
                )
        return xs

    @property
    def length(self) -> int:
        """The number of rounds."""
        if self.adversary is None and self.announcements is None:
            raise InputError("adversary: give `adversary` or `announcements`")
        if self.rounds is not None:
            return self.rounds
        if self.announcements is None:
            raise InputError("rounds: the key is missing; an `adversary` needs it")
        return len(self.announcements)

    def _check_options(self) -> None:
        if self.block_size and "block_size" not in self.record.keys:
            fixed = (f"`{one.name}`" for one in ALGORITHMS.values() if "block_size" in one.keys)
            raise InputError(f"block_size: only {' and '.join(fixed)} have fixed blocks")
        if self.outputs > 1 and "outputs" not in self.record.keys:
            raise InputError(f"outputs: `{self.algorithm}` gives one answer a round")
        if self.family is not None and self.has(Trait.FINITE):
            raise InputError(
                f"family: `{self.algorithm}` needs a finite family; list its `languages`"
            )
        if self.adversary == "noisy" and not self.noise:
            raise InputError("noise: the adversary `noisy` needs an allowance of 1 or more")
        if self.window and self.adversary not in ("shuffled", "backwards"):
            raise InputError("window: only the adversaries `shuffled` and `backwards` have one")
        if self.announcements is not None:
            if self.adversary is not None:
                raise InputError("adversary: give `adversary` or `announcements`, not both")
            if (self.rounds or 0) > len(self.announcements):
                raise InputError(f"rounds: there are only {len(self.announcements)} announcements")
        for name, places in self.choices.items():
            if not re.fullmatch(r"(adversary-)?[1-9][0-9]*|[1-9][0-9]*-[1-9][0-9]*", name):
                raise InputError(f"choices: {excerpt(name)} is not a block (3) or a group (3-2)")
            if len(set(places)) < len(places):
                raise InputError(f"choices: permutation {name} names a place twice")


def _infinite(place: str, text: str, universe: Universe, build: Callable[[], Language]) -> Language:
    with located(place):
        try:
            language = build()
        except InputError as error:
            if universe.textual or not re.search(
                r"\\[dws.]|[\])][*+?{]|\.[*+]|^\[|\w\|\w|\w[*+]$", text
            ):
                raise
            raise InputError(f"{error}. A regular expression needs the key `alphabet`") from None
        if language.is_finite:
            hint = "; let some part repeat without bound, with * or +" * universe.textual
            raise InputError(
                f"{excerpt(text)} is finite, and every language must be infinite{hint}"
            )
    return language
