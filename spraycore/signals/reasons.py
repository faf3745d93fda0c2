"""Why the boom is shut, why arming is refused or lost, and what the pilot is alerted to."""

from config.wording import Kind


class BoomReason(Kind):
    SPRAYING = "spraying"
    DISARMED = "disarmed"
    OFF_BY_PILOT = "off by the pilot"
    SLOW_RECEIVER = "receiver under 5 Hz"
    NOT_ON_PASS = "not on the active pass"
    BETWEEN_LINES = "no spray line here"
    TOO_SLOW = "too slow to spray"
    TOO_FAST = "too fast to spray"
    OFF_LINE = "off the line"
    OFF_HEADING = "not along the line"
    PROTECTED = "protected ground"
    ALREADY_SPRAYED = "already sprayed"
    STRAYED = "off the line, near protected ground"
    TANK_EMPTY = "tank empty, by the count"
    NO_TARGET = "no untreated target here"
    TURNING = "turning too hard"
    GOING_HOME = "going to base"
    DOWNWIND = "downwind buffer"
    OVER_THE_EDGE = "over the block's edge"
    OTHER_AIRCRAFTS = "another aircraft's ground"


class Distrust(Kind):
    """Why a position is not good enough to spray on."""

    NO_FIX = "no fix"
    RECEIVER_HAS_NONE = "receiver has no fix"
    SETTLING = "fix settling"
    FROZEN = "fix frozen"
    JUMP = "position jump"
    NOT_DIFFERENTIAL = "fix is not differential"
    NOT_RTK = "fix is not rtk"
    FEW_SATELLITES = "too few satellites"
    HIGH_HDOP = "HDOP too high"
    OLD_CORRECTIONS = "corrections too old"


class ArmingRefusal(Kind):
    VALVE = "valve: {fault}"
    OVERWEIGHT = "over gross weight"
    LOAD = "confirm product and fuel aboard"


class DisarmCause(Kind):
    LANDED = "landed"
    DISPLAY_STOPPED = "the display stopped"
    VALVE_FAULT = "valve fault: {fault}"
    CONTROL_ERROR = "control error ({name}: {error})"
    SLEEP = "the tablet went to sleep"


class Alarm(Kind):
    """A member's name, in lower case, is the alert's code."""

    HAZARD = "{what} {seconds} s"
    NO_FLY = "NO-FLY AREA AHEAD"
    RECONNAISSANCE = "FLY A RECONNAISSANCE: {names}"
    CLEAN_UP = "CLEAN-UP RUN. FLY A RECONNAISSANCE: {names}"
    NO_SOUND = "NO SOUND: warnings are on the screen only"
    LEAK = "FLOW WITH BOOM SHUT: turn spray switch off"
    VALVE = "VALVE FAULT: {fault}. Turn spray switch off"
    NO_FIX = "NO FIX: {why}"
    WEAK_FIX = "POOR FIX: {why}"
    DISARMED = "DISARMED: {cause}"
    SLOW_RECEIVER = "RECEIVER UNDER 5 Hz: no automatic boom"
    VALVE_CAUTION = "VALVE: {caution}"
    NO_HEIGHT = "NO HEIGHT: dosing for the planned swath"
    LOG = "LOG NOT BEING WRITTEN: disk full or gone"
    BOOM_SHUT = "BOOM SHUT: {reason}"
    SWITCH_OFF = "SPRAY SWITCH IS OFF"
    NO_FLOW = "NO FLOW: check switch, pump and tank"
    TOO_FAST = "TOO FAST FOR THE NOZZLES"
    TOO_SLOW = "TOO SLOW FOR THE NOZZLES"
    OVERWEIGHT = "OVER GROSS WEIGHT by {kg} kg"
    RESERVE = "FUEL BELOW RESERVE"
    FUEL = "RETURN TO BASE: fuel"
    TANK_EMPTY = "TANK EMPTY, by the count"
    TANK_LOW = "TANK LOW"
    UNFINISHED = "PASS UNFINISHED: fly it again, or take the next"
    SKIPPED = "PASSES SKIPPED: {count}"
    LEFT_DRY = "PASSES WITH DRY GROUND: {count}"
    REPEATING = "REPEAT: this pass gets a second dose"
    REPEAT_ENDED = "REPEAT ENDED"
    NO_REPEAT = "NO REPEAT: it needs a pass that you have sprayed and left, in line or manual mode"
    REOPENED = "REOPENED: you said that this pass was dry"
    NOT_DRY = "THAT RUN WAS METERED OR REPEATED: use SPRAY TWICE"
    BREAK_DONE = "THAT PASS IS DONE: if it was dry, press REPEAT"
    WAS_DRY = "THAT RUN IS NO LONGER DONE"
    DRY_FROM_MARK = "THAT RUN IS NO LONGER DONE, from your break mark on"
    CONTROL = "DISARMED: {error}"
    CONTROL_SILENT = "CONTROL SILENT: turn spray switch off"
    JUMPED = "POSITION JUMPED {metres} m: check it against the ground"
    LATE_CLOSING = "VALVE CLOSES LATE: {seconds} s, by the meter"
    UNTREATED = "UNTREATED BELOW: {reason}"
    DROPPED = "BOOM OFF: {reason}. Press again"
    OFF_TARGET = "SPRAYING OUTSIDE THE TARGET"
    TOO_HIGH = "SPRAYING TOO HIGH"
    LOAD_UNCHECKED = "LOAD NOT CONFIRMED: watch your gauges"
    OFFSETS_KEPT = "WIND, NUDGE AND RATE ARE AS BEFORE: check them"
    NO_NEW_LINES = "NO NEW LINES: nothing is left here that they fit"
    NEW_LINES = "NEW LINES: {count}"
    MARKED = "MARKED"
    MARKED_BLIND = "MARKED WITHOUT A FIX: check its place on the map"
    MARK_WAITS = "NO FIX: the mark waits for one"
    NOT_MARKED = "NOT MARKED: there was no fix. Mark it again"
    UNMARKED = "MARK REMOVED"
    MODE_RESET = "BOOM MODE IS BACK TO LINE"
    STILL_AREA = "BOOM MODE IS STILL AREA"
    STILL_MANUAL = "BOOM MODE IS STILL MANUAL"
    AT_REST = "AT REST: if you have landed, press END SORTIE"
    OTHER_BASE = "THE TRUCK MOVES: land at {name}"
    RISING_GROUND = "RISING GROUND {seconds} s"
    NO_GROUND_HEIGHTS = "NO TERRAIN WARNING: {why}"
    ALTITUDE_OFF = "GNSS HEIGHT WAS {metres} m OFF on the ground"
    OUTSIDE_LABEL = "OUTSIDE THE LABEL: {breach}"
    OLD_WEATHER = "WEATHER IS OLD: enter it again"
    NO_WIND = "NO WIND KNOWN: enter it"


