"""A real game as values for the symbols of `statements/play.py` and `statements/family.py`.

Contradictory givens imply anything, and a solver cannot rule them out, since an endless play has
only infinite models. So they are evaluated on the first moves of a real play:

>>> from densegen.checkers.engines.induction.example_games import example_game
>>> from densegen.checkers.engines.induction.theorems.statements.play import ENUMERATES, NO_NOISE
>>> from densegen.spec.algorithms import PATIENT
>>> not_holding([follows(Rules()), NO_NOISE, ENUMERATES], play_values(example_game(PATIENT)))
[]

`evaluation.py` says over which finite window each quantifier ranges. A statement that has symbols
of its own adds their values to these, unless it defines them.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from densegen.checkers.engines.induction.concrete_states import concrete_states
from densegen.checkers.engines.induction.evaluation import Values, evaluate
from densegen.checkers.engines.induction.example_games import PREFIX_LENGTH, witness_game
from densegen.checkers.engines.induction.rules import BEFORE, Rules
from densegen.checkers.engines.induction.theorems.defined_values import with_definitions
from densegen.checkers.engines.induction.theorems.statement import Given
from densegen.checkers.engines.induction.theorems.statements.play import follows
from densegen.spec.game.game import Game
from densegen.spec.languages.language import Language
from densegen.spec.languages.orders import IDENTITY, Order

# The symbols of `vocabulary.py` that a play takes over from `concrete_states.py`.
_CONSTANTS = ("indices", "size", "endless", "C", "n", "log_n", "N", "outputs", "m", "power")
# What a move says, and a value for each that serves at the moves that do not say it.
_UNSAID: Values = {
    "x": 0,
    "y": 0,
    "h": 0,
    "block": lambda _: False,
    "critical_in_old_scope": lambda _: False,
}


class PlayedMove(NamedTuple):
    """A move of a real game."""

    kind: str  # "hear", "answer", or "neither" for an output from a block
    values: Values  # the state before it and what it says, by the symbols of `rules.py`


def not_holding(givens: Iterable[Given], values: Values) -> list[Given]:
    """Those that are false of these values. Defined symbols get the values that they are given."""
    givens = list(givens)
    assumptions = [assumption for each in givens for assumption in each.fact.assumptions]
    values = with_definitions(values, assumptions)
    return [
        each for each in givens if not all(evaluate(formula, values) for formula in each.formulas)
    ]


@cache
def allows_the_witness_game(rules: Rules) -> bool:
    """Whether every move of a real game follows the rules, as the statements have them."""
    return not not_holding([follows(rules)], play_values(witness_game(rules)))


def play_values(game: Game, order: Order = IDENTITY, n: int = PREFIX_LENGTH) -> Values:
    """The values of the symbols on this game. An integer stands for its place in the order."""
    moves = played_moves(game, order, n)
    first = moves[0].values
    values = {name: first[name] for name in _CONSTANTS}
    values |= _family_values(game, order, first["indices"])
    for name in (*BEFORE._fields, *_UNSAID):
        values[f"{name}_at"] = _over_time(name, moves)
    return values | {
        "moves": range(len(moves) - 1),
        "integers": range(order.closed_prefix(max(first["integers"])) + 1),
        "hears": lambda move: _at(moves, move).kind == "hear",
        "answers_at_move": lambda move: _at(moves, move).kind == "answer",
    }


def played_moves(game: Game, order: Order = IDENTITY, n: int = PREFIX_LENGTH) -> list[PlayedMove]:
    """The moves of the game, and then an entry of the kind "end" for the state after them."""
    rules = Rules.of(game.scenario)
    moves = [
        PlayedMove(state.move.name if state.move else "end", _UNSAID | state.values)
        for state in concrete_states(game, rules, n, order)
    ]
    return list(_with_outputs_from_blocks(moves, game, order)) if rules.has_blocks else moves


def _with_outputs_from_blocks(
    moves: list[PlayedMove], game: Game, order: Order
) -> Iterator[PlayedMove]:
    """An output comes as soon as it is reserved, or else at the end of its round."""
    waiting: list[int] = []
    for move in moves:
        round_is_over = move.kind != "answer"
        while waiting and (round_is_over or move.values["reserved"](waiting[0])):
            yield PlayedMove("neither", move.values | {"y": waiting.pop(0)})
        yield move
        if move.kind == "hear":
            waiting = [order.position(y) for y in game.trace.answers(move.values["rounds"] + 1)]


def _at(moves: list[PlayedMove], move: int) -> PlayedMove:
    """Outside the game, the nearest of its states."""
    return moves[min(max(move, 0), len(moves) - 1)]


def _over_time(name: str, moves: list[PlayedMove]) -> Callable[..., Any]:
    def value(move: int, *arguments: int) -> Any:
        at_move = _at(moves, move).values[name]
        # A set is kept as a table, which has no entry for what was never in play.
        return bool(at_move(*arguments)) if arguments else at_move

    return value


def _family_values(game: Game, order: Order, indices: range) -> Values:
    languages = {index: game.family.get(index) for index in indices if index >= 1}

    @cache
    def element_at(place: int) -> int:
        candidates = range(order.closed_prefix(place), 0, -1)
        return next(element for element in candidates if order.position(element) == place)

    def holds(language: Language | None, place: int) -> bool:
        return language is not None and place >= 1 and element_at(place) in language

    def inside(inner: int, outer: int) -> bool:
        if languages.get(inner) is None:  # an index outside the family stands for the empty set
            return True
        return languages.get(outer) is not None and game.family.inside(inner, outer)

    targets = [index for index, language in languages.items() if language == game.target]
    return {
        "member": cache(lambda index, place: holds(languages.get(index), place)),
        "inside": cache(inside),
        "in_K": cache(lambda place: holds(game.target, place)),
        "in_part": cache(lambda place: holds(game.enumerated, place)),
        "target": min(targets, default=0),  # 0 if K lies beyond the window
    }
