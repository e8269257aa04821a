"""A scenario: the keys of one game, checked against each other and compiled.

`schema.py` lists the keys, which are text and numbers. This file builds from them what a game is
played with: the family of languages L1, L2, ..., the orders σ, the target language K, the part K′
of K that the adversary enumerates, and the list of announcements if there is one.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import Any

from densegen.spec.catalogue import ALGORITHMS, USER_GENERATOR, Algorithm, Trait, named
from densegen.spec.errors import DensegenError, InputError, excerpt, located, warn
from densegen.spec.languages.family import Family
from densegen.spec.languages.language import Language
from densegen.spec.languages.negatives import compares_with_negative
from densegen.spec.languages.numerals import brief
from densegen.spec.languages.orders import IDENTITY, Order, order_from
from densegen.spec.languages.signed import Signed
from densegen.spec.languages.universe import NEEDS_DOMAIN, Sparse, Universe
from densegen.spec.scenario.schema import ADAPTIVE, REPAIRS, Keys
from densegen.spec.wording import counted

_ADVERSARIES_WITH_WINDOW = ("shuffled", "backwards")
_PERMUTATION_NAME = re.compile(
    r"(adversary-)?[1-9][0-9]*"  # the block 3, or the adversary's window adversary-1
    r"|[1-9][0-9]*-[1-9][0-9]*"  # the group 3-2
)
_SIGN_OF_REGULAR_EXPRESSION = re.compile(
    r"\\[dws.]"  # \d
    r"|[\])][*+?{]"  # (ab)*
    r"|\.[*+]"  # .*
    r"|^\["  # [ab]c
    r"|\w\|\w"  # a|b
    r"|\w[*+]$"  # ab*
)


class Scenario(Keys):
    """One game. The keyword arguments are the keys of a scenario file.

    >>> game = Scenario(algorithm="patient", languages=["x >= 2"], target=1, announcements=[5])
    >>> game.replace(reading="printed").printed("criticality")
    True
    """

    def __init__(self, /, **keys: Any) -> None:
        self._read_keys(keys)
        self._warn_about_negative_numbers()  # first, since it may explain a refusal
        self._check_and_compile()

    def _read_keys(self, keys: dict[str, Any]) -> None:
        super().__init__(**{key: value for key, value in keys.items() if value is not None})

    def _check_and_compile(self) -> None:
        self._check_algorithm_keys()
        self._check_adversary_keys()
        self._check_choices()
        if not self.languages and self.family is None:
            raise InputError("family: give `languages`, `family` or both")
        self._compile()

    def _compile(self) -> None:
        """Build the cached properties, so that a fault in a key is refused before any play."""
        self.collection.get(len(self.languages) + 1)  # the list, and the rule's first language
        _ = self.sigmas
        if self.target is not None:
            _ = self.enumerated
            _ = self.script

    # Copies

    def replace(self, **changes: Any) -> Scenario:
        """A copy with some keys changed. None removes a key."""
        keys = self.keys() | changes
        has_warned = self._predicate_with_negative is not None
        return rebuilt(keys) if has_warned else Scenario(**keys)

    def announcing(self, xs: Iterable[int] | None) -> Scenario:
        """A copy in which these announcements, or none, take the adversary's place.

        If the scenario is marked `adaptive`, so are the new announcements.
        """
        listed = None if xs is None else list(map(self.universe.write, xs))
        keys = self.keys() | dict.fromkeys(("adversary", "window", "rounds", "expect"), None)
        keys["announcements"] = listed
        if xs is None:
            keys["adaptive"] = None
        # The languages stay, and with them all that is known of their inclusions.
        return rebuilt(keys, universe=self.universe, collection=self.collection)

    def against(self, adversary: str | None) -> Scenario:
        """A copy for a built-in adversary or, with None, for one that a user supplies.

        It keeps its length, even if that was given by the announcements that are now dropped.
        """
        return self.without_expectations().replace(
            adversary=adversary,
            adaptive=True if adversary is None else None,
            announcements=None,
            window=self.window if adversary in _ADVERSARIES_WITH_WINDOW else None,
            rounds=self.rounds if self.announcements is None else self.length,
        )

    def without_expectations(self) -> Scenario:
        """A saved case without what it says of its own game, since another game is to be played."""
        if self.expect is None:
            return self
        return self.replace(expect=None, title=None, note=None)

    def played_by(self, name: str) -> Scenario:
        """A copy for another algorithm, named as a scenario would or by its kind."""
        algorithm = _fitting_block_size(named(name), self.block_size)
        return self.replace(**algorithm.scenario_keys(self.block_size))

    def read_as(self, reading: str) -> Scenario:
        """A copy that follows one reading, "printed" or "repaired", in every repair."""
        no_overrides = dict.fromkeys(REPAIRS, None)
        return self.replace(reading=reading, **no_overrides)

    def on(self, languages: Sequence[Language], target: int) -> Scenario:
        """A copy that plays on these languages, for searches that cannot wait for parsing.

        Its keys do not describe those languages, so it must not be saved or copied again.
        """
        stand_ins = ["True"] * target
        return _on_languages(self.keys() | {"languages": stand_ins, "target": target}, languages)

    def keys(self) -> dict[str, Any]:
        """The keys that were given, in the order in which a file lists them."""
        return self.model_dump(exclude_unset=True, exclude_none=True)

    def __reduce__(self) -> tuple[Callable[..., Scenario], tuple[Any, ...]]:
        """Pickle only the keys. What is compiled from them holds functions, and is built again."""
        if "_given_languages" in vars(self):
            return _on_languages, (self.keys(), vars(self)["_given_languages"])
        return rebuilt, (self.keys(),)

    # The players

    @cached_property
    def record(self) -> Algorithm:
        """The catalogue's description of the algorithm that plays."""
        candidates = [entry for entry in ALGORITHMS.values() if entry.name == self.algorithm]
        if not candidates:
            return USER_GENERATOR
        return _fitting_block_size(candidates, self.block_size)

    @property
    def kind(self) -> str:
        """The name that tells the algorithm from another of its name, such as "paired-fixed"."""
        return self.record.kind

    def has(self, traits: Trait) -> bool:
        """Whether the algorithm has all of these traits."""
        return traits in self.record.traits

    def printed(self, repair: str) -> bool:
        """Whether the paper's text is played in place of this repair."""
        if repair in self.as_printed:
            return True
        # KM, whose scope is the round number, always uses criticality as it is printed.
        return repair == "criticality" and self.has(Trait.HURRIES)

    @cached_property
    def as_printed(self) -> list[str]:
        """The repairs that the scenario turns off."""
        # Each repair has a key of its name, which overrides `reading`.
        readings = {repair: getattr(self, repair) or self.reading for repair in REPAIRS}
        return [repair for repair, reading in readings.items() if reading == "printed"]

    @property
    def oblivious(self) -> bool:
        """Whether the announcements are independent of the generator's answers."""
        return self.adversary not in ADAPTIVE and not self.adaptive

    # What the keys compile to

    @cached_property
    def universe(self) -> Universe:
        """What the languages are made of: positive, sparse or signed integers, or strings."""
        if self.domain is not None:
            if self.embed is not None or self.alphabet is not None:
                raise InputError("domain: it cannot be combined with `embed` or `alphabet`")
            return Signed()
        if self.alphabet is not None:
            with located("alphabet"):
                return self._universe_of_strings(self.alphabet)
        if self.embed is not None:
            with located("embed"):
                return Sparse(self.embed)
        return Universe()

    def _universe_of_strings(self, alphabet: str) -> Universe:
        if self.embed is not None:
            raise InputError("strings cannot be combined with `embed`")
        try:
            # Imported here, since automata-lib is optional and slow to load.
            from densegen.spec.languages.strings.universe import Strings
        except ImportError:
            raise InputError(
                "strings need automata-lib: install densegen with the extra `strings`"
            ) from None
        first = self.languages[0] if self.languages else None
        return Strings(alphabet, first)

    @cached_property
    def collection(self) -> Family:
        """The family L1, L2, ..., from the keys `languages` and `family`."""
        listed = [
            self._language(f"languages, item {i}", text)
            for i, text in enumerate(self.languages, start=1)
        ]
        if self.family is None:
            return Family(listed)
        return Family(listed, _checked_rule(self.family, self.universe))

    def _language(self, place: str, text: str) -> Language:
        build = partial(self.universe.language, text)
        return _infinite_language(place, text, self.universe, build)

    @cached_property
    def sigmas(self) -> list[Order]:
        """The orders σ1, ..., σk of the key `orders`."""
        with located("orders"):
            return [order_from(description) for description in self.orders]

    @property
    def played_orders(self) -> list[Order]:
        """The orders that the algorithm serves; the others are only measured."""
        return self.sigmas if self.has(Trait.ORDERS) else [IDENTITY]

    @cached_property
    def true_language(self) -> Language:
        """The target language K."""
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
        if self.enumerates is None:
            return target
        part = self._language("enumerates", self.enumerates)
        if not part <= target:
            stray = self.universe.show((part - target).select(1))
            raise InputError(f"enumerates: it must be a subset of K, and {stray} is outside K")
        return part

    @cached_property
    def script(self) -> list[int] | None:
        """The announcements as integers, if the scenario lists them."""
        if self.announcements is None:
            return None
        read = self.universe.read
        xs = []
        for item, written in enumerate(self.announcements, start=1):
            try:
                xs.append(read(written))
            except InputError as error:
                raise InputError(f"announcements, item {item}: {error}") from None
        self._check_announced(xs)
        return xs

    def _check_announced(self, xs: list[int]) -> None:
        """Require every announcement to be in K′, but for the allowed noise from outside K."""
        noise: set[int] = set()
        for index in self.enumerated.outside(xs):
            objection = self.objection_to(xs[index], noise)
            if objection:
                raise InputError(f"announcements, item {index + 1}: {objection}")

    def objection_to(self, x: int, noise: set[int]) -> str | None:
        """Why x may not be announced next, or None if it may.

        `noise` holds the earlier announcements outside K. If x is allowed as noise, it is added.
        """
        if x in self.enumerated or x in noise:
            return None
        if x in self.true_language:
            return self._outside_message(x, "`enumerates`")
        if len(noise) < self.noise:
            noise.add(x)
            return None
        message = self._outside_message(x, "K")
        if self.noise > 0:
            message += f", and `noise` allows only {self.noise}"
        return message

    def _outside_message(self, x: int, language_name: str) -> str:
        shown = self.universe.show(x)
        return f"{shown} is outside {language_name} (the target is language {self.target})"

    @property
    def length(self) -> int:
        """The number of rounds."""
        if not self.adaptive:  # otherwise a user's adversary may be about to play
            self.require_adversary()
        if self.rounds is not None:
            return self.rounds
        if self.announcements is None:
            raise InputError(
                "rounds: the key is missing; add `rounds = 20` to the file or give --rounds"
            )
        return len(self.announcements)

    def require_adversary(self) -> None:
        """Refuse a scenario that does not say who announces."""
        if self.adversary is None and self.announcements is None:
            raise InputError("adversary: give `adversary` or `announcements`")

    # Keys that must agree with each other

    @cached_property
    def _predicate_with_negative(self) -> str | None:
        """The first predicate that seems to be meant for a `domain` which the scenario lacks."""
        if self.domain is not None or self.alphabet is not None:
            return None
        for text in (*self.languages, self.family, self.enumerates):
            if text and compares_with_negative(text, first_index=len(self.languages) + 1):
                return text
        return None

    def _warn_about_negative_numbers(self) -> None:
        if text := self._predicate_with_negative:
            warn(
                f"{excerpt(text)} compares x with a negative number, but the game is played on "
                f"the positive integers; {NEEDS_DOMAIN}"
            )

    def _check_algorithm_keys(self) -> None:
        if self.block_size and "block_size" not in self.record.keys:
            fixed = (
                f"`{entry.name}`" for entry in ALGORITHMS.values() if "block_size" in entry.keys
            )
            raise InputError(f"block_size: only {' and '.join(fixed)} have fixed blocks")
        if self.outputs > 1 and "outputs" not in self.record.keys:
            raise InputError(f"outputs: `{self.algorithm}` gives one answer a round")
        if self.family is not None and self.has(Trait.FINITE):
            raise InputError(
                f"family: `{self.algorithm}` needs a finite family; list its `languages`"
            )

    def _check_adversary_keys(self) -> None:
        if self.adversary == "noisy" and not self.noise:
            raise InputError("noise: the adversary `noisy` needs an allowance of 1 or more")
        if self.adaptive and self.adversary is not None:
            raise InputError("adaptive: it describes `announcements`, not an `adversary`")
        is_left_open = self.adversary is None and self.announcements is None
        if self.window and self.adversary not in _ADVERSARIES_WITH_WINDOW and not is_left_open:
            raise InputError("window: only the adversaries `shuffled` and `backwards` have one")
        if self.announcements is not None:
            if self.adversary is not None:
                raise InputError("adversary: give `adversary` or `announcements`, not both")
            if self.rounds is not None and self.rounds > len(self.announcements):
                listed = counted(len(self.announcements), "announcement")
                raise InputError(f"rounds: the scenario has only {listed}")

    def _check_choices(self) -> None:
        for name, places in self.choices.items():
            if not _PERMUTATION_NAME.fullmatch(name):
                raise InputError(f"choices: {excerpt(name)} is not a block (3) or a group (3-2)")
            if len(set(places)) < len(places):
                raise InputError(f"choices: permutation {name} names a place twice")


