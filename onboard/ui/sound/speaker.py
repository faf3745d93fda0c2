"""Plays sounds without holding up the display, and knows when they cannot be heard."""

import math
import sys
import time
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from threading import Event

from PySide6.QtWidgets import QApplication

from config.wording import Message
from onboard.ui.sound.linux import LinuxOutput
from onboard.ui.sound.messages import SoundTrouble
from onboard.ui.sound.output import CutOff, Output
from onboard.ui.sound.recordings import Recordings, Sound
from onboard.ui.sound.windows import WindowsOutput

_PROBE_EVERY_S = 3.0  # sooner than a sound server puts an idle device to sleep, which would delay the next warning
_UNPROVEN_S = 3.0  # longer than any one warning takes
_STUCK_S = 30.0  # longer than it takes every player in turn to hang on the longest sound


class Speaker:
    """Plays through the system, since Qt's own audio is not in the Essentials wheel.

    Whatever can wait on the system is done by one worker thread, a task at a time. The public methods are for the
    display's thread.
    """

    def __init__(self) -> None:
        self._output: Output = WindowsOutput() if sys.platform == "win32" else LinuxOutput()
        self._recordings = Recordings()
        self._worker = ThreadPoolExecutor(max_workers=1, thread_name_prefix="sound")
        self._task: Future[None] | None = None
        self._cut = Event()
        self._sounding = False  # the task is a sound, and not a probe
        self._idle_since_s = -math.inf
        # The worker writes these.
        self._problem: Message | None = None
        self._tested = False
        self._beep_due = Event()
        self._task_began_s = math.inf
        self._unproven_since_s = math.inf

    @property
    def busy(self) -> bool:
        """Returns whether a sound is still playing. A probe does not count."""
        return self._sounding and self._working()

    @property
    def problem(self) -> Message | None:
        """Returns why sound cannot be heard, or None when all is well."""
        if time.monotonic() - self._task_began_s > _STUCK_S:
            return SoundTrouble.HANGS()
        return self._problem

    @property
    def tested(self) -> bool:
        """Returns whether a sound or a probe has finished at least once."""
        return self._tested

    def play(self, sound: Sound) -> None:
        """Starts the sound, and cuts off whatever is playing."""
        self._start(sound)

    def check(self, now_s: float) -> None:
        """Beeps for a sound that was not heard, and probes an idle output every few seconds. Call it at every tick."""
        if self._beep_due.is_set():
            self._beep_due.clear()
            QApplication.beep()
        if self._working():
            self._idle_since_s = now_s
        elif abs(now_s - self._idle_since_s) >= _PROBE_EVERY_S:  # the next flight's clock may start again
            self._idle_since_s = now_s
            self._start(None)

    def _working(self) -> bool:
        return self._task is not None and not self._task.done()

    def _start(self, sound: Sound | None) -> None:
        """Hands the worker a sound, or for None a probe."""
        self._cut.set()
        self._cut = Event()
        self._sounding = sound is not None
        try:
            self._task = self._worker.submit(self._run, sound, self._cut)
        except RuntimeError:  # the system gives no thread, or Python is ending
            self._conclude(SoundTrouble.FAILED(), sound)

    def _run(self, sound: Sound | None, cut: Event) -> None:
        if cut.is_set():
            return
        self._task_began_s = time.monotonic()
        try:
            if sound is None:
                self._conclude(self._output.probe(self._recordings.prepare_silence(), cut), None)
            else:
                self._prove_if_in_doubt()
                self._conclude(self._output.play(self._recordings.prepare(sound), cut), sound)
        except CutOff:
            pass
        except OSError:
            self._conclude(SoundTrouble.NO_FILE(), sound)
        except Exception:  # a fault that nobody foresaw must not pass for a working output
            self._conclude(SoundTrouble.FAILED(), sound)
        finally:
            self._task_began_s = math.inf

    def _prove_if_in_doubt(self) -> None:
        """Plays a moment of silence to its end, if every sound has been cut off for some time.

        Otherwise a warning that repeats would hide a player that hangs, by always cutting it off before its time is up.
        """
        if time.monotonic() - self._unproven_since_s > _UNPROVEN_S:
            with suppress(OSError):  # the sound itself may need no file written
                self._conclude(self._output.play(self._recordings.prepare_silence(), Event()), None)
        self._unproven_since_s = min(self._unproven_since_s, time.monotonic())

    def _conclude(self, problem: Message | None, sound: Sound | None) -> None:
        self._problem, self._tested, self._unproven_since_s = problem, True, math.inf
        if problem is not None and sound is not None:
            self._beep_due.set()
