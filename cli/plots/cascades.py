"""The cascade (erratum 1) at any size, and repeated."""

from collections.abc import Sequence

from densegen.impl.match import Match
from densegen.spec.scenario.scenario import Scenario

_FAR = 10**12


def _phase(links: int, b: int, gap_end: int) -> list[str]:
    """A blocker that lacks only b, and a chain whose links leave out more and more above b."""
    holes = (f"x >= 2 and not {b + links - j + 1} <= x < {gap_end}" for j in range(1, links + 1))
    return [f"x != {b}", *holes]


def cascade(links: int, gap_end: int = 10**4) -> Scenario:
    """Against the greedy adversary, the printed algorithm loses at each of the links."""
    b = 2 * links + 6
    return Scenario(
        algorithm="patient",
        reading="printed",
        languages=["x >= 2", *_phase(links, b, gap_end)],
        target=1,
        adversary="greedy",
        rounds=2 * links + 3,
    )


def repeated_cascade(phases: Sequence[int]) -> tuple[Scenario, int]:
    """Cascades with so many links each, and the prefix of K that the last one ends at.

    The adversary is greedy during a phase. After it, it announces all that it skipped, so that
    it enumerates K. A phase of N links splits 2N elements evenly and then takes N more, so the
    density tends to 1/3 if each phase dwarfs the one before, and the wait that this one leaves.
    """
    languages, script, end = ["x >= 2"], list[int](), 1

    def game(extra: list[str]) -> Scenario:
        return Scenario(
            algorithm="patient",
            reading="printed",
            languages=languages + extra,
            target=1,
            announcements=script,
        )

    for links in phases:
        announced = set(script)
        script += [x for x in range(2, end + 1) if x not in announced]
        # Until the blocker is falsified, the play does not depend on where its b lies.
        match = Match(game(_phase(links, _FAR, _FAR + links + 1)))
        trace = match.play(len(script))
        taken = {*script, *trace.outputs}
        smallest = (x for x in range(2, _FAR) if x not in taken)
        while match.generator.state.scope < len(languages) + links:
            script.append(next(smallest))
            match.announce(script[-1:])
            taken.add(trace.outputs[-1])
        b = next(smallest)
        end = b + links
        languages += _phase(links, b, end + 1)
        script += range(b, end + 1)
    return game([]), end - 1
