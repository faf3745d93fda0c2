"""Each safety rule that a step can show, proved by injecting its fault. Rule 7 is in test_processes."""

import math

import pytest
from msgspec.structs import replace
from shapely import Polygon, box

from sim.conditions import Jump
from spraycore.job import Area
from spraycore.signals.action import Do
from spraycore.storage.records import Stores
from tests.kit.faulty import faulty_flight
from tests.kit.flights import NORTH, RIG, Flight, Scripted, rewriting, rig_with
from tests.kit.jobs import SPEED_MPS, mission_of, strip


def with_pond(pond, kind="no_spray"):
    """The plan does not know of it, so only the guard keeps it dry."""
    return replace(strip(), job=replace(strip().job, **{kind: (Area("pond", pond),)}))


def test_rule_1_nothing_opens_until_the_pilot_arms():
    flight = Scripted(strip(), armed=False).press(Do.MANUAL).press(Do.BOOM_ON).to_x(350)
    assert (flight.bursts, flight.view.armed, flight.reasons) == ([], False, {"disarmed"})


@pytest.mark.parametrize(
    ("fault", "why"), [({"dropouts": ((0, 99),)}, "no fix"), ({"cable_cuts": ((0, 99),)}, "valve: no reply")]
)
def test_rule_1_arming_is_refused_with_the_reason_and_not_remembered(fault, why):
    flight = Scripted(strip(), armed=False, **fault).wait(2).press(Do.ARM)
    assert (flight.view.armed, str(flight.view.arming_refused)) == (False, why)
    assert not flight.wait(100).view.armed


def test_arming_is_refused_over_gross_weight():
    flight = Scripted(strip(), armed=False).wait(1).press(Do.LOADED, 300, 100).press(Do.ARM)
    assert (str(flight.view.arming_refused), flight.alerts) == ("over gross weight", ["overweight"])


@pytest.mark.parametrize(
    ("how", "why"),
    [
        ({"at": (-100, -1)}, "off the line"),
        ({"at": (-100, 21)}, "off the line"),
        ({"at": (150, -100), "angle": NORTH}, "not on the active pass"),
        ({"at": (50, -32), "angle": math.radians(25)}, "not along the line"),
        ({"at": (-20, 10), "speed_mps": 7}, "too slow to spray"),
        ({"speed_mps": 48}, "too fast to spray"),
    ],
)
def test_rule_2_the_boom_stays_shut_and_says_why(how, why):
    flight = Scripted(strip(), **how).wait(16)
    assert flight.bursts == []
    assert why in flight.reasons


@pytest.mark.parametrize(
    ("old", "new", "rig", "why"),
    [
        (",0.8,", ",6.0,", RIG, "HDOP too high"),
        (",M,1.0,", ",M,45.0,", rig_with(gnss={"min_quality": "differential"}), "corrections too old"),
        (",2,14,", ",2,03,", RIG, "too few satellites"),
        (",2,14,", ",1,14,", rig_with(gnss={"min_quality": "differential"}), "fix is not differential"),
        (",2,14,", ",0,14,", RIG, "receiver has no fix"),
        (",2,14,", ",6,14,", RIG, "receiver has no fix"),
    ],
)
def test_rule_2_a_poor_fix_shuts_the_boom(old, new, rig, why):
    flight = Scripted(strip(), rig).to_x(100)
    rewriting(flight, old, new)
    assert str(flight.wait(0.45).view.boom_reason) == why
    assert len(flight.to_x(350).bursts) == 1


def test_rule_2_manual_mode_opens_on_command_anywhere_and_forgets_it_on_disarming():
    flight = Scripted(strip(), at=(0, 500)).press(Do.MANUAL).wait(2)
    assert not flight.view.boom_open
    assert flight.press(Do.BOOM_ON).view.boom_open
    assert not flight.press(Do.DISARM).press(Do.ARM).wait(1).view.boom_open


@pytest.mark.parametrize("kind", ["no_spray", "no_fly"])
@pytest.mark.parametrize("manual", [False, True])
@pytest.mark.parametrize("pond", [box(120, 0, 160, 20), box(120, 19.5, 160, 40), box(140, 9, 140.5, 9.5)])
def test_rule_3_no_part_of_the_swath_touches_protected_ground(pond, manual, kind):
    flight = Scripted(with_pond(pond, kind), extra_lag_s=0.2)
    if manual:
        flight.spray_by_hand().to_x(140).spray_by_hand()
    assert len(flight.to_x(290).bursts) == 2
    assert flight.verdict().protected_sprayed_m2 == 0
    assert pond.bounds[0] - 20 < flight.bursts_x[1] and flight.bursts_x[2] < pond.bounds[2] + 20


@pytest.mark.parametrize("pond", [box(120, -12, 160, -8), box(120, 32, 160, 40)], ids=["as drifted", "below"])
def test_rule_3_holds_below_the_aircraft_and_as_drifted(pond):
    flight = Scripted(with_pond(pond), at=(-100, 22), wind_mps=6, wind_from_deg=0, drift_s=3).press(Do.WIND, 18, 0)
    assert len(flight.to_x(290).bursts) == 2
    assert flight.verdict().protected_sprayed_m2 == 0


def test_rule_3_holds_in_a_hard_turn_towards_a_pond():
    for y in range(24, 90, 8):
        flight = Scripted(with_pond(box(0, y, 400, 300))).spray_by_hand().to_x(50)
        assert flight.steer(turn_rate=1).wait(8).bursts
        assert flight.verdict().protected_sprayed_m2 == 0


