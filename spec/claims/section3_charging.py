"""The density argument of Section 3: Facts 3.10 and 3.12, Lemma 3.13 and Theorem 3.14."""

from itertools import pairwise
from math import inf, log2

from densegen.spec.catalogue import Trait, having
from densegen.spec.claims import coverage
from densegen.spec.claims.common import NOT_SETTLED
from densegen.spec.claims.registry import lemma, worded
from densegen.spec.game.game import Game
from densegen.spec.languages.universe import brief
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, violated
from densegen.spec.wording import counted, elements

# Those whose switch losses are meant to be few.
PATIENTLY = having(Trait.LEAST, but=Trait.HURRIES)


_RARE_LOSSES = (
    "Switch losses are rare: once the game has settled, at most log2 n of the first n elements of "
    "K are lost that way. That is why the generator wins half of K."
)


def losses(number: int) -> str:
    return counted(number, "switch loss", "switch losses")


@lemma("one-to-one", "Facts 3.10, 3.12", Trait.LEAST, coverage.several_losses, needs=Shows.FOCUS)
def one_to_one(game: Game) -> Verdict:
    """A first announcement that is no switch loss exceeds the outputs of the round before, and
    those are the generator's own, so the map to them is an injection."""
    mapped = 0
    for turn in game.turns:
        if turn.first_time and turn.previous_focus and not turn.switch_loss:
            if turn.announcement <= turn.previous_output or turn.previous_stale:
                x, y = game.show(turn.announcement), game.show(turn.previous_output)
                fault = "was not new" if turn.previous_stale else "is not smaller"
                message = f"takes {x} from the focus, but the output before it, {y}, {fault}"
                return violated(f"round {turn.round} {message}", x, y, turn.round)
            mapped += 1
    if mapped:
        return Holds(
            f"each of {counted(mapped, 'announcement')} follows a smaller output", witnesses=mapped
        )
    return Vacuous("no first announcement lies in the focus before it")


@lemma(
    "charging", "Lemma 3.13", PATIENTLY, *coverage.LOSSES, needs=Shows.FOCUS, promise=_RARE_LOSSES
)
def charging(game: Game) -> Verdict:
    """For every n, at most log2 n first-time switch losses after the settled round lie among the
    first n elements of K."""
    return _few_losses(game, after=game.settled) if game.has_settled else NOT_SETTLED


@worded("charging-as-worded", "Lemma 3.13", PATIENTLY, needs=Shows.FOCUS)
def charging_as_worded(game: Game) -> Verdict:
    """The bound of `charging`, counting every loss after the outputs have come to lie in K."""
    if not game.has_settled:
        return Unknown("the game has not settled, so outputs may yet leave K")
    return _few_losses(game, after=(game.score.last_mistake or 0) + 1)


def _few_losses(game: Game, after: int) -> Verdict:
    xs = game.trace.announcements
    ranked = sorted((game.target.rank(xs[t - 1]), t) for t in game.first_time_losses(after))
    for w, (n, _) in enumerate(ranked, start=1):
        if 2**w > n:
            message = f"{losses(w)} among {elements(n)} of K, but log2 {brief(n)} = {log2(n):.2f}"
            return violated(message, w, log2(n), max(t for _, t in ranked[:w]), n)
    if not ranked:
        return Vacuous(f"no first-time switch loss after round {after}")
    slack, w, n = min((log2(n) - w, w, n) for w, (n, _) in enumerate(ranked, start=1))
    message = f"{losses(w)} among {elements(n)} of K, and log2 {brief(n)} = {log2(n):.2f}"
    return Holds(f"at the closest, {message}", witnesses=len(ranked), slack=slack)


@lemma(
    "charging-argument",
    "proof of Lemma 3.13",
    Trait.LEAST | Trait.WAITS,
    *coverage.LOSSES,
    needs=Shows.FOCUS,
    promise=_RARE_LOSSES,
)
def charging_argument(game: Game) -> Verdict:
    """Each first-time switch loss after the settled round has a wait of its own at the language
    that it returns to, with 2^τ smaller outputs in K."""
    trace = game.trace
    for t, wait in game.charges.items():
        x, focus = trace.announcements[t - 1], trace.focus[t - 1]
        loss = f"the loss of {game.show(x)} in round {t}"
        if wait is None:
            message = f"{loss} returns to L{focus}, which has no wait to charge it to"
            return violated(message, 0, "2^τ", t)
        outputs = {y for s in range(wait.first, wait.last + 1) for y in trace.answers(s)}
        paid = sum(y < x and y in game.target and game.output_at[y] >= wait.first for y in outputs)
        if paid < 2**wait.tau:
            message = f"{loss} is charged to rounds {wait.first} to {wait.last}, which have {paid} "
            message += f"smaller outputs in K, fewer than 2^τ = {2**wait.tau}"
            return violated(message, paid, 2**wait.tau, t)
    if not game.charges:
        return Vacuous("no first-time switch loss after settling")
    return Holds(
        f"{losses(len(game.charges))}, each with its own wait", witnesses=len(game.charges)
    )


@lemma(
    "prefix-balance",
    "Theorems 3.14, 3.19, Remark 3.15",
    PATIENTLY,
    *coverage.LOSSES,
    coverage.several_foci,
    coverage.several_outputs_a_round,
    needs=Shows.FOCUS,
    promise="Of the first n elements of K, the generator wins about as many as the "
    "adversary, less a start-up cost and log2 n.",
)
def prefix_balance(game: Game) -> Verdict:
    """For every n, μn(D ∩ K) ≥ outputs · (μn(A) − r − log2 n), where r counts A through the
    settled round."""
    if not game.has_settled:
        return NOT_SETTLED
    t, r = game.trace.per_round, game.used_before_settling
    slack, positive = inf, 0
    # The right side rises only where a prefix ends in A.
    for n, a, d in game.prefixes(game.target, ends=game.attacker):
        bound = t * (a - r - log2(n))
        if d < bound + 1 and 2 ** (t * (a - r) - d) > n**t:  # d < bound, in integers
            message = f"the generator has {d} of {elements(n)} of K, fewer than "
            message += f"{t} · ({a} − {r} − log2 {brief(n)}) = {bound:.2f}"
            message += f", with {brief(n - a - d)} of them still unannounced" * (a + d < n)
            return violated(message, d, bound, prefix=n)
        positive += bound > 0
        if a > r and d - bound < slack:
            slack = d - bound
    if not positive:
        return Vacuous("the game is too short for the bound to promise anything")
    return Holds(
        f"on every prefix of K, after a start-up cost of r = {r}",
        witnesses=positive,
        slack=slack / t,
    )


@lemma("returns-to-target", "Remark 3.16", PATIENTLY, coverage.a_loss_after_a_long_chain)
def returns_to_target(game: Game) -> Verdict:
    """With K on the chain, an announcement outside the first smaller language after it brings
    the focus back to K."""
    returns = 0
    for t, left, _, kept, _ in game.chain_changes:
        for link, following in pairwise(filter(None, (kept, *left))):
            if game.falsified_at(following) == t and game.family[link] == game.target:
                focus = game.trace.focus[t - 1]
                if not focus or game.family[focus] != game.target:
                    message = f"round {t} falsifies L{following}, the first language after K, but "
                    return violated(f"{message}the focus becomes L{focus}", f"L{focus}", "K", t)
                returns += 1
    if not returns:
        return Vacuous("the focus never comes back to K from a smaller language")
    return Holds(f"{counted(returns, 'return')} to K", witnesses=returns)
