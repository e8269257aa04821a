"""The engine that looks for a violation of a claim among games drawn by Hypothesis.

    engine.py            cuts a search into shards and sums up their results
    shards.py            a shard: so many games from one seed, played and judged
    corpus.py            the games from which a guided shard goes on
    workloads.py         which kinds of game are drawn for which claim
    strategies.py        those kinds of game, which are called workloads
    plan_strategies.py   how Hypothesis draws a plan
    plan.py              a plan: a game written as moves
    language_moves.py    the moves that build a family
    adversary_moves.py   the moves that choose announcements
    local_constants.py   makes Hypothesis's draws depend on the seed alone

Hypothesis is slow to import, so it and the two files of strategies are imported only when needed.
"""
