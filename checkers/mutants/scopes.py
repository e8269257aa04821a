"""The mutants of KM, patient-scope and partial enumeration: misreadings of Section 3.

Each class plants one mistake in a part from `impl/algorithms/`, where the terms are defined. Its
docstring states the mistake, and is shown to the user. `registry.py` explains the mechanism.
"""

from itertools import islice

from densegen.checkers.mutants.registry import mutant
from densegen.impl.algorithms.chain import Chain, PrintedChain
from densegen.impl.algorithms.closure import Intersections
from densegen.impl.algorithms.history import History
from densegen.impl.algorithms.scope import KMScope, PatientScope
from densegen.impl.algorithms.smallest import Smallest
from densegen.impl.iterators import skipping
from densegen.spec.languages.language import Language


@mutant("no-wait", area="wait")
class NoWait(PatientScope):
    """The scope grows every round, as in KM."""

    def wait(self) -> int:
        return 1


@mutant("linear-wait", area="wait")
class LinearWait(PatientScope):
    """2^τ is read as 2τ."""

    def wait(self) -> int:
        return 2 * self.tau


@mutant("wait-one-more", area="wait")
class WaitOneMore(PatientScope):
    """The scope grows when the credit exceeds 2^τ."""

    def wait(self) -> int:
        return super().wait() + 1


@mutant("wait-one-less", area="wait", kind="partial")
class WaitOneLess(PatientScope):
    """The present round counts toward the wait."""

    def wait(self) -> int:
        return super().wait() - 1


@mutant("wait-restarts", area="wait")
class WaitRestarts(PatientScope):
    """The wait starts again whenever the scope grows."""

    def grow(self) -> None:
        super().grow()
        self.credit = 0


@mutant("scope-never-grows", area="wait")
class ScopeNeverGrows(PatientScope):
    """The scope moves only when the focus is falsified."""

    def grow(self) -> None:
        pass


@mutant("credit-survives", area="wait")
class CreditSurvives(PatientScope):
    """A change of focus leaves the credit as it is."""

    def refocus(self) -> None:
        credit = self.credit
        super().refocus()
        self.credit = credit


@mutant("tau-from-zero", area="τ")
class TauFromZero(PatientScope):
    """τ starts at 0."""

    def wait(self) -> int:
        return super().wait() // 2


@mutant("tau-ignores-backtracks", area="τ")
class TauIgnoresBacktracks(PatientScope):
    """Only a move forward counts as a change of focus."""

    def backtrack(self, x: int) -> None:
        super().backtrack(x)
        self.tau -= 1


@mutant("tau-counts-growth", area="τ")
class TauCountsGrowth(PatientScope):
    """τ grows with the scope, whether or not the focus changes."""

    def grow(self) -> None:
        super().grow()
        if self.chain.top == self.focus and self.credit >= self.credit_needed:
            self.tau += 1
            self.credit_needed = self.wait()


@mutant("tau-is-depth", area="τ")
class TauIsDepth(PatientScope):
    """τ is the length of the chain, so it falls again on a backtrack."""

    def wait(self) -> int:
        tau = max(len(self.chain.links), 1)
        return 1 << tau


@mutant("backtrack-keeps-scope", area="backtrack")
class BacktrackKeepsScope(PatientScope):
    """The scope stays, and the chain is rebuilt within it as in KM."""

    def backtrack(self, x: int) -> None:
        old_scope = self.scope
        super().backtrack(x)
        while self.scope < old_scope:
            self.scope += 1
            self.chain.enter(self.scope)


@mutant("backtrack-to-first", area="backtrack")
class BacktrackToFirst(PatientScope):
    """Every switch loss returns to the lowest consistent language."""

    def backtrack(self, x: int) -> None:
        super().backtrack(x)
        del self.chain.links[1:]
        self.scope = self.chain.top


@mutant("backtrack-one-link", area="backtrack")
class BacktrackOneLink(PatientScope):
    """The focus steps back one link, consistent or not."""

    def backtrack(self, x: int) -> None:
        if len(self.chain.links) > 1:
            self.chain.links.pop()
            self.scope = self.chain.top
        else:
            super().backtrack(x)


@mutant("scope-by-two", area="backtrack")
class ScopeByTwo(PatientScope):
    """The scope grows both before and after the announcement."""

    def grow(self) -> None:
        super().grow()
        super().grow()


@mutant("all-consistent-critical", area="criticality")
class AllConsistent(Chain):
    """Every consistent language is critical."""

    def nested(self, i: int) -> bool:
        return True


@mutant("inside-first-only", area="criticality")
class InsideFirstOnly(Chain):
    """A language is compared with the first critical one only."""

    def nested(self, i: int) -> bool:
        return not self.links or self.family.inside(i, self.links[0])


