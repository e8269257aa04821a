"""The climbs of a search, which depend on its seed but not on the clock or the workers.

They come in *generations*. Half the climbs of a generation are restarts, and the others go on from
a *leader*, one of the most promising candidates of the generations before. So the climbs of one
generation can run in any order. A search of n games plays the first n games of this one sequence,
whether an option or the clock chose n.

The first climbs are short, so that a search of any length has both restarted and climbed on.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil
from random import Random

from densegen.checkers.engines.weights import by_weight
from densegen.checkers.engines.worst_case.climbing import Climb, PlayedCandidate
from densegen.checkers.engines.worst_case.problem import Problem

# A climb's *length* is the number of games of full size that would cost about as much as it does.
_FIRST_LENGTHS = (1, 4, 16, 64, 128, 256)  # after these generations, the goal's `longest_climb`

# Later generations have more climbs, so that a long search can keep many workers busy.
_LEAST_CLIMBS = 4
_MOST_CLIMBS = 256

# A short prefix is many times cheaper to play for, and most weaknesses show on it too. So a restart
# for a share first climbs on a problem that is scaled down to about one of these prefixes.
_SHORT_PREFIXES = by_weight({40: 3, 64: 1, 200: 1})
_SCALED_DOWN_SHARE = 0.8  # of the climb's length
_LEAST_LENGTH_TO_SCALE = 10


def generation(
    problem: Problem,
    number: int,
    leaders: Sequence[PlayedCandidate],
    games_before: int,
    most_games: int | None,
) -> list[Climb]:
    """The climbs of one generation, counted from 0, as far as `most_games` reaches."""
    climbs = []
    for place in range(_number_of_climbs(number)):
        if most_games is not None and games_before >= most_games:
            break
        seed = f"{problem.rules.seed}/{number}/{place}"
        climb = Climb(problem, seed, _length(problem, number))
        rng = Random(f"{seed}/plan")
        if place % 2 == 1 and leaders:
            first_twice = [leaders[0], *leaders]
            games = ceil(problem.goal.going_on_share * climb.games)
            climb = replace(climb, games=games, start=rng.choice(first_twice))
        elif problem.goal.is_share:
            climb = _scaled_down(climb, factor=problem.prefix // rng.choice(_SHORT_PREFIXES))
        climbs.append(replace(climb, games_before=games_before, most_games=most_games))
        games_before += climb.games
    return climbs


def _length(problem: Problem, number: int) -> int:
    if number < len(_FIRST_LENGTHS):
        return _FIRST_LENGTHS[number]
    return problem.goal.longest_climb


def _number_of_climbs(number: int) -> int:
    long_generations = max(number - len(_FIRST_LENGTHS), 0)
    return min(_LEAST_CLIMBS + 2 * long_generations, _MOST_CLIMBS)


def _scaled_down(restart: Climb, factor: int) -> Climb:
    """The restart with most of its games exchanged for `factor` times as many small ones."""
    if factor <= 1 or restart.games < _LEAST_LENGTH_TO_SCALE:
        return restart
    exchanged = round(_SCALED_DOWN_SHARE * restart.games)
    scaled_games = exchanged * factor
    games = restart.games - exchanged + scaled_games
    return replace(restart, games=games, scaled_games=scaled_games, factor=factor)
