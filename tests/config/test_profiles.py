import pytest

from config.errors import InputError
from config.profiles import load_aircraft, load_rig
from config.text import decode_text
from tests.kit.jobs import EXAMPLES, SAMPLES

RIG_TEXT = (SAMPLES / "rig-1.toml").read_text()


def test_profiles_of_format_1_still_open():
    rig = load_rig(str(SAMPLES / "rig-1.toml"))
    assert (rig.device.relay_coil, rig.run_on_s, rig.meter_step_l) == (0, 0.7, 0.01)
    assert load_aircraft(str(SAMPLES / "aircraft-1.toml")).useful_load_kg == 301
    assert [load_aircraft(str(SAMPLES / f"aircraft-{n}.toml")).pilot_rms_m for n in (1, 2)] == [2, 1.5]


@pytest.mark.parametrize(("name", "run_on_s"), [("icpdas", 0.7), ("analog", None), ("aog-rc", 4.2), ("guidance", None)])
def test_each_example_rig_states_its_run_on(name, run_on_s):
    assert load_rig(str(EXAMPLES / f"rig-{name}.toml")).run_on_s == run_on_s


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("open_lag_s", "open_lag", "unknown field `open_lag`"),
        ("open_lag_s = 0.3", "open_lag_s = nan", "open_lag_s"),
        ('"modbus"', '"canbus"', "driver"),
        ("icpdas-tm-da1p1r1", "acme", "waveshare-ao-8ch"),
        ("icpdas-tm-da1p1r1", "waveshare-ao-8ch", "counts no pulses"),
        ("[4.0, 0.0]", "[4.0, 5.0]", "flow_curve"),
        ("[20.0, 40.0]", "[24.0, 40.0]", "20 mA"),
        ("[gnss]", "format_version = 4\n[gnss]", "Update Swathline"),
        ("[gnss]", "[gnss", "line"),
    ],
)
def test_a_wrong_rig_is_refused_by_name(tmp_path, old, new, message):
    (tmp_path / "rig.toml").write_text(RIG_TEXT.replace(old, new))
    with pytest.raises(InputError, match=message):
        load_rig(str(tmp_path / "rig.toml"))


def test_a_network_valve_has_no_default_address(tmp_path):
    (tmp_path / "rig.toml").write_text('[gnss]\nport = "COM3"\n[valve]\ndriver = "aog_rc"\npulses_per_litre = 100')
    with pytest.raises(InputError, match="`host`"):
        load_rig(str(tmp_path / "rig.toml"))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("林班 118°", name) for name in ("utf-8", "utf-8-sig", "utf-16", "gbk")]
    + [(text, "cp1252") for text in ("Größe", "Müller", "118°23'", "Forêt d'été")],
)
def test_text_is_read_as_it_was_saved(text, encoding):
    notes = []
    assert decode_text(text.encode(encoding), "f", notes) == text
    assert bool(notes) == (encoding in ("gbk", "cp1252"))


def test_a_deeply_nested_profile_gets_a_message(tmp_path):
    (tmp_path / "deep.toml").write_text("name = " + "[" * 100_000)
    with pytest.raises(InputError, match="nested too deeply"):
        load_aircraft(str(tmp_path / "deep.toml"))
