"""A plan that cannot be flown, or that sprays its own base, says so."""

import pytest
from msgspec.structs import replace
from shapely import box

from groundplan.messages import Note
from onboard.advice.preflight import flow_warning
from spraycore.demand import needed_flow_l_min
from spraycore.job import Base, Block
from swathline.simulating.nozzles import plumbed_for
from tests.kit.flights import rig_with
from tests.kit.jobs import CASES, QUICKLY, R44, SAMPLES, job_of, planned

EAST_WEST = job_of(Block("A", box(0, 0, 400, 80), heading_deg=90.0))


def noted(made, kind):
    return [note for note in made.mission.notes if note.kind is kind]


def test_a_flow_that_the_aircraft_cannot_give_is_named(cli, tmp_path):
    command = ("plan", CASES / "flow-impossible" / "job.geojson", "-o", tmp_path / "m.swath", *QUICKLY)
    assert "633 L/min" in cli.json(*command, "--rate", 190)["notes"][0]
    assert not any("L/min" in note for note in cli.json(*command, "--rate", "10gpa")["notes"])


@pytest.mark.parametrize("more", [{}, {"overlap_m": 3.0}, {"wind_mps": 3.0, "wind_from_deg": 270.0}])
def test_the_speed_and_the_swath_that_the_note_offers_do_fit(more):
    (note,) = noted(planned(EAST_WEST, rate_l_ha=190.0, **more), Note.FLOW_OVER)
    cure = note.values["cure"].values
    for change in ({"speed_mps": cure["speed_kmh"] / 3.6}, {"swath_m": cure["swath_m"]}):
        made = planned(EAST_WEST, rate_l_ha=190.0, **more, **change)
        assert 0.7 * R44.max_flow_l_min < needed_flow_l_min(made.mission)[1] <= R44.max_flow_l_min
        assert not noted(made, Note.FLOW_OVER)


def test_no_speed_is_offered_that_the_aircraft_does_not_spray_at():
    (note,) = noted(planned(EAST_WEST, replace(R44, max_flow_l_min=30.0), rate_l_ha=47.0), Note.FLOW_OVER)
    assert note.values["cure"] == Note.NARROWER(swath_m=3.5)


def test_no_swath_is_offered_that_cannot_be_planned():
    (note,) = noted(planned(EAST_WEST, replace(R44, max_flow_l_min=5.0), rate_l_ha=47.0), Note.FLOW_OVER)
    assert note.values["cure"] == Note.LOWER_THE_RATE()


def test_a_profile_whose_least_flow_is_over_its_most_is_refused(cli, tmp_path):
    profile = tmp_path / "own.toml"
    profile.write_text((SAMPLES / "aircraft-3.toml").read_text() + "min_flow_l_min = 300\n")
    job = CASES / "flow-impossible" / "job.geojson"
    assert "max_flow_l_min" in cli.refused("plan", job, "--aircraft", profile, "-o", tmp_path / "m.swath")


def test_preflight_knows_the_aircrafts_most_flow_too():
    mission = planned(EAST_WEST, replace(R44, max_flow_l_min=10.0)).mission
    assert flow_warning(mission, rig_with()).values["most_l_min"] == 10


def test_in_a_wind_the_highest_flow_is_that_of_the_downwind_lines(cli, tmp_path):
    made = planned(EAST_WEST, wind_mps=20 / 3.6, wind_from_deg=270.0)
    assert needed_flow_l_min(made.mission) == pytest.approx((5 * 20 * 80 / 600, 5 * 20 * 120 / 600), rel=1e-3)
    job = CASES / "flow-impossible" / "job.geojson"
    said = cli("plan", job, "-o", tmp_path / "m.swath", *QUICKLY, "--wind", "20km/h", "--wind-from", 270)
    assert "100 km/h airspeed" in said and "80 km/h – 120 km/h" in said and "20.0 L/min" in said


def test_a_tailwind_that_takes_the_boom_past_its_speed_limit_is_noted():
    made = planned(EAST_WEST, speed_mps=150 / 3.6, wind_mps=20 / 3.6, wind_from_deg=270.0)
    assert [round(note.values["kmh"]) for note in noted(made, Note.GROUND_SPEED_OUT)] == [170]


def test_a_base_in_a_lake_is_named(cli, tmp_path):
    notes = cli.json("plan", CASES / "base-in-lake" / "job.geojson", "-o", tmp_path / "m.swath", *QUICKLY)["notes"]
    assert any("base2" in note and "Lake" in note for note in notes)


@pytest.mark.parametrize(("base", "sprayed"), [((200, 35), True), ((200, 75), True), ((200, 120), False)])
def test_a_base_in_a_block_or_under_its_swath_is_named(base, sprayed):
    made = planned(job_of(Block("A", box(0, 0, 400, 70), heading_deg=90.0), base=base))
    assert noted(made, Note.BASE_SPRAYED) == ([Note.BASE_SPRAYED(name="base", block="A")] if sprayed else [])


def test_hovering_is_mentioned_only_where_it_limits_a_load():
    low, high = (
        planned(EAST_WEST, rate_l_ha=140.0, elevation_m=metres, temperature_c=25.0) for metres in (0.0, 2600.0)
    )
    assert not any("Hovering limits" in str(note) for note in low.mission.notes) and noted(low, Note.DENSITY_ALTITUDE)
    assert noted(high, Note.AIR)[0].values["limited"] > 0


def test_the_note_on_dry_ground_beside_water_gives_the_figures_own_share():
    made = planned(job_of(box(0, 0, 400, 300), no_spray=[box(150, 100, 230, 170).buffer(25)]))
    (note,) = noted(made, Note.DRY_BESIDE_PROTECTED)
    assert note.values["pct"] == pytest.approx(made.figures.dry_beside_pct) and made.figures.gaps_pct < 0.01


def test_no_fly_ground_with_a_labels_buffer_is_listed_once(cli, tmp_path):
    case = CASES / "deposit-listed-twice"
    flags = ("--label", case / "label.toml", "--droplets", "medium", "--wind", "3m/s", "--wind-from", 270, *QUICKLY)
    areas = cli.json("plan", case / "job.geojson", "-o", tmp_path / "m.swath", *flags)["protected_deposits"]
    assert len(areas) == len({area["name"] for area in areas}) > 0


def test_of_two_bases_nearly_as_good_the_one_outside_the_blocks_is_used():
    bases = Base("inside", (200, 40)), Base("outside", (200, 160))
    assert planned(replace(EAST_WEST, bases=bases)).mission.base.name == "outside"


def test_the_simulated_aircraft_gives_no_more_than_its_most_flow():
    assert plumbed_for(planned(EAST_WEST, rate_l_ha=190.0).mission, rig_with()).valve_max_l_min == pytest.approx(350)
