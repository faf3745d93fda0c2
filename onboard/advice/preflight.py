"""What the pilot should know before arming."""

import math

import shapely

from config.rig import AogRcSettings, Rig
from config.wording import Message
from onboard.messages import Note
from onboard.safety.limits import RUN_ON_LIMIT_S
from spraycore.demand import needed_flow_l_min
from spraycore.dose import stored_overdose_pct
from spraycore.drift.downwind import Downwind
from spraycore.drift.gusts import clearance_for, gust_drift_m
from spraycore.geometry.clearance import clearance_needed
from spraycore.laying.mast_check import find_masts_too_near
from spraycore.mission import Mission

LEAST_LOG_HOURS = 4.0


def valve_name(rig: Rig) -> str:
    if isinstance(rig.valve, AogRcSettings):
        return "AOG_RC"
    return rig.device.name if rig.device else "none"


def run_on_text(rig: Rig, speed_mps: float) -> str:
    if rig.guidance_only:
        return "Guidance only: Swathline cannot shut the boom, not even over protected ground."
    if rig.run_on_s is None:
        return "WARNING: no watchdog. If the cable parts, spray runs on until you switch it off."
    text = f"If control dies or the cable parts, spray runs on for {rig.run_on_s * speed_mps:.0f} m."
    return f"WARNING: slow watchdog. {text}" if rig.run_on_s > RUN_ON_LIMIT_S else text


def clearance_warning(mission: Mission, rig: Rig) -> Message | None:
    """Where the guard would leave planned lines dry, even if they are flown true."""
    needed = clearance_needed(rig, mission.settings.speed_mps, gust_drift_m(mission.settings))
    if (short_m := mission.clearance.shortfall_m(needed)) < 0.01:
        return None
    lines = shapely.MultiLineString([(line.start, line.end) for line in mission.lines])
    downwind, reach_m = Downwind(mission.job, mission.settings), needed.reach_m(mission.settings.swath_m / 2)
    buffers = downwind.zone(downwind.direction(mission.settings.wind_mps, mission.settings.wind_from_deg))
    if not shapely.dwithin([mission.ground().protected, buffers], lines, reach_m).any():
        return None
    extra_m = clearance_for(mission.settings, 0.0).shortfall_m(needed)
    cure = Note.PLAN_WITH_MORE(extra_m=math.ceil(extra_m + 1)) if extra_m else Note.PLAN_AGAIN()
    return Note.CLEARANCE_SHORT(short_m=short_m, cure=cure)


def dose_warning(mission: Mission) -> Message | None:
    over_pct = stored_overdose_pct(mission)
    return Note.OVERDOSE(pct=over_pct) if over_pct else None


def mast_warning(mission: Mission) -> Message | None:
    """Returns a warning for a mission that an earlier release planned through a mast's clearance."""
    names = find_masts_too_near(mission)
    return Note.BY_MASTS(masts=", ".join(names)) if names else None


def flow_warning(mission: Mission, rig: Rig) -> Message | None:
    needed_l_min = needed_flow_l_min(mission)[1] if mission.passes else 0.0
    most_l_min = min(_most_l_min(rig), (rig.airframe or mission.aircraft).max_flow_l_min)
    return Note.FLOW_SHORT(needed_l_min=needed_l_min, most_l_min=most_l_min) if needed_l_min > most_l_min else None


def nozzle_warning(mission: Mission, rig: Rig) -> Message | None:
    """The planner knows the nozzles only if the aircraft's profile does."""
    if not (least_l_min := rig.boom.min_flow_l_min) or not mission.passes:
        return None
    needed_l_min = needed_flow_l_min(mission)[0]
    too_low = needed_l_min < least_l_min - 0.01
    return Note.FLOW_TOO_LOW(needed_l_min=needed_l_min, least_l_min=least_l_min) if too_low else None


def _most_l_min(rig: Rig) -> float:
    return min(rig.valve_max_l_min, rig.boom.max_flow_l_min or math.inf)


def valve_cautions(rig: Rig) -> list[Message]:
    """What this kind of valve cannot do, however well it answers."""
    found = (
        (_most_l_min(rig) > rig.meter_limit_l_min, Note.COUNTER_OUTRUN(l_min=rig.meter_limit_l_min)),
        (rig.meter_step_l and not rig.meter_sees_leaks, Note.BLIND_TO_LEAKS()),
        (rig.regain_s, Note.STARTS_DRY(seconds=rig.regain_s)),
    )
    return [caution for holds, caution in found if holds]
