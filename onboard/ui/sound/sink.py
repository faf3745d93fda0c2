"""Asks PulseAudio or PipeWire where sound goes. Either lets a player succeed when nothing can be heard."""

import re
from contextlib import suppress
from threading import Event

from config.wording import Message
from onboard.ui.sound.messages import SoundTrouble
from onboard.ui.sound.programs import run_program

_DUMMY_SINK = "auto_null"  # what both servers put in the place of the last device when it is unplugged
_ANSWER_S = 1.0  # a server that is well answers in some 10 ms


def find_sink_trouble(cut: Event) -> Message | None:
    """Returns why the default sink is silent. Returns None if it is not, or if there is no server to ask."""
    for ask in (_ask_pulseaudio, _ask_pipewire):
        with suppress(OSError):
            return ask(cut)
    return None


def _ask_pulseaudio(cut: Event) -> Message | None:
    """Asks with pactl, which most PipeWire systems answer too."""
    if f"Default Sink: {_DUMMY_SINK}" in run_program(["pactl", "info"], _ANSWER_S, cut):
        return SoundTrouble.NO_DEVICE()
    if "Mute: yes" in run_program(["pactl", "get-sink-mute", "@DEFAULT_SINK@"], _ANSWER_S, cut):
        return SoundTrouble.MUTED()
    volumes = run_program(["pactl", "get-sink-volume", "@DEFAULT_SINK@"], _ANSWER_S, cut)
    if set(re.findall(r"(\d+)%", volumes)) == {"0"}:  # there is one for each channel
        return SoundTrouble.ZERO_VOLUME()
    return None


def _ask_pipewire(cut: Event) -> Message | None:
    if f'node.name = "{_DUMMY_SINK}"' in run_program(["wpctl", "inspect", "@DEFAULT_AUDIO_SINK@"], _ANSWER_S, cut):
        return SoundTrouble.NO_DEVICE()
    volume = run_program(["wpctl", "get-volume", "@DEFAULT_AUDIO_SINK@"], _ANSWER_S, cut)
    if "[MUTED]" in volume:
        return SoundTrouble.MUTED()
    if "Volume: 0.00" in volume:
        return SoundTrouble.ZERO_VOLUME()
    return None
