"""Each alert, provoked in a simulated flight, reaches eye and ear in both languages."""

import re
from functools import cache

import pytest
from msgspec.structs import replace
from shapely import Point, box

from config.rig import HeightSource
from onboard.ui.parts.alert_bars import shown_alerts
from onboard.ui.parts.annunciator import sound_of
from onboard.ui.sound.tones import Tone
from onboard.weather.readings import Readings
from spraycore.job import Area
from spraycore.signals.action import Do
from spraycore.signals.alert import Level
from spraycore.signals.reasons import Alarm, Trouble
from spraycore.signals.valve import ValveFeedback
from spraycore.signals.weather import Weather
from spraycore.ui.language import tr_message, use_language
from spraycore.ui.theme import DAY
from tests.kit.cockpit import Seat, where
from tests.kit.drift import LABEL, beside_pond
from tests.kit.flights import NO_METER, NORTH, WEST, Scripted, rewriting, rig_with
from tests.kit.hills import valley
from tests.kit.jobs import job_of, mission_of, planned, strip
from tests.kit.operations import WEST_BASE, moving

NOZZLES = rig_with(boom={"min_flow_l_min": 12.0, "max_flow_l_min": 22.0})


@cache
def by_a_mast():
    return planned(replace(job_of(box(0, 0, 300, 20)), hazards=(Area("M1", Point(500, 20)),))).mission


def leaking():
    flight = Scripted(strip(), at=(0, 500))
    for _ in range(5):
        flight.world.module.pulses += 5
        flight.wait(0.2)
    return flight


def cautioned():
    flight = Scripted(strip())
    flight.simulation._valve.exchange = lambda _: ValveFeedback(caution=Trouble.OUTPUT_ASTRAY())
    return flight


def climbed():
    flight = Scripted(strip(1, 900)).press(Do.AREA).to_x(20)
    rewriting(flight, ",60.0,", ",160.0,")
    return flight


def with_an_old_wind():
    stepper = (flight := Scripted(beside_pond().mission, at=(-900, 900))).simulation.stepper
    stepper.state = replace(stepper.state, weather=Readings(Weather(-3600, 3.0, 90.0)))
    return flight


def with_controls(flight, **changes):
    stepper = flight.simulation.stepper
    stepper.state = replace(stepper.state, controls=replace(stepper.state.controls, **changes))
    return flight


def moving_base():
    sorties = tuple(replace(one, lands=one.lands and replace(one.lands, name="B")) for one in moving().sorties)
    flight = (
        Scripted(replace(moving(), sorties=sorties), at=WEST_BASE.point, speed_mps=0, armed=False)
        .wait(2)
        .press(Do.SORTIE, 3)
        .wait(1)
    )
    return flight.put(WEST_BASE.point, NORTH).wait(12).press(Do.RETURN)


