"""Section 3: why the outputs come to lie in K, the adversary's language (Remark 3.3 to Lemma 3.11).

The generator answers from its focus, which is the last of a chain of nested, critical languages
within its scope. A game is settled once the chain has a language C with K′ ⊆ C ⊆ K, where K′ is
what the adversary lists. The argument has these steps, and Sections 4 and 5 use it again:

1. The chain changes only at its end (`critical-chain`).
2. The scope keeps growing, after a wait of 2^τ rounds each time (`scope-progress`).
3. So the game settles (`settles-in-time`; for KM, which does not wait, `settles-at-once`).
4. It then stays settled (`settles`), and its outputs lie in K (`validity`).

The terms are defined in `spec/claims/__init__.py`.
"""

from bisect import bisect_right

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import ENDS_VALID, NOT_SETTLED
from densegen.spec.claims.registry import lemma
from densegen.spec.game.chain import ChainChange
from densegen.spec.game.focus import FocusInterval
from densegen.spec.game.game import Game
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import counted

_NEED_NOT_SETTLE = Vacuous("no language up to K is sure to settle the game")


@lemma(
    "critical-chain",
    "Remark 3.3, Def. 3.6",
    about=Trait.FOCUS,
    goals=[coverage.a_loss_after_a_long_chain],
)
def critical_chain(game: Game) -> Verdict:
    """The critical languages that leave the scope's chain are a suffix of it, those that join
    come after all that stay, and the focus is the last."""
    for change in game.chain_changes:
        first_changed = min(change.left + change.joined)
        if first_changed < change.kept:
            return _changed_before_the_end(change, first_changed)

    for t, (focus, chain) in enumerate(zip(game.trace.focus, game.chains(), strict=True), start=1):
        last = chain[-1] if chain else 0
        if focus != last:
            return _focus_is_not_last(t, focus, last)

    changes = len(game.chain_changes) - 1  # the first change only starts the chain
    if changes < 1:
        return Vacuous("the chain never changes")
    return Holds(f"{counted(changes, 'change')} of the chain, all at its end", witnesses=changes)


def _changed_before_the_end(change: ChainChange, first_changed: int) -> Violated:
    message = (
        f"in round {change.round} {list(change.left)} leave and {list(change.joined)} join, "
        f"but L{change.kept} stays"
    )
    return violated(message, first_changed, change.kept, round=change.round)


def _focus_is_not_last(t: int, focus: int, last: int) -> Violated:
    message = f"after round {t} the focus is {focus}; the highest critical index in scope is {last}"
    return violated(message, focus, last, round=t)


@lemma(
    "settles",
    "proof of Lemma 3.4",
    about=Trait.FOCUS,
    goals=[coverage.settling_after_mistakes, coverage.several_losses],
    caveat="It says only that a settled game stays settled. That the game gets there is "
    "`settles-in-time`, or for KM `settles-at-once`.",
)
def settles(game: Game) -> Verdict:
    """Once some critical C in scope satisfies K′ ⊆ C ⊆ K, one always does."""
    # `game.settling` lists the rounds in which the game settles and, in turn, stops being settled.
    if not game.settling:
        return Unknown(f"not settled within {counted(game.rounds, 'round')}")
    settled = game.settling[0]
    if len(game.settling) > 1:
        return _no_longer_settled(settled, unsettled=game.settling[1])
    if settled == game.rounds:
        return Vacuous("the game settles in its last round")
    return Holds(f"settled from round {settled}", round=settled, witnesses=game.never - settled)


def _no_longer_settled(settled: int, unsettled: int) -> Violated:
    message = (
        f"settled in round {settled}, but after round {unsettled} no critical C in scope has "
        "K′ ⊆ C ⊆ K"
    )
    return violated(message, "0 such languages", "at least 1", round=unsettled)


@lemma(
    "settles-at-once",
    "Lemma 3.4, Fact 3.7",
    about=Trait.HURRIES,
    goals=[coverage.settling_after_mistakes, coverage.a_long_climb],
)
def settles_at_once(game: Game) -> Verdict:
    """With L_z as in `settles-in-time`, KM has settled by the first round t ≥ z by whose end
    every earlier language that lacks part of K′ is falsified."""
    z = game.settling_index
    if z is None:
        return _NEED_NOT_SETTLE
    deadline = max(z, game.earlier_falsified_at(z))
    return _settles_by(game, deadline, z)


