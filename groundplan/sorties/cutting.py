"""Joins passes with flyable turns, and cuts them into sorties that fit the aircraft."""

import math
from collections import deque
from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError
from groundplan.messages import Problem
from groundplan.passes.survey import SEARCH_EFFORT
from groundplan.sorties.loading import fits, fuelled_s, load_sheet, why_not
from spraycore.frame import move_point, wrap_angle
from spraycore.geometry.route import Leg, Route
from spraycore.laying.site import Site
from spraycore.mission import Lines, Part, Pass, Sortie, entry_of, exit_of


class Work(Struct, frozen=True):
    """A pass that has its place in the order, but no approach yet."""

    part: int
    lines: Lines
    place: int = 0  # counted across its part


class _Draft(Struct, frozen=True):
    """A sortie so far. It can fly home from where it stands."""

    passes: tuple[Pass, ...] = ()
    home: Route | None = None
    product_l: float = 0.0
    outbound_s: float = 0.0
    flight_s: float = 0.0
    most_kg: float = math.inf  # at take-off, but for the way home
    home_kg: float = math.inf


def cut_sorties(site: Site, parts: list[Part], work: Iterable[Work]) -> list[Sortie]:
    """One sortie if it all fits; else each is filled in turn. A pass that no route reaches shows as missed ground."""
    waiting = deque(_join_straight_runs(site, work))
    drafts = [_Draft()]
    if (whole := _extend_sortie(site, _Draft(), *waiting)) and _fits(site, whole):
        drafts, waiting = [whole], deque()
    while waiting:
        one = waiting.popleft()
        longer = _extend_sortie(site, drafts[-1], one)
        if longer and _fits(site, longer):
            drafts[-1] = longer
        elif (alone := _extend_sortie(site, _Draft(), one)) is None:
            continue
        elif _fits(site, alone):
            drafts.append(alone)
        else:
            head, rest = _as_much_as_fits(site, parts[one.part], one)
            drafts.append(head)
            waiting.extendleft([rest] if rest.lines else [])
    return [_sortie(site, draft, draft.home) for draft in drafts if draft.home]


def cut_move(site: Site, parts: list[Part], work: list[Work]) -> list[Sortie]:
    """The last sortie lands at the other base. What does not fit in it is flown before the truck leaves."""
    work = _join_straight_runs(site, work)
    for first in range(len(work)):
        if (draft := _extend_sortie(site, _Draft(), *work[first:])) and draft.home and _fits(site, draft):
            return [*cut_sorties(site.flown_from(site.base), parts, work[:first]), _sortie(site, draft, draft.home)]
    raise InputError(Problem.NO_MOVE(here=site.base.name, there=site.home.name))


def _sortie(site: Site, draft: _Draft, home: Route) -> Sortie:
    most_kg = min(draft.most_kg, draft.home_kg)
    sheet = load_sheet(site.aircraft, site.settings, draft.product_l, fuelled_s(site, draft.flight_s), most_kg)
    return Sortie(draft.passes, home, replace(sheet, flight_s=draft.flight_s), lands=site.landing)


def _join_straight_runs(site: Site, work: Iterable[Work]) -> list[Work]:
    """A pass that lies dead ahead of the last needs no turn, so the two are one."""
    joined: list[Work] = []
    for one in work:
        if joined and _dead_ahead(site, joined[-1].lines, one.lines):
            joined[-1] = Work(joined[-1].part, joined[-1].lines + one.lines)
        else:
            joined.append(one)
    return joined


def _dead_ahead(site: Site, before: Lines, after: Lines) -> bool:
    leave, enter = exit_of(before), entry_of(after)
    gap = Route(leave, (Leg(math.dist(leave.point, enter.point)),))
    in_line = math.dist(gap.end.point, enter.point) < 0.05 and abs(wrap_angle(leave.angle - enter.angle)) < 1e-4
    return in_line and gap.length_m >= site.shortest_line_m and site.airspace.is_clear(gap)


