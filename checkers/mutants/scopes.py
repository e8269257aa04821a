"""Misreadings of Section 3."""

from itertools import filterfalse, islice

from densegen.checkers.mutants.registry import mutant
from densegen.impl.algorithms.chain import Chain, PrintedChain
from densegen.impl.algorithms.closure import Intersections
from densegen.impl.algorithms.history import History
from densegen.impl.algorithms.scope import KMScope, PatientScope
from densegen.impl.generator import Smallest
from densegen.spec.languages.language import Language


@mutant("no-wait", "wait")
class NoWait(PatientScope):
    """The scope grows every round, as in KM."""

    def wait(self) -> int:
        return 1


@mutant("linear-wait", "wait")
class LinearWait(PatientScope):
    """2^τ is read as 2τ."""

    def wait(self) -> int:
        return 2 * self.tau


@mutant("wait-one-more", "wait")
class WaitOneMore(PatientScope):
    """The scope grows when the credit exceeds 2^τ."""

    def wait(self) -> int:
        return super().wait() + 1


@mutant("wait-one-less", "wait", "partial")
class WaitOneLess(PatientScope):
    """The present round counts toward the wait."""

    def wait(self) -> int:
        return super().wait() - 1


@mutant("wait-restarts", "wait")
class WaitRestarts(PatientScope):
    """The wait starts again whenever the scope grows."""

    def grow(self) -> None:
        super().grow()
        self.credit = 0


@mutant("scope-never-grows", "wait")
class ScopeNeverGrows(PatientScope):
    """The scope moves only when the focus is falsified."""

    def grow(self) -> None:
        pass


@mutant("credit-survives", "wait")
class CreditSurvives(PatientScope):
    """A change of focus leaves the credit as it is."""

    def refocus(self) -> None:
        credit = self.credit
        super().refocus()
        self.credit = credit


@mutant("tau-from-zero", "τ")
class TauFromZero(PatientScope):
    """τ starts at 0."""

    def wait(self) -> int:
        return super().wait() // 2


@mutant("tau-ignores-backtracks", "τ")
class TauIgnoresBacktracks(PatientScope):
    """Only a move forward counts as a change of focus."""

    def backtrack(self, x: int) -> None:
        super().backtrack(x)
        self.tau -= 1


@mutant("tau-counts-growth", "τ")
class TauCountsGrowth(PatientScope):
    """τ grows with the scope, whether or not the focus changes."""

    def grow(self) -> None:
        super().grow()
        if self.chain.top == self.focus and self.credit >= self.due:
            self.tau += 1
            self.due = self.wait()


@mutant("tau-is-depth", "τ")
class TauIsDepth(PatientScope):
    """τ is the length of the chain, so it falls again on a backtrack."""

    def wait(self) -> int:
        return 1 << max(len(self.chain.links), 1)


@mutant("backtrack-keeps-scope", "backtrack")
class BacktrackKeepsScope(PatientScope):
    """The scope stays, and the chain is rebuilt within it as in KM."""

    def backtrack(self, x: int) -> None:
        scope = self.scope
        super().backtrack(x)
        for self.scope in range(self.scope + 1, scope + 1):  # noqa: B020
            self.chain.enter(self.scope)


@mutant("backtrack-to-first", "backtrack")
class BacktrackToFirst(PatientScope):
    """Every switch loss returns to the lowest consistent language."""

    def backtrack(self, x: int) -> None:
        super().backtrack(x)
        del self.chain.links[1:]
        self.scope = self.chain.top


@mutant("backtrack-one-link", "backtrack")
class BacktrackOneLink(PatientScope):
    """The focus steps back one link, consistent or not."""

    def backtrack(self, x: int) -> None:
        if len(self.chain.links) > 1:
            self.chain.links.pop()
            self.scope = self.chain.top
        else:
            super().backtrack(x)


@mutant("scope-by-two", "backtrack")
class ScopeByTwo(PatientScope):
    """The scope grows both before and after the announcement."""

    def grow(self) -> None:
        super().grow()
        super().grow()


@mutant("all-consistent-critical", "criticality")
class AllConsistent(Chain):
    """Every consistent language is critical."""

    def nested(self, i: int) -> bool:
        return True


