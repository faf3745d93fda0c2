import math

import numpy as np
import pyproj
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from shapely import Polygon, box

from spraycore.frame import Frame, angle_to, wrap_angle
from spraycore.geometry import spans
from spraycore.geometry.airspace import Airspace
from spraycore.geometry.dubins import dubins
from spraycore.geometry.manoeuvres import Manoeuvres
from spraycore.geometry.route import Pose, Route
from spraycore.job import Block, ground_of, unfilled_holes
from tests.kit.jobs import R44, SPEED_MPS, job_of

metres = st.floats(-200, 200)
poses = st.builds(Pose, st.tuples(metres, metres), st.floats(-7, 7))
span_sets = st.lists(st.tuples(st.integers(0, 40), st.integers(1, 9))).map(
    lambda s: spans.merge_spans((a, a + n) for a, n in s)
)
MANOEUVRES = Manoeuvres.of(R44, SPEED_MPS)


@given(poses, poses)
def test_every_dubins_way_arrives_and_can_be_flown_back(start, end):
    ways = dubins(start, end, 25)
    assert len(ways) >= 2
    for legs in ways:
        route = Route(start, legs)
        assert route.end.point == pytest.approx(end.point, abs=0.05)
        assert wrap_angle(route.end.angle - end.angle) == pytest.approx(0, abs=1e-3)
        assert route.reversed().end.point == pytest.approx(start.point, abs=1e-6)


@given(poses, poses, st.tuples(metres, metres))
def test_nearest_agrees_with_the_drawn_route(start, end, point):
    route = Route(start, dubins(start, end, 25)[0])
    drawn_m = shapely.LineString(route.points()).distance(shapely.Point(point))
    assert math.dist(route.nearest(point)[1].point, point) == pytest.approx(drawn_m, abs=0.05)


@given(span_sets, span_sets)
def test_span_algebra_agrees_with_sets(first, second):
    def cells(some):
        return {x for a, b in some for x in range(a, b)}

    assert cells(spans.without(first, second)) == cells(first) - cells(second)
    assert cells(spans.within(first, second)) == cells(first) & cells(second)


def test_a_back_to_back_turn_takes_about_20_s():
    route = Airspace(Polygon(), MANOEUVRES).link(Pose((0, 0), 0), 80, Pose((0, 20), math.pi), 0)
    assert MANOEUVRES.seconds(route.legs) + 2 * MANOEUVRES.run_in_delay_s == pytest.approx(20, abs=1)


def test_a_route_finds_its_way_out_of_a_no_fly_pocket():
    pocket = box(-300, -300, 300, 300).difference(box(-400, -200, 200, 200))
    route = Airspace(pocket, MANOEUVRES).departure((0, 0), Pose((800, 0), 0), 4000)
    assert shapely.LineString(route.points()).distance(pocket) >= 4.9
    assert route.end.point == pytest.approx((800, 0), abs=0.01)


@given(st.floats(-75, 75), st.floats(-180, 180), st.floats(0, 360))
def test_a_true_bearing_holds_far_from_the_origin(lat, lon, bearing):
    frame = Frame(lat, lon)
    here = frame.to_lat_lon((20_000, 5_000))
    there_lon, there_lat, _ = pyproj.Geod(ellps="WGS84").fwd(here[1], here[0], bearing, 10)
    seen = angle_to((20_000, 5_000), frame.to_xy(there_lat, there_lon))
    assert wrap_angle(frame.to_angle(bearing, *here) - seen) == pytest.approx(0, abs=1e-4)


def test_a_frame_straddles_the_180th_meridian():
    assert Frame.around(np.array([[179.99, -16.0], [-179.97, -16.0]])).lon == pytest.approx(-179.99)


def test_a_hole_is_named_after_its_block_and_listed_once():
    job = job_of(box(0, 0, 50, 50), Block("stand", box(100, 0, 200, 100).difference(box(140, 40, 160, 60))))
    (hole,) = unfilled_holes(job)
    assert hole.name == "hole in stand"
    assert unfilled_holes(listed := replace(job, no_spray=(hole,))) == []
    assert ground_of(listed, 5.0).protected.equals(ground_of(job, 5.0).protected)


def test_a_hole_is_protected_unless_a_block_fills_it():
    hole = box(40, 40, 60, 60)
    holed = box(0, 0, 100, 100).difference(hole)
    assert ground_of(job_of(holed)).protected.area == pytest.approx(400)
    assert ground_of(job_of(holed, hole.buffer(-0.01))).protected.is_empty
