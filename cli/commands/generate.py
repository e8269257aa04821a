"""`densegen generate` is a filter: it reads announcements and writes the generator's answers.

It has no final result, so it is the one command that does not end in `emit`.
"""

import io
import sys
from collections.abc import Iterator

from densegen import impl
from densegen.cli import options
from densegen.cli.output.answers import FocusCommentary, print_answer
from densegen.cli.output.terminal import discard_further_output
from densegen.cli.scenarios import load_scenario
from densegen.spec.errors import InputError, located, warn
from densegen.spec.resources import limit as limit_of
from densegen.spec.scenario.announcements import BLANK, could_be_meant
from densegen.spec.scenario.reading import encoding_of
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import OK

_BYTE_ORDER_MARK = "\ufeff"
_LONGEST_MARK = 4  # bytes, in UTF-32


def generate(
    file: options.File,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    seed: options.GameSeed = None,
    generator: options.Generator = None,
    blank_is_empty: options.BlankIsEmpty = False,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Answer each announcement on standard input as it arrives."""
    scenario = load_scenario(
        file, algorithm=algorithm, reading=reading, seed=seed, blank_is_empty=blank_is_empty
    )
    with located(str(file)):
        player = impl.player(scenario, generator=generator)
    commentary = FocusCommentary(scenario)
    try:
        for number, line in _announcements(scenario):
            with located(f"line {number}"):
                print_answer(player.step(line))
                commentary.after_line(number, line, player.focus)
    except BrokenPipeError:  # the reader has had enough, as in `densegen generate | head`
        discard_further_output()
    return OK


def _announcements(scenario: Scenario) -> Iterator[tuple[int, str]]:
    """The lines of standard input that hold an announcement, each after its line number."""
    text = _standard_input()
    blank_lines_count = scenario.blank_is_empty and scenario.universe.textual
    number = 0
    while raw_line := text.readline(limit_of("file-bytes")):
        number += 1
        line = raw_line.lstrip(_BYTE_ORDER_MARK).rstrip("\n")
        if line.strip() or blank_lines_count:
            yield number, line
        elif could_be_meant(line, scenario):
            warn(f"line {number}: {BLANK}")


def _standard_input() -> io.TextIOWrapper:
    """Standard input, in the encoding that its first bytes show."""
    stream = sys.stdin.buffer
    if not isinstance(stream, io.BufferedReader):
        raise InputError("standard input cannot be read")
    first_bytes = stream.peek(_LONGEST_MARK)[:_LONGEST_MARK]
    return io.TextIOWrapper(stream, encoding_of(first_bytes), errors="replace")
