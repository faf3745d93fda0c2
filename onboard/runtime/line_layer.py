"""Answers the step's request for new lines, in a thread, so that control runs on meanwhile."""

import copy
from concurrent.futures import Future, ThreadPoolExecutor

import shapely
from msgspec.structs import astuple, replace

from onboard.flight_setup import Setup
from onboard.guidance.new_lines import lay_new_lines
from onboard.runtime.stepper import Stepper
from spraycore.job import Ground
from spraycore.storage.records import NewLines


class LineLayer:
    def __init__(self, *, waits: bool = False) -> None:
        """A simulation `waits` for the answer, so that a seed gives the same flight."""
        self._waits = waits
        self._work: tuple[int, Future[NewLines]] | None = None

    def poll(self, stepper: Stepper) -> list[NewLines]:
        """Call before each step, and give it what comes back."""
        if not self._work and (request := stepper.state.lines_wanted):
            worker = ThreadPoolExecutor(1, "new lines")
            self._work = (
                request.sortie,
                worker.submit(lay_new_lines, _copy_for_thread(stepper.setup), stepper.state.progress, request),
            )
            worker.shutdown(wait=self._waits)
        if not self._work or not self._work[1].done():
            return []
        (sortie, work), self._work = self._work, None
        return [NewLines(sortie) if work.exception() else work.result()]


def _copy_for_thread(setup: Setup) -> Setup:
    """A prepared shape builds its index when first asked, and two threads must not ask one shape at once."""
    ground = Ground(*map(copy.copy, astuple(setup.ground)))
    airspace = copy.copy(setup.airspace)
    airspace.keep_out = copy.copy(airspace.keep_out)
    shapely.prepare([ground.target, ground.protected, airspace.keep_out])
    return replace(setup, ground=ground, airspace=airspace, marked=copy.copy(setup.marked))
