"""A block's hazards are named before its first pass and before a clean-up run, and at no other time."""

from functools import cache

from shapely import LineString, Point, box

from spraycore.signals.action import Do
from spraycore.storage.records import Status
from tests.kit.flights import WEST, Flight, Scripted, failing_once
from tests.kit.jobs import mission_of, strip


@cache
def two_blocks():
    """Only the second has hazards: a wire and a mast."""
    hazards = [LineString([(1500, 200), (1700, 200)]), Point(1600, -220)]
    return mission_of(box(0, 60, 100, 80), box(1500, 0, 1600, 40), base=(-150, 70), hazards=hazards)


@cache
def by_a_wire():
    return mission_of(box(0, 0, 100, 60), hazards=[LineString([(0, 300), (100, 300)])])


def prompts(flight):
    """Each prompt, with the time that it was raised."""
    found = {}
    for status in (one for one in flight.records if isinstance(one, Status)):
        for text, alert in zip(status.alerts, status.standing, strict=True):
            if "RECONNAISSANCE" in text:
                found.setdefault((text, alert.subject), status.time_s)
    return [(text, time_s) for (text, _), time_s in found.items()]


def said(flight):
    return [text.partition(":")[0].partition(".")[0] for text, _ in prompts(flight)]


def test_a_block_with_hazards_gets_one_prompt_well_before_its_first_pass():
    flight = Flight(two_blocks()).until(lambda view: view.point and view.point[0] > 1400 and view.boom_open)
    first_spray_s = flight.world.now_s
    ((text, time_s),) = prompts(flight.until(lambda view: view.active is None).wait(2))
    assert text == "FLY A RECONNAISSANCE: area 0, area 1" and 25 < first_spray_s - time_s < 45


def test_going_back_to_passes_that_were_left_is_one_clean_up_run(monkeypatch):
    flight = Scripted(by_a_wire(), speed_mps=0).wait(1).press(Do.NEXT).press(Do.NEXT).wait(2)
    assert said(flight) == ["FLY A RECONNAISSANCE"]
    flight.press(Do.PREVIOUS).wait(2).press(Do.PREVIOUS).wait(2)
    failing_once(monkeypatch)
    assert said(flight.wait(2).press(Do.ARM).wait(2)) == ["FLY A RECONNAISSANCE", "CLEAN-UP RUN"]


def test_a_pass_that_was_broken_off_for_another_is_a_clean_up_run_too():
    flight = Scripted(by_a_wire()).to_x(40).put((200, 30), WEST).to_x(-40)
    assert said(flight) == ["FLY A RECONNAISSANCE"]
    assert said(flight.put((-200, 10)).to_x(90)) == ["FLY A RECONNAISSANCE", "CLEAN-UP RUN"]


def test_new_lines_and_a_change_to_spraying_by_hand_are_clean_up_runs():
    for press in ((Do.NEW_LINES, 0), (Do.MANUAL,)):
        assert said(Scripted(by_a_wire(), speed_mps=0).wait(1).press(*press).wait(3))[1:] == ["CLEAN-UP RUN"]


def test_a_job_flown_in_area_mode_from_the_start_is_no_clean_up():
    flight = Scripted(by_a_wire(), armed=False).press(Do.AREA).wait(1.5).press(Do.ARM).to_x(150)
    assert said(flight) == ["FLY A RECONNAISSANCE"]


def test_an_obstacle_that_the_pilot_marked_is_named_too():
    flight = Scripted(strip(), armed=False).wait(1.5).press(Do.MARK_OBSTACLE).press(Do.ARM).wait(1)
    assert prompts(flight)[0][0] == "FLY A RECONNAISSANCE: the obstacles that you marked"


def test_a_clean_up_run_is_prompted_again_after_a_landing():
    flight = Scripted(by_a_wire(), speed_mps=0).wait(1).press(Do.NEXT).press(Do.PREVIOUS).wait(2)
    assert said(flight.press(Do.END_SORTIE).press(Do.ARM).wait(2))[1:] == ["CLEAN-UP RUN", "CLEAN-UP RUN"]


def test_two_broken_off_passes_in_a_row_are_one_clean_up_run():
    flight = Scripted(by_a_wire()).to_x(30).put((200, 30), WEST).to_x(70).put((-200, 50)).to_x(130)
    flight.put((-200, 10)).to_x(130).put((300, 30), WEST).to_x(-20)
    assert said(flight) == ["FLY A RECONNAISSANCE", "CLEAN-UP RUN"]


def heading_for_the_second_block(at):
    return Scripted(two_blocks(), at=at, angle=WEST, armed=False).wait(1.5).press(Do.BLOCK, 0).press(Do.ARM)


def test_a_pilot_who_heads_for_another_block_than_guidance_offers_is_prompted_in_time_and_once():
    flight = heading_for_the_second_block((2640, 30))
    assert (said(flight.to_x(2530)), len(said(flight.to_x(2450)))) == ([], 1)
    assert len(said(flight.press(Do.BLOCK, 1).wait(2))) == 1


def test_a_block_that_was_only_headed_for_long_ago_is_prompted_again(monkeypatch):
    monkeypatch.setattr("onboard.advice.reconnaissance._FORGOTTEN_S", 3.0)
    flight = heading_for_the_second_block((2400, 30)).wait(5)
    assert len(said(flight.press(Do.BLOCK, 1).wait(2))) == 2


def test_in_area_mode_a_block_beside_the_aircraft_is_prompted():
    flight = Scripted(two_blocks(), at=(1250, 150), armed=False).press(Do.AREA).wait(1.5).press(Do.BLOCK, 0)
    assert (said(flight.press(Do.ARM).to_x(1370)), said(flight.to_x(1450))) == ([], ["FLY A RECONNAISSANCE"])
