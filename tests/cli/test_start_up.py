"""`--help`, and what a command imports before it starts."""

import re
import subprocess
import sys

import pytest
import typer
from support import ARCHIVE, CASES
from typer.testing import CliRunner

from densegen.checkers.api.limit import DEFAULT_ROUNDS
from densegen.checkers.runtime.budget import DEFAULT_SECONDS
from densegen.checkers.verification.generator.requirements import Requirements
from densegen.checkers.verification.generator.run import Effort
from densegen.cli.main import app
from densegen.spec.catalogue import names

COMMANDS = typer.main.get_command(app).commands


def help_of(*command):
    return CliRunner().invoke(app, [*command, "--help"]).output


def help_of_option(command, name):
    return next(option.help for option in COMMANDS[command].params if option.name == name)


def test_help_names_values_in_words_and_cuts_nothing():
    runner = CliRunner()
    assert "..." not in runner.invoke(app, ["--help"]).output.partition("Options:")[2]
    for command in app.registered_commands:
        result = runner.invoke(app, [command.callback.__name__, "--help"])
        assert result.exit_code == 0 and not re.search(r"<\w|TEXT|INTEGER|[{}]", result.output)
    assert "Workers:" in runner.invoke(app, ["search", "--help"]).output


def test_every_command_stands_under_a_heading_on_one_line():
    lists = help_of().split("\n\n")
    rows = [
        row for text in lists if re.match(r"[A-Z].* .*:\n", text) for row in text.split("\n")[1:]
    ]
    assert sorted(row.split()[0] for row in rows) == sorted(COMMANDS)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_explains_everything_in_plain_words(command):
    assert all(parameter.help or parameter.hidden for parameter in COMMANDS[command].params)
    assert not re.search(r"shard|σ|obligation|\([\d,]+\)|\[default|x>=", help_of(command))


def test_help_names_the_real_algorithms_and_defaults():
    """Help is written out, so that printing it need not import the rest of densegen."""
    assert set(names()) <= set(re.findall(r"[\w-]+", help_of_option("run", "algorithm")))
    defaults = {("limit", "rounds"): DEFAULT_ROUNDS, ("search", "budget"): DEFAULT_SECONDS}
    for name in ("valid_by", "languages", "min_density", "prefix"):
        defaults["verify", name] = getattr(Requirements(), name)
    for option, value in defaults.items():
        assert re.search(rf"Default: {value:,g}[.,]\B", help_of_option(*option))


def test_the_help_of_verify_tells_its_two_uses_apart():
    for name in ("details", "state", "report"):
        assert "Only for the paper." in help_of_option("verify", name)
    games = Effort()
    assert (
        f"{games.sampled:,} for responds and fresh, {games.validity:,} for validity and "
        f"{games.density:,} for density"
    ) in help_of_option("verify", "games")


def test_an_option_of_no_use_is_hidden_but_accepted():
    hidden = {
        (name, parameter.opts[0])
        for name, command in COMMANDS.items()
        for parameter in command.params
        if parameter.hidden
    }
    assert {("prove", "--seed"), ("limit", "--seed")} <= hidden
    assert not any(flag in help_of(name) for name, flag in hidden)
    assert CliRunner().invoke(app, ["limit", "starves-for-ever", "--seed", "7"]).exit_code == 1


def imported_by(*words):
    command = [sys.executable, "-X", "importtime", "-m", "densegen.cli", *words]
    log = subprocess.run(command, capture_output=True, text=True, check=False).stderr
    modules = set(re.findall(r"\| +([\w.]+)", log))
    assert "typer" in modules
    return modules


@pytest.mark.parametrize("words", [["--help"], ["--version"], ["search", "--help"]])
def test_help_imports_nothing_but_the_command_line(words):
    modules = imported_by(*words)
    assert all(name.startswith("densegen.cli") for name in modules if name.startswith("densegen."))
    # Some versions of Typer import pydantic themselves, to read a command's options.
    assert "pydantic" not in modules or "typer._adapters" in modules


@pytest.mark.slow
@pytest.mark.parametrize(
    "words",
    [["run", CASES / "cascade-small.toml"], ["check", ARCHIVE / "cascade-four-losses.toml"]],
)
def test_small_commands_import_nothing_heavy(words):
    modules = imported_by(*words)
    assert not modules & {"z3", "networkx", "hypothesis", "matplotlib", "numpy", "automata"}
    assert not any(re.search(r"\.(bounded|sampling|worst_case)\b", name) for name in modules)
