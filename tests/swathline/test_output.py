from swathline.launching import preflight_lines
from swathline.output import ProgressLines
from tests.kit.flights import RIG, rig_with
from tests.kit.operations import pair


def test_progress_in_a_pipe_is_a_line_now_and_then_and_never_in_the_result(capsys):
    report = ProgressLines(iter([100, 101, 104.9, 106, 110, 112]).__next__)
    for stage, share in (("Reading", 0), ("Parts", 0.1), ("Parts", 0.5), ("Parts", 0.9), ("Routing", 0.25)):
        report(stage, share)
    assert capsys.readouterr() == ("", "   6 s  Parts, 50 %\n  12 s  Routing, 25 %\n")


def test_with_no_window_preflight_still_tells_of_the_fleet_and_the_nozzles():
    mission = pair().missions[1]
    told = " ".join(preflight_lines(mission, RIG, ()))
    assert f"aircraft 2 of 2 in fleet {mission.fleet.code}" in told and "WARNING" not in told
    told = " ".join(preflight_lines(mission, rig_with(boom={"min_flow_l_min": 30.0}), [("old", 0.0)]))
    assert "the nozzles need 30.0" in told and "what the others sprayed" in told
