"""Plays through Windows' PlaySound."""

import ctypes
import importlib
from threading import Event

from config.wording import Message
from onboard.ui.sound.messages import SoundTrouble
from onboard.ui.sound.output import CutOff
from onboard.ui.sound.recordings import Recording

_START_S = 0.1  # PlaySound does not tell when it ends, so this much is allowed for it to begin


class WindowsOutput:
    def play(self, recording: Recording, cut: Event) -> Message | None:
        """Plays asynchronously and waits, since only such a sound can be cut off."""
        winsound = importlib.import_module("winsound")  # by name, so that this file is type-checked on any system
        if ctypes.windll.winmm.waveOutGetNumDevs() == 0:  # type: ignore[attr-defined, unused-ignore]
            return SoundTrouble.NO_DEVICE()
        try:
            # Without SND_NODEFAULT, a file that cannot be played becomes Windows' own chime and counts as played.
            winsound.PlaySound(str(recording.path), winsound.SND_FILENAME | winsound.SND_ASYNC | winsound.SND_NODEFAULT)
            if cut.wait(recording.seconds + _START_S):
                winsound.PlaySound(None, 0)
                raise CutOff
        except RuntimeError:
            return SoundTrouble.FAILED()
        return None

    def probe(self, silence: Recording, cut: Event) -> Message | None:
        return self.play(silence, cut)
