"""What the ghosts `won` and `lost` count, in a play of the patient-scope algorithm.

They count moves. Each such move is first to use an element of the prefix, so they count distinct
elements. Hence `won` is at most μn(D ∩ K), and in the end the two together are at least μn(K′).

A lemma holds for any t, N and `element` that occur in it, under the premises that it names.
"""

from functools import cache

from z3 import And, Function, If, Implies, IntSort, Not, Or

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import counting, moves
from densegen.checkers.engines.induction.theorems.derivations.counting import Count, element
from densegen.checkers.engines.induction.theorems.derivations.moves import ghosts
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    implied,
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.family import (
    PART_IS_IN_TARGET,
    POSITIVE,
    in_part,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    ENUMERATES,
    announcement,
    answers,
    head_end,
    hears,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.theorems.statements.prefix import (
    GENERATORS_ELEMENTS,
    OF_PART,
    OF_TARGET,
    WON,
    generator_is_first,
    in_d,
    is_nth_element,
)
from densegen.checkers.engines.induction.vocabulary import C, N, Term, in_k, n, one_if, z

# The elements of K that either party has announced before move t, and those that were output.
_USED = count_of("used_of_K", lambda place, move: And(in_k(place), state(move).used(place)), t)
_OUTPUT = count_of(
    "output_of_K", lambda place, move: And(in_k(place), state(move).reserved(place)), t
)


def _said(move: Term) -> Term:
    """The integer that this move hears or outputs."""
    return If(hears(move), announcement(move), output(move))


# One move


@cache
def at_start(rules: Rules) -> Derivation:
    """No round has begun, and nothing is used."""
    start = state(0)
    goal = And(start.rounds == 0, Not(start.used(element)), Not(start.reserved(element)))
    return implied("nothing-used", goal, moves.at_start(rules))


@cache
def move_t(rules: Rules) -> Derivation:
    """If t ≥ 0, move t uses the integer that it hears or outputs, and an output is new."""
    before = state(t)
    after = state(t + 1)
    is_output = And(answers(t), element == output(t))
    of_an_answer = And(
        generator_is_first(t),
        head_end(t) == output(t),
        before.rounds >= 1,
        after.critical(C) == before.critical(C),
    )
    effect = And(
        hears(t) == Not(answers(t)),
        Implies(answers(t), of_an_answer),
        after.rounds == before.rounds + one_if(hears(t)),
        after.used(element) == Or(before.used(element), element == _said(t)),
        after.reserved(element) == Or(before.reserved(element), is_output),
    )
    return implied("move-uses", Implies(t >= 0, effect), moves.move_t_is_legal(rules))


def ghost_moves(rules: Rules, name: str) -> list[Derivation]:
    """The value of this ghost at the start, and after move t."""
    equations = moves.ghost_equations(rules)[name]
    return [equations.at_zero, specialize(equations.at_next, t)]


def is_positive(term: Term) -> Derivation:
    """An element of K is at least 1."""
    return instantiate(_element_is_positive(), {element: term})


@cache
def _element_is_positive() -> Derivation:
    return implied("positive", Implies(in_k(element), element >= 1), POSITIVE.fact)


# The outputs


@cache
def _outputs_are_in_d(rules: Rules) -> Derivation:
    """If t ≥ 0, what was output before move t is used, and is in D."""
    is_in_d = Implies(And(t >= 0, generator_is_first(t), output(t) == element), in_d(element))
    by_definition = implied("in-D", is_in_d, specialize(GENERATORS_ELEMENTS.fact, element))
    claim = Implies(state(t).reserved(element), And(state(t).used(element), in_d(element)))
    facts = [at_start(rules), move_t(rules), by_definition]
    return specialize(by_induction("outputs-in-D", t, claim, *facts), t)


@cache
def _won_counts_outputs(rules: Rules) -> Derivation:
    """If t ≥ 0 and N ≥ 0, `won` is the number of elements of the prefix that were output."""
    before = Count(_OUTPUT, [t])
    after = Count(_OUTPUT, [t + 1])
    of_the_move = [move_t(rules), instantiate(_outputs_are_in_d(rules), {element: output(t)})]
    wins = And(answers(t), in_k(output(t)))
    grows = counting.one_more(
        "output-grows",
        before,
        after,
        N,
        *of_the_move,
        new=output(t),
        is_added=wins,
        provided=t >= 0,
    )
    none = counting.empty("no-output", Count(_OUTPUT, [0]), N, at_start(rules))
    facts = [none, grows, move_t(rules), is_positive(output(t)), *ghost_moves(rules, "won")]
    claim = Implies(N >= 0, ghosts(t).won == before(N))
    return specialize(by_induction("won-counts", t, claim, *facts), t)


@cache
def won_is_at_most_n(rules: Rules) -> Derivation:
    """If t ≥ 0 and N is the n-th element of K, then n ≥ 1 and 0 ≤ `won` ≤ μn(D ∩ K) ≤ n."""
    output_so_far = Count(_OUTPUT, [t])
    won = Count(WON)
    of_target = Count(OF_TARGET)
    in_order = And(n >= 1, ghosts(t).won >= 0, ghosts(t).won <= won(N), won(N) <= n)
    return implied(
        "won-at-most-n",
        Implies(And(t >= 0, is_nth_element(N, n)), And(N >= 1, in_order)),
        _won_counts_outputs(rules),
        counting.within_bound("output-count", output_so_far, N),
        counting.subset("in-D", output_so_far, won, N, _outputs_are_in_d(rules), provided=t >= 0),
        counting.subset("in-K", won, of_target, N),
        is_positive(N),
        counting.within_bound("before-N", of_target, N - 1),
        *OF_TARGET.unfolded(N - 1),
    )


# What is used


@cache
def _won_and_lost_count_used(rules: Rules) -> Derivation:
    """For all t ≥ 0, if N ≥ 0, `won` + `lost` is the number of used elements of the prefix."""
    before = Count(_USED, [t])
    after = Count(_USED, [t + 1])
    is_new = And(in_k(_said(t)), Not(state(t).used(_said(t))))
    grows = counting.one_more(
        "used-grows",
        before,
        after,
        N,
        move_t(rules),
        new=_said(t),
        is_added=is_new,
        provided=t >= 0,
    )
    none = counting.empty("none-used", Count(_USED, [0]), N, at_start(rules))
    facts = [none, grows, move_t(rules), is_positive(_said(t))]
    facts.extend([*ghost_moves(rules, "won"), *ghost_moves(rules, "lost")])
    claim = Implies(N >= 0, ghosts(t).won + ghosts(t).lost == before(N))
    return by_induction("used-counts", t, claim, *facts)


# heard_at(z): a move that hears z, if z ∈ K′.
_heard_at = Function("move_that_hears", IntSort(), IntSort())
_ALL_HEARD = counting.upper_bound("after_all_heard", _heard_at, N)

# A move before which every element of K′ in the prefix has been announced.
PART_IS_USED_BY = _ALL_HEARD.value


@cache
def part_is_won_or_lost(rules: Rules) -> Derivation:
    """If N ≥ 0, then before the move `PART_IS_USED_BY` ≥ 0, `won` + `lost` ≥ μn(K′)."""
    is_heard = specialize(name_witness(ENUMERATES.fact, _heard_at(z)), element)
    is_used = Implies(And(in_part(element), t > _heard_at(element)), state(t).used(element))
    stays_used = by_induction("stays-used", t, is_used, is_heard, move_t(rules))

    end = PART_IS_USED_BY
    facts = [specialize(stays_used, end), _ALL_HEARD.is_above]
    facts.append(specialize(PART_IS_IN_TARGET.fact, element))
    all_used = counting.subset("part-is-used", Count(OF_PART), Count(_USED, [end]), N, *facts)
    taken = ghosts(end).won + ghosts(end).lost
    return implied(
        "part-is-taken",
        Implies(N >= 0, And(end >= 0, taken >= OF_PART.up_to(N))),
        all_used,
        _ALL_HEARD.is_above,
        specialize(_won_and_lost_count_used(rules), end),
    )
