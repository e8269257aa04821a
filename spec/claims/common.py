"""What the claims of several sections share."""

from densegen.spec.verdicts import Vacuous

NOT_SETTLED = Vacuous("the game has not settled")
ENDS_VALID = "The generator does not wait for ever, so in the end all its answers lie in K."
