"""`search`: ask one of three engines for a game that violates a claim."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, TypedDict, Unpack

from densegen.checkers.archive.keeping import keep
from densegen.checkers.engines.question import Engine, Question
from densegen.checkers.finding import Finding
from densegen.checkers.runtime.budget import Budget, search_budget
from densegen.checkers.runtime.campaign import State, open_campaign
from densegen.checkers.runtime.context import PluginFiles, plugins_loaded
from densegen.checkers.runtime.generators import factory_with_claims
from densegen.checkers.runtime.progress import Progress, progress_sent_to, report_progress
from densegen.impl.match import UnansweredError
from densegen.impl.user.generator import UserGenerator
from densegen.spec.claims.registry import Claim, find_claim
from densegen.spec.errors import InputError, choose
from densegen.spec.scenario.scenario import Scenario

if TYPE_CHECKING:
    from densegen.checkers.engines.bounded.engine import Bounded
    from densegen.checkers.engines.sampling.engine import Sampling

ENGINES = ("hypothesis", "z3", "proof")
_SHRINKING_SECONDS = 20.0


class Z3Options(TypedDict, total=False):
    """The options that only the engine z3 takes. `Bounded` explains them."""

    languages: int | None
    rounds: int | None
    universe: int | None
    target: int | None
    smt2: str | os.PathLike[str] | None
    maximize: bool
    prefix: int | None
    group_size: int | None
    order_count: int | None


def search(
    claim: str,
    *,
    # Who plays.
    algorithm: str | None = None,
    reading: str | None = None,
    generator: UserGenerator = None,
    moves_only: bool = False,
    block_size: int | None = None,
    orders: Sequence[str] | None = None,
    scenario: Scenario | None = None,
    # How to search.
    engine: str = "hypothesis",
    budget: float | None = None,
    games: int | None = None,
    seed: int | None = 0,
    large: bool = False,
    save: str | os.PathLike[str] | None = None,
    # Where it runs.
    jobs: int = 1,
    scheduler: str | None = None,
    state: State = None,
    plugins: PluginFiles | None = None,
    progress: Progress | None = None,
    **options: Unpack[Z3Options],
) -> Finding:
    """Look for a game that violates a claim, and shrink the one that is found.

    The options are those of `densegen search`.
    """
    from densegen.checkers.engines.bounded.engine import Bounded
    from densegen.checkers.engines.sampling.engine import Sampling

    with (
        plugins_loaded(plugins or ()),
        progress_sent_to(progress),
        open_campaign(jobs, scheduler, state) as campaign,
    ):
        factory = factory_with_claims(generator, moves_only)
        question = Question(
            claim=_refutable_claim(claim),
            algorithm=algorithm,
            reading=reading,
            scenario=scenario,
            block_size=block_size,
            orders=orders or (),
            factory=factory,
        )
        sampling = Sampling(games, seed or 0, large, campaign)
        chosen = _choose_engine(engine, sampling, Bounded(**options))
        time_allowed = search_budget(budget, games)

        try:
            finding = chosen.answer(question, time_allowed)
        except UnansweredError as error:
            finding = Finding.of_failure("hypothesis", error)
        if finding.witness:
            report_progress("shrinking")
            # Shrinking a game that reaches a maximum could lose the maximum.
            shrinking = Budget(_SHRINKING_SECONDS) if finding.maximum is None else None
            keep(finding, finding.witness, question.factory, shrinking, save)
    finding.seconds = time_allowed.elapsed
    return finding


def _refutable_claim(name: str) -> Claim:
    claim = find_claim(name)
    if not claim.refutable:
        raise InputError(
            f"no game can violate `{claim.id}`, so there is nothing to search for; "
            "`worst --for validity` looks for late mistakes"
        )
    return claim


def _choose_engine(name: str, sampling: Sampling, bounded: Bounded) -> Engine:
    """The engine of that name. An option of another engine is refused, not ignored."""
    from densegen.checkers.engines.induction.engine import Induction

    name = choose("engine", name, ENGINES)
    if name != "hypothesis" and sampling.games is not None:
        raise InputError("--games needs --engine hypothesis")
    if name != "z3" and bounded.bounds_given():
        raise InputError(f"--{bounded.bounds_given()[0]} needs --engine z3")
    engines: dict[str, Engine] = {"hypothesis": sampling, "z3": bounded, "proof": Induction()}
    return engines[name]
