"""Orders the rows of preflight: first what needs action. What needs none is folded into two rows."""

from collections.abc import Sequence

from onboard.ui.pages.page import Row, Standing
from spraycore.ui.language import tr

_NEEDS_ACTION = (Standing.WARNING, Standing.CAUTION)
_ORDER = (*_NEEDS_ACTION, Standing.PLAIN, Standing.GOOD)


def sort_rows(rows: Sequence[Row]) -> list[Row]:
    return sorted(rows, key=lambda row: _ORDER.index(row.standing))


def fold_rows(rows: Sequence[Row]) -> list[Row]:
    """Returns the rows to show at first. What was not checked is never folded in with what is well."""
    shown = sort_rows([row for row in rows if row.standing in _NEEDS_ACTION or row.pinned])
    for label, standing in ((tr("Well"), Standing.GOOD), (tr("Notes"), Standing.PLAIN)):
        if folded := dict.fromkeys(row.label for row in rows if row.standing is standing and not row.pinned):
            shown.append(Row(label, ", ".join(folded), standing))
    return shown
