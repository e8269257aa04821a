"""Generation in the limit: outputs are new, and from some round on they are in K."""

from bisect import bisect_right

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import ANY, lemma, on_request
from densegen.spec.game.game import Game
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import counted

NOT_SETTLED = Vacuous("the game has not settled")
ENDS_VALID = "The generator does not wait for ever, so in the end all its answers lie in K."
NO_DESTINATION = Vacuous("no language up to K is sure to settle the game")


@lemma("fresh", "Def. 2.1", ANY, coverage.an_echo, coverage.a_loss, bears_noise=ANY)
def fresh(game: Game) -> Verdict:
    """No output was announced before, by either side. A generator that moves first need only
    avoid what the adversary announced in earlier rounds."""
    outputs = game.trace.outputs
    for index in game.repeated_outputs:
        y, t = outputs[index], game.trace.round_of(index)
        if game.scenario.has(Trait.FIRST) and game.announced_at.get(y, t) >= t:
            continue
        earlier = min(game.announced_at.get(y, t), game.output_at[y])
        message = (
            f"round {t} outputs {game.show(y)}, which was already announced in round {earlier}"
        )
        return violated(message, game.show(y), "an unannounced element", t)
    if not outputs:
        return Vacuous("no round was played")
    return Holds(f"{counted(len(outputs), 'output')}, all new", witnesses=len(outputs))


@lemma("responds", "a user's generator", ANY, routine=on_request, bears_noise=ANY)
def responds(game: Game) -> Verdict:
    """The generator answers every round in time, with a positive integer."""
    end = game.trace.early_end
    if end and end.unanswered is not None:
        x, fault = end.unanswered, end.reason
        message = f"given {game.show(x)} in round {game.never}, the generator {fault}"
        return violated(message, fault, "a positive integer", game.never)
    if not game.rounds:
        return Vacuous("no round was played")
    return Holds(f"{counted(game.rounds, 'round')} answered", witnesses=game.rounds)


@lemma(
    "ends-valid",
    "Def. 2.1, within one game",
    ANY,
    routine=on_request,
    refutable=False,
    bears_noise=ANY,
)
def ends_valid(game: Game) -> Verdict:
    """No output in the second half of the game lies outside K.

    It is never violated, since a later round may yet be the last mistake.
    """
    half = game.rounds // 2
    if not game.rounds:
        return Vacuous("no round was played")
    if game.scenario.universe.is_everything(game.target):
        return Vacuous("K holds everything that could be output")
    if late := [t for t, _ in game.mistakes if t > half]:
        message = f"{counted(len(late), 'output')} outside K after round {half:,}"
        return Unknown(f"{message}, the last in round {late[-1]:,}", round=late[-1])
    return Holds(f"every output after round {half:,} lies in K", witnesses=game.rounds - half)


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
