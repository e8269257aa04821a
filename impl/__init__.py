"""The fast side of the harness: the algorithms, the adversaries and the game loop.

`match.py` plays a game between an adversary (`adversaries/`) and a generator (`generator.py`),
which is either built in (`algorithms/`) or the user's own (`user/`).
"""

from densegen.impl.density import Density, densities
from densegen.impl.match import play
from densegen.impl.stepwise import player

__all__ = ["Density", "densities", "play", "player"]
