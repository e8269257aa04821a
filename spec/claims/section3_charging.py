"""Section 3: why the patient generator wins half of K (Fact 3.10 to Remark 3.16).

K is the adversary's language. A and D are the integers that the adversary and the generator
announced first, and μn counts within the first n elements of K. A switch loss is an announcement
outside the focus, which is the language that the generator answers from. The argument is:

1. Each element of A that is no switch loss is matched with a smaller one of D (`one-to-one`).
2. Each switch loss is charged to a wait of 2^τ rounds, with a new τ each time, whose outputs are
   smaller (`charging-argument`). So at most log2 n losses lie among the first n (`charging`).
3. Therefore μn(D ∩ K) is at least μn(A), less a constant and log2 n (`prefix-balance`).

The other terms, such as τ, wait, chain and settled, are defined in `spec/claims/__init__.py`.
"""

from itertools import pairwise
from math import inf, log2
from typing import NamedTuple

from densegen.spec.catalogue import Trait, having
from densegen.spec.claims import coverage
from densegen.spec.claims.common import NOT_ENUMERATED, NOT_SETTLED
from densegen.spec.claims.registry import as_worded, lemma
from densegen.spec.game.focus import FocusInterval, Turn
from densegen.spec.game.game import Game
from densegen.spec.languages.numerals import brief
from densegen.spec.paper.bounds import exact_log2
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import among_elements, at_worst, counted, each_of, part_of_elements

# The algorithms whose switch losses are meant to be few. KM, which never waits, is not one.
_PATIENT_ALGORITHMS = having(Trait.LEAST, but=Trait.HURRIES)

_RARE_LOSSES = (
    "Switch losses are rare: once the game has settled, at most log2 n of the first n elements of "
    "K are lost that way. That is why the generator wins half of K."
)


@lemma(
    "one-to-one",
    "Facts 3.10, 3.12",
    about=Trait.LEAST,
    goals=[coverage.several_losses],
    needs=Shows.FOCUS,
)
def one_to_one(game: Game) -> Verdict:
    """A first announcement that is no switch loss exceeds the outputs of the round before, and
    those are the generator's own, so the map to them is an injection."""
    mapped = 0
    for t, x, first_time, switch_loss, previous_focus, previous_y, was_repeat in game.turns:
        if first_time and previous_focus and not switch_loss:
            if x <= previous_y or was_repeat:
                return _not_mapped(game, game.turn(t))
            mapped += 1
    if not mapped:
        return Vacuous("no first announcement lies in the focus before it")
    message = f"{each_of(mapped, 'announcement')} follows a smaller output"
    return Holds(message, witnesses=mapped)


def _not_mapped(game: Game, turn: Turn) -> Violated:
    x = game.show(turn.announcement)
    y = game.show(turn.previous_output)
    fault = "was not new" if turn.previous_repeated else "is not smaller"
    message = f"round {turn.round} takes {x} from the focus, but the output before it, {y}, {fault}"
    return violated(message, x, y, round=turn.round)


@lemma(
    "charging",
    "Lemma 3.13",
    about=_PATIENT_ALGORITHMS,
    goals=coverage.LOSSES,
    needs=Shows.FOCUS,
    promise=_RARE_LOSSES,
)
def charging(game: Game) -> Verdict:
    """For every n, at most log2 n first-time switch losses after the settled round lie among the
    first n elements of K."""
    if not game.has_settled:
        return NOT_SETTLED
    return _at_most_log2_n_losses(game, after=game.settled)


@as_worded("charging-as-worded", "Lemma 3.13", about=_PATIENT_ALGORITHMS, needs=Shows.FOCUS)
def charging_as_worded(game: Game) -> Verdict:
    """The bound of `charging`, counting every loss after the outputs have come to lie in K."""
    # Were the rest of K announced, the outputs might leave K again, and the count start later.
    if game.enumerated != game.target and not game.scenario.has(Trait.INTERSECTIONS):
        return NOT_ENUMERATED
    if not game.has_settled:
        return Unknown("the game has not settled, so outputs may yet leave K")
    valid_from = (game.score.last_mistake or 0) + 1
    return _at_most_log2_n_losses(game, after=valid_from)


