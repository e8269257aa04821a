"""The stand-ins that our process registers for a plug-in's claims and algorithms."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, ClassVar, TypeVar

from densegen.checkers.runtime.plugins import host
from densegen.impl.user.process import UserProcess, process_for
from densegen.impl.user.source import SupervisedObject
from densegen.spec.algorithms.model import MODELS, Model
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.claims.coverage import CoverageGoal
from densegen.spec.claims.registry import ANY, CLAIMS, Claim, always, on_request
from densegen.spec.errors import AnswerError, InputError
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario

T = TypeVar("T")

# A claim has the time of one step, and that again for every so many rounds of its game.
_ROUNDS_PER_STEP = 10_000


@dataclass(frozen=True)
class Plugin:
    """A user's file, and the process that it is loaded in."""

    file: str
    process: UserProcess
    edition: int  # of the process's sources, when the file was loaded

    @classmethod
    def loaded(cls, file: str) -> "Plugin":
        process = process_for(file)
        process.load(file)
        return cls(file, process, process.edition)

    def ask(self, what: str, request: Callable[[], T], steps: int = 1) -> T:
        """Make a call there. If it fails, that is bad input, and `what` names the culprit."""
        try:
            return self.process.call(self.file, request, steps)
        except AnswerError as error:
            raise InputError(f"{what} {error}") from None

    def ask_about(self, what: str, request: Callable[[host.SentGame], T], game: Game) -> T:
        replay = None if game.trace.guest else game.replay  # a user's generator stays where it is
        sent = host.SentGame(game.scenario, game.trace, replay, game.model_rounds)
        return self.ask(what, partial(request, sent), 1 + game.rounds // _ROUNDS_PER_STEP)


def register(plugin: Plugin, in_use: Collection[str] = ()) -> None:
    """Register a stand-in for all that the file has added. `in_use` are the other plug-ins."""
    for algorithm in plugin.ask(plugin.file, host.added_algorithms):
        kind = algorithm.algorithm.kind
        if _takes_the_name(plugin, f"an algorithm called {kind!r}", MODELS.get(kind), in_use):
            ALGORITHMS[kind] = algorithm.algorithm
            MODELS[kind] = _stand_in_model(plugin, algorithm)
    for claim in plugin.ask(plugin.file, host.added_claims):
        if _takes_the_name(plugin, f"a claim called {claim.id!r}", CLAIMS.get(claim.id), in_use):
            CLAIMS[claim.id] = _StandInClaim(plugin, claim)


def _takes_the_name(
    plugin: Plugin, what: str, holder: Claim | type[Model] | None, in_use: Collection[str]
) -> bool:
    """Whether to register something of the plug-in's under a name that `holder` has now."""
    if holder is None:
        return True
    earlier: Plugin | None = getattr(holder, "plugin", None)
    if earlier is None:  # the calling program has imported the file itself, so it runs here
        return False
    if earlier.process is plugin.process:
        return earlier.edition != plugin.edition
    if earlier.file in in_use:
        raise InputError(f"{plugin.file}: there is already {what}, from {earlier.file}")
    return True  # it is left over from an earlier command on this worker


class _StandInClaim(Claim):
    def __init__(self, plugin: Plugin, described: host.ClaimDescription) -> None:
        self.plugin = plugin
        self._named = f"the claim `{described.id}`"
        usual_routine = always if described.routine else on_request
        super().__init__(
            id=described.id,
            source=described.source,
            statement=described.statement,
            applies_to=cache(self._asker(host.is_about, described.id)),
            needs=described.needs,
            routine=self._is_routine if described.routine is None else usual_routine,
            judge=partial(plugin.ask_about, self._named, partial(host.judge, described.id)),
            hard=[self._goal(described.id, name) for name in described.goal_names],
            readings=described.readings,
            caveat=described.caveat,
            refutable=described.refutable,
            bears_noise=ANY,  # the claim itself will see to that
            promise=described.promise,
            expectation=described.expectation,
        )

    def _asker(self, request: Callable[[str, Any], bool], name: str) -> Callable[[Any], bool]:
        return lambda argument: self.plugin.ask(self._named, partial(request, name, argument))

    def _is_routine(self, scenario: Scenario) -> bool:
        return self._asker(host.is_routine, self.id)(scenario)

    def _goal(self, claim: str, name: str) -> CoverageGoal:
        def goal(game: Game) -> bool:
            return self.plugin.ask_about(self._named, partial(host.meets_goal, claim, name), game)

        goal.__name__ = name
        return goal


class _StandInModel(Model):
    """If the plug-in's model fails, that is a failure to answer, as for a user's generator."""

    plugin: ClassVar[Plugin]
    _running: SupervisedObject | None = None

    def answer(self, x: int) -> Iterable[int]:
        if self._running is None:
            make = partial(host.RunningModel, self.scenario, self.chance, self.following)
            plugin = self.plugin
            self._running = SupervisedObject(plugin.process, plugin.file, make, self.chance.seed)
        played: host.ModelRound = self._running.step(x)
        self.scope = played.scope
        self.focus = played.focus
        self.trace.blocks.extend(played.new_blocks)
        return played.outputs


def _stand_in_model(plugin: Plugin, described: host.AlgorithmDescription) -> type[Model]:
    kind = described.algorithm.kind
    attributes: dict[str, Any] = {"plugin": plugin}
    for name in described.guarantees:
        request = partial(host.guarantee, kind, name)
        attributes[name] = staticmethod(partial(plugin.ask_about, f"`{kind}`: {name}", request))
    return type("StandInModel", (_StandInModel,), attributes)
