"""What preflight says of the truck, and of the other aircraft."""

import math

from onboard.ui.pages.page import Row, Standing
from spraycore.frame import XY
from spraycore.mission import Mission
from spraycore.ui.language import tr


def operation_rows(mission: Mission, sortie: int, point: XY | None) -> list[Row]:
    rows = []
    if fleet := mission.fleet:
        text = tr("aircraft {} of {} in fleet {}: keep a lookout").format(fleet.own + 1, len(fleet.members), fleet.code)
        rows.append(Row(tr("Fleet"), text, pinned=True))
    if mission.bases[1:]:
        leaves, lands = mission.ends_of(sortie)
        if point and min(mission.bases, key=lambda base: math.dist(base.point, point)) != leaves:
            text = tr("planned from {}, and its fuel too: check that it is enough from here").format(leaves.name)
            rows.append(Row(tr("Truck"), text, Standing.CAUTION))
        elif lands != leaves:
            rows.append(Row(tr("Truck"), tr("moves on take-off: land at {}").format(lands.name), pinned=True))
        else:
            rows.append(Row(tr("Truck"), tr("stays at {}").format(lands.name)))
    return rows
