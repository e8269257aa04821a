"""A claim is named data: where it comes from, what it applies to, and how to judge it."""

from collections.abc import Callable, Collection
from inspect import cleandoc
from typing import Any

from densegen.spec.catalogue import ALGORITHMS, Algorithm, Chooser, Trait, as_played, having, named
from densegen.spec.errors import LimitError, choose
from densegen.spec.game.game import Game
from densegen.spec.resources import big_integers
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import READINGS
from densegen.spec.trace import Shows
from densegen.spec.verdicts import CutShort, Unknown, Vacuous, Verdict

Judge = Callable[[Game], Verdict]
CoverageGoal = Callable[[Game], bool]
# The algorithms with some traits, those that pass a test, or those listed by record or name.
About = Trait | Chooser | Collection[Algorithm | str]
ANY = Trait.NONE


def always(_: Scenario) -> bool:
    return True


def on_request(_: Scenario) -> bool:
    """For a claim that is judged only when it is named."""
    return False


class Claim:
    """`routine` says on which scenarios it is judged without being named. `hard` lists the
    situations in which it is likeliest to fail; `verify` must reach each. `readings` are those
    whose text makes the claim. `caveat` says what a pass could be mistaken for. Unless it
    `bears_noise`, it is vacuous on a game with an announcement outside K."""

    def __init__(
        self,
        id: str,
        source: str,
        statement: str,
        applies_to: About,
        needs: Shows,
        routine: Callable[[Scenario], bool],
        judge: Judge,
        hard: Collection[CoverageGoal] = (),
        readings: Collection[str] = READINGS,
        caveat: str = "",
        refutable: bool = True,
        bears_noise: About = (),
        promise: str = "",
        expectation: bool = False,
    ) -> None:
        self.id, self.source, self.statement, self.caveat = id, source, statement, caveat
        self.needs, self.routine, self.judge = needs, routine, judge
        self.hard, self.readings, self.refutable = hard, readings, refutable
        self.promise = promise  # the statement for a reader who does not know the paper
        self.expectation = expectation  # it is about a mean, so one game is played many times
        self.is_about, self._bears_noise = _chooser(applies_to), _chooser(bears_noise)

    @property
    def applies_to(self) -> tuple[str, ...]:
        return tuple(kind for kind, one in ALGORITHMS.items() if self.is_about(one))

    def applies(self, game: Game) -> bool:
        algorithm = as_played(game.scenario.record, game.trace.guest)
        return self.is_about(algorithm) and game.trace.shows >= self.needs

    def coverage_goals(self, algorithm: Algorithm) -> list[CoverageGoal]:
        """The hard situations that make sense for an algorithm."""
        return [one for one in self.hard if algorithm.has(getattr(one, "traits", Trait.NONE))]

    @big_integers()
    def __call__(self, game: Game) -> Verdict:
        if game.noise and not self._bears_noise(game.scenario.record):
            return Vacuous("it assumes that every announcement lies in K")
        if game.trace.departs and self.needs is Shows.FOCUS:
            departure = f"departs from `{game.scenario.kind}` in round {game.trace.departs}"
            return Unknown(f"the generator {departure}, and shows no focus of its own")
        try:
            return self.judge(game)
        except LimitError as error:
            return CutShort(str(error))


def _chooser(about: About) -> Chooser:
    if isinstance(about, Trait):
        return having(about)
    if callable(about):
        return about
    kinds = {a.kind for one in about for a in (named(one) if isinstance(one, str) else [one])}
    return lambda one: one.kind in kinds


CLAIMS: dict[str, Claim] = {}


def claim(
    name: str,
    *,
    source: str = "",
    applies_to: About = Trait.FOCUS,
    needs: Shows = Shows.MOVES,
    routine: Callable[[Scenario], bool] = always,
    **more: Any,
) -> Callable[[Judge], Claim]:
    """Make a function from a `Game` to a `Verdict` a `Claim`. Its docstring is the statement."""

    def register(judge: Judge) -> Claim:
        if name in CLAIMS and CLAIMS[name].judge.__module__ != judge.__module__:
            raise ValueError(f"there is already a claim called {name!r}")
        statement = " ".join(cleandoc(judge.__doc__ or "").split("\n\n")[0].split())
        CLAIMS[name] = Claim(name, source, statement, applies_to, needs, routine, judge, **more)
        return CLAIMS[name]

    return register


def find_claim(name: str) -> Claim:
    return CLAIMS.get(name) or CLAIMS[choose("claim", name, CLAIMS)]


def lemma(
    name: str, source: str, about: About, *hard: CoverageGoal, **more: Any
) -> Callable[[Judge], Claim]:
    """A claim of ours. Unless it is about any player, it needs the player's own state."""
    more.setdefault("needs", Shows.MOVES if about is ANY else Shows.STATE)
    return claim(name, source=source, applies_to=about, hard=hard, **more)


def worded(name: str, source: str, about: About, **more: Any) -> Callable[[Judge], Claim]:
    """A sentence of v1 taken word for word, to show an erratum."""
    return lemma(
        name, f"{source}, as worded", about, routine=on_request, readings=["printed"], **more
    )
