"""Draws a tablet's days from a seed, and has the ledger check safety rule 12 after every step. Benchmarks use it too.

What is drawn next depends on what the cockpit shows, as a pilot's choices do. The draws are weighted here,
since those of Hypothesis's state machine mostly give days with little spray.
"""

import math
import os
import tempfile
from random import Random
from unittest import mock

from spraycore.frame import angle_to, move_point
from spraycore.signals.action import Do
from tests.kit.days.ledger import Ledger
from tests.kit.days.tablet import DAY_S, PLANS, Tablet
from tests.kit.flights import NO_METER, RIG
from tests.kit.jobs import SPEED_MPS

_TABLETS_OWN = {
    Do.WAIVE_LOAD,
    Do.DISPLAY_SILENT,
    Do.SYSTEM_SLEEPS,
    Do.LOG_FAILED,
    Do.LOG_RESTORED,
    Do.SOUND_FAILED,
    Do.SOUND_RESTORED,
}
_VALUES = {
    Do.NUDGE: [(), (0.5,), (-0.5,)],
    Do.WIND: [(0, 0), (3, 0), (3, 90)],
    Do.WEATHER: [(3, 0)],
    Do.AIR: [(20,)],
    Do.LOADED: [(), (1.5, 60), (40, 118)],
    Do.SORTIE: [(1,), (2,)],
    Do.BLOCK: [(0,)],
    Do.RATE: [(80,), (120,)],
    Do.NEW_LINES: [(0,), (90,)],
    Do.REPEAT: [(), (), (0,), (1,)],
    Do.WAS_DRY: [(), (), (0,), (1,)],
}
# Every button is drawn, and those that rule 12 is about more often.
_FAVOURED = [Do.REPEAT, Do.WAS_DRY, Do.MARK, Do.TO_BREAK, Do.MARK_NO_SPRAY, Do.UNMARK, Do.AREA, Do.MANUAL]
_BUTTONS = [*_FAVOURED * 3, *(do for do in Do if do not in _TABLETS_OWN)]
_MISHAPS = {"none": 4, "button": 3, "dropout": 2, "exception": 1, "crash": 1, "pump off": 1, "break off": 1}
_BREAKS_S = [5, 5, 5, 1200, DAY_S, 8 * DAY_S]


def fly_days(seed, deeds=30):
    """Returns the count of what happened. A breach raises AssertionError, with all that led to it."""
    with tempfile.TemporaryDirectory() as folder, mock.patch.dict(os.environ, SWATHLINE_HOME=folder):
        days = Days(Random(f"days {seed}"), RIG if seed % 2 else NO_METER)
        try:
            days.live(deeds)
        except AssertionError as error:
            error.add_note("\n".join([f"seed {seed}", *days.diary]))
            raise
    return days.ledger.seen


