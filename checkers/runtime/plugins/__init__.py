"""Plug-ins: a user's files that add claims or algorithms.

A plug-in is loaded in the process for users' code (see `impl/user/process.py`). Our own process
registers a stand-in for each of its claims and algorithms, which passes every call on to there.
"""
