"""The search for a player's worst game. It sees only the moves.

engine.py        the options and the result
search.py        runs the climbs, and simplifies the worst game that they found
schedule.py      which climbs there are, and how long each is
climbing.py      hill climbing
problem.py       the terms that all these files share
goals.py         the three goals: density, validity and mistakes
failures.py      a missing answer or an output that is not new, which ends the search
evaluation.py    the value that is reported for a game
witness.py       the game that is reported: the worst one as it was recorded, or its replay
runs.py          the games that are searched for the least density
phases.py        the adversary of those games
run_space.py     how they are drawn, varied and played
tables.py        the games that are searched for the latest or the most mistakes
table_space.py   how those are drawn, varied and played
"""