@mutant("inside-first-only", "criticality")
class InsideFirstOnly(Chain):
    """A language is compared with the first critical one only."""

    def nested(self, i: int) -> bool:
        return not self.links or self.family.inside(i, self.links[0])


@mutant("strict-inclusion", "criticality")
class StrictInclusion(Chain):
    """⊆ is read as ⊊."""

    def nested(self, i: int) -> bool:
        return super().nested(i) and not (self.links and self.family.inside(self.top, i))


@mutant("reversed-inclusion", "criticality")
class ReversedInclusion(Chain):
    """L_i ⊆ L_j is read as L_j ⊆ L_i."""

    def nested(self, i: int) -> bool:
        return not self.links or self.family.inside(self.top, i)


@mutant("inclusion-by-sample", "criticality")
class InclusionBySample(Chain):
    """Inclusion is tested on the first sixteen elements."""

    def nested(self, i: int) -> bool:
        return not self.links or all(x in self.family[self.top] for x in islice(self.family[i], 16))


@mutant("printed-criticality", "criticality")
class Unrepaired(PrintedChain):
    """Repair 1 is left out."""


@mutant("last-announcement-only", "criticality")
class LastAnnouncementOnly(History):
    """A language entering the scope is tested against the latest announcement only."""

    def consistent(self, i: int, known: int = 0) -> bool:
        return all(x in self.family[i] for x in self.announcements[-1:])


@mutant("km-ignores-blockers", "criticality", "km")
class KMIgnoresBlockers(PrintedChain):
    """KM looks at a blocked language again only when the focus falls."""

    def unblock(self, x: int) -> None:
        pass


@mutant("km-scope-lags", "wait", "km")
class KMScopeLags(KMScope):
    """KM's scope is t − 1 from the second round on."""

    def receive(self, x: int) -> None:
        if len(self.announcements) == 1 and x in self.language and not self.chain.blocked:
            self.announcements.append(x)
        else:
            super().receive(x)


@mutant("forgets-announcements", "output", "km")
class ForgetsAnnouncements(Smallest):
    """Only the generator's own outputs and the latest announcement count as announced."""

    def step(self, x: int) -> int:
        known = x in self.announced
        self._focus, self._last, self._used_up = -1, 0, {}
        y = super().step(x)
        self.announced -= set() if known else {x}
        return y


@mutant("above-last-output", "output")
class AboveLastOutput(Smallest):
    """Outputs only ever increase, even after a backtrack."""

    def _move_cursor(self) -> None:
        self._focus = self.state.focus
        self._cursor = filterfalse(
            self.announced.__contains__, self.state.language.above(self._last)
        )


@mutant("output-before-update", "output")
class OutputBeforeUpdate(Smallest):
    """The answer comes from the focus as it was before the announcement."""

    def step(self, x: int) -> int:
        self.announced.add(x)
        if self.state.focus != self._focus:
            self._move_cursor()
        self.state.receive(x)
        self.state.credit += 1
        return self.more()


@mutant("no-closure", "closure", "partial")
class NoClosure(Intersections):
    """The family is searched as it stands."""

    def get(self, i: int) -> Language | None:
        return self.family.get(i)


@mutant("closure-from-the-left", "closure", "partial")
class ClosureFromTheLeft(Intersections):
    """The first digit of I stands for L_1, so L_j comes after its intersections."""

    def get(self, i: int) -> Language | None:
        super().get(2 * i)
        singles = [
            k
            for k, entry in enumerate(self.entries)
            if any(entry is one for one in islice(self.family, self._top))
        ]
        first = max(k for k in singles if k < i)
        end = min((k for k in singles if k >= i), default=len(self.entries))
        return self.entries[first + end - i] if i <= end else None


@mutant("closure-of-prefixes", "closure", "partial")
class ClosureOfPrefixes(Intersections):
    """Each L_j is cut by the entry before it only."""

    def get(self, i: int) -> Language | None:
        while len(self.entries) < i and (language := self.family.get(self._top + 1)) is not None:
            self._top += 1
            cuts = [language & last for last in self.entries[-1:]]
            self.entries += [language, *(cut for cut in cuts if not cut.is_finite)]
        return self.entries[i - 1] if i <= len(self.entries) else None