def _fitting_block_size(candidates: list[Algorithm], block_size: int | None) -> Algorithm:
    """Of the algorithms of one name, that with fixed blocks if there is a block size, and that
    with variable blocks if there is none. If none fits, the first is taken."""
    wants_fixed_blocks = block_size is not None
    for algorithm in candidates:
        if algorithm.has(Trait.FIXED) == wants_fixed_blocks:
            return algorithm
    return candidates[0]


def _checked_rule(text: str, universe: Universe) -> Callable[[int], Language]:
    """The function from i to L_i, which refuses a finite language and says for which i."""
    with located("family"):
        rule = universe.rule(text)

    def language(i: int) -> Language:
        return _infinite_language(f"family, i = {brief(i)}", text, universe, partial(rule, i), i)

    return language


def _infinite_language(
    place: str, text: str, universe: Universe, build: Callable[[], Language], i: int = 0
) -> Language:
    """Build the language that `text` describes. Any error names its `place` in the scenario."""
    with located(place):
        try:
            language = build()
        except InputError as error:
            if not universe.textual and _SIGN_OF_REGULAR_EXPRESSION.search(text):
                message = f"{error}. A regular expression needs the key `alphabet`"
                raise InputError(message) from None
            raise
        if language.is_finite:
            message = f"{excerpt(text)} is finite, and every language must be infinite"
            if universe.textual:
                message += "; let some part repeat without bound, with * or +"
            elif _may_need_domain(language, text, i, universe):
                message += f"; only positive integers are played, and {NEEDS_DOMAIN}"
            raise InputError(message)
    return language


def _may_need_domain(finite: Language, text: str, i: int, universe: Universe) -> bool:
    """Whether a predicate has no positive element, or would be infinite over all the integers."""
    if isinstance(universe, Signed | Sparse):
        return False
    if finite.is_empty:
        return True
    try:
        return not Signed().rule(text)(i).is_finite
    except DensegenError:  # it cannot be played there either
        return False


def rebuilt(keys: dict[str, Any], **compiled: object) -> Scenario:
    """A scenario from the keys of another. It does not repeat the other's warning.

    `compiled` gives the values of those cached properties that need not be built again.
    """
    scenario = Scenario.__new__(Scenario)
    scenario._read_keys(keys)
    vars(scenario).update(compiled)
    scenario._check_and_compile()
    return scenario


def _on_languages(keys: dict[str, Any], languages: Sequence[Language]) -> Scenario:
    scenario = rebuilt(keys)
    target = languages[keys["target"] - 1]
    # A scenario is frozen, so this writes to where its cached properties keep their values.
    vars(scenario).update(collection=Family(languages), true_language=target, enumerated=target)
    vars(scenario)["_given_languages"] = languages
    return scenario
