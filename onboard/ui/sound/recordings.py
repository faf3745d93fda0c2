"""Turns a sound into one file, which is what a player takes."""

import tempfile
import wave
from contextlib import suppress
from pathlib import Path

from msgspec import Struct

from onboard.ui.sound.phrases import Phrase, clip_path
from onboard.ui.sound.tones import RATE_HZ, Tone, write_tone

_SAMPLE_BYTES = 2
_PAUSE_S = 0.15  # between phrases, since the clips have no silence of their own
_SILENCE_S = 0.05  # enough to make a player open the device and wait for it


class Sound(Struct, frozen=True):
    """The phrases are said in a row. The tone stands in where there are none, or where a clip cannot be read."""

    tone: Tone
    phrases: tuple[Phrase, ...] = ()
    language: str = "en"


class Recording(Struct, frozen=True):
    path: Path
    seconds: float


def read_samples(path: Path) -> bytes:
    """Returns the samples of a whole mono 16-bit file at RATE_HZ, and raises OSError for anything else."""
    try:
        with wave.open(str(path)) as file:
            form = file.getparams()
            samples: bytes = file.readframes(form.nframes)
    except (wave.Error, EOFError, RuntimeError) as error:  # the last is for a chunk that runs past its parent
        raise OSError(f"{path} is damaged") from error
    if (form.nchannels, form.sampwidth, form.framerate) != (1, _SAMPLE_BYTES, RATE_HZ):
        raise OSError(f"{path} is in another format")
    if len(samples) != form.nframes * _SAMPLE_BYTES or not samples:
        raise OSError(f"{path} is cut short")
    return samples


class Recordings:
    """Keeps the files that do not come with the package in a temporary folder. Each method may raise OSError."""

    def __init__(self) -> None:
        self._folder: tempfile.TemporaryDirectory[str] | None = None

    def prepare(self, sound: Sound) -> Recording:
        """Returns the sound's words, or else its tone."""
        if sound.phrases:
            with suppress(OSError):
                return self._join([clip_path(phrase, sound.language) for phrase in sound.phrases])
        path = self._place(sound.tone.name)
        with suppress(OSError):
            return _measure(path)
        write_tone(path, sound.tone)
        return _measure(path)

    def prepare_silence(self) -> Recording:
        """Returns a moment of silence, with which an output can be tried unheard."""
        path = self._place("silence")
        with suppress(OSError):
            return _measure(path)
        return _write(path, _silence(_SILENCE_S))

    def _join(self, clips: list[Path]) -> Recording:
        if len(clips) == 1:
            return _measure(clips[0])  # played where it lies, so that a full disk does not silence a warning
        return _write(self._place("words"), _silence(_PAUSE_S).join(map(read_samples, clips)))

    def _place(self, name: str) -> Path:
        if self._folder is None or not Path(self._folder.name).is_dir():  # the system may have swept it away
            self._folder = tempfile.TemporaryDirectory(prefix="swathline-", ignore_cleanup_errors=True)
        return Path(self._folder.name) / f"{name}.wav"


def _silence(seconds: float) -> bytes:
    return bytes(round(seconds * RATE_HZ) * _SAMPLE_BYTES)


def _measure(path: Path) -> Recording:
    return Recording(path, len(read_samples(path)) / _SAMPLE_BYTES / RATE_HZ)


def _write(path: Path, samples: bytes) -> Recording:
    with path.open("wb") as stream, wave.open(stream, "wb") as file:
        file.setparams((1, _SAMPLE_BYTES, RATE_HZ, 0, "NONE", ""))
        file.writeframes(samples)
    return _measure(path)
