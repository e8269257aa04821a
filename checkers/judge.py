"""Play a scenario and judge its claims."""

import re
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial

import densegen.checkers.replay_claims  # noqa: F401  (importing it registers its claims)
from densegen.checkers.result import Result
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.density import play_within_reach
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.spec.catalogue import Algorithm, Trait, as_played
from densegen.spec.chance import Chance
from densegen.spec.claims.registry import CLAIMS, Claim, find_claim, on_request
from densegen.spec.errors import InputError
from densegen.spec.game.game import Game
from densegen.spec.game.moves import Score
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Shows, Trace
from densegen.spec.verdicts import CutShort, Holds, Verdict, Violated

Progress = Callable[[str, int, int | None], None]


def silent(task: str, done: int, total: int | None) -> None:
    """Progress that goes nowhere."""


@dataclass(frozen=True)
class Checked(Result):
    """A game and the verdict of each claim on it."""

    game: Game
    verdicts: dict[str, Verdict]
    asked: frozenset[str] = frozenset()  # the claims that must not stay `unknown`
    seconds: dict[str, float] = field(default_factory=dict, compare=False)

    @property
    def violations(self) -> dict[str, Verdict]:
        return {name: v for name, v in self.verdicts.items() if isinstance(v, Violated)}

    @property
    def caveats(self) -> list[str]:
        """What keeps the check from being a pass, apart from violations."""
        found = []
        end = self.game.trace.early_end
        if end and not end.generator_failed:  # a failure is a violation of `responds`
            found.append(end.message)
        for name, verdict in self.verdicts.items():
            if isinstance(verdict, CutShort) or (
                verdict.status is Status.UNKNOWN and name in self.asked
            ):
                found.append(f"`{name}` is undecided: {verdict.message}")
        if not any(isinstance(v, Holds | Violated) for v in self.verdicts.values()):
            found.append("no claim was exercised")
        return found

    @property
    def score(self) -> Score:
        return self.game.score

    @property
    def status(self) -> Status:
        if self.violations:
            return Status.VIOLATED
        return Status.UNKNOWN if self.caveats else Status.HOLDS


def all_claims() -> list[Claim]:
    """Every claim, yours included, in the order of the paper."""

    def place(one: Claim) -> tuple[bool, list[str]]:
        found = re.search(r"\b([0-9A-D])\b(?:\.(\d+))?", one.source)
        number = [part.zfill(2) for part in found.groups("")] if found else ["Z"]
        return one.routine is on_request, number

    return sorted(CLAIMS.values(), key=place)


def played(
    scenario: Scenario,
    factory: Factory = built_in,
    model_rounds: int | None = None,
    progress: Progress = silent,
) -> Game:
    _, rounds = scenario.true_language, scenario.length
    trace = Match(scenario, factory).play(rounds, lambda done: progress("playing", done, rounds))
    replay = play_within_reach if factory == built_in else partial(_replay, factory)
    return Game(scenario, trace, replay, model_rounds)


def _replay(factory: Factory, scenario: Scenario, chance: Chance) -> Trace:
    return Match(scenario, factory, chance).play(scenario.length)


def routine_claims(game: Game) -> list[Claim]:
    """What is judged when no claim is named; an archived case names some of its own."""
    expect = game.scenario.expect
    named = {find_claim(name).id for name in expect.verdicts} if expect else set()
    if game.trace.guest:
        named.add("responds")
    if game.trace.shows < Shows.ALGORITHM or not game.scenario.algorithm:
        named.add("ends-valid")
    return [
        c for c in all_claims() if c.applies(game) and (c.routine(game.scenario) or c.id in named)
    ]


def judge(game: Game, names: Iterable[str] = (), progress: Progress = silent) -> Checked:
    chosen = [find_claim(name) for name in names]
    for one in chosen:
        shows = Shows.FOCUS if game.trace.borrowed else game.trace.shows
        require_applies(one, as_played(game.scenario.record, game.trace.guest), shows)
    asked = frozenset({"ends-valid", *(one.id for one in chosen)})
    if chosen and game.trace.unanswered:
        chosen.append(find_claim("responds"))
    chosen = chosen or routine_claims(game)
    verdicts, seconds = {}, {}
    for done, one in enumerate(chosen):
        progress("judging", done, len(chosen))
        began, verdicts[one.id] = time.monotonic(), one(game)
        seconds[one.id] = time.monotonic() - began
    return Checked(game, verdicts, asked, seconds)


def require_applies(one: Claim, algorithm: Algorithm, shows: Shows) -> None:
    if not one.is_about(algorithm):
        raise InputError(f"`{one.id}` is about {', '.join(one.applies_to)}, not {algorithm.kind}")
    if shows < one.needs:
        hint = "" if algorithm.has(Trait.BLOCKS) else "; let it show its `focus` and `scope`"
        raise InputError(f"`{one.id}` cannot be judged from your generator's moves alone{hint}")
