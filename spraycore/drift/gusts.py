"""How far a gust may move a swath, and the clearance that a plan therefore keeps from protected ground."""

from config.droplets import droplets_named
from spraycore.drift.deposit import Release, drying_of, swath_of
from spraycore.geometry.clearance import Clearance, planned_clearance
from spraycore.mission import Settings

_GUST_MPS = 1.0  # off the mean wind, and held for as long as the spray falls
_LONGEST_GUST_S = 8.0  # over a longer fall, gusts average out
_USUAL_WIND_MPS = 3.0  # in which the time to fall is taken


def gust_drift_m(settings: Settings) -> float:
    """Returns how far a gust moves the swath while half of it lands. It is 0 where the drift model does not apply."""
    if not (droplets := droplets_named(settings.droplets or "")):
        return 0.0
    release = Release(droplets, settings.height_m, _USUAL_WIND_MPS, drying_of(None, None))
    if release.out_of_range:
        return 0.0
    return _GUST_MPS * min(swath_of(release).offset_m / _USUAL_WIND_MPS, _LONGEST_GUST_S)


def clearance_for(settings: Settings, extra_m: float) -> Clearance:
    """Returns what a plan with these settings keeps for the usual rig, and this much more."""
    return planned_clearance(settings.speed_mps, settings.min_pulse_s, extra_m, gust_drift_m(settings))
