"""`densegen ranking`, `claims` and `density`."""

import pytest
from support import CASES, as_json, densegen, written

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
