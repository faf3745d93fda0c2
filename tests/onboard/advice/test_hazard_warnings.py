"""Safety rule 13: each hazard is announced afresh on each approach, in time, and the plan has flagged it."""

import math

import pytest
from msgspec.structs import replace
from shapely import LineString, MultiLineString, Point, box

from debrief.reading.swlog_alerts import read_alerts
from onboard.advice.approaches import Approaches, Sighting, follow_approaches
from onboard.position.motion import Motion
from sim.conditions import Conditions
from spraycore.geometry.route import Leg, Pose, Route
from spraycore.hazard_flags import count_legs_flagged, flag_hazards
from spraycore.job import Area
from spraycore.signals.action import Do
from spraycore.signals.reasons import Alarm
from spraycore.storage.records import Status
from tests.kit.drift import LABEL, beside_pond
from tests.kit.flights import NORTH, WEST, Flight, Scripted
from tests.kit.jobs import mission_of, outside, strip
from tests.kit.wires import compare_flags, find_silent_crossings, fly_across_wires

AWAY = (0, 2000)  # from the passes, so that guidance has no say


def with_hazards(*shapes, mission=None):
    """They are added after planning, so the plan does nothing to keep away from them."""
    mission = mission or strip()
    return replace(
        mission, job=replace(mission.job, hazards=tuple(Area("ABC"[i], one) for i, one in enumerate(shapes)))
    )


def across(x):
    return LineString([(x, 1900), (x, 2100)])


def warnings(flight):
    """Whether each hazard's warning is acknowledged, by the hazard's name."""
    return {one.hazards[0].name: one.acknowledged for one in flight.view.alerts if one.code == "hazard"}


@pytest.mark.parametrize("seed", range(4))
def test_no_press_of_ack_leaves_a_crossing_silent(seed):
    crossings, silent = find_silent_crossings(seed)
    assert crossings >= 3 and silent == []


def test_ack_for_one_wire_leaves_the_next_to_sound():
    flight = Scripted(with_hazards(across(320), across(420)), at=AWAY).to_x(60).press(Do.ACKNOWLEDGE)
    assert warnings(flight) == {"A": True}
    assert warnings(flight.to_x(200)) == {"A": True, "B": False}


def test_one_press_is_for_the_nearest_hazard_and_for_nothing_else():
    flight = Scripted(with_hazards(across(260), across(200)), at=AWAY).press(Do.LOG_FAILED).wait(0.3)
    assert warnings(flight.press(Do.ACKNOWLEDGE)) == {"B": True, "A": False}
    assert warnings(flight.press(Do.ACKNOWLEDGE)) == {"B": True, "A": True}
    assert [one.code for one in flight.view.alerts if not one.acknowledged] == ["log"]


def test_each_crossing_of_one_wire_is_an_approach_with_its_own_ack():
    def standing():
        return [(one.text.values["seconds"], one.acknowledged) for one in flight.view.alerts if one.code == "hazard"]

    hairpin = LineString([(200, 1900), (200, 2100), (350, 2100), (350, 1900)])
    flight = Scripted(with_hazards(hairpin), at=AWAY).press(Do.ACKNOWLEDGE).to_x(65)
    assert standing() == [(4, True), (10, False)]
    flight.press(Do.ACKNOWLEDGE).to_x(260)
    assert standing() == [(3, True)]


def test_a_wire_alongside_sounds_again_when_it_closes_in_without_crossing():
    closing = LineString([(0, 2028), (500, 2028), (600, 2003), (900, 2003)])
    flight = Scripted(with_hazards(closing), at=AWAY).to_x(40).press(Do.ACKNOWLEDGE)
    assert (warnings(flight.to_x(250)), warnings(flight.to_x(300))) == ({"A": True}, {"A": False})


def test_a_wire_alongside_stays_acknowledged_until_it_bends_across_the_way():
    bend = LineString([(0, 2020), (500, 2020), (500, 1900)])
    flight = Scripted(with_hazards(bend), at=AWAY).to_x(40).press(Do.ACKNOWLEDGE)
    assert (warnings(flight.to_x(190)), warnings(flight.to_x(230))) == ({"A": True}, {"A": False})


def test_a_wire_in_spans_is_one_wire_and_is_dropped_once_it_is_behind():
    spans = MultiLineString([[(100, 1900), (100, 2001)], [(100, 2001), (100, 2100)]])
    flight = Scripted(with_hazards(spans), at=AWAY).to_x(60)
    assert (flight.alerts.count("hazard"), flight.to_x(148).alerts.count("hazard")) == (1, 0)


def test_a_caution_that_becomes_a_warning_sounds_again():
    flight = Scripted(strip(1), at=(-100, 22)).spray_by_hand().to_x(100).press(Do.ACKNOWLEDGE)
    (caution,) = (one for one in flight.view.alerts if one.code == "off_target")
    (warning,) = (one for one in flight.to_x(340).view.alerts if one.code == "off_target")
    assert caution.acknowledged and caution.level > warning.level and not warning.acknowledged