CAUSES = {
    "other_base": moving_base,
    "hazard": lambda: Scripted(by_a_mast(), armed=False),
    "reconnaissance": lambda: Scripted(by_a_mast()),
    "clean_up": lambda: Scripted(by_a_mast(), speed_mps=0).wait(1).press(Do.ACKNOWLEDGE).press(Do.AREA),
    "no_sound": lambda: Scripted(strip()).press(Do.SOUND_FAILED),
    "no_fly": lambda: Scripted(mission_of(box(0, 0, 300, 20), no_fly=[box(560, -99, 600, 99)])),
    "leak": leaking,
    "valve": lambda: Scripted(strip(), cable_cuts=((3, 99),)),
    "disarmed": lambda: Scripted(strip()).press(Do.DISPLAY_SILENT),
    "no_fix": lambda: Scripted(strip(), dropouts=((3, 99),)),
    "weak_fix": lambda: Scripted(strip(), rig_with(gnss={"min_quality": "rtk"}), armed=False).wait(2),
    "slow_receiver": lambda: Scripted(strip(), rate_hz=2, armed=False),
    "valve_caution": cautioned,
    "no_height": lambda: Scripted(strip(), rig_with(height=HeightSource(swath_by_height=((5.0, 10.0), (15.0, 30.0))))),
    "log": lambda: Scripted(strip()).press(Do.LOG_FAILED),
    "boom_shut": lambda: Scripted(strip(), speed_mps=50),
    "switch_off": lambda: Scripted(strip(), rig_with(valve={"switch_coil": 32}), switch_off=((0, 99),)),
    "no_flow": lambda: Scripted(strip(), switch_off=((0, 99),)),
    "too_fast": lambda: Scripted(strip(), NOZZLES, speed_mps=40),
    "too_slow": lambda: Scripted(strip(), NOZZLES, speed_mps=15),
    "overweight": lambda: Scripted(strip()).press(Do.LOADED, 340, 170),
    "reserve": lambda: Scripted(strip()).press(Do.LOADED, 100, 10),
    "fuel": lambda: Scripted(strip()).press(Do.LOADED, 100, 19.5),
    "tank_low": lambda: Scripted(strip()).press(Do.LOADED, 5, 60),
    "tank_empty": lambda: Scripted(strip()).press(Do.LOADED, 0, 60),
    "jumped": lambda: Scripted(strip(), at=(0, 900)).wait(1).put((0, 950)).wait(3),
    "late_closing": lambda: Scripted(strip(), extra_lag_s=0.4).to_x(340),
    "untreated": lambda: Scripted(strip(9), at=(150, -100), angle=NORTH).wait(5),
    "dropped": lambda: Scripted(strip(), speed_mps=6).press(Do.MANUAL).wait(2).press(Do.BOOM_ON),
    "off_target": lambda: Scripted(strip(), at=(0, 900)).spray_by_hand(),
    "too_high": climbed,
    "load_unchecked": lambda: with_controls(Scripted(strip()), load_waived=False),
    "offsets_kept": lambda: with_controls(Scripted(strip()), offsets_kept=True),
    "new_lines": lambda: Scripted(strip()).press(Do.NEW_LINES, 0),
    "no_new_lines": lambda: Scripted(strip(1)).to_x(340).press(Do.NEW_LINES, 0),
    "rising_ground": lambda: Scripted(valley(), at=(200, 400)),
    "no_ground_heights": lambda: Scripted(valley(), at=(0, 1500), angle=NORTH),
    "altitude_off": lambda: Scripted(valley(), at=(-400, 10), speed_mps=0, altitude_off_m=48, armed=False),
    "no_wind": lambda: Scripted(beside_pond().mission, at=(-900, 900)),
    "old_weather": with_an_old_wind,
    "outside_label": lambda: Scripted(beside_pond(label=LABEL).mission, at=(-900, 900)).press(Do.WEATHER, 7, 0),
    "marked": lambda: Scripted(strip()).press(Do.BASE_HERE),
    "marked_blind": lambda: Scripted(strip(), dropouts=((2, 3),)).wait(2.5).press(Do.MARK_OBSTACLE).wait(1),
    "mark_waits": lambda: Scripted(strip(), dropouts=((0, 9),), armed=False).press(Do.MARK_OBSTACLE),
    "not_marked": lambda: Scripted(strip(), dropouts=((2, 3),)).wait(2.5).press(Do.MARK_A).wait(1),
    "unmarked": lambda: Scripted(strip()).press(Do.MARK_OBSTACLE).press(Do.UNMARK),
    "mode_reset": lambda: Scripted(strip(), speed_mps=0).press(Do.AREA).press(Do.END_SORTIE),
    "still_area": lambda: with_controls(Scripted(strip()), mode_notice=Alarm.STILL_AREA()),
    "still_manual": lambda: with_controls(Scripted(strip()), mode_notice=Alarm.STILL_MANUAL()),
    "at_rest": lambda: Scripted(strip(), at=(0, 900), speed_mps=4).steer(-4),
    "left_dry": lambda: Scripted(strip(1, 200), dropouts=((6, 6.5),)),
    "repeating": lambda: Scripted(strip(2, 40)).to_x(70).press(Do.REPEAT),
    "repeat_ended": lambda: Scripted(strip(2, 40)).to_x(70).press(Do.REPEAT).press(Do.END_REPEAT),
    "no_repeat": lambda: Scripted(strip()).press(Do.REPEAT),
    "not_dry": lambda: Scripted(strip()).to_x(30).press(Do.WAS_DRY),
    "break_done": lambda: Scripted(strip(2, 40)).press(Do.MARK).to_x(70).press(Do.TO_BREAK),
    "reopened": lambda: Scripted(strip(), NO_METER).to_x(30).press(Do.WAS_DRY),
    "was_dry": lambda: Scripted(strip(), NO_METER).to_x(30).press(Do.WAS_DRY),
    "dry_from_mark": lambda: Scripted(strip(), NO_METER).to_x(20).press(Do.MARK).to_x(50).press(Do.WAS_DRY),
    "unfinished": lambda: Scripted(strip(), at=(-100, -5)).to_x(340),
    "skipped": lambda: Scripted(strip(2), at=(0, 900)).press(Do.NEXT).fly_pass(30, WEST),
}


def test_no_alert_is_left_out_here():
    """The two that stand in for a control step have tests of their own."""
    assert {kind.code for kind in Alarm} - {"control", "control_silent"} == set(CAUSES)


@pytest.mark.parametrize("code", CAUSES)
def test_an_alert_shows_sounds_and_can_be_acknowledged(code):
    flight = CAUSES[code]()
    seat = Seat(flight.until(lambda _: code in flight.alerts, 30))
    alerts = shown_alerts(seat.window.context)
    alert, top = next(one for one in alerts if one.code == code), alerts[0]
    assert alert in alerts[:2]
    colour = {Level.WARNING: DAY.warning, Level.CAUTION: DAY.caution, Level.ADVISORY: DAY.edge}[top.level]
    filled = len(where(seat.window.flight.map, colour))
    assert (filled > 1000, [sound.tone for sound in seat.speaker.heard[:1]]) == (
        True,
        [Tone.HAZARD]
        if code in ("hazard", "rising_ground")
        else [Tone[top.level.name]]
        if top.level != Level.ADVISORY
        else [],
    )
    if alert.level is Level.WARNING:
        assert sound_of(alert, "en").phrases, "a warning has its words"
    assert len(where(seat.tap("acknowledge").window.flight.map, colour)) < filled / 2
    use_language("zh_CN")
    assert not re.search("[A-Za-z]{4}", tr_message(alert.text))
