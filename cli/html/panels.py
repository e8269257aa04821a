"""What the page shows of one game. A long game is thinned out, so that the page stays small."""

import base64
import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, compress, count, starmap, zip_longest
from operator import ne
from typing import Any

from densegen.checkers.judge import Checked, judge, played
from densegen.checkers.runtime.progress import Progress, silent
from densegen.cli.html.board import ROWS, TEXT, board
from densegen.cli.html.words import Lesson, lesson, sentence
from densegen.cli.output.stories import block_text, heading, score_text, violating_round
from densegen.cli.plots.charts import density_chart, drawn
from densegen.cli.plots.curves import game_series
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.user.generator import UserFactory
from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Trace
from densegen.spec.verdicts import Verdict
from densegen.spec.wording import elements

_EARLY = 400  # rounds kept one by one
_SPREAD = 300  # and so many more, of each other kind
_LOSSES = 100


@dataclass(frozen=True)
class Section:
    """A scenario in its own reading and, if that plays differently, in the other."""

    anchor: str
    name: str
    title: str
    note: str
    comparison: str
    parting: int | None
    opening: int  # the round that matters most
    lesson: Lesson | None
    stopped: str | None
    panels: list[dict[str, Any]]


def section(
    anchor: str,
    name: str,
    scenario: Scenario,
    factory: Factory = built_in,
    progress: Progress = silent,
) -> Section:
    own = judge(played(scenario, factory, progress=progress), progress=progress)
    games, parting, comparison = [own], None, ""
    if scenario.has(Trait.WAITS) and not own.game.trace.guest:
        repaired = not scenario.as_printed
        twin = played(scenario.read_as("printed" if repaired else "repaired"), progress=progress)
        comparison = "As printed and as repaired, this game is the same."
        if parting := _parting(own.game, twin):
            games.insert(0 if repaired else 1, judge(twin, progress=progress))
            comparison = f"The two readings part in round {parting:,}."
    guest = factory.name if isinstance(factory, UserFactory) else None
    # The claim that the story is about: the case's own, or else the first that fails.
    first = [*(scenario.expect.verdicts if scenario.expect else ()), "charging"]
    failing = (
        (checked, claim)
        for checked in (own, *games)
        for claim in (*first, *checked.violations)
        if claim in checked.violations
    )
    checked, claim = next(failing, (own, ""))
    told = lesson(checked.game, claim, checked.verdicts[claim]) if claim else None
    panels = [_panel(one, parting, claim) | {"heading": heading(one.game, guest)} for one in games]
    violation: Any = next(filter(None, (panel["violation"] for panel in panels)), None)
    leaps = (c.round for c in checked.game.chain_changes if violation and len(c.joined) > 1)
    opening = next(leaps, parting or violation or own.score.last_mistake or 1)
    title, note = (scenario.title or "")[:TEXT], (scenario.note or "")[: 10 * TEXT]
    stopped = own.game.trace.stopped
    return Section(anchor, name, title, note, comparison, parting, opening, told, stopped, panels)


def _parting(a: Game, b: Game) -> int | None:
    """The first round in which two games differ in any way."""

    def rounds(trace: Trace) -> Iterable[object]:
        heads = {block.round: block.head for block in trace.blocks}
        answers = zip(*[iter(trace.outputs)] * trace.per_round, strict=True)
        return zip(
            trace.announcements,
            trace.focus,
            trace.scope,
            answers,
            map(heads.get, count(1)),
            strict=False,
        )

    return next(
        compress(count(1), starmap(ne, zip_longest(rounds(a.trace), rounds(b.trace)))), None
    )


