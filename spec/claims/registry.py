"""A claim is named data: where it comes from, what it applies to, and how to judge it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from inspect import cleandoc

from densegen.spec.errors import LimitError, choose
from densegen.spec.game.game import Game
from densegen.spec.resources import big_integers
from densegen.spec.scenario.scenario import KINDS, Scenario, kinds_of
from densegen.spec.scenario.schema import READINGS
from densegen.spec.trace import Shows
from densegen.spec.verdicts import CutShort, Verdict

Judge = Callable[[Game], Verdict]
Situation = Callable[[Game], bool]


def always(_: Scenario) -> bool:
    return True


def on_request(_: Scenario) -> bool:
    """For a sentence of the paper that is checked, word for word, only when it is named."""
    return False


@dataclass(frozen=True)
class Claim:
    id: str
    source: str
    statement: str
    applies_to: tuple[str, ...]
    needs: Shows
    routine: Callable[[Scenario], bool]
    judge: Judge
    hard: tuple[Situation, ...] = ()
    readings: tuple[str, ...] = READINGS
    caveat: str = ""
    refutable: bool = True

    def applies(self, game: Game) -> bool:
        return game.scenario.kind in self.applies_to and game.trace.shows >= self.needs

    @big_integers()
    def __call__(self, game: Game) -> Verdict:
        try:
            return self.judge(game)
        except LimitError as error:
            return CutShort(str(error))


CLAIMS: dict[str, Claim] = {}


def claim(
    name: str,
    *,
    source: str = "",
    applies_to: Collection[str] = KINDS,
    needs: Shows = Shows.MOVES,
    routine: Callable[[Scenario], bool] = always,
    hard: Collection[Situation] = (),
    readings: tuple[str, ...] = READINGS,
    caveat: str = "",
    refutable: bool = True,
) -> Callable[[Judge], Claim]:
    """Make a function from a `Game` to a `Verdict` a claim. Its docstring is the statement.

    `routine` says on which scenarios it is judged without being named. `hard` lists the
    situations in which it is likeliest to fail; `verify` must reach each. `readings` are those
    whose text makes the claim. `caveat` says what a pass could be mistaken for.
    """

    def register(judge: Judge) -> Claim:
        if name in CLAIMS and CLAIMS[name].judge.__module__ != judge.__module__:
            raise ValueError(f"there is already a claim called {name!r}")
        statement = " ".join(cleandoc(judge.__doc__ or "").split("\n\n")[0].split())
        kinds = tuple(kind for algorithm in applies_to for kind in kinds_of(algorithm))
        CLAIMS[name] = Claim(
            name,
            source,
            statement,
            kinds,
            needs,
            routine,
            judge,
            tuple(hard),
            readings,
            caveat,
            refutable,
        )
        return CLAIMS[name]

    return register


def find_claim(name: str) -> Claim:
    return CLAIMS.get(name) or CLAIMS[choose("claim", name, CLAIMS)]