def _extend_sortie(site: Site, draft: _Draft, *work: Work) -> _Draft | None:
    airspace, turn, wind = site.airspace, site.airspace.manoeuvres, site.settings.wind
    passes, outbound_s = list(draft.passes), draft.outbound_s
    product_l = draft.product_l + sum(line.product_l(site.settings.swath_m) for one in work for line in one.lines)
    if not work or (len(work) > 1 and not fits(site.aircraft, site.settings, product_l, 0.0)):
        return None
    most_kg, sprayed_l = min(draft.most_kg, site.air.base_kg if site.air else math.inf), draft.product_l
    for one in work:
        enter = entry_of(one.lines)
        if passes:
            approach = airspace.link(exit_of(passes[-1].lines), turn.run_in_m, enter, SEARCH_EFFORT)
        else:
            approach = airspace.departure(site.base.point, enter, SEARCH_EFFORT)
        if not approach:
            return None
        straight = Route(enter, (Leg(math.dist(enter.point, one.lines[-1].end)),))
        speed_mps = float(site.slopes.of_pass(one.lines)[0][0]) if site.slopes else turn.speed_mps
        flown_s = turn.seconds_in(wind, straight) if speed_mps == turn.speed_mps else straight.length_m / speed_mps
        outbound_s += turn.seconds_in(wind, approach) + flown_s + 2 * turn.run_in_delay_s + airspace.delay_s(approach)
        passes.append(Pass(one.part, one.lines, approach, speed_mps=speed_mps if speed_mps < turn.speed_mps else None))
        if site.air:
            most_kg = min(most_kg, site.air.pass_kg(approach, one.lines, sprayed_l))
            sprayed_l += sum(line.product_l(site.settings.swath_m) for line in one.lines)
    home = airspace.arrival(exit_of(passes[-1].lines), turn.run_in_m, site.home.point, SEARCH_EFFORT)
    if not home:
        return None
    flight_s = outbound_s + turn.seconds_in(wind, home) + airspace.delay_s(home)
    home_kg = site.air.home_kg(home) + product_l * site.settings.density_kg_l if site.air else math.inf
    return _Draft(tuple(passes), home, product_l, outbound_s, flight_s, most_kg, home_kg)


def _fits(site: Site, draft: _Draft) -> bool:
    seconds = fuelled_s(site, draft.flight_s)
    return fits(site.aircraft, site.settings, draft.product_l, seconds, min(draft.most_kg, draft.home_kg))


def _as_much_as_fits(site: Site, part: Part, one: Work) -> tuple[_Draft, Work]:
    """Cuts a pass that is more than one load, by bisection."""

    def head_until(along_m: float) -> _Draft | None:
        return _extend_sortie(site, _Draft(), Work(one.part, cut_pass(site, one.lines, along_m)[0]))

    low_m, high_m = site.shortest_line_m, math.dist(one.lines[0].start, one.lines[-1].end)
    best = head_until(low_m)
    if best is None:
        raise InputError(Problem.NO_ROUTE(label=site.job.label, name=part.name))
    if not _fits(site, best):
        reason = why_not(site.aircraft, site.settings, best.product_l, best.flight_s, min(best.most_kg, best.home_kg))
        raise InputError(Problem.CANNOT_BE_FLOWN(label=site.job.label, name=part.name, reason=reason))
    while high_m - low_m > 1:
        trial = head_until(middle_m := (low_m + high_m) / 2)
        if trial and _fits(site, trial):
            best, low_m = trial, middle_m
        else:
            high_m = middle_m
    return best, Work(one.part, cut_pass(site, one.lines, low_m)[1])


def cut_pass(site: Site, lines: Lines, along_m: float) -> tuple[Lines, Lines]:
    """The lines before and after a point, which moves to where it leaves no line too short."""
    enter, least_m = entry_of(lines), site.shortest_line_m
    for i, line in enumerate(lines):
        from_m = math.dist(enter.point, line.start)
        if along_m >= from_m + line.length_m:
            continue
        at_m = min(along_m - from_m, line.length_m - least_m)
        if at_m < least_m - 1e-6:
            return lines[: max(i, 1)], lines[max(i, 1) :]
        point = move_point(line.start, enter.angle, at_m)
        head = site.rates.line(line.start, point, line.spacing_m)
        rest = site.rates.line(point, line.end, line.spacing_m)
        return (*lines[:i], head), (rest, *lines[i + 1 :])
    return lines, ()
