import datetime

import pytest
from msgspec.structs import replace

from config.profiles import load_aircraft, load_rig
from onboard.ui.pages.page import Standing
from spraycore.signals.action import Do
from tests.kit.cockpit import Seat
from tests.kit.flights import Flight, rig_with
from tests.kit.jobs import EXAMPLES, strip

TODAY = datetime.date.today()


def rows(rig, label, **conditions):
    flight = Flight(strip(), rig, **conditions)
    flight.world.hand_flown = flight.world.stick
    preflight = Seat(flight, "preflight").run(3).window.preflight
    return [(row.text, row.standing) for row in preflight.rows if row.label == label]


@pytest.mark.parametrize(
    ("measured", "words", "standing"),
    [
        (None, "never measured", Standing.CAUTION),
        (TODAY, f"measured {TODAY}", Standing.GOOD),
        (TODAY - datetime.timedelta(400), "over a year ago", Standing.CAUTION),
    ],
)
def test_a_valve_is_ok_only_once_it_is_measured(measured, words, standing):
    ((text, shown),) = rows(rig_with(gnss={"port": "COM3"}, valve={"measured": measured}), "Valve")
    assert words in text and shown == standing


def test_the_watchdog_is_not_ok_while_the_valve_is_out_of_reach():
    assert rows(rig_with(), "Watchdog", cable_cuts=((0, 99),)) == [("unknown until the valve works", Standing.CAUTION)]


def test_what_a_valve_cannot_do_is_said():
    aog = load_rig(str(EXAMPLES / "rig-aog-rc.toml"))
    said = str(rows(replace(aog, valve=replace(aog.valve, valve_type="fast_close")), "Valve's limits"))
    assert "sticks open" in said and "starts from no flow" in said
    assert "above 13 L/min" in str(rows(rig_with(valve={"pulses_per_litre": 450}), "Valve's limits"))


def test_the_aircrafts_own_weights_count_and_not_the_plans():
    rig = rig_with(airframe=replace(load_aircraft("r44-raven-1"), pilot_kg=110))
    assert rows(rig, "Aircraft") == [("this one lifts 40 kg less than the one planned for", Standing.CAUTION)]
    flight = Flight(strip(), rig)
    flight.world.hand_flown = flight.world.stick
    assert str(flight.wait(3).press(Do.LOADED, 220, 80).view.arming_refused) == "over gross weight"
