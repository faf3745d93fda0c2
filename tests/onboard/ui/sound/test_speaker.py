"""The players are shell scripts on a PATH of their own. What pactl and wpctl print here is what the real ones do."""

import ctypes
import os
import shutil
import sys
import tempfile
import threading
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from onboard.ui.sound import linux, recordings, speaker, windows
from onboard.ui.sound.messages import SoundTrouble
from onboard.ui.sound.phrases import Phrase, clip_path
from onboard.ui.sound.recordings import Recording, Sound, read_samples
from onboard.ui.sound.tones import Tone

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the players are shell scripts")

WIRE = Sound(Tone.HAZARD, (Phrase.WIRE_AHEAD,))
MAST = Sound(Tone.HAZARD, (Phrase.MAST_AHEAD,))
WORKS, FAILS, HANGS = "exit 0", "exit 1", f"exec {shutil.which('sleep')} 5"


def wait_until(condition):
    deadline_s = time.monotonic() + 4
    while not condition():
        assert time.monotonic() < deadline_s
        time.sleep(0.002)


class Tablet:
    def __init__(self, folder):
        self.folder, self.speaker, self.now_s, self.beeps = folder, speaker.Speaker(), 0.0, 0
        (folder / "log").touch()

    def install(self, program, script):
        (self.folder / program).write_text(f"#!/bin/sh\n{script}\n")
        (self.folder / program).chmod(0o755)

    def player(self, program, script):
        self.install(program, f'for file; do :; done; echo {program} $$ "$file" >> "{self.folder}/log"; {script}')

    def runs(self):
        """Returns the program, process id and file of each run of a player."""
        return [line.split(maxsplit=2) for line in (self.folder / "log").read_text().splitlines()]

    def played(self):
        return [f"{program} {Path(file).stem}" for program, _, file in self.runs()]

    def beep(self):
        assert threading.current_thread() is threading.main_thread()
        self.beeps += 1

    def say(self, sound):
        self.speaker.play(sound)
        wait_until(lambda: not self.speaker.busy)
        self.speaker.check(self.now_s)
        return self.speaker.problem

    def idle(self, seconds=3):
        self.now_s += seconds
        self.speaker.check(self.now_s)
        self.speaker._task.result(timeout=4)
        return self.speaker.problem


