"""Generation in the limit: outputs are new, and from some round on they are in K."""

from bisect import bisect_right

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import ENDS_VALID, NOT_SETTLED
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import counted

NO_DESTINATION = Vacuous("no language up to K is sure to settle the game")


@lemma(
    "settles",
    "proof of Lemma 3.4",
    Trait.FOCUS,
    coverage.settling_after_mistakes,
    coverage.several_losses,
    caveat="It says only that a settled game stays settled. That the game gets there is "
    "`settles-in-time`, or for KM `settles-at-once`.",
)
def settles(game: Game) -> Verdict:
    """Once some critical C in scope satisfies K′ ⊆ C ⊆ K, one always does."""
    match game.settling:
        case []:
            return Unknown(f"not settled within {counted(game.rounds, 'round')}")
        case [t] if t == game.rounds:
            return Vacuous("the game settles in its last round")
        case [t]:
            return Holds(f"settled from round {t}", round=t, witnesses=game.never - t)
    first, lost = game.settling[:2]
    message = f"after round {lost} no critical C in scope has K′ ⊆ C ⊆ K"
    return violated(
        f"settled in round {first}, but {message}", "0 such languages", "at least 1", lost
    )


@lemma(
    "settles-in-time",
    "proofs of Lemmas 3.11, 3.18, 4.8, 5.4, B.1, C.1, D.1",
    Trait.WAITS,
    coverage.settling_after_mistakes,
    coverage.a_long_climb,
    promise=ENDS_VALID,
)
def settles_in_time(game: Game) -> Verdict:
    """Let L_z be the first language, no later than K, with K′ ⊆ L_z ⊆ K inside every earlier one
    that contains K′. Once the other earlier ones are falsified, at scope s, the game settles within
    the sum of 2^(τ+j) + 1 over j < z − s rounds (block algorithms: rounds that reserve a block).

    The formula is ours, from the proof of Lemma 3.11: each step of the scope takes one wait.
    """
    if (z := game.settling_index) is None:
        return NO_DESTINATION
    deadline = start = game.earlier_falsified_at(z)
    if start <= game.rounds and (steps := z - game.trace.scope[start - 1]) > 0:
        allowed = sum(2 ** (game.tau(start) + j) + 1 for j in range(steps))
        later = game.waiting_rounds[bisect_right(game.waiting_rounds, start) :]
        deadline = later[allowed - 1] if allowed <= len(later) else game.never
    return _settles_by(game, deadline, z)


@lemma(
    "settles-at-once",
    "Lemma 3.4, Fact 3.7",
    Trait.HURRIES,
    coverage.settling_after_mistakes,
    coverage.a_long_climb,
)
def settles_at_once(game: Game) -> Verdict:
    """With L_z as in `settles-in-time`, KM has settled by the first round t ≥ z by whose end
    every earlier language that lacks part of K′ is falsified."""
    if (z := game.settling_index) is None:
        return NO_DESTINATION
    return _settles_by(game, max(z, game.earlier_falsified_at(z)), z)


def _settles_by(game: Game, deadline: int, z: int) -> Verdict:
    if game.settled <= min(deadline, game.rounds):
        return Holds(f"settled in round {game.settled}, in time", round=game.settled, witnesses=1)
    if deadline > game.rounds:
        return Unknown(f"not settled within {counted(game.rounds, 'round')}, nor yet due to be")
    scope = game.trace.scope[deadline - 1]
    message = f"L{z} should be critical and in scope by round {deadline}, but the game has not "
    return violated(f"{message}settled, and the scope is {scope}", scope, z, deadline)


@lemma(
    "validity",
    "one step in the proofs of Fact 3.7 and Lemmas 3.11, 3.18, 4.8, 5.4, B.1, C.1, D.1",
    Trait.FOCUS,
    coverage.settling_after_mistakes,
    coverage.a_loss,
    needs=Shows.FOCUS,
    caveat="It speaks only of the rounds after settling. As printed, a block algorithm may "
    "never get there.",
)
def validity(game: Game) -> Verdict:
    """From the settled round on, every new block lies in K, and so does every output but those
    from blocks reserved earlier."""
    if not game.has_settled:
        return NOT_SETTLED
    for number, block in game.settled_blocks:
        for y in game.outside_target(block.members):
            return _invalid(game, block.round, y, f"reserves block {number} with")
    late = [(t, y) for t, y in game.mistakes if t >= game.settled]
    for t, y in late:
        if not any(y in block.members for block in game.early_blocks):
            return _invalid(game, t, y, "outputs")
    checked = (game.never - game.settled) * game.trace.per_round - len(late)
    if not checked:
        return Vacuous("every output since settling comes from an earlier block")
    message = f"{counted(checked, 'output')} from round {game.settled} on, in K"
    if late:
        message += f"; {len(late):,} more, from blocks reserved earlier, are not"
    if game.scenario.universe.is_everything(game.target):
        message += ", as any output would be"
    return Holds(message, witnesses=checked)


def _invalid(game: Game, t: int, y: int, verb: str) -> Violated:
    message = f"round {t} {verb} {game.show(y)}, outside K, though settled in round {game.settled}"
    return violated(message, game.show(y), "an element of K", t)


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
