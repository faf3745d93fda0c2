"""The buffers that a product's label adds to a job, for the planner and the debrief alike."""

from msgspec.structs import replace

from spraycore.job import Job
from spraycore.mission import Settings


def with_label(job: Job, settings: Settings) -> tuple[Job, Settings]:
    """Returns both with the label's buffers, which count where they are wider, and also round no-fly ground."""
    if not (label := settings.label):
        return job, settings
    near_homes = tuple(area for area in job.no_fly if label.buffer_m and area not in job.no_spray)
    return replace(job, no_spray=job.no_spray + near_homes), replace(
        settings,
        no_spray_buffer_m=max(settings.no_spray_buffer_m, label.buffer_m),
        downwind_buffer_m=max(settings.downwind_buffer_m, label.downwind_buffer_m),
    )
