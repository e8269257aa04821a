"""`limit`: what happens if a game goes on for ever."""

from densegen.checkers.periodicity import Limit, decide
from densegen.impl.user.generator import UserGenerator, factory_for
from densegen.spec.errors import InputError
from densegen.spec.scenario.scenario import Scenario

DEFAULT_ROUNDS = 8192


def limit(
    scenario: Scenario, *, rounds: int = DEFAULT_ROUNDS, generator: UserGenerator = None
) -> Limit:
    """Decide the endless game, if it returns to an earlier state within so many rounds."""
    if rounds < 1:
        raise InputError("--rounds must be at least 1")
    _ = scenario.true_language  # a scenario without a target is bad input, not undecided
    if generator:
        factory_for(generator)  # and so is a generator that cannot be loaded
        return Limit("cannot decide: the state of your generator cannot be seen")
    return decide(scenario, rounds)
