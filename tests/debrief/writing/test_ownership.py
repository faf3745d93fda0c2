"""A record belongs to its job, whatever else is debriefed into its folder."""

import json

import pytest
from msgspec.structs import replace
from shapely import box

from tests.kit.flights import Flight
from tests.kit.jobs import job_of, planned


@pytest.fixture(scope="module")
def logs(tmp_path_factory):
    """A; a neighbour whose file has the same name; and A's ground under another name."""
    folder, found = tmp_path_factory.mktemp("logs"), {}
    for key, name, y in (("a", "job", 0), ("neighbour", "job", 20), ("renamed", "other", 0)):
        mission = planned(replace(job_of(box(0, y, 100, y + 20)), name=name)).mission
        found[key] = Flight(mission).to_the_end().save(folder / f"{key}.swlog")
    return found


def fill_in(folder, customer):
    form = folder / "record.toml"
    form.write_text(form.read_text().replace('customer_name = ""', f'customer_name = "{customer}"'))


def customer_of(folder):
    return json.loads((folder / "application-record.json").read_text())["customer_name"]


@pytest.mark.parametrize("other", ["neighbour", "renamed"])
def test_another_jobs_record_is_set_aside_and_comes_back_with_its_job(cli, tmp_path, logs, other):
    cli("debrief", logs["a"], "-o", tmp_path)
    fill_in(tmp_path, "Customer A")
    assert "another job" in cli("debrief", logs[other], "-o", tmp_path)
    assert not any(b"Customer A" in path.read_bytes() for path in tmp_path.iterdir() if path.is_file())
    fill_in(tmp_path, "Customer B")
    for log, customer in ((other, "Customer B"), ("a", "Customer A"), ("a", "Customer A"), (other, "Customer B")):
        cli("debrief", logs[log], "-o", tmp_path)
        assert customer_of(tmp_path) == customer


def test_a_record_given_by_flag_does_not_hand_the_folders_own_to_the_next_debrief(cli, tmp_path, logs):
    out, given = tmp_path / "out", tmp_path / "b.toml"
    given.write_text('customer_name = "Customer B"')
    cli("debrief", logs["a"], "-o", out)
    fill_in(out, "Customer A")
    cli("debrief", logs["neighbour"], "-o", out, "--record", given)
    assert customer_of(out) == "Customer B"
    cli("debrief", logs["neighbour"], "-o", out)
    assert customer_of(out) is None


def test_a_record_follows_its_job_into_a_folder_of_several_and_no_further(cli, tmp_path, logs):
    cli("debrief", logs["a"], "-o", tmp_path)
    fill_in(tmp_path, "Customer A")
    jobs = cli.json("debrief", logs["a"], logs["neighbour"], "-o", tmp_path)["jobs"]
    customers = {job["logs"][0]: customer_of(tmp_path / job["folder"]) for job in jobs}
    assert customers == {"a.swlog": "Customer A", "neighbour.swlog": None}
    cli("debrief", logs["neighbour"], "-o", tmp_path)
    assert customer_of(tmp_path) is None


def test_a_record_put_in_an_empty_folder_is_for_the_job_at_hand(cli, tmp_path, logs):
    (tmp_path / "record.toml").write_text('customer_name = "Customer A"')
    cli("debrief", logs["a"], "-o", tmp_path)
    assert customer_of(tmp_path) == "Customer A"
