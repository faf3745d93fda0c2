"""What is in doubt shows in the cockpit, and again in the debrief."""

import pytest
from msgspec.structs import replace
from shapely import box

from onboard.advice.preflight import clearance_warning, flow_warning, nozzle_warning
from sim.conditions import Conditions, Jump
from spraycore.geometry.clearance import Clearance
from spraycore.signals.action import Do
from spraycore.storage.records import Stores
from tests.kit.flights import NO_METER, RIG, Flight, Scripted, rig_with
from tests.kit.jobs import mission_of, strip


@pytest.fixture
def report(cli, tmp_path):
    def debrief(flight):
        found = cli.json("debrief", flight.save(tmp_path / "f.swlog"), "-o", tmp_path / "out")
        return found, (tmp_path / "out" / "report.html").read_text("utf-8")

    return debrief


def beside_a_lake(**settings):
    return mission_of(box(0, 0, 300, 20), no_spray=[box(100, -99, 200, -8)], settings=settings)


def test_a_stretch_withheld_off_the_line_stays_to_be_flown():
    flight = Scripted(beside_a_lake(), at=(-100, 6)).to_x(150)
    assert "boom_shut" in flight.alerts
    progress = flight.to_x(345).simulation.stepper.state.progress
    assert (flight.view.active, progress.finished) == (0, frozenset())
    assert flight.hand_back().to_the_end().verdict().covered_pct > 85
    assert len(flight.bursts) == 3


def test_preflight_warns_where_the_rig_needs_more_room_and_its_cure_works():
    slow = rig_with(valve={"open_lag_s": 0.7})
    assert clearance_warning(beside_a_lake(), RIG) is None
    assert clearance_warning(strip(), slow) is None
    extra_m = clearance_warning(beside_a_lake(), slow).values["cure"].values["extra_m"]
    assert clearance_warning(beside_a_lake(extra_clearance_m=extra_m), slow) is None
    assert "plan again" in str(clearance_warning(replace(beside_a_lake(), clearance=Clearance(0.05, 0.05)), RIG))


def test_preflight_warns_where_the_valve_or_the_nozzles_cannot_give_the_rate():
    forestry = mission_of(box(0, 0, 300, 20), settings={"rate_l_ha": 47.0})
    assert flow_warning(strip(), RIG) is None
    assert flow_warning(forestry, RIG).values == {"needed_l_min": pytest.approx(156.7, abs=0.1), "most_l_min": 40}
    assert flow_warning(strip(), rig_with(boom={"max_flow_l_min": 12.0})).values["most_l_min"] == 12
    assert nozzle_warning(strip(), rig_with(boom={"min_flow_l_min": 16.0})) is None
    too_low = nozzle_warning(strip(), rig_with(boom={"min_flow_l_min": 17.0}))
    assert too_low.values == {"needed_l_min": pytest.approx(16.7, abs=0.1), "least_l_min": 17}


def test_without_a_meter_an_empty_tank_sprays_and_finishes_nothing(report):
    flight = Scripted(strip(), NO_METER).press(Do.LOADED, 1.0, 60).to_x(345)
    assert (flight.view.active, "tank_empty" in flight.alerts) == (0, True)
    found, page = report(flight)
    assert (found["product_l"], found["spray_m"]) == pytest.approx((0.97, 97), rel=0.04)
    assert found["basis_of"]["product_l"] == "commanded" and "verdict good" not in page


def test_spray_logged_from_an_empty_tank_is_unknown(report):
    flight = Scripted(strip(), NO_METER).to_x(345)
    flight.records[:] = [
        replace(one, product_l=0.0) if isinstance(one, Stores) and one.time_s > 7 else one for one in flight.records
    ]
    found, page = report(flight)
    assert found["product_l"] < 1.3 and found["unknown_pct"] > 19 and "tank empty by the count" in page
    assert sum(found[f"{name}_pct"] for name in ("covered", "dry_beside", "gaps", "unknown")) == pytest.approx(100)


def test_run_on_after_the_tablet_dies_is_drawn_into_the_pond(report):
    mission = mission_of(box(0, 0, 300, 20), no_spray=[box(150, -50, 190, 50)], settings={"method": "paper"})
    found, page = report(Scripted(mission).to_x(128))
    assert found["protected_sprayed_m2"] is None and found["unknown_m2"] > 20 * 20
    assert "may have reached protected ground" in page


def test_an_accepted_jump_is_a_caution_until_landing_and_in_the_report(report):
    flight = Flight(beside_a_lake(), jumps=(Jump(12, 999, (0, 9)),)).wait(30)
    assert [str(alert.text)[:19] for alert in flight.view.alerts if alert.code == "jumped"] == ["POSITION JUMPED 9 m"]
    assert "jumped" not in flight.to_the_end().alerts
    page = report(flight)[1]
    assert "had jumped 9 m" in page and "verdict good" not in page


def test_a_late_valve_is_a_caution_and_its_spray_is_drawn(report):
    flight = Scripted(strip(), extra_lag_s=0.4).to_x(345)
    found, page = report(flight)
    assert "late_closing" in flight.alerts and "taking up to 0.6 s to close" in page
    assert found["off_target_m2"] == pytest.approx((flight.bursts_x[1] - 300) * 20, abs=30)


def test_a_sound_flight_raises_none_of_them(report):
    flight = Flight(strip(), conditions=Conditions(dropouts=((25, 27),), jumps=(Jump(40, 41, (0, 30)),))).to_the_end()
    assert not [note for note in report(flight)[0]["notes"] if "jumped" in note or "close" in note or "run on" in note]
