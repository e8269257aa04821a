"""`search` and `shrink`: one way in, for every engine."""

import time
from dataclasses import fields
from pathlib import Path
from typing import Any

from densegen.checkers.archive.keeping import keep
from densegen.checkers.engines.bounded.engine import Bounded
from densegen.checkers.engines.induction.engine import Induction
from densegen.checkers.engines.question import Engine, Finding, Question
from densegen.checkers.engines.sampling.engine import Sampling
from densegen.checkers.judge import Progress, judge, played, silent
from densegen.impl.generator import Factory
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import InputError, choose
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status

ENGINES: dict[str, type[Any]] = {"hypothesis": Sampling, "z3": Bounded, "proof": Induction}
_SHRINKING = 20.0  # seconds at most
# These have defaults on the command line, so an engine with no use for one lets it pass.
_HARMLESS = ("seed", "large", "campaign", "group_size", "order_count")


def _take(kind: type[Any], options: dict[str, Any]) -> dict[str, Any]:
    return {field.name: options.pop(field.name) for field in fields(kind) if field.name in options}


def ask(
    claim: str,
    engine: str = "hypothesis",
    save: Path | None = None,
    progress: Progress = silent,
    **given: Any,
) -> Finding:
    """Put the question in the options to an engine, which takes the rest of them."""
    options = {
        name: value for name, value in given.items() if value is not None and value is not False
    }
    question = Question(find_claim(claim), **_take(Question, options))
    if not question.claim.refutable:
        raise InputError(
            f"no game can violate `{question.claim.id}`, so there is nothing to search for; "
            "`worst --for validity` looks for late mistakes"
        )
    if not 0 < options.get("budget", 1) < 1e9:
        raise InputError("--budget must be a positive number of seconds")
    kind = ENGINES[choose("engine", engine, ENGINES)]
    chosen: Engine = kind(**_take(kind, options))
    for name in options.keys() - set(_HARMLESS):
        for other, owner in ENGINES.items():
            if _take(owner, {name: None}):
                raise InputError(f"--{name} needs --engine {other}")
        raise TypeError(f"search() has no option {name!r}")
    started = time.monotonic()
    finding = chosen.answer(question, progress)
    if finding.witness:
        progress("shrinking", 0, None)
        seconds = _SHRINKING if finding.maximum is None else None
        keep(finding, finding.witness, question.factory, seconds, save)
    finding.seconds = time.monotonic() - started
    return finding


def shrink_scenario(
    scenario: Scenario, claim: str | None, factory: Factory, seconds: float, save: Path | None
) -> Finding:
    """Shrink for the claim named, or else for the first that the game violates."""
    failing = judge(played(scenario, factory), [claim] if claim else []).violations
    if not failing:
        raise InputError(
            f"the game violates {f'nothing of `{claim}`' if claim else 'no claim'}, so there "
            "is nothing to shrink"
        )
    expected = scenario.expect.verdicts if scenario.expect else {}
    name = next(
        (name for name in expected if name in failing),
        "charging" if "charging" in failing else next(iter(failing)),
    )
    return keep(Finding(name, "shrinker", Status.VIOLATED, ""), scenario, factory, seconds, save)
