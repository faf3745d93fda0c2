"""A short run of `benchmarks.working_days`: safety rule 12, checked after every step by a model of its own."""

from collections import Counter

import pytest

from tests.kit.days.drawn import fly_days


def test_nothing_is_sprayed_twice_done_dry_lost_or_made_up():
    seen = sum(map(fly_days, range(3)), Counter())
    assert seen["metres sprayed"] > 1000 and seen["starts"] > 10 and seen["marks"]


@pytest.mark.parametrize(
    ("owner", "breach"),
    [
        ("onboard.memory.beginning.take_over_ground", "sprayed twice"),
        ("onboard.memory.beginning.bring_marks_up_to_date", "mark is lost"),
    ],
)
def test_the_model_notices_a_cockpit_that_forgets(monkeypatch, owner, breach):
    monkeypatch.setattr(owner, lambda *_: [])
    with pytest.raises(AssertionError, match=breach):
        for seed in range(6):
            fly_days(seed)
