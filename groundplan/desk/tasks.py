"""The long work of the ground window. Each function runs as a `Task`."""

from contextlib import suppress
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.errors import InputError
from config.units import Units
from config.wording import Message
from groundplan.desk.background import Send
from groundplan.desk.draft import Draft
from groundplan.handover.files import export_mission, load_mission_to
from groundplan.sorties.dose_notes import overdose_note
from groundplan.sorties.dry_ground import without_hairlines
from groundplan.sorties.flyable import stored_mast_notes
from groundplan.weather import Outlook, outlook_of
from spraycore.dose import Dose
from spraycore.figures import Figures, expected_pct, planned_coverage, planned_figures
from spraycore.frame import XY, Floats
from spraycore.geometry.footprint import Coverage
from spraycore.hills.review import Review, review_hills
from spraycore.mission import Mission
from spraycore.storage.mission_file import encode_mission, mission_code
from spraycore.timetable import TimeSplit, split_time

_LANDINGS = 3


class Progress(Struct, frozen=True):
    stage: str
    share: float


class Proposal(Struct, frozen=True):
    mission: Mission
    data: bytes  # its file
    figures: Figures
    expected_pct: float
    missed: BaseGeometry
    dry_beside: BaseGeometry
    hills: Review | None
    outlook: Outlook
    split: TimeSplit
    overdose: Message | None  # of a mission from an earlier release
    by_masts: list[Message]  # likewise

    @classmethod
    def of(
        cls,
        mission: Mission,
        data: bytes,
        cover: Coverage | None = None,
        outlook: Outlook | None = None,
        dose: Dose | None = None,
    ) -> "Proposal":
        """Measures a mission for the window. What the planner has measured already may be given."""
        ground = mission.ground()
        cover = cover or planned_coverage(ground, mission)
        missed, beside = map(without_hairlines, (cover.gaps, cover.dry_beside))
        return cls(
            mission,
            data,
            planned_figures(mission, cover, dose),
            expected_pct(mission, ground, cover),
            missed,
            beside,
            review_hills(mission),
            outlook or outlook_of(mission, cover),
            split_time(mission),
            overdose_note(mission),
            stored_mast_notes(mission),
        )

    @property
    def code(self) -> str:
        return mission_code(self.data)


class PaperTime(Struct, frozen=True):
    job_s: float | None  # None where that method cannot plan the job


class Proposals(Struct, frozen=True):
    """One for each aircraft."""

    each: tuple[Proposal, ...]
    whole: Figures


class FirstLook(Struct, frozen=True, eq=False):
    lines: Floats
    job_s: float
    sorties: int


class Landings(Struct, frozen=True):
    code: str  # of the mission that they are for
    found: tuple[tuple[XY, float], ...]  # each place, and the seconds that it saves


def get_ready_to_plan() -> None:
    import groundplan.fleet.planning  # noqa: F401
    from groundplan.sketching import warm_up

    warm_up()


def propose_mission(send: Send, draft: Draft) -> None:
    """The plan comes first, so that the crew can go on while the paper's method is timed."""
    from groundplan.fleet.planning import plan_fleet
    from groundplan.paper.dispatch.solvers import DEFAULT_SOLVER
    from groundplan.planner import plan
    from groundplan.sketching import sketch_plans

    def report(stage: str, share: float) -> None:
        send(Progress(stage, share))

    job, settings = draft.job(), replace(draft.settings, method="fastest", solver=None)
    with suppress(InputError):  # the plan says why, or may do without that base
        for sketch in sketch_plans(job, draft.aircraft, settings):
            send(FirstLook(sketch.lines, sketch.job_s, sketch.sorties))
    if settings.fleet:
        shared = plan_fleet(job, draft.aircraft, settings, draft.notes, report)
        each = (
            Proposal.of(one.mission, encode_mission(one.mission), one.cover, one.outlook, one.dose)
            for one in shared.plans
        )
        send(Proposals(tuple(each), shared.figures))
        return
    made = plan(job, draft.aircraft, settings, draft.notes, report=report)
    send(Proposal.of(made.mission, encode_mission(made.mission), made.cover, made.outlook, made.dose))
    bases = tuple(base for base in job.bases for best in made.bases[:1] if base.name == best.name)[:1]
    paper_s, by_paper = None, replace(made.mission.settings, method="paper", solver=DEFAULT_SOLVER)
    with suppress(InputError):
        by_paper = replace(by_paper, auto_overlap=False, move_base=False)
        paper_s = plan(replace(job, bases=bases), draft.aircraft, by_paper).mission.job_s
    send(PaperTime(paper_s))


def find_landings(send: Send, mission: Mission, code: str) -> None:
    from groundplan.suggesting import suggest_landings

    send(Landings(code, tuple((one.point, one.saves_s) for one in suggest_landings(mission, _LANDINGS))))


def load(send: Send, data: bytes, name: str, place: Path | None, tiles: Path | None) -> None:
    send(load_mission_to(data, Path(f"{name.replace('/', '_')}.swath"), place, tiles))


def export(send: Send, mission: Mission, code: str, path: Path, units: Units, language: str) -> None:
    export_mission(mission, code, path, units, language)
    send(path)
