"""Real games as values for the formulas, to show that these describe something, and what."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple

import z3

from densegen.checkers.engines.induction.rules import ANY, Move, Rules, State, Term, i
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import IDENTITY, Order

Values = dict[str, Any]
_DENSE = 500
_INFIX = {"and": " and ", "or": " or ", "=": " == ", "distinct": " != "}
_INFIX |= {sign: f" {sign} " for sign in ("+", "-", "*", "<", "<=", ">", ">=")}


def _python(term: Term, bound: tuple[str, ...] = ()) -> str:
    if z3.is_quantifier(term):
        names = [term.var_name(at) for at in range(term.num_vars())]
        own = [f"{name}{len(bound)}" for name in names]
        loops = (f"for {one} in v[{'integers' if one[0] == 'z' else 'indices'!r}]" for one in own)
        return f"all({_python(term.body(), (*bound, *own))} {' '.join(loops)})"
    if z3.is_var(term):
        return bound[-1 - int(z3.get_var_index(term))]
    if z3.is_int_value(term) or z3.is_true(term) or z3.is_false(term):
        return str(term)
    name, parts = term.decl().name(), [_python(child, bound) for child in term.children()]
    if name in _INFIX:
        return f"({_INFIX[name].join(parts)})"
    forms = {"not": "(not {0})", "=>": "(not {0} or {1})", "if": "({1} if {0} else {2})"}
    if name in forms:
        return forms[name].format(*parts)
    return f"v[{name!r}]" + f"({', '.join(parts)})" * bool(parts)


_compiled: dict[int, tuple[Term, Callable[[Values], Any]]] = {}  # the term keeps its id taken


def _function(term: Term) -> Callable[[Values], Any]:
    if term.get_id() not in _compiled:
        _compiled[term.get_id()] = term, eval(f"lambda v: {_python(term)}")
    return _compiled[term.get_id()][1]


def value(term: Term, values: Values) -> Any:
    """A quantifier ranges over a window: the small integers, and all near those that were used."""
    return _function(term)(values)


class ConcreteState(NamedTuple):
    """Just before a move. The last moment of a game has none."""

    move: Move | None
    values: Values

    def is_legal(self) -> bool:
        return self.move is None or all(value(part, self.values) for part in self.move.legal)


def concrete_states(
    game: Game, rules: Rules, n: int, order: Order = IDENTITY
) -> Iterator[ConcreteState]:
    """The game gives announcements, answers, scope and focus. All else follows from the rules."""
    trace, place, fixed = game.trace, order.position, _setting(game, n, order)
    hear, answer = rules.hear(), rules.answer()

    def following(state: State) -> Callable[[Values], Values]:
        changed = {name: part for name, part in vars(state).items() if part is not vars(ANY)[name]}
        terms = {name: _function(p(i) if callable(p) else p) for name, p in changed.items()}

        def evaluate(name: str, v: Values) -> Any:
            if not callable(changed[name]):
                return terms[name](v)
            table, own = {}, dict(v)
            for own["i"] in v["integers" if name in ("used", "reserved") else "indices"]:
                table[own["i"]] = terms[name](own)
            return table.get

        return lambda v: v | {name: evaluate(name, v) for name in terms}

    def chain(consistent: list[int], scope: int) -> Callable[[int], bool]:
        links: list[int] = []
        for at, index in enumerate(index for index in consistent if index <= scope):
            rivals = consistent[:at] if rules.printed_criticality else links[-1:]
            links += [index] * all(fixed["inside"](index, rival) for rival in rivals)
        return set(links).__contains__

    heard, answered = following(hear.after), following(answer.after)
    v = following(rules.start())(fixed)
    for t, x in enumerate(map(place, trace.announcements), start=1):
        alive = [at for at in v["indices"] if v["consistent"](at) and v["member"](at, x)]
        v = v | {"x": x, "next_scope": trace.scope[t - 1], "next_focus": trace.focus[t - 1]}
        v |= {"standing": chain(alive, v["scope"]), "next_critical": chain(alive, v["next_scope"])}
        yield ConcreteState(hear, v)
        v = heard(v)
        blocks = [(b.members, b.head) for b in trace.blocks if b.round == t]
        for members, head in blocks if rules.blocks else [([y], 1) for y in trace.answers(t)]:
            places = sorted(map(place, members))
            v = v | {"y": places[0], "h": places[head - 1], "block": set(places).__contains__}
            yield ConcreteState(answer, v)
            v = answered(v)
    yield ConcreteState(None, v)


def _setting(game: Game, n: int, order: Order) -> Values:
    family, trace, last = game.family, game.trace, order.view(game.target).first(n)[-1]
    touched = {last, *trace.announcements, *trace.outputs}.union(*(b.members for b in trace.blocks))
    near = (x + step for x in touched for step in (0, 1, -1) if x + step)
    elements = {order.position(x): x for x in (*range(1, min(max(touched), _DENSE)), *near)}
    indices = range(max(*trace.scope, game.settling_index or 0) + 3)
    languages = {at: language for at in indices[1:] if (language := family.get(at)) is not None}
    covers = {at for at, language in languages.items() if game.enumerated <= language}
    valid = {at for at, language in languages.items() if language <= game.target}
    return {
        "indices": indices,
        "integers": list(elements),
        "member": cache(lambda at, p: at in languages and elements[p] in languages[at]),
        "inside": cache(lambda a, b: a in languages and b in languages and family.inside(a, b)),
        "in_K": lambda p: elements[p] in game.target,
        "valid": valid.__contains__,
        "covers": covers.__contains__,
        "size": len(languages),
        "endless": False,  # the window ends beyond the scope, so no move can tell
        "outputs": trace.per_round,
        "power": lambda exponent: 2 ** max(exponent, 0),
        "C": trace.focus[game.settled - 1] if game.has_settled else game.settling_index,
        "N": order.position(last),
        "n": n,
        "log_n": n.bit_length() - 1,
        "m": game.scenario.block_size or 1,
    }
