"""The page's sentences, for a reader who does not know the paper."""

from collections.abc import Sequence
from typing import NamedTuple

from densegen.cli.output.stories import block_text
from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.focus import ChainChange
from densegen.spec.game.game import Game
from densegen.spec.paper.errata import AS_WORDED, erratum_for
from densegen.spec.verdicts import Verdict

_NAMED = 24  # languages, beyond those on the chain, whose fall is mentioned


class Lesson(NamedTuple):
    source: str
    promise: str
    failure: str
    cause: str
    repair: str


def lesson(game: Game, name: str, verdict: Verdict) -> Lesson:
    """Only the paper's own algorithm, as printed, can show one of its errata."""
    claim, scenario = find_claim(name), game.scenario
    readings = [AS_WORDED, *["printed"] * bool(scenario.as_printed)] * (not game.trace.guest)
    errata = (erratum_for(name, scenario.kind, reading) for reading in readings)
    erratum = next(filter(None, errata), None)
    cause = erratum.cause if erratum else ""
    repair = erratum.repair if erratum else ""
    promise = claim.promise or claim.statement
    return Lesson(claim.source or name, promise, verdict.message, cause, repair)


def languages(game: Game, indices: Sequence[int]) -> str:
    names = [f"L{'′' * game.scenario.has(Trait.INTERSECTIONS)}{i}" for i in indices]
    if len(names) > 2 and indices[-1] - indices[0] == len(names) - 1:
        return f"{names[0]} to {names[-1]}"
    if len(names) > 5:
        return f"{len(names):,} languages from {names[0]} to {names[-1]}"
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def sentence(game: Game, t: int, change: ChainChange | None, loss: bool) -> str:
    """What happens in round t."""
    trace, x = game.trace, game.show(game.trace.announcements[t - 1])
    near = {*filter(game.family.get, range(1, min(_NAMED, max(trace.scope[t - 1], 8)) + 1))}
    fallen = sorted(
        i for i in near.union(change.left if change else ()) if game.falsified_at(i) == t
    )
    text = f"{x} falsifies {languages(game, fallen)}" if fallen else f"The adversary says {x}"
    text += ", which was said before" * (not game.first_time(t) and not fallen)
    parts = [text]
    if game.focused:
        scope, before = trace.scope[t - 1], trace.scope[t - 2] if t > 1 else 1
        if change and change.joined and t > 1:
            several = len(change.joined) > 1
            joins = languages(game, change.joined)
            joins += " become critical at once" if several else " becomes critical"
            if scope > before and not (fallen and several):
                parts.append(f"The scope grows to {scope}, and {joins}")
            else:
                parts[0] += f", so {joins}"
        elif scope > before:
            parts.append(f"The scope grows to {scope}")
        if loss:
            parts.append(
                "It lay outside the focus: a switch loss"
                + ", but of nothing new" * (not game.first_time(t))
            )
        if trace.focus[t - 1] and (t == 1 or trace.focus[t - 1] != trace.focus[t - 2]):
            verb = "is" if t == 1 else "moves to"
            parts.append(f"The focus {verb} {languages(game, [trace.focus[t - 1]])}")
        parts += ["The game has settled"] * (t == game.settled)
    answers = ", ".join(map(game.show, trace.answers(t)[:8]))
    reserves = (f"reserves {block_text(game, block)} and " for block in game.blocks_in(t)[:3])
    outside = ", outside K" * any(y not in game.target for y in trace.answers(t))
    return ". ".join([*parts, f"The generator {''.join(reserves)}says {answers}{outside}."])
