"""Colours by meaning. Red is a hazard, amber a caution, green safe operation, magenta the active line."""

from msgspec import Struct
from PySide6.QtGui import QColor


class Theme(Struct, frozen=True, kw_only=True):
    background: QColor
    panel: QColor
    button: QColor
    text: QColor
    quiet: QColor
    edge: QColor
    ground: QColor
    block: QColor
    sprayed: QColor
    protected: QColor
    protected_edge: QColor
    active: QColor
    light: QColor
    unlit: QColor
    warning: QColor
    caution: QColor
    caution_text: QColor
    safe: QColor


def _theme(**colours: str) -> Theme:
    return Theme(**{name: QColor(code) for name, code in colours.items()})


WHITE, BLACK = QColor("#ffffff"), QColor("#000000")

STEEP, RISE = QColor("#101010"), QColor("#7a3e00")

# fmt: off
DAY = _theme(
    background="#aab2ba", panel="#ffffff", button="#e6ebef", text="#000000", quiet="#3a444e", edge="#2a3138",
    ground="#f4f2ea", block="#fff3a8", sprayed="#63b56b", protected="#9fd0f7", protected_edge="#0b5cad",
    active="#c4009e", light="#0038c8", unlit="#d5dbe1", warning="#c4000f", caution="#ffb300",
    caution_text="#8a4b00", safe="#0a7a2a",
)
NIGHT = _theme(
    background="#262d35", panel="#000000", button="#12171d", text="#e6e9ec", quiet="#a3aeb9", edge="#98a3ae",
    ground="#07090c", block="#45400f", sprayed="#1f7a3a", protected="#0d3a63", protected_edge="#5cb2ff",
    active="#ff5ce1", light="#45d4ff", unlit="#232a32", warning="#d81e28", caution="#f2a900",
    caution_text="#ffbf33", safe="#13883a",
)
# fmt: on
OTHERS = QColor("#7a66b8")  # the ground of other aircraft
