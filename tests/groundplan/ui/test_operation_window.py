from msgspec.structs import replace
from shapely import box

from groundplan.desk.tasks import FirstLook, Proposal
from spraycore.storage.mission_file import load_mission
from tests.kit.jobs import job_of, write_job
from tests.kit.operations import WEST_BASE, two_woods


def test_a_first_look_comes_before_the_plan_and_landings_are_suggested(crew, tmp_path):
    crew.desk.get_ready_to_plan()
    crew.drop(write_job(tmp_path / "job.geojson", replace(two_woods(), bases=(WEST_BASE,))))
    crew.type("load_l", "6.5").widget("more").click()
    crew.settle().type("truck_pack_s", "1").type("truck_speed_mps", "100").type("overlap_m", "0")
    seen = []
    crew.desk.planning.heard.connect(lambda message: seen.append((type(message), bool(crew.desk.first_look))))
    crew.press("plan").until(lambda: crew.desk.proposal)
    assert seen.index((FirstLook, True)) < seen.index((Proposal, False))
    names = {name.split(",")[0] for name, _ in crew.window.plan.figures.rows}
    assert {"  Spraying", "  Turns", "  Ferrying", "  Reloads"} <= names
    crew.press("suggest").until(lambda: crew.desk.landings)
    assert len(crew.window.plan.operation.landings.rows) == 1 and len(crew.desk.draft.of_kind("base")) == 1
    assert not crew.type("load_l", "7").desk.landings


def test_a_fleet_is_planned_loaded_one_by_one_and_saved(crew, cli, answer, tmp_path):
    crew.drop(write_job(tmp_path / "job.geojson", job_of(box(0, 0, 900, 300)))).type("swath_m", "15")
    crew.choose("fleet", "one alike").choose("fleet", "r44-raven-1").choose("fleet", "one fewer")
    crew.widget("move_base").click()
    crew.press("plan").idle()
    assert "Last landing" in dict(crew.window.plan.operation.fleet.rows) and "only one base" in crew.said
    crew.widget("more").click()
    for name in ("load", "briefing", "export"):
        assert crew.settle().widget(name).visibleRegion().boundingRect() == crew.widget(name).rect()
    answer(tmp_path)
    crew.press("suggest").until(lambda: crew.desk.landings).idle()
    for own in "01":
        assert crew.choose("shown_aircraft", own).press("load").idle().desk.landings
    missions = [load_mission(tmp_path / f"job-{number}.swath") for number in (1, 2)]
    assert [(one.fleet.own, one.settings.swath_m) for one in missions] == [(0, 15), (1, 15)]
    crew.desk.save(saved := tmp_path / "saved.geojson")
    assert len(cli.json("plan", saved, "-o", tmp_path / "m.swath", "--effort", 0.1)["missions"]) == 2
