"""The room for gusts: the plan leaves what the guard keeps."""

import pytest
from msgspec.structs import replace
from shapely import box

from onboard.advice.preflight import clearance_warning
from spraycore.drift.gusts import gust_drift_m
from tests.kit.flights import RIG, Flight
from tests.kit.jobs import mission_of, settings_of


@pytest.mark.parametrize(
    ("droplets", "height_m", "gust_m"),
    [(None, 10.0, 0), ("medium", 30.0, 0), ("very_coarse", 3.0, 1.7), ("coarse", 10.0, 5.2), ("very_fine", 10.0, 8)],
)
def test_a_gust_moves_the_swath_by_1_m_for_each_second_of_its_fall_up_to_8(droplets, height_m, gust_m):
    assert gust_drift_m(settings_of(droplets=droplets, height_m=height_m)) == pytest.approx(gust_m, abs=0.1)


def test_lines_beside_a_lake_are_planned_with_that_room_and_sprayed_whole():
    lake, fine = box(-50, 60, 250, 90), {"droplets": "fine", "height_m": 8.0, "method": "fastest", "effort": 0.02}
    mission = mission_of(box(0, 0, 200, 60), no_spray=[lake], settings=fine)
    assert (mission.clearance.side_m, clearance_warning(mission, RIG)) == (pytest.approx(14, abs=0.1), None)
    flight = Flight(mission).to_the_end()
    assert len(flight.bursts) == len(mission.lines) and not any("protected" in why for why in flight.reasons)


@pytest.mark.parametrize("buffer_m", [0.0, 40.0])
def test_a_mission_that_was_planned_without_it_is_told_so_at_preflight(buffer_m):
    lake, quick = box(-50, 60 + buffer_m, 250, 190), {"method": "fastest", "effort": 0.02}
    old = mission_of(box(0, 0, 200, 60), no_spray=[lake], settings={**quick, "downwind_buffer_m": buffer_m})
    assert clearance_warning(old, RIG) is None
    assert clearance_warning(replace(old, settings=replace(old.settings, droplets="coarse")), RIG)