def test_a_warning_counts_down_through_a_loss_of_the_fix():
    flight = Scripted(with_hazards(across(250)), at=AWAY, dropouts=((3, 99),)).to_x(160)
    assert [str(one.text) for one in flight.view.alerts if one.code == "hazard"] == ["WIRE 3 s"]
    assert "no_fix" in flight.alerts and not warnings(flight.to_x(310))


def test_a_wire_round_the_turn_is_called_out_before_the_nose_points_at_it():
    wire = LineString([(20, 2170), (20, 2230)])  # across the far side of a circle of 100 m
    flight = Scripted(with_hazards(wire), at=(-28, 2000), speed_mps=28).to_x(0).steer(turn_rate=0.28)
    flight.until(lambda _: warnings(flight), 10)
    assert flight.world.helicopter.angle < NORTH / 2


def test_a_slow_aircraft_is_warned_as_far_ahead_as_one_at_20_mps_and_told_its_true_time():
    flight = Scripted(with_hazards(across(200)), at=AWAY, speed_mps=8).wait(0.3)
    assert str(flight.view.alerts[0].text) == "WIRE 24 s"


@pytest.mark.parametrize("off_plan", [False, True])
def test_a_wire_in_the_coming_turn_is_called_out_while_still_on_the_pass(off_plan):
    """Off the plan, the turn is one that guidance has yet to draw."""
    mission = strip(2, 200)
    turn = LineString(mission.passes[1].approach.points())
    furthest = max(turn.coords, key=lambda point: abs(point[1] - 10))
    wire = LineString([furthest, (furthest[0], furthest[1] + math.copysign(40, furthest[1] - 10))])
    assert wire.distance(LineString([(0, 10), (999, 10)])) > 31
    if off_plan:
        (sortie,) = mission.sorties
        second = replace(sortie.passes[1], approach=sortie.passes[0].approach)
        mission = replace(mission, sorties=(replace(sortie, passes=(sortie.passes[0], second)),))
    flight = Scripted(with_hazards(wire, mission=mission))
    assert flight.until(lambda _: warnings(flight), 20).view.boom_open


@pytest.mark.parametrize(("turn_rate", "warned"), [(0.1, False), (0.3, True)])
def test_a_wire_beside_the_line_is_called_out_for_a_turn_but_not_for_a_correction(turn_rate, warned):
    flight = Scripted(with_hazards(LineString([(0, 110), (500, 110)]), mission=strip(1, 900))).to_x(50)
    assert bool(warnings(flight.steer(turn_rate=turn_rate).wait(1.2))) == warned


def test_a_wire_across_the_next_pass_is_called_out_from_the_turn_onto_it():
    mission = with_hazards(LineString([(170, 20), (170, 60)]), mission=strip(2, 200))
    flight = (
        Flight(mission)
        .until(lambda view: view.active == 1)
        .wait(4)
        .until(lambda view: "hazard" in [one.code for one in view.alerts])
    )
    seconds = flight.view.alerts[0].text.values["seconds"]
    assert seconds >= 10 and math.cos(flight.world.helicopter.angle) > -0.5


def test_a_route_that_was_only_just_drawn_counts_for_a_pilot_who_was_following_the_last():
    flight = Scripted(strip(3, 900)).to_x(300).press(Do.RETURN).wait(0.3)
    route = LineString(flight.view.route.points())
    x, y = max((route.interpolate(metres).coords[0] for metres in range(250)), key=lambda at: abs(at[1] - 10))
    assert abs(y - 10) > 40
    either_side = (LineString([(x - 200, side), (x + 200, side)]) for side in (y, 20 - y))
    assert warnings(Scripted(with_hazards(*either_side, mission=strip(3, 900))).to_x(300).press(Do.RETURN).wait(0.3))


def numbers(*metres, acknowledged=True):
    """The number of the approach after each fix, a second and 25 m apart. None is a fix with no sighting."""
    approaches, found = Approaches(), []
    for second, ahead_m in enumerate(metres):
        keys = frozenset(one.key for one in approaches.standing if acknowledged)
        sightings = [] if ahead_m is None else [Sighting(Alarm.NO_FLY, ahead_m, ahead=True)]
        approaches = follow_approaches(approaches, sightings, keys, Motion((25.0 * second, 0), 0, 25, 0, 0), second)
        found.append(approaches.standing[0].number if approaches.standing else None)
    return found


def test_a_warning_outlasts_a_swing_of_the_look_ahead_but_not_a_turn_away():
    assert numbers(250, None, None, 175, None, None, None, 200) == [1, 1, 1, 1, 1, 1, None, 2]


def test_an_acknowledgement_is_spent_at_a_crossing_that_came_sooner_than_was_foreseen():
    assert (numbers(250, 5, 150), numbers(250, 5, 150, acknowledged=False)) == ([1, 1, 2], [1, 1, 1])


def test_a_second_breach_of_the_label_is_not_silenced_by_the_first():
    flight = Scripted(beside_pond(label=LABEL).mission, at=(-900, 900)).press(Do.WEATHER, 7, 0).press(Do.ACKNOWLEDGE)
    assert flight.view.alerts[0].acknowledged
    assert not flight.press(Do.AIR, 25, 20).press(Do.WEATHER, 3, 0).view.alerts[0].acknowledged


