import pytest
from hypothesis import given
from hypothesis import strategies as st

from config.errors import InputError
from config.profiles import load_aircraft
from onboard.runtime.replay import replay_cycles
from spraycore.pages.language import translator
from spraycore.storage.atomic import copy_verified, replacing
from spraycore.storage.flight_log import HEADER, LogReader, encode_records
from spraycore.storage.log_search import searching
from spraycore.storage.mission_file import decode_mission, encode_mission, load_mission
from spraycore.storage.records import Commanded, Mark, Received, Tick
from tests.kit.jobs import SAMPLES, strip

RECORDS = [Tick(0.5), Received(0.6, 0, '$GP\xff\r\n00000000 ["mark",9,"finished"]'), Mark(3, "finished"), Tick(0.7)]
LOG = HEADER + encode_records(RECORDS)


def test_a_mission_survives_its_file():
    assert decode_mission(encode_mission(strip()), "m") == strip()


@given(st.data())
def test_any_changed_byte_or_cut_of_a_mission_is_refused(data):
    whole = encode_mission(strip())
    at = data.draw(st.integers(0, len(whole) - 2))
    for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
        with pytest.raises(InputError, match=r"^m\.swath: "):
            decode_mission(damaged, "m.swath")


def test_a_newer_format_asks_for_an_update(tmp_path):
    with pytest.raises(InputError, match="Update Swathline"):
        decode_mission(encode_mission(strip()).replace(b"MISSION 3", b"MISSION 4"), "m")
    (tmp_path / "f").write_bytes(LOG.replace(b"LOG 3", b"LOG 4"))
    with pytest.raises(InputError, match="Update Swathline"):
        list(LogReader(tmp_path / "f"))


def test_a_log_cut_at_any_byte_opens_up_to_there(tmp_path):
    for size in range(len(LOG) + 1):
        (tmp_path / "f").write_bytes(LOG[:size])
        assert list(LogReader(tmp_path / "f")) == RECORDS[: max(0, LOG[: size + 1].count(b"\n") - 1)]


def test_damage_in_a_log_costs_one_record_and_is_counted(tmp_path):
    (tmp_path / "f").write_bytes(LOG.replace(b"0.6", b"0.9"))
    reader = LogReader(tmp_path / "f")
    assert (list(reader), reader.damaged_lines) == ([RECORDS[0], *RECORDS[2:]], 1)
    with searching(tmp_path / "f") as search:
        assert [mark for _, mark in search.find(Mark)] == [Mark(3, "finished")]
        assert list(search.find(type(RECORDS[1]))) == list(search.find_backwards(type(RECORDS[1]))) == []


def test_files_of_format_1_still_open_whole(cli, tmp_path):
    mission = load_mission(SAMPLES / "mission-1.swath")
    assert (len(mission.passes), len(mission.job.no_spray), len(mission.job.hazards)) == (2, 1, 1)
    reader = LogReader(SAMPLES / "flight-1.swlog")
    assert len({type(record) for record in reader}) == 12
    assert reader.damaged_lines == 0
    assert any(cycle.command.open for cycle in replay_cycles(reader))
    assert cli.json("debrief", SAMPLES / "flight-1.swlog", "-o", tmp_path)["spray_m"] == pytest.approx(120, abs=3)


def test_files_of_format_2_open_whole(cli, tmp_path):
    mission = load_mission(SAMPLES / "mission-2.swath")
    assert (mission.clearance.side_m, mission.settings.auto_overlap) == (pytest.approx(8.5), True)
    reader = LogReader(SAMPLES / "flight-2.swlog")
    assert (len({type(record) for record in reader}), reader.damaged_lines) == (14, 0)
    assert "laid in the air" in str(cli.json("debrief", SAMPLES / "flight-2.swlog", "-o", tmp_path)["notes"])
    assert "保护区" in mission.notes[0].words(translator("zh_CN"))
    assert cli.json("plan", SAMPLES / "job-2.geojson", "-o", tmp_path / "m.swath")["clearance"][
        "side_m"
    ] == pytest.approx(8.5)


def test_files_of_format_3_open_whole(cli, tmp_path):
    mission = load_mission(SAMPLES / "mission-3.swath")
    assert all(line.spacing_m for line in mission.lines) and mission.aircraft.max_flow_l_min == 350
    reader = LogReader(SAMPLES / "flight-3.swlog")
    assert {record.dosed_m for record in reader if isinstance(record, Commanded) and record.open} == {17.5}
    assert (reader.version, reader.damaged_lines) == (3, 0)
    assert cli.json("debrief", SAMPLES / "flight-3.swlog", "-o", tmp_path)["spray_m"] == pytest.approx(40, abs=1)
    cli("plan", SAMPLES / "job-3.geojson", "-o", tmp_path / "m.swath")
    assert load_mission(tmp_path / "m.swath").aircraft == load_aircraft(str(SAMPLES / "aircraft-3.toml"))
    assert [load_aircraft(str(SAMPLES / f"aircraft-{n}.toml")).max_flow_l_min for n in (1, 2, 3)] == [350, 350, 240]


def test_a_fleets_mission_of_format_2_keeps_its_moves_waits_and_neighbour():
    mission = load_mission(SAMPLES / "mission-2-fleet.swath")
    assert [base.name for base in mission.bases] == [stop.base.name for stop in mission.fleet.stops] == ["west", "east"]
    assert [round(sortie.wait_s) for sortie in mission.sorties] == [120, 65, 64, 300, 66]
    assert (mission.ground().target.area, mission.others.area) == pytest.approx((33_599, 62_401), abs=1)
    assert (mission.fleet.own, mission.settings.fleet[0].aircraft.swath_m) == (1, 20)


def test_a_simulated_log_holds_its_mission_as_it_was_stored(cli, tmp_path):
    cli("simulate", SAMPLES / "mission-1.swath", "-o", tmp_path / "f.swlog")
    assert next(iter(LogReader(tmp_path / "f.swlog"))).text.encode() == (SAMPLES / "mission-1.swath").read_bytes()


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path):
    (tmp_path / "f").write_text("old")
    with pytest.raises(InputError, match="No space"), replacing(tmp_path / "f") as file:
        file.write(b"new")
        raise OSError(28, "No space left on device")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("f", "old")]


def test_a_copy_that_reads_back_wrong_is_not_kept(tmp_path, monkeypatch):
    (tmp_path / "f").write_text("log")
    monkeypatch.setattr("spraycore.storage.atomic._digest_on_drive", lambda _: b"other")
    with pytest.raises(InputError, match="reads back wrong"):
        copy_verified(tmp_path / "f", tmp_path / "copy")
    assert not (tmp_path / "copy").exists()
