import pytest
from shapely import LineString, Point, box

from config.rig import HeightSource
from sim.receiver import add_checksum
from spraycore.job import Block
from spraycore.signals.action import Do
from spraycore.storage.records import Received
from tests.kit.flights import NORTH, WEST, Flight, Scripted, rig_with
from tests.kit.jobs import mission_of, strip


@pytest.mark.parametrize(
    "tables",
    [
        {},
        {"valve": {"open_lag_s": 0.7, "close_lag_s": 0.1}},
        {"valve": {"open_lag_s": 0.1, "close_lag_s": 0.6}},
        {"gnss": {"latency_s": 0.3}},
        {"gnss": {"antenna_ahead_m": -4.0, "antenna_right_m": 1.0}},
    ],
)
@pytest.mark.parametrize("start_x", [-100, -101.3])
def test_each_edge_has_its_own_lead_and_falls_between_fixes(tables, start_x):
    flight = Scripted(strip(), rig_with(**tables), at=(start_x, 10)).to_x(150)
    assert flight.view.xte_m == pytest.approx(0, abs=0.02)
    assert flight.to_x(350).bursts_x == pytest.approx([0, 300], abs=0.15)
    assert flight.world.truth.bursts[0][1].flow_l_min == pytest.approx(5 * 20 * 100 / 600, rel=0.005)


@pytest.mark.parametrize("sentences", [("GGA",), ("GGA", "VTG"), ("RMC",)])
def test_any_mix_of_sentences_sprays_the_line(sentences):
    flight = Scripted(strip(), sentences=sentences, noise_m=0.1).to_x(350)
    assert flight.bursts_x == pytest.approx([0, 300], abs=1)


def test_distance_to_boom_on_and_off():
    flight = Scripted(strip()).to_x(-50)
    x = flight.world.helicopter.point[0]
    assert (flight.view.to_boom_on_m, flight.view.to_boom_off_m) == pytest.approx((-x, 300 - x), abs=0.1)
    assert flight.to_x(100).view.to_boom_on_m is None


def manually_sprayed(at, angle, seconds):
    flight = Scripted(strip(), at=at, angle=angle).spray_by_hand().wait(seconds - 1.1)
    return flight.press(Do.BOOM_OFF).wait(1).press(Do.AUTOMATIC)


def test_the_boom_shuts_once_over_ground_already_sprayed():
    flight = manually_sprayed((150, -100), NORTH, 8).fly_pass(10)
    assert flight.bursts_x[2:] == pytest.approx([0, 140, 160, 300], abs=3)
    assert flight.view.active == 1


def test_a_neighbours_overlap_does_not_shut_the_boom():
    flight = Scripted(strip(), at=(-100, 15)).to_x(340).fly_pass(25, WEST)
    assert flight.bursts_x == pytest.approx([0, 300, 300, 0], abs=1)


def test_repeating_a_line_sprays_it_again():
    flight = Scripted(strip()).to_x(340).press(Do.REPEAT).fly_pass(10)
    assert flight.bursts_x == pytest.approx([0, 300, 0, 300], abs=1)
    assert flight.view.active == 1


@pytest.mark.parametrize("valve", [{}, {"pulses_per_litre": None, "switch_coil": 32}], ids=["meter", "switch input"])
def test_a_line_flown_with_the_switch_off_does_not_count(valve):
    flight = Scripted(strip(), rig_with(valve=valve), switch_off=((0, 16),)).to_x(150)
    assert flight.alerts == ["switch_off" if valve else "no_flow"]
    assert flight.to_x(350).view.active == 0
    assert flight.fly_pass(10).bursts_x == pytest.approx([0, 300], abs=1)


def rate_at(flight, x):
    splash = min((s for s in flight.world.truth.bursts[-1][1:]), key=lambda s: abs(s.point[0] - x))
    return splash.flow_l_min * 600 / (splash.speed_mps * 3.6) / 20


@pytest.mark.parametrize("angle", [0, WEST])
def test_flow_follows_the_blocks_rate_and_its_zones(angle):
    mission = mission_of(Block("A", box(0, 0, 300, 20), 8.0), zones=[(box(100, -5, 200, 25), 3.0)])
    flight = Scripted(mission, at=(0, 900)).fly_pass(10, angle)
    assert [rate_at(flight, x) for x in (50, 115, 185, 250)] == pytest.approx([8, 3, 3, 8], rel=0.04)


