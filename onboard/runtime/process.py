"""The control process (safety rule 7). It lives only as long as the pipe from the process that started it."""

import gc
import os
import sys
import threading
import time
from functools import partial
from pathlib import Path
from typing import BinaryIO

import msgspec

from config.errors import InputError
from config.rig import Rig
from hal.lightbar import SerialBar
from hal.nmea import NmeaDecoder
from hal.receiver import Receiver
from onboard.flight_setup import set_up
from onboard.guidance.ab_line import free_mission
from onboard.memory.beginning import begin_flight, recall_from_tablet
from onboard.memory.history import history_in
from onboard.memory.tablet import update_memory
from onboard.runtime.device_threads import Inbox, ValveThread, read_into
from onboard.runtime.display_pipe import Display
from onboard.runtime.lightbar_thread import LightbarThread
from onboard.runtime.line_layer import LineLayer
from onboard.runtime.own_actions import OwnActions
from onboard.runtime.pipe_messages import Launch, Refusal, line_of, list_painted
from onboard.runtime.recorder import Recorder
from onboard.runtime.stepper import Stepper
from onboard.runtime.system_events import watch_system
from onboard.step.marking import SPOTS
from spraycore.frame import Frame
from spraycore.mission import Mission
from spraycore.signals.action import Action, Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.fix import Fix
from spraycore.signals.reasons import Distrust
from spraycore.signals.view import Phase, View
from spraycore.storage.mission_file import decode_mission, encode_mission
from spraycore.storage.records import Input, Received

_LAST_RECORDS_S = 1.0


def run(launch: Launch, inbox: Inbox, valve: ValveThread, orders: BinaryIO, updates: BinaryIO) -> None:
    rig, log, text = launch.rig, Path(launch.log), launch.mission_text
    history = history_in(log, text, simulated=launch.simulated)
    setup = set_up(decode_mission(text.encode(), "the mission"), rig)
    recorder = Recorder(log)
    receiver = _listen_to_receivers(rig, inbox)
    bar = LightbarThread(SerialBar(rig.lightbar)) if rig.lightbar else None
    display = Display(inbox, orders, updates, lambda: (receiver.problem, bar.problem if bar else None))
    held: list[Input] = [*launch.actions, *[Action(Do.WAIVE_LOAD)] * launch.arm_at_first_fix]
    if setup.free_flight and not history.mission_text:
        mission = _place_at_first_fix(setup.mission, inbox, display, held)
        setup, text = set_up(mission, rig), encode_mission(mission).decode()
    recall = partial(recall_from_tablet, log, shares_ground=launch.shares_ground, bench=launch.arm_at_first_fix)
    beginning = begin_flight(
        setup, text, history, version=launch.version, simulated=launch.simulated, unix_s=inbox.unix_s, recall=recall
    )
    stepper, line_layer = Stepper(beginning.setup, beginning.state, beginning.start), LineLayer()
    recorder.write(beginning.records)
    display.paint(beginning.sprayed)
    del history, beginning
    gc.freeze()  # so that no collection ever walks the mission

    own_actions, due_s = OwnActions(arm_at_first_fix=launch.arm_at_first_fix), 0.0
    try:
        while not inbox.stopping:
            inputs, held = held + inbox.take(due_s), []
            now_s = inbox.now_s()
            inputs += own_actions.due(stepper.state, now_s - display.heard_s, log_failing=recorder.failing)
            cycle = stepper.cycle(now_s, [*inputs, *line_layer.poll(stepper)])
            valve.command(cycle.command, cycle.permit)
            recorder.write(cycle.records)
            display.paint(list_painted(cycle.records))
            display.show(cycle.view)
            if bar:
                bar.show(cycle.view, track.heard_s if (track := stepper.state.trust.track) else None)
            due_s = cycle.next_step_s
        recorder.write(stepper.cycle(inbox.now_s(), [Action(Do.DISARM)]).records)
    finally:
        valve.close()
        recorder.close()
        if bar:
            bar.close()
    update_memory(log)  # now, since the log may be moved or deleted before the next start


def _listen_to_receivers(rig: Rig, inbox: Inbox) -> Receiver:
    """Returns the GNSS receiver. The others are numbered as in the log."""
    receivers = {0: Receiver(rig.gnss.port, rig.gnss.baud)}
    receivers |= {
        source: Receiver(one.port, one.baud)
        for source, one in enumerate((rig.height, rig.weather), start=1)
        if one and one.port
    }
    for source, receiver in receivers.items():
        threading.Thread(target=read_into, args=(inbox, receiver, source), daemon=True).start()
    return receivers[0]


def _place_at_first_fix(mission: Mission, inbox: Inbox, display: Display, held: list[Input]) -> Mission:
    """With no job, nothing says where the local frame lies until the receiver does."""
    decoder = NmeaDecoder()
    while not inbox.stopping:
        waiting = View(time_s=inbox.now_s(), phase=Phase.FREE, mode=BoomMode.MANUAL, arming_refused=Distrust.NO_FIX())
        display.show(waiting)
        for one in inbox.take(inbox.now_s() + 0.1):
            if isinstance(one, Action) and one.do in (Do.LOADED, Do.WIND, Do.WEATHER, Do.AIR, *SPOTS):
                held.append(one)
            elif isinstance(one, Received):
                for reading in decoder.feed(one.text.encode("latin-1"), one.time_s):
                    if isinstance(reading, Fix):
                        return free_mission(mission.aircraft, mission.settings, Frame(reading.lat, reading.lon))
    return mission


def guard_against_system(inbox: Inbox, valve: ValveThread) -> None:
    def stop() -> None:
        inbox.stopping = True

    def shut_and_stop() -> None:
        stop()
        valve.close()
        time.sleep(_LAST_RECORDS_S)

    def shut() -> None:
        inbox.put(Action(Do.SYSTEM_SLEEPS))
        valve.shut_now()

    watch_system(stop, shut_and_stop, shut)


def main() -> None:
    orders, updates = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    sys.setswitchinterval(0.001)
    inbox = Inbox()
    if not (first := orders.readline()):
        return
    launch = msgspec.json.decode(first, type=Launch)
    valve = ValveThread(launch.rig, inbox)  # first: a restart shuts the boom before all else
    guard_against_system(inbox, valve)
    try:
        run(launch, inbox, valve, orders, updates)
    except InputError as error:
        updates.write(line_of(Refusal(error.message)))
        updates.flush()
    finally:
        valve.close()
    os._exit(0)  # threads may be blocked on the pipes, and nothing is left to save


if __name__ == "__main__":
    main()
