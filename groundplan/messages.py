"""The kinds of error and note that this package gives."""

from collections.abc import Sequence

from config.wording import Kind

_MOST_NAMES = 3


def list_names(names: Sequence[str]) -> str:
    """Returns the first few names, for a message, with a mark where there are more."""
    return ", ".join(names[:_MOST_NAMES]) + (" …" if len(names) > _MOST_NAMES else "")


class Problem(Kind):
    NO_SUCH_FOLDER = "{place}: no such folder. Plug the stick in, or give a folder that exists."
    NO_STICK = "No USB stick found. Plug one in, or give a folder."
    SEVERAL_STICKS = "There are {count} USB sticks. Give one of: {choices}."
    UNKNOWN_EXPORT = "{path}: no export format has that extension. Use one of: {choices}."
    MAY_BE_BOUNDARIES = "{path}: this may be a boundary file, so it is not replaced. Give another name, or --replace."
    TOO_MANY_FOR_EXACT = (
        "--solver exact: {blocks} blocks, but it proves the optimum for at most {max_blocks}. Use --solver "
        "gaaco-ga, which scales."
    )
    NO_SUCH_PARAMETER = "--set {text}: no such parameter. Give NAME=VALUE, with one of: {known}."
    BAD_PARAMETER = "--set: {error}. See docs/paper.md."
    NO_SUCH_SOLVER = "--solver {name}: no such solver. Use one of: {choices}."
    TABLE_TOO_LONG = "{path}: {count} blocks, where the limit is {max_blocks}. Split the table."
    ROW_OF_TOTALS = "{place}: this looks like a row of totals. Remove it, or rename the block."
    BAD_TABLE_POINT = "{place}: {field} of {name} is missing or absurd. Give it in metres."
    NOT_ONE_BASE = "{path}: {count} rows are named base. Give exactly one, for the airport."
    BASE_TWO_POINTS = "{place}: the base has two different points. Give the same one twice."
    ONLY_THE_BASE = "{path}: no block, only the base. Add a row for each block."
    ALL_PROTECTED = "{label}: protected ground covers every block. Check the kinds and the buffers."
    TOO_MUCH_SPRAY = (
        "{label}: about {spray_km:,.0f} km of spray lines, where the limit is {max_spray_km:,} km. Check --swath, "
        "or split the job."
    )
    BASE_IN_NO_FLY = "{label}: the base is on no-fly ground, or within {clearance_m:g} m of it. Move it with --base."
    BASE_BY_MAST = (
        "{label}: the base {base} is {distance_m:.0f} m from the mast {mast}, too near for a take-off to keep its "
        "clearance of {clearance_m:g} m. Move the base with --base, or lower --mast-clearance and any buffer_m of "
        "that mast."
    )
    MASTS_TOO_NEAR = (
        "{label}: the plan would come within the clearance of {masts}, so it is refused. This is a fault in Swathline. "
        "Try another --seed or --heading."
    )
    SPEED_RANGE = (
        "--speed {speed_kmh:.4g} km/h: the {name} sprays between {least:g} and {most:g} km/h. Give a speed inside that."
    )
    SWATH_RANGE = "--swath {swath_m:g} m: give a swath from 1 to 200 m."
    TOO_WINDY = "--wind: over {kmh:.0f} km/h, the planned turns cannot be flown. Wait for less wind."
    TOLERANCE_RANGE = "--tolerance {tolerance_m:g} m: give at most a quarter of the swath."
    OVERLAP_RANGE = "--overlap {overlap_m:g} m: give at most 40 % of the swath."
    TOO_MANY_BLOCKS = "{label}: {count} blocks, where the {method} method's limit is {most}. Split the job."
    NO_BASE = "{label}: the job has no base. Add a point of kind `base`, or give --base LAT,LON."
    TOO_MANY_BASES = "{label}: {count} bases, where the limit is {max_bases}. Keep the likely ones."
    NO_LINE_FITS = (
        "{label}: no spray line fits between the protected ground, or none can be reached. Check the kinds, the "
        "buffers, --edge and --swath."
    )
    NO_LINE_BY_MASTS = (
        "{label}: no spray line fits, with room to turn, clear of protected ground and of {masts}. Check the kinds, "
        "the buffers, --mast-clearance, --edge and --swath."
    )
    NO_ROUTE = "{label}, {name}: no route round the no-fly ground or masts. Raise --load."
    CANNOT_BE_FLOWN = "{label}, {name}: cannot be flown: {reason}"
    NAME_TWICE = "{place}: the name {name} is used twice. Give each row its own."
    NO_ROW_NAME = "{place}: the row has no name. Give each row its own."
    TOO_FAR_FOR_FUEL = (
        "flying there and back needs {fuel_l:.0f} L of fuel with the reserve, and the aircraft holds {usable_l:g} "
        "L. Choose a nearer base."
    )
    TOO_HEAVY = (
        "with {fuel_l:.0f} L of fuel and the shortest spray line it would weigh {weight_kg:.0f} kg, over the gross "
        "weight of {gross_kg:g} kg. Choose a nearer base, or check the aircraft profile."
    )
    LINE_OVER_LOAD = (
        "the shortest spray line takes {product_l:.2g} L, more than one load. Raise --load, or check --rate."
    )
    WORK_STOPPED = "The work stopped before it was done. Try again, with other programs closed."
    WORK_FAILED = "Swathline failed ({error}). The job is unchanged."
    POINT_FAR = "That is far from the job. Latitude comes first; south and west are negative."
    CANNOT_HOVER = (
        "with its fuel it weighs {weight_kg:.0f} kg, and in that air it hovers at {most_kg:.0f} kg at most. Plan "
        "for a cooler hour, or a stronger aircraft."
    )
    ALL_WAITING = (
        "{label}: all of it lies within downwind buffers. Plan it with a wind that blows away from the protected "
        "ground."
    )
    NO_MOVE = "no sortie can leave {here} and land at {there}."
    PAPER_HAS_ONE = (
        "The paper's method plans one aircraft from one base. Use --method fastest for a truck that moves, or a fleet."
    )
    TOO_SMALL_TO_SHARE = "{label}: there is too little to share among {count} aircraft. Plan it for fewer."
    FLEET_TOO_LARGE = "{count} aircraft, where one truck's limit is {most}. Split the job."


