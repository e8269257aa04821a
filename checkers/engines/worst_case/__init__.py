"""The search for a player's worst game. It sees only moves, and knows no construction.

engine.py        runs the climbs, simplifies the worst game found, and reports it
climbing.py      hill climbing, and simplifying
problem.py       the terms that all these files share
goals.py         the three goals: density, validity and mistakes
evaluation.py    the value that is reported for a game
runs.py          the games that are searched for the least density
phases.py        the adversary of those games
run_space.py     how they are drawn, varied and played
tables.py        the games that are searched for the latest or the most mistakes
table_space.py   how those are drawn, varied and played
"""
