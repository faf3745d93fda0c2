"""The cockpit's safety limits, each with its reason.

The aircraft's speeds, the rig's margins and the distance off a line are in the profiles, and a device's own timeouts
are in its driver. What the planner or the debrief must share is in spraycore: the guard's room in geometry/clearance.py
and drift/gusts.py, a wind's age in signals/weather.py, a calm in drift/downwind.py, and a buffer's angle in mission.py.
"""

import math

# Rule 2: how the aircraft must be flying.
MAX_HEADING_ERROR = math.radians(20)  # any further from a line's heading, the aircraft is crossing it
MAX_SIDEWAYS_MPS2 = 6.0  # about 30° of bank. In area mode, a harder turn throws the spray aside
LEAST_RADIUS_M = 45.0  # in area mode, a tighter turn overdoses the ground under the inner end of the boom
REOPEN_SHARE = 0.9  # of a limit that has shut the boom, to reopen it, so that it does not flicker at the limit
REOPEN_KMH = 1.0  # likewise, inside a speed limit
CROSSING_S = 3.0  # the pilot's command outlasts a pause over an earlier swath, but only one as short as a crossing

# Rule 3: what the guard may assume.
HEIGHT_HOLDS_S = 1.0  # an older height says nothing of the swath's width now

# Rule 4: which fixes are good.
FIX_TIMEOUT_S = 0.4  # 11 m at 100 km/h, flown by reckoning alone
FIX_TIMEOUT_AT_5_HZ_S = 0.5  # so that one lost fix does not shut the boom
FIX_TIMEOUT_PERIODS = 2.5  # between those two: the next fix may be lost, but not the one after it
SLOW_TIMEOUT_PERIODS = 1.5  # a slower receiver, which gets no automatic boom, may lose none
SLOW_TIMEOUT_SPARE_S = 0.1  # and its long sentences may come this much later still
LONGEST_FIX_TIMEOUT_S = 3.5  # however slow it is
RECOVERY_S = 1.0  # of good fixes before the boom may open, since the first ones after a loss are the least sure
SLOWEST_PERIOD_S = 0.21  # 5 Hz, with room for rounding. A slower receiver cannot place the boom's edges
LEAST_SATELLITES = 4  # for a position and a time
FREEZE_MPS = 5.0  # any faster, and two fixes cannot share a position
JUMP_M = 2.5  # a fix further than this from where the last one pointed has jumped
SURPRISE_MPS2 = 10.0  # with time the aircraft can stray further from there, but no faster than at 1 g
FASTEST_MPS = 80.0  # no helicopter that sprays is faster; for a track whose velocity is not known yet
MOST_EARLY_S = 1.0  # a fix that arrives this long before its own time stamp shows that the receiver's clock has jumped
MOST_LATE_S = 5.0  # and so does one that arrives this long after it
RIVAL_WINS_S = 0.35  # the old track's allowance grows with time, so after this it may not claim a jump's fixes
LONGEST_JUMP_S = 2.0  # a position that holds this long is taken for the truth, or guidance would never return

# Rule 5: when the valve, or control itself, has failed.
VALVE_SILENT_S = 0.5  # ten exchanges missed
PERMIT_S = 0.35  # seven steps. A loop that grants nothing for this long has hung, and the valve is shut without it

# Rules 6 and 7, which the runtime and the preflight page keep.
RUN_ON_LIMIT_S = 1.0  # a device that lets spray run on for longer without control gets a warning
DISPLAY_SILENT_S = 2.0  # a pilot who has seen nothing new for this long cannot know what the boom is doing
