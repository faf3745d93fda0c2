import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from typer import Option

from swathline.commands.options import Json, MissionFile, Seed
from swathline.messages import Problem

if TYPE_CHECKING:
    from sim.truth import Verdict


def simulate(
    mission: MissionFile,
    out: Annotated[Path, Option("--out", "-o", metavar="F.swlog", help="The log to write.")],
    seed: Seed = 0,
    rig: Annotated[str, Option(metavar="RIG.toml", help="Any rig with a valve; its ports are not used.")] = "simulated",
    track: Annotated[
        Path | None, Option(metavar="FILE", help="Fly a recorded track. Its boom state is the pilot's switch.")
    ] = None,
    boom: Annotated[Literal["line", "area", "manual"], Option(help="The cockpit's mode.")] = "line",
    habit: Annotated[
        Literal["planned", "other-side", "racetrack", "skip"], Option(help="The order that the pilot flies in.")
    ] = "planned",
    wind: Annotated[
        str | None, Option(help="Wind speed. Default: the plan's, or else 3 m/s; none with --track.")
    ] = None,
    wind_from: Annotated[
        float | None, Option(min=0, max=360, help="True bearing. Default: the plan's, or 300.")
    ] = None,
    wander: Annotated[str, Option(help="The pilot's RMS deviation.")] = "2",
    dropout: Annotated[list[str] | None, Option(metavar="AT,SECONDS", help="Silence the receiver. May repeat.")] = None,
    faults: Annotated[
        bool, Option("--faults", help="Seeded faults of every kind, with their own wind and pilot.")
    ] = False,
    cockpit: Annotated[bool, Option("--cockpit", help="Show it live. The arrow keys take over the controls.")] = False,
    time_scale: Annotated[float, Option(min=0.1, max=100, help="With --cockpit: times real time.")] = 1.0,
    real_time: Annotated[bool, Option("--real-time", help="On pseudo-terminals, against `swathline fly`.")] = False,
    as_json: Json = False,
) -> None:
    """Fly a mission in the simulator."""
    import math

    import msgspec
    from msgspec.structs import replace

    from config import units
    from config.errors import InputError
    from config.profiles import load_rig
    from sim.conditions import Conditions, with_faults
    from spraycore.signals.boom_mode import BoomMode
    from spraycore.storage.mission_file import load_mission
    from swathline.output import check_output, print_json
    from swathline.simulating.nozzles import plumbed_for
    from swathline.simulating.to_log import in_process, on_terminals
    from swathline.simulating.track_file import read_track

    try:
        pairs = [(float(at), float(seconds)) for at, seconds in (text.split(",") for text in dropout or ())]
    except ValueError:
        raise InputError(Problem.BAD_DROPOUT()) from None
    wind_mps = units.quantity("--wind", wind or ("0" if track else "3m/s"), units.SPEED_MPS, zero_allowed=True)
    wander_m = units.quantity("--wander", wander, units.LENGTH_M, zero_allowed=True)
    if wind_mps > 12 or wander_m > 50 or math.isnan(wind_from or 0):
        raise InputError(Problem.SIMULATION_RANGE())
    if real_time and os.name != "posix":
        raise InputError(Problem.NO_TERMINALS())
    if track and (real_time or habit != "planned" or boom == "manual"):
        raise InputError(Problem.TRACK_FLAGS())
    loaded, profile = load_mission(mission), load_rig(rig)
    profile = plumbed_for(loaded, profile) if rig == "simulated" else profile
    if real_time and not profile.device:
        raise InputError(Problem.REAL_TIME_VALVE())
    check_output(out, [mission, *filter(None, [track])], simulated_log=True)
    planned = loaded.settings
    wind_mps = planned.wind_mps if planned.wind_mps and not wind and not track else wind_mps
    wind_from = wind_from if wind_from is not None else planned.wind_from_deg if planned.wind_mps else 300.0
    weather = Conditions(wind_mps=wind_mps, wind_from_deg=wind_from, gust_mps=wind_mps / 4, wander_m=wander_m)
    conditions = with_faults(seed, 1.3 * loaded.job_s) if faults else weather
    conditions = replace(
        conditions,
        dropouts=conditions.dropouts + tuple((at, at + seconds) for at, seconds in pairs),
        temperature_c=conditions.temperature_c if planned.temperature_c is None else planned.temperature_c,
        humidity_pct=planned.humidity_pct or conditions.humidity_pct,
        weather_sensor=bool(profile.weather and not profile.weather.port),
        habit=habit,
        boom=BoomMode(boom),
    )
    if real_time:
        world = on_terminals(loaded, mission, profile, conditions, seed, out, window=cockpit)
    else:
        recorded = read_track(track, loaded) if track else None
        world = in_process(
            loaded, mission, profile, conditions, seed, out, time_scale if cockpit else None, track=recorded
        )
    verdict = world.truth.verdict(loaded.ground())
    deposit_pct = world.protected_deposit_pct()
    if as_json:
        print_json(
            {
                "simulated": True,
                "completed": world.finished,
                **msgspec.to_builtins(verdict),
                "protected_deposit_pct": deposit_pct,
            }
        )
    else:
        print_verdict(out, verdict, completed=world.finished, deposit_pct=deposit_pct)


def print_verdict(log: Path, verdict: "Verdict", *, completed: bool, deposit_pct: float | None = None) -> None:
    from config.units import Units, minutes_seconds, write_amount

    print(f"{log}: simulated flight of {minutes_seconds(verdict.flight_s)}{'' if completed else ', not completed'}")
    print(
        f"By the simulator's truth: {verdict.covered_pct:.1f} % of the target covered, "
        f"at a dose of {write_amount(verdict.dose_l_ha, Units.METRIC.rate, 2)}, "
        f"{verdict.outside_pct:.1f} % outside the blocks, "
        f"{verdict.product_l:.1f} L sprayed, "
        f"{verdict.protected_sprayed_m2:.0f} m² of protected ground under the swath. "
        + (
            "Drift is not estimated."
            if deposit_pct is None
            else f"Drift leaves up to {deposit_pct:.1f} % of the rate on a protected area."
        )
    )
