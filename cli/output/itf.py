"""This file writes a game in the Informal Trace Format (ITF), which Apalache and Quint use.

An ITF file is JSON that lists states. Here the state with index t − 1 is the end of round t, and a
focus of 0 means that there is none.
"""

import json
from pathlib import Path

from densegen.cli.output.json_parts import Json
from densegen.cli.rounds import Round, Rounds
from densegen.spec.game.game import Game
from densegen.spec.languages.universe import Universe
from densegen.spec.scenario.writing import write_file


def write_itf(path: Path, game: Game, source: str) -> None:
    """`source` is the name of the scenario's file."""
    with_focus = any(game.trace.scope) and not game.trace.borrowed
    types = _variable_types(game.scenario.universe, with_focus)
    meta = {
        "format": "ITF",
        "source": source,
        "description": f"densegen: {game.scenario.kind}",
        "varTypes": types,
    }
    rounds = Rounds(game)
    states = [json.dumps(_state(rounds[t], with_focus)) for t in range(1, game.rounds + 1)]

    # The outermost object is put together by hand, to give each state a line of its own.
    opening = f'{{"#meta": {json.dumps(meta)}, "vars": {json.dumps(list(types))}, "states": [\n'
    write_file(path, opening + ",\n".join(states) + "\n]}\n")


def _variable_types(universe: Universe, with_focus: bool) -> dict[str, str]:
    element = "Str" if universe.textual else "Int"
    types = {"round": "Int", "announcement": element, "outputs": f"Seq({element})"}
    if with_focus:
        types["scope"] = "Int"
        types["focus"] = "Int"
    return types


def _state(round_: Round, with_focus: bool) -> Json:
    universe = round_.game.scenario.universe
    state = {
        "#meta": {"index": round_.t - 1},
        "round": _integer(round_.t),
        "announcement": _element(universe, round_.announcement),
        "outputs": [_element(universe, y) for y in round_.answers],
    }
    if with_focus:
        state["scope"] = _integer(round_.scope)
        state["focus"] = _integer(round_.focus)
    return state


def _element(universe: Universe, x: int) -> object:
    element = universe.element(x)
    return element if isinstance(element, str) else _integer(element)


def _integer(value: int) -> Json:
    return {"#bigint": str(value)}
