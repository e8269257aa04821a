"""The generators from other papers: 2,000 rounds on twelve languages."""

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


def main() -> None:
    header("generator", *(f"{kind}: {what}" for kind in FAMILIES for what in ("play", "check")))
    for algorithm in RELATED_WORK:
        keys = {
            "algorithm": algorithm.name,
            "target": 11,
            "adversary": "increasing",
            "rounds": 2000,
        }
        times = [
            seconds(lambda run=run, game=keys | family: run(Scenario(**game)))
            for family in FAMILIES.values()
            for run in (play, check)
        ]
        row([algorithm.name, *(f"{time:.2f} s" for time in times)])
