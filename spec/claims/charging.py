"""The density argument of Section 3: Facts 3.10 and 3.12, Lemma 3.13 and Theorem 3.14."""

from bisect import bisect_right
from itertools import compress, count
from math import log2
from operator import le

from densegen.spec.claims import situations as hard
from densegen.spec.claims.generation import NOT_SETTLED
from densegen.spec.claims.registry import claim, on_request
from densegen.spec.game.game import Game
from densegen.spec.languages.universe import brief
from densegen.spec.scenario.scenario import PATIENT
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Vacuous, Verdict, Violated, counted, elements


def losses(number: int) -> str:
    return counted(number, "switch loss", "switch losses")


@claim(
    "one-to-one",
    source="Facts 3.10, 3.12",
    applies_to=("km", *PATIENT),
    needs=Shows.FOCUS,
    hard=[hard.several_losses],
)
def one_to_one(game: Game) -> Verdict:
    """A first announcement that is no switch loss exceeds the outputs of the round before, and
    those are the generator's own, so the map to them is an injection."""
    trace, lost = game.trace, set(game.switch_losses)

    def mapped(t: int) -> bool:
        return t <= game.rounds and trace.focus[t - 2] > 0 and t not in lost and game.first_time(t)

    # The rounds that could fail are found first, so that a long game needs no pass in Python.
    suspects = {trace.round_of(index) + 1 for index in game.stale}
    for offset in range(trace.per_round):
        smaller = map(le, trace.announcements[1:], trace.outputs[offset :: trace.per_round])
        suspects.update(compress(count(2), smaller))
    for t in filter(mapped, sorted(suspects)):
        x, y = trace.announcements[t - 1], max(trace.answers(t - 1))
        fault = "is not smaller" if x <= y else "was not new"
        return Violated(
            f"round {t} takes {game.show(x)} from the focus, but the output before it, "
            f"{game.show(y)}, {fault}",
            round=t,
            left=game.show(x),
            right=game.show(y),
        )
    unfocused = (t for s in game.stints if not s.focus for t in range(s.first + 1, s.last + 2))
    unmapped = {t for t in (1, *lost, *unfocused) if t <= game.rounds and game.first_time(t)}
    if total := len(game.attacker) - len(unmapped):
        return Holds(f"{counted(total, 'announcement')} mapped to smaller outputs", witnesses=total)
    return Vacuous("no first announcement lies in the focus before it")


@claim(
    "charging",
    source="Lemma 3.13",
    applies_to=PATIENT,
    needs=Shows.FOCUS,
    hard=[hard.several_losses, hard.a_loss_after_a_long_chain],
)
def charging(game: Game) -> Verdict:
    """For every n, at most log2 n first-time switch losses after the settled round lie among the
    first n elements of K."""
    return _few_losses(game, after=game.settled) if game.has_settled else NOT_SETTLED


@claim(
    "charging-as-worded",
    source="Lemma 3.13, as worded",
    applies_to=PATIENT,
    needs=Shows.FOCUS,
    routine=on_request,
    readings=("printed",),
)
def charging_as_worded(game: Game) -> Verdict:
    """The bound of `charging`, counting every loss after the outputs have come to lie in K."""
    return _few_losses(game, after=(game.score.last_mistake or 0) + 1)


def _few_losses(game: Game, after: int) -> Verdict:
    xs = game.trace.announcements
    ranked = sorted((game.target.rank(xs[t - 1]), t) for t in game.first_time_losses(after))
    for w, (n, _) in enumerate(ranked, start=1):
        if 2**w > n:
            return Violated(
                f"{losses(w)} among {elements(n)} of K, but log2 {brief(n)} = {log2(n):.2f}",
                round=max(t for _, t in ranked[:w]),
                prefix=n,
                left=str(w),
                right=f"{log2(n):.2f}",
            )
    if not ranked:
        return Vacuous(f"no first-time switch loss after round {after}")
    slack, w, n = min((log2(n) - w, w, n) for w, (n, _) in enumerate(ranked, start=1))
    return Holds(
        f"at the closest, {losses(w)} among {elements(n)} of K, "
        f"and log2 {brief(n)} = {log2(n):.2f}",
        witnesses=len(ranked),
        slack=slack,
    )


@claim(
    "charging-argument",
    source="proof of Lemma 3.13",
    applies_to=PATIENT,
    needs=Shows.FOCUS,
    hard=[hard.several_losses, hard.a_loss_after_a_long_chain],
)
def charging_argument(game: Game) -> Verdict:
    """Each first-time switch loss after the settled round has a wait of its own at the language
    that it returns to, with 2^τ smaller outputs in K."""
    trace = game.trace
    for t, wait in game.charges.items():
        x, focus = trace.announcements[t - 1], trace.focus[t - 1]
        if wait is None:
            return Violated(
                f"the loss of {game.show(x)} in round {t} returns to L{focus}, which has no "
                "wait to charge it to: 0 outputs < 2^τ",
                round=t,
                left="0",
                right="2^τ",
            )
        outputs = trace.outputs[(wait.first - 1) * trace.per_round : wait.last * trace.per_round]
        smaller = [y for y in set(outputs) if y < x and game.output_at[y] >= wait.first]
        paid = len(smaller) - sum(1 for _ in game.target.outside(smaller))
        if paid < 2**wait.tau:
            return Violated(
                f"the loss of {game.show(x)} in round {t} is charged to rounds {wait.first} to "
                f"{wait.last}, which have {paid} smaller outputs in K, fewer than 2^τ = "
                f"{2**wait.tau}",
                round=t,
                left=str(paid),
                right=str(2**wait.tau),
            )
    if not game.charges:
        return Vacuous("no first-time switch loss after settling")
    return Holds(
        f"{losses(len(game.charges))}, each with its own wait", witnesses=len(game.charges)
    )


@claim(
    "prefix-balance",
    source="Theorems 3.14, 3.19, Remark 3.15",
    applies_to=PATIENT,
    needs=Shows.FOCUS,
    hard=[
        hard.several_losses,
        hard.a_loss_after_a_long_chain,
        hard.several_foci,
        hard.several_outputs_a_round,
    ],
)
def prefix_balance(game: Game) -> Verdict:
    """For every n, μn(D ∩ K) ≥ outputs · (μn(A) − r − log2 n), where r counts A through the
    settled round."""
    if not game.has_settled:
        return NOT_SETTLED
    outputs, rank = game.trace.per_round, game.target.rank
    r = game.spent_before_settling
    attacker, defender = game.attacker, game.defended(game.target)
    slack, a = float("inf"), r + 1
    # The right side rises only at an element of A, and then by at most `outputs`.
    while a <= len(attacker):
        n, d = rank(attacker[a - 1]), bisect_right(defender, attacker[a - 1])
        deficit = outputs * (a - r) - d
        if deficit > 0 and 2**deficit > n**outputs:
            bound = f"{outputs * (a - r - log2(n)):.2f}"
            return Violated(
                f"the generator has {d} of {elements(n)} of K, fewer than "
                f"{outputs} · ({a} − {r} − log2 {brief(n)}) = {bound}"
                + (f", with {brief(n - a - d)} of them still unannounced" if a + d < n else ""),
                prefix=n,
                left=str(d),
                right=bound,
            )
        slack = min(slack, log2(n) - deficit / outputs)
        a += 1 + max(0, (outputs * (n.bit_length() - 1) - deficit) // outputs)
    if not any(a >= rank(x).bit_length() for a, x in enumerate(attacker, start=1 - r)):
        return Vacuous("the right side is never positive")
    return Holds(f"every prefix, with r = {r}", witnesses=len(attacker) - r, slack=slack)
