"""A plan is a game written as moves, so that a small change to it gives a similar game.

Its language moves (`language_moves.py`) build the family, and its adversary moves
(`adversary_moves.py`) choose the announcements. K is the true language, and K′ is the part of K
that the adversary enumerates.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from random import Random
from typing import Any, NamedTuple, Self, TypeVar

from densegen.checkers.engines.sampling.adversary_moves import (
    ADVERSARY_MOVE_OPTIONS,
    AdversaryMove,
    MoveInterpreter,
)
from densegen.checkers.engines.sampling.language_moves import (
    LANGUAGE_MOVE_OPTIONS,
    LanguageMove,
    cut_condition,
    family_from,
    language_of,
)
from densegen.checkers.engines.weights import by_weight
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.spec.languages.family import Family
from densegen.spec.scenario.scenario import Scenario, rebuilt
from densegen.spec.trace import Trace

Move = TypeVar("Move", LanguageMove, AdversaryMove)

USUAL_ROUNDS = 40
_MOST_MOVES = 8  # a longer list of moves is not added to
_ADJUSTED_FIELDS = 2


class _Part(Enum):
    """The part of a plan that a variation changes."""

    ADVERSARY = auto()
    LANGUAGES = auto()
    TARGET = auto()


class _Edit(Enum):
    """A change to a list of moves."""

    APPEND = auto()
    INSERT = auto()
    ADJUST = auto()  # draw some neighbouring fields of one move again
    DROP = auto()


_PARTS = by_weight({_Part.ADVERSARY: 1, _Part.LANGUAGES: 2, _Part.TARGET: 1})
_EDITS = by_weight({_Edit.APPEND: 1, _Edit.INSERT: 1, _Edit.ADJUST: 2, _Edit.DROP: 1})


class PlannedGame(NamedTuple):
    """The game that a plan stands for."""

    scenario: Scenario
    trace: Trace | None  # the player's own, if working out the announcements produced it


@dataclass(frozen=True)
class Plan:
    """A game as moves. Without `languages`, the family and the target are among the `keys`."""

    keys: dict[str, Any]  # the scenario's other keys, such as its algorithm
    languages: tuple[LanguageMove, ...] = ()
    target: int = 0  # the place of K in the family, from 0; it wraps around
    enumerated_part: LanguageMove | None = None  # its cut makes K′ out of K
    adversary: tuple[AdversaryMove, ...] = ()
    most_languages: int = 0
    most_rounds: int = USUAL_ROUNDS

    def keys_without_adversary(self) -> dict[str, Any]:
        """All keys of the scenario but its announcements."""
        if not self.languages:
            return dict(self.keys)
        predicates = list(family_from(self.languages, self.most_languages))
        place = self.target % len(predicates)
        keys = self.keys | {"languages": predicates, "target": place + 1}
        if self.enumerated_part is not None:
            target = predicates[place]
            enumerated = f"{target} and {cut_condition(language_of(target), self.enumerated_part)}"
            if not language_of(enumerated).is_finite:
                keys["enumerates"] = enumerated
        return keys

    def meaning(self) -> Hashable:
        """A value that is the same for plans with the same languages, keys and adversary."""
        return repr(self.keys_without_adversary()), self.adversary, self.most_rounds

    def play(self, factory: Factory) -> PlannedGame:
        """Work out the announcements, by playing the adversary's moves."""
        blank = self._without_adversary()
        interpreter = MoveInterpreter(blank, self.most_rounds, factory)
        announcements = interpreter.announcements(self.adversary)
        interpreter.match.require_answers()
        if not announcements:  # no move could be made, but a game needs a round
            return PlannedGame(blank.announcing([blank.enumerated.select(1)]), trace=None)
        # With an algorithm named, the moves were played against that, whoever the player is.
        is_players_own = factory is built_in or not blank.algorithm
        trace = interpreter.trace if is_players_own else None
        return PlannedGame(blank.announcing(announcements), trace)

    def _without_adversary(self) -> Scenario:
        keys = self.keys_without_adversary()
        if not self.languages or "family" in keys or "embed" in keys:
            return rebuilt(keys)
        # The moves have built these languages already.
        return rebuilt(keys, collection=Family([language_of(text) for text in keys["languages"]]))

    def scenario(self, factory: Factory = built_in) -> Scenario:
        return self.play(factory).scenario

    def varied(self, rng: Random) -> Self:
        """A copy with a move added, dropped or changed, or with another target."""
        part = rng.choice(_PARTS) if self.languages else _Part.ADVERSARY
        if part is _Part.TARGET:
            anywhere = rng.randrange(self.most_languages)
            return replace(self, target=rng.choice((0, anywhere)))
        if part is _Part.LANGUAGES:
            language_move = _draw_move(LanguageMove, LANGUAGE_MOVE_OPTIONS, rng)
            return replace(self, languages=_edited(self.languages, language_move, rng))
        adversary_move = _draw_move(AdversaryMove, ADVERSARY_MOVE_OPTIONS, rng)
        return replace(self, adversary=_edited(self.adversary, adversary_move, rng))


def _draw_move(
    make: Callable[..., Move], options: Mapping[str, Sequence[Any]], rng: Random
) -> Move:
    return make(**{field: rng.choice(values) for field, values in options.items()})


def _edited(moves: tuple[Move, ...], new: Move, rng: Random) -> tuple[Move, ...]:
    """The moves after one random edit, which takes what it needs from the move `new`."""
    edited = list(moves)
    edit = rng.choice(_EDITS)
    place = rng.randrange(len(moves))
    if edit is _Edit.ADJUST:
        fields = list(new._asdict().items())
        first = rng.randrange(len(fields))
        changes = dict(fields[first : first + _ADJUSTED_FIELDS])
        edited[place] = moves[place]._replace(**changes)
    elif edit is _Edit.DROP or len(moves) > _MOST_MOVES:
        if len(moves) > 1:
            del edited[place]
    elif edit is _Edit.INSERT:
        edited.insert(place, new)
    else:
        edited.append(new)
    return tuple(edited)
