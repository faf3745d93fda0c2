"""What the pilot took back in flight is taken back in the debrief."""

import json

import pytest

from spraycore.signals.action import Do
from tests.kit.days.tablet import Tablet
from tests.kit.flights import NO_METER


def test_a_run_said_to_be_dry_after_a_restart_is_not_covered(cli, tmp_path):
    tablet = Tablet(NO_METER).start("first").fly_east(10).fly_east(30).land().stop().pause(60).start("first")
    found = cli.json("debrief", tablet.press(Do.WAS_DRY, 0).wait(1).stop().log, "-o", tmp_path)
    assert (found["covered_pct"], found["unknown_pct"], found["product_l"]) == pytest.approx(
        (33.3, 33.3, 1.6), rel=0.03
    )
    assert sum("6 s of spraying" in note for note in found["notes"]) == 1


def test_ground_that_another_log_sprayed_is_named_and_not_sent_for_a_re_spray(cli, tmp_path):
    tablet = Tablet().start("revised").fly_east(6).fly_east(26).land().stop()
    earlier, tablet.has_fix = tablet.log, False
    tablet.pause(60).start("first").stop().has_fix = True  # opened indoors, which is when it took the ground over
    later = tablet.pause(60).start("first").fly_east(46).fly_east(54).land().stop().log
    alone, together = (
        cli.json("debrief", *logs, "-o", tmp_path / str(len(logs))) for logs in ([later], [earlier, later])
    )
    assert alone["unknown_pct"] == pytest.approx(60, abs=1) and not (tmp_path / "1" / "respray.geojson").exists()
    assert [sum(earlier.stem + ", which" in note for note in one["notes"]) for one in (alone, together)] == [1, 0]


def test_the_crew_gets_the_marks_that_still_stand_at_this_job(cli, tmp_path):
    tablet = Tablet().start("first")
    for place in ((50, 200), (150, 200), (9000, 0)):
        tablet.hop(place, 0, 0).press(Do.MARK_NO_SPRAY).wait(0.3)
    tablet.hop((0, 200), 0, 0).press(Do.MARK_OBSTACLE).wait(0.3).press(Do.UNMARK).land().stop()
    first, second = tablet.log, tablet.pause(60).start("revised").press(Do.UNMARK, 0).fly_east(6).stop().log
    for logs, count in (([first], 3), ([second], 1), ([first, second], 2)):
        notes = cli.json("debrief", *logs, "-o", tmp_path / str(count))["notes"]
        assert len(json.loads((tmp_path / str(count) / "marked.geojson").read_text())["features"]) == count
        assert any("removed the mark" in note for note in notes) == (second in logs)
        assert not any("obstacle" in note for note in notes)


def test_ground_that_was_taken_over_and_then_said_to_be_dry_is_a_gap(cli, tmp_path):
    tablet = Tablet(NO_METER).start("revised").fly_east(6).stop().start("first").wait(1).stop()
    log = tablet.start("revised").press(Do.WAS_DRY).stop().start("first").fly_east(50).land().stop().log
    assert cli.json("debrief", log, "-o", tmp_path)["unknown_pct"] == 0
