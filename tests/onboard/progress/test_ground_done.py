"""Ground is done only if it was sprayed, and is sprayed again only on an order that stays in sight."""

import pytest
from shapely import box

from spraycore.signals.action import Do
from spraycore.signals.view import Phase
from spraycore.storage.records import Mark
from tests.kit.flights import NO_METER, NORTH, RIG, WEST, Scripted
from tests.kit.jobs import mission_of, strip


def dry_of(flight, index):
    stepper = flight.simulation.stepper
    return [end for span in stepper.state.progress.dry_of(stepper.setup, index) for end in span]


def marks_of(flight):
    return [(record.pass_index, record.what) for record in flight.records if isinstance(record, Mark)]


def with_the_pump_off(mission):
    flight = Scripted(mission, NO_METER)
    flight.world.plumbing.tank_l = 0
    return flight


def pump_on(flight):
    flight.world.plumbing.tank_l = 1000
    return flight


def test_ground_that_a_downwind_buffer_withheld_is_sprayed_once_the_wind_has_turned():
    settings = {"downwind_buffer_m": 60.0, "wind_mps": 3.0, "wind_from_deg": 0.0}
    flight = Scripted(mission_of(box(0, 0, 300, 20), no_spray=[box(140, 50, 160, 60)], settings=settings))
    flight.press(Do.WEATHER, 3, 180).to_x(340)
    withheld = dry_of(flight, 0)
    assert withheld[0] < 140 < 160 < withheld[1] and marks_of(flight) == [(0, "left dry")]
    assert (flight.view.phase, flight.alerts) == (Phase.RETURN, ["left_dry"])
    assert flight.view.left_dry_m == pytest.approx(withheld[1] - withheld[0])
    assert flight.press(Do.WEATHER, 3, 0).fly_pass(10).bursts_x[4:] == pytest.approx(withheld, abs=1)
    assert marks_of(flight)[-1] == (0, "finished") and "left_dry" not in flight.alerts


def test_a_gap_is_not_done_and_one_more_load_leads_to_it():
    flight = Scripted(strip(1), dropouts=((6, 7),)).to_x(340)
    assert (flight.view.active, marks_of(flight)) == (None, [(0, "left dry")])
    assert flight.press(Do.LOADED, 50, 60).view.active == 0
    assert flight.fly_pass(10).bursts_x[4:] == pytest.approx(flight.bursts_x[1:3], abs=1)


def test_one_more_load_does_not_lead_to_ground_that_is_protected():
    flight = Scripted(strip(1)).to_x(100).press(Do.MARK_NO_SPRAY).to_x(340)
    assert dry_of(flight, 0) and flight.press(Do.LOADED, 50, 60).view.active is None


@pytest.mark.parametrize("rig", [RIG, NO_METER], ids=["meter", "no meter"])
def test_go_to_break_doses_nothing_twice_and_gives_up_no_gap(rig):
    flight = Scripted(strip(), rig, dropouts=((5, 6),)).to_x(180).press(Do.MARK).to_x(340)
    gap = dry_of(flight, 0)
    assert flight.press(Do.TO_BREAK).view.active == 0
    assert flight.fly_pass(10).bursts_x[4:] == pytest.approx(gap, abs=1)


def test_passes_that_the_pilot_says_were_dry_are_flown_again_in_any_mode():
    flight = pump_on(with_the_pump_off(strip()).to_x(340).fly_pass(30, WEST))
    first, second = flight.view.runs
    assert flight.press(Do.WAS_DRY, first.number).view.active == 0 and "reopened" in flight.alerts
    assert flight.fly_pass(30, WEST).bursts == []
    assert flight.fly_pass(10).bursts_x == pytest.approx([0, 300], abs=1) and "reopened" not in flight.alerts
    flight.press(Do.WAS_DRY, second.number).press(Do.AREA).fly_pass(30, WEST)
    assert flight.bursts_x[2:] == pytest.approx([300, 0], abs=2)


def test_a_run_with_a_break_mark_in_it_was_dry_from_the_mark_on():
    flight = Scripted(strip(), NO_METER).to_x(180).press(Do.MARK)
    marked_x = flight.world.helicopter.point[0]
    assert flight.to_x(340).press(Do.WAS_DRY).fly_pass(10).bursts_x[2:] == pytest.approx([marked_x, 300], abs=7)


def test_go_to_break_says_that_its_pass_is_done_and_the_mark_still_bounds_what_was_dry():
    flight = Scripted(strip(), NO_METER).to_x(180).press(Do.MARK).to_x(340).press(Do.TO_BREAK)
    assert flight.alerts == ["break_done"]
    assert dry_of(flight.wait(1).press(Do.WAS_DRY), 0) == pytest.approx([180, 300], abs=7)


@pytest.mark.parametrize("rig", [RIG, NO_METER], ids=["metered", "sprayed twice"])
def test_the_word_that_a_run_was_dry_is_refused_where_it_shows_nothing(rig):
    flight = Scripted(strip(), rig).to_x(340).fly_pass(30, WEST)
    if rig is NO_METER:
        flight.press(Do.REPEAT).fly_pass(30)
        assert [(run.pass_index, run.twice) for run in flight.view.runs] == [(0, False), (1, True), (1, True)]
    assert "not_dry" in flight.press(Do.WAS_DRY).alerts and dry_of(flight, 0) == dry_of(flight, 1) == []


