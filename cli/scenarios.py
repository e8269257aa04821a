"""This file loads the scenario that a command names, with the changes that its options ask for."""

from pathlib import Path
from typing import Any

from densegen.counterexamples.loader import file_or_case
from densegen.impl.user.adversary import Adversary, with_adversary
from densegen.impl.user.generator import factory_for
from densegen.spec.catalogue import Trait, named
from densegen.spec.errors import InputError, located
from densegen.spec.scenario.reading import load
from densegen.spec.scenario.scenario import Scenario


def load_scenario(
    file: Path,
    *,
    algorithm: str | None = None,
    reading: str | None = None,
    rounds: int | None = None,
    seed: int | None = None,
    announcements: Path | None = None,
    blank_is_empty: bool = False,
    adversary: Adversary = None,
    target: int | None = None,
) -> Scenario:
    """Load a file, or an archived case by its name. Each option given replaces what it says."""
    if adversary is not None and announcements is not None:
        raise InputError("give --adversary or --announcements, not both")

    changes: dict[str, Any] = {}  # None removes a key
    if announcements is not None:
        # The announcements take the place of the adversary, and say how long the game is.
        changes.update(adversary=None, adaptive=None, window=None, rounds=None)
        changes["announcements"] = str(announcements.absolute())
    # These two must not be held against listed announcements that an adversary is to replace.
    rounds_and_target = {"rounds": rounds, "target": target}
    given = {key: value for key, value in rounds_and_target.items() if value is not None}
    changes.update(given if adversary is None else dict.fromkeys(given, None))
    if seed is not None:
        changes["seed"] = seed
    if blank_is_empty:
        changes["blank_is_empty"] = True
    if algorithm is not None:
        variants = named(algorithm)  # one name can stand for both fixed and variable blocks
        changes["algorithm"] = variants[0].name
        if not any(variant.has(Trait.FIXED) for variant in variants):
            changes["block_size"] = None

    scenario = load(file_or_case(file), **changes)
    with located(str(file)):
        if adversary is not None:
            scenario, _ = with_adversary(scenario, adversary)
            scenario = scenario.replace(**given)
        if target is not None:
            scenario = scenario.without_expectations()
        if algorithm:
            scenario = scenario.played_by(algorithm)
        if reading is not None:
            scenario = scenario.read_as(reading)
    return scenario


def refuse_bad_generator(generator: str | None, moves_only: bool = False) -> None:
    """Load a user's generator ahead of the game, where its errors are not put down to the file."""
    factory_for(generator, moves_only)
