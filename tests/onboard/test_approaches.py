"""A short run of `benchmarks.approaches`: safety rule 3, judged by the simulator's own truth."""

import pytest

from tests.kit.approaches import judge_approach


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_no_approach_touches_protected_ground_and_most_spray_close_to_it(first):
    outcomes = {seed: judge_approach(seed) for seed in range(first, first + 50)}
    assert [seed for seed, one in outcomes.items() if one.touched_m2] == []
    assert sum(one.sprayed_m for one in outcomes.values()) > 50 * 25
    assert sum(one.nearest_m < 25 for one in outcomes.values()) >= 20


def test_without_the_guard_most_of_them_touch(monkeypatch):
    monkeypatch.setattr("onboard.safety.gate.check_ground", lambda *_: None)
    assert sum(judge_approach(seed).touched_m2 > 0 for seed in range(12)) > 6
