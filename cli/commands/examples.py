"""`densegen examples` copies the examples out of the installed package."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from densegen.cli import options


def examples(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder. It is made if need be.")],
    as_json: options.Json = False,
) -> int:
    """Write example scenarios and generators into a folder.

    Nothing is overwritten.
    """
    from importlib.resources import files

    from densegen.cli.output.emit import emit
    from densegen.cli.output.example_files import ExampleFilesOutput
    from densegen.spec.scenario.writing import create_file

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
