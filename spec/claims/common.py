"""The verdicts and sentences that the claims of several sections share."""

from densegen.spec.verdicts import Vacuous

NO_ROUNDS = Vacuous("no round was played")
NOT_ENUMERATED = Vacuous("the adversary does not list all of K")
NOT_SETTLED = Vacuous("the game has not settled")
TARGET_IS_EVERYTHING = Vacuous("K holds everything that could be output")
TOO_FEW_BLOCKS = Vacuous("too few blocks from the settled round on for the bound to fail")

# What the validity lemmas promise, in words for a reader who does not know the paper.
ENDS_VALID = "The generator does not wait for ever, so in the end all its answers lie in K."
