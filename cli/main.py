"""The `densegen` command: its subcommands, and how each way of ending maps to an exit status."""

import gc
import io
import os
import sys
import traceback
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from densegen.checkers.runtime.context import plugins_loaded
from densegen.cli.commands import figures, games, players, proofs, reference, searches, verify
from densegen.cli.help import Command
from densegen.cli.options import parsed_limits, spare_inputs
from densegen.cli.output import terminal
from densegen.cli.output.terminal import print_json, tell, warnings_told
from densegen.spec.errors import DensegenError
from densegen.spec.resources import big_integers, limits
from densegen.spec.status import Status

app = typer.Typer(
    help="Run the algorithms of arXiv:2608.01320v1 and check its lemmas.\n\n"
    "To start: densegen examples examples; densegen check examples/cascade.toml\n\n"
    "Exit status: 0 nothing violated, 1 violated, 2 bad input, 3 inconclusive.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _ending(command: Callable[..., int]) -> Callable[..., None]:
    @wraps(command)
    def run(**options: Any) -> None:
        reason = "densegen crashed; standard error has the details"
        try:
            spare_inputs(options)
            with (
                limits(parsed_limits(options.get("limit"))),
                big_integers(),
                warnings_told(),
                plugins_loaded(options.get("plugin") or ()),
            ):
                status, reason = command(**options), ""
                sys.stdout.flush()
        except DensegenError as error:
            tell(f"densegen: {(reason := str(error))}")
            status = error.exit_status
        except KeyboardInterrupt:
            tell("densegen: interrupted")
            status = 130
        except MemoryError:
            tell(f"densegen: {(reason := 'out of memory')}")
            status = 3
        except OSError as error:
            # Python would try to flush again on its way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                status = 0 if command is games.generate else 141
            else:
                tell(f"densegen: {error}")
                status = 2
        except Exception:  # a crash must not exit 1, which would read as a violation
            traceback.print_exc()
            status = 3
        if status == 3 and reason and options.get("as_json") and not terminal.printed_json:
            print_json({"verdict": Status.UNKNOWN, "message": reason})
        raise typer.Exit(status)

    return run


for _command in (
    reference.examples,
    verify.verify,
    games.run,
    games.check,
    searches.search,
    players.worst,
    players.compare,
    proofs.prove,
    proofs.limit,
    searches.shrink,
    verify.replay,
    reference.ranking,
    reference.claims,
    games.density,
    searches.mutants,
    games.generate,
    figures.report,
    figures.plot,
):
    _summary = (_command.__doc__ or "").partition(". ")[0].rstrip(".") + "."
    app.command(cls=Command, short_help=_summary)(_ending(_command))


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"densegen {version('densegen')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    gc.set_threshold(100_000)  # games make many objects and few cycles
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="densegen")
