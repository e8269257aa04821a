"""How the chain, the scope and the focus move."""

from bisect import bisect_left, bisect_right

from densegen.spec.claims import situations as hard
from densegen.spec.claims.registry import claim
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import BLOCKS, PATIENT
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Vacuous, Verdict, Violated, counted


@claim(
    "critical-chain",
    source="Remark 3.3, Def. 3.6",
    needs=Shows.STATE,
    hard=[hard.a_loss_after_a_long_chain],
)
def critical_chain(game: Game) -> Verdict:
    """The critical languages that leave the scope's chain are a suffix of it, those that join
    come after all that stay, and the focus is the last."""
    rounds, lasts = [0], [0]
    for (t, left, joined), chain in game.chains():
        stayed = len(chain) - len(joined)
        if chain[stayed:] != list(joined) or (left and stayed and left[0] < chain[stayed - 1]):
            return Violated(
                f"in round {t} {list(left)} leave and {list(joined)} join, not at the chain's end",
                round=t,
                left=str(chain),
                right="a change at the end only",
            )
        rounds.append(t)
        lasts.append(chain[-1] if chain else 0)
    for t in sorted({*rounds[1:], *(stint.first for stint in game.stints)}):
        focus, last = game.trace.focus[t - 1], lasts[bisect_right(rounds, t) - 1]
        if focus != last:
            return Violated(
                f"after round {t} the focus is {focus}; the highest critical index in scope "
                f"is {last}",
                round=t,
                left=str(focus),
                right=str(last),
            )
    changes = len(game.chain_changes) - 1
    if changes < 1:
        return Vacuous("the chain never changes")
    return Holds(f"{counted(changes, 'change')} of the chain", witnesses=changes)


@claim(
    "scope-progress",
    source="proofs of Lemmas 3.11, 3.18, 4.8, 5.4, B.1, C.1, D.1",
    applies_to=PATIENT + BLOCKS,
    needs=Shows.STATE,
    hard=[hard.several_losses, hard.a_loss_after_a_long_chain],
)
def scope_progress(game: Game) -> Verdict:
    """After 2^τ rounds (block algorithms: 2^τ rounds that reserve a block) under one focus, the
    scope grows, the focus falls, or the family has ended."""
    earning = game.waiting_rounds
    noun = "reserving round" if game.scenario.kind in BLOCKS else "round"
    scope, losses, grown = game.trace.scope, set(game.switch_losses), 0
    for first, last, focus, tau in game.stints:
        due = bisect_left(earning, first) + (1 << min(tau, 64)) - 1
        for t in (
            range(earning[due] + 1, min(last + 1, game.rounds) + 1) if due < len(earning) else ()
        ):
            if game.family.get(scope[t - 2] + 1) is None:
                break
            if t in losses:
                continue
            if scope[t - 1] <= scope[t - 2]:
                waited = bisect_left(earning, t) - bisect_left(earning, first)
                return Violated(
                    f"round {t} leaves the scope at {scope[t - 1]} after {counted(waited, noun)} "
                    f"under L{focus}, though {waited} ≥ 2^τ = {2**tau}",
                    round=t,
                    left=str(waited),
                    right=str(2**tau),
                )
            grown += 1
    if not grown:
        return Vacuous("no wait is completed before the family ends")
    return Holds(f"the scope grew in {counted(grown, 'round')} when due", witnesses=grown)


@claim(
    "returns-to-target",
    source="Remark 3.16",
    applies_to=PATIENT,
    needs=Shows.STATE,
    hard=[hard.a_loss_after_a_long_chain],
)
def returns_to_target(game: Game) -> Verdict:
    """With K on the chain, an announcement outside the first smaller language after it brings
    the focus back to K."""
    copies: set[int] = set()
    returns, below = 0, 0
    for (t, left, joined), chain in game.chains():
        if below and game.death(below) == t:
            returns += 1
            focus = game.trace.focus[t - 1]
            if not focus or game.family[focus] != game.target:
                return Violated(
                    f"round {t} falsifies L{below}, the first language after K, but the focus "
                    f"becomes L{focus}, which is not K",
                    round=t,
                    left=f"L{focus}",
                    right="K",
                )
        copies = copies.difference(left) | {i for i in joined if game.family[i] == game.target}
        after = bisect_right(chain, max(copies)) if copies else len(chain)
        below = chain[after] if after < len(chain) else 0
    if not returns:
        return Vacuous("no excursion below K ends")
    return Holds(f"{counted(returns, 'return')} to K", witnesses=returns)
