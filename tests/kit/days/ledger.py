"""A small model of safety rule 12, which checks the cockpit after every step. It keeps its own grid of the ground."""

import math
from collections import Counter

import numpy as np
import shapely

from spraycore.frame import angle_to, move_point
from spraycore.signals.action import Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.storage.records import NewLines, Stretch, Withdrawn
from tests.kit.days.tablet import DAY_S, PLANS, plan_of

_SWATH_M = 20.0
_WEST, _SOUTH, _SIDE = -200, -200, 560  # of the grid, whose cells are a metre
_NEVER = -math.inf
_ACROSS_M = np.linspace(-9, 9, 10)
_PULSE_M = 17.0  # no pause of the boom is shorter than its lags and its shortest pulse, so less is sprayed through
_SCRAP_M = 7.0  # a dry strip that is narrower than the shortest burst may count as done
_UNBOOKED_S = 0.8  # of spray that a crash or an exception may leave unbooked: the valve's lag, and one stretch
_MOST_BURN_L_S = 0.03
_MODES = {Do.AUTOMATIC: BoomMode.LINE, Do.AREA: BoomMode.AREA, Do.MANUAL: BoomMode.MANUAL}
_KINDS = {Do.MARK_OBSTACLE: ("hazard", 0.0), Do.MARK_NO_SPRAY: ("no_spray", 30.0)}


def _find_cells(points):
    x, y = np.clip(np.rint(np.reshape(points, (-1, 2)) - (_WEST, _SOUTH)), 0, _SIDE - 1).astype(int).T
    return x, y


def _sample_swath(start, end, half_m=_SWATH_M / 2, beyond_m=0.0):
    angle, length_m = angle_to(start, end), math.dist(start, end)
    along, right = np.arange(-beyond_m, length_m + beyond_m, 0.6)[:, None], np.arange(-half_m, half_m, 0.6)
    cos, sin = math.cos(angle), math.sin(angle)
    return _find_cells(np.dstack([start[0] + along * cos + right * sin, start[1] + along * sin - right * cos]))


