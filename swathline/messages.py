"""The kinds of error and note that this package gives."""

from config.wording import Kind


class Problem(Kind):
    SWATH_RANGE = "--swath {swath}: give a swath from 1 to 200 m."
    ARMED_IN_COCKPIT = "--armed: only the pilot arms in the cockpit. Use it with --headless, on the bench."
    HEADLESS_WITHOUT_MISSION = "--headless: there is no screen to pick a mission on. Give one."
    UNPAIRED_FLY_FLAGS = "Give --product with --fuel, and --wind-offset with --wind-from."
    WIND_OFFSET_RANGE = "--wind-offset {wind_offset} --wind-from {wind_from}: give at most 200 m, from 0 to 360°."
    NO_NMEA = (
        "{source}: no NMEA sentence with a checksum. Check the cable and power, and that the receiver sends NMEA 0183."
    )
    PORT_PROBLEM = "{problem}. `swathline gnss` lists the ports."
    NO_BOUNDARY_FILE = "Give at least one boundary file. See --help."
    PAPERS_FLAGS = "--solver, --runs and --set belong to --method paper. Leave them out, or use that method."
    UNPAIRED_WIND = "Give --wind with --wind-from."
    NAN = "nan is no amount. Give a number."
    AFTER_THE_END = "--at {at:g}: {log} ends at {duration_s:.0f} s. Give an earlier time."
    BAD_DROPOUT = "--dropout: give its time and length in seconds, such as 120,3."
    SIMULATION_RANGE = "The simulated pilot flies in at most 12 m/s of --wind, and with at most 50 m of --wander."
    NO_TERMINALS = "--real-time needs pseudo-terminals, which Windows lacks. Leave it out."
    NO_RIG = "No rig yet. Use SET-UP, or `swathline setup`, to make {own}."
    OUTPUT_IS_FOLDER = "{path}: this is a folder. Give the name of a file to write."
    OVER_AN_INPUT = "{path}: that would write over an input. Give another name."
    NO_SIMULATED_LOG = "{path}: this file is no simulated log, so it is not replaced. Give another name."
    OVER_A_LOG = "{path}: this is a flight log, which is never written over. Give another name."
    COCKPIT_STOPPED = "{log}: the cockpit stopped with an error, given above."
    NO_TRACK = "{path}: it holds no flight. Give a log with a track."
    NO_SUCH_BUTTON = '{place}: no button is called "{words}". In the column press, give one of: {buttons}.'
    TRACK_FLAGS = "--track is flown as recorded, so it goes with none of --real-time, --habit and --boom manual."
    REAL_TIME_VALVE = (
        "--real-time has serial ports only, so it needs a Modbus rig. Leave it out, or give another --rig."
    )
    ALL_REJECTED = "{source}: {why}"
    DRIFT_FLAGS = "Give --droplets and --wind, or --measured. See --help."
    NOTHING_TO_PLOT = "--plot: drift is not estimated: {why}."
    FLEET_AND_AIRCRAFT = "--fleet names every aircraft. Leave --aircraft out."
    BAD_FLEET = "--fleet {text}: give a profile for each aircraft, with commas between, as in r44,r44."