@pytest.fixture
def tablet(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    tablet = Tablet(tmp_path)
    monkeypatch.setattr(speaker, "QApplication", tablet)
    yield tablet
    tablet.speaker._cut.set()
    tablet.speaker._worker.shutdown()


@pytest.fixture
def impatient(monkeypatch):
    """Every recording counts as instant, and a player hangs after a quarter of a second."""
    monkeypatch.setattr(recordings, "_measure", lambda path: read_samples(path) and Recording(path, 0))
    monkeypatch.setattr(linux, "_OVERRUN_S", 0.25)


def test_words_go_to_the_best_player_alone(tablet):
    for program in ("aplay", "pw-play", "paplay"):
        tablet.player(program, WORKS)
    assert not tablet.speaker.tested
    assert tablet.say(Sound(Tone.HAZARD, (Phrase.WIRE_AHEAD,), "zh_CN")) is None
    [(program, _, file)] = tablet.runs()
    assert (program, Path(file)) == ("paplay", clip_path(Phrase.WIRE_AHEAD, "zh_CN"))
    assert tablet.speaker.tested and tablet.beeps == 0


def test_a_new_sound_cuts_off_the_old_and_the_display_waits_for_neither(tablet):
    tablet.player("paplay", HANGS)
    tablet.speaker.play(WIRE)
    wait_until(tablet.runs)
    assert tablet.speaker.busy
    tablet.speaker.check(100)
    tablet.speaker.play(MAST)
    wait_until(lambda: tablet.played() == ["paplay wire_ahead", "paplay mast_ahead"])
    with pytest.raises(ProcessLookupError):
        os.kill(int(tablet.runs()[0][1]), 0)
    assert tablet.speaker.busy and tablet.speaker.problem is None and not tablet.speaker.tested


def test_an_idle_output_is_probed_with_silence_every_few_seconds(tablet):
    tablet.player("aplay", WORKS)
    counts = []
    for seconds in (0, 1, 1, 1, 1, -100):
        assert tablet.idle(seconds) is None
        counts.append(len(tablet.runs()))
    assert counts == [1, 1, 1, 2, 2, 3]
    assert tablet.speaker.tested and not any(read_samples(Path(tablet.runs()[0][2])))


def test_a_warning_does_not_wait_for_a_probe(tablet):
    tablet.player("paplay", HANGS)
    tablet.speaker.check(0)
    wait_until(tablet.runs)
    assert not tablet.speaker.busy
    tablet.speaker.play(WIRE)
    wait_until(lambda: len(tablet.runs()) == 2)
    assert tablet.played()[1] == "paplay wire_ahead" and tablet.speaker.problem is None


def test_without_a_player_a_sound_is_a_beep_and_a_probe_is_not(tablet):
    assert tablet.idle() == SoundTrouble.NO_PLAYER() and tablet.speaker.tested
    assert tablet.say(WIRE) == SoundTrouble.NO_PLAYER() and tablet.beeps == 1
    tablet.idle()
    tablet.player("aplay", WORKS)
    assert tablet.idle() is None and tablet.beeps == 1


@pytest.mark.parametrize(("script", "trouble"), [(FAILS, SoundTrouble.FAILED), (HANGS, SoundTrouble.HANGS)])
def test_a_lost_output_is_known_before_it_is_needed_and_so_is_its_return(tablet, impatient, script, trouble):
    for state, problem in ((WORKS, None), (script, trouble()), (WORKS, None)):
        tablet.player("paplay", state)
        assert tablet.idle() == problem


def test_a_bad_player_is_passed_over_until_a_probe_finds_it_well(tablet, impatient):
    for program, script in (("paplay", HANGS), ("pw-play", FAILS), ("aplay", WORKS)):
        tablet.player(program, script)
    assert tablet.say(WIRE) is None and tablet.say(MAST) is None
    assert tablet.played() == ["paplay wire_ahead", "pw-play wire_ahead", "aplay wire_ahead", "aplay mast_ahead"]
    tablet.player("paplay", WORKS)
    assert tablet.idle(10) is None and tablet.say(WIRE) is None
    assert tablet.played()[-1] == "paplay wire_ahead" and tablet.beeps == 0


def test_a_repeating_warning_does_not_hide_a_player_that_hangs(tablet, impatient, monkeypatch):
    monkeypatch.setattr(speaker, "_UNPROVEN_S", 0.05)
    tablet.player("paplay", HANGS)
    tablet.player("aplay", WORKS)
    for _ in range(100):
        tablet.speaker.play(WIRE)
        time.sleep(0.03)
        if "aplay wire_ahead" in tablet.played():
            return
    pytest.fail("the warning was never heard")


def pactl(sink="headset", mute="no", left=100, right=100):
    return f"""[ "$LC_ALL" = C ] && case $1 in
        info) echo "Default Sink: {sink}"; echo "Default Source: auto_null.monitor";;
        get-sink-mute) echo "Mute: {mute}";;
        get-sink-volume) echo "Volume: front-left: 0 / {left:3}% / -inf dB,   front-right: 0 / {right:3}% / -inf dB";;
    esac"""


def wpctl(sink="headset", volume="0.40"):
    return f"""case $1 in inspect) echo '  * node.name = "{sink}"';; get-volume) echo "Volume: {volume}";; esac"""


@pytest.mark.parametrize(
    ("program", "silent", "well", "trouble"),
    [
        ("pactl", pactl(sink="auto_null"), pactl(), SoundTrouble.NO_DEVICE),
        ("pactl", pactl(mute="yes"), pactl(), SoundTrouble.MUTED),
        ("pactl", pactl(left=0, right=0), pactl(left=0), SoundTrouble.ZERO_VOLUME),
        ("wpctl", wpctl(sink="auto_null"), wpctl(), SoundTrouble.NO_DEVICE),
        ("wpctl", wpctl(volume="0.40 [MUTED]"), wpctl(), SoundTrouble.MUTED),
        ("wpctl", wpctl(volume="0.00"), wpctl(), SoundTrouble.ZERO_VOLUME),
    ],
    ids=range(6),
)
def test_a_player_that_succeeds_into_a_silent_sink_is_not_believed(tablet, program, silent, well, trouble):
    tablet.player("paplay", WORKS)
    tablet.install("pactl", FAILS)
    tablet.install(program, silent)
    assert tablet.idle() == trouble() and tablet.say(WIRE) == trouble()
    tablet.install(program, well)
    assert tablet.idle() is None


def test_a_full_disk_is_a_problem_but_silences_no_call_out(tablet, monkeypatch):
    tablet.player("paplay", WORKS)
    monkeypatch.setattr(tempfile, "tempdir", str(tablet.folder / "gone"))
    assert tablet.say(Sound(Tone.CAUTION)) == SoundTrouble.NO_FILE() and tablet.beeps == 1
    assert tablet.say(WIRE) is None and tablet.played() == ["paplay wire_ahead"]


@pytest.fixture
def winsound(tablet, impatient, monkeypatch):
    """Windows, as its documents describe it."""

    def play_sound(file, flags):
        fake.calls.append((file and Path(file).stem, flags))
        fake.then()

    fake = SimpleNamespace(SND_FILENAME=0x20000, SND_ASYNC=1, SND_NODEFAULT=2, PlaySound=play_sound)
    fake.calls, fake.devices, fake.then = [], 1, lambda: None
    winmm = SimpleNamespace(waveOutGetNumDevs=lambda: fake.devices)
    monkeypatch.setitem(sys.modules, "winsound", fake)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(winmm=winmm), raising=False)
    monkeypatch.setattr(windows, "_START_S", 0)
    monkeypatch.setattr(speaker, "sys", SimpleNamespace(platform="win32"))
    tablet.speaker = speaker.Speaker()
    return fake


