"""The critical languages in scope, kept up to date as the announcements arrive.

The *scope* is the first few languages of the family. A language is *consistent* if it contains
every announcement, and otherwise *falsified*. Definition 3.2 calls a consistent language *critical*

- as printed, if it lies inside every earlier consistent language;
- as repaired, if it lies inside every earlier critical language.

Either way each critical language contains the next, so they form a *chain*, whose members are its
*links*. An announcement that falsifies one link falsifies all later ones, so the chain is a stack.
*As printed* means as in the paper's text, and *as repaired* means with the corrections of
`spec/paper/errata.py`.

For example, let L1 be all integers, L2 the even numbers, L3 the multiples of 3 and L4 those of 4.
After the announcement 12 all four are consistent. As repaired, the chain is L1, L2, L4. As printed
it is L1, L2, since L4 does not lie inside L3.
"""

from bisect import bisect_right

from densegen.impl.algorithms.history import History


class Chain:
    """The chain under the repaired definition.

    Invariant: `links` holds the indices of the critical languages in scope, in increasing order.

    A language is judged once, as it enters the scope. The verdict could change only if an earlier
    link were falsified, and then the scope shrinks, so that the language has to enter again.

    >>> from densegen.spec import Scenario
    >>> family = Scenario(languages=["True", "x % 2 == 0", "x % 3 == 0", "x % 4 == 0"]).collection
    >>> chain = Chain(History(family))
    >>> for i in (1, 2, 3, 4):
    ...     chain.enter(i)
    >>> chain.links
    [1, 2, 4]
    >>> chain.drop_falsified(6)
    >>> chain.links
    [1, 2]
    """

    def __init__(self, history: History) -> None:
        self.history = history
        self.family = history.family
        self.links: list[int] = []
        self.blocked_by: dict[int, list[int]] = {}  # always empty here: see `PrintedChain`

    @property
    def top(self) -> int:
        """The last link, or 0 if there is none."""
        return self.links[-1] if self.links else 0

    def enter(self, i: int) -> None:
        """Take L_i into the scope."""
        if self._can_follow_top(i):
            self.links.append(i)

    def _can_follow_top(self, i: int) -> bool:
        return self.nested(i) and self.history.consistent(i, known_consistent=self.top)

    def nested(self, i: int) -> bool:
        """Whether L_i lies inside the last link, and so inside all of them.

        As a shortcut, the answer is also no if L_i lacks the latest announcement. Such a language
        cannot be critical anyway, and a membership is far quicker to test than an inclusion.
        """
        announcements = self.history.announcements
        if announcements and announcements[-1] not in self.family[i]:
            return False
        return not self.links or self.family.inside(i, self.links[-1])

    def drop_falsified(self, x: int) -> None:
        """Remove the links that lack the announcement x."""
        while self.links and x not in self.family[self.links[-1]]:
            self.history.falsified.add(self.links.pop())
        self.blocked_by.clear()

    def shrink_scope(self) -> None:
        """Take note that the scope has shrunk to the last link. Only `PrintedChain` needs to."""

    def unblock(self, x: int) -> None:
        """Take note of an announcement that lies in every link. Only `PrintedChain` needs to."""


class PrintedChain(Chain):
    """The chain under the printed definition.

    Here a consistent language that is not critical itself can *block* a later one, by not
    containing it. In the example above, L3 blocks L4. If the next announcement is 8, then L3 is
    falsified and L4 becomes critical.

    Invariant: each consistent language in scope that comes after the last link and lies inside it
    is listed in `blocked_by[j]` for one language L_j that blocks it. It is judged again when L_j is
    falsified.
    """

    def __init__(self, history: History) -> None:
        super().__init__(history)
        # The indices in scope, in increasing order. Falsified ones are removed when they are met.
        self._in_scope: list[int] = []

    def enter(self, i: int) -> None:
        self._in_scope.append(i)
        self._judge(i)

    def shrink_scope(self) -> None:
        del self._in_scope[self._position_after_top() :]

    def unblock(self, x: int) -> None:
        falsified_blockers = [j for j in self.blocked_by if x not in self.family[j]]
        released: list[int] = []
        for j in falsified_blockers:
            released += self.blocked_by.pop(j)
        for i in sorted(released):
            self._judge(i)

    def regrow(self) -> None:
        """Judge again all that comes after the last link.

        This is for KM, whose scope does not shrink when links are dropped.
        """
        start = self._position_after_top()
        later = [i for i in self._in_scope[start:] if i not in self.history.falsified]
        self._in_scope[start:] = later
        for i in later:
            self._judge(i)

    def _judge(self, i: int) -> None:
        """Make L_i the next link if it is critical, or record what blocks it."""
        if not self._can_follow_top(i):
            return
        blocker = self._first_blocker(i)
        if blocker is None:
            self.links.append(i)
        else:
            self.blocked_by.setdefault(blocker, []).append(i)

    def _first_blocker(self, i: int) -> int | None:
        """The first consistent language before L_i that does not contain it, if there is one.

        The search starts after the last link. Every consistent language up to there contains the
        last link, and so contains L_i.
        """
        top = self.top
        position = self._position_after_top()
        while self._in_scope[position] < i:
            j = self._in_scope[position]
            if not self.history.consistent(j, known_consistent=top):
                del self._in_scope[position]
            elif self.family.inside(i, j):
                position += 1
            else:
                return j
        return None

    def _position_after_top(self) -> int:
        return bisect_right(self._in_scope, self.top)
