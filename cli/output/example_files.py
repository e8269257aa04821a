"""This is the output of `examples`: which files it wrote."""

from dataclasses import dataclass
from pathlib import Path

from densegen.cli.output.emit import Output
from densegen.cli.output.json_parts import Json
from densegen.cli.output.terminal import say
from densegen.spec.status import OK
from densegen.spec.wording import counted


@dataclass
class ExampleFilesOutput(Output):
    folder: Path
    written: list[Path]
    kept: list[Path]  # these were there already

    @property
    def exit_status(self) -> int:
        return OK

    def print_text(self) -> None:
        say(f"Wrote {counted(len(self.written), 'file')} to {self.folder}.")
        if self.kept:
            say(f"Left as they were: {', '.join(path.name for path in self.kept)}.")

    def as_json(self) -> Json:
        return {
            "written": [str(path) for path in self.written],
            "kept": [str(path) for path in self.kept],
        }
