"""The requests about plug-ins that run in the process for users' code."""

from collections.abc import Sequence
from dataclasses import astuple
from typing import Any, NamedTuple

from densegen.spec.algorithms import PAPER, RELATED_WORK
from densegen.spec.algorithms.model import MODELS
from densegen.spec.catalogue import ALGORITHMS, Algorithm
from densegen.spec.chance import Chance
from densegen.spec.claims.registry import CLAIMS, Claim, always, is_built_in, on_request
from densegen.spec.errors import AnswerError
from densegen.spec.game.game import Game, Replay
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block, Shows, Trace
from densegen.spec.verdicts import CutShort, Holds, Unknown, Vacuous, Verdict, Violated

# The optional methods of a model by which it states a guarantee; see `spec/claims/other_papers.py`.
GUARANTEES = ("valid_from", "mistake_bound")


class ClaimDescription(NamedTuple):
    """The parts of a claim that are data, not code. `Claim` explains them."""

    id: str
    source: str
    statement: str
    needs: Shows
    routine: bool | None  # True for `always`, False for `on_request`, None for the user's function
    goal_names: list[str]
    readings: tuple[str, ...]
    caveat: str
    refutable: bool
    promise: str
    expectation: bool


class AlgorithmDescription(NamedTuple):
    algorithm: Algorithm
    guarantees: list[str]


class SentGame(NamedTuple):
    """The arguments of a `Game`, which is all that needs to be sent of one."""

    scenario: Scenario
    trace: Trace
    replay: Replay | None
    model_rounds: int | None


def added_claims() -> list[ClaimDescription]:
    """The claims that users' files have registered in this process."""
    return [_describe(claim) for claim in CLAIMS.values() if not is_built_in(claim.judge)]


def added_algorithms() -> list[AlgorithmDescription]:
    """The algorithms that users' files have registered here, perhaps with a model of ours."""
    built_in = {algorithm.kind for algorithm in (*PAPER, *RELATED_WORK)}
    return [
        AlgorithmDescription(
            ALGORITHMS[kind], [name for name in GUARANTEES if hasattr(model, name)]
        )
        for kind, model in MODELS.items()
        if kind not in built_in
    ]


def _describe(claim: Claim) -> ClaimDescription:
    return ClaimDescription(
        id=claim.id,
        source=claim.source,
        statement=claim.statement,
        needs=claim.needs,
        routine=claim.routine is always if claim.routine in (always, on_request) else None,
        goal_names=list(claim.goals),
        readings=tuple(claim.readings),
        caveat=claim.caveat,
        refutable=claim.refutable,
        promise=claim.promise,
        expectation=claim.expectation,
    )


def is_about(name: str, algorithm: Algorithm) -> bool:
    # The algorithm arrives as a copy, but the user's test may compare it with the original.
    original = ALGORITHMS.get(algorithm.kind, algorithm)
    is_unchanged = astuple(original) == astuple(algorithm)
    return bool(CLAIMS[name].is_about(original if is_unchanged else algorithm))


def is_routine(name: str, scenario: Scenario) -> bool:
    return bool(CLAIMS[name].routine(scenario))


def meets_goal(name: str, goal: str, game: SentGame) -> bool:
    return bool(CLAIMS[name].goals[goal](Game(*game)))


def judge(name: str, game: SentGame) -> Verdict:
    """The claim's verdict, rebuilt from plain values, so that no object of the user's is sent."""
    verdict = CLAIMS[name](Game(*game))
    kinds = (Holds, Violated, Vacuous, CutShort, Unknown)
    kind = next(kind for kind in kinds if isinstance(verdict, kind))
    return kind(
        message=str(verdict.message),
        round=None if verdict.round is None else int(verdict.round),
        prefix=None if verdict.prefix is None else int(verdict.prefix),
        left=None if verdict.left is None else str(verdict.left),
        right=None if verdict.right is None else str(verdict.right),
        witnesses=int(verdict.witnesses),
        slack=None if verdict.slack is None else float(verdict.slack),
    )


def guarantee(kind: str, name: str, game: SentGame) -> int:
    return int(getattr(MODELS[kind], name)(Game(*game)))


class ModelRound(NamedTuple):
    """What a model did in one round."""

    outputs: list[int]
    scope: int
    focus: int
    new_blocks: list[Block]


class RunningModel:
    """A plug-in's model in one game."""

    def __init__(self, scenario: Scenario, chance: Chance, following: Sequence[int]) -> None:
        self._model = MODELS[scenario.kind](scenario, chance)
        self._model.following = following

    def step(self, x: int) -> ModelRound:
        model = self._model
        known_blocks = len(model.trace.blocks)
        outputs: list[Any] = model.step(x)
        if len(outputs) != model.scenario.outputs or not all(int(y) == y >= 1 for y in outputs):
            raise AnswerError(f"gave {outputs!r:.80}, not a positive integer for each output")
        new_blocks = model.trace.blocks[known_blocks:]
        return ModelRound([int(y) for y in outputs], int(model.scope), int(model.focus), new_blocks)
