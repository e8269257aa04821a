"""The reading of a concrete game out of a model that z3 has found for an unrolling."""

from typing import NamedTuple

from densegen.checkers.engines.bounded.circuit import Model
from densegen.checkers.engines.bounded.scope import ScopeState
from densegen.checkers.engines.bounded.unrolling import Round, Unrolling
from densegen.spec.catalogue import Trait
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block, Trace


class Witness(NamedTuple):
    """A game that z3 has found."""

    scenario: Scenario  # all that is needed to play it again
    trace: Trace  # the moves, according to the circuit


def read_witness(unrolling: Unrolling, model: Model) -> Witness:
    trace = _read_trace(unrolling, model)
    scenario = unrolling.family.scenario(model).announcing(trace.announcements)
    return Witness(scenario.replace(choices=_random_choices(trace) or None), trace)


def _read_trace(unrolling: Unrolling, model: Model) -> Trace:
    family = unrolling.family
    rounds_played = sum(model(bit) for bit in unrolling.is_played)
    trace = Trace()
    for t, round_ in enumerate(unrolling.rounds[:rounds_played], start=1):
        trace.announcements += family.elements(model, round_.announcement)
        trace.outputs += family.elements(model, round_.output)
        trace.scope.append(_read_scope(unrolling, model, t, round_.state))
        trace.focus.append(_read_focus(model, round_.state))
        members = family.elements(model, round_.block)
        if members:
            pairs = _read_pairs(unrolling, model, round_)
            trace.blocks.append(Block(t, unrolling.query.head_size, members, pairs))
    return trace


def _read_scope(unrolling: Unrolling, model: Model, t: int, state: ScopeState) -> int:
    scope = sum(model(bit) for bit in state.in_scope)
    if unrolling.scope_rules.grows_every_round and scope == len(state.in_scope):
        return t  # KM's scope runs on past the end of the family
    return scope


def _read_focus(model: Model, state: ScopeState) -> int:
    """The index of the focus, from 1, or 0 if there is none."""
    for index, is_focus in enumerate(state.focus, start=1):
        if model(is_focus):
            return index
    return 0


def _read_pairs(unrolling: Unrolling, model: Model, round_: Round) -> list[list[int]]:
    if not unrolling.rules.has(Trait.PAIRS):
        return []
    pairs = [unrolling.family.elements(model, group) for group in round_.groups]
    return [pair for pair in pairs if pair]


def _random_choices(trace: Trace) -> dict[str, list[int]]:
    """The scenario's `choices`, which make `randomized` draw what the solver chose.

    For each block, they list the positions of its members, from 1, in the order of output.
    """
    distinct_outputs = list(dict.fromkeys(trace.outputs))
    choices = {}
    for number, block in enumerate(trace.blocks, start=1):
        if not block.groups:
            outputs = [y for y in distinct_outputs if y in block.members]
            choices[str(number)] = [block.members.index(y) + 1 for y in outputs]
    return choices
