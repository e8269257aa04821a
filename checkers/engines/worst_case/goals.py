"""The goals of `densegen worst`. `problem.py` explains the fields, and K is the true language."""

from densegen.checkers.engines.weights import by_weight
from densegen.checkers.engines.worst_case import evaluation
from densegen.checkers.engines.worst_case.problem import Goal
from densegen.checkers.engines.worst_case.run_space import RunSpace
from densegen.checkers.engines.worst_case.table_space import (
    Edit,
    TableSpace,
    score_last_mistake,
    score_mistakes,
)

# The least share that the generator wins of a prefix of K.
DENSITY = Goal(
    name="density",
    is_share=True,
    default_languages=256,
    default_rounds=0,  # a game lasts until the prefix is used up
    space=RunSpace(),
    drawing_share=0.5,
    longest_climb=400,
    evaluate=evaluation.share_won,
    going_on_share=0.5,  # restarts find the weaknesses, and going on only sharpens them
)

# The latest round with an output outside K.
VALIDITY = Goal(
    name="validity",
    is_share=False,
    default_languages=5,
    default_rounds=2000,
    space=TableSpace(
        edits=by_weight(
            {
                Edit.FLIP_CELL: 4,
                Edit.REPLACE_COLUMN: 4,
                Edit.NEST_LANGUAGES: 6,
                Edit.SWAP_COLUMNS: 2,
                Edit.CHANGE_TARGET: 4,
                Edit.CHANGE_SHARED_START: 1,
            }
        ),
        least_rounds=64,
        score=score_last_mistake,
        shared_start_chance=0.1,
    ),
    drawing_share=0.5,
    longest_climb=1000,
    evaluate=evaluation.last_mistake,
)

# The most outputs outside K.
MISTAKES = Goal(
    name="mistakes",
    is_share=False,
    default_languages=8,
    default_rounds=50,
    space=TableSpace(
        edits=by_weight(
            {
                Edit.FLIP_CELL: 4,
                Edit.REPLACE_COLUMN: 4,
                Edit.NEST_LANGUAGES: 1,
                Edit.SWAP_COLUMNS: 1,
                Edit.CHANGE_TARGET: 3,
                Edit.CHANGE_OPENING: 2,
            }
        ),
        least_rounds=8,
        score=score_mistakes,
    ),
    drawing_share=0.1,  # mistakes are gained one by one, by climbing
    longest_climb=2000,
    evaluate=evaluation.mistakes,
)

GOALS = {goal.name: goal for goal in (DENSITY, VALIDITY, MISTAKES)}
