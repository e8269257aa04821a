"""A user's generator as a player."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from numbers import Integral
from pathlib import Path
from random import Random
from types import SimpleNamespace
from typing import Any

from densegen.impl.algorithms.assembly import built_in
from densegen.impl.algorithms.closure import searched_family
from densegen.impl.generator import Factory, Generator
from densegen.impl.user.guard import Guard
from densegen.impl.user.loading import load_module
from densegen.spec.catalogue import Algorithm, Trait
from densegen.spec.chance import Chance
from densegen.spec.errors import AnswerError, InputError, unknown_name
from densegen.spec.languages.family import Family
from densegen.spec.languages.language import Language
from densegen.spec.languages.universe import Universe
from densegen.spec.resources import big_integers, enforce, limit
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Shows, Trace

# NAME(family, rng) gives an object whose step(x) returns the answer.
Maker = Callable[[Any, Random], Any]
UserGenerator = str | Maker | None


def factory_for(generator: UserGenerator, moves_only: bool = False) -> Factory:
    if generator is None:
        if moves_only:
            raise InputError("--moves-only is about a --generator")
        return built_in
    UserFactory(generator).maker()
    if isinstance(generator, str):  # a worker may have another working folder
        path, _, name = generator.rpartition(":")
        generator = f"{Path(path).resolve()}:{name}"
    return UserFactory(generator, moves_only)


@dataclass(frozen=True)
class UserFactory:
    """A user's generator, as `FILE.py:NAME` or as the callable itself."""

    source: str | Maker
    moves_only: bool = False

    def maker(self) -> Maker:
        if not isinstance(self.source, str):
            return self.source
        path, _, name = self.source.rpartition(":")
        if not path or not name.isidentifier():
            raise InputError(f"--generator {self.source}: write it as FILE.py:NAME")
        names = {key: value for key, value in vars(load_module(path)).items() if callable(value)}
        if name not in names:
            raise InputError(f"{path}: {unknown_name('generator', name, names)}")
        return names[name]  # type: ignore[no-any-return]

    @property
    def name(self) -> str:
        if isinstance(self.source, str):
            return Path(self.source).name
        return str(getattr(self.source, "__name__", "your generator"))

    def shows(self, algorithm: Algorithm) -> Shows:
        """How much its games will show, to judge by a first round."""
        blank = Scenario(**algorithm.scenario_keys(), languages=["True"])
        probe, trace = self(blank, Chance(0)), Trace()
        with suppress(AnswerError):
            probe.step(1)
        probe.describe(trace)
        return Shows.FOCUS if trace.borrowed else trace.shows

    def __call__(self, scenario: Scenario, chance: Chance) -> Generator:
        return _Player(self, scenario, chance)


