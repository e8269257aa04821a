"""Results as JSON, as JUnit XML and in the Informal Trace Format."""

import json
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from densegen.cli.output.terminal import plain
from densegen.spec.claims.registry import find_claim
from densegen.spec.game.game import Game
from densegen.spec.languages.universe import EXACT_IN_JSON, portable
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.writing import dumps, write_file
from densegen.spec.status import Status
from densegen.spec.trace import Trace
from densegen.spec.verdicts import Verdict

_BEGAN = time.monotonic()


def trace_json(scenario: Scenario, trace: Trace) -> dict[str, Any]:
    def written(xs: list[int]) -> list[Any]:
        small = not scenario.universe.textual and max(xs, default=0) <= EXACT_IN_JSON
        return xs if small else list(map(scenario.universe.write, xs))

    outputs, t = written(trace.outputs), trace.per_round
    own = not trace.borrowed
    document: dict[str, Any] = {
        "announcements": written(trace.announcements),
        "outputs": outputs if t == 1 else [outputs[i : i + t] for i in range(0, len(outputs), t)],
        "focus": [i or None for i in trace.focus] if own else [None] * trace.rounds,
        "scope": [s or None for s in trace.scope] if own else [None] * trace.rounds,
    }
    return document | ({"stopped": trace.stopped} if trace.stopped else {})


def fields_of(value: object, names: str) -> dict[str, Any]:
    return {name: getattr(value, name) for name in names.split()}


def verdict_json(name: str, verdict: Verdict) -> dict[str, Any]:
    about = {"id": name, "verdict": verdict.status, "source": find_claim(name).source}
    prefix = {"prefix": verdict.prefix and portable(verdict.prefix)}
    return about | fields_of(verdict, "message round left right") | prefix


def seeded(seed: int, repeat: str) -> dict[str, Any]:
    return {"seed": portable(seed), "repeat": repeat}


def scenario_json(scenario: Scenario | None) -> Any:
    return scenario and json.loads(dumps(scenario, as_json=True))


class Case(NamedTuple):
    """`outcome` is None for a pass, or else "failure", "error" or "skipped"."""

    group: str
    name: str
    outcome: str | None
    message: str
    game: Scenario | None = None
    seconds: float = 0


OUTCOMES = {
    Status.HOLDS: None,
    Status.VIOLATED: "failure",
    Status.VACUOUS: "skipped",
    Status.UNKNOWN: "skipped",
}


def write_junit(
    path: Path | None,
    cases: Iterable[Case],
    seed: int | None,
    repeat: str,
    caveats: Iterable[str] = (),
) -> None:
    from xml.etree import ElementTree

    if path is None:
        return
    listed = list(cases)
    counts = {
        name: str(sum(case.outcome == outcome for case in listed))
        for name, outcome in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped"))
    }
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(
        root,
        "testsuite",
        counts,
        name="densegen",
        tests=str(len(listed)),
        time=f"{time.monotonic() - _BEGAN:.3f}",
    )
    facts = ({} if seed is None else {"seed": str(seed)}) | {"repeat": plain(repeat)}
    properties = ElementTree.SubElement(suite, "properties")
    for name, value in facts.items():
        ElementTree.SubElement(properties, "property", name=name, value=value)
    for case in listed:
        element = ElementTree.SubElement(
            suite,
            "testcase",
            classname=plain(case.group),
            name=plain(case.name),
            time=f"{case.seconds:.3f}",
        )
        if case.outcome:
            detail = ElementTree.SubElement(element, case.outcome, message=plain(case.message))
            detail.text = plain(dumps(case.game)) if case.game else None
        lines = [plain(case.message), *(f"{name}: {value}" for name, value in facts.items())]
        ElementTree.SubElement(element, "system-out").text = "\n".join(lines)
    ElementTree.SubElement(suite, "system-out").text = plain("\n".join(caveats))
    ElementTree.indent(root)
    write_file(path, ElementTree.tostring(root, "utf-8", xml_declaration=True))


def write_itf(path: Path, game: Game, source: str) -> None:
    """State t is the game after round t + 1. A focus of 0 means that there is none."""

    def number(value: int) -> dict[str, str]:
        return {"#bigint": str(value)}

    def element(x: int) -> object:
        return game.scenario.universe.write(x) if game.scenario.universe.textual else number(x)

    trace = game.trace
    names = ["round", "announcement", "outputs", "scope", "focus"][
        : 5 if any(trace.scope) and not trace.borrowed else 3
    ]

    def state(t: int) -> str:
        values = [
            number(t),
            element(trace.announcements[t - 1]),
            list(map(element, trace.answers(t))),
        ]
        values += [number(trace.scope[t - 1]), number(trace.focus[t - 1])]
        return json.dumps({"#meta": {"index": t - 1}} | dict(zip(names, values, strict=False)))

    about = {"format": "ITF", "source": source, "description": f"densegen: {game.scenario.kind}"}
    kind = "Str" if game.scenario.universe.textual else "Int"
    types = dict(zip(names, ("Int", kind, f"Seq({kind})", "Int", "Int"), strict=False))
    meta = json.dumps(about | {"varTypes": types})
    states = ",\n".join(map(state, range(1, game.never)))
    write_file(
        path, f'{{"#meta": {meta}, "vars": {json.dumps(names)}, "states": [\n{states}\n]}}\n'
    )
