"""The adversaries. Each is an iterator of announcements, one for each round.

An oblivious adversary ignores the generator's answers, and an adaptive one reacts to them.
"""