def test_on_windows_a_new_sound_stops_the_old(tablet, winsound, monkeypatch):
    monkeypatch.setattr(windows, "_START_S", 5)
    tablet.speaker.play(WIRE)
    wait_until(lambda: winsound.calls)
    assert tablet.speaker.busy
    tablet.speaker.play(MAST)
    wait_until(lambda: winsound.calls == [("wire_ahead", 0x20003), (None, 0), ("mast_ahead", 0x20003)])


def test_on_windows_a_lost_device_is_noticed(tablet, winsound):
    for winsound.devices, problem in ((1, None), (0, SoundTrouble.NO_DEVICE()), (2, None)):
        assert tablet.idle() == problem


@pytest.mark.parametrize("error", [RuntimeError, ValueError])
def test_on_windows_a_failure_is_a_problem_and_a_beep(tablet, winsound, error):
    def fail():
        raise error

    winsound.then = fail
    assert tablet.say(WIRE) == SoundTrouble.FAILED() and tablet.beeps == 1
    winsound.then = lambda: None
    assert tablet.idle() is None


def test_a_call_that_never_returns_is_a_problem_until_it_does(tablet, winsound, monkeypatch):
    monkeypatch.setattr(speaker, "_STUCK_S", 0.02)
    returned = threading.Event()
    winsound.then = lambda: returned.wait(5)
    tablet.speaker.play(WIRE)
    wait_until(lambda: tablet.speaker.problem == SoundTrouble.HANGS())
    returned.set()
    wait_until(lambda: tablet.speaker.problem is None)
