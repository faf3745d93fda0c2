"""How little spray on protected ground the debrief reports, from both sides of each threshold."""

import pytest
from shapely import box

from debrief.measuring.analysis import Given, analyse
from debrief.reading.logs import read_logs
from debrief.writing.verdict import verdict
from spraycore.signals.action import Do
from tests.kit.approaches import fly_approach, random_approach
from tests.kit.flights import Scripted, rig_with
from tests.kit.jobs import job_of, strip
from tests.kit.tracks import flown, passes, write_csv

WITH_A_GAP = [(-100, 10, 0), (0, 10, 1), (50, 10, None), (350, 10, 1), (400, 10, 0), (500, 10, 0)]


def debrief_beside(tmp_path, pond, legs):
    """The swath runs east from x = 0 to 400, with its edge at y = 20."""
    given = Given(job=job_of(box(0, 0, 400, 20), no_spray=[pond]), swath_m=20.0)
    return analyse(read_logs([write_csv(tmp_path / "log.csv", flown(*legs))]), given)


def is_red(debrief):
    return any(level == "bad" and "protected ground" in text for level, text in verdict(debrief))


@pytest.mark.parametrize(
    ("deep_m", "long_m", "reported"),
    [
        (0.04, 100, False),  # the first 5 cm are rounding
        (0.06, 100, True),
        (0.15, 0.5, False),  # and beyond them, 0.05 m² is a trace: this is 0.1 m by 0.4 m
        (0.15, 0.7, True),
    ],
)
def test_a_swath_on_a_pond_is_reported_from_5_cm_deep_and_0_05_m2(tmp_path, deep_m, long_m, reported):
    debrief = debrief_beside(tmp_path, box(100, 20 - deep_m, 100 + long_m, 60), passes(10))
    assert (len(debrief.cover.incidents), is_red(debrief)) == (reported, reported)
    beyond_m2 = (deep_m - 0.05) * (long_m - 0.1)
    assert debrief.flown.protected_sprayed_m2 == pytest.approx(beyond_m2 if reported else 0, rel=0.02)


@pytest.mark.parametrize(("deep_m", "reported"), [(0.04, False), (0.06, True)])
def test_a_gap_in_the_log_over_a_pond_is_reported_from_5_cm_deep(tmp_path, deep_m, reported):
    debrief = debrief_beside(tmp_path, box(100, 20 - deep_m, 200, 60), WITH_A_GAP)
    assert (is_red(debrief), debrief.flown.protected_sprayed_m2) == (reported, None if reported else 0)


def test_unknown_ground_that_shares_its_edges_with_a_swath_does_not_break_the_debrief(tmp_path, monkeypatch):
    """Found among the approaches, flown into the pond with no guard."""
    monkeypatch.setattr("onboard.safety.gate.check_ground", lambda *_: None)
    debrief = analyse(read_logs([fly_approach(random_approach(560), 560).save(tmp_path / "f.swlog")]))
    assert debrief.cover.unknown.is_valid and debrief.cover.unknown.area > 1


@pytest.mark.parametrize(("open_s", "doubted"), [(0.5, True), (2.0, False)])
def test_a_burst_too_short_for_the_meter_to_see_is_unknown_and_not_dry(tmp_path, open_s, doubted):
    """This meter counts half litres, and the shorter burst lets out less than that."""
    flight = Scripted(strip(), rig_with(valve={"pulses_per_litre": 2.0}), at=(-40, 10)).spray_by_hand().wait(open_s)
    flight.press(Do.BOOM_OFF).wait(5)
    (logged,) = read_logs([flight.save(tmp_path / "f.swlog")]).flights
    assert (len(flight.bursts), len(logged.unknown), len(logged.runs)) == (1, doubted, not doubted)
