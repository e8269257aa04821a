"""A real game as values for the symbols of the formulas, one set of values for each move.

The game supplies the family, the announcements, the answers, the scope and the focus. The rest of
the state, and the ghost variables, are computed by the formulas of `rules.py` and `ghosts.py`.
Evaluating a move's conditions on these values shows whether the formulas describe that game.

*As printed* means as the paper's text has it, without the repairs of `spec/paper/errata.py`.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from densegen.checkers.engines.induction import moves
from densegen.checkers.engines.induction.evaluation import Values, evaluate, tabulate
from densegen.checkers.engines.induction.ghosts import GHOSTS, GHOSTS_AT_START, Ghosts
from densegen.checkers.engines.induction.moves import Move
from densegen.checkers.engines.induction.rules import BEFORE, Rules, State
from densegen.checkers.engines.induction.vocabulary import Term, i, z
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import IDENTITY, Order
from densegen.spec.trace import Trace

# Quantifiers range over every integer below this, but over larger ones only near those in play.
_SMALL_INTEGERS = 500
# They range over this many indices past the last that matters, so that the scope could grow.
_SPARE_INDICES = 2
# These fields of the state are sets of integers. Other fields with an argument take an index.
_SETS_OF_INTEGERS = ("used", "reserved")


class ConcreteState(NamedTuple):
    """The values just before a move, with what that move says. A game's last state has no move."""

    move: Move | None
    values: Values

    def is_legal(self) -> bool:
        if self.move is None:
            return True
        return all(evaluate(condition, self.values) for condition in self.move.conditions)


def concrete_states(
    game: Game, rules: Rules, n: int, order: Order = IDENTITY
) -> Iterator[ConcreteState]:
    """The states of the game, with the first n elements of K in that order as the prefix."""
    hear = moves.hear(rules)
    answer = moves.answer(rules)
    start = _Assignment(rules.start(), GHOSTS_AT_START)
    hearing = _Assignment(hear.state_after, hear.ghosts_after)
    answering = _Assignment(answer.state_after, answer.ghosts_after)

    values = start.apply(_constants(game, n, order))
    for t in range(1, len(game.trace.announcements) + 1):
        values = values | _announcement(game.trace, t, rules, order, values)
        yield ConcreteState(hear, values)
        values = hearing.apply(values)
        for answer_values in _answers(game.trace, t, rules, order):
            values = values | answer_values
            yield ConcreteState(answer, values)
            values = answering.apply(values)
    yield ConcreteState(None, values)


class _Assignment:
    """A simultaneous assignment to the fields of the state and of the ghosts."""

    def __init__(self, state: State, ghosts: Ghosts) -> None:
        self._scalars: dict[str, Term] = {}
        self._functions: dict[str, tuple[Term, Term]] = {}  # the body, and its variable
        before = BEFORE._asdict() | GHOSTS._asdict()
        after = state._asdict() | ghosts._asdict()
        for name, field in after.items():
            if field is before[name]:
                continue
            if callable(field):
                variable = z if name in _SETS_OF_INTEGERS else i
                self._functions[name] = (field(variable), variable)
            else:
                self._scalars[name] = field

    def apply(self, values: Values) -> Values:
        updated = dict(values)
        for name, term in self._scalars.items():
            updated[name] = evaluate(term, values)
        for name, (body, variable) in self._functions.items():
            updated[name] = tabulate(body, variable, values).get
        return updated


def _announcement(trace: Trace, t: int, rules: Rules, order: Order, values: Values) -> Values:
    """The symbols that the move `hear` of round t gives a value."""
    x = order.position(trace.announcements[t - 1])
    next_scope = trace.scope[t - 1]
    consistent = [
        index
        for index in values["indices"]
        if values["consistent"](index) and values["member"](index, x)
    ]

    def critical_within(scope: int) -> Callable[[int], bool]:
        in_scope = [index for index in consistent if index <= scope]
        return _membership(_critical(in_scope, values["inside"], rules))

    return {
        "x": x,
        "next_scope": next_scope,
        "next_focus": trace.focus[t - 1],
        "next_critical": critical_within(next_scope),
        "critical_in_old_scope": critical_within(values["scope"]),
    }


def _critical(consistent: list[int], inside: Callable[[int, int], bool], rules: Rules) -> set[int]:
    """Definition 3.2: which of these consistent languages are critical."""
    critical: list[int] = []
    for position, index in enumerate(consistent):
        # The critical languages descend, so to lie inside the last is to lie inside all.
        earlier = consistent[:position] if rules.printed_criticality else critical[-1:]
        if all(inside(index, other) for other in earlier):
            critical.append(index)
    return set(critical)


def _answers(trace: Trace, t: int, rules: Rules, order: Order) -> list[Values]:
    """For each move `answer` of round t, the symbols that it gives a value."""

    def answer(members: Iterable[int], head_size: int) -> Values:
        places = sorted(order.position(element) for element in members)
        return {"y": places[0], "h": places[head_size - 1], "block": _membership(set(places))}

    if rules.has_blocks:
        return [answer(block.members, block.head) for block in trace.blocks if block.round == t]
    return [answer([output], head_size=1) for output in trace.answers(t)]


def _constants(game: Game, n: int, order: Order) -> Values:
    """The symbols of `vocabulary.py` that no move changes, and the windows for quantifiers."""
    last_of_prefix = order.view(game.target).first(n)[-1]
    element_at = {order.position(x): x for x in _integer_window(game.trace, last_of_prefix)}

    last_index = max(*game.trace.scope, game.settling_index or 0) + _SPARE_INDICES
    languages = {}
    for index in range(1, last_index + 1):
        if (language := game.family.get(index)) is not None:
            languages[index] = language
    valid = {index for index, language in languages.items() if language <= game.target}
    covers = {index for index, language in languages.items() if game.enumerated <= language}

    @cache
    def member(index: int, place: int) -> bool:
        return index in languages and element_at[place] in languages[index]

    @cache
    def inside(inner: int, outer: int) -> bool:
        return inner in languages and outer in languages and game.family.inside(inner, outer)

    return {
        "indices": range(last_index + 1),  # with 0, which is KM's focus while it has none
        "integers": list(element_at),
        "size": len(languages),
        "endless": False,  # the window ends beyond the scope, so no move can tell
        "member": member,
        "inside": inside,
        "in_K": lambda place: element_at[place] in game.target,
        "valid": _membership(valid),
        "covers": _membership(covers),
        "C": game.trace.focus[game.settled - 1] if game.has_settled else game.settling_index,
        "n": n,
        "log_n": n.bit_length() - 1,
        "N": order.position(last_of_prefix),
        "outputs": game.trace.per_round,
        "m": game.scenario.block_size or 1,
        "power": lambda exponent: 2 ** max(exponent, 0),
    }


def _integer_window(trace: Trace, last_of_prefix: int) -> list[int]:
    """The small integers, and those that are in play or next to one that is."""
    in_play = {last_of_prefix, *trace.announcements, *trace.outputs}
    for block in trace.blocks:
        in_play.update(block.members)
    small = range(1, min(max(in_play), _SMALL_INTEGERS))
    near = [neighbour for x in in_play for neighbour in (x, x + 1, x - 1) if neighbour != 0]
    return [*small, *near]


def _membership(elements: set[int]) -> Callable[[int], bool]:
    return lambda element: element in elements