def test_the_plan_flags_further_in_a_wind():
    mission = with_hazards(LineString([(690, -200), (690, 200)]))
    windy = replace(mission, settings=replace(mission.settings, wind_mps=8.0))
    assert [flag_hazards(one).passes[0].hazards for one in (mission, windy)] == [(), ("A",)]


def test_no_fly_ground_past_the_passes_is_called_out_on_the_first_and_then_if_the_pilot_does_not_slow():
    mission = mission_of(box(0, 0, 200, 60), no_fly=[box(300, -99, 400, 199)])
    flight, end_x = Scripted(mission), mission.lines[0].end[0]
    flight.until(lambda _: "no_fly" in flight.alerts, 30)
    assert 300 - flight.world.helicopter.point[0] > 280
    flight.to_x(end_x + 10).fly_pass(30, WEST, 200).put((-130, 50)).to_x(0).until(lambda _: "no_fly" in flight.alerts)
    assert end_x < flight.world.helicopter.point[0] < 300 - 80


def test_a_plan_that_turns_before_no_fly_ground_has_it_called_out_once():
    flight = Flight(mission_of(box(0, 0, 200, 100), no_fly=[box(300, -99, 400, 199)]), conditions=Conditions())
    statuses = [one for one in flight.to_the_end().records if isinstance(one, Status)]
    assert [one.kind for one in read_alerts(statuses, 0)].count("no_fly") == 1


def test_hazards_of_one_name_are_counted_apart():
    mission = with_hazards(LineString([(150, -99), (150, 99)]), across(0))
    twins = tuple(replace(one, name="Line") for one in mission.job.hazards)
    near, far = count_legs_flagged(replace(mission, job=replace(mission.job, hazards=twins)))
    assert near >= 3 and far == 0


def test_a_wire_220_m_past_the_lines_is_flagged_and_one_that_is_never_called_out_is_not():
    hazards = [LineString([(420, -200), (420, 200)]), LineString([(640, -200), (640, 200)]), Point(100, 400)]
    (sortie,) = mission_of(box(0, 0, 200, 40), hazards=hazards).sorties
    assert sortie.passes[0].hazards == ("area 0",)
    assert {name for _, names in sortie.hazard_flags() for name in names} == {"area 0"}


@pytest.mark.parametrize("seed", range(2))
def test_the_plan_flags_whatever_the_cockpit_calls_out(seed):
    flagged, called = compare_flags(seed)
    assert called and called <= flagged and len(flagged) < 30


def test_on_a_real_track_few_crossings_in_a_turn_are_warned_of_late(tmp_path):
    rows = outside("data/tracks/tracmap_san_benito_2013_001.txt").read_text().splitlines()
    (tmp_path / "part.txt").write_text("\n".join(rows[600:780]))
    outcome = fly_across_wires(tmp_path / "part.txt", 14, 0)
    assert sum(one.in_turn for one in outcome.crossings) >= 5
    assert outcome.late_pct(in_turn=True) <= 25 and outcome.late_pct(in_turn=False) <= 5


def test_a_wire_by_the_base_is_flagged_is_called_out_on_arming_and_again_on_setting_off_towards_it():
    mission = mission_of(box(0, 0, 100, 20), hazards=[LineString([(-455, -90), (-455, 110)])])
    assert mission.passes[0].approach_hazards == ("area 0",)
    flight = Scripted(mission, at=(-400, 10), angle=WEST, speed_mps=0, armed=False).wait(1.5)
    assert not warnings(flight)
    assert str(flight.press(Do.ARM).wait(0.2).view.alerts[0].text) == "WIRE CLOSE BY"
    assert warnings(flight.press(Do.ACKNOWLEDGE).wait(2)) == {"area 0": True}
    assert warnings(flight.steer(2.0).wait(2)) == {"area 0": False}


def test_a_fast_pilot_who_ignores_the_guidance_is_not_taken_to_follow_it():
    either_side = (LineString([(0, 2000 + side), (2000, 2000 + side)]) for side in (-70, 70))
    flight = Scripted(with_hazards(*either_side), at=AWAY, speed_mps=48)
    while flight.step().time_s < 15:
        assert not warnings(flight)


def test_a_hover_inside_no_fly_ground_is_warned_of():
    mission = mission_of(box(0, 0, 200, 20), no_fly=[box(0, 1900, 200, 2100)])
    assert Scripted(mission, at=(100, 2000), speed_mps=0, armed=False).wait(2).alerts == ["no_fly"]


def test_the_plan_flags_what_lies_round_a_turn_that_is_held_too_long():
    mission = with_hazards(LineString([(60, 2220), (100, 2240)]))
    dogleg = Route(Pose((0.0, 2000.0), 0.0), (Leg(100), Leg(26, 1 / 25), Leg(300)))
    (sortie,) = flag_hazards(replace(mission, sorties=(replace(mission.sorties[0], home=dogleg),))).sorties
    assert sortie.home_hazards == ("A",)
