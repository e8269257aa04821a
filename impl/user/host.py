"""What runs in the process for users' code. `process.py` is the other end.

Each public function here is one kind of request. `serve_request` runs it, and turns whatever the
user's code raises into an `AnswerError`.
"""

import random
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Any, NamedTuple

from densegen.impl.child import reply_early
from densegen.impl.user.failures import call_users_code
from densegen.impl.user.loading import Sources, SourceWatcher, load_module
from densegen.spec.catalogue import ALGORITHMS, Algorithm
from densegen.spec.errors import DensegenError, unknown_name
from densegen.spec.resources import big_integers, limits


class Outcome(NamedTuple):
    """The reply to a request, or to one step of it."""

    value: Any = None
    error: DensegenError | None = None
    sources: Sources | None = None  # given whenever the user's code has imported something


_watcher = SourceWatcher()
_settings = ExitStack()  # holds the parent's limits
_players: dict[int, Any] = {}  # the objects of the games in progress, by number


def serve_request(request: Callable[[], Any]) -> Outcome:
    try:
        value = call_users_code(request)
    except DensegenError as error:
        return Outcome(error=error, sources=_watcher.news())
    return Outcome(value, sources=_watcher.news())


def adopt_settings(parents_limits: dict[str, int], algorithms: Iterable[Algorithm]) -> None:
    """Take on the parent's limits, and learn the algorithms that its scenarios may name."""
    _settings.close()
    _settings.enter_context(limits(parents_limits))
    _settings.enter_context(big_integers())
    for algorithm in algorithms:
        ALGORITHMS.setdefault(algorithm.kind, algorithm)


def load(file: str) -> None:
    load_module(file)


def find(file: str, name: str, role: str) -> Any:
    """The class or function of that name in a user's file. `role` is for the error message."""
    names = vars(load_module(file))
    callables = [key for key, value in names.items() if callable(value)]
    if name not in callables:
        raise unknown_name(role, name, callables)
    return names[name]


def require(file: str, name: str, role: str) -> None:
    find(file, name, role)


def start_player(number: int, make: Callable[[], Any], seed: int, finished: list[int]) -> None:
    """Make the object for one game, and forget those of the games that have finished."""
    for old in finished:
        _players.pop(old, None)
    random.seed(f"{seed}/random")  # not the same numbers as the `rng` that the player is given
    _players[number] = make()


def play(number: int, moves: Sequence[Any]) -> None:
    """Give a player these moves in turn. Each answer is sent as soon as it is known.

    That is how the parent can time each step, although a whole batch needs only one request.
    """
    player = _players[number]
    for move in moves:
        outcome = serve_request(partial(player.step, move))
        reply_early(outcome)
        if outcome.error:
            return