@lemma(
    "settles-in-time",
    "proofs of Lemmas 3.11, 3.18, 4.8, 5.4, B.1, C.1, D.1",
    about=Trait.WAITS,
    goals=[coverage.settling_after_mistakes, coverage.a_long_climb],
    promise=ENDS_VALID,
)
def settles_in_time(game: Game) -> Verdict:
    """Let L_z be the first language with K′ ⊆ L_z ⊆ K inside every earlier one
    that contains K′. Once the other earlier ones are falsified, at scope s, the game settles within
    the sum of 2^(τ+j) + 1 over j < z − s rounds (block algorithms: rounds that reserve a block).

    The formula is ours, from the proof of Lemma 3.11: each step of the scope takes one wait.
    """
    z = game.settling_index
    if z is None:
        return _NEED_NOT_SETTLE
    falsified = game.earlier_falsified_at(z)
    deadline = falsified
    if falsified <= game.rounds:
        s = game.trace.scope[falsified - 1]
        if s < z:
            tau = game.tau(falsified)
            allowed = sum(2 ** (tau + j) + 1 for j in range(z - s))
            deadline = _end_of_waiting(game, after=falsified, rounds=allowed)
    return _settles_by(game, deadline, z)


def _end_of_waiting(game: Game, after: int, rounds: int) -> int:
    """The round by which so many more rounds that count toward a wait have passed, or `never`."""
    later = game.waiting_rounds[bisect_right(game.waiting_rounds, after) :]
    return later[rounds - 1] if rounds <= len(later) else game.never


def _settles_by(game: Game, deadline: int, z: int) -> Verdict:
    """The verdict on whether the game settles by the round in which L_z is due on the chain."""
    if game.has_settled and game.settled <= deadline:
        return Holds(f"settled in round {game.settled}, in time", round=game.settled, witnesses=1)
    if deadline > game.rounds:
        return Unknown(f"not settled within {counted(game.rounds, 'round')}, nor yet due to be")
    scope = game.trace.scope[deadline - 1]
    message = (
        f"L{z} should be critical and in scope by round {deadline}, but the game has not settled, "
        f"and the scope is {scope}"
    )
    return violated(message, scope, z, round=deadline)


@lemma(
    "scope-progress",
    "proofs of Lemmas 3.11, 3.18, 4.8, 5.4, B.1, C.1, D.1",
    about=Trait.WAITS,
    goals=coverage.LOSSES,
    promise=ENDS_VALID,
)
def scope_progress(game: Game) -> Verdict:
    """After 2^τ rounds (block algorithms: 2^τ rounds that reserve a block) under one focus, the
    scope grows, the focus falls, or the family has ended."""
    losses = set(game.switch_losses)
    grown = 0
    for t, waited, interval in game.completed_waits():
        if t in losses:  # the focus falls
            continue
        scope_before = game.trace.scope[t - 2]
        scope_after = game.trace.scope[t - 1]
        if scope_after <= scope_before:
            return _scope_did_not_grow(game, t, waited, interval)
        grown += 1
    if not grown:
        return Vacuous("no wait is completed before the family ends")
    return Holds(f"the scope grew in {counted(grown, 'round')} when due", witnesses=grown)


def _scope_did_not_grow(game: Game, t: int, waited: int, interval: FocusInterval) -> Violated:
    unit = "reserving round" if game.scenario.has(Trait.BLOCKS) else "round"
    message = (
        f"round {t} leaves the scope at {game.trace.scope[t - 1]} after {counted(waited, unit)} "
        f"under L{interval.focus}, though {waited} ≥ 2^τ = {2**interval.tau}"
    )
    return violated(message, waited, 2**interval.tau, round=t)


@lemma(
    "validity",
    "one step in the proofs of Fact 3.7 and Lemmas 3.11, 3.18, 4.8, 5.4, B.1, C.1, D.1",
    about=Trait.FOCUS,
    goals=[coverage.settling_after_mistakes, coverage.a_loss],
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
        y = next(game.outside_target(block.members), None)
        if y is not None:
            return _outside_target(game, block.round, f"reserves block {number} with", y)

    excused = 0  # outputs outside K that come from blocks reserved earlier
    for t, y in game.mistakes:
        if t < game.settled:
            continue
        if not any(y in block.members for block in game.early_blocks):
            return _outside_target(game, t, "outputs", y)
        excused += 1

    since_settling = (game.never - game.settled) * game.trace.per_round
    if excused == since_settling:
        return Vacuous("every output since settling comes from an earlier block")
    return _inside_target(game, since_settling - excused, excused)


def _outside_target(game: Game, t: int, action: str, y: int) -> Violated:
    shown = game.show(y)
    message = f"round {t} {action} {shown}, outside K, though settled in round {game.settled}"
    return violated(message, shown, "an element of K", round=t)


def _inside_target(game: Game, valid: int, excused: int) -> Holds:
    message = f"{counted(valid, 'output')} from round {game.settled} on, in K"
    if excused:
        message += f"; {excused:,} more, from blocks reserved earlier, are not"
    if game.scenario.universe.is_everything(game.target):
        message += ", as any output would be"
    return Holds(message, witnesses=valid)
