"""This file writes JUnit XML, the format in which CI servers read test results."""

import time
from collections import Counter
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from densegen.cli.output.repeat import repeat_command
from densegen.cli.output.terminal import plain
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.writing import dumps, write_file
from densegen.spec.status import Status

_PROGRAM_BEGAN = time.monotonic()


class Outcome(StrEnum):
    """How a case ended. Except for a pass, the value is the tag of an element in the case."""

    PASSED = "passed"
    FAILURE = "failure"
    ERROR = "error"
    SKIPPED = "skipped"


OUTCOME_OF_STATUS = {
    Status.HOLDS: Outcome.PASSED,
    Status.VIOLATED: Outcome.FAILURE,
    Status.VACUOUS: Outcome.SKIPPED,
    Status.UNKNOWN: Outcome.SKIPPED,
}


class Case(NamedTuple):
    """One test case, such as one claim on one game."""

    group: str  # JUnit's class name
    name: str
    outcome: Outcome
    message: str
    witness: Scenario | None = None  # a game that shows the failure
    seconds: float = 0


class Suite(NamedTuple):
    """All that one command has to report."""

    cases: Sequence[Case]
    seed: int | None  # None if the command has no `--seed`
    notes: Sequence[str] = ()  # about the whole run, such as its caveats


def write_junit(path: Path, suite: Suite) -> None:
    from xml.etree.ElementTree import Element, SubElement, indent, tostring

    root = Element("testsuites")
    suite_element = SubElement(root, "testsuite", _suite_attributes(suite))

    properties = _properties(suite)
    properties_element = SubElement(suite_element, "properties")
    for name, value in properties.items():
        SubElement(properties_element, "property", name=name, value=value)

    # CI servers show a case by itself, so each case says how to repeat the run.
    property_lines = [f"{name}: {value}" for name, value in properties.items()]
    for case in suite.cases:
        message = plain(case.message)
        case_element = SubElement(suite_element, "testcase", _case_attributes(case))
        if case.outcome is not Outcome.PASSED:
            outcome_element = SubElement(case_element, case.outcome.value, message=message)
            if case.witness:
                outcome_element.text = plain(dumps(case.witness))
        SubElement(case_element, "system-out").text = "\n".join([message, *property_lines])

    SubElement(suite_element, "system-out").text = plain("\n".join(suite.notes))
    indent(root)
    write_file(path, tostring(root, "utf-8", xml_declaration=True))


def _suite_attributes(suite: Suite) -> dict[str, str]:
    outcomes = Counter(case.outcome for case in suite.cases)
    return {
        "failures": str(outcomes[Outcome.FAILURE]),
        "errors": str(outcomes[Outcome.ERROR]),
        "skipped": str(outcomes[Outcome.SKIPPED]),
        "name": "densegen",
        "tests": str(len(suite.cases)),
        "time": f"{time.monotonic() - _PROGRAM_BEGAN:.3f}",
    }


def _case_attributes(case: Case) -> dict[str, str]:
    return {"classname": plain(case.group), "name": plain(case.name), "time": f"{case.seconds:.3f}"}


def _properties(suite: Suite) -> dict[str, str]:
    properties = {}
    if suite.seed is not None:
        properties["seed"] = str(suite.seed)
    properties["repeat"] = plain(repeat_command(suite.seed))
    return properties
