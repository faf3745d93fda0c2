"""The compiled loops, against shapely and against the code that lays the real lines."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely import box

from groundplan.fastest.estimate import outline_of, region_of
from groundplan.fastest.kernels.bands import split_by_band
from groundplan.fastest.kernels.headings import headings_for
from groundplan.fastest.kernels.slopes import SlopePrices, best_slope_cut, price_slope
from groundplan.fastest.layouts import offsets, price_layouts
from groundplan.fastest.method import prices_of
from groundplan.passes.survey import survey_site
from spraycore.frame import turn_points
from spraycore.geometry.footprint import clusters_of
from spraycore.laying.strips import join_spans, under_strips
from tests.kit.jobs import R44, job_of, settings_of
from tests.kit.shapes import outlines

JOB = job_of(box(0, 0, 400, 100))
SITE = survey_site(JOB, R44, settings_of(), JOB.bases[0])
PRICES = prices_of(SITE)
angles = st.floats(0, math.pi)


def area_m2(outline):
    return float(((outline[:, 0, 0] - outline[:, 1, 0]) * (outline[:, 0, 1] + outline[:, 1, 1])).sum() / 2)


@given(outlines(), angles, st.floats(-150, 150), st.floats(1, 200))
def test_a_band_cuts_an_outline_as_shapely_cuts_its_shape(shape, angle, low_m, width_m):
    shape = shape.difference(box(-15, -10, 20, 12))
    band = shapely.Polygon(turn_points(shapely.get_coordinates(box(-1e4, low_m, 1e4, low_m + width_m)), -angle))
    inside, outside = split_by_band(outline_of(shape), angle, low_m, low_m + width_m)
    assert (area_m2(inside), area_m2(outside)) == pytest.approx(((shape & band).area, (shape - band).area), abs=3)


@given(outlines())
def test_the_hulls_longest_edge_is_among_the_headings(shape):
    steps = np.diff(shapely.get_coordinates(shape.convex_hull), axis=0)
    lengths_m = np.hypot(*steps.T)
    longest = np.arctan2(*steps[lengths_m > lengths_m.max() - 1e-6].T[::-1])
    assert np.abs(np.sin(headings_for(outline_of(shape), 0)[:, None] - longest)).min() < 1e-6


@given(outlines(), angles)
def test_a_layout_has_the_passes_that_will_be_laid(shape, angle):
    edges = outline_of(shape)
    for layout in price_layouts(SITE, PRICES, edges, offsets(SITE, edges, angle)):
        found = under_strips(turn_points(edges, angle), layout.lanes, 10)
        passes = join_spans(found.lane, found.from_m, found.to_m, 1e6)
        real = passes.to_m - passes.from_m > 0.04
        ends = [value[real][at] for at in (0, -1) for value in (passes.lane, passes.from_m, passes.to_m)]
        assert (layout.passes, layout.outer) == (real.sum(), pytest.approx(ends, abs=0.01))


def test_a_rectangle_is_priced_along_its_length():
    region = region_of(PRICES, box(0, 0, 400, 100), 0, None)
    five_passes_s = 5 * (400 * (PRICES.metre_s + PRICES.spray_s) + PRICES.turn_s) + PRICES.part_s
    assert (math.sin(region.angle), region.cost_s) == pytest.approx((0, five_passes_s + 400 * PRICES.spray_s), abs=1e-6)


def test_clusters_follow_chains_of_neighbours():
    shapes = [box(x, 0, x + 10, 10) for x in (0, 100, 24, 200, 12, 111)]
    assert clusters_of(shapes, 3) == [[0, 2, 4], [1, 5], [3]]


def test_a_slope_is_priced_and_cut_where_its_contours_turn():
    """33 points can be flown level on heading 0 alone, and the rest on heading 1 alone."""
    steep, prices = np.ones((51, 4, 1), np.uint8), SlopePrices(np.zeros(1), 1.0, 9.0)
    steep[:33, ::2] = steep[33:, 1::2] = 0
    along, across = price_slope(prices, steep, np.arange(51))
    assert along / across == pytest.approx(18 / 33)
    assert price_slope(prices, steep, np.arange(33))[0] == 0
    assert best_slope_cut(prices, steep, np.arange(51)) == (0, 33)
    assert best_slope_cut(prices, steep, np.arange(51)[::-1].copy()) == (0, 18)
