"""Finds a profile by name or path, and checks it."""

from pathlib import Path
from typing import Any, TypeVar

import msgspec
from msgspec.structs import replace

from config.aircraft import Aircraft
from config.device import Device
from config.errors import InputError
from config.label import Label
from config.messages import Problem
from config.rig import ModbusSettings, Rig
from config.text import read_toml

PROFILE_VERSION = 3

_Profile = TypeVar("_Profile")
_HERE = Path(__file__).parent


def load_aircraft(name_or_file: str) -> Aircraft:
    return _load(_find(name_or_file, "aircraft", Path()), Aircraft)


def aircraft_from(table: dict[str, Any], path: Path) -> Aircraft:
    return _convert(table, path, Aircraft)


def label_from(table: dict[str, Any], path: Path) -> Label:
    return _convert({"name": path.stem} | table, path, Label)


def bundled_path(folder: str, name: str) -> Path:
    return _HERE / folder / f"{name}.toml"


def bundled_devices() -> dict[str, Device]:
    return {path.stem: _load(path, Device) for path in sorted((_HERE / "devices").glob("*.toml"))}


def bundled_aircraft() -> list[str]:
    return sorted(path.stem for path in (_HERE / "aircraft").glob("*.toml"))


def load_rig(name_or_file: str) -> Rig:
    path = _find(name_or_file, "rigs", Path())
    return rig_from(read_toml(path), path)


def rig_from(table: dict[str, Any], path: Path) -> Rig:
    """Files that it names are looked for beside `path`."""
    rig = _convert(table, path, Rig)
    if rig.aircraft and not rig.airframe:
        rig = replace(rig, airframe=_load(_find(rig.aircraft, "aircraft", path.parent), Aircraft))
    if not isinstance(rig.valve, ModbusSettings):
        return rig
    device = rig.device or _load(_find(rig.valve.device, "devices", path.parent), Device)
    if rig.valve.pulses_per_litre and device.pulse_input is None:
        raise InputError(Problem.NO_PULSE_INPUT(path=path, name=device.name))
    if rig.valve.flow_curve[-1][0] > device.max_ma:
        raise InputError(Problem.CURVE_PAST_DEVICE(path=path, max_ma=device.max_ma))
    return replace(rig, device=device)


def _find(name_or_file: str, folder: str, beside: Path) -> Path:
    bundled = {path.stem: path for path in (_HERE / folder).glob("*.toml")}
    if name_or_file.lower() in bundled:
        return bundled[name_or_file.lower()]
    path = beside / name_or_file
    if not path.suffix and not path.exists():
        known = ", ".join(sorted(bundled))
        raise InputError(Problem.NO_SUCH_PROFILE(name_or_file=name_or_file, known=known))
    return path


def _load(path: Path, kind: type[_Profile]) -> _Profile:
    return _convert(read_toml(path), path, kind)


def _convert(table: dict[str, Any], path: Path, kind: type[_Profile]) -> _Profile:
    what = kind.__name__.lower()
    if table.pop("format_version", PROFILE_VERSION) not in range(1, PROFILE_VERSION + 1):
        raise InputError(Problem.NEWER_PROFILE(path=path, profile_version=PROFILE_VERSION))
    try:
        return msgspec.convert(table, kind)
    except msgspec.ValidationError as error:
        problem = (
            str(error)
            .replace("Object missing", "it lacks the")
            .replace("Object ", "it ")
            .replace(" - at `$.", ", in `")
        )
        raise InputError(Problem.BAD_PROFILE(path=path, what=what, problem=problem)) from None
