"""The blocks with complete heads come from only O(log n) foci (erratum 5).

A focus is *unfinished* if it may have an unused element in the prefix; see `ghosts.py`. The *stage*
of a settled game is a number that rises whenever the focus changes to an unfinished one. So blocks
with complete heads that are reserved in one stage have one focus. The charging argument keeps their
stages between 0 and 2 log2 n.
"""

from dataclasses import replace
from functools import cache

from z3 import And, Implies, Or

from densegen.checkers.engines.induction.arguments.argument import Argument
from densegen.checkers.engines.induction.arguments.charging import incomplete_blocks
from densegen.checkers.engines.induction.ghosts import GHOSTS, Ghosts
from densegen.checkers.engines.induction.moves import hear
from densegen.checkers.engines.induction.rules import BEFORE, Rules, State
from densegen.checkers.engines.induction.theorems.derivations import moves, two_cases
from densegen.checkers.engines.induction.theorems.derivations.incomplete_blocks import (
    heads_are_not_empty,
    heads_fit,
)
from densegen.checkers.engines.induction.theorems.derivations.invariants import concluded_at_move_t
from densegen.checkers.engines.induction.theorems.derivations.pair_moves import now
from densegen.checkers.engines.induction.theorems.derivations.powers import power_laws, power_rises
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    discharge,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.blocks import HEADS_HAVE_M_ELEMENTS
from densegen.checkers.engines.induction.theorems.statements.paired_density import has_complete_head
from densegen.checkers.engines.induction.theorems.statements.play import answers, hears, state, t
from densegen.checkers.engines.induction.theorems.statements.prefix import is_nth_element
from densegen.checkers.engines.induction.vocabulary import N, Term, h, log_n, m, n, power

IS_PREFIX_WITH_LOG = And(is_nth_element(N, n), log_n >= 0, n < power(log_n + 1))


def _stage_of(of_state: State, ghosts: Ghosts) -> Term:
    """A wait in the prefix adds one to both counts, and a return to an unfinished language takes at
    least one from the second. Either raises the stage."""
    return 2 * ghosts.waits_in_prefix - ghosts.unfinished_below(of_state.focus)


def stage(move: Term) -> Term:
    return _stage_of(state(move), moves.ghosts(move))


def _stage_marks_focus(state_after: State, ghosts_after: Ghosts) -> Term:
    """Once settled, the stage never falls. While it stays, an unfinished focus is the old one."""
    before = _stage_of(BEFORE, GHOSTS)
    after = _stage_of(state_after, ghosts_after)
    is_unchanged = And(GHOSTS.focus_unfinished, state_after.focus == BEFORE.focus)
    if_it_stays = Implies(And(after == before, ghosts_after.focus_unfinished), is_unchanged)
    return Implies(BEFORE.settled, And(state_after.settled, after >= before, if_it_stays))


def _is_unfinished_and_early(of_state: State, ghosts: Ghosts) -> Term:
    """The focus is unfinished, and the stage is bounded through the heads within the prefix."""
    number = _stage_of(of_state, ghosts)
    waits = ghosts.waits_in_prefix
    is_bounded = And(number >= 0, number <= 2 * waits, power(waits + 1) <= ghosts.won + 2)
    return And(ghosts.focus_unfinished, is_bounded)


def _stages(rules: Rules) -> Argument:
    """The invariant of Lemma C.2's argument, with conclusions about stages."""
    hearing = hear(rules)
    marks_focus = _stage_marks_focus(hearing.state_after, hearing.ghosts_after)
    reserves_complete_head = And(BEFORE.settled, *rules.may_answer(), h <= N)
    premise = And(reserves_complete_head, GHOSTS.incomplete_blocks >= 0)
    return replace(
        incomplete_blocks(rules),
        on_hearing={"stage-marks-focus": marks_focus},
        conclusions={
            "stage-is-bounded": Implies(premise, _is_unfinished_and_early(BEFORE, GHOSTS))
        },
    )


def is_complete(move: Term) -> Term:
    return And(move >= 1, answers(move), has_complete_head(move))


@cache
def _at_move_t(rules: Rules) -> Derivation:
    """What `_stages` concludes, said of move t whatever its kind."""
    ghosts = moves.ghosts(t)
    marks_focus = moves.said_of(t, _stage_marks_focus(state(t + 1), moves.ghosts(t + 1)))
    goal = And(marks_focus, Implies(is_complete(t), _is_unfinished_and_early(state(t), ghosts)))

    equations = moves.ghost_equations(rules)
    counted = equations["incomplete_blocks"]
    facts = [counted.at_zero, specialize(counted.at_next, t)]
    not_negative = by_induction("not-negative", t, ghosts.incomplete_blocks >= 0, *facts)
    return implied(
        "of-stages",
        Implies(t >= 0, goal),
        concluded_at_move_t(_stages, rules),
        specialize(not_negative, t),
        moves.move_t_is_legal(rules),
        _only_hearing_settles(rules),
        specialize(equations["waits_in_prefix"].at_next, t),
        specialize(equations["focus_unfinished"].at_next, t),
        specialize(equations["unfinished_below"].at_next, t, state(t + 1).focus),
        opaque=True,
    )


def _only_hearing_settles(rules: Rules) -> Derivation:
    """Only a hearing changes the critical languages."""
    goal = Implies(t >= 0, Or(hears(t), state(t + 1).settled == state(t).settled))
    return implied("only-hearing-settles", goal, moves.move_t_is_legal(rules))


def one_focus_to_a_stage(rules: Rules) -> Derivation:
    """Two blocks with complete heads, of moves t ≤ now, have the same focus if the same stage."""
    is_same = And(stage(now) == stage(t), moves.ghosts(now).focus_unfinished)
    same_focus = state(now).focus == state(t).focus
    since_t = And(state(now).settled, stage(now) >= stage(t), Implies(is_same, same_focus))
    of_now = instantiate(_at_move_t(rules), {t: now})
    claim = Implies(And(is_complete(t), t <= now), since_t)
    kept = specialize(by_induction("stage-keeps-focus", now, claim, of_now), now)
    both = And(is_complete(t), is_complete(now), t <= now, stage(now) == stage(t))
    return implied("one-focus-to-a-stage", Implies(both, same_focus), kept, of_now)


def stage_is_small(rules: Rules) -> Derivation:
    """The waits in the prefix have put 2^(w + 1) − 2 heads there, so w ≤ log2 n."""
    waits = moves.ghosts(t).waits_in_prefix
    is_small = And(stage(t) >= 0, stage(t) <= 2 * log_n)
    return implied(
        "stage-is-small",
        Implies(And(IS_PREFIX_WITH_LOG, is_complete(t)), is_small),
        _at_move_t(rules),
        instantiate(discharge(heads_fit(rules), HEADS_HAVE_M_ELEMENTS.fact), {m: 1}),
        heads_are_not_empty(rules),
        two_cases.prefix_is_positive(),
        power_rises(log_n + 1, waits + 1),
        *power_laws(log_n),
    )
