"""Receivers that bend NMEA, and what is said of those that break it."""

import termios
from itertools import pairwise

import pytest

from config.rig import Gnss
from hal.nmea import NmeaDecoder
from hal.receiver import Receiver
from onboard.safety.plausibility import find_weakness, quality_of
from sim.receiver import add_checksum
from sim.terminals import Terminal
from spraycore.signals.fix import Fix, Quality
from tests.kit.terminals import wait_for


def gga(time="120000", lat="4700.0000", lon="00800.0000", tail=",1,08,1.0,10,M,0,M,,"):
    return add_checksum(f"GPGGA,{time},{lat},N,{lon},E{tail}")


def whole_second_epochs(rate_hz, seconds=6):
    for i in range(rate_hz * seconds):
        time, lat = f"1200{i // rate_hz:02d}", f"47{0.015 * i / rate_hz:08.5f}"
        yield i / rate_hz, gga(time, lat) + add_checksum(f"GPRMC,{time},A,{lat},N,00800.0000,E,54.0,0.0,010621,,,A")


@pytest.mark.parametrize("live", [False, True])
@pytest.mark.parametrize("rate_hz", [5, 10])
def test_fixes_stamped_with_whole_seconds_get_their_fractions(rate_hz, live):
    decoder = NmeaDecoder()
    epochs = [epoch for i, epoch in enumerate(whole_second_epochs(rate_hz)) if not (live and i == 4 * rate_hz + 2)]
    fixes = [fix for at_s, data in epochs for fix in decoder.feed(data, at_s * live)] + decoder.flush()
    assert len(fixes) == len(epochs) and all(a.utc_s < b.utc_s for a, b in pairwise(fixes))
    known = slice(2 * rate_hz, None)
    assert [fix.utc_s - 43200 for fix in fixes[known]] == pytest.approx([at_s for at_s, _ in epochs[known]])
    assert all(fix.speed_mps for fix in fixes)


def test_a_frozen_sentence_is_not_made_into_new_fixes():
    decoder = NmeaDecoder()
    assert len([fix for i in range(50) for fix in decoder.feed(gga(), i / 10)] + decoder.flush()) == 1


@pytest.mark.parametrize(
    "fields",
    [("90102", "701.5", "801.5"), ("090102.000", "00701.50000000", "000801.5"), ("090102.", "0701.5", "0801.5")],
)
def test_odd_digit_counts(fields):
    decoder = NmeaDecoder()
    (fix,) = decoder.feed(gga(*fields), 0) + decoder.flush()
    assert (fix.utc_s, fix.lat, fix.lon) == pytest.approx((32462, 7.025, 8.025))


@pytest.mark.parametrize(
    ("sentence", "why"),
    [
        (gga().partition(b"*")[0] + b"\r\n", "GGA has no checksum"),
        (gga().replace(b"4700", b"4701"), "GGA fails its checksum"),
        (gga(tail=",1,08,1.0,10,M"), "GGA has 10 fields"),
        (gga(lat="4771.5"), 'cannot be read, "4771.5"'),
    ],
)
def test_rejected_sentences_are_explained_in_a_file_and_on_a_port(cli, tmp_path, sentence, why):
    (capture := tmp_path / "capture.nmea").write_bytes(sentence * 20)
    said = cli.refused("gnss", capture)
    assert why in said and ("cable" in said) == ("fails" in why)
    terminal = Terminal()
    receiver = Receiver(terminal.path, "auto", listen_s=0.1)
    wait_for(lambda: terminal.write(sentence * 3) or (receiver.read() and receiver.problem))
    assert why in str(receiver.problem) and receiver.baud == 115200
    receiver.close()
    terminal.close()


def test_the_baud_rate_is_searched_again_when_good_data_stops():
    terminal = Terminal()
    receiver = Receiver(terminal.path, 115200, listen_s=0.2)

    def hears(speed):
        terminal.write(gga() if termios.tcgetattr(terminal.near)[4] == speed else b"\xf8\x80\x00")
        return gga() in receiver.read()

    for speed, baud in ((termios.B115200, 115200), (termios.B9600, 9600)):
        wait_for(lambda speed=speed: hears(speed))
        assert (receiver.baud, receiver.problem) == (baud, None)
    receiver.close()
    terminal.close()


def test_a_fix_with_old_corrections_is_autonomous():
    fix, gnss = Fix(time_s=0, utc_s=0, lat=1, lon=1, quality=Quality.RTK, correction_age_s=45), Gnss(port="")
    assert (quality_of(fix, gnss), find_weakness(fix, gnss)) == (Quality.AUTONOMOUS, None)
