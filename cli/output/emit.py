"""This is the one way in which a command's result leaves the program."""

import sys
from abc import ABC, abstractmethod
from pathlib import Path

from densegen.cli.output.json_parts import Json
from densegen.cli.output.junit import Suite, write_junit
from densegen.cli.output.terminal import print_json, tell, tell_problem
from densegen.spec.errors import DensegenError

# Exit statuses beside those of `spec/status.py`. As in a shell, each is 128 plus a signal's number.
INTERRUPTED = 130  # by Ctrl-C
OUTPUT_CLOSED = 141  # by the reader of a pipe


class Output(ABC):
    """A command's result, in each of the forms that the command offers."""

    @property
    @abstractmethod
    def exit_status(self) -> int: ...

    @abstractmethod
    def print_text(self) -> None:
        """Print the result for a person to read."""

    def as_json(self) -> Json:
        raise NotImplementedError("this command has no --json")

    def as_junit(self) -> Suite:
        raise NotImplementedError("this command has no --junit")

    def write_files(self) -> None:  # noqa: B027  (most results have none)
        """Write any other files that the options asked for."""

    def messages(self) -> list[str]:
        """What goes to standard error, after either the text or the JSON."""
        return []


def emit(output: Output, as_json: bool = False, junit: Path | None = None) -> int:
    """Write a result's files, print it, tell its messages, and return the exit status.

    The files come first because printing can end the program, as in `densegen check | head -1`.
    If a file cannot be written, the result is still printed, since it may have taken long to get.
    """
    try:
        if junit:
            write_junit(junit, output.as_junit())
        output.write_files()
    except DensegenError as error:
        _print(output, as_json)
        tell_problem(str(error))
        return error.exit_status

    messages = output.messages()
    _print(output, as_json)
    for message in messages:
        tell(message)
    return output.exit_status


def _print(output: Output, as_json: bool) -> None:
    if as_json:
        print_json(output.as_json())
    else:
        output.print_text()
    sys.stdout.flush()  # so that a closed pipe or a full disk is noticed while we can still say so
