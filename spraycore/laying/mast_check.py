"""Measures a finished mission against its masts. It takes true distances, and none of the rings that laid it."""

import shapely

from spraycore.geometry.masts import Masts, names_of
from spraycore.mission import Mission


def find_masts_too_near(mission: Mission) -> tuple[str, ...]:
    """Returns the names of the masts whose clearance any pass, turn, ferry leg or way home comes within."""
    if not (masts := Masts.of(mission.job, mission.settings.mast_clearance_m)):
        return ()
    routes = [*(one.approach for one in mission.passes), *(sortie.home for sortie in mission.sorties)]
    flown = shapely.STRtree(
        [
            *(shapely.LineString(route.points()) for route in routes),
            *(shapely.LineString([one.lines[0].start, one.lines[-1].end]) for one in mission.passes),
        ]
    )
    return names_of(mast for mast in masts if flown.query(mast.shape, "dwithin", mast.clearance_m).size)
