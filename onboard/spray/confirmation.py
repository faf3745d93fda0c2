"""Turns boom commands into stretches of ground, and counts each only once it has really been sprayed."""

from typing import Literal

from msgspec import Struct

from onboard.flight_setup import Setup
from onboard.position.motion import Motion
from onboard.spray.meter import Meter
from spraycore.frame import XY
from spraycore.storage.records import Stretch

Doing = Literal["spraying", "withholding", "crossing spray"] | None

_STRETCH_S = 0.2


class _Edge(Struct, frozen=True):
    time_s: float  # when the boom passes it
    point: XY  # where spray from there lands


class _Pending(Struct, frozen=True):
    from_s: float
    to_s: float
    stretch: Stretch


class Unconfirmed(Struct, frozen=True):
    doing: Doing = None
    lane: int | None = None
    edge: _Edge | None = None
    pending: tuple[_Pending, ...] = ()

    @property
    def idle(self) -> bool:
        return self.doing is None and not self.pending


def note_command(
    unconfirmed: Unconfirmed,
    setup: Setup,
    now_s: float,
    motion: Motion,
    doing: Doing,
    lane: int | None,
    drift: XY,
    swath_m: float,
    began_unix_s: float,
) -> Unconfirmed:
    """Notes where this step's command takes effect. `began_unix_s` is the tablet's time when `now_s` was 0."""
    valve = setup.rig.valve
    lag_s = valve.close_lag_s if unconfirmed.doing == "spraying" else valve.open_lag_s
    changed = (doing, lane) != (unconfirmed.doing, unconfirmed.lane)
    if not changed and (not unconfirmed.edge or now_s + lag_s - unconfirmed.edge.time_s < _STRETCH_S):
        return unconfirmed
    x, y = motion.after(lag_s)
    edge, pending = _Edge(now_s + lag_s, (x + drift[0], y + drift[1])), unconfirmed.pending
    if unconfirmed.edge and edge.time_s > unconfirmed.edge.time_s:
        ends = (unconfirmed.edge.point, edge.point)
        from_m, to_m = (
            (0.0, 0.0) if unconfirmed.lane is None else sorted(setup.lanes[unconfirmed.lane].locate(p)[0] for p in ends)
        )
        start, end = ((round(x, 2), round(y, 2)) for x, y in ends)
        width_m = swath_m if unconfirmed.doing == "spraying" else 0.0
        unix_s, withheld = round(began_unix_s + unconfirmed.edge.time_s, 2), unconfirmed.doing == "withholding"
        stretch = Stretch(unconfirmed.lane, round(from_m, 2), round(to_m, 2), start, end, width_m, unix_s, withheld)
        pending += (_Pending(unconfirmed.edge.time_s, edge.time_s, stretch),)
    return Unconfirmed(doing, lane, edge if doing else None, pending)


def confirm_stretches(
    unconfirmed: Unconfirmed, setup: Setup, now_s: float, meter: Meter, flow_l_min: float
) -> tuple[Unconfirmed, list[Stretch]]:
    """Returns the stretches whose fate is now known. One that the switch or the meter contradicts is dropped."""
    done, pending = [], unconfirmed.pending
    while pending and now_s >= pending[0].to_s:
        first = pending[0]
        flowed = setup.rig.meter_step_l is None or meter.pulse_s >= first.from_s
        if not first.stretch.swath_m or (flowed and meter.switch_on is not False):
            done.append(first.stretch)
        elif meter.switch_on is not False and now_s < first.to_s + setup.rig.meter_quiet_s(flow_l_min):
            break
        pending = pending[1:]
    return (
        unconfirmed
        if pending is unconfirmed.pending
        else Unconfirmed(unconfirmed.doing, unconfirmed.lane, unconfirmed.edge, pending)
    ), done
