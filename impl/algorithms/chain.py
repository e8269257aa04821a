"""The critical chain, kept up to date as a stack."""

from bisect import bisect_right

from densegen.impl.algorithms.history import History


class Chain:
    """Repaired criticality. A language is judged once, as it enters the scope."""

    def __init__(self, history: History) -> None:
        self.history, self.family = history, history.family
        self.links: list[int] = []
        self.blocked: dict[int, list[int]] = {}

    @property
    def top(self) -> int:
        return self.links[-1] if self.links else 0

    def enter(self, i: int) -> None:
        """L_i enters the scope."""
        if self.nested(i) and self.history.consistent(i, self.top):
            self.links.append(i)

    def nested(self, i: int) -> bool:
        """False too if the latest announcement rules it out, which is far quicker to see."""
        if not all(map(self.family[i].__contains__, self.history.announcements[-1:])):
            return False
        return not self.links or self.family.inside(i, self.links[-1])

    def drop_falsified(self, x: int) -> None:
        while self.links and x not in self.family[self.links[-1]]:
            self.history.falsified.add(self.links.pop())
        self.blocked.clear()

    def truncate(self) -> None:
        """The scope shrinks to the last link."""

    def unblock(self, x: int) -> None:
        """x leaves the last link consistent."""


class PrintedChain(Chain):
    """Definition 3.2 as printed. A consistent language off the chain can block a later one.

    Each blocked language watches one blocker, and is judged again when that is falsified.
    A blocker before the last link contains it, so cannot fall while the link stands.
    """

    def __init__(self, history: History) -> None:
        super().__init__(history)
        self._standing: list[int] = []  # in scope, and not yet seen to be inconsistent

    def enter(self, i: int) -> None:
        self._standing.append(i)
        self._judge(i)

    def _judge(self, i: int) -> None:
        top, standing = self.top, self._standing
        if not (self.nested(i) and self.history.consistent(i, top)):
            return
        at = bisect_right(standing, top)
        while (rival := standing[at]) < i:
            if not self.history.consistent(rival, top):
                del standing[at]
            elif self.family.inside(i, rival):
                at += 1
            else:
                self.blocked.setdefault(rival, []).append(i)
                return
        self.links.append(i)

    def truncate(self) -> None:
        del self._standing[bisect_right(self._standing, self.top) :]

    def unblock(self, x: int) -> None:
        fallen = [rival for rival in self.blocked if x not in self.family[rival]]
        for i in sorted(i for rival in fallen for i in self.blocked.pop(rival)):
            self._judge(i)

    def regrow(self) -> None:
        """Links have fallen and the scope stays: judge all that lies past the last one."""
        at = bisect_right(self._standing, self.top)
        rest = [i for i in self._standing[at:] if i not in self.history.falsified]
        self._standing[at:] = rest
        for i in rest:
            self._judge(i)