@mutant("strict-inclusion", area="criticality")
class StrictInclusion(Chain):
    """⊆ is read as ⊊."""

    def nested(self, i: int) -> bool:
        if not super().nested(i):
            return False
        return not self.links or not self.family.inside(self.top, i)


@mutant("reversed-inclusion", area="criticality")
class ReversedInclusion(Chain):
    """L_i ⊆ L_j is read as L_j ⊆ L_i."""

    def nested(self, i: int) -> bool:
        return not self.links or self.family.inside(self.top, i)


@mutant("inclusion-by-sample", area="criticality")
class InclusionBySample(Chain):
    """Inclusion is tested on the first sixteen elements."""

    def nested(self, i: int) -> bool:
        if not self.links:
            return True
        sample = islice(self.family[i], 16)
        return all(x in self.family[self.top] for x in sample)


@mutant("printed-criticality", area="criticality")
class Unrepaired(PrintedChain):
    """Repair 1 is left out."""


@mutant("last-announcement-only", area="criticality")
class LastAnnouncementOnly(History):
    """A language entering the scope is tested against the latest announcement only."""

    def consistent(self, i: int, known_consistent: int = 0) -> bool:
        return not self.announcements or self.announcements[-1] in self.family[i]


@mutant("km-ignores-blockers", area="criticality", kind="km")
class KMIgnoresBlockers(PrintedChain):
    """KM looks at a blocked language again only when the focus falls."""

    def unblock(self, x: int) -> None:
        pass


@mutant("km-scope-lags", area="wait", kind="km")
class KMScopeLags(KMScope):
    """KM's scope is t − 1 from the second round on."""

    def receive(self, x: int) -> None:
        is_second_round = len(self.announcements) == 1
        if is_second_round and x in self.language and not self.chain.blocked_by:
            self.announcements.append(x)  # and the scope misses this round's growth
        else:
            super().receive(x)


@mutant("forgets-announcements", area="output", kind="km")
class ForgetsAnnouncements(Smallest):
    """Only the generator's own outputs and the latest announcement count as announced."""

    def step(self, x: int) -> int:
        is_new = x not in self.announced
        # The cursor starts from scratch, or it would remember what it has stepped over.
        self._cursor_focus = -1
        self._last_output = 0
        self._announced_up_to = {}
        y = super().step(x)
        if is_new:
            self.announced.remove(x)
        return y


@mutant("above-last-output", area="output")
class AboveLastOutput(Smallest):
    """Outputs only ever increase, even after a backtrack."""

    def _move_cursor(self) -> None:
        self._cursor_focus = self.state.focus
        self._cursor = skipping(self.state.language.above(self._last_output), self.announced)


@mutant("output-before-update", area="output")
class OutputBeforeUpdate(Smallest):
    """The answer comes from the focus as it was before the announcement."""

    def step(self, x: int) -> int:
        self.announced.add(x)
        if self.state.focus != self._cursor_focus:
            self._move_cursor()
        self.state.receive(x)
        self.state.credit += 1
        return self.more()


@mutant("no-closure", area="closure", kind="partial")
class NoClosure(Intersections):
    """The family is searched as it stands."""

    def get(self, i: int) -> Language | None:
        return self.family.get(i)


@mutant("closure-from-the-left", area="closure", kind="partial")
class ClosureFromTheLeft(Intersections):
    """The first digit of I stands for L_1, so L_j comes after its intersections."""

    def get(self, i: int) -> Language | None:
        # In the right order, each L_j starts a stretch of entries, which this mutant reverses.
        # A stretch at most doubles the list, so the one with entry i ends by entry 2i.
        super().get(2 * i)
        position = i - 1
        if position >= len(self.entries):
            return None
        starts = [place for place, entry in enumerate(self.entries) if self._is_in_family(entry)]
        start = max(place for place in starts if place <= position)
        end = min((place for place in starts if place > position), default=len(self.entries))
        reversed_stretch = self.entries[start:end][::-1]
        return reversed_stretch[position - start]

    def _is_in_family(self, entry: Language) -> bool:
        return any(entry is language for language in islice(self.family, self._j))


@mutant("closure-of-prefixes", area="closure", kind="partial")
class ClosureOfPrefixes(Intersections):
    """Each L_j is cut by the entry before it only."""

    def get(self, i: int) -> Language | None:
        while len(self.entries) < i:
            language = self.family.get(self._j + 1)
            if language is None:
                return None
            self._j += 1
            new_entries = [language]
            if self.entries:
                intersection = language & self.entries[-1]
                if not intersection.is_finite:
                    new_entries.append(intersection)
            self.entries += new_entries
        return self.entries[i - 1]
