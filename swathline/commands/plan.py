from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Option

from config.units import Units
from swathline.commands.options import (
    Assignments,
    Crs,
    DatumShift,
    DropletClass,
    Encoding,
    Fields,
    Humidity,
    Json,
    Kinds,
    Measured,
    ShownUnits,
    SwapAxes,
    make_reading,
)
from swathline.messages import Problem

_Files = list[Path] | None
_MANY_BLOCKS = 10
_OF_AN_AIRCRAFT = ("swath_m", "speed_mps", "measured_pattern")


def plan(
    jobs: Annotated[_Files, Argument(metavar="JOB...", help="Boundary files that together make one job.")] = None,
    *,
    out: Annotated[Path, Option("--out", "-o", metavar="M.swath", help="The mission to write.")],
    base: Annotated[str | None, Option(metavar="LAT,LON", help="Replaces the job's base.")] = None,
    blocks: Annotated[
        _Files, Option(metavar="FILE", help="Its outlines are blocks, but for those that it marks to stay dry.")
    ] = None,
    no_spray: Annotated[_Files, Option(metavar="FILE", help="All of it is no-spray ground. May repeat.")] = None,
    no_fly: Annotated[_Files, Option(metavar="FILE", help="All of it is no-fly ground. May repeat.")] = None,
    hazards: Annotated[
        _Files, Option(metavar="FILE", help="Its lines are wires, its points masts. May repeat.")
    ] = None,
    zones: Annotated[_Files, Option(metavar="FILE", help="Its areas have rates of their own. May repeat.")] = None,
    zone_rate: Annotated[
        str | None,
        Option(metavar="RATE|FIELD[:gpa]", help="For zones without `rate_l_ha`: a rate, or a field of them."),
    ] = None,
    kinds: Kinds = None,
    fields: Fields = None,
    crs: Crs = None,
    datum_shift: DatumShift = None,
    encoding: Encoding = None,
    swap_axes: SwapAxes = False,
    aircraft: Annotated[str | None, Option(metavar="NAME_OR_FILE", help="The profile. Default: r44.")] = None,
    fleet: Annotated[
        str | None, Option(metavar="PROFILE,PROFILE,…", help="Share the job out: M-1.swath, M-2.swath and so on.")
    ] = None,
    move_base: Annotated[bool | None, Option(help="Let the truck move between the job's bases, if that pays.")] = None,
    truck_speed: Annotated[str | None, Option(help="On roads 1.4 times the straight line. Default: 30.")] = None,
    truck_packing: Annotated[str | None, Option(help="To pack up and be ready again. Default: 600s.")] = None,
    suggest_bases: Annotated[
        int | None, Option(min=1, max=10, metavar="N", help="Show where more landings would save most.")
    ] = None,
    swath: Annotated[str | None, Option(help="Default: the aircraft's.")] = None,
    rate: Annotated[str | None, Option(help="For blocks without their own. Default: the aircraft's.")] = None,
    speed: Annotated[str | None, Option(help="Airspeed on a line. Default: the aircraft's.")] = None,
    load: Annotated[str | None, Option(help="Most product in a sortie. Default: what the aircraft can lift.")] = None,
    density: Annotated[float | None, Option(min=0.3, max=3, help="Of the product, in kg/L. Default: 1.")] = None,
    overlap: Annotated[
        str | None, Option(help="Between swaths; `auto` makes up for the pilot's straying. Default: 0.")
    ] = None,
    buffer: Annotated[str | None, Option(help="Round no-spray ground and holes. Default: 0.")] = None,
    no_fly_buffer: Annotated[str | None, Option(help="Round no-fly ground. Default: 0.")] = None,
    extra_clearance: Annotated[
        str | None, Option(help="More room from protected ground, where preflight asks for it. Default: 0.")
    ] = None,
    edge_passes: Annotated[bool | None, Option(help="Add passes along streams and shores.")] = None,
    mast_clearance: Annotated[str | None, Option(help="Kept by passes, turns and ferry legs. Default: 50.")] = None,
    edge: Annotated[
        Literal["cover", "centre", "inside"] | None,
        Option(help="Cover the block fully (default), switch at the centre line, or keep all spray inside."),
    ] = None,
    tolerance: Annotated[
        str | None, Option(help="A sliver this deep along a part's side may stay dry, to save a pass. Default: 0.")
    ] = None,
    pattern: Annotated[Literal["back-to-back", "racetrack"] | None, Option(help="Default: back-to-back.")] = None,
    headings: Annotated[
        list[str] | None,
        Option("--heading", metavar="[BLOCK=]DEGREES", help="Fix the true heading of a block, or of all. May repeat."),
    ] = None,
    merge: Annotated[bool | None, Option(help="Let neighbouring blocks share passes (default).")] = None,
    split: Annotated[bool | None, Option(help="Let a block be flown as several parts (default).")] = None,
    wind: Annotated[str | None, Option(help="Wind speed; give it with --wind-from.")] = None,
    wind_from: Annotated[float | None, Option(min=0, max=360, help="True bearing.")] = None,
    upwind: Annotated[bool | None, Option(help="In a wind, work from the downwind side (default).")] = None,
    terrain: Annotated[
        _Files,
        Option(metavar="DEM", help="GeoTIFF, .hgt or .asc, also zipped. May repeat. `none` drops a saved job's."),
    ] = None,
    terrain_unit: Annotated[Literal["m", "ft"] | None, Option(help="Of its heights, where it does not say.")] = None,
    elevation: Annotated[str | None, Option(help="Of the base, to limit loads with no --terrain.")] = None,
    temperature: Annotated[str | None, Option(metavar="C", help="At the base; 86F works too. Default: 30.")] = None,
    steepness: Annotated[
        float | None, Option(min=0, max=20, help="More gives up more time to avoid steep passes; 0 none. Default: 1.")
    ] = None,
    height: Annotated[str | None, Option(help="Of the boom over the crop. Default: 10.")] = None,
    trees: Annotated[str | None, Option(help="Their height over the DEM's ground. Default: 0.")] = None,
    droplets: DropletClass = None,
    humidity: Humidity = None,
    label: Annotated[
        str | None, Option(metavar="NAME_OR_FILE", help="The product's limits: see `swathline label`.")
    ] = None,
    downwind_buffer: Annotated[str | None, Option(help="Holds while the wind blows towards protected ground.")] = None,
    downwind_angle: Annotated[
        float | None, Option(min=5, max=90, help="Give or take these degrees. Default: 45.")
    ] = None,
    measured: Measured = None,
    min_pulse: Annotated[
        float | None, Option(min=0, max=5, help="The valve's shortest burst or pause, in seconds. Default: 0.3.")
    ] = None,
    method: Annotated[
        Literal["fastest", "paper"] | None, Option(help="Default: fastest, or paper with --solver.")
    ] = None,
    effort: Annotated[
        float | None, Option(min=0.01, max=100, help="For --method fastest: more searches for longer. Default: 1.")
    ] = None,
    solver: Annotated[str | None, Option(help="Orders the blocks for --method paper. Default: gaaco-ga.")] = None,
    runs: Annotated[
        int | None, Option(min=1, max=1000, help="Of that solver. Default: 3, or 1 past 20 blocks.")
    ] = None,
    assignments: Assignments = None,
    seed: Annotated[int | None, Option(min=0, max=2**31, help="The same input and seed give the same plan.")] = None,
    units: ShownUnits = Units.METRIC,
    as_json: Json = False,
) -> None:
    """Turn block boundaries into a mission.

    A job saved by Swathline brings its own settings, and flags override them.
    """
    import math

    from msgspec.structs import replace

    from config.droplets import checked_droplets
    from config.errors import InputError
    from config.profiles import load_aircraft
    from config.units import KMH, LENGTH_M, PER_CENT, RATE_L_HA, SPEED_MPS, TIME_S, VOLUME_L, celsius, quantity, signed
    from geofiles.job_file import RANGES, TRUCK_KMH, saved_aircraft, saved_settings
    from geofiles.meaning.job import base_at, read_job, with_headings
    from geofiles.pattern import read_pattern
    from groundplan import planner
    from groundplan.fleet.planning import plan_fleet
    from groundplan.handover.files import fleet_path
    from groundplan.paper.dispatch.parameters import parameters_from
    from groundplan.paper.dispatch.solvers import DEFAULT_SOLVER, solver_named
    from groundplan.suggesting import suggest_landings
    from groundplan.trials import Search
    from spraycore.fleet import Mate
    from spraycore.storage.atomic import write_together
    from spraycore.storage.labels import load_label
    from spraycore.storage.mission_file import encode_mission, save_mission
    from swathline.fleet_summary import print_fleet
    from swathline.output import check_output, progress_bar
    from swathline.plan_summary import print_plan

    papers_own = bool(solver or runs or assignments)
    if not jobs and not blocks:
        raise InputError(Problem.NO_BOUNDARY_FILE())
    if method == "fastest" and papers_own:
        raise InputError(Problem.PAPERS_FLAGS())
    if fleet is not None and aircraft:
        raise InputError(Problem.FLEET_AND_AIRCRAFT())
    if fleet is not None and not all(name.strip() for name in fleet.split(",")):
        raise InputError(Problem.BAD_FLEET(text=fleet))
    if (wind is None) != (wind_from is None):
        raise InputError(Problem.UNPAIRED_WIND())
    if any(math.isnan(number or 0) for number in (density, wind_from, min_pulse, effort, steepness, downwind_angle)):
        raise InputError(Problem.NAN())

    def amount(flag: str, text: str | None, table: dict[str, float], *, zero: bool = False) -> float | None:
        return None if text is None else quantity(flag, text, table, zero_allowed=zero)

    truck_kmh = signed("--truck-speed", truck_speed, {unit: mps / KMH for unit, mps in SPEED_MPS.items()}, *TRUCK_KMH)
    automatic = None if overlap is None else overlap.strip().lower() == "auto"
    flags: dict[str, Any] = {
        "swath_m": amount("--swath", swath, LENGTH_M),
        "rate_l_ha": amount("--rate", rate, RATE_L_HA),
        "speed_mps": amount("--speed", speed, SPEED_MPS),
        "load_l": amount("--load", load, VOLUME_L),
        "overlap_m": None if automatic else amount("--overlap", overlap, LENGTH_M, zero=True),
        "auto_overlap": automatic,
        "extra_clearance_m": amount("--extra-clearance", extra_clearance, LENGTH_M, zero=True),
        "edge_passes": edge_passes,
        "no_spray_buffer_m": amount("--buffer", buffer, LENGTH_M, zero=True),
        "no_fly_buffer_m": amount("--no-fly-buffer", no_fly_buffer, LENGTH_M, zero=True),
        "mast_clearance_m": amount("--mast-clearance", mast_clearance, LENGTH_M, zero=True),
        "tolerance_m": amount("--tolerance", tolerance, LENGTH_M, zero=True),
        "wind_mps": amount("--wind", wind, SPEED_MPS, zero=True),
        "wind_from_deg": wind_from,
        "terrain": terrain and tuple(str(path.absolute()) for path in terrain if str(path) != "none"),
        "terrain_unit": terrain_unit,
        "elevation_m": signed("--elevation", elevation, LENGTH_M, *RANGES["elevation_m"]),
        "temperature_c": celsius("--temperature", temperature, *RANGES["temperature_c"]),
        "steepness": steepness,
        "height_m": signed("--height", height, LENGTH_M, *RANGES["height_m"]),
        "trees_m": signed("--trees", trees, LENGTH_M, *RANGES["trees_m"]),
        "droplets": droplets and checked_droplets(droplets),
        "humidity_pct": signed("--humidity", humidity, PER_CENT, *RANGES["humidity_pct"]),
        "label": load_label(label) if label else None,
        "downwind_buffer_m": signed("--downwind-buffer", downwind_buffer, LENGTH_M, *RANGES["downwind_buffer_m"]),
        "downwind_angle_deg": downwind_angle,
        "measured_pattern": read_pattern(measured) if measured else None,
        "move_base": move_base,
        "truck_speed_mps": truck_kmh and truck_kmh * KMH,
        "truck_pack_s": signed("--truck-packing", truck_packing, TIME_S, *RANGES["truck_pack_s"]),
        "density_kg_l": density,
        "min_pulse_s": min_pulse,
        "edge": edge,
        "pattern": pattern,
        "merge": merge,
        "split": split,
        "upwind": upwind,
        "effort": effort,
        "method": "paper" if papers_own else method,
        "solver": solver,
        "seed": seed,
    }
    search = Search(parameters=parameters_from(assignments or ()), runs=runs)
    files = {"block": blocks, "no_spray": no_spray, "no_fly": no_fly, "hazard": hazards, "zone": zones}
    of_kind = [(path, kind) for kind, paths in files.items() for path in paths or ()]
    check_output(out, inputs := [*(jobs or ()), *(path for path, _ in of_kind), *(terrain or ())])
    reading = make_reading(
        crs,
        datum_shift,
        kinds,
        fields,
        encoding=encoding,
        swap_axes=swap_axes,
        zone_rate=zone_rate,
        rate_given=rate is not None,
    )
    job, notes = read_job(jobs or (), reading, of_kind)
    names, saved = [name.strip() for name in fleet.split(",")] if fleet else [aircraft], dict(reading.settings)
    profile = load_aircraft(names[0]) if names[0] else saved_aircraft(saved, job.label) or load_aircraft("r44")
    if fleet:
        flags["fleet"] = tuple(
            Mate(load_aircraft(str(name)), flags["swath_m"], flags["speed_mps"]) for name in names[1:]
        )
        if profile != saved_aircraft(saved, job.label):
            saved = {key: value for key, value in saved.items() if key not in _OF_AN_AIRCRAFT}
    settings = saved_settings(saved, profile, job.label)
    settings = replace(settings, **{field: value for field, value in flags.items() if value is not None})
    ordered_by = solver_named(settings.solver or DEFAULT_SOLVER) if settings.method == "paper" else None
    job = with_headings(replace(job, bases=(base_at(job, base),)) if base else job, headings or ())
    progress = progress_bar(long=len(job.blocks) >= _MANY_BLOCKS)
    if settings.fleet:
        paths = [fleet_path(out, number) for number in range(len(settings.fleet) + 1)]
        for path in paths:
            check_output(path, inputs)
        with progress as report:
            shared = plan_fleet(job, profile, settings, notes, report)
            landings = suggest_landings(shared.missions[0], suggest_bases, report) if suggest_bases else None
        write_together(
            out.parent, {path.name: encode_mission(one) for path, one in zip(paths, shared.missions, strict=True)}
        )
        print_fleet(shared, out, units, landings, as_json=as_json)
        return
    with progress as report:
        made = planner.plan(job, profile, replace(settings, solver=ordered_by), notes, search, report)
        landings = suggest_landings(made.mission, suggest_bases, report) if suggest_bases else None
    save_mission(made.mission, out)
    print_plan(made, out, units, landings, as_json=as_json)
