"""What the pilot took back in flight is taken back in the debrief."""

import json

import pytest

from spraycore.signals.action import Do
from tests.kit.days.tablet import NO_METER, Tablet
from tests.kit.flights import RIG


@pytest.mark.parametrize(
    ("rig", "covered_pct", "said"), [(NO_METER, 33.3, "no product is counted"), (RIG, 66.7, "the meter counted flow")]
)
def test_a_run_said_to_be_dry_after_a_restart_is_not_covered_unless_it_was_metered(
    cli, tmp_path, rig, covered_pct, said
):
    tablet = Tablet(rig).start("first").fly_east(10).fly_east(30).land().stop().pause(60).start("first")
    found = cli.json("debrief", tablet.press(Do.WAS_DRY, 0).wait(1).stop().log, "-o", tmp_path)
    assert (found["covered_pct"], found["product_l"]) == pytest.approx((covered_pct, 0.048 * covered_pct), rel=0.03)
    assert sum(said in note and "6 s of spraying" in note for note in found["notes"]) == 1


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
