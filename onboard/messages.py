"""The kinds of error and note that this package gives."""

from config.wording import Kind


class Problem(Kind):
    BENCH_STOPPED = "Bench check stopped at: {question} Put that right, and run it again. The rig file is unchanged."
    VALVE_DEAD = "The valve does not work: {fault}. Check its power, cable, port, baud rate and unit."
    VALVE_FAILED = "The valve failed during the check: {fault}. See the bench checklist in docs/hardware.md."
    SWITCH_NOT_IN_SERIES = (
        "The spray switch is off, yet it reads as on or the meter counts flow. Wire it in series with the shut-off."
    )
    SWITCH_READS_OFF = "The spray switch is on, but reads as off. Check valve.switch_coil and its wiring."
    TOO_LITTLE_COUNTED = (
        "Too little was counted or caught to measure the meter. Check its wiring, or make the run longer."
    )
    FLOW_NOT_RISING = "Flow does not rise with the current. Check the metering valve, the pump and the output's units."
    METER_STILL = "The meter counted nothing with the boom open. Check the tank and the pump."
    LAG_RANGE = "A lag must be from 0 to 3 s. Run the check again."
    WATCHDOG_FAILED = (
        "The watchdog did not shut the boom. Do not fly this rig: check the device profile against its manual."
    )
    NO_STICK = "No USB stick found"
    NO_FLIGHT = "{log}: the log holds no flight, or its mission is damaged. Give another log."
    OTHER_MISSION = "{log}: this log is of another mission ({theirs}, not {ours}). Give a new --log file."
    MISSION_RECORD_DAMAGED = (
        "{log}: its mission record is damaged, so its progress cannot be trusted. Give a new --log file."
    )
    SIMULATED_AND_REAL = "{log}: this log is of a {theirs} flight, and the two never mix. Give a new --log file."
    SWITCH_NOT_SENSED = (
        "The spray switch does not read as it is set. Check valve.switch_port, valve.switch_line and the wiring."
    )
    COUNTER_OUTRUN = (
        "The meter's pulses outrun the module's counter, which stops at {hz:g} Hz. Fit a meter with fewer pulses."
    )
    NO_FREE_PORT = "No free serial port was found. Plug it in, and try again."
    NOT_FOUND = "Nothing answers on {ports}. Check its power and cable."
    PORT_FAILS = "Not found: {problem}."
    OUT_OF_RANGE = "Give a number from {least:g} to {most:g}."
    BAD_ADDRESS = "Give the module's own address, as four numbers with dots between."
    CHECK_BROKE = "It stopped on an error of ours ({name}: {error})."


class Note(Kind):
    BY_MASTS = "it comes within the mast clearance of {masts}: ask the crew for a new plan"
    SOUND_OFF = "it is turned off in Settings"
    CLEARANCE_SHORT = "lines are {short_m:.1f} m too near protected ground for this rig, and stay dry there: {cure}"
    FLOW_SHORT = "the plan needs {needed_l_min:.0f} L/min, and this rig gives {most_l_min:.0f}: the rate will be low"
    FLOW_TOO_LOW = "the slowest pass needs {needed_l_min:.1f} L/min, and the nozzles need {least_l_min:.1f}"
    OVERDOSE = "its dose is {pct:.0f} % over the rate, because an earlier release planned it: ask for a new plan"
    PLAN_WITH_MORE = "plan with {extra_m} m of extra clearance"
    PLAN_AGAIN = "plan again"
    NEVER_MEASURED = "never measured: flow and lags are guesses"
    COUNTER_OUTRUN = "above {l_min:.0f} L/min the meter outruns the counter, and reads low"
    BLIND_TO_LEAKS = "no alert if it sticks open: it counts no flow while shut"
    STARTS_DRY = "every line starts from no flow, and under rate for about {seconds:.0f} s"


class Advice(Kind):
    """What to change on a receiver."""

    NO_NMEA = "No NMEA was heard. Check the cable and power, and switch on NMEA 0183 output with checksums."
    NO_FIX = "No fix. Give the antenna a clear sky, and wait."
    TOO_SLOW = "Set the output to 10 Hz. At {rate_hz} Hz there is guidance, but no automatic boom."
    SLOW = "Set the output to 10 Hz. At this rate, two lost fixes shut the boom."
    GGA = "Switch on GGA: without it, HDOP and correction age are unknown."
    SPEED = "Switch on RMC or VTG at the full rate: speed from positions is late and noisy."
    DATE = "Switch on RMC or ZDA, so that logs carry the date."
    WEAK = "The boom would stay shut: {weakness}. Check the antenna's view of the sky, and the corrections."
    UNCORRECTED = "Switch on SBAS or other corrections: an uncorrected position can be metres off."
    BUSY = "Set 115200 baud, and switch off GSV and GSA: a full line delays fixes."
    DAMAGED = "Sentences arrive damaged: {why}. Check the cable, its shield and the baud rate."
    MALFORMED = "Sentences are rejected: {why}. Set the receiver to standard NMEA 0183, with checksums."


class Step(Kind):
    """What the bench check and the search for devices tell and ask."""

    ANSWERS = "The valve answers."
    SAFE = "The valve answers, and its safe values read back."
    WATER = "Is there only WATER in the tank, with the pump running and people clear?"
    SWITCH_OFF = "Turn the pilot's spray switch OFF. Is it off?"
    STAYED_DRY = "Did the nozzles stay dry?"
    SWITCH_ON = "Turn the spray switch ON. Is it on?"
    STOPPED_CLEANLY = "Did the nozzles spray, and then stop cleanly?"
    CATCH = "Ready to catch all the water of a {seconds:g} s run?"
    LITRES = "Litres caught"
    CURVE_POINT = "{ma:5.1f} mA: {l_min:.2f} L/min"
    FILM = "Ready to film the nozzles, with the relay's light or click in the shot?"
    OPEN_LAG = "Seconds from relay on to spray"
    CLOSE_LAG = "Seconds from relay off to no spray"
    NO_WATCHDOG = "WARNING: this device has no watchdog. If its cable parts, only the pilot's switch stops the spray."
    GO_SILENT = "The tablet will now go silent with the boom open. Ready to see it stop within {seconds:.1f} s?"
    RAN_ON = "By the meter, spray ran on for {seconds:.1f} s."
    STOPPED_ITSELF = "Did the spray stop by itself, in that time?"
    RUNS_ON = "WARNING: spray runs on for {seconds:.1f} s if control dies."
    NOTHING_TO_MEASURE = "This rig gives guidance only, and senses no switch. There is nothing to measure."
    SWITCH_SENSED = "The spray switch is sensed."
    LISTENING = "listening on {ports}"
    TRYING = "trying {port} at {baud} baud"
