"""What the gate decides on, made by hand: no planner, simulator or step."""

import math
from pathlib import Path

from msgspec.structs import replace

from config.profiles import load_aircraft, load_rig
from onboard.safety.trust import Trust, take_reading
from spraycore.frame import Frame
from spraycore.signals.fix import Fix

ROOT = Path(__file__).parents[2]
FRAME = Frame(47.0, 8.0)
R44, RIG = load_aircraft("r44"), load_rig("simulated")


def fix_at(time_s, x=0.0, y=0.0, speed_mps=0.0, **changes):
    """Returns a good fix of an aircraft that heads east. It arrives at its own time, which counts from noon."""
    lat, lon = FRAME.to_lat_lon((x, y))
    fix = Fix(time_s=time_s, utc_s=43_200 + time_s, lat=lat, lon=lon, speed_mps=speed_mps, track_deg=90.0)
    return replace(fix, **changes)


def flying(from_s, to_s, speed_mps=25.0, period_s=0.1, y=0.0, **changes):
    """Returns the fixes of a straight flight east that passes x = 0 at time 0, with both ends included."""
    times_s = (from_s + i * period_s for i in range(math.floor((to_s - from_s) / period_s + 1e-6) + 1))
    return [fix_at(time_s, speed_mps * time_s, y, speed_mps, **changes) for time_s in times_s]


def trust_after(readings, trust=Trust(), gnss=RIG.gnss):
    for reading in readings:
        trust = take_reading(trust, reading, FRAME, gnss)
    return trust
