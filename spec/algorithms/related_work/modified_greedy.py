"""Modified greedy: intersect the consistent languages for as long as anything new is left."""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.greedy_intersection import m_z
from densegen.spec.algorithms.related_work.model import FirstMover
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game


class ModifiedGreedy(FirstMover):
    def propose(self) -> int:
        common = self.everything
        for i in filter(self.consistent, self.first(len(self.entries) + 1)):
            if common.cut(i).least(self.taken_in):
                common = common.cut(i)
        return common.least(self.taken_in) or 0

    @staticmethod
    def valid_from(game: Game) -> int:
        """|P| ≥ B."""
        return game.round_with_distinct(_b(game)) + 1

    @staticmethod
    def mistake_bound(game: Game) -> int:
        """min(2(z − 1), B)."""
        return min(2 * (game.z - 1), _b(game))


def _b(game: Game) -> int:
    """B = max(z − 1, m_z + 1). Where z alone puts it past the game's end, m_z is not needed."""
    return game.z - 1 if game.z > game.never else max(game.z - 1, m_z(game) + 1)


_SOURCE = "arXiv:2605.10809, Lemmas 6.2, 6.3"
MODIFIED_GREEDY = algorithm("modified-greedy", ModifiedGreedy, source=_SOURCE, traits=Trait.FIRST)
