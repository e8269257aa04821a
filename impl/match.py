"""The game loop."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import islice

from densegen.impl.adversaries import Adaptive, oblivious
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.user.generator import UserGenerator, factory_for
from densegen.spec.chance import Chance
from densegen.spec.errors import AnswerError, InputError, LimitError
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace

_STRIDE = 512  # rounds between two looks at the limits


class Match:
    """A game in progress. At a limit it stops, and `trace` keeps the rounds that were finished."""

    def __init__(
        self, scenario: Scenario, factory: Factory = built_in, chance: Chance | None = None
    ) -> None:
        self.scenario = scenario
        self.chance = chance or Chance(scenario.seed, scenario.choices)
        self.generator = factory(scenario, self.chance)
        self.trace = Trace(blocks=self.generator.blocks, per_round=scenario.outputs)
        self.generator.describe(self.trace)
        self.taken: set[int] = set()
        self._bits = 0

    @cached_property
    def _adversary(self) -> Iterator[int]:
        if self.scenario.oblivious:
            return oblivious(self.scenario, self.chance)
        return Adaptive(self.scenario, self.generator, self.taken).announcements()

    def play(self, rounds: int, progress: Callable[[int], None] | None = None) -> Trace:
        """Let the scenario's adversary play so many more rounds."""
        enforce("rounds", (self.trace.rounds + rounds) * self.scenario.outputs)
        for done in range(0, rounds, _STRIDE):
            self.announce(islice(self._adversary, min(_STRIDE, rounds - done)))
            if progress:
                progress(self.trace.rounds)
        return self.trace

    def announce(self, announcements: Iterable[int]) -> None:
        trace, generator = self.trace, self.generator
        if trace.early_end:
            return
        xs, ys, focus, scope = trace.announcements, trace.outputs, trace.focus, trace.scope
        step, state, extra = generator.step, generator.state, range(trace.per_round - 1)
        watched, take, before = not self.scenario.oblivious, self.taken.add, len(ys)
        try:
            for x in announcements:
                xs.append(x)
                ys.append(y := step(x))
                if watched:
                    take(y)
                if extra:
                    ys += [generator.more() for _ in extra]
                    self.taken.update(ys[-trace.per_round :])
                focus.append(state.focus)
                scope.append(state.scope)
            self._bits += sum(map(int.bit_length, ys[before:] + xs[before // trace.per_round :]))
            enforce("trace-bits", self._bits)
        except (LimitError, AnswerError, InputError) as error:
            if isinstance(error, InputError) and not self.scenario.noise:
                raise  # only noise can leave an algorithm with no consistent language
            played = len(scope)
            if isinstance(error, AnswerError):
                trace.fault = xs[played], str(error)
            else:
                trace.stopped = f"stopped after {played:,} rounds: {error}"
            del xs[played:], ys[played * trace.per_round :]
            while trace.blocks and trace.blocks[-1].round > played:
                trace.blocks.pop()
        generator.describe(trace)


def play(
    scenario: Scenario,
    *,
    generator: UserGenerator = None,
    progress: Callable[[int], None] | None = None,
) -> Trace:
    """Play a scenario with its algorithm, or with a generator of your own.

    `progress` is called from time to time with the number of rounds played so far.

    >>> game = Scenario(algorithm="patient", languages=["True"], target=1, announcements=[1, 3, 5])
    >>> play(game).outputs
    [2, 4, 6]
    """
    return Match(scenario, factory_for(generator)).play(scenario.length, progress)
