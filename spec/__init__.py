"""What the paper means: languages, scenarios, traces, the literal model and the claims."""

from densegen.spec.algorithms.model import Model, algorithm
from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import Claim, claim
from densegen.spec.errors import AnswerError, DensegenError, InputError, LimitError
from densegen.spec.game.game import Game
from densegen.spec.languages.family import Family
from densegen.spec.languages.language import Language
from densegen.spec.languages.predicates import language
from densegen.spec.resources import limits
from densegen.spec.scenario.reading import load
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Shows, Trace
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated

__all__ = [
    "AnswerError",
    "Claim",
    "DensegenError",
    "Family",
    "Game",
    "Holds",
    "InputError",
    "Language",
    "LimitError",
    "Model",
    "Scenario",
    "Shows",
    "Trace",
    "Trait",
    "Unknown",
    "Vacuous",
    "Verdict",
    "Violated",
    "algorithm",
    "claim",
    "language",
    "limits",
    "load",
]
