"""The swath that is logged and dosed for. The one that the guard takes is in test_guard."""

from msgspec.structs import replace

from config.rig import HeightSource
from onboard.safety.swath import likely_swath_m, widest_swath_m
from spraycore.signals.fix import Height
from tests.kit.gate import RIG, setup_with


def with_table(*table):
    return setup_with(rig=replace(RIG, height=HeightSource(swath_by_height=table)))


def test_the_swath_follows_a_height_that_is_at_most_1_s_old_to_a_tenth_of_a_metre():
    setup = with_table((5.0, 10.0), (15.0, 30.0))
    assert [likely_swath_m(setup, Height(5.0, 6.13), now_s) for now_s in (6.0, 6.01)] == [12.3, 20]


def test_a_height_means_nothing_to_a_rig_with_no_table():
    assert likely_swath_m(setup_with(), Height(0.0, 30.0), 0.0) == widest_swath_m(setup_with(), None, 0.0) == 20


def test_with_the_height_lost_the_swath_is_at_least_as_planned_however_narrow_the_table():
    assert widest_swath_m(with_table((5.0, 8.0), (15.0, 12.0)), None, 0.0) == 20
