"""What the page shows of one game. A long game is thinned out, so that the page stays small."""

import base64
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, compress, count, islice, starmap, zip_longest
from operator import ne
from typing import Any

from densegen.checkers.judge import REFERENCE, Checked, Progress, judge, played, silent
from densegen.cli.figures.charts import density_chart, drawn
from densegen.cli.figures.curves import game_series
from densegen.cli.stories import block_text, heading, score_text, violating_round
from densegen.impl.generator import Factory
from densegen.impl.guest import UserFactory
from densegen.spec.algorithms.record import Trait
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game
from densegen.spec.languages.universe import brief
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace

_EARLY = 400  # rounds kept one by one
_SPREAD = 300  # and so many more, of each other kind
_COLUMNS = 2 * _EARLY
_ROWS = 24
_LOSSES = 100
_UNFOLDED = 3
_TEXT = 300


@dataclass(frozen=True)
class Section:
    """A scenario in its own reading and, if that plays differently, in the other."""

    anchor: str
    name: str
    title: str
    note: str
    comparison: str
    parting: int | None
    stopped: str | None
    panels: list[dict[str, Any]]


def section(
    anchor: str,
    name: str,
    scenario: Scenario,
    factory: Factory = REFERENCE,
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
    panels = [
        _panel(checked, parting) | {"heading": heading(checked.game, guest)} for checked in games
    ]
    title, note = (scenario.title or "")[:_TEXT], (scenario.note or "")[: 10 * _TEXT]
    return Section(anchor, name, title, note, comparison, parting, own.game.trace.stopped, panels)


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


def _panel(checked: Checked, parting: int | None) -> dict[str, Any]:
    game = checked.game
    failing = sorted(checked.violations.items(), key=lambda item: item[0] != "charging")
    violation = violating_round(game, failing[0][1]) if failing else None
    marks = [t for t in (violation, parting) if t]
    near = [u for t in marks for u in range(max(1, t - 12), min(t + 4, game.rounds) + 1)]
    kept = {*range(1, min(game.rounds, _EARLY) + 1), *near, *_thinned(range(1, game.never))}
    kept |= {*_thinned([stint.first for stint in game.stints]), *game.switch_losses[:_LOSSES]}
    series = game_series(game)
    picture = drawn(density_chart(series), "svg", (6.4, 3.4)) if series else b""
    return {
        "rounds": game.rounds,
        "thinned": len(kept) < game.rounds,
        "score": score_text(game),
        "caveats": checked.caveats,
        "violation": violation,
        "verdicts": [
            (name, v.status, v.message)
            for name, v in sorted(
                checked.verdicts.items(), key=lambda item: item[1].status != "violated"
            )
        ],
        "focused": game.focused,
        "losses": [_loss(game, t) for t in game.switch_losses[:_LOSSES]],
        "more_losses": max(0, len(game.switch_losses) - _LOSSES),
        "chart": base64.b64encode(picture).decode(),
        "script": {
            "frames": _frames(game, sorted(kept)),
            **_board(game, [*near, *game.switch_losses[:_LOSSES], *range(1, game.never)[-1:]]),
        },
    }


def _thinned(rounds: range | list[int]) -> Iterable[int]:
    return chain(rounds[:: len(rounds) // _SPREAD + 1], rounds[-1:])


def _frames(game: Game, rounds: list[int]) -> list[dict[str, Any]]:
    trace, losses = game.trace, set(game.switch_losses)
    reserved, wanted, frames = [block.round for block in trace.blocks], set(rounds), []
    for t, current in enumerate(game.chains(), start=1):
        if t not in wanted:
            continue
        blocks = bisect_right(reserved, t)
        new = trace.blocks[bisect_left(reserved, t) : blocks][:3]
        frames.append(
            {
                "t": t,
                "x": game.show(trace.announcements[t - 1]),
                "y": ", ".join(map(game.show, trace.answers(t)[:8])),
                "scope": trace.scope[t - 1] if game.focused else None,
                "focus": trace.focus[t - 1] if game.focused else 0,
                "mistake": any(y not in game.target for y in trace.answers(t)),
                "chain": current[-_ROWS:],
                "links": len(current),
                "tau": game.tau(t) if game.focused and game.scenario.has(Trait.WAITS) else None,
                "blocks": blocks if trace.blocks else None,
                "new": " ".join(block_text(game, b) for b in new),
                "loss": t in losses,
                "settled": t >= game.settled,
            }
        )
    return frames


def _board(game: Game, notable: list[int]) -> dict[str, Any]:
    """Columns are the smallest integers played and those of notable rounds; the rest is folded."""
    trace = game.trace
    played_ = sorted({*game.announced_at, *game.output_at})
    shown = {
        *played_[:_COLUMNS],
        *(x for t in notable for x in (trace.announcements[t - 1], *trace.answers(t)[:4])),
    }
    columns: list[dict[str, Any]] = []
    values: list[int | None] = []
    last = 0
    for x in sorted(shown):
        hidden = bisect_left(played_, x) - bisect_right(played_, last)
        if x - last - 1 > _UNFOLDED:
            columns.append({"fold": f"{brief(x - last - 1)} folded, {hidden:,} of them announced"})
            values.append(None)
        for y in range(x if x - last - 1 > _UNFOLDED else last + 1, x + 1):
            first = min(game.announced_at.get(y, game.never), game.output_at.get(y, game.never))
            at = first if first < game.never else None
            columns.append({"label": game.show(y), "by": "G" if game.won(y) else "A", "at": at})
            values.append(y)
        last = x
    _mark_blocks(game, columns, values)
    foci = dict.fromkeys(
        filter(None, chain((trace.focus[t - 1] for t in notable), (s.focus for s in game.stints)))
    )
    target = [] if game.scenario.has(Trait.INTERSECTIONS) else [game.scenario.target or 1]
    indices = sorted(
        islice(dict.fromkeys(chain(target, range(1, 9), foci, range(9, _ROWS))), _ROWS)
    )
    rows, highest = [], max(*trace.scope[-1:], *foci, *target, len(game.scenario.languages), 3)
    with suppress(LimitError):
        for i in indices:
            if i <= highest and (language := game.family.get(i)):
                members = "".join("1" if y is not None and y in language else "0" for y in values)
                row = {"index": i, "target": language == game.target, "members": members}
                rows.append(row | {"text": _language_text(game, i)})
    return {"columns": columns, "rows": rows, "prime": game.scenario.has(Trait.INTERSECTIONS)}


def _mark_blocks(game: Game, columns: list[dict[str, Any]], values: list[int | None]) -> None:
    places = {y: place for place, y in enumerate(values) if y is not None}
    ys = sorted(places)
    for number, block in enumerate(game.trace.blocks, start=1):
        for y in ys[bisect_left(ys, block.members[0]) : bisect_right(ys, block.members[-1])]:
            if y in block.members:
                columns[places[y]] |= {"block": number, "reserved": block.round}


def _language_text(game: Game, i: int) -> str:
    scenario = game.scenario
    if scenario.has(Trait.INTERSECTIONS):
        return f"intersection {i} of the closure"
    return (
        scenario.languages[i - 1] if i <= len(scenario.languages) else f"{scenario.family}, i = {i}"
    )[:_TEXT]


def _loss(game: Game, t: int) -> tuple[int, str, str]:
    """(round, integer, what it is charged to)."""
    trace = game.trace
    x = game.show(trace.announcements[t - 1])
    if not game.first_time(t):
        return t, x, "needs no charge: it had been announced before"
    if t not in game.charges:
        return t, x, "needs no charge: the game had not settled"
    if (wait := game.charges[t]) is None or not game.scenario.has(Trait.WAITS):
        return t, x, f"no outputs: the algorithm has no unspent wait at L{trace.focus[t - 1]}"
    where = f"rounds {wait.first:,} to {wait.last:,} at L{wait.focus}, τ = {wait.tau}"
    if game.scenario.has(Trait.BLOCKS):
        blocks = sum(wait.first <= block.round <= wait.last for block in trace.blocks)
        return t, x, f"the {blocks:,} blocks of {where}"
    outputs = trace.outputs[(wait.first - 1) * trace.per_round : wait.last * trace.per_round]
    listed = ", ".join(map(game.show, outputs[:8])) + (
        f", ... ({len(outputs):,} in all)" if len(outputs) > 8 else ""
    )
    return t, x, f"outputs {listed} ({where})"
