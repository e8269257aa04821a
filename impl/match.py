"""The game loop: the adversary announces, the generator answers, and a trace records both."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import islice

from densegen.impl.adversaries.adaptive import adaptive
from densegen.impl.adversaries.oblivious import oblivious
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.user.adversary import (
    Adversary,
    AdversaryError,
    Announcer,
    UserAdversary,
    with_adversary,
)
from densegen.impl.user.failures import OverrunError
from densegen.impl.user.generator import UserGenerator, factory_for
from densegen.spec.chance import Chance
from densegen.spec.errors import AnswerError, InputError, LimitError
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import ADAPTIVE
from densegen.spec.trace import Trace
from densegen.spec.wording import counted

# The size of the trace is checked, and progress is reported, once in so many rounds.
_BATCH_ROUNDS = 512
_ROUNDS_IN_A_MESSAGE = 10


class UnansweredError(AnswerError):
    """A generator failed in a game that was played for some other purpose, such as a trial.

    The failure may never happen again, so the error carries the game to whoever reports it.
    """

    played: Scenario
    trace: Trace

    @property
    def scenario(self) -> Scenario:
        """The game with its announcements listed, up to the one that got no answer."""
        assert self.trace.unanswered
        return self.played.announcing([*self.trace.announcements, self.trace.unanswered])

    @classmethod
    def of(cls, scenario: Scenario, trace: Trace) -> "UnansweredError":
        assert trace.early_end and trace.unanswered
        error = cls(f"{trace.early_end.message}; {moves_so_far(scenario, trace)}")
        error.played = scenario
        error.trace = trace
        return error


def moves_so_far(scenario: Scenario, trace: Trace) -> str:
    """The last few rounds of a game, for a message about its failure."""
    show = scenario.universe.show
    shown = range(max(1, trace.rounds - _ROUNDS_IN_A_MESSAGE + 1), trace.rounds + 1)
    moves = ["..."] if shown.start > 1 else []
    for t in shown:
        answers = " ".join(show(y) for y in trace.answers(t))
        moves.append(f"{show(trace.announcements[t - 1])} → {answers}")
    if trace.unanswered:
        moves.append(f"{show(trace.unanswered)} → ?")
    return f"the game so far: {', '.join(moves) or 'no moves'}"


def as_recorded(scenario: Scenario, trace: Trace) -> Scenario:
    """The scenario of a finished game. It lists what a user's adversary announced, if one played.

    Playing it again then runs none of that adversary's code.
    """
    if not scenario.adaptive or scenario.announcements is not None:
        return scenario
    announcements = list(trace.announcements)
    if trace.unanswered:
        announcements.append(trace.unanswered)
    return scenario.announcing(announcements)


def _users_announcements(announcer: Announcer, scenario: Scenario, trace: Trace) -> Iterator[int]:
    """What a user's adversary announces. Each round must be in the trace before the next begins."""
    while True:
        answers = trace.answers(trace.rounds) if trace.rounds else []
        try:
            x = announcer.next_after(answers)
        except AdversaryError as error:
            raise AdversaryError(
                f"in round {trace.rounds + 1} the adversary {announcer.name} {error}; "
                f"{moves_so_far(scenario, trace)}"
            ) from None
        yield x


