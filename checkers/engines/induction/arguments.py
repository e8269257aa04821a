"""The invariant behind each claim, and the obligations that make it a proof."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from z3 import And, ForAll, Function, If, Implies, Int, Ints, IntSort, Not, Or, substitute

from densegen.checkers.engines.induction.rules import (
    ANY,
    INCLUSION,
    POWERS,
    C,
    N,
    Rules,
    State,
    Term,
    block,
    covers,
    i,
    in_k,
    inside,
    j,
    k,
    member,
    next_critical,
    next_scope,
    one,
    outputs,
    power,
    standing,
    x,
    y,
    z,
)

n, log_n, m, due = Ints("n log_n m due")  # log_n is ⌊log2 n⌋; no head has fewer than m elements
allowance = Function("allowance", IntSort(), IntSort(), IntSort())
Parts = dict[str, Term]


class Obligation(NamedTuple):
    name: str
    premises: list[Term]
    goal: Term


class Argument(NamedTuple):
    """The `invariant` holds at the start, or from any state with `begins` on, and every move keeps
    it. It implies the `conclusion`, and that hearing an announcement obeys `change`."""

    invariant: Callable[[State], Parts] = lambda _: {}
    conclusion: Parts = {}  # noqa: RUF012
    change: Callable[[State], Parts] = lambda _: {}
    begins: Term = None
    lemmas: list[Obligation] = []  # noqa: RUF012


def basic(rules: Rules, s: State) -> Parts:
    return {
        "focus": rules.focused(s),
        "consistency": And(s.consistent(C), ForAll([i], Implies(s.consistent(i), i >= 1))),
        "clock": And(s.tau >= 1, s.credit >= 0, s.given >= 0, s.rounds >= 0)
        if not rules.hurries
        else s.scope == s.rounds,
    }


def critical_chain(rules: Rules) -> Argument:
    s = ANY

    def change(after: State) -> Parts:
        stays = And(s.critical(j), after.critical(j), i < j)
        return {"only-the-end": ForAll([i, j], Implies(stays, s.critical(i) == after.critical(i)))}

    descends = ForAll([i, j], Implies(And(s.critical(i), s.critical(j), i < j), inside(j, i)))
    return Argument(conclusion={"descends": descends}, change=change)


def settles(rules: Rules) -> Argument:
    return Argument(change=lambda after: {"stays-settled": Implies(ANY.settled, after.settled)})


def validity(rules: Rules) -> Argument:
    taken = block(z) if rules.blocks else z == y
    answers = And(ANY.settled, *rules.answer().legal)
    return Argument(conclusion={"in-K": Implies(answers, ForAll([z], Implies(taken, in_k(z))))})


def _ledger(rules: Rules, s: State) -> Parts:
    """A link that still has an unused element in the prefix was left after a whole wait inside the
    prefix, and each such wait is at least twice as long as the one before."""

    def unused(index: Term) -> Term:
        return And(member(index, z), z <= N, Not(s.used(z)))

    link = And(s.settled, s.critical(i), i >= C)
    untouched = (count == 0 for count in (s.waits, s.lost, s.losses, s.incomplete))
    return {
        "unsettled": And(s.won >= 0, s.waits >= 0, Or(s.settled, And(*untouched))),
        "live": ForAll([z], Implies(And(s.settled, unused(s.focus)), s.live)),
        "paid": ForAll([i, z], Implies(And(link, i < s.focus, unused(i)), s.paid(i))),
        "below": ForAll(
            [i, j],
            Implies(And(link, s.critical(j), i < j), s.below(j) >= s.below(i) + one(s.paid(i))),
        ),
        "bottom": Implies(s.settled, s.below(C) == 0),
        "doubling": s.tau > s.waits,
        "won": Implies(s.settled, s.won >= power(s.waits + 1) - 2 + If(s.live, s.credit, 0)),
    }


_LOGARITHM = And(log_n >= 0, power(log_n) <= n, n < power(log_n + 1))


def charging(rules: Rules) -> Argument:
    def invariant(s: State) -> Parts:
        charged = Implies(s.settled, s.losses + s.below(s.focus) <= s.waits)
        return _ledger(rules, s) | {"charged": charged}

    return Argument(
        invariant, {"log2-n": Implies(And(_LOGARITHM, ANY.won <= n), ANY.losses <= log_n)}
    )


def prefix_balance(rules: Rules) -> Argument:
    s, losses = ANY, charging(rules)

    def invariant(s: State) -> Parts:
        answered = If(And(s.settled, s.live), s.given, 0)
        return losses.invariant(s) | {
            "balance": outputs * (s.lost - s.losses) + answered <= s.won,
            "early": s.taken <= s.early + s.lost,
        }

    bound = s.won >= outputs * (s.taken - s.early - log_n)
    share = Implies(And(_LOGARITHM, s.won <= n), bound)
    return Argument(invariant, losses.conclusion | {"share": share})


def incomplete_blocks(rules: Rules) -> Argument:
    """Each block that counts uses up the prefix within its focus, and only a return to a paid link
    makes the focus live again."""
    s = ANY

    def invariant(s: State) -> Parts:
        charged = s.incomplete + s.below(s.focus) + one(s.live) <= s.waits + 1
        return _ledger(rules, s) | {
            "charged": Implies(s.settled, charged),
            "trigger": Implies(And(s.settled, s.given == 0, s.trigger), s.live),
        }

    counted, most = And(m >= 1, m * s.won <= n, s.incomplete >= 1), power(s.incomplete - 1)
    few = Implies(s.incomplete >= 2, most <= s.won)
    return Argument(
        invariant, {"few": few, "log2-n-over-m": Implies(counted, m * most <= If(n > m, n, m))}
    )


def _cleared(s: State) -> Term:
    """L_C is the L_z of the claim, and each earlier language that lacks part of K′ is falsified."""
    return ForAll([i], Implies(And(i >= 1, i < C, s.consistent(i)), And(covers(i), inside(C, i))))


def settles_at_once(rules: Rules) -> Argument:
    on_time = Implies(And(_cleared(ANY), ANY.rounds >= C), ANY.settled)
    return Argument(
        conclusion={"on-time": on_time},
        change=lambda after: {"stays-cleared": Implies(_cleared(ANY), _cleared(after))},
    )


def settles_in_time(rules: Rules) -> Argument:
    """A ranking function bounds the rounds that are left. Hearing never raises it, and each round
    that counts lowers it."""
    s, tau, steps = ANY, Int("any_tau"), Int("any_steps")

    def rank(s: State) -> Term:
        wait, ready = power(s.tau), s.credit >= power(s.tau)
        left = power(s.tau + C - s.scope) - wait + C - s.scope
        return left - If(ready, wait - one(s.given == 0), s.credit)

    def invariant(s: State) -> Parts:
        ranked = Or(s.settled, And(s.scope < C, s.waited + rank(s) <= due))
        return {"cleared": _cleared(s), "rank": ranked}

    def closed(tau: Term, steps: Term) -> Term:
        return allowance(tau, steps) == power(tau + steps) - power(tau) + steps

    # The claim's sum, of 2^(τ+j) + 1 over j < steps, has that closed form.
    term = allowance(tau, steps + 1) == allowance(tau, steps) + power(tau + steps) + 1
    lemmas = [
        Obligation("sum-base", [*POWERS, allowance(tau, 0) == 0], closed(tau, 0)),
        Obligation(
            "sum-step",
            [*POWERS, tau >= 0, steps >= 0, term, closed(tau, steps)],
            closed(tau, steps + 1),
        ),
    ]
    left = If(s.scope < C, C - s.scope, 0)
    begins = And(_cleared(s), closed(s.tau, left), due == s.waited + allowance(s.tau, left))
    on_time = Implies(s.waited >= due, s.settled)
    return Argument(invariant, {"on-time": on_time}, begins=begins, lemmas=lemmas)


ARGUMENTS = {
    "critical-chain": critical_chain,
    "settles": settles,
    "validity": validity,
    "settles-at-once": settles_at_once,
    "settles-in-time": settles_in_time,
    "charging": charging,
    "prefix-balance": prefix_balance,
    "incomplete-blocks": incomplete_blocks,
}


def _about_the_chain(rules: Rules) -> Parts:
    """The repaired definition is recursive, so these need induction on the index k."""
    s, spared = ANY, And(ANY.critical(i), member(i, x), Or(k <= i, i == ANY.focus))
    lemmas = {
        "survive": ForAll([i], Implies(spared, standing(k) == s.critical(k))),
        "rescope": Implies(And(k <= next_scope, k <= s.scope), next_critical(k) == standing(k)),
    }
    return {} if rules.printed_criticality else lemmas


def obligations(claim: str, rules: Rules) -> Iterator[Obligation]:
    """Each may rest on those before it."""
    argument, hear, least = ARGUMENTS[claim](rules), rules.hear(), Int("least")
    laws = [*INCLUSION, *POWERS]
    sound = [*laws, *basic(rules, ANY).values()]
    for name, goal in basic(rules, rules.start()).items():
        yield Obligation(f"start-{name}", laws, goal)
    heard = list(hear.legal)
    for name, lemma in _about_the_chain(rules).items():
        # The index has a floor, so if the lemma ever fails there is a least place where it does.
        holds = Implies(k >= 1, lemma)
        earlier = ForAll([k], Implies(k < least, holds))
        yield Obligation(name, [*sound, *heard, earlier], substitute(holds, (k, least)))
        heard.append(ForAll([k], holds))
    moves = hear._replace(legal=heard), rules.answer()
    for move in moves:
        for name, goal in basic(rules, move.after).items():
            yield Obligation(f"{move.name}-{name}", [*sound, *move.legal], goal)
    yield from argument.lemmas

    begun = argument.begins is not None
    for name, goal in argument.invariant(ANY if begun else rules.start()).items():
        yield Obligation(f"start-{name}", [*sound, argument.begins] if begun else laws, goal)
    known = [*sound, *argument.invariant(ANY).values()]
    for move in moves:
        for name, goal in argument.invariant(move.after).items():
            yield Obligation(f"{move.name}-{name}", [*known, *move.legal], goal)
    for name, goal in argument.change(hear.after).items():
        yield Obligation(f"conclude-{name}", [*known, *heard], goal)
    for name, goal in argument.conclusion.items():
        yield Obligation(f"conclude-{name}", known, goal)
        known = [*known, goal]