def test_a_repeat_of_the_pass_being_flown_is_refused_and_the_spray_goes_on():
    flight = Scripted(strip()).to_x(150).press(Do.REPEAT)
    assert flight.alerts == ["no_repeat"] and flight.to_x(340).bursts_x == pytest.approx([0, 300], abs=1)


def test_only_the_dry_go_at_a_pass_is_taken_back():
    flight = Scripted(strip(), NO_METER).to_x(150).press(Do.RETURN).wait(15).press(Do.TO_BREAK).fly_pass(10)
    assert dry_of(flight.press(Do.WAS_DRY), 0) == pytest.approx([flight.bursts_x[1], 300], abs=1)


def test_a_dry_run_in_area_mode_reopens_the_pass_that_it_had_made_needless():
    flight = with_the_pump_off(strip()).press(Do.AREA).to_x(340)
    assert dry_of(flight, 0) == []
    assert dry_of(flight.press(Do.WAS_DRY), 0) == pytest.approx([0, 300], abs=1)


def test_a_repeat_stays_in_sight_and_ends_with_its_pass():
    flight = Scripted(strip()).to_x(340).press(Do.REPEAT)
    assert (flight.view.repeating, flight.alerts) == (True, ["repeating"])
    assert flight.put((-130, 10)).to_x(150).view.repeating
    flight.steer(0, 0.4).wait(6).steer().wait(2)
    assert not flight.view.repeating and dry_of(flight, 0) == []
    assert len(flight.fly_pass(10).bursts) == 2


@pytest.mark.parametrize("do", [Do.END_REPEAT, Do.NEXT, Do.RETURN, Do.AREA])
def test_a_repeat_that_is_left_ends_and_its_pass_is_done_as_before(do):
    flight = Scripted(strip()).to_x(340).press(Do.REPEAT).press(do)
    assert (flight.view.repeating, flight.view.active, marks_of(flight)[-1]) == (False, 1, (0, "finished"))
    assert len(flight.press(Do.AUTOMATIC).press(Do.TO_BREAK).fly_pass(10).bursts) == 1


def test_a_repeat_is_led_to_from_the_nearer_end():
    assert Scripted(strip()).to_x(340).press(Do.REPEAT).wait(1.5).view.route.end.point == pytest.approx(
        (300, 10), abs=0.1
    )


def test_a_repeat_reaches_no_ground_beside_its_pass_even_by_hand():
    flight = Scripted(strip()).to_x(340).fly_pass(30, WEST).press(Do.REPEAT, 0).press(Do.MANUAL)
    flight.put((-130, 30)).to_x(20).press(Do.BOOM_ON).wait(2)
    assert flight.view.repeating and len(flight.bursts) == 2


def test_a_pass_that_was_never_sprayed_cannot_be_repeated():
    flight = Scripted(strip(), at=(0, 900), angle=NORTH)
    for values in ((), (1,), (99,), (-1,)):
        assert flight.press(Do.REPEAT, *values).alerts == ["no_repeat"]


def test_a_repeat_by_hand_ends_where_its_pass_does():
    flight = (
        Scripted(strip(2, 100), at=(-20, 10)).spray_by_hand().to_x(200).press(Do.BOOM_OFF).wait(1).press(Do.REPEAT, 0)
    )
    assert flight.put((-130, 10)).to_x(0).press(Do.BOOM_ON).to_x(160).bursts_x[3] == pytest.approx(100, abs=4)


def test_a_repeat_that_gives_way_to_another_leaves_its_pass_finished_though_it_has_a_gap():
    flight = Scripted(strip(), dropouts=((6, 7),)).to_x(340).fly_pass(30, WEST).press(Do.REPEAT, 0).press(Do.REPEAT, 1)
    assert marks_of(flight)[-3:] == [(0, "repeated"), (0, "left dry"), (1, "repeated")]


def test_a_gap_that_area_mode_closes_makes_its_pass_done():
    flight = Scripted(strip(), dropouts=((6, 7),)).to_x(340).press(Do.AREA).fly_pass(10)
    assert marks_of(flight) == [(0, "left dry"), (0, "finished")]


def test_the_word_that_a_run_was_dry_takes_the_pilot_neither_off_his_pass_nor_off_the_way_home():
    flight = Scripted(strip(3, 100), NO_METER).to_x(140).put((230, 30), WEST).to_x(50).press(Do.WAS_DRY, 0)
    assert (flight.view.active, flight.view.boom_open) == (1, True)
    view = flight.to_x(-40).press(Do.RETURN).press(Do.WAS_DRY).view
    assert (view.phase, view.active) == (Phase.RETURN, 1)


def test_a_dry_run_on_a_new_line_brings_back_none_of_the_lines_that_it_replaced():
    flight = Scripted(strip(3, 60), NO_METER, at=(-300, 500)).press(Do.NEW_LINES, 0).wait(0.2)
    (x, _), _ = flight.view.line
    flight.put((x, -130), NORTH).wait(8.5).press(Do.WAS_DRY)
    assert flight.bursts and flight.simulation.stepper.state.progress.replaced == {0, 1, 2}
