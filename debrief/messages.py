"""The kinds of error and note that this package gives."""

from config.wording import Kind


class Problem(Kind):
    FAR_FROM_JOB = "{what} lies {km:,.0f} km from {label}. Debrief each job by itself."
    TOO_FEW_SAMPLES = "{name}: fewer than two samples have both a time and a position. Give a recorded track."
    EMPTY_LOG = "{path}: the file is empty. Copy the log from the tablet again."
    OVER_AN_INPUT = "{path}: that would write over an input. Give another folder with -o."
    UNKNOWN_RECORD_FIELD = (
        "{path}: `{field}` is no field of the record. Put your own fields under [own], or use: {choices}."
    )
    TOO_MANY_HOURS = "{name}: {hours:.0f} hours of flight, where the limit is {limit}. Split it by day or by job."
    NO_LOG_IN_FOLDER = "{path}: the folder holds no flight log. Give the folder that the logs were copied to."
    BAD_RECORD_TABLE = '{path}: `{field}` must be a table of plain values, as in [own] or [flights."2026-05-04"].'
    UNKNOWN_FLIGHTS = '{path}: [flights."{key}"] is neither a date, as 2026-05-04, nor the name of one of the logs.'


class Note(Kind):
    SWATH_UNUSED = "--swath was not used: a Swathline log holds its own width."
    SAME_FLIGHT = "{name}: it holds the same flight as {twin_name}, which counts once."
    EMPTY_LOG = "{name}: the file is empty. Whatever it held is lost."
    RECORDS_LOST = "{name}: {damaged_lines} damaged or cut record(s) are lost."
    MISSION_LOST = "{name}: its mission is lost or unreadable. To measure coverage, give the blocks with --job."
    SETTINGS_LOST = "{name}: its settings are lost too, so only the receiver's track is used."
    RIG_LOST = "{name}: its rig is lost, so usual lags are assumed. It is not known if it was simulated."
    NO_FLIGHT = "{name}: it ends before the receiver had a fix, so holds no flight."
    STOPS_IN_FLIGHT = "{name}: recording stops in flight, at {time}. What came after is lost."
    SPAN_LOST = "{name}: {duration} is lost, from {time}."
    UNUSABLE_SAMPLES = "{name}: {count} sample(s) without a usable time or position, passed over."
    GAPS = "{name}: {count} gap(s) of over {limit_s:g} s or jumps in position, {seconds:.0f} s in all."
    TIMES_MENDED = "{name}: {count} time(s) that repeat or step back, taken in the file's order."
    RUN_ON = (
        "{name}: it ends with the valve open. Spray may have run on for {metres:.0f} m, drawn straight ahead as "
        "unknown."
    )
    RUN_ON_UNBOUNDED = (
        "{name}: it ends with the valve open, and the valve has no watchdog. Spray ran on until the pilot switched "
        "it off; the first {metres:.0f} m are drawn straight ahead as unknown."
    )
    TANK_EMPTY = (
        "{name}: from {time}, the boom was open for {seconds:.0f} s with the tank empty by the count. That ground "
        "is unknown, and no product is counted for it."
    )
    SAID_DRY = (
        "{name}: the pilot said that {seconds:.0f} s of spraying from {time} were dry. That ground is unknown unless "
        "it was flown again, and no product is counted for it."
    )
    TAKEN_OVER = (
        "The cockpit counted as done {ha:.2f} ha that were sprayed in {log}, which is not here. They count as unknown, "
        "and are left out of the re-spray job. Debrief the logs together."
    )
    LATE_CLOSING = (
        "{name}: the meter shows the valve taking up to {seconds:.1f} s to close, where the rig says "
        "{close_lag_s:g} s. Measure it again: the guard relies on it."
    )
    JUMPED = (
        "{name}: by {time} the position had jumped {metres} m, and stayed there. The track before or after it is "
        "out by that much."
    )
    FUEL_NOT_SHARED = "The uplift is for all the jobs together, so each job's own fuel is estimated."
    FORM_NOT_SHARED = (
        "{name} serves several jobs, so only the operator's and pilots' details are taken from it. Each job has its"
        " own record.toml."
    )
    RECORD_SET_ASIDE = (
        "The folder's record.toml was for another job, {job}. It is kept in {folder}, and is not used here."
    )
    PASSED_OVER = "{name} is passed over: {why}"
    NO_LOG = "{name} is passed over: it is no flight log that Swathline can read."
    OTHER_JOB = "{name}: its mission is on other ground than {label}, so it is measured against its own."
    MARKED_OBSTACLE = (
        "{name}: at {time} the pilot marked an obstacle at {lat:.5f}, {lon:.5f}. To keep it, add the report's "
        "marked.geojson to the job."
    )
    MARKED_NO_SPRAY = (
        "{name}: at {time} the pilot marked a no-spray spot at {lat:.5f}, {lon:.5f}. To keep it, add the report's "
        "marked.geojson to the job."
    )
    AIRCRAFT_UNLOGGED = (
        "No log of aircraft {aircraft} is here. Its {ha:.1f} ha count as unknown, and are left out of the re-spray job."
    )
    OFF_RATE = "{pct:.0f} % of the spraying was more than 25 % off its prescribed rate. That ground counts as covered."
    RESPRAY_ALONE = (
        "This is a re-spray alone, whose blocks are the gaps. Much of what it sprayed outside them had been sprayed "
        "before. For the whole job's dose, debrief it together with the first flight."
    )
    MARKED_EARLIER = "{name}: {count} marks from earlier flights held at this job. They are in marked.geojson."
    UNMARKED = "{name}: at {time} the pilot removed the mark at {lat:.5f}, {lon:.5f}."
    MARKED_BASE = "{name}: at {time} the pilot moved the base to {lat:.5f}, {lon:.5f}."
    NEW_LINES = (
        "{name}: {count} passes were laid in the air. Deviation is from those, and the planned figures are the crew's."
    )


LOSSES = frozenset(
    {
        Note.EMPTY_LOG,
        Note.PASSED_OVER,
        Note.RECORDS_LOST,
        Note.MISSION_LOST,
        Note.SETTINGS_LOST,
        Note.RIG_LOST,
        Note.STOPS_IN_FLIGHT,
        Note.SPAN_LOST,
    }
)

# Each of these puts in doubt where the spray fell, or how much.
DOUBTS = LOSSES | {
    Note.AIRCRAFT_UNLOGGED,
    Note.RUN_ON,
    Note.RUN_ON_UNBOUNDED,
    Note.TANK_EMPTY,
    Note.SAID_DRY,
    Note.TAKEN_OVER,
    Note.LATE_CLOSING,
    Note.JUMPED,
    Note.OFF_RATE,
}