class Note(Kind):
    DRY_BESIDE_PROTECTED = (
        "{ha:.2f} ha ({pct:.1f} % of the target) stays dry beside protected ground. A swath keeps {side_m:.1f} m "
        "from it, and a line ends {end_m:.0f} m short."
    )
    DRY_BY_CHOICE = "{ha:.2f} ha stays dry, with --edge {edge} and --tolerance {tolerance_m:g}."
    NO_ROOM = (
        "{name}: {ha:.2f} ha cannot be sprayed, because protected ground or a mast leaves no room for a line or its"
        " turn."
    )
    DRY_BY_MASTS = (
        "{name}: {ha:.2f} ha ({pct:.1f} % of the target) stays dry, to keep passes and turns out of the mast "
        "clearance of {masts}."
    )
    BLOCK_UNSPRAYED = "{name}: not sprayed at all. It is too small, or lies on or beside protected ground."
    FLOW_TRIMMED = (
        "Swaths cross on {names}, so the flow there is up to {pct:.1f} % lower, to hold the dose at the rate."
    )
    DOSED_TWICE = "Edge passes, and other swaths that cross, dose {ha:.2f} ha twice ({pct:.1f} % of the target)."
    AREA_OFF_RATE = "{name}: its dose is {pct:+.0f} % off its rate."
    MORE_OFF_RATE = "{count} more blocks or zones are over {pct:g} % off their rate."
    RATES_MEET = (
        "A whole swath gets the rate under its middle. Where two rates meet, a heading across their boundary keeps "
        "them apart."
    )
    RESPRAY_OVERSHOOTS = (
        "The blocks of a re-spray are its gaps. Much of the {ha:.2f} ha outside them was sprayed before, and gets a "
        "second dose."
    )
    STORED_OVERDOSE = (
        "An earlier release planned this mission, and its dose is {pct:.0f} % OVER THE RATE. Plan it again."
    )
    STORED_BY_MASTS = (
        "An earlier release planned this mission, and it comes WITHIN THE MAST CLEARANCE of {masts}. Plan it again."
    )
    FLOW_OVER = (
        "CANNOT BE FLOWN AT THIS RATE: it needs {needed_l_min:.0f} L/min, and the {name} gives at most "
        "{most_l_min:g} L/min (max_flow_l_min in its profile). {cure}"
    )
    SLOWER_OR_NARROWER = "A speed of {speed_kmh} km/h would fit, or a swath of {swath_m:g} m."
    NARROWER = "A swath of {swath_m:g} m would fit. No speed that it sprays at is slow enough."
    LOWER_THE_RATE = "No swath is narrow enough. Lower the rate."
    GROUND_SPEED_OUT = (
        "CANNOT BE FLOWN AT THIS SPEED: in this wind some lines are flown at {kmh:.0f} km/h over the ground, and the "
        "boom stays shut outside {least:g} to {most:g} km/h. Change the speed."
    )
    BASE_ON_PROTECTED = (
        "The base {name} lies in {area}, which is protected ground. If that is water, or no place to load, move the "
        "base."
    )
    BASE_SPRAYED = (
        "The base {name} lies in {block} or under its swaths, so THE LOADING SITE IS SPRAYED. Move the base, or draw "
        "a no-spray area round it."
    )
    LOAD_OVER_TANK = "--load is more than the tank holds ({tank_l:g} L)."
    BEST_BASE = "Flown from {name}, the best of {count} bases."
    BASE_REFUSED = "Not from {name}: {why}"
    OTHER_BASE = "From {name} it takes {duration}, {more:+.1%}."
    TRY_EDGE_PASSES = (
        "Edge passes (--edge-passes) would cover about {pct:.0f} % more of the target, in {count} more pass(es), "
        "and dose {twice_ha:.2f} ha twice."
    )
    OVERLAP_NOT_ENOUGH = (
        "No overlap that was tried makes up for a pilot who strays {rms_m:g} m: expect {pct:.1f} % covered."
    )
    SEVERAL_APPLICATIONS = (
        "The logs hold {count} jobs or applications. The map shows {shown}; the report has each by itself."
    )
    AIR = (
        "At {temperature_c:.0f} °C, the density altitude at the base is {altitude_m:.0f} m. Hovering limits the "
        "load of {limited} of {count} sorties."
    )
    DENSITY_ALTITUDE = "At {temperature_c:.0f} °C, the density altitude at the base is {altitude_m:.0f} m."
    TEMPERATURE_ASSUMED = "No temperature was given, so {temperature_c:.0f} °C is assumed."
    TYPICAL_HOVER = "The hover limits are typical, and not from this aircraft's handbook. Check each load against it."
    NO_ELEVATION = "With no terrain or elevation, hovering does not limit the loads."
    OUTSIDE_LABEL = "OUTSIDE THE LABEL of {name}: {breach}."
    WINDY = "A wind of {wind_mps:.1f} m/s is more than many labels allow. Check the label."
    CALM = "Calm is not safe: rule out an inversion before spraying."
    UNEVEN = (
        "The dose is uneven across these lanes: a CV of {cv_pct:.0f} %, against at most {most_pct:.0f} %. Narrow "
        "the swath."
    )
    NOT_ESTIMATED = "Drift is not estimated: {why}."
    AIR_ASSUMED = (
        "For drift, air that is not given is taken as {temperature_c:.0f} °C and {humidity_pct:.0f} % humidity."
    )
    DEPOSIT = "{name} is estimated to get {mean_pct:.1f} % of the rate, and {most_pct:.0f} % at its worst."
    WIDER_BUFFER = (
        "Under a large block, a downwind buffer of {metres} m would keep that under {pct:g} %. Coarser drops or a "
        "lower boom need less."
    )
    NO_BUFFER_ENOUGH = (
        "No buffer that the model reaches keeps that under {pct:g} %. Use coarser drops, a lower boom or less wind."
    )
    ALL_ROUND = "No wind is given, so the downwind buffers hold all round."
    WAITING = "{name}: {ha:.2f} ha is waiting for another wind, from {winds}."
    WAITING_FOR_SEVERAL = "{name}: {ha:.2f} ha is waiting for another wind, and no one wind frees all of it."
    TRUCK_MOVES = "The truck moves: {names}. That saves {minutes:.0f} min over the best single base."
    TRUCK_MUST_MOVE = "The truck moves: {names}. No single base reaches all the ground."
    TRUCK_STAYS = "The truck stays: no move pays for its packing and its drive."
    ONE_BASE = "The truck stays: the job has only one base."
    SHUT_DOWN = (
        "After sortie {number}, shut down: the wait at {name} is about {minutes:.0f} min, and the fuel is not for that."
    )
    FLEET_BASE = "Flown from {name}, which has the least ferrying of {count} bases."
    MEETINGS = (
        "Two aircraft come within {near_m:.0f} m in the air {count} time(s), {at_base} of them by a base: see the "
        "briefing. This is a plan, not collision avoidance."
    )
    SEAM_OVERLAP = (
        "Two aircraft's swaths overlap on {m2:.0f} m², where lines meet at an angle or lanes overlap by choice."
    )
