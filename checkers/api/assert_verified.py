"""`assert_verified`: the verdict on a generator as an assertion, for a user's own tests."""

from __future__ import annotations

import shlex
from typing import TYPE_CHECKING, Unpack

from densegen.checkers.api.verify import VerifyOptions, verify
from densegen.impl.match import moves_so_far
from densegen.impl.user.instance import Maker
from densegen.spec.errors import InputError
from densegen.spec.scenario.writing import dumps

if TYPE_CHECKING:
    from densegen.checkers.verification.generator.results import Check


def assert_verified(generator: str | Maker, **options: Unpack[VerifyOptions]) -> None:
    """Raise an `AssertionError` unless the generator passes every check of `verify`.

    The options are those of `verify`. The error shows each failing game, ready to be saved.
    """
    __tracebackhide__ = True  # pytest then points at the user's line, not at this one
    if generator is None:  # `verify` would turn to the paper, and say nothing of any generator
        raise InputError('assert_verified needs a generator: a class, or "FILE.py:NAME"')
    result = verify(generator=generator, **options)
    not_passed = [check for check in result.checks if not check.passed]
    if not_passed:
        names = ", ".join(check.name for check in not_passed)
        heading = f"{result.generator} did not pass {names} (seed {result.seed})"
        source = shlex.quote(generator) if isinstance(generator, str) else "FILE.py:NAME"
        described = [_described(check, source) for check in not_passed]
        raise AssertionError("\n\n".join([heading, *described]))


def _described(check: Check, source: str) -> str:
    lines = [f"{check.name}: {check.message}"]
    finding = check.finding
    if finding and finding.witness:
        if finding.recorded:
            lines.append(moves_so_far(finding.witness, finding.recorded))
            lines.append("Each pair is a round: the adversary's announcement → your answer.")
        command = "density" if check.name == "density" else "check"
        lines.append("To play this game again, save the TOML below as game.toml, and run:")
        lines.append(f"  densegen {command} game.toml --generator {source}")
        lines += ["", dumps(finding.witness).rstrip()]
    return "\n".join(lines)
