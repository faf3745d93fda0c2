"""What the gate decides on, made by hand: no planner, simulator or step."""

import math
from pathlib import Path

from msgspec.structs import replace

from config.profiles import load_aircraft, load_rig
from onboard.flight_setup import set_up
from onboard.guidance.ab_line import free_mission
from onboard.safety.arming import Arming
from onboard.safety.facts import Facts, Request
from onboard.safety.permit import Permit
from onboard.safety.trust import Trust, take_reading
from onboard.weather.readings import Readings
from spraycore.frame import Frame
from spraycore.mission import Settings
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.fix import Fix
from spraycore.signals.valve import ValveFeedback

ROOT = Path(__file__).parents[2]
FRAME = Frame(47.0, 8.0)
R44, RIG = load_aircraft("r44"), load_rig("simulated")
ON_THE_LINE = Request(0.0, 0.0, established=True)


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


def setup_with(*, no_spray=(), no_fly=(), rig=RIG, **settings):
    """Returns a set-up with a swath of 20 m, and these areas."""
    mission = free_mission(R44, Settings(swath_m=20.0, rate_l_ha=5.0, speed_mps=25.0, **settings), FRAME)
    return set_up(replace(mission, job=replace(mission.job, no_spray=tuple(no_spray), no_fly=tuple(no_fly))), rig)


def facts_with(speed_mps=25.0, turn_rate=0.0, **changes):
    """Returns facts that the gate grants on: armed and spraying at time 0, with a fix just in from the origin."""
    track = trust_after(flying(0, 0, speed_mps)).track
    trust = Trust(replace(track, point=(0.0, 0.0), angle=0.0, turn_rate=turn_rate), good_since_s=-9.0, period_s=0.1)
    facts = Facts(
        now_s=0.0,
        mode=BoomMode.LINE,
        arming=Arming(armed=True),
        trust=trust,
        valve=ValveFeedback(0.0),
        height=None,
        weather=Readings(),
        offset=(0.0, 0.0),
        tank_empty=False,
        last=Permit(-0.05),
    )
    return replace(facts, **changes)
