"""This is the conclusion of `verify`: what is wrong with the paper, in one screen.

The terminal ends with it, and the page opens with it. It is worked out from the run. If anything
was unexpected or did not finish, it lists those problems and says nothing else about the paper.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from densegen.checkers.verification.results import StatementResult, StatementStatus, Verification
from densegen.cli.output.replayed_cases import case_problems
from densegen.cli.output.summaries import row_verdict_text
from densegen.spec.paper.errata import ABOUT_V2, ARXIV_ID, Erratum
from densegen.spec.status import OK, VIOLATED
from densegen.spec.wording import counted


class Point(NamedTuple):
    """A paragraph of the conclusion."""

    heading: str
    text: str
    erratum: Erratum | None = None  # the one that it is about; its repair follows the text


class Conclusion(NamedTuple):
    """It has either problems or points, never both."""

    headline: str
    problems: list[str]
    points: list[Point]


def conclusion_of(result: Verification) -> Conclusion:
    problems = _problems(result)
    if problems:
        return Conclusion(_warning(result, len(problems)), problems, points=[])

    statements = result.statements
    errata = [finding.erratum for finding in result.findings if finding.statements]
    flaws = [_flaw(erratum, statements) for erratum in errata if erratum.is_flaw]
    slips = [_slips(erratum, statements) for erratum in errata if not erratum.is_flaw]
    headline = f"{ARXIV_ID} has {counted(len(flaws), 'flaw')}"
    if slips:
        headline += " and some slips of wording"
    repaired = [each for each in statements if each.reading == "repaired"]
    points = [*flaws, *slips, Point("Version 2", ABOUT_V2), _how_much_is_proved(repaired)]
    return Conclusion(f"{headline}.", problems=[], points=points)


def _problems(result: Verification) -> list[str]:
    """All that keeps the run from being the usual one. New violations come first."""
    unexpected = [row for row in result.rows if not row.as_expected]
    unexpected.sort(key=lambda row: row.witness is None)
    problems = [
        f"{row.claim} ({row.algorithm}, {row.reading}): {row_verdict_text(row)}"
        for row in unexpected
    ]
    for case in result.archive:
        if case.exit_status != OK:
            problems.append(f"{case.path.name}: {case_problems(case)}")
    problems += result.unfinished

    unknown = [each for each in result.statements if each.status is StatementStatus.UNKNOWN]
    if unknown:
        problems.append(f"no verdict on {_names(unknown)}")
    return problems


def _warning(result: Verification, problems: int) -> str:
    if result.exit_status == VIOLATED:
        warning = "FAILED: this run contradicts what is known about the paper."
    else:
        warning = "INCONCLUSIVE: a check was not exercised or did not finish."
    return f"{warning} It has {counted(problems, 'problem')}, so no summary of the paper is given."


def _flaw(erratum: Erratum, statements: list[StatementResult]) -> Point:
    sentences = [erratum.in_brief]
    if refuted := _broken(statements, erratum, "statement"):
        sentences.append(f"Refutes {refuted}.")
    if unproved := _broken(statements, erratum, "proof"):
        sentences.append(f"Breaks the proofs of {unproved}.")
    return Point(f"Flaw {erratum.number}, {erratum.title}", " ".join(sentences), erratum)


def _slips(erratum: Erratum, statements: list[StatementResult]) -> Point:
    text = erratum.in_brief
    if misworded := _broken(statements, erratum, "statement"):
        text += f" They include {misworded}."
    return Point("Wording", text, erratum)


def _broken(statements: list[StatementResult], erratum: Erratum, part: str) -> str:
    """The statements of which this erratum alone breaks that part: "statement" or "proof"."""
    return _names(each for each in statements if each.broken_by(erratum) == part)


def _how_much_is_proved(repaired: list[StatementResult]) -> Point:
    number = Counter(each.status for each in repaired)
    proved = counted(number[StatementStatus.PROVED], "is proved", "are proved")
    text = (
        f"No check fails. Of {len(repaired)} statements, {proved} by machine (for a density, its "
        f"lower bound), {number[StatementStatus.TESTED]} tested and "
        f"{number[StatementStatus.PARTLY_TESTED]} partly tested."
    )
    theorems = [each for each in repaired if each.statement.is_theorem]
    not_proved = [each for each in theorems if each.status is not StatementStatus.PROVED]
    if not_proved:
        numbers = [each.statement.name.removeprefix("Theorem ") for each in not_proved]
        text += f" Of the theorems, these are not proved here: {', '.join(numbers)}."
    return Point("As repaired", text)


def _names(results: Iterable[StatementResult]) -> str:
    return _grouped(dict.fromkeys(each.statement.name for each in results))


def _grouped(names: Iterable[str]) -> str:
    """The names of statements, with each kind said once.

    >>> _grouped(["Lemma 3.13", "Remark 3.15", "Lemma B.2"])
    'Lemmas 3.13, B.2; Remark 3.15'
    """
    numbers_of: dict[str, list[str]] = {}
    for name in names:
        kind, number = name.split()
        numbers_of.setdefault(kind, []).append(number)

    groups = []
    for kind, numbers in numbers_of.items():
        noun = kind if len(numbers) == 1 else f"{kind}s"
        groups.append(f"{noun} {', '.join(numbers)}")
    return "; ".join(groups)
