"""`check`: play one game, and judge the claims on it."""

from collections.abc import Iterable

from densegen.checkers.judge import Checked, judge, played
from densegen.checkers.runtime.generators import factory_with_claims
from densegen.checkers.runtime.progress import report_progress
from densegen.impl.user.adversary import Adversary
from densegen.impl.user.generator import UserGenerator
from densegen.spec.scenario.scenario import Scenario


def check(
    scenario: Scenario,
    claims: Iterable[str] = (),
    *,
    generator: UserGenerator = None,
    adversary: Adversary = None,
    moves_only: bool = False,
    model_rounds: int | None = None,
) -> Checked:
    """Play a scenario and judge the claims named, or every one that applies.

    `adversary` takes the place of the scenario's. It is a built-in name, or one of your own.

    `model_rounds` says how many rounds `refines-spec` compares with the model. By default that is
    as many as the model can play in a fraction of a second.
    """
    names = [claims] if isinstance(claims, str) else claims
    factory = factory_with_claims(generator, moves_only)
    game = played(scenario, factory, model_rounds, report_progress, adversary)
    return judge(game, names, report_progress)
