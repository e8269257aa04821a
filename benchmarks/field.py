"""The time to play and to check 2,000 rounds of each generator from other papers."""

from collections.abc import Callable

from measure import header, row, seconds

from densegen.checkers import check
from densegen.impl import play
from densegen.spec import Scenario
from densegen.spec.algorithms import RELATED_WORK

FAMILIES = {
    "integers": {"languages": [f"x <= {i} or x % {2 + i % 5} != {i % 2}" for i in range(12)]},
    "strings": {
        "alphabet": "abc",
        "languages": [
            f"{start}[abc]*{end}|[ab]{{1,2}}"
            for start in ("", "a", "b", "ab")
            for end in ("", "a", "bc")
        ],
    },
}


def seconds_for(
    action: Callable[[Scenario], object], algorithm: str, family: dict[str, object]
) -> float:
    """The time includes building the scenario, so that no run reuses the work of another."""
    keys = {"algorithm": algorithm, "target": 11, "adversary": "increasing", "rounds": 2000}
    return seconds(lambda: action(Scenario(**keys, **family)))


def main() -> None:
    header("generator", *(f"{kind}: {what}" for kind in FAMILIES for what in ("play", "check")))
    for algorithm in RELATED_WORK:
        cells = [algorithm.name]
        for family in FAMILIES.values():
            for action in (play, check):
                cells.append(f"{seconds_for(action, algorithm.name, family):.2f} s")
        row(cells)
