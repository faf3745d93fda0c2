"""The count belongs to the aircraft, marks to the place, ground done to the application, and the mode to the sortie."""

import shutil

import pytest
from msgspec.structs import replace

from onboard.memory.beginning import recall_from_tablet
from onboard.runtime.replay import replay_cycles
from spraycore.signals.action import Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.storage.flight_log import LogReader
from spraycore.storage.records import Commanded
from tests.kit.days import tablet as kit
from tests.kit.days.tablet import DAY_S, NO_METER, Tablet


def flown(*ys, **options):
    tablet = Tablet(**options).start("first").press(Do.LOADED, 40, 118)
    for y in ys:
        tablet.fly_east(y)
    return tablet


def change_to(tablet, plan, break_s=5, **options):
    return tablet.land().stop().pause(break_s).start(plan, **options)


def sprays_m(tablet, y):
    tablet.sprayed.clear()
    return pytest.approx(sum(end[0] - start[0] for start, end, *_ in tablet.fly_east(y, -40, 220).sprayed), abs=6)


def alerts_of(tablet):
    return [alert.code for alert in tablet.view.alerts]


@pytest.mark.parametrize(("plan", "options"), [("first", {}), ("first", {"again": True}), ("renamed", {})])
def test_product_and_fuel_outlast_a_night_and_any_change_of_mission(plan, options):
    tablet = flown(10).land()
    aboard = tablet.view.product_l, tablet.view.fuel_l
    view = tablet.stop().pause(DAY_S).start(plan, **options).view
    assert (view.product_l, view.fuel_l) == pytest.approx(aboard, abs=0.01) and 38 < aboard[0] < 39 < 117 < aboard[1]
    assert str(view.arming_refused) == "confirm product and fuel aboard"


@pytest.mark.parametrize(("break_s", "burnt_l"), [(300, pytest.approx(4.7, abs=0.5)), (700, None)])
def test_a_flight_without_control_burns_fuel_until_nobody_knows_how_much(break_s, burnt_l):
    tablet = flown(10)
    product_l, fuel_l = tablet.view.product_l, tablet.view.fuel_l
    view = tablet.stop(crash=True).pause(break_s).start("renamed").view
    assert (view.product_l, view.fuel_l and fuel_l - view.fuel_l) == (pytest.approx(product_l, abs=0.01), burnt_l)


def test_the_last_flight_has_the_count_even_if_the_clock_was_put_back():
    tablet = change_to(flown(), "renamed", -30 * DAY_S).press(Do.LOADED, 7, 70)
    assert tablet.stop(crash=True).start("first").view.fuel_l == 70


def test_a_bench_test_takes_no_old_count(monkeypatch):
    tablet = flown().stop()
    monkeypatch.setattr(
        kit, "recall_from_tablet", lambda *given, **how: recall_from_tablet(*given, **how | {"bench": True})
    )
    assert tablet.pause(500).start("first").view.fuel_l == 118
    assert tablet.stop().pause(700).start("first").view.fuel_l is None


def test_another_aircrafts_log_brings_its_marks_and_ground_but_not_its_count(home, tmp_path, monkeypatch):
    ours = flown().stop()
    with monkeypatch.context() as elsewhere:
        elsewhere.setenv("SWATHLINE_HOME", str(tmp_path / "theirs"))
        theirs = Tablet().pause(60).start("revised").press(Do.LOADED, 9, 33).fly_east(6).press(Do.MARK_OBSTACLE).stop()
    shutil.copy(theirs.log, home / "logs")
    ours.pause(3600).start("first")
    assert (ours.view.fuel_l, len(ours.view.spots), sprays_m(ours, 8)) == (118, 1, 0)


@pytest.mark.parametrize(("plan", "options"), [("first", {"again": True}), ("revised", {}), ("renamed", {})])
def test_a_mark_holds_in_any_mission_on_any_day(plan, options):
    tablet = change_to(flown().hop((80, 10), 0, 0).press(Do.MARK_NO_SPRAY), plan, 400 * DAY_S, **options)
    ((kind, point, radius_m),) = tablet.view.spots
    assert (kind, *tablet.to_world(point)[0], radius_m) == pytest.approx(("no_spray", 80, 10, 30), abs=0.1)
    tablet.press(Do.AREA).fly_east(10)
    assert all(abs(end[0] - 80) > 30 for _, end, *_ in tablet.sprayed)


def test_a_mark_removed_under_one_mission_is_gone_from_the_one_that_made_it():
    tablet = change_to(flown().press(Do.MARK_OBSTACLE).press(Do.MARK_NO_SPRAY), "revised").press(Do.UNMARK)
    assert [kind for kind, *_ in change_to(tablet, "first").view.spots] == ["hazard"]


