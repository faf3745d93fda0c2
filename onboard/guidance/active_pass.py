"""Which pass is active, and where the aircraft stands against it."""

import math

from msgspec import Struct

from onboard.flight_setup import Setup
from onboard.position.motion import Motion
from onboard.progress.passes_done import Progress
from onboard.safety.limits import MAX_HEADING_ERROR
from spraycore.frame import XY, wrap_angle
from spraycore.geometry.route import Pose, Route
from spraycore.geometry.spans import Spans, mirror_spans

_ON_ROUTE_M = 12.0
_PROVEN_S = 5.0


class Attempt(Struct, frozen=True):
    """One run at the active pass, from lining up to leaving it. Distances are in the direction flown."""

    from_m: float
    to_m: float
    work_m: float
    begun: bool = False
    established: bool = False  # flown along the line, and not just across it
    following: int | None = None  # the pass that would be offered next
    strayed: bool = False  # the guard withheld ground that could be sprayed from the line


class Candidate(Struct, frozen=True):
    """A pass that the pilot may be lining up on, and where against it that began."""

    index: int
    reverse: bool
    along_m: float
    right_m: float


class Guidance(Struct, frozen=True):
    active: int | None  # None once everything is finished
    reverse: bool = False
    returning: bool = False
    called_home: bool = False  # by the pilot, so no pass is taken up on the way
    attempt: Attempt | None = None
    missed: bool = False  # the last run at the active pass left it unfinished
    candidate: Candidate | None = None
    route: Route | None = None
    route_is_planned: bool = False
    routed_s: float = -math.inf
    drawn_s: float = -math.inf  # when this route was first shown

    def speed_mps(self, setup: Setup) -> float:
        """To fly the active pass at."""
        planned = None if self.active is None or self.returning else setup.lanes[self.active].speeds_mps
        return planned[self.reverse] if planned else setup.mission.settings.speed_mps

    def is_followed(self, motion: Motion, now_s: float) -> bool:
        """Whether the aircraft is simply where it was told to be. Any new route begins straight ahead of it."""
        proven = self.route_is_planned or now_s - self.drawn_s > _PROVEN_S
        return proven and self.is_on_route(motion)

    def is_on_route(self, motion: Motion, last_legs: int = 0) -> bool:
        pose = Pose(motion.point, motion.angle)
        return self.route is not None and self.route.passes_by(pose, _ON_ROUTE_M, math.radians(30), last_legs)


class Offsets(Struct, frozen=True):
    """Both in the job's frame."""

    drift: XY = (0.0, 0.0)  # from below the boom to where its spray lands
    nudge: XY = (0.0, 0.0)

    @property
    def shift(self) -> XY:
        """From a planned line to the line to fly."""
        return self.nudge[0] - self.drift[0], self.nudge[1] - self.drift[1]


class Bearing(Struct, frozen=True):
    """The aircraft against one pass, flown one way. Distances are in that direction."""

    index: int
    reverse: bool
    along_m: float
    right_m: float
    heading_error: float
    left: Spans  # still to spray

    def is_lined_up(self, off_line_m: float, heading_error: float = MAX_HEADING_ERROR) -> bool:
        return abs(self.right_m) <= off_line_m and abs(self.heading_error) <= heading_error

    def lane_m(self, along_m: float) -> float:
        return -along_m if self.reverse else along_m


def bearing_of(setup: Setup, progress: Progress, index: int, reverse: bool, motion: Motion, shift: XY) -> Bearing:
    lane, left = setup.lanes[index], progress.left_of(setup, index)
    along_m, right_m = lane.locate((motion.point[0] - shift[0], motion.point[1] - shift[1]))
    if reverse:
        return Bearing(
            index, True, -along_m, -right_m, wrap_angle(motion.angle - lane.angle - math.pi), mirror_spans(left)
        )
    return Bearing(index, False, along_m, right_m, wrap_angle(motion.angle - lane.angle), left)


def first_boom_on(setup: Setup, progress: Progress, index: int, reverse: bool, shift: XY) -> Pose:
    """The start of what is left of a pass: its break point, if it was left unfinished."""
    lane = setup.lanes[index]
    left = progress.left_of(setup, index) or lane.spans
    if reverse:
        return Pose(lane.point(left[-1][1], shift), lane.angle + math.pi)
    return Pose(lane.point(left[0][0], shift), lane.angle)