class Trouble(Kind):
    """Of a valve, a receiver or a port."""

    NOT_CONNECTED = "not connected yet"
    NO_REPLY = "no reply"
    GARBLED = "garbled replies"
    RESTARTED = "it restarted"
    WATCHDOG_TRIPPED = "its watchdog tripped"
    OUTPUT_LOST = "it lost its output, perhaps by a restart"
    RELAY_ASTRAY = "its relay does not follow the command"
    OUTPUT_ASTRAY = "output does not follow the command"
    ADDRESS_REFUSED = "address {address} refused (Modbus exception {exception})"
    SAFETY_VALUE_WRONG = "safety {table} {address} reads back {found}, not {wanted}"
    NO_REPORT = "no report from {host}"
    DEAF = "the module does not hear the tablet"
    CANNOT_OPEN = "cannot open {port}: {cause}"
    NO_SUCH_PORT = "no such port"
    NO_PERMISSION = "no permission: join the group dialout"
    IN_USE = "in use"
    UNPLUGGED = "{port} was unplugged"
    SWITCH_UNREADABLE = "spray switch on {port} cannot be read"
    CONTROL_STALLED = "control stalled"
    NO_PERMIT = "told to open without a permit"
    DRIVER_ERROR = "driver error ({name}: {error})"
    NO_PORT_CHOSEN = "no port is chosen: use SET-UP"
    NOT_A_PORT = "it is no serial port, or refuses these settings"
    ONLY_ECHO = "no reply, only the adapter's echo"
    SLOW_LINK = "the link is too slow for its watchdog ({ms} ms a request): raise the baud rate"
    WRONG_RANGE = "its output is not set to a current range (type {found})"
    RANGE_UNKNOWN = "its output range cannot be read: run the bench check"
    NO_BUILD = "the module gives no firmware build: it needs 4.3.3 or later"
    OLD_BUILD = "firmware build {build} does not open and shut as told: it needs 4.3.3 or later"
    REJECTED = "its sentences are rejected: {why}"
    SEARCHING = "no NMEA at {baud} baud: searching"


class Danger(Kind):
    WIRE = "WIRE"
    MAST = "MAST"
    OBSTACLE = "OBSTACLE"
    RISING_GROUND = "RISING GROUND"


class Names(Kind):
    """Hazards, as an alert names them."""

    CLOSE_BY = "{what} CLOSE BY"
    AND_MARKED = "{names}, and what you marked"
    MARKED = "the obstacles that you marked"


class Flaw(Kind):
    """Why a receiver's sentence is not read."""

    NO_CHECKSUM = "{name} has no checksum, or is cut short"
    CHECKSUM = "{name} fails its checksum"
    FIELD_COUNT = "{name} has {count} fields"
    FIELD = '{name} has a field that cannot be read, "{text}"'


class Blind(Kind):
    """Why rising ground cannot be told."""

    NO_HEIGHTS = "no heights here"
    NO_ALTITUDE = "the receiver gives no height"
