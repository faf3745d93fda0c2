"""A tablet's folder from the release of format 2 carries over whole."""

import lzma
from functools import partial

import pytest
from msgspec.structs import replace

from onboard.flight_setup import set_up
from onboard.memory.beginning import begin_flight, recall_from_tablet
from onboard.memory.history import history_in
from onboard.memory.tablet import update_memory
from spraycore.signals.action import Action, Do
from spraycore.storage.flight_log import LogReader, encode_records
from spraycore.storage.mission_file import decode_mission, encode_mission, save_mission
from spraycore.storage.records import Mark, NewLines, Stretch
from swathline.launching import Flights
from tests.kit.flights import RIG
from tests.kit.jobs import SAMPLES, strip
from tests.kit.terminals import wait_for


@pytest.fixture
def old_log(home):
    """Simulated: the first of two passes of 200 m, a no-spray mark at 100 m, and a landing with 117.5 L of fuel."""
    (log := home / "logs" / "job-123-ABC.swlog").parent.mkdir(parents=True)
    log.write_bytes(lzma.decompress((SAMPLES / "flight-2-marked.swlog.xz").read_bytes()))
    return log


def begin(log, text, simulated=True):
    recall = partial(recall_from_tablet, log, shares_ground=True, bench=False)
    setup, history = set_up(decode_mission(text.encode(), ""), RIG), history_in(log, text, simulated=simulated)
    return begin_flight(setup, text, history, version="0", simulated=simulated, recall=recall)


def rewrite(log, records):
    log.write_bytes(b"SWATHLINE-LOG 2\n" + encode_records(records))
    return log


def dry_ends(beginning):
    return [end for span in beginning.state.progress.dry_of(beginning.setup, 0) for end in span]


def test_its_own_mission_goes_on_with_all_of_it_and_what_was_withheld_is_no_longer_done(old_log):
    beginning = begin(old_log, next(iter(LogReader(old_log))).text)
    assert (beginning.state.aboard.product_l, beginning.state.aboard.fuel_l) == (48.33, 117.5)
    assert [spot.kind for spot in beginning.setup.spots] == ["no_spray"]
    assert dry_ends(beginning) == pytest.approx([108, 142], abs=5)


def test_a_revision_takes_its_ground_its_mark_and_its_count(old_log):
    beginning = begin(old_log.with_stem("job-456-DEF"), encode_mission(strip()).decode())
    assert (beginning.state.aboard.fuel_l, len(beginning.setup.spots)) == (117.5, 1)
    assert dry_ends(beginning) == pytest.approx([108, 142, 200, 300], abs=5)


def test_a_dry_pass_of_it_can_be_picked(old_log):
    assert [
        run.shown.pass_index for run in begin(old_log, next(iter(LogReader(old_log))).text).state.progress.runs.kept
    ] == [0]


def test_a_real_flight_takes_nothing_from_a_simulated_one(old_log):
    beginning = begin(old_log.with_stem("job-456-DEF"), encode_mission(strip()).decode(), simulated=False)
    assert (beginning.state.aboard.fuel_l, beginning.setup.spots, beginning.sprayed) == (None, (), [])


def test_a_revision_that_was_only_opened_under_that_release_still_takes_the_ground(old_log):
    text, start, *_ = LogReader(old_log)
    opened = rewrite(old_log.with_stem("job-456-DEF"), [text, replace(start, id="later", unix_s=start.unix_s + 1e6)])
    assert dry_ends(begin(opened, text.text)) == pytest.approx([108, 142], abs=5)


@pytest.mark.parametrize("named_log", [False, True])
def test_the_real_control_process_recalls_it_and_keeps_what_is_entered(old_log, tmp_path, named_log):
    save_mission(strip(), tmp_path / "job.swath")
    (tmp_path / "rig.toml").write_text('[gnss]\nport = "loop://"\n[valve]\ndriver = "none"')
    log = tmp_path / "own.swlog" if named_log else None
    flights = Flights(str(tmp_path / "rig.toml"), "r44", log, (), simulated=True, armed=False, remote=False)
    session = flights.file(tmp_path / "job.swath")
    try:
        while not (first := session.link.poll()):
            assert not flights.link.ended
        session.link.send(Action(Do.LOADED, (7, 77)))
        wait_for(lambda: (update := session.link.poll()) and update.view.fuel_l == 77)
    finally:
        session.close()
    assert (first.view.fuel_l, len(first.view.spots), bool(first.view.taken_over)) == (117.5, 1, not named_log)
    session.log.unlink()
    assert update_memory(old_log).simulated.count.fuel_l == 77


def test_a_later_application_of_that_release_still_supersedes_the_one_before(old_log):
    text, start, *records = LogReader(old_log)
    half = [one for one in records if isinstance(one, Stretch)][:9]
    later = rewrite(
        old_log.with_stem("job-456-DEF"), [text, replace(start, id="later", unix_s=start.unix_s + 1e7), *half]
    )
    for log in (later, later.with_stem("job-789-FED")):
        assert dry_ends(begin(log, text.text)) == pytest.approx([half[-1].to_m, 200], abs=5)


def test_its_gaps_are_not_booked_as_done_and_what_new_lines_replaced_stays_replaced(old_log):
    text, start, *_ = LogReader(old_log)
    given_up = Stretch(1, 0, 200, (200, 30), (0, 30), 0.0)
    records = [
        Stretch(0, 0, 150, (0, 10), (150, 10), 20.0),
        Mark(0, "finished"),
        NewLines(0, (), ((1, 0, 200),)),
        given_up,
    ]
    progress = begin(rewrite(old_log, [text, start, *records, Mark(1, "replaced")]), text.text).state.progress
    assert (progress.left_dry, progress.replaced) == ({0}, {1})


def test_its_fuel_is_unknown_if_it_broke_off_in_flight(old_log):
    records = list(LogReader(old_log))
    assert begin(rewrite(old_log, records[: len(records) // 4]), records[0].text).state.aboard.fuel_l is None