class _Player(Generator):
    """Its focus and scope are its own if it shows both. Failing that they are borrowed from the
    algorithm that it is compared with, for as long as the two play alike."""

    def __init__(self, factory: UserFactory, scenario: Scenario, chance: Chance) -> None:
        super().__init__(SimpleNamespace(scope=0, focus=0))
        self._scenario, self._maker, self._rng = scenario, factory.maker(), chance.rng()
        self._compared = bool(scenario.algorithm) and not factory.moves_only
        self._own = not factory.moves_only
        lends = self._compared and scenario.has(Trait.LEAST)
        self._lender = built_in(scenario, chance) if lends else None
        self._strings = scenario.universe.textual and getattr(self._maker, "strings", False) is True
        self._family = searched_family(scenario)
        self._guest: Any = None
        self._guard = Guard()
        self._rest, self._rounds, self._departs = list[int](), 0, 0

    def describe(self, trace: Trace) -> None:
        own, scenario = self._own and self._rounds > 0, self._scenario
        trace.guest, trace.borrowed = True, bool(self._lender) and not own
        trace.departs = self._departs if trace.borrowed and self._departs else None
        if own and scenario.has(Trait.FOCUS) and not scenario.has(Trait.BLOCKS):
            trace.shows = Shows.STATE
        elif trace.borrowed and not trace.departs:
            trace.shows = Shows.FOCUS
        else:
            trace.shows = Shows.ALGORITHM if self._compared else Shows.MOVES

    def step(self, x: int) -> int:
        universe, family = self._scenario.universe, self._scenario.collection
        if self._guest is None:
            given = _StringFamily(family, universe) if self._strings else family
            self._guest = self._guard(lambda: self._maker(given, self._rng), limit("step-seconds"))
        heard = universe.write(x) if self._strings else x
        answer, focus, scope = self._guard(lambda: self._ask(heard), limit("step-seconds"))
        answers, self._rounds = self._read(answer), self._rounds + 1
        self._own = self._own and all(v is None or _is_integer(v) for v in (focus, scope))
        self.state.focus, self.state.scope = self._shown(focus, scope) if self._own else (0, 0)
        if (lender := self._lender) and not self._departs:
            if [lender.step(x), *(lender.more() for _ in answers[1:])] != answers:
                self._departs = self._rounds
            elif not self._own:
                self.state.focus, self.state.scope = lender.state.focus, lender.state.scope
        self._rest = answers[::-1]
        return self.more()

    def more(self) -> int:
        return self._rest.pop()

    def _ask(self, heard: int | str) -> tuple[Any, Any, Any]:
        guest = self._guest
        return guest.step(heard), getattr(guest, "focus", ""), getattr(guest, "scope", "")

    def _shown(self, focus: int | None, scope: int | None) -> tuple[int, int]:
        focus, scope = int(focus or 0), int(scope or 0)
        enforce("scan", max(focus, scope) - self._rounds - len(self._scenario.languages))
        if min(focus, scope) < 0 or (focus and self._family.get(focus) is None):
            raise AnswerError(f"shows focus {focus} and scope {scope}; indices count from 1")
        return focus, scope

    def _read(self, answer: Any) -> list[int]:
        universe, outputs = self._scenario.universe, self._scenario.outputs
        answers = list(answer) if outputs > 1 and isinstance(answer, list | tuple) else [answer]
        if len(answers) == outputs:
            if not self._strings and all(_is_integer(y) and y >= 1 for y in answers):
                return list(map(int, answers))
            if self._strings and None not in (places := [universe.place(y) for y in answers]):
                return list(filter(None, places))
        one = "string over the alphabet" if self._strings else "positive integer"
        wanted = f"a {one}" if outputs == 1 else f"a list of {outputs}, each a {one}"
        if universe.textual and not self._strings and isinstance(answers[0], str):
            wanted += " (to speak in strings, give it `strings = True`)"
        with big_integers():
            raise AnswerError(f"returned {answer!r:.80}, not {wanted}")


def _is_integer(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


@dataclass(frozen=True)
class _StringLanguage:
    """A language as a generator of strings sees it."""

    places: Language
    universe: Universe = field(compare=False)

    def __contains__(self, text: str) -> bool:
        return (x := self.universe.place(text)) is not None and x in self.places

    def __iter__(self) -> Iterator[int | str]:
        return map(self.universe.write, self.places)

    def __le__(self, other: _StringLanguage) -> bool:
        return self.places <= other.places

    def __lt__(self, other: _StringLanguage) -> bool:
        return self.places < other.places

    def __and__(self, other: _StringLanguage) -> _StringLanguage:
        return _StringLanguage(self.places & other.places, self.universe)

    def __sub__(self, other: _StringLanguage) -> _StringLanguage:
        return _StringLanguage(self.places - other.places, self.universe)

    def rank(self, text: str) -> int:
        return self.places.rank(self.universe.read(text))

    def select(self, n: int) -> int | str:
        return self.universe.write(self.places.select(n))

    @property
    def size(self) -> int | None:
        return self.places.size


class _StringFamily:
    def __init__(self, family: Family, universe: Universe) -> None:
        self._family, self._universe, self.size = family, universe, family.size

    def __getitem__(self, i: int) -> _StringLanguage:
        return _StringLanguage(self._family[i], self._universe)

    def __iter__(self) -> Iterator[_StringLanguage]:
        return (_StringLanguage(language, self._universe) for language in self._family)