class Ledger:
    def __init__(self, tablet):
        self.tablet, self.seen = tablet, Counter()
        self.wet = {name: np.full((_SIDE, _SIDE), _NEVER) for name in ("job", "other")}  # when, by a file's name
        self.let_out = np.full((_SIDE, _SIDE), _NEVER)  # when the cockpit last had reason to believe that it sprayed
        self.let_out_before = self.let_out.copy()  # and the time before that
        self.orders = {}  # for each plan, when "Spray again" was pressed, until it has sprayed
        self.again_s = _NEVER  # the latest of those that has sprayed
        self.anew = {name: self.let_out.copy() for name in self.wet}  # the same, of the jobs that hold each cell
        self.logs = {}  # for each plan: when its log began, and for each cell the time before which no spray counts
        self.marks = []  # (kind, place, radius, when)
        self.product_l = self.fuel_l = None  # each is the least and the most that the count may show
        self.mode, self.twice_m, self._ordered_s, self._replaced = BoomMode.LINE, 0.0, _NEVER, {}
        self._flying = False
        self._recent, self._checked, self._unix_s, self._owed = [], None, tablet.unix_s, []

    def begin(self, plan, again):
        """Call before each start."""
        entry, now_s = self.tablet.entry_of(plan), self.tablet.unix_s
        if again:
            self.orders[plan], self.logs[plan] = now_s, (now_s, np.full_like(self.let_out, now_s))
        elif not entry.log.exists():
            self.orders.pop(plan, None)
            self.logs[plan] = now_s, np.maximum(*self.anew.values())
        if again or not entry.log.exists():
            self._replaced.pop(plan, None)
        np.maximum(self.logs[plan][1], self.anew[PLANS[plan][0]], out=self.logs[plan][1])
        self.mode, self._checked = None, None

    def forgive_last_spray(self):
        """After a crash or an exception, neither the ground nor the product of the last moment need be booked."""
        self.book_spray()
        for sprayed_s, cells, _ in self._recent:
            if self.tablet.unix_s - sprayed_s < _UNBOOKED_S + 0.2:
                for wet in self.wet.values():
                    wet[cells] = _NEVER
        if self.product_l:
            self.product_l[1] += sum(litres for *_, litres in self._recent)

    def check(self, cycle, presses):
        view, failed = cycle.view, "control" in [alert.code for alert in cycle.view.alerts]
        self.seen["steps"] += 1
        self.book_spray()
        self._take_records(cycle.records)
        if failed:
            self._owed = [press for press in presses if press.do in (*_KINDS, Do.LOADED)]  # the rest may be dropped
            return
        presses, self._owed = [*self._owed, *presses], []
        self._check_marks(view, presses)
        self._check_aboard(view, presses)
        self._check_mode(view, presses)
        self._check_done()
        if view.repeating:
            assert "repeating" in [alert.code for alert in view.alerts], "an order to repeat is out of sight"
            self._ordered_s = self.tablet.unix_s

    def book_spray(self):
        """No ground is sprayed twice without an order, and no marked ground at all."""
        tablet, now_s = self.tablet, self.tablet.unix_s
        for start, end, litres, pump_on in tablet.sprayed:
            cells, metres = _sample_swath(start, end), math.dist(start, end)
            if pump_on:
                self._check_new_ground(start, end)
                self.wet[PLANS[tablet.plan][0]][cells] = now_s
                self.seen["metres sprayed"] += metres
            if pump_on or not tablet.rig.meter_step_l:
                believed = _sample_swath(start, end, _SWATH_M / 2 + _SCRAP_M / 2, _SCRAP_M)
                earlier = self.let_out[believed] < now_s - 3
                self.let_out_before[believed] = np.where(earlier, self.let_out[believed], self.let_out_before[believed])
                self.let_out[believed] = now_s
                self._recent = [*(one for one in self._recent if now_s - one[0] < 1.3), (now_s, cells, litres)]
                if self.product_l:
                    self.product_l = [
                        max(0.0, litres_l - litres * share)
                        for litres_l, share in zip(self.product_l, (1.3, 0.95), strict=True)
                    ]
        tablet.sprayed.clear()

    def _check_new_ground(self, start, end):
        now_s, angle = self.tablet.unix_s, angle_to(start, end)
        boom = [move_point(end, angle, 0.0, right_m) for right_m in _ACROSS_M]
        for kind, place, radius_m, marked_s in self.marks:
            if kind == "no_spray" and now_s - marked_s > 0.6:
                assert min(math.dist(place, point) for point in boom) > radius_m - 1, "marked ground was sprayed"
        cells, twice = _find_cells(boom), False
        for name, wet in self.wet.items():
            since_s = max(self.again_s, self.orders.get(self.tablet.plan, _NEVER))
            if name != PLANS[self.tablet.plan][0]:  # after any "Spray again", that may be another application
                since_s = now_s if since_s > _NEVER else self.logs[self.tablet.plan][0] - 6 * DAY_S
            twice |= (wet[cells] > since_s) & (wet[cells] < now_s - 1)
        ordered = now_s - self._ordered_s < 0.6
        self.seen["metres repeated on an order"] += math.dist(start, end) * bool(ordered and twice.all())
        self.twice_m = self.twice_m + math.dist(start, end) if twice.all() and not ordered else 0.0
        assert self.twice_m <= _PULSE_M, "ground was sprayed twice without an order"

    def _take_records(self, records):
        for record in records:
            if isinstance(record, Stretch) and record.swath_m and self.tablet.plan in self.orders:
                ordered_s, (name, block, _) = self.orders.pop(self.tablet.plan), PLANS[self.tablet.plan]
                inside = shapely.contains_xy(block, *np.mgrid[_WEST : _WEST + _SIDE, _SOUTH : _SOUTH + _SIDE])
                self.anew[name][inside] = np.maximum(self.anew[name][inside], ordered_s)
                self.again_s = max(self.again_s, ordered_s)
            if isinstance(record, NewLines):
                self._replaced.setdefault(self.tablet.plan, []).extend(record.replaced)
            if isinstance(record, Withdrawn):  # the pilot's word stands, right or wrong
                self.seen["runs said to be dry"] += 1
                for stretch in record.stretches:
                    start, end = self.tablet.to_world([stretch.start, stretch.end]).tolist()
                    for wet in self.wet.values():
                        wet[_sample_swath(start, end, _SWATH_M / 2 + 1, 2.0)] = _NEVER
                    cells = _sample_swath(start, end, _SWATH_M / 2 + _SCRAP_M / 2)
                    its_own = np.abs(self.let_out[cells] - stretch.unix_s) < 1.5
                    self.let_out[cells[0][its_own], cells[1][its_own]] = self.let_out_before[cells][its_own]

    def _check_done(self):
        """No ground is done without spray."""
        setup, progress = self.tablet.stepper.setup, self.tablet.stepper.state.progress
        if progress is self._checked:
            return
        self._checked, (_, counts_from_s) = progress, self.logs[self.tablet.plan]
        for index, lane in enumerate(setup.lanes):
            excused = [*progress.dry_of(setup, index)]
            excused += [(a, b) for other, a, b in self._replaced.get(self.tablet.plan, ()) if other == index]
            along_m = [at_m for from_m, to_m in lane.spans for at_m in np.arange(from_m + 2, to_m - 2, 4.0)]
            done_m = [at_m for at_m in along_m if not any(a - 3 <= at_m <= b + 3 for a, b in excused)]
            booked = index in progress.finished - progress.left_dry - progress.replaced
            assert not booked or not progress.dry_of(setup, index), "a pass with dry ground is booked as done"
            if done_m:
                start, end = self.tablet.to_world([lane.origin, lane.point(100.0, (0.0, 0.0))])
                ahead = (end - start) / 100
                points = start + np.multiply.outer(done_m, ahead)[:, None] + _ACROSS_M[:, None] * (ahead[1], -ahead[0])
                cells = _find_cells(points)
                sprayed = (self.let_out[cells] > counts_from_s[cells]).reshape(-1, len(_ACROSS_M))
                assert sprayed.any(axis=1).all(), "ground is done that was never sprayed"

    def _check_marks(self, view, presses):
        """No mark is lost, and none comes back."""
        spots = [(kind, self.tablet.to_world(point)[0], radius_m) for kind, point, radius_m in view.spots]

        def holds(spot, mark):
            return spot[0] == mark[0] and math.dist(spot[1], mark[1]) + mark[2] <= spot[2] + 4

        for mark in self.marks:
            waits = self.tablet.unix_s - mark[3] < 0.3
            assert waits or any(holds(spot, mark) for spot in spots), "a mark is lost"
        assert all(any(holds(spot, mark) for mark in self.marks) for spot in spots), "a mark has come back"
        for press in presses:
            if press.do in _KINDS:
                self.seen["marks"] += 1
                self.marks.append((_KINDS[press.do][0], self.tablet.point, _KINDS[press.do][1], self.tablet.unix_s))
            elif press.do == Do.UNMARK and spots:
                spot = spots[int(press.values[0]) if press.values else -1]
                meant = min((mark for mark in self.marks if mark[0] == spot[0]), key=lambda m: math.dist(m[1], spot[1]))
                self.marks = [mark for mark in self.marks if mark[0] != meant[0] or math.dist(mark[1], meant[1]) > 0.5]

    def _check_aboard(self, view, presses):
        """Nothing is aboard that nobody loaded, and nothing that was loaded goes but by the count."""
        seconds, self._unix_s = self.tablet.unix_s - self._unix_s, self.tablet.unix_s
        if any(press.do == Do.LOADED for press in presses):
            sheet, values = plan_of(self.tablet.plan).sorties[view.sortie].sheet, presses[-1].values
            entered = values or (view.product_l, view.fuel_l)
            assert values or view.product_l > sheet.tank_l - 0.1
            self.product_l, self.fuel_l = ([litres, litres] for litres in entered)
        elif self.fuel_l and view.fuel_l is None and seconds >= 600 and self._flying:
            self.fuel_l = None
        elif self.fuel_l:
            self.fuel_l[0] -= _MOST_BURN_L_S * (seconds if self._flying else min(seconds, 1.5))
        self._flying = self.tablet.speed_mps > 0 or view.speed_mps != 0 or view.armed  # armed at rest, it may hover
        for name, shown_l, bounds_l in (
            ("product", view.product_l, self.product_l),
            ("fuel", view.fuel_l, self.fuel_l),
        ):
            assert (shown_l is None) == (bounds_l is None), f"the {name} is forgotten or made up"
            assert not bounds_l or bounds_l[0] - 0.35 <= shown_l <= bounds_l[1] + 0.15, f"the {name} is wrong"
        if self.fuel_l:
            self.fuel_l[1] = min(self.fuel_l[1], view.fuel_l)

    def _check_mode(self, view, presses):
        """The mode never changes unannounced."""
        chosen = [_MODES[press.do] for press in presses if press.do in _MODES]
        codes = {alert.code for alert in view.alerts}
        if self.mode is None:
            assert view.mode is BoomMode.LINE or f"still_{view.mode}" in codes, "a restart kept a mode unannounced"
        elif view.mode is not (chosen or [self.mode])[-1]:
            assert view.mode is BoomMode.LINE and "mode_reset" in codes, "the mode changed unannounced"
        self.mode = view.mode
