"""Regular languages of strings, for scenarios with an `alphabet`.

A game is always played on integers, so each string stands for its place in a list of all strings
(`numbering.py`). A regular expression is parsed (`expressions.py`), made into an automaton
(`construction.py`), and used as a language of such places (`regular.py`). The languages of an
endless family put off building their automata (`deferred.py`). `universe.py` ties these together.
"""
