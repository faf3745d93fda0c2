"""What the pilot hears, in what order, and what he is told when he can hear nothing."""

from msgspec.structs import replace
from PySide6.QtCore import QRectF
from shapely import LineString, Point, box

from onboard.ui.map.margins import TAG_UNITS, measure_tag
from onboard.ui.pages.page import Standing
from onboard.ui.parts.annunciator import Annunciator
from onboard.ui.sound.messages import SoundTrouble
from onboard.ui.sound.phrases import Phrase
from spraycore.job import Area
from spraycore.signals.alert import Alert, Hazard, Level
from spraycore.signals.reasons import Alarm, Danger
from spraycore.ui.application import application
from spraycore.ui.drawing import fitting_pixels
from tests.kit.cockpit import Ear, Seat
from tests.kit.flights import Flight, Scripted
from tests.kit.jobs import mission_of, strip

LOG, FUEL = Alert.of(Level.CAUTION, Alarm.LOG()), Alert.of(Level.WARNING, Alarm.FUEL())


def hazard(kind, number):
    return Alert.of(Level.WARNING, Alarm.HAZARD(), str(number), (Hazard(kind, "", (0, 0)),))


WIRE, NEXT_WIRE, MAST = hazard(Danger.WIRE, 1), hazard(Danger.WIRE, 2), hazard(Danger.MAST, 3)


def listen(*spells, seconds=10):
    """Each spell is an alert, when it is raised, and when it is acknowledged. Every sound lasts 0.95 s."""
    ear, heard = Ear(), []
    annunciator = Annunciator(ear)
    for now_s in (tenth / 10 for tenth in range(10 * seconds)):
        ear.busy = bool(heard) and now_s - heard[-1][0] < 0.95
        standing = [replace(alert, acknowledged=now_s >= ack_s) for alert, from_s, ack_s in spells if now_s >= from_s]
        annunciator.hear(standing, now_s, "en")
        if ear.heard:
            sound = ear.heard.pop()
            heard.append((now_s, (sound.phrases or (sound.tone,))[0].name))
    return heard


def test_a_warning_repeats_until_acknowledged_and_a_caution_sounds_once():
    assert [len(listen(spell)) for spell in ((WIRE, 0, 99), (WIRE, 0, 3), (LOG, 0, 99))] == [5, 2, 1]


def test_the_next_wire_is_said_at_once_though_the_last_was_acknowledged():
    assert listen((WIRE, 0, 1), (NEXT_WIRE, 1.5, 2)) == [(0, "WIRE_AHEAD"), (1.5, "WIRE_AHEAD")]


def test_a_warning_that_is_acknowledged_before_its_turn_is_still_said():
    assert listen((WIRE, 0, 0.3), (MAST, 0.1, 0.4)) == [(0, "WIRE_AHEAD"), (1, "MAST_AHEAD")]


def test_a_wire_cuts_off_any_other_warning_which_is_then_said_again():
    assert listen((WIRE, 0.3, 1), (FUEL, 0, 1)) == [(0, "FUEL_RETURN"), (0.3, "WIRE_AHEAD"), (1.3, "FUEL_RETURN")]


def test_a_caution_waits_for_a_warning_and_is_not_lost():
    assert listen((FUEL, 0, 7), (LOG, 0.5, 99))[-2:] == [(6, "FUEL_RETURN"), (7, "CAUTION")]


def test_the_prompt_names_what_kinds_there_are_in_the_pilots_language():
    mission = mission_of(box(0, 0, 100, 20), hazards=[Point(50, -250), LineString([(0, 300), (100, 300)])])
    (sound,) = Seat(Scripted(mission), language="zh_CN").run().speaker.heard
    assert sound.phrases == (Phrase.NEW_BLOCK, Phrase.WIRES, Phrase.MASTS, Phrase.FLY_RECONNAISSANCE)
    assert sound.language == "zh_CN"


def at_preflight(mission=None, **preferences):
    flight = Flight(mission or strip())
    flight.world.hand_flown = flight.world.stick
    return Seat(flight, "preflight", **preferences).run(2)


def sound_row(seat):
    return next(row for row in seat.window.preflight.rows if row.label == "Sound")


def test_preflight_plays_a_check_once_and_again_with_all_rows():
    seat = at_preflight()
    assert [sound.phrases for sound in seat.speaker.heard] == [(Phrase.SOUND_CHECK,)]
    assert len(seat.tap("details").speaker.heard) == 2 and sound_row(seat).standing is Standing.GOOD


def test_sound_is_not_well_until_it_has_been_tested():
    seat = at_preflight()
    seat.speaker.tested = False
    assert sound_row(seat.run()).standing is Standing.PLAIN


def test_a_lost_output_is_a_caution_until_it_is_back(monkeypatch):
    monkeypatch.setattr("onboard.ui.parts.sound_watch._RESEND_S", 0.0)
    seat = at_preflight()
    seat.speaker.problem = SoundTrouble.NO_DEVICE()
    assert "no_sound" in seat.run().run().flight.alerts
    assert (sound_row(seat).text, sound_row(seat).standing) == ("NO SOUND: no output device", Standing.CAUTION)
    seat.speaker.problem = None
    assert "no_sound" not in seat.run().run().flight.alerts


def test_sound_that_is_turned_off_is_a_caution_too():
    seat = at_preflight(sound=False).run()
    assert "no_sound" in seat.flight.alerts and "Settings" in sound_row(seat).text and not seat.speaker.heard


def test_preflight_leads_with_what_needs_action_and_folds_the_rest():
    seat = at_preflight()

    def shown():
        return [(row.label, row.standing.value) for row in seat.window.preflight.sheet.rows]

    assert shown() == [("Arming", "!"), ("Watchdog", "OK"), ("Take-off weight", "OK"), ("Well", "OK"), ("Notes", "")]
    assert [row.text for row in seat.window.preflight.sheet.rows[-2:]] == [
        "Receiver, Valve, Sound",
        "No terrain warning",
    ]
    seat.tap("details")
    assert shown()[0] == ("Arming", "!") and len(shown()) == len(seat.window.preflight.rows) == 7


def test_a_stored_mission_that_passes_a_mast_too_closely_leads_in_red():
    mission = replace(strip(), job=replace(strip().job, hazards=(Area("Tower", Point(150, 80)),)))
    first = at_preflight(mission).window.preflight.sheet.rows[0]
    assert (first.label, first.standing) == ("Mission", Standing.WARNING) and "Tower" in first.text


def test_the_longest_tags_are_drawn_large_enough_to_read_in_flight():
    application(offscreen=True)
    page, text = QRectF(0, 0, 920, 478), "WIND OFFSET 12 m 300°"
    tag, pixels = measure_tag(text, page, unit := 478 / 30, 0), int(TAG_UNITS * unit)
    assert fitting_pixels(text, int(tag.width()) - 12, int(tag.height()), pixels, True) >= 28


def test_a_caution_that_comes_and_goes_does_not_chatter():
    annunciator = Annunciator(ear := Ear())
    for second in (0, 1, 2, 3, 4, 10):
        annunciator.hear([] if second % 2 else [LOG], second, "en")
    assert len(ear.heard) == 2
