"""These are the pieces of JSON that several commands print.

`portable` writes an integer as a string if it is too large for a reader that uses floats.
"""

import json
from typing import Any

from densegen.cli.output.repeat import repeat_command
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.moves import Score
from densegen.spec.languages.numerals import portable
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.writing import dumps
from densegen.spec.verdicts import Verdict

Json = dict[str, Any]


def verdict_json(claim: str, verdict: Verdict) -> Json:
    return {
        "id": claim,
        "verdict": verdict.status,
        "source": find_claim(claim).source,
        "message": verdict.message,
        "round": verdict.round,
        "left": verdict.left,
        "right": verdict.right,
        "prefix": None if verdict.prefix is None else portable(verdict.prefix),
    }


def score_json(score: Score) -> Json:
    return {
        "mistakes": score.mistakes,
        "last_mistake": score.last_mistake,
        "repeats": score.repeats,
        "prefix": score.prefix,
        "won": score.won,
    }


def scenario_json(scenario: Scenario | None) -> Json | None:
    """A scenario as it would stand in a JSON file."""
    if scenario is None:
        return None
    keys: Json = json.loads(dumps(scenario, as_json=True))
    return keys


def recording_json(scenario: Scenario) -> Json:
    """The field `scenario` for a game of a user's adversary, whose moves no file holds yet."""
    return {"scenario": scenario_json(scenario)} if scenario.adaptive else {}


def repeat_json(seed: int, command: str | None = None) -> Json:
    """The fields that say how to get the same result again."""
    return {"seed": portable(seed), "repeat": command or repeat_command(seed)}


def text_or_null(value: object) -> str | None:
    """For a path, a fraction or an error that may be absent."""
    return None if value is None else str(value)