class _Loss(NamedTuple):
    """A first-time switch loss."""

    rank: int  # of the lost element in K
    round: int


def _at_most_log2_n_losses(game: Game, after: int) -> Verdict:
    """The verdict of Lemma 3.13 on the first-time switch losses after a round."""
    losses = sorted(
        _Loss(rank=game.target.rank(game.trace.announcements[t - 1]), round=t)
        for t in game.first_time_losses(after)
    )
    if not losses:
        return Vacuous(f"no first-time switch loss after round {after}")

    # The count w rises only where a prefix ends in a loss, so no other n can be the first to fail.
    slack = inf
    for w, loss in enumerate(losses, start=1):
        n = loss.rank
        if w > exact_log2(n):
            last_round = max(counted_loss.round for counted_loss in losses[:w])
            message = _losses_beside_bound(w, n, "but") + _worst_losses(losses, first_to_fail=n)
            return violated(message, w, log2(n), last_round, prefix=n)
        if log2(n) - w < slack:
            slack = log2(n) - w
            closest = _losses_beside_bound(w, n, "and")
    return Holds(f"at the closest, {closest}", witnesses=len(losses), slack=slack)


def _worst_losses(losses: list[_Loss], first_to_fail: int) -> str:
    """A clause on the prefix that fails by most. The first to fail always does so narrowly."""
    counts = {loss.rank: w for w, loss in enumerate(losses, start=1)}
    n = max(counts, key=lambda n: counts[n] - log2(n))
    return at_worst(n, first_to_fail, counts[n], log2(n))


def _losses_beside_bound(w: int, n: int, conjunction: str) -> str:
    return f"{_losses(w)} {among_elements(n)} of K, {conjunction} log2 {brief(n)} = {log2(n):.2f}"


def _losses(number: int) -> str:
    return counted(number, "switch loss", "switch losses")


@lemma(
    "charging-argument",
    "proof of Lemma 3.13",
    about=Trait.LEAST | Trait.WAITS,
    goals=coverage.LOSSES,
    needs=Shows.FOCUS,
    promise=_RARE_LOSSES,
)
def charging_argument(game: Game) -> Verdict:
    """Each first-time switch loss after the settled round has a wait of its own at the language
    that it returns to, with 2^τ smaller outputs in K."""
    if not game.charges:
        return Vacuous("no first-time switch loss after settling")
    for t, wait in game.charges.items():
        if wait is None:
            return _no_wait_to_charge(game, t)
        smaller_outputs = _new_outputs_below(game, wait, game.trace.announcements[t - 1])
        if smaller_outputs < 2**wait.tau:
            return _wait_too_short(game, t, wait, smaller_outputs)
    charged = len(game.charges)
    return Holds(f"{_losses(charged)}, each with its own wait", witnesses=charged)


def _new_outputs_below(game: Game, wait: FocusInterval, x: int) -> int:
    """How many elements of K below x were first output during a wait."""
    outputs = {y for t in range(wait.first, wait.last + 1) for y in game.trace.answers(t)}
    return sum(1 for y in outputs if y < x and y in game.target and game.output_at[y] >= wait.first)


def _no_wait_to_charge(game: Game, t: int) -> Violated:
    focus = game.trace.focus[t - 1]
    message = f"{_the_loss(game, t)} returns to L{focus}, which has no wait to charge it to"
    return violated(message, 0, "2^τ", round=t)


def _wait_too_short(game: Game, t: int, wait: FocusInterval, smaller_outputs: int) -> Violated:
    message = (
        f"{_the_loss(game, t)} is charged to rounds {wait.first} to {wait.last}, which have "
        f"{counted(smaller_outputs, 'smaller output')} in K, fewer than 2^τ = {2**wait.tau}"
    )
    return violated(message, smaller_outputs, 2**wait.tau, round=t)


def _the_loss(game: Game, t: int) -> str:
    return f"the loss of {game.show(game.trace.announcements[t - 1])} in round {t}"


