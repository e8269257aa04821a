"""The public functions, one to a file, each with its result type.

`densegen.checkers` imports all of these files. So a function imports the engines that it needs when
it is called, and a program that only plays a game does not wait for them.
"""
