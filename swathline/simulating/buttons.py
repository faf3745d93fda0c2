"""The buttons that a track's column `press` may name."""

import re

from config.errors import InputError
from onboard.step.actions import NUDGE_M
from spraycore.signals.action import Action, Do
from swathline.messages import Problem

_BUTTONS = {
    "ack": Action(Do.ACKNOWLEDGE),
    "arm": Action(Do.ARM),
    "disarm": Action(Do.DISARM),
    "next": Action(Do.NEXT),
    "prev": Action(Do.PREVIOUS),
    "mark break": Action(Do.MARK),
    "go to break": Action(Do.TO_BREAK),
    "go to base": Action(Do.RETURN),
    "mark obstacle": Action(Do.MARK_OBSTACLE),
    "mark no spray": Action(Do.MARK_NO_SPRAY),
    "mark a": Action(Do.MARK_A),
    "mark b": Action(Do.MARK_B),
    "nudge left": Action(Do.NUDGE, (-NUDGE_M,)),
    "nudge right": Action(Do.NUDGE, (NUDGE_M,)),
    "line": Action(Do.AUTOMATIC),
    "area": Action(Do.AREA),
    "manual": Action(Do.MANUAL),
    "boom on": Action(Do.BOOM_ON),
    "boom off": Action(Do.BOOM_OFF),
    "spray twice": Action(Do.REPEAT),
    "was dry": Action(Do.WAS_DRY),
    "end sortie": Action(Do.END_SORTIE),
}
_OTHER_NAMES = {
    "acknowledge": "ack",
    "previous": "prev",
    "mark": "mark break",
    "to break": "go to break",
    "base": "go to base",
    "return": "go to base",
    "obstacle": "mark obstacle",
    "no spray": "mark no spray",
    "repeat": "spray twice",
}


def read_button(words: str, place: str) -> Action:
    """Returns what the button of that name does. Case does not count, and `_` or `-` may stand for a space."""
    name = re.sub(r"[\s_-]+", " ", words.lower()).strip()
    if not (action := _BUTTONS.get(_OTHER_NAMES.get(name, name))):
        raise InputError(Problem.NO_SUCH_BUTTON(place=place, words=words, buttons=", ".join(_BUTTONS)))
    return action
