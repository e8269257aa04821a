"""A plan's game is the one that its keys describe."""

from hypothesis import given, settings

from densegen.checkers.engines.sampling.plan_strategies import plans
from densegen.spec import Scenario
from densegen.spec.catalogue import ALGORITHMS


@settings(max_examples=30)
@given(plans(ALGORITHMS["partial"], "repaired", large=False))
def test_the_languages_that_the_moves_build_are_those_that_their_text_gives(plan):
    built = plan.scenario()
    parsed = Scenario(**built.keys())
    assert built.collection.listed == parsed.collection.listed
    assert built.enumerated == parsed.enumerated
