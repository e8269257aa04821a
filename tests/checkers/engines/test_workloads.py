"""Which kinds of game are sampled for which claim."""

from densegen.checkers.engines.sampling.workloads import all_workloads, workloads
from densegen.spec.catalogue import ALGORITHMS, USER_GENERATOR
from densegen.spec.claims.registry import CLAIMS


def test_workloads_list_only_claims_that_exist():
    listed = {claim for workload in all_workloads().values() for claim in workload.claims}
    assert listed and listed <= set(CLAIMS)


def test_every_workload_is_used_and_every_one_that_is_used_exists():
    used = {
        name
        for claim in CLAIMS
        for algorithm in (*ALGORITHMS.values(), USER_GENERATOR)
        for name in workloads(claim, algorithm)
    }
    assert used == set(all_workloads())


def test_a_specialised_workload_comes_before_a_general_one():
    assert workloads("crossing", ALGORITHMS["paired-fixed"]) == ("wide", "named")
