"""The board: a row for each language, and a column for each integer."""

from bisect import bisect_left, bisect_right
from contextlib import suppress
from itertools import chain, cycle, islice
from typing import Any

from densegen.spec.catalogue import Trait
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game
from densegen.spec.languages.universe import brief

ROWS, TEXT = 24, 300
_COLUMNS = 800
_UNFOLDED = 3


def board(game: Game, notable: list[int]) -> dict[str, Any]:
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
        filter(
            None,
            chain((trace.focus[t - 1] for t in notable), (s.focus for s in game.focus_intervals)),
        )
    )
    target = [] if game.scenario.has(Trait.INTERSECTIONS) else [game.scenario.target or 1]
    indices = sorted(islice(dict.fromkeys(chain(target, range(1, 9), foci, range(9, ROWS))), ROWS))
    rows, highest = [], max(*trace.scope[-1:], *foci, *target, len(game.scenario.languages), 3)
    with suppress(LimitError):
        for i in indices:
            if i <= highest and (language := game.family.get(i)):
                members = "".join("1" if y is not None and y in language else "0" for y in values)
                row = {"index": i, "target": language == game.target, "members": members}
                rows.append(row | {"text": _language_text(game, i), "falls": game.falsified_at(i)})
    has = game.scenario.has
    parts = "block" + (", pair" if has(Trait.PAIRS) else ", group") * has(Trait.ORDERS)
    return {"columns": columns, "rows": rows, "prime": has(Trait.INTERSECTIONS), "parts": parts}


def _mark_blocks(game: Game, columns: list[dict[str, Any]], values: list[int | None]) -> None:
    places = {y: place for place, y in enumerate(values) if y is not None}
    ys, shades = sorted(places), cycle(range(3))
    for number, block in enumerate(game.trace.blocks, start=1):
        if not (
            shown := ys[bisect_left(ys, block.members[0]) : bisect_right(ys, block.members[-1])]
        ):
            continue
        for name, members in block.parts(number):
            if inside := [
                y for y in (members if block.groups else shown) if y in places and y in members
            ]:
                mark = {
                    "block": name.replace("-", "·"),
                    "reserved": block.round,
                    "shade": next(shades),
                }
                for y in inside:
                    columns[places[y]] |= mark


def _language_text(game: Game, i: int) -> str:
    scenario = game.scenario
    if scenario.has(Trait.INTERSECTIONS):
        return f"intersection {i} of the closure"
    return (
        scenario.languages[i - 1] if i <= len(scenario.languages) else f"{scenario.family}, i = {i}"
    )[:TEXT]
