"""`assert_holds`: a search as an assertion, for a user's own tests."""

from typing import Any

from densegen.checkers.api.search import search
from densegen.spec.scenario.writing import dumps
from densegen.spec.status import Status


def assert_holds(claim: str, *, games: int = 300, **options: Any) -> None:
    """Raise an `AssertionError` if a search violates the claim, or never puts it to the test.

    The options are those of `search`. `games` is how many games are sampled, and engines that do
    not sample ignore it. The error shows the shrunk game, ready to be saved.
    """
    __tracebackhide__ = True  # pytest then points at the user's line, not at this one
    is_sampled = options.get("engine", "hypothesis") == "hypothesis"
    finding = search(claim, games=games if is_sampled else None, **options)
    if finding.verdict is Status.HOLDS:
        return
    seed = options.get("seed", 0)
    message = f"{finding.claim} is {finding.verdict} (seed {seed}): {finding.message}"
    if finding.witness:
        message += f"\n\n{dumps(finding.witness)}"
    raise AssertionError(message)