@lemma(
    "prefix-balance",
    "proofs of Theorems 3.14, 3.19, Remark 3.15",
    about=_PATIENT_ALGORITHMS,
    goals=[*coverage.LOSSES, coverage.several_foci, coverage.several_outputs_a_round],
    needs=Shows.FOCUS,
    promise="Of the first n elements of K, the generator wins about as many as the "
    "adversary, less a start-up cost and log2 n.",
)
def prefix_balance(game: Game) -> Verdict:
    """For every n, μn(D ∩ K) ≥ outputs · (μn(A) − r − log2 n), where r counts A through the
    settled round."""
    if not game.has_settled:
        return NOT_SETTLED
    outputs = game.trace.per_round
    r = game.used_before_settling
    positive_bounds = 0
    slack = inf
    # The right side rises only where a prefix ends in A (`game.attacker`), so no other prefix can
    # be the first to fail.
    for n, mu_a, mu_d in game.prefixes(game.target, ends=game.attacker):
        bound = outputs * (mu_a - r - log2(n))
        # There may be a million prefixes. The float, which is off by far less than 1, passes most
        # of them quickly, and the exact comparison decides the rest.
        if mu_d < bound + 1 and mu_d < outputs * (mu_a - r - exact_log2(n)):
            return _too_few_won(game, n, mu_a, mu_d, bound)
        if bound > 0:
            positive_bounds += 1
        if mu_a > r and mu_d - bound < slack:
            slack = mu_d - bound
    if not positive_bounds:
        return Vacuous("the game is too short for the bound to promise anything")
    message = f"on every prefix of K, after a start-up cost of r = {r}"
    return Holds(message, witnesses=positive_bounds, slack=slack / outputs)


def _too_few_won(game: Game, n: int, mu_a: int, mu_d: int, bound: float) -> Violated:
    formula = f"{game.trace.per_round} · ({mu_a} − {game.used_before_settling} − log2 {brief(n)})"
    won = part_of_elements(mu_d, n)
    message = f"the generator has {won} of K, fewer than {formula} = {bound:.2f}"
    unannounced = n - mu_a - mu_d
    if unannounced > 0:
        message += f", with {brief(unannounced)} still unannounced"
    return violated(message + _worst_balance(game, first_to_fail=n), mu_d, bound, prefix=n)


def _worst_balance(game: Game, first_to_fail: int) -> str:
    """A clause on the prefix that fails by most."""
    won = {}
    bounds = {}
    for n, mu_a, mu_d in game.prefixes(game.target, ends=game.attacker):
        won[n] = mu_d
        bounds[n] = game.trace.per_round * (mu_a - game.used_before_settling - log2(n))
    n = max(won, key=lambda n: bounds[n] - won[n])
    return at_worst(n, first_to_fail, won[n], bounds[n])


@lemma(
    "returns-to-target",
    "Remark 3.16",
    about=_PATIENT_ALGORITHMS,
    goals=[coverage.a_loss_after_a_long_chain],
)
def returns_to_target(game: Game) -> Verdict:
    """With K on the chain, an announcement outside the first smaller language after it brings
    the focus back to K."""
    returns = 0
    for change in game.chain_changes:
        t = change.round
        # The end of the chain as it was before round t, from the last language that stays.
        old_end = (change.kept, *change.left) if change.kept else change.left
        for i, following in pairwise(old_end):
            if game.falsified_at(following) == t and game.family[i] == game.target:
                focus = game.trace.focus[t - 1]
                if not focus or game.family[focus] != game.target:
                    return _no_return(t, following, focus)
                returns += 1
    if not returns:
        return Vacuous("the focus never comes back to K from a smaller language")
    return Holds(f"{counted(returns, 'return')} to K", witnesses=returns)


def _no_return(t: int, falsified: int, focus: int) -> Violated:
    message = (
        f"round {t} falsifies L{falsified}, the first language after K, but the focus becomes "
        f"L{focus}"
    )
    return violated(message, f"L{focus}", "K", round=t)