def test_rule_3_a_hole_is_left_dry_and_not_flown_again():
    flight = Flight(mission_of(Polygon(box(0, 0, 300, 40).exterior, [box(100, 21, 200, 30).exterior]))).to_the_end()
    assert flight.verdict().protected_sprayed_m2 == 0
    assert flight.world.truth.flight_s < 1.2 * flight.mission.job_s


def test_rule_4_silence_shuts_the_boom_at_0_4_s_and_a_second_of_fixes_reopens_it():
    flight = Scripted(strip(), dropouts=((6.05, 7.95),)).wait(6.5)
    assert (flight.view.point, flight.view.xte_m, flight.view.line, flight.alerts) == (None, None, None, ["no_fix"])
    _, shut, reopened, _ = flight.to_x(350).switches
    assert (shut[0], reopened[0]) == pytest.approx((6.1 + 0.4, 8.1 + 1.0), abs=0.01)


def test_rule_4_two_lost_fixes_do_not_flicker_the_boom():
    assert len(Scripted(strip(), dropouts=((6.05, 6.25),)).to_x(350).bursts) == 1


@pytest.mark.parametrize(
    ("fault", "why"),
    [
        ({"freezes": ((6.05, 8.0),)}, "fix frozen"),
        ({"jumps": (Jump(6.05, 8.0, (0, 5)),)}, "position jump"),
        ({"jumps": (Jump(6.05, 8.0, (80, 0)),)}, "position jump"),
    ],
)
def test_rule_4_frozen_and_jumped_fixes_are_not_good_fixes(fault, why):
    flight = Scripted(strip(), **fault).to_x(350)
    assert why in flight.reasons
    assert [time_s for time_s, _ in flight.switches[1:3]] == pytest.approx([6.5, 9.1], abs=0.11)


def test_rule_4_fixes_that_sat_in_a_buffer_are_stale():
    flight = Scripted(strip()).to_x(50)
    flight.world.receiver._gnss = replace(RIG.gnss, latency_s=0.8)
    assert not flight.wait(1).view.boom_open
    assert not flight.wait(3).view.boom_open


@pytest.mark.parametrize(("rate_hz", "bursts"), [(1, 0), (4, 0), (5, 1), (20, 1)])
def test_rule_4_under_5_hz_there_is_guidance_but_no_automatic_boom(rate_hz, bursts):
    flight = Scripted(strip(), at=(-150, 12), rate_hz=rate_hz).to_x(200)
    assert flight.view.xte_m == pytest.approx(-2, abs=0.05)
    assert (len(flight.bursts), "slow_receiver" in flight.alerts) == (bursts, not bursts)


@pytest.mark.parametrize("fault", [{"reboots_s": (6.0,)}, {"cable_cuts": ((6.0, 6.1),)}])
def test_rule_5_a_valve_fault_shuts_and_disarms_until_the_pilot_arms_again(fault):
    flight = Scripted(strip(), **fault).to_x(200)
    assert (flight.view.armed, len(flight.bursts), flight.alerts[0]) == (False, 1, "disarmed")
    assert flight.bursts_x[1] < 90
    assert flight.press(Do.ARM).wait(0.5).view.boom_open


def test_rule_5_an_exception_shuts_and_disarms(monkeypatch):
    flight = Scripted(strip()).to_x(100)
    with monkeypatch.context() as patch:
        patch.setattr("onboard.step.stages.decide_boom", lambda *_: 1 / 0)
        assert "ZeroDivisionError" in str(flight.step().alerts[0].text)
    assert not flight.world.module.relay
    assert (flight.wait(3).view.armed, flight.view.boom_open, flight.alerts[0]) == (False, False, "disarmed")


@pytest.mark.parametrize("cut_s", [6.0, 6.01, 6.02, 6.03, 6.04])
def test_rule_6_with_the_cable_cut_spray_runs_on_no_further_than_stated(cut_s):
    flight = Scripted(strip(), cable_cuts=((cut_s, 99),)).to_x(350)
    ran_on_m = flight.bursts_x[1] - (-100 + cut_s * SPEED_MPS)
    assert 10 < ran_on_m <= RIG.run_on_s * SPEED_MPS + 0.01 < SPEED_MPS


def test_rule_8_unknown_is_never_zero_and_spray_is_confirmed_only_by_a_sensor():
    metered, plain = (Scripted(strip(), rig).to_x(150) for rig in (RIG, rig_with(valve={"pulses_per_litre": None})))
    assert (metered.view.boom_confirmed, metered.view.applied_l_ha) == (True, pytest.approx(5, rel=0.06))
    assert (plain.view.boom_open, plain.view.boom_confirmed, plain.view.applied_l_ha) == (True, False, None)
    assert {(r.product_l, r.fuel_l) for r in plain.records if isinstance(r, Stores)} == {(None, None)}


@pytest.mark.parametrize("seed", range(4))
def test_flights_with_every_fault_keep_protected_ground_dry(seed):
    verdict = faulty_flight(seed).verdict()
    assert verdict.protected_sprayed_m2 == 0
    assert verdict.product_l > 5


@pytest.mark.parametrize(
    "do",
    [do for do in Do if do not in (Do.ARM, Do.WIND, Do.WEATHER, Do.AIR, Do.SORTIE, Do.BLOCK, Do.RATE, Do.NEW_LINES)],
)
def test_no_other_action_arms_and_only_four_disarm(do):
    assert not Scripted(strip(), armed=False).wait(2).press(do).view.armed
    disarming = (Do.DISARM, Do.END_SORTIE, Do.DISPLAY_SILENT, Do.SYSTEM_SLEEPS)
    assert Scripted(strip()).press(do).view.armed == (do not in disarming)