class Days:
    def __init__(self, rng, rig):
        self.rng, self.tablet, self.diary = rng, Tablet(rig), []
        self.ledger = Ledger(self.tablet)
        self.tablet.watch = self.ledger.check

    def live(self, deeds):
        self._start("first", again=False)
        weights = {
            self.fly_as_guided: 6,
            self.fly_own_way: 5,
            self.press: 6,
            self.start_again: 4,
            self.think_again: 2,
            self.land_and_reload: 1,
            self.stop_in_the_field: 1,
        }
        for deed in self.rng.choices(list(weights), list(weights.values()), k=deeds):
            deed()

    def fly_as_guided(self):
        tablet = self.tablet
        if not tablet.get_ready().view.line:
            tablet.press(Do.TO_BREAK)
        start, end = tablet.to_world(tablet.view.line or ((0, 10), (160, 10))).tolist()[:: self.rng.choice([1, 1, -1])]
        angle, off_m = angle_to(start, end), self.rng.choice([0, 0, 2, -3])
        self._fly(move_point(start, angle, 0.0, off_m), angle, math.dist(start, end))

    def fly_own_way(self):
        """Mostly along the lines of one plan or another, done or not."""
        y = self.rng.choice([6, 10, 10, 26, 30, 30, 50, 70, None])
        self._fly(*(((70, -40), math.pi / 2) if y is None else ((0, y), 0.0)), 160)

    def press(self):
        do, values = self._draw_button()
        self.tablet.press(do, *values).wait(0.15)

    def think_again(self):
        """Orders a second dose, or says that a run was dry. He may have looked at another plan meanwhile."""
        do, plan = self.rng.choice([Do.REPEAT, Do.WAS_DRY]), self.tablet.plan
        plans = self.rng.choice([[], [self.rng.choice(list(PLANS)), plan]])
        for other in plans:
            self._stop(crash=False, break_s=5)
            self._start(other, again=False)
        self._tell("presses a button", do).press(do).wait(0.15)
        if plans and do == Do.WAS_DRY:
            self._stop(crash=False, break_s=5)
            self._start(plans[0], again=False)
        self.fly_as_guided()

    def stop_in_the_field(self):
        tablet = self._tell("hovers").hop((80, 300), 0.0, 0.0)
        before, base = tablet.view, tablet.to_world(tablet.view.base)[0]
        after = tablet.wait(self.rng.choice([4, 12]), 0.1).view
        if math.dist(base, tablet.point) > 150:
            assert (after.landings, after.armed) == (before.landings, before.armed), "a hover counted as a landing"
        if self.rng.random() < 0.5:
            self._tell("lands in the field").press(Do.END_SORTIE)

    def land_and_reload(self):
        self._tell("lands at the base").land()
        if (load := self.rng.choice([None, (), (2.5, 50), (40, 118)])) is not None:
            self._tell("reloads", load).press(Do.LOADED, *load)

    def start_again(self):
        plan = self.rng.choice([self.tablet.plan, "first", "revised", *PLANS])
        break_s, crash = self.rng.choice(_BREAKS_S), self.rng.random() < 0.3
        if break_s > 5 and not crash:
            self._tell("lands at the base").land()
        self._stop(crash, break_s)
        self._start(plan, again=self.rng.random() < 0.15)

    def _fly(self, start, angle, length_m):
        share, (mishap,) = self.rng.uniform(0.1, 0.9), self.rng.choices(list(_MISHAPS), list(_MISHAPS.values()))
        self._tell("flies a pass", f"from {start[0]:.0f}, {start[1]:.0f} at {math.degrees(angle):.0f}°, to {share:.0%}")
        tablet = self.tablet.hop(move_point(start, angle, -90), angle).get_ready()
        tablet.wait(75 / SPEED_MPS).press(Do.BOOM_ON).wait(length_m * share / SPEED_MPS)
        self._suffer(mishap)
        if mishap != "break off":
            tablet.wait((length_m * (1 - share) + 25) / SPEED_MPS).press(Do.BOOM_OFF).wait(0.6)
            tablet.pump_on = True

    def _suffer(self, mishap):
        tablet = self.tablet
        if mishap == "button":
            self.press()
        elif mishap == "pump off":
            self._tell("has the pump off").pump_on = False
        elif mishap == "dropout":
            self._tell("loses the fix").has_fix = False
            tablet.wait(0.9)
            self.press()
            tablet.wait(0.6).has_fix = True
        elif mishap == "exception":
            do, values = self._draw_button()
            with mock.patch("onboard.step.stages.view_of", side_effect=ZeroDivisionError):
                self._tell("has an exception in control").press(do, *values)
            tablet.wait(0.25)
            self.ledger.forgive_last_spray()
        elif mishap == "crash":
            self._stop(crash=True, break_s=0)
            self._start(tablet.plan, again=False)

    def _draw_button(self):
        do = self.rng.choice(_BUTTONS)
        values = self.rng.choice(_VALUES.get(do, [()]))
        self._tell("presses a button", do, values)
        return do, values

    def _stop(self, crash, break_s):
        self._tell("crashes" if crash else "quits", f"for {break_s:.0f} s").stop(crash)
        self.ledger.book_spray()
        if crash:
            self.ledger.forgive_last_spray()
        self.tablet.pause(break_s)

    def _start(self, plan, again):
        self.ledger.begin(plan, again)
        self._tell("sprays again" if again else "starts", plan).start(plan, again)

    def _tell(self, deed, *details):
        self.ledger.seen[deed] += 1
        self.diary.append(" ".join(map(str, (deed, *details))))
        return self.tablet
