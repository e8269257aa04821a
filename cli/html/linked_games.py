"""These are the games on the page of `verify --report`. Each failure links to one that shows it."""

from densegen.checkers.archive.replay import Replayed
from densegen.checkers.verification.results import Verification
from densegen.checkers.verification.rows import Row
from densegen.cli.html.readings import Readings, check_both_readings, first_differing_round
from densegen.cli.html.section import Section, section_for
from densegen.spec.paper.errata import ERRATA
from densegen.spec.paper.statements import STATEMENTS

# A chart of the generator's share is slow to draw, and only the theorems are about that share.
_CASES_WITH_CHARTS = {each.case for each in STATEMENTS.values() if each.is_theorem}


class LinkedGames:
    """A game gets a section of the page when something first links to it."""

    def __init__(self, result: Verification) -> None:
        self._result = result
        self._cases = {case.path.stem: case for case in result.archive if case.games}
        self._sections: dict[str, Section] = {}

    def sections(self) -> list[Section]:
        return sorted(self._sections.values(), key=lambda section: section.name)

    def anchor_for_case(self, name: str) -> str | None:
        """Where to see an archived case, if it was replayed."""
        case = self._cases.get(name)
        if case is None:
            return None
        if name not in self._sections:
            with_charts = name in _CASES_WITH_CHARTS
            self._sections[name] = section_for(
                _as_replayed(case), name, _heading(case), with_charts=with_charts
            )
        return name

    def anchor_for(self, rows: list[Row], case: str | None = None) -> str | None:
        """Where to see one of these rows fail. A new violation comes before the archived `case`."""
        failing = [row for row in rows if row.witness]
        if not failing:
            return None
        for row in failing:
            if not row.as_expected:
                return self._anchor_for_witness(row)
        cases_of_statements = [statement.case for statement in STATEMENTS.values()]
        name = self._result.case_for(failing, preferred=[case, *cases_of_statements])
        return self.anchor_for_case(name) if name else self._anchor_for_witness(failing[0])

    def _anchor_for_witness(self, row: Row) -> str:
        assert row.witness is not None
        anchor = f"found-{row.claim}-{row.algorithm}-{row.reading}".replace(" ", "-")
        if anchor not in self._sections:
            heading = f"Found: {row.claim} ({row.algorithm}, {row.reading})"
            self._sections[anchor] = section_for(check_both_readings(row.witness), anchor, heading)
        return anchor


def _as_replayed(case: Replayed) -> Readings:
    """The case's game, beside its variant in the repaired reading if that plays differently.

    They are not judged again, since a claim about an expectation takes seconds.
    """
    own, *variants = case.games
    for variant in variants:
        if not variant.game.scenario.as_printed and own.game.scenario.as_printed:
            parting_round = first_differing_round(own.game.trace, variant.game.trace)
            other = variant if parting_round else None
            return Readings(own, compared=True, other=other, parting_round=parting_round)
    return Readings(own)


def _heading(case: Replayed) -> str:
    expect = case.games[0].game.scenario.expect
    if expect is None or expect.erratum is None:
        return case.path.stem
    erratum = ERRATA[expect.erratum]
    label = f"Flaw {erratum.number}" if erratum.is_flaw else "Wording"
    return f"{label}: {case.path.stem}"
