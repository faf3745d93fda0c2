"""Lines laid in the air, and routes drawn there, keep clear of masts and of the obstacles that the pilot marks."""

import math

import pytest
import shapely
from shapely import LineString, Point, box

from onboard.flight_setup import amend_setup, set_up
from onboard.guidance.active_pass import Guidance
from onboard.guidance.way_there import distance_home_m, update_route
from onboard.position.motion import Motion
from onboard.progress.passes_done import Progress
from onboard.progress.sprayed_ground import Sprayed
from spraycore.signals.action import Do
from spraycore.storage.records import Spot, SpotRemoved
from tests.kit.flights import EAST, RIG, Flight
from tests.kit.jobs import SPEED_MPS, mission_of, strip
from tests.kit.masts import lay_in_the_air, with_masts


def marked_at(point, mission=None, doubt_m=0.0):
    return amend_setup(set_up(mission or strip(), RIG), [Spot(0.0, "hazard", point, doubt_m)])


def route_from(setup, point, speed_mps=SPEED_MPS, *, home=False):
    motion, progress = Motion(point, EAST, speed_mps, 0.0, 0.0), Progress(Sprayed.nothing(setup.swath_m))
    route = update_route(setup, Guidance(0, returning=home), progress, motion, (0.0, 0.0), setup.base, 0.0).route
    return LineString(route.points())


def test_new_lines_keep_the_clearance_and_the_doubt_from_an_obstacle_until_it_is_removed():
    setup = marked_at((300.0, 100.0), strip(10, 600), doubt_m=20.0)

    def nearest_m(setup):
        chords = [LineString([lines[0].start, lines[-1].end]) for lines in lay_in_the_air(setup, 0, 0.0)]
        return shapely.distance(chords, Point(300, 100)).min()

    assert nearest_m(setup) >= 70
    assert nearest_m(amend_setup(setup, [SpotRemoved(1.0, setup.spots[0])])) < 11


@pytest.mark.parametrize("away_m", [75, 100, 150, 400])
def test_a_route_goes_round_an_obstacle_dead_ahead_and_turns_early_where_it_must(away_m):
    assert route_from(marked_at((-900.0, 10.0)), (-900.0 - away_m, 10.0)).distance(Point(-900, 10)) >= 50


@pytest.mark.parametrize("speed_mps", [0.0, 8.0, SPEED_MPS])
@pytest.mark.parametrize("past_m", [-30, 0, 30])
@pytest.mark.parametrize("home", [False, True])
def test_a_route_is_found_from_inside_a_ring_and_comes_little_nearer(speed_mps, past_m, home):
    route = route_from(marked_at((0.0, 600.0)), (past_m, 600.0), speed_mps, home=home)
    head_on_m = math.hypot(past_m, strip().manoeuvres.radius_m) - strip().manoeuvres.radius_m
    assert route.distance(Point(0, 600)) >= 0.9 * head_on_m


def test_the_way_to_a_base_beside_a_mast_is_found_and_is_not_taken_for_a_long_one():
    setup = set_up(with_masts(strip(), Point(-400, 40)), RIG)
    assert route_from(setup, (0.0, 600.0), home=True).distance(Point(-400, 40)) > 28
    assert distance_home_m(setup, Motion((600.0, 10.0), EAST, SPEED_MPS, 0.0, 0.0), setup.base) < 1100


def test_a_stored_mission_with_passes_through_a_clearance_still_flies():
    mission = with_masts(strip(2, 200), Point(100, 20), Point(-400, 40))
    assert Flight(mission).to_the_end().verdict().covered_pct > 95


def test_the_simulated_pilot_keeps_clear_on_lines_laid_in_the_air_towards_a_mast():
    mast = Point(60, 250)
    flight = Flight(mission_of(box(0, 0, 120, 200), hazards=[mast], base=(-200, 0))).wait(8).press(Do.NEW_LINES, 0)
    nearest_m = math.inf
    while not flight.world.finished:
        nearest_m = min(nearest_m, mast.distance(Point(flight.wait(0.3).world.helicopter.point)))
        assert flight.world.now_s < 600
    assert nearest_m > 45 and flight.verdict().covered_pct > 40
