"""The cascade (erratum 1) at any size: the game that refutes Lemma 3.13 as printed.

The true language K is L1, all integers from 2 on. Next comes the blocker, which lacks a single
integer b but is not inside K. Then comes a chain of nested languages, the links, which lack more
and more above b. As printed, the blocker keeps every link from being critical. When b is announced
they all become critical at once, and the adversary then wins one element for each link.
"""

from collections.abc import Sequence
from itertools import count

from densegen.impl.match import Match
from densegen.spec.scenario.scenario import Scenario

_TARGET = "x >= 2"
_FAR = 10**12  # beyond any integer that is played


def cascade(links: int, gap_end: int = 10**4) -> Scenario:
    """Against the greedy adversary, the printed algorithm has a switch loss at each link."""
    b = 2 * links + 6  # the adversary gets there just when the last link is in scope
    return Scenario(
        algorithm="patient",
        reading="printed",
        languages=[_TARGET, *_blocker_and_links(links, b, gap_end)],
        target=1,
        adversary="greedy",
        rounds=2 * links + 3,
    )


def repeated_cascade(phases: Sequence[int]) -> tuple[Scenario, int]:
    """One cascade after another, with so many links each; and the prefix of K that they cover.

    The adversary is greedy during a phase. Before the next, it announces all that it skipped, so
    that it enumerates K. A phase of N links splits 2N elements evenly, and the adversary then
    takes N more. So the density tends to 1/3 if each phase is far longer than the one before.
    """
    languages = [_TARGET]
    announcements: list[int] = []
    end = 1  # the last integer of the phases so far
    for links in phases:
        announced = set(announcements)
        announcements += [x for x in range(2, end + 1) if x not in announced]
        greedy_moves, b = _until_links_are_in_scope(languages, announcements, links)
        end = b + links
        languages += _blocker_and_links(links, b, gap_end=end + 1)
        announcements += greedy_moves
        announcements += range(b, end + 1)
    return _printed_game(languages, announcements), end - 1


def _blocker_and_links(links: int, b: int, gap_end: int) -> list[str]:
    gap_starts = range(b + links, b, -1)
    return [f"x != {b}", *(f"{_TARGET} and not {start} <= x < {gap_end}" for start in gap_starts)]


def _until_links_are_in_scope(
    languages: list[str], announcements: list[int], links: int
) -> tuple[list[int], int]:
    """The greedy announcements that bring a new phase into scope, and the next one, which is b."""
    # Until the blocker is falsified, the play does not depend on b, so any distant one will do.
    phase = _blocker_and_links(links, _FAR, gap_end=_FAR + links + 1)
    match = Match(_printed_game(languages + phase, announcements))
    trace = match.play(len(announcements))
    used = {*announcements, *trace.outputs}
    unused = (x for x in count(2) if x not in used)

    greedy_moves = []
    while match.generator.state.scope < len(languages) + links:
        x = next(unused)
        greedy_moves.append(x)
        match.announce([x])
        used.add(trace.outputs[-1])
    return greedy_moves, next(unused)


def _printed_game(languages: list[str], announcements: list[int]) -> Scenario:
    return Scenario(
        algorithm="patient",
        reading="printed",
        languages=languages,
        target=1,
        announcements=announcements,
    )
