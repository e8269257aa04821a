"""What one would run: the algorithms, incremental and fast; adversaries; the game loop."""

from densegen.impl.density import Density, densities
from densegen.impl.match import play
from densegen.impl.stepwise import player

__all__ = ["Density", "densities", "play", "player"]
