"""This is the output of `report` and `plot`. Each writes a file, and prints nothing.

Jinja and matplotlib are slow to import, so they are imported only when a file is written.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from densegen.cli.output.emit import Output
from densegen.cli.output.terminal import problem
from densegen.spec.scenario.writing import write_file
from densegen.spec.status import OK
from densegen.spec.trace import status_of_games

if TYPE_CHECKING:
    from densegen.cli.html.section import Section
    from densegen.cli.plots.charts import Chart


@dataclass
class ReportOutput(Output):
    sections: list[Section]  # one for each scenario
    page: Path

    @property
    def exit_status(self) -> int:
        """A violation is what the page is there to show, so only an unfinished game counts."""
        return status_of_games(section.early_end for section in self.sections).exit_status

    def print_text(self) -> None:
        pass

    def write_files(self) -> None:
        from densegen.cli.html.page import render_page

        write_file(self.page, render_page(self.sections))

    def messages(self) -> list[str]:
        messages = [f"Wrote {self.page}"]
        for section in self.sections:
            if section.early_end:
                messages.append(problem(f"{section.name}: {section.early_end.message}"))
        return messages


@dataclass
class PlotOutput(Output):
    chart: Chart
    figure: Path
    csv: Path | None  # where to write the numbers as well

    @property
    def exit_status(self) -> int:
        return OK

    def print_text(self) -> None:
        pass

    def write_files(self) -> None:
        from densegen.cli.plots import charts

        charts.write(self.chart, self.figure)
        if self.csv:
            write_file(self.csv, charts.as_csv(self.chart))

    def messages(self) -> list[str]:
        return [f"Wrote {self.figure}"]
