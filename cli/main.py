"""This is the entry point of `densegen`, and the list of its commands."""

import atexit
import gc
import io
import sys
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from densegen.cli.commands.check import check
from densegen.cli.commands.claims import claims
from densegen.cli.commands.compare import compare
from densegen.cli.commands.density import density
from densegen.cli.commands.examples import examples
from densegen.cli.commands.generate import generate
from densegen.cli.commands.limit import limit
from densegen.cli.commands.mutants import mutants
from densegen.cli.commands.play import play
from densegen.cli.commands.plot import plot
from densegen.cli.commands.prove import prove
from densegen.cli.commands.ranking import ranking
from densegen.cli.commands.replay import replay
from densegen.cli.commands.report import report
from densegen.cli.commands.run import run
from densegen.cli.commands.search import search
from densegen.cli.commands.shrink import shrink
from densegen.cli.commands.verify import verify
from densegen.cli.commands.worst import worst
from densegen.cli.help import CommandWithGroupedHelp, ProgramWithGroupedHelp

# The commands under the headings of `--help`, in the order in which it lists them.
_COMMANDS: dict[str, list[Callable[..., int]]] = {
    "Learn how the game goes": [play, examples, run, report],
    "Check the paper": [verify, prove, claims, check, search],
    "Measure or use a generator": [worst, compare, density, limit, generate],
    "Work with a failing game": [shrink, replay],
    "Look closer": [plot, ranking, mutants],
}

# Games make many objects and few cycles, so the garbage collector need not look often.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000

app = typer.Typer(
    cls=ProgramWithGroupedHelp,
    help='Run the algorithms of "Dense Language Generation Made Simple" (arXiv:2608.01320v1), '
    "and check what the paper says about them.\n\n"
    "They play a game. An adversary announces the elements of a secret language, one a round. "
    "A generator answers each time, and tries to say new elements of that language first.",
    epilog="To start, try `densegen verify` or `densegen run example-3-8`. "
    "`densegen COMMAND --help` explains a command.\n\n"
    "Exit status: 0 nothing violated, 1 violated, 2 bad input, 3 inconclusive.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _as_typer_callback(command: Callable[..., int]) -> Callable[..., None]:
    """Wrap a command for Typer, which still sees the command's own signature and docstring."""

    @wraps(command)
    def callback(**options: Any) -> None:
        from densegen.cli.running import exit_status_of

        raise typer.Exit(exit_status_of(command, options))

    return callback


for _heading, _commands in _COMMANDS.items():
    for _command in _commands:
        _register = app.command(cls=CommandWithGroupedHelp, rich_help_panel=_heading)
        _register(_as_typer_callback(_command))


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"densegen {version('densegen')}")
        raise typer.Exit


@app.callback()
def _options_before_the_command(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Typer reads the options from this signature. There is nothing more to do."""


def main() -> None:
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # else a last collection would keep the user waiting
    # A console that lacks a symbol such as σ gets an escape for it, and not a crash.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="densegen")
