"""The count belongs to the aircraft, marks to the place, ground done to the application, and the mode to the sortie."""

import shutil
from functools import partial
from pathlib import Path

import pytest
from msgspec.structs import replace

from onboard.flight_setup import set_up
from onboard.memory.beginning import recall_from_tablet
from onboard.memory.log_names import is_same_job
from onboard.memory.tablet import update_memory
from onboard.runtime.mission_library import begin_again
from onboard.runtime.replay import replay_cycles
from spraycore.signals.action import Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.storage.flight_log import LogReader
from spraycore.storage.mission_file import encode_mission
from spraycore.storage.records import Commanded
from tests.kit.days import tablet as kit
from tests.kit.days.tablet import DAY_S, Tablet
from tests.kit.flights import NO_METER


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
    assert ours.pause(3600).start("revised").view.fuel_l == 118
    assert (len(ours.stop().start("first").view.spots), sprays_m(ours, 8)) == (1, 0)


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


@pytest.mark.parametrize("wrong", ["first", "renamed"])
def test_a_wrong_spray_again_cancels_no_ground_and_can_be_taken_back(wrong):
    tablet = change_to(change_to(flown(10), wrong, again=True), "revised")
    assert sprays_m(tablet, 6) == 40 and not begin_again(tablet.entry_of(wrong))
    assert sprays_m(change_to(tablet, "first"), 10) == 0


@pytest.mark.parametrize("old_plan_sprayed", [True, False])
def test_an_old_plan_joins_the_application_that_its_revision_has_begun(old_plan_sprayed):
    tablet = (
        flown(10, 30) if old_plan_sprayed else change_to(Tablet().start("revised").fly_east(6).fly_east(26), "first")
    )
    change_to(change_to(tablet, "revised", 20 * DAY_S, again=True).fly_east(6), "first")
    assert (tablet.log.stem[-9:], sprays_m(tablet, 8), sprays_m(tablet, 30)) == ("-joined-2", 0, 160)
    assert change_to(tablet, "first").log.stem[-9:] == "-joined-2" and sprays_m(tablet, 30) == 0


def test_another_product_that_was_begun_with_spray_again_and_a_half_flown_job_keep_their_own_ground():
    tablet = change_to(flown(10), "renamed", DAY_S, again=True).press(Do.AREA).fly_east(30)
    assert sprays_m(change_to(tablet, "first"), 30) == 160
    assert sprays_m(change_to(tablet.fly_east(50), "renamed").press(Do.AREA), 50) == 60


def test_spray_again_works_after_the_older_logs_were_deleted():
    tablet = flown(10)
    for _ in range(2):
        older = tablet.log
        change_to(tablet, "first", again=True).fly_east(10)
        older.unlink()
    assert sprays_m(change_to(tablet, "first", again=True), 10) == 160 and tablet.log.stem.endswith("application-4")


@pytest.mark.parametrize(
    ("name", "same"),
    [
        ("job-456-DEF-application-2", True),
        ("job (1)-456-DEF", True),
        ("job-456-DEF-2", True),
        ("renamed-123-ABC", True),
        ("job two-456-DEF", False),
        ("job", False),
    ],
)
def test_a_copy_of_a_mission_or_of_its_log_is_of_the_same_job(name, same):
    assert is_same_job(Path("job-123-ABC.swlog"), Path(f"{name}.swlog")) == same


@pytest.mark.parametrize("name", ["put back", "a copy"])
def test_an_older_copy_of_a_log_brings_back_neither_its_count_nor_a_removed_mark(name):
    tablet = flown().press(Do.MARK_OBSTACLE).stop()
    older, log = tablet.log.read_bytes(), tablet.log
    tablet.pause(60).start("first").press(Do.LOADED, 10, 35).press(Do.UNMARK).stop()
    (log if name == "put back" else log.with_stem(name)).write_bytes(older)
    view = tablet.pause(60).start("first").view
    assert (view.product_l, view.fuel_l, view.spots) == (10, 35, ())


def test_a_hover_high_over_the_base_is_no_landing_after_a_restart_either(monkeypatch):
    tablet = flown(10).stop(crash=True).pause(30)
    monkeypatch.setattr(kit, "sentence", partial(kit.sentence, altitude_m=160.0))
    assert tablet.start("first").land().view.landings == 0


def test_fuel_is_counted_where_the_fix_is_lost_just_after_take_off():
    tablet = flown().hop((-390, 10), 0, 10)
    tablet.has_fix = False
    assert tablet.wait(60, 0.45).view.fuel_l < 117.2


@pytest.mark.parametrize(("crash", "known"), [(True, False), (False, True)])
def test_fuel_is_unknown_long_after_a_tablet_has_died_in_a_hover_but_not_after_it_was_closed_there(crash, known):
    tablet = flown(10).hop((80, 300), 0, 0).wait(2).stop(crash)
    assert (tablet.pause(3000).start("first").view.fuel_l is not None) == known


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


@pytest.mark.parametrize(("days", "metres"), [(0, 0), (365, 60)])
def test_a_re_spray_takes_only_the_ground_of_that_weeks_other_re_sprays(monkeypatch, days, metres):
    tablet, plans = flown(10), {plan: kit.plan_of(plan) for plan in ("revised", "renamed")}
    resprays = {plan: replace(one, settings=replace(one.settings, respray=True)) for plan, one in plans.items()}
    monkeypatch.setattr(
        kit, "_prepare", lambda plan, rig: (set_up(resprays[plan], rig), encode_mission(resprays[plan]).decode())
    )
    assert sprays_m(change_to(tablet, "revised"), 6) == 200
    assert sprays_m(change_to(tablet, "renamed", days * DAY_S).press(Do.AREA), 6) == metres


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


def test_spray_again_also_ends_ground_that_only_a_revision_still_holds():
    tablet = change_to(flown(10), "revised").fly_east(46)
    tablet.entry_of("first").log.unlink()
    change_to(change_to(tablet, "next door"), "revised", again=True).fly_east(66)
    assert sprays_m(change_to(tablet, "first"), 10) == 160


def test_neither_a_base_nor_a_mark_from_far_away_goes_to_another_mission():
    tablet = flown().press(Do.BASE_HERE).hop((201_000, 0), 0, 0).press(Do.MARK_OBSTACLE).wait(0.2)
    view = change_to(tablet, "renamed").view
    assert view.spots == () and [mark.kind for mark in update_memory(tablet.log).real.marks] == ["hazard"]


def test_a_tablet_that_dies_just_after_take_off_was_flying():
    assert flown().hop((-390, 10), 0, 10).stop(crash=True).pause(3000).start("first").view.fuel_l is None


def test_a_revision_that_was_opened_between_spray_again_and_its_first_spray_joins_it_then():
    tablet = change_to(change_to(change_to(flown(10, 30), "first", again=True), "revised"), "first").fly_east(10)
    assert (sprays_m(change_to(tablet, "revised"), 6), sprays_m(tablet, 26)) == (40, 200)
    assert change_to(tablet, "revised").log.stem.endswith("joined-2")