@pytest.mark.parametrize("lost", ["logs", "memory.json", "its bytes"])
def test_marks_and_the_count_outlast_the_loss_of_either_the_logs_or_the_memory(home, lost):
    tablet = change_to(flown().press(Do.MARK_OBSTACLE).press(Do.MARK_NO_SPRAY), "revised").press(Do.UNMARK).stop()
    fuel_l = tablet.view.fuel_l
    if lost == "its bytes":
        (home / "memory.json").write_bytes(b'{"logs": \xff')
    else:
        shutil.move(home / lost, home.parent / "gone")
    view = tablet.pause(5).start("renamed").view
    assert ([kind for kind, *_ in view.spots], view.fuel_l) == (["hazard"], pytest.approx(fuel_l, abs=0.01))


def test_going_between_an_old_and_a_revised_mission_sprays_nothing_twice():
    tablet = change_to(flown(10), "revised", 30 * DAY_S)
    assert [name for name, _ in tablet.view.taken_over] == [tablet.entry_of("first").log.stem]
    assert (sprays_m(tablet, 6), sprays_m(tablet, 26)) == (40, 200)
    assert (sprays_m(change_to(tablet, "first"), 28), sprays_m(tablet, 50)) == (0, 160)
    assert sprays_m(change_to(tablet, "revised"), 48) == 40
    records = list(LogReader(tablet.stop().log))
    replayed = [record for cycle in replay_cycles(records) for record in cycle.records if isinstance(record, Commanded)]
    assert replayed == [record for record in records if isinstance(record, Commanded)]


@pytest.mark.parametrize(("days", "metres"), [(6, 0), (8, 60)])
def test_a_mission_of_another_name_takes_over_the_last_weeks_ground(days, metres):
    assert sprays_m(change_to(flown(10), "renamed", days * DAY_S).press(Do.AREA), 10) == metres


def test_spray_again_begins_an_application_that_a_revision_joins_and_the_job_next_door_does_not():
    tablet = change_to(change_to(flown(10, 30), "next door").fly_east(70), "first", again=True)
    assert sprays_m(tablet, 10) == 160
    assert (sprays_m(change_to(tablet, "revised"), 6), sprays_m(tablet, 26), sprays_m(tablet, 68)) == (40, 200, 40)


def test_a_revision_joins_a_new_application_that_has_not_sprayed_yet():
    assert sprays_m(change_to(change_to(flown(10), "first", again=True), "revised"), 6) == 200


def test_ground_outlasts_its_log_in_the_revision_that_took_it_over_but_not_spray_again():
    tablet = change_to(flown(10), "revised").fly_east(46)
    tablet.entry_of("first").log.unlink()
    assert sprays_m(change_to(tablet, "first"), 10) == 0
    assert (
        sprays_m(change_to(change_to(tablet, "revised", again=True).fly_east(66), "renamed").press(Do.AREA), 10) == 60
    )


def test_a_run_said_to_be_dry_is_dry_for_a_mission_that_had_taken_it_over():
    tablet = change_to(change_to(flown(10, rig=NO_METER), "revised"), "first").press(Do.WAS_DRY)
    assert sprays_m(change_to(tablet, "revised"), 6) == 200


def test_a_log_named_by_the_user_takes_no_ground_but_keeps_the_marks(tmp_path):
    tablet = change_to(flown(10).land().press(Do.MARK_OBSTACLE), "first", log=tmp_path / "own.swlog")
    assert (len(tablet.view.spots), sprays_m(tablet, 10)) == (1, 160)


def test_a_re_spray_takes_no_ground_from_the_flight_that_it_mends(monkeypatch):
    tablet, (setup, text) = flown(10), kit._prepare("renamed", kit.RIG)
    mission = replace(setup.mission, settings=replace(setup.mission.settings, respray=True))
    monkeypatch.setattr(kit, "_prepare", lambda *_: (replace(setup, mission=mission), text))
    assert sprays_m(change_to(tablet, "renamed").press(Do.AREA), 10) == 60


@pytest.mark.parametrize(("do", "mode"), [(Do.MANUAL, BoomMode.MANUAL), (Do.AREA, BoomMode.AREA)])
def test_a_restart_keeps_the_mode_within_the_sortie_and_says_which_it_has(do, mode):
    tablet = flown(10).press(do).stop(crash=True).pause(20).start("first")
    assert tablet.view.mode is mode and f"still_{mode}" in alerts_of(tablet)
    assert tablet.stop().pause(700).start("first").view.mode is BoomMode.LINE and "mode_reset" in alerts_of(tablet)


def test_a_restart_ends_a_repeat_and_keeps_the_sortie():
    tablet = flown(10).press(Do.BASE_HERE).press(Do.REPEAT).wait(8)
    tablet.point = tablet.point[0], 500
    before = tablet.wait(3).stepper.state
    after = tablet.stop(crash=True).pause(5).start("first").stepper.state
    assert (after.lookout.home, after.trust.jumped_m) == (before.lookout.home, before.trust.jumped_m)
    assert {"repeat_ended", "jumped"} <= set(alerts_of(tablet)) and sprays_m(tablet, 10) == 0
