"""Reloads, restarts, marks, a truck that moves, and missions that are revised or flown again."""

import pytest
from shapely import LineString, Point, box

from config.units import Units
from geofiles.meaning.job import read_job
from groundplan.handover.briefing import briefing_html
from onboard.flight_setup import set_up
from onboard.memory.history import History
from onboard.runtime.mission_library import begin_again, list_missions, mission_files, put_away
from sim.helicopter import Stick
from spraycore.signals.action import Do
from spraycore.storage.mission_file import save_mission
from spraycore.storage.tile_map import TileMap
from tests.kit.cockpit import Seat
from tests.kit.flights import RIG, Flight, Scripted
from tests.kit.ground import write_tiles
from tests.kit.jobs import SPEED_MPS, job_of, mission_of, planned, strip, write_job


def parked(mission):
    flight = Flight(mission)
    flight.world.hand_flown = Stick()
    return flight.wait(2)


def rows_of(seat):
    return {row.label: row.text for row in seat.window.preflight.rows}


def test_a_manual_command_is_never_kept_for_later():
    flight = parked(strip()).press(Do.LOADED).press(Do.ARM).press(Do.MANUAL).press(Do.BOOM_ON)
    assert "dropped" in flight.alerts
    flight.world.hand_flown = Stick(3.0)
    assert flight.wait(8).bursts == []
    assert not Scripted(strip()).spray_by_hand().press(Do.RETURN).view.boom_open


def test_arming_needs_the_load_confirmed_except_after_a_start_in_the_air():
    assert str(parked(strip()).press(Do.ARM).view.arming_refused) == "confirm product and fuel aboard"
    aloft = Flight(strip())
    aloft.world.hand_flown, aloft.world.helicopter.speed_mps = Stick(), SPEED_MPS
    assert aloft.wait(2).press(Do.ARM).view.armed and "load_unchecked" in aloft.alerts


def test_a_reload_starts_from_what_is_left_aboard():
    flight = Flight(mission_of(box(0, 0, 200, 40), settings={"load_l": 2.5})).wait(0.5).press(Do.LOADED, 30, 120)
    flight.until(lambda view: view.landings).world.hand_flown = Stick(-2)
    seat = Seat(flight.wait(1), "preflight").run()
    assert rows_of(seat)["Left aboard"].startswith("28 L of product, 119 L")
    view = seat.tap("fuel", "much_less", "confirm").view
    assert (view.product_l, view.fuel_l) == pytest.approx((28, 90), abs=0.1)


def test_wind_nudge_and_rate_outlast_any_restart_and_ask_to_be_checked():
    flight = Scripted(strip()).press(Do.WIND, 6, 300).press(Do.NUDGE, 1.5).press(Do.RATE, 110).wait(1.5)
    before = flight.simulation.stepper.state
    after = History(flight.records).state(set_up(strip(), RIG), 2e9)
    assert (after.offsets, after.controls.rate_share, after.controls.offsets_kept) == (before.offsets, 1.1, True)


def test_the_rate_can_be_changed_in_flight():
    assert Scripted(strip()).press(Do.RATE, 120).to_x(340).verdict().product_l == pytest.approx(3.6, rel=0.01)


def test_at_5_hz_one_lost_fix_leaves_no_gap_and_two_shut_the_boom():
    assert [len(Scripted(strip(), rate_hz=5, dropouts=((7.1, to_s),)).to_x(340).bursts) for to_s in (7.3, 7.5)] == [
        1,
        2,
    ]


def test_a_wire_is_named_and_timed_and_is_on_the_sheet_at_the_same_distance():
    mission = mission_of(
        box(0, 0, 300, 20), hazards=[LineString([(100, 37), (200, 37)]), LineString([(700, -99), (700, 99)])]
    )
    assert "on pass 1" in briefing_html(mission, "", Units.METRIC).decode()
    assert rows_of(Seat(parked(mission), "preflight"))["Hazards"] == "area 0"
    assert str(Scripted(mission).to_x(520).view.alerts[0].text) == "WIRE 6 s"


def test_planned_turns_keep_clear_of_a_wire():
    mission = planned(
        job_of(box(0, 0, 320, 280), hazards=[LineString([(430, -200), (430, 500)])]), method="fastest"
    ).mission
    assert LineString(mission.sorties[0].path()).distance(mission.job.hazards[0].shape) > 30


def test_marks_protect_and_alert_at_once_and_return_with_the_log(cli, tmp_path):
    flight = Scripted(strip()).to_x(150).press(Do.MARK_NO_SPRAY).wait(0.1)
    assert not flight.view.boom_open
    flight.to_x(280).press(Do.MARK_OBSTACLE).to_x(330).put((0, 30)).to_x(120)
    assert any(str(alert.text).startswith("OBSTACLE") for alert in flight.view.alerts)
    flight.to_x(340)
    assert LineString([(135, 30), (165, 30)]).distance(flight.world.truth.sprayed()) > 9.9
    assert History(flight.records).amend(set_up(strip(), RIG)).marked.contains(Point(150, 30))
    cli("debrief", flight.save(tmp_path / "f.swlog"), "-o", tmp_path)
    job, _ = read_job([write_job(tmp_path / "job.geojson", strip().job), tmp_path / "marked.geojson"])
    assert (len(job.no_spray), len(job.hazards), job.no_spray[0].shape.area) == (1, 1, pytest.approx(2830, rel=0.03))


def test_it_lands_anywhere_and_the_base_can_move():
    flight = Scripted(strip(), at=(0, 900)).steer(-4).wait(10).press(Do.END_SORTIE)
    here = flight.world.helicopter.point
    assert not flight.view.armed and flight.press(Do.BASE_HERE).step().base == pytest.approx(here, abs=0.1)
    assert flight.hand_back().to_the_end().world.helicopter.point == pytest.approx(here, abs=20)


def test_a_mission_is_sprayed_again_in_a_new_log_and_put_away(home):
    save_mission(strip(1), home / "missions" / "job.swath")
    (entry,) = list_missions(mission_files())
    entry.log.parent.mkdir()
    log = Scripted(strip(1)).to_x(340).save(entry.log)
    assert list_missions(mission_files())[0].finished == 1
    begin_again(entry)
    (again,) = list_missions(mission_files())
    assert (again.finished, again.application, again.log != log) == (0, 2, True)
    put_away(again)
    assert list_missions(mission_files()) == [] and log.stat().st_size


def test_the_jobs_share_of_an_offline_map_goes_with_the_mission(cli, tmp_path):
    save_mission(strip(), tmp_path / "job.swath")
    (stick := tmp_path / "stick").mkdir()
    whole = write_tiles(tmp_path / "map.mbtiles", reach_m=6000)
    cli("load", tmp_path / "job.swath", stick, "--map", whole)
    assert (
        TileMap(stick / "job.mbtiles").most_zoom == 15
        and (stick / "job.mbtiles").stat().st_size < whole.stat().st_size / 2
    )
