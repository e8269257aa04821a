"""Facts 3.10 and 3.12: apart from switch losses, a new announcement exceeds the last output."""

from z3 import And, ForAll, Implies

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.statement import Statement
from densegen.checkers.engines.induction.theorems.statements.history import (
    CONSISTENT,
    NEW,
    is_consistent,
    is_new,
    u,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    follows,
    hears,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import Term, member


def exceeds_the_last_output(rules: Rules) -> Statement:
    """Fact 3.10 for the KM algorithm, and Fact 3.12 for the patient-scope algorithm.

    The paper has "at least as large". A new announcement differs from the output, so it is larger.
    The paper takes for granted that the round before had a focus, which KM's need not.
    """
    with_a_focus = " and the round before had a focus" if rules.is_km else ""
    return Statement(
        says=(
            f"whatever is announced: if an announcement is not the first{with_a_focus}, it lies in "
            "the focus of the round before exactly if it leaves that focus consistent; if it does, "
            "and neither party has announced it yet, it exceeds every output of the round before"
        ),
        given=(CONSISTENT, NEW, follows(rules)),
        conclusion=ForAll([t, u], of_announcement_t_and_output_u(rules)),
    )


def of_announcement_t_and_output_u(rules: Rules) -> Term:
    x = announcement(t)
    focus = state(t).focus  # from the end of the round before
    in_round_before = And(u >= 0, u < t, state(u).rounds == state(t).rounds)
    has_focus = [focus != 0] if rules.is_km else []

    # Definition 3.9 gives both as the meaning of "not a switch loss".
    in_focus = member(focus, x)
    leaves_it_consistent = is_consistent(t + 1, focus)

    is_larger = Implies(And(in_focus, is_new(t, x)), x > output(u))
    return Implies(
        And(hears(t), answers(u), in_round_before, *has_focus),
        And(in_focus == leaves_it_consistent, is_larger),
    )
