"""How the chain, the scope and the focus move."""

from itertools import pairwise

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.charging import PATIENTLY
from densegen.spec.claims.generation import ENDS_VALID
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import counted


@lemma("critical-chain", "Remark 3.3, Def. 3.6", Trait.FOCUS, coverage.a_loss_after_a_long_chain)
def critical_chain(game: Game) -> Verdict:
    """The critical languages that leave the scope's chain are a suffix of it, those that join
    come after all that stay, and the focus is the last."""
    for t, left, joined, kept, _ in game.chain_changes:
        if min(left + joined) < kept:
            message = f"in round {t} {list(left)} leave and {list(joined)} join, but L{kept} stays"
            return violated(message, min(left + joined), kept, t)
    for t, (focus, chain) in enumerate(zip(game.trace.focus, game.chains(), strict=True), start=1):
        if focus != (last := chain[-1] if chain else 0):
            message = f"the focus is {focus}; the highest critical index in scope is {last}"
            return violated(f"after round {t} {message}", focus, last, t)
    changes = len(game.chain_changes) - 1
    if changes < 1:
        return Vacuous("the chain never changes")
    return Holds(f"{counted(changes, 'change')} of the chain, all at its end", witnesses=changes)


@lemma(
    "scope-progress",
    "proofs of Lemmas 3.11, 3.18, 4.8, 5.4, B.1, C.1, D.1",
    Trait.WAITS,
    *coverage.LOSSES,
    promise=ENDS_VALID,
)
def scope_progress(game: Game) -> Verdict:
    """After 2^τ rounds (block algorithms: 2^τ rounds that reserve a block) under one focus, the
    scope grows, the focus falls, or the family has ended."""
    noun = "reserving round" if game.scenario.has(Trait.BLOCKS) else "round"
    scope, losses, grown = game.trace.scope, set(game.switch_losses), 0
    for t, credit, interval in game.completed_waits():
        if t in losses:
            continue
        if scope[t - 1] <= scope[t - 2]:
            message = f"round {t} leaves the scope at {scope[t - 1]} after {counted(credit, noun)} "
            message += f"under L{interval.focus}, though {credit} ≥ 2^τ = {2**interval.tau}"
            return violated(message, credit, 2**interval.tau, t)
        grown += 1
    if not grown:
        return Vacuous("no wait is completed before the family ends")
    return Holds(f"the scope grew in {counted(grown, 'round')} when due", witnesses=grown)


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
