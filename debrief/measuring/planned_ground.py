"""What the missions meant to spray of their targets, and what they left out on purpose."""

from collections.abc import Sequence

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from debrief.measuring.scene import Scene
from spraycore.drift.downwind import waiting_ground
from spraycore.geometry.footprint import join_swaths
from spraycore.job import areas_only, polygons
from spraycore.mission import Mission, swaths_of

_CRACK_M = 0.1  # a crack this narrow between two planned swaths counts as planned ground


class PlannedGround(Struct, frozen=True):
    """In the scene's frame."""

    meant: BaseGeometry  # under the planned swaths
    left_out: BaseGeometry  # for protected ground, the choice of edge, a turn or the wind
    waiting: BaseGeometry  # for another wind


def planned_ground(scene: Scene, missions: Sequence[Mission]) -> PlannedGround:
    meant = left_out = waiting = join_areas()
    # A re-spray has the last word: it takes on what the first plan left, and may leave some of its own ground.
    for mission in sorted(missions, key=lambda one: one.settings.respray):
        widened = join_swaths(swaths_of(mission.lines, mission.settings.swath_m + _CRACK_M))
        swaths = widened.buffer(-_CRACK_M / 2, join_style="mitre")
        own = (swaths, mission.ground().target.difference(widened), waiting_ground(mission, swaths))
        own_meant, own_left_out, own_waiting = (scene.bring(mission.job.frame, shape) for shape in own)
        meant = join_areas(meant.difference(own_left_out), own_meant)
        left_out = join_areas(left_out.difference(own_meant), own_left_out)
        waiting = join_areas(waiting, own_waiting)
    return PlannedGround(meant, left_out, waiting)


def join_areas(*shapes: BaseGeometry) -> BaseGeometry:
    """Returns the union, without the lines and points that are left where outlines touch."""
    pieces = [piece for shape in shapes for piece in polygons(shapely.make_valid(shape))]
    return areas_only(shapely.union_all(pieces))
