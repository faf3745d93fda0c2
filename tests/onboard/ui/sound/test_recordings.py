import shutil
import wave

import numpy as np
import pytest

from onboard.ui.sound import phrases
from onboard.ui.sound.phrases import LANGUAGES, Phrase, clip_path
from onboard.ui.sound.recordings import Recordings, Sound, read_samples
from onboard.ui.sound.tones import RATE_HZ, Tone, write_tone

CALL_OUTS = (Phrase.WIRE_AHEAD, Phrase.MAST_AHEAD, Phrase.OBSTACLE_AHEAD, Phrase.NO_FLY_AHEAD, Phrase.RISING_GROUND)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_phrase_has_a_clip_that_is_short_loud_and_starts_at_once(language):
    for phrase in Phrase:
        samples = np.frombuffer(read_samples(clip_path(phrase, language)), np.int16) / 2**15
        assert 0.4 < len(samples) / RATE_HZ < (1.3 if phrase in CALL_OUTS else 2.4), phrase
        assert 0.2 < samples.std() < 0.25 and abs(samples).max() < 0.99, phrase
        assert abs(samples[: RATE_HZ // 20]).max() > 0.005, phrase


def test_each_clip_is_one_phrases_own_and_together_they_are_small():
    clips = list(phrases.CLIPS.rglob("*.wav"))
    assert len({clip.read_bytes() for clip in clips}) == len(clips) == len(Phrase.__members__) * len(LANGUAGES)
    assert sum(clip.stat().st_size for clip in clips) < 2.1e6


def test_phrases_are_said_in_a_row_with_a_pause_between():
    recordings, said = Recordings(), (Phrase.NEW_BLOCK, Phrase.WIRES)
    recording = recordings.prepare(Sound(Tone.CAUTION, said, "zh_CN"))
    first, second = (read_samples(clip_path(phrase, "zh_CN")) for phrase in said)
    assert read_samples(recording.path) == first + bytes(4800) + second
    assert recording.seconds == pytest.approx((len(first) + len(second)) / 2 / RATE_HZ + 0.15)


def _at_another_rate(path):
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
        file.writeframes(bytes(800))


DAMAGE = {
    "missing": lambda path: path.unlink(),
    "empty": lambda path: path.write_bytes(b""),
    "no sound file": lambda path: path.write_bytes(b"not a sound file at all"),
    "cut short": lambda path: path.write_bytes(path.read_bytes()[:5000]),
    "another rate": _at_another_rate,
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_the_tone_stands_in_for_a_damaged_clip(damage, tmp_path, monkeypatch):
    (tmp_path / "en").mkdir()
    for phrase in (Phrase.WIRES, Phrase.MASTS):
        shutil.copy(clip_path(phrase, "en"), tmp_path / "en")
    monkeypatch.setattr(phrases, "CLIPS", tmp_path)
    DAMAGE[damage](clip_path(Phrase.MASTS, "en"))
    write_tone(tmp_path / "tone.wav", Tone.CAUTION)
    recordings = Recordings()
    assert recordings.prepare(Sound(Tone.CAUTION, (Phrase.WIRES,))).path == clip_path(Phrase.WIRES, "en")
    for said in ((Phrase.MASTS,), (Phrase.WIRES, Phrase.MASTS), ()):
        assert recordings.prepare(Sound(Tone.CAUTION, said)).path.read_bytes() == (tmp_path / "tone.wav").read_bytes()


def test_a_temporary_folder_that_was_swept_away_is_made_again():
    recordings = Recordings()
    shutil.rmtree(recordings.prepare_silence().path.parent)
    assert not any(read_samples(recordings.prepare_silence().path))