@pytest.mark.parametrize("curve_error", [-0.1, 0.1])
def test_the_meter_trims_a_wrong_curve_while_speed_swings(curve_error):
    flight = Flight(strip(4, 500), curve_error=curve_error, speed_swing=0.2, noise_m=0.3, gust_mps=0.75).to_the_end()
    first_pass_s = flight.world.truth.bursts[0][-1].time_s
    doses = [(area, rate) for time_s, area, rate in flight.world.truth.doses() if time_s > first_pass_s]
    assert sum(area for area, rate in doses if abs(rate / 5 - 1) <= 0.05) >= 0.95 * sum(area for area, _ in doses)


@pytest.mark.parametrize(
    "fault", [{"switch_off": ((0, 16),)}, {"speed_mps": 43}], ids=["no flow", "valve at its limit"]
)
def test_the_trim_does_not_wind_up(fault):
    flight = Scripted(strip(), rig_with(valve={"flow_curve": ((4.0, 0.0), (20.0, 20.0))}), **fault).to_x(350)
    assert rate_at(flight.fly_pass(30, WEST), 295) == pytest.approx(5, rel=0.02)


@pytest.mark.parametrize(("height_m", "dosed_m"), [(12.5, 20), (7.5, 15)])
def test_flow_follows_the_spacing_unless_the_swath_at_this_height_is_narrower(height_m, dosed_m):
    """A swath of 25 m on lines 20 m apart overlaps its neighbours, so more flow would overdose."""
    flight = Scripted(strip(), rig_with(height=HeightSource(swath_by_height=((5.0, 10.0), (15.0, 30.0)))))
    while flight.world.helicopter.point[0] < 150:
        flight.simulation.inputs.append(Received(flight.world.now_s, 1, add_checksum(f"SDDPT,{height_m},0").decode()))
        flight.step()
    assert flight.to_x(280).alerts == ["no_height"]
    assert [rate_at(flight, x) for x in (100, 250)] == pytest.approx([5 * dosed_m / 20, 5], rel=0.03)


@pytest.mark.parametrize(("speed_mps", "code"), [(15, "too_slow"), (40, "too_fast")])
def test_speed_outside_the_nozzles_range_is_a_caution(speed_mps, code):
    rig = rig_with(boom={"min_flow_l_min": 12.0, "max_flow_l_min": 22.0})
    assert Scripted(strip(), rig, speed_mps=speed_mps).to_x(100).alerts == [code]


def test_flow_with_the_boom_shut_is_a_warning_that_clears_with_its_cause():
    flight = Scripted(strip(), at=(0, 500))
    for _ in range(5):
        flight.world.module.pulses += 5
        flight.wait(0.2)
    assert (flight.alerts, flight.view.alerts[0].acknowledged) == (["leak"], False)
    assert flight.press(Do.ACKNOWLEDGE).view.alerts[0].acknowledged
    assert flight.wait(4).alerts == []
    flight.world.module.pulses += 20
    assert not flight.wait(0.2).view.alerts[0].acknowledged


def test_product_is_counted_down_to_tank_low():
    flight = Scripted(strip()).press(Do.LOADED, 8.9, 60).to_x(30)
    assert flight.alerts == []
    assert (flight.to_x(340).view.product_l, flight.alerts) == (pytest.approx(5.9, abs=0.05), ["tank_low"])
    assert Scripted(strip()).press(Do.LOADED, 9.5, 60).to_x(340).alerts == []  # it will finish the sortie


@pytest.mark.parametrize(
    ("job", "code"),
    [
        ({"hazards": [Point(900, 20)]}, "hazard"),
        ({"hazards": [LineString([(900, -99), (900, 99)])]}, "hazard"),
        ({"no_fly": [box(900, -99, 999, 99)]}, "no_fly"),
    ],
)
def test_what_lies_ahead_is_announced_10_s_out(job, code):
    flight = Scripted(mission_of(box(0, 0, 300, 20), **job)).until(lambda view: code in [a.code for a in view.alerts])
    assert 10 <= (900 - flight.world.helicopter.point[0]) / flight.world.helicopter.speed_mps < 12.5
