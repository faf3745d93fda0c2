"""Plays through whichever of the system's player programs works."""

import shutil
from collections.abc import Iterable
from threading import Event

from config.wording import Message
from onboard.ui.sound.messages import SoundTrouble
from onboard.ui.sound.programs import run_program
from onboard.ui.sound.recordings import Recording
from onboard.ui.sound.sink import find_sink_trouble

# The best first, each with its options. Left to itself, PulseAudio may buffer two seconds.
_PLAYERS = {"paplay": ("--latency-msec=100",), "pw-play": (), "aplay": ()}
_OVERRUN_S = 2.5  # a sink that sleeps can take two seconds to start; a player that is later than this hangs


class LinuxOutput:
    def __init__(self) -> None:
        self._failed: set[str] = set()

    def play(self, recording: Recording, cut: Event) -> Message | None:
        """Tries last the players that have failed, so that a warning does not wait for one that hangs."""
        return self._try_players(sorted(_PLAYERS, key=lambda player: player in self._failed), recording, cut)

    def probe(self, silence: Recording, cut: Event) -> Message | None:
        """Tries the best player first, so that it is used again once it has recovered."""
        return self._try_players(_PLAYERS, silence, cut)

    def _try_players(self, players: Iterable[str], recording: Recording, cut: Event) -> Message | None:
        trouble = SoundTrouble.NO_PLAYER()
        for player in filter(shutil.which, players):
            try:
                run_program([player, *_PLAYERS[player], str(recording.path)], recording.seconds + _OVERRUN_S, cut)
            except TimeoutError:
                trouble = SoundTrouble.HANGS()
            except OSError:
                trouble = SoundTrouble.FAILED()
            else:
                self._failed.discard(player)
                return find_sink_trouble(cut)
            self._failed.add(player)
        return trouble
