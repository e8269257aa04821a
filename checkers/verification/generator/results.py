"""The four checks of a user's generator, and what each says. K is the true language."""

from dataclasses import dataclass

from densegen.checkers.engines.worst_case.engine import Worst
from densegen.checkers.finding import Finding
from densegen.checkers.result import Result
from densegen.checkers.verification.generator.requirements import Requirements
from densegen.spec.game.moves import Moves
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.wording import counted

RESPONDS = "responds"
FRESH = "fresh"
VALIDITY = "validity"
DENSITY = "density"
CHECK_NAMES = (RESPONDS, FRESH, VALIDITY, DENSITY)

_STOPPED_EARLY = "The search stopped at this game, since none of its size can be worse"


@dataclass(frozen=True)
class Check:
    """One requirement, and whether the generator met it."""

    name: str
    verdict: Status
    message: str
    value: float | None = None  # the worst found, for `validity` and `density`
    finding: Finding | None = None  # the result of the search that decided it

    @property
    def passed(self) -> bool:
        return self.verdict is Status.HOLDS

    @property
    def witness(self) -> Scenario | None:
        """The game that fails the check or, failing that, the worst one found."""
        return self.finding.witness if self.finding else None

    @property
    def outcome(self) -> str:
        """The verdict in a word."""
        if not self.verdict.is_decided:
            return "unknown"
        return "passed" if self.passed else "failed"


@dataclass(frozen=True)
class GeneratorVerification(Result):
    """The result of `verify` on a user's generator."""

    generator: str  # its name
    requirements: Requirements
    seed: int
    checks: list[Check]  # in the order of `CHECK_NAMES`

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def status(self) -> Status:
        """What is required is that every check passes, so an undecided one counts against it."""
        return Status.HOLDS if self.passed else Status.VIOLATED

    def what_did_not_pass(self) -> str:
        """A sentence for the checks that failed, and one for each reason that left some open."""
        failed = [check.name for check in self.checks if check.verdict is Status.VIOLATED]
        sentences = [f"Failed: {', '.join(failed)}."] if failed else []
        names_by_message: dict[str, list[str]] = {}
        for check in self.checks:
            if not check.verdict.is_decided:
                names_by_message.setdefault(check.message, []).append(check.name)
        for message, names in names_by_message.items():
            sentences.append(f"{message[0].upper()}{message[1:]}: {', '.join(names)}.")
        return " ".join(sentences)


def undecided(name: str, reason: str) -> Check:
    return Check(name, Status.UNKNOWN, f"not decided, since {reason}")


def sampled_check(name: str, finding: Finding) -> Check:
    """`responds` or `fresh`, if no sampled game violated it."""
    if not finding.exercised:
        return undecided(name, "a limit stopped every game before its first round")
    observed = "it answered every round in time" if name == RESPONDS else "every output was new"
    message = f"{observed}, in {counted(finding.exercised, 'sampled game')} on finite families"
    return Check(name, Status.HOLDS, message, finding=finding)


def validity_message(worst: Finding, required: Requirements) -> str:
    games = f"{counted(worst.games, 'game')} on at most {counted(required.languages, 'language')}"
    found = f"in the worst of {games}, {worst.message}"
    if worst.verdict is Status.HOLDS:
        return f"{found}; --valid-by allows round {required.valid_by:,}"

    assert worst.witness is not None and worst.recorded is not None
    last = Moves(worst.witness, worst.recorded).mistakes[-1]
    output = worst.witness.universe.show(last.output)
    sentences = [found, f"In round {last.round:,} it said {output}, which is not in K"]
    if last.round == required.rounds:
        sentences.append(_STOPPED_EARLY)
    sentences += [
        f"--valid-by allows no mistake after round {required.valid_by:,}, so this is a missed "
        "requirement",
        "The generator may still be right in the end, since no finite game refutes validity in "
        "the limit",
        "A valid but slow generator, such as `partial`, needs a larger --valid-by",
    ]
    return ". ".join(sentences)


def density_message(worst: Worst, required: Requirements) -> str:
    found = f"in the worst of {counted(worst.games, 'game')} with K = L1, {worst.message}"
    if required.min_density == 0:
        message = (
            f"nothing was required, since any share passes until you give --min-density; {found}"
        )
    else:
        message = f"{found}; --min-density asks for {required.min_density:g}"
    if worst.value == 0:
        return f"{message}. {_STOPPED_EARLY}"
    return message
