"""How a result leaves the program: its files first, and then one document."""

import json
import os
from pathlib import Path

import pytest
from support import CASES, as_json, densegen, started, written

CASCADE = CASES / "cascade-small.toml"


@pytest.mark.slow
@pytest.mark.parametrize(("command", "option"), [("check", "--junit"), ("run", "--itf")])
def test_a_file_is_written_even_if_nobody_reads_the_output(command, option):
    reader, writer = os.pipe()
    os.close(reader)
    unbuffered = os.environ | {"PYTHONUNBUFFERED": "1"}
    with started(command, CASCADE, option, "out", stdout=writer, env=unbuffered) as process:
        os.close(writer)
        assert process.wait(60) == 141
    assert Path("out").stat().st_size > 0


@pytest.mark.slow
def test_a_result_is_printed_even_if_its_file_cannot_be_written():
    Path("file").touch()
    done = densegen("check", CASCADE, "--json", "--junit", "file/out.xml", status=2)
    assert json.loads(done.stdout)["claims"]
    assert "file/out.xml" in done.stderr


@pytest.mark.slow
def test_a_limit_still_gives_one_json_document():
    result = as_json("density", written(), "--limit", "rounds=30", status=3)
    assert result["verdict"] == "unknown"
    assert "--limit rounds" in result["message"]
