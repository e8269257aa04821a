"""`densegen ranking`, `claims` and `density`."""

import json

import pytest
from support import CASES, as_json, densegen, written
from typer.testing import CliRunner

from densegen.cli.main import app

CASCADE = CASES / "cascade-small.toml"


@pytest.mark.slow
def test_ranking_claims_and_density():
    assert {"expected": "13/6", "offline": 3}.items() <= as_json("ranking", 4).items()
    assert as_json("ranking", 300, "--samples", 500)["sampled"] == pytest.approx(189.3, abs=1)
    assert {"id": "charging", "source": "Lemma 3.13"}.items() <= next(
        c for c in as_json("claims")["claims"] if c["id"] == "charging"
    ).items()
    assert as_json("density", written(adversary="greedy"))["orders"][0]["won"] == 500
    densegen("density", CASCADE, status=3)


def test_a_saved_game_that_is_long_enough_keeps_the_default_prefix():
    done = CliRunner().invoke(app, ["density", "cascade-repeated", "--json"])
    assert json.loads(done.stdout)["orders"][0]["prefix"] == 1000  # it records 947