def _panel(checked: Checked, parting: int | None, claim: str) -> dict[str, Any]:
    game, verdict = checked.game, checked.verdicts.get(claim)
    violation = violating_round(game, verdict) if verdict and claim in checked.violations else None
    marks = [t for t in (violation, parting, game.score.last_mistake) if t]
    charging = checked.violations.get("charging")
    near = [u for t in marks for u in range(max(1, t - 12), min(t + 4, game.rounds) + 1)]
    kept = {*range(1, min(game.rounds, _EARLY) + 1), *near, *_thinned(range(1, game.never))}
    kept |= {
        *_thinned([interval.first for interval in game.focus_intervals]),
        *game.switch_losses[:_LOSSES],
    }
    series = game_series(game)
    picture = drawn(density_chart(series), "svg", (6.4, 3.4)) if series else b""
    return {
        "rounds": game.rounds,
        "thinned": len(kept) < game.rounds,
        "score": score_text(game),
        "caveats": checked.caveats,
        "violation": violation,
        "outcome": verdict and (_named(claim), verdict.status, verdict.message),
        "verdicts": [
            (name, v.status, v.message)
            for name, v in sorted(
                checked.verdicts.items(), key=lambda item: item[1].status is not Status.VIOLATED
            )
        ],
        "losses": [
            (t, game.show(game.trace.announcements[t - 1]), *_loss(game, t, charging))
            for t in game.switch_losses[: _LOSSES * game.focused]
        ],
        "more_losses": max(0, len(game.switch_losses) - _LOSSES),
        "chart": base64.b64encode(picture).decode(),
        "script": {
            "frames": _frames(game, sorted(kept)),
            **board(game, [*near, *game.switch_losses[:_LOSSES], *range(1, game.never)[-1:]]),
        },
    }


def _named(claim: str) -> str:
    source = find_claim(claim).source
    return source if re.fullmatch(r"(Lemma|Theorem|Fact) \S+", source) else f"The claim {claim}"


def _thinned(rounds: range | list[int]) -> Iterable[int]:
    return chain(rounds[:: len(rounds) // _SPREAD + 1], rounds[-1:])


def _frames(game: Game, rounds: list[int]) -> list[dict[str, Any]]:
    trace, losses = game.trace, set(game.switch_losses)
    reserved, wanted, frames = [block.round for block in trace.blocks], set(rounds), []
    changes = {change.round: change for change in game.chain_changes}
    for t, current in enumerate(game.chains(), start=1):
        if t not in wanted:
            continue
        blocks = bisect_right(reserved, t)
        new = game.blocks_in(t)[:3]
        frames.append(
            {
                "t": t,
                "sentence": sentence(game, t, changes.get(t), t in losses),
                "x": game.show(trace.announcements[t - 1]),
                "y": ", ".join(map(game.show, trace.answers(t)[:8])),
                "scope": trace.scope[t - 1] if game.focused else None,
                "focus": trace.focus[t - 1] if game.focused else 0,
                "mistake": any(y not in game.target for y in trace.answers(t)),
                "chain": [*current[: min(ROWS, max(0, len(current) - ROWS))], *current[-ROWS:]],
                "links": len(current),
                "tau": game.tau(t) if game.focused and game.scenario.has(Trait.WAITS) else None,
                "blocks": blocks if trace.blocks else None,
                "new": " ".join(block_text(game, b) for b in new),
                "loss": t in losses,
                "settled": t >= game.settled,
            }
        )
    return frames


def _loss(game: Game, t: int, violation: Verdict | None) -> tuple[str, str]:
    """Whether Lemma 3.13 counts the loss, and what pays for it."""
    trace = game.trace
    if not game.first_time(t):
        return "no: it had been said before", ""
    if t not in game.charges:
        return "no: the game had not settled", ""
    n, counted = violation and violation.prefix, "yes"
    if n and game.target.rank(trace.announcements[t - 1]) > n:
        counted = f"no: it lies past {elements(n)} of K"
    if (wait := game.charges[t]) is None or not game.scenario.has(Trait.WAITS):
        return counted, f"nothing: the generator never waited at L{trace.focus[t - 1]}"
    where = f"the wait at L{wait.focus}, rounds {wait.first:,} to {wait.last:,}"
    if game.scenario.has(Trait.BLOCKS):
        blocks = sum(wait.first <= block.round <= wait.last for block in trace.blocks)
        return counted, f"the {blocks:,} blocks of {where}"
    outputs = trace.outputs[(wait.first - 1) * trace.per_round : wait.last * trace.per_round]
    more = f", ... ({len(outputs):,} in all)" * (len(outputs) > 8)
    return counted, f"outputs {', '.join(map(game.show, outputs[:8]))}{more} ({where})"
