"""This is what happens around every command: the shared set-up, and the handling of errors.

A command is a function that takes its options by name and returns an exit status. The options
`--limit` and `--plugin` are applied here, so a command declares them and does not use them.
"""

import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from densegen.checkers.runtime.context import plugins_loaded
from densegen.cli.output.emit import INTERRUPTED, OUTPUT_CLOSED
from densegen.cli.output.terminal import (
    discard_further_output,
    print_json,
    tell_problem,
    warnings_told,
)
from densegen.spec.errors import DensegenError, InputError
from densegen.spec.inputs import inputs_protected, note_input, refuse_if_input
from densegen.spec.resources import big_integers, limits
from densegen.spec.status import BAD_INPUT, INCONCLUSIVE, Status

Command = Callable[..., int]
Options = dict[str, Any]  # as Typer has parsed them, under the names of the parameters

_OPTIONS_FOR_FILES_READ = ("file", "files", "paths", "scenario", "announcements", "plugin")
_OPTIONS_FOR_FILES_WRITTEN = ("out", "csv", "itf", "junit", "smt2", "report")


def exit_status_of(command: Command, options: Options) -> int:
    """Run a command, and turn whatever goes wrong into a message and an exit status."""
    try:
        return _run(command, options)
    except DensegenError as error:
        tell_problem(str(error))
        if error.exit_status == INCONCLUSIVE:
            return _inconclusive(str(error), options)
        return error.exit_status
    except KeyboardInterrupt:
        tell_problem("interrupted")
        return INTERRUPTED
    except MemoryError:
        tell_problem("out of memory")
        return _inconclusive("out of memory", options)
    except BrokenPipeError:
        discard_further_output()
        return OUTPUT_CLOSED
    except OSError as error:
        discard_further_output()
        tell_problem(str(error))
        return BAD_INPUT
    except Exception:  # left alone, Python would exit 1, which would read as a violation
        traceback.print_exc()
        return _inconclusive("densegen crashed; standard error has the details", options)


def _run(command: Command, options: Options) -> int:
    with (
        inputs_protected(),
        limits(_parsed_limits(options.get("limit") or [])),
        big_integers(),
        warnings_told(),
        plugins_loaded(options.get("plugin") or []),
    ):
        _refuse_early_to_overwrite_inputs(options)
        return command(**options)


def _inconclusive(reason: str, options: Options) -> int:
    """End without a result. Whoever asked for JSON still gets a document."""
    if options.get("as_json"):
        print_json({"verdict": Status.UNKNOWN, "message": reason})
    return INCONCLUSIVE


def _refuse_early_to_overwrite_inputs(options: Options) -> None:
    """Writing any file that was read is refused in the end. Here it is before the work is done."""
    for path in _files_read(options):
        note_input(path)
    for name in _OPTIONS_FOR_FILES_WRITTEN:
        if options.get(name):
            refuse_if_input(options[name])


def _files_read(options: Options) -> list[Path]:
    paths: list[Path] = []
    for name in _OPTIONS_FOR_FILES_READ:
        value = options.get(name)
        if isinstance(value, list):
            paths.extend(value)
        elif value:
            paths.append(value)
    return paths


def _parsed_limits(settings: list[str]) -> dict[str, int]:
    """The limits that `--limit` changes.

    >>> _parsed_limits(["period=2,000,000"])
    {'period': 2000000}
    """
    changes = {}
    for setting in settings:
        name, _, number = setting.partition("=")
        try:
            changes[name] = int(number.replace(",", ""))
        except ValueError:
            raise InputError(f"--limit {setting}: write NAME=N with a whole number") from None
    return changes
