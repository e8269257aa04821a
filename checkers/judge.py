"""The path that every verdict takes: `played` turns a scenario into a game, `judge` judges it.

A claim is a function from a game to a verdict; see `spec/claims/registry.py`.
"""

import re
import time
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial

import densegen.checkers.replay_claims  # noqa: F401  (importing it registers its claims)
from densegen.checkers.result import Result
from densegen.checkers.runtime.progress import Progress, silent
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match, as_recorded
from densegen.impl.truncation import play_within_reach
from densegen.impl.user.adversary import Adversary, with_adversary
from densegen.spec.catalogue import Algorithm, Trait, as_played
from densegen.spec.chance import Chance
from densegen.spec.claims.registry import CLAIMS, Claim, find_claim, on_request
from densegen.spec.errors import InputError
from densegen.spec.game.game import Game
from densegen.spec.game.moves import Score
from densegen.spec.paper.statements import STATEMENTS
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Shows, Trace
from densegen.spec.verdicts import CutShort, Verdict, Violated

# The first number in a claim's source: "3" and "13" in "Lemma 3.13", or "B" in "Appendix B".
_STATEMENT_NUMBER = re.compile(r"\b([0-9A-D])\b(?:\.(\d+))?")


@dataclass(frozen=True)
class Checked(Result):
    """A game, and the verdict of each claim on it."""

    game: Game
    verdicts: dict[str, Verdict]
    asked: frozenset[str] = frozenset()  # the claims that must be decided for a pass
    seconds: dict[str, float] = field(default_factory=dict, compare=False)  # that each one took

    @property
    def violations(self) -> dict[str, Verdict]:
        verdicts = self.verdicts.items()
        return {name: verdict for name, verdict in verdicts if isinstance(verdict, Violated)}

    @property
    def caveats(self) -> list[str]:
        """What keeps the check from being a pass, apart from violations."""
        caveats = []
        end = self.game.trace.early_end
        if end and not end.generator_failed:  # a failure is a violation of `responds`
            caveats.append(end.message)
        for name, verdict in self.verdicts.items():
            left_open = verdict.status is Status.UNKNOWN and name in self.asked
            if left_open or isinstance(verdict, CutShort):
                caveats.append(f"`{name}` is undecided: {verdict.message}")
        if not any(verdict.status.is_decided for verdict in self.verdicts.values()):
            caveats.append("no claim was put to the test")
        return caveats

    @property
    def score(self) -> Score:
        return self.game.score

    @property
    def status(self) -> Status:
        if self.violations:
            return Status.VIOLATED
        return Status.UNKNOWN if self.caveats else Status.HOLDS


def all_claims() -> list[Claim]:
    """Every claim, yours included, in the order of the paper. Those judged on request come last."""
    return sorted(CLAIMS.values(), key=_place_in_paper)


def _place_in_paper(claim: Claim) -> tuple[bool, str, int]:
    is_on_request = claim.routine is on_request
    number = _STATEMENT_NUMBER.search(claim.source)
    if number is None:
        return is_on_request, "Z", 0  # after the last appendix
    return is_on_request, number[1], int(number[2] or 0)


def played(
    scenario: Scenario,
    factory: Factory = built_in,
    model_rounds: int | None = None,
    progress: Progress = silent,
    adversary: Adversary = None,
) -> Game:
    """Play a scenario to its end, with the generator that `factory` makes."""
    scenario, users_adversary = with_adversary(scenario, adversary)
    _ = scenario.true_language  # refuse a scenario without a target before anything is played
    rounds = scenario.length
    match = Match(scenario, factory, adversary=users_adversary)
    trace = match.play(rounds, lambda done: progress("playing", done, rounds))
    return as_game(as_recorded(scenario, trace), trace, factory, model_rounds)


def as_game(
    scenario: Scenario, trace: Trace, factory: Factory, model_rounds: int | None = None
) -> Game:
    """The game of a trace that the factory's generator has already played."""
    # Claims about expectations play the same generator again, under other random choices.
    replay = play_within_reach if factory is built_in else partial(_play_again, factory)
    return Game(scenario, trace, replay, model_rounds)


def _play_again(factory: Factory, scenario: Scenario, chance: Chance) -> Trace:
    return Match(scenario, factory, chance).play(scenario.length)


def claim_asked_for(name: str) -> Claim:
    """`find_claim`, but the error for the name of a statement lists the claims under it."""
    statement = STATEMENTS.get(name.strip().title())
    if statement is None or name in CLAIMS:
        return find_claim(name)
    claims = ", ".join([*statement.claims, *statement.steps])
    message = f"{statement.name} is a statement, not a claim; the claims under it are: {claims}"
    if statement.uses:
        message += f". Its proof also uses {', '.join(statement.uses)}"
    raise InputError(message)


def judge(game: Game, names: Iterable[str] = (), progress: Progress = silent) -> Checked:
    """Judge the claims named or, with no names, those that are routine for this game."""
    named = [claim_asked_for(name) for name in names]
    claims = _with_responds(game, named) if named else routine_claims(game)

    verdicts = {}
    seconds = {}
    for done, claim in enumerate(claims):
        progress("judging", done, len(claims))
        began = time.monotonic()
        verdicts[claim.id] = claim(game)
        seconds[claim.id] = time.monotonic() - began

    # A generator that still makes mistakes at the end of its game must never look like a pass.
    asked = {"ends-valid"} | {claim.id for claim in named}
    return Checked(game, verdicts, frozenset(asked), seconds)


def _with_responds(game: Game, named: list[Claim]) -> list[Claim]:
    """The claims named, which must apply. A generator's failure to answer is always reported."""
    trace = game.trace
    # A borrowed focus is enough to ask the question, even if the answer will be `unknown`.
    shows = Shows.FOCUS if trace.borrowed else trace.shows
    for claim in named:
        require_applies(claim, as_played(game.scenario.record, trace.guest), shows)
    if trace.unanswered:
        return [*named, find_claim("responds")]
    return named


def routine_claims(game: Game) -> list[Claim]:
    """The claims that are judged when none is named."""
    scenario = game.scenario
    also: set[str] = set()
    if scenario.expect:  # an archived case
        also.update(find_claim(name).id for name in scenario.expect.verdicts)
    if game.trace.guest or game.trace.unanswered:
        also.add("responds")
    if game.trace.shows < Shows.ALGORITHM or not scenario.algorithm:
        also.add("ends-valid")  # no algorithm's own guarantee covers this player
    return [
        claim
        for claim in all_claims()
        if claim.applies(game) and (claim.routine(scenario) or claim.id in also)
    ]


def require_applies(claim: Claim, algorithm: Algorithm, shows: Shows) -> None:
    """Refuse a claim that is about other algorithms, or needs more than the player shows."""
    if not claim.is_about(algorithm):
        about = ", ".join(claim.applies_to)
        raise InputError(f"`{claim.id}` is about {about}, not {algorithm.kind}")
    if shows < claim.needs:
        hint = "" if algorithm.has(Trait.BLOCKS) else "; let it show its `focus` and `scope`"
        raise InputError(f"`{claim.id}` cannot be judged from your generator's moves alone{hint}")
