"""What the speaker needs of a system's way of playing sound."""

from threading import Event
from typing import Protocol

from config.wording import Message
from onboard.ui.sound.recordings import Recording


class CutOff(Exception):
    """A newer sound took over, so nothing was learnt about the output."""


class Output(Protocol):
    """Both methods block until they are done, and raise CutOff soon after `cut` is set."""

    def play(self, recording: Recording, cut: Event) -> Message | None:
        """Plays by the quickest way that works, and returns why it was not heard, or None."""

    def probe(self, silence: Recording, cut: Event) -> Message | None:
        """Does the same, but takes the time to try again the ways that had failed."""
