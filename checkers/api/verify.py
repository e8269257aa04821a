"""`verify`: a verdict on every statement of the paper, or on a user's generator."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypedDict, Unpack, overload

from densegen.checkers.runtime.campaign import State, open_campaign
from densegen.checkers.runtime.context import PluginFiles, plugins_loaded
from densegen.impl.user.generator import UserFactory, UserGenerator
from densegen.impl.user.instance import Maker
from densegen.impl.user.source import source_of
from densegen.spec.errors import InputError

if TYPE_CHECKING:
    from densegen.checkers.verification.generator.results import GeneratorVerification
    from densegen.checkers.verification.results import Verification

ONLY_FOR_THE_PAPER = "is for verifying the paper, and cannot be combined with --generator"


class VerifyOptions(TypedDict, total=False):
    """The options of `verify` other than `generator`, which decides the type of its result."""

    valid_by: int | None
    languages: int | None
    min_density: float | None
    prefix: int | None
    save: str | os.PathLike[str] | None
    seed: int
    games: int | None
    thorough: bool
    jobs: int
    scheduler: str | None
    state: State
    plugins: PluginFiles


@overload
def verify(*, generator: None = None, **options: Unpack[VerifyOptions]) -> Verification: ...


@overload
def verify(
    *, generator: str | Maker, **options: Unpack[VerifyOptions]
) -> GeneratorVerification: ...


def verify(
    *,
    # A generator of your own, and what it must achieve. `Requirements` has the defaults.
    generator: UserGenerator = None,
    valid_by: int | None = None,
    languages: int | None = None,
    min_density: float | None = None,
    prefix: int | None = None,
    save: str | os.PathLike[str] | None = None,
    # How much to search.
    seed: int = 0,
    games: int | None = None,
    thorough: bool = False,
    # Where it runs.
    jobs: int = 1,
    scheduler: str | None = None,
    state: State = None,
    plugins: PluginFiles = (),
) -> Verification | GeneratorVerification:
    """Check every claim on every algorithm that it is about, and replay the archive.

    With a `generator`, test that instead: it must answer, with new outputs, that lie in the true
    language in time, and win enough of it. The options are those of `densegen verify`.
    """
    from densegen.checkers.verification.generator.requirements import Requirements
    from densegen.checkers.verification.generator.run import Effort, GeneratorRun
    from densegen.checkers.verification.run import verify_all

    required = _given(
        valid_by=valid_by, languages=languages, min_density=min_density, prefix=prefix
    )
    if generator is None:
        _refuse(required | _given(save=save), "needs --generator")
        with plugins_loaded(plugins), open_campaign(jobs, scheduler, state) as campaign:
            return verify_all(seed, games, thorough, campaign, jobs)

    _refuse(_given(state=state), ONLY_FOR_THE_PAPER)
    requirements = Requirements(**required)
    effort = Effort.of(games, thorough)
    with plugins_loaded(plugins):
        factory = UserFactory(source_of(generator, "generator"), moves_only=True)
        run = GeneratorRun(factory, requirements, effort, seed, save)
        with open_campaign(jobs, scheduler) as campaign:
            return run.run(campaign)


def _given(**options: object) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


def _refuse(options: Mapping[str, object], reason: str) -> None:
    """An option of the other kind of verification is refused, not ignored."""
    if options:
        flag = "--" + next(iter(options)).replace("_", "-")
        raise InputError(f"{flag} {reason}")
