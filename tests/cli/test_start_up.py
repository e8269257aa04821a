"""`--help`, and what a command imports before it starts."""

import re
import subprocess
import sys

import pytest
from support import ARCHIVE, CASES

from densegen.cli.main import app


def test_help_names_values_in_words_and_cuts_nothing():
    from typer.testing import CliRunner

    runner = CliRunner()
    assert "..." not in runner.invoke(app, ["--help"]).output.partition("Options:")[2]
    for command in app.registered_commands:
        result = runner.invoke(app, [command.callback.__name__, "--help"])
        assert result.exit_code == 0 and not re.search(r"<\w|TEXT|INTEGER", result.output)
    assert "Workers:" in runner.invoke(app, ["search", "--help"]).output


@pytest.mark.slow
@pytest.mark.parametrize(
    "words",
    [
        ["--help"],
        ["run", CASES / "cascade-small.toml"],
        ["check", ARCHIVE / "cascade-four-losses.toml"],
    ],
)
def test_small_commands_import_nothing_heavy(words):
    command = [sys.executable, "-X", "importtime", "-m", "densegen.cli", *words]
    log = subprocess.run(command, capture_output=True, text=True, check=False).stderr
    imported = set(re.findall(r"\| +(\w+)", log))
    assert "typer" in imported
    assert not imported & {"z3", "networkx", "hypothesis", "matplotlib", "numpy", "automata"}
