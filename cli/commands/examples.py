"""`densegen examples` copies the examples out of the installed package."""

from importlib.resources import files
from pathlib import Path
from typing import Annotated

from typer import Argument

from densegen.cli import options
from densegen.cli.output.emit import emit
from densegen.cli.output.example_files import ExampleFilesOutput
from densegen.spec.scenario.writing import create_file


def examples(
    folder: Annotated[Path, Argument(metavar="DIR", help="It is made if need be.")],
    as_json: options.Json = False,
) -> int:
    """Write the example scenarios into a folder. Nothing is overwritten."""
    written = []
    kept = []
    for source in sorted(files("densegen.examples").iterdir(), key=str):
        if not source.is_file() or source.name.startswith(("_", ".")):
            continue
        path = folder / source.name
        if create_file(path, source.read_text("utf-8")):
            written.append(path)
        else:
            kept.append(path)
    return emit(ExampleFilesOutput(folder, written, kept), as_json)