class Match:
    """A game in progress.

    Use `play` to let the scenario's adversary move, or `announce` to move in its place. A user's
    `adversary` comes with the scenario that `with_adversary` gives for it.

    The game ends early if it reaches a resource limit or the generator gives no answer. Then
    `trace.early_end` says why, `trace` keeps the finished rounds, and further moves are ignored.
    """

    def __init__(
        self,
        scenario: Scenario,
        factory: Factory = built_in,
        chance: Chance | None = None,
        adversary: UserAdversary | None = None,
    ) -> None:
        self.scenario = scenario
        self.chance = chance or Chance(scenario.seed, scenario.choices)
        self.generator = factory(scenario, self.chance)
        self.trace = Trace(blocks=self.generator.blocks, per_round=scenario.outputs)
        self.generator.describe(self.trace)
        self._users_adversary = adversary
        # Listed announcements do not react in this game, even if they were once chosen adaptively.
        self._is_adaptive = adversary is not None or scenario.adversary in ADAPTIVE
        self._taken: set[int] = set()  # shared with an adaptive adversary, which avoids these
        self._trace_bits = 0  # the total length of the integers in the trace

    @cached_property
    def _adversary(self) -> Iterator[int]:
        """Made on first use, since a scenario that is played by `announce` needs no adversary."""
        if self._users_adversary:
            announcer = self._users_adversary.start(self.scenario, self.chance)
            return _users_announcements(announcer, self.scenario, self.trace)
        self.scenario.require_adversary()
        if self._is_adaptive:
            return adaptive(self.scenario, self.generator, self._taken)
        return oblivious(self.scenario, self.chance)

    def play(self, rounds: int, progress: Callable[[int], None] | None = None) -> Trace:
        """Let the scenario's adversary play so many more rounds."""
        enforce("rounds", (self.trace.rounds + rounds) * self.scenario.outputs)
        for done in range(0, rounds, _BATCH_ROUNDS):
            batch = min(_BATCH_ROUNDS, rounds - done)
            announcements = islice(self._adversary, batch)
            if self._is_adaptive:
                self._play(announcements)
            else:
                self.announce(announcements)
            if progress:
                progress(self.trace.rounds)
        return self.trace

    def announce(self, announcements: Iterable[int]) -> None:
        """Play one round for each announcement. None of them may depend on these rounds."""
        self._play(self.generator.read_ahead(announcements))

    def require_answers(self) -> None:
        """If the generator has failed, raise an error that holds the game so far."""
        if self.trace.unanswered:
            raise UnansweredError.of(self.scenario, self.trace)

    def _play(self, announcements: Iterable[int]) -> None:
        trace = self.trace
        if trace.early_end:
            return
        rounds_before = trace.rounds
        try:
            self._play_rounds(announcements)
            self._enforce_trace_size(rounds_before)
        except AdversaryError:  # no allowance for noise excuses this
            raise
        except AnswerError as error:
            unanswered = trace.announcements[-1]
            self.drop_unfinished_round()
            trace.fault = (unanswered, str(error))
            trace.overran = isinstance(error, OverrunError)
        except (LimitError, InputError) as error:
            # An InputError says that no language is consistent. That can be fair play if the
            # adversary is allowed noise, and otherwise means that the scenario is wrong.
            if isinstance(error, InputError) and not self.scenario.noise:
                raise
            self.drop_unfinished_round()
            trace.stopped = f"stopped after {counted(trace.rounds, 'round')}: {error}"
        self.generator.describe(trace)

    def _play_rounds(self, announcements: Iterable[int]) -> None:
        trace = self.trace
        generator = self.generator
        state = generator.state
        taken = self._taken
        is_adaptive = self._is_adaptive
        has_further_outputs = trace.per_round > 1
        for x in announcements:
            trace.announcements.append(x)
            y = generator.step(x)
            trace.outputs.append(y)
            if is_adaptive:
                taken.add(y)
            if has_further_outputs:
                self._play_further_outputs()
            trace.focus.append(state.focus)
            trace.scope.append(state.scope)

    def _play_further_outputs(self) -> None:
        for _ in range(self.trace.per_round - 1):
            y = self.generator.more()
            self.trace.outputs.append(y)
            self._taken.add(y)

    def _enforce_trace_size(self, rounds_before: int) -> None:
        """Count the bits of the latest rounds. In some games the integers double every round."""
        trace = self.trace
        announcements = trace.announcements[rounds_before:]
        outputs = trace.outputs[rounds_before * trace.per_round :]
        self._trace_bits += sum(map(int.bit_length, announcements + outputs))
        enforce("trace-bits", self._trace_bits)

    def drop_unfinished_round(self) -> None:
        """Take out of the trace what there is of a round that an error or Ctrl-C cut short."""
        trace = self.trace
        finished = len(trace.scope)  # the scope is the last thing that a round records
        del trace.announcements[finished:]
        del trace.focus[finished:]
        del trace.outputs[finished * trace.per_round :]
        while trace.blocks and trace.blocks[-1].round > finished:
            trace.blocks.pop()


def play(
    scenario: Scenario,
    *,
    generator: UserGenerator = None,
    adversary: Adversary = None,
    progress: Callable[[int], None] | None = None,
) -> Trace:
    """Play a scenario with its algorithm, or with a generator of your own.

    `adversary` takes the place of the scenario's. It is a built-in name, or one of your own.
    `progress` is called from time to time with the number of rounds played so far.

    >>> game = Scenario(algorithm="patient", languages=["True"], target=1, announcements=[1, 3, 5])
    >>> play(game).outputs
    [2, 4, 6]
    """
    scenario, users_adversary = with_adversary(scenario, adversary)
    match = Match(scenario, factory_for(generator), adversary=users_adversary)
    return match.play(scenario.length, progress)
