"""The obligations of an argument: the implications that together make it a proof by induction.

An obligation's name tells its role. For a part of an invariant that is called `won`:

    start-won     it holds at the start
    hear-won      if the whole invariant holds before an announcement, this part holds after it
    answer-won    the same, for an output or a new block

`conclude-…` derives part of the claim from the invariant. A lemma goes by its own name.
"""

from collections.abc import Callable, Iterator

from z3 import ForAll, Implies, Int, substitute

from densegen.checkers.engines.induction import moves
from densegen.checkers.engines.induction.arguments.argument import Argument, Formulas, Obligation
from densegen.checkers.engines.induction.arguments.basics import basic_invariant, criticality_lemmas
from densegen.checkers.engines.induction.ghosts import GHOSTS, GHOSTS_AT_START, Ghosts
from densegen.checkers.engines.induction.moves import Move
from densegen.checkers.engines.induction.rules import BEFORE, Rules, State
from densegen.checkers.engines.induction.vocabulary import (
    LAWS_OF_POWERS,
    LAWS_OF_THE_FAMILY,
    Term,
    k,
)

_LAWS = [*LAWS_OF_THE_FAMILY, *LAWS_OF_POWERS]


def obligations(argument: Argument, rules: Rules) -> Iterator[Obligation]:
    """All that must be proved. Each obligation may assume what those before it establish."""
    hear = moves.hear(rules)
    answer = moves.answer(rules)

    # Every proof begins alike, with the basic invariant and the lemmas on criticality.
    def basics(state: State, _: Ghosts) -> Formulas:
        return basic_invariant(rules, state)

    yield from _each("start", _LAWS, basics(rules.start(), GHOSTS_AT_START))
    known = [*_LAWS, *basics(BEFORE, GHOSTS).values()]
    for name, lemma in criticality_lemmas(rules).items():
        holds_at_k = Implies(k >= 1, lemma)
        yield _by_induction_on_k(name, [*known, *hear.conditions], holds_at_k)
        hear = hear._replace(conditions=[*hear.conditions, ForAll([k], holds_at_k)])
    yield from _kept_by(hear, known, basics)
    yield from _kept_by(answer, known, basics)

    # Then comes the argument's own invariant.
    yield from argument.lemmas
    invariant = argument.invariant(BEFORE, GHOSTS)
    if argument.holds_from is None:
        yield from _each("start", _LAWS, argument.invariant(rules.start(), GHOSTS_AT_START))
    else:  # the induction starts at any state that satisfies `holds_from`
        yield from _each("start", [*known, argument.holds_from], invariant)
    known = [*known, *invariant.values()]
    yield from _kept_by(hear, known, argument.invariant)
    yield from _kept_by(answer, known, argument.invariant)

    # The claim follows from both invariants.
    for name, goal in argument.on_hearing.items():
        yield Obligation(f"conclude-{name}", [*known, *hear.conditions], goal, is_conclusion=True)
    for name, goal in argument.conclusions.items():
        yield Obligation(f"conclude-{name}", known, goal, is_conclusion=True)
        known = [*known, goal]


def _each(role: str, premises: list[Term], goals: Formulas) -> list[Obligation]:
    return [Obligation(f"{role}-{name}", premises, goal) for name, goal in goals.items()]


def _kept_by(
    move: Move, known: list[Term], invariant: Callable[[State, Ghosts], Formulas]
) -> list[Obligation]:
    """The invariant holds after a legal move, given what is known of the state before it."""
    goals = invariant(move.state_after, move.ghosts_after)
    return _each(move.name, [*known, *move.conditions], goals)


def _by_induction_on_k(name: str, premises: list[Term], holds_at_k: Term) -> Obligation:
    """Strong induction. The formula is trivial for k < 1, so if it ever fails, there is a least k
    at which it does. The obligation says that there is no such k."""
    least = Int("least")
    holds_earlier = ForAll([k], Implies(k < least, holds_at_k))
    return Obligation(name, [*premises, holds_earlier], substitute(holds_at_k, (k, least)))
