"""The alerts of one start in a Swathline log: when each was raised, and what became of it."""

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from config.wording import Plain
from debrief.flight import Raised
from spraycore.signals.reasons import Alarm, Danger
from spraycore.storage.records import Status

_COUNTDOWN = re.compile(r"([A-Z ]+) \d+ s")


def read_alerts(statuses: Sequence[Status], end_s: float) -> tuple[Raised, ...]:
    """Returns an entry for each time that an alert was raised or changed its level, in order."""
    raised: list[Raised] = []
    standing: dict[tuple[object, ...], int] = {}  # the place of each in `raised`
    for status in statuses:
        shown = dict(_list_shown(status, end_s))
        for key in standing.keys() - shown.keys():
            cleared = raised[place := standing.pop(key)]
            raised[place] = replace(cleared, seconds=status.time_s - cleared.time_s)
        for key, alert in shown.items():
            if key not in standing:
                standing[key] = len(raised)
                raised.append(alert)
            elif alert.acknowledged:
                raised[standing[key]] = replace(raised[standing[key]], acknowledged=True)
    return tuple(raised)


def _list_shown(status: Status, end_s: float) -> Iterator[tuple[tuple[object, ...], Raised]]:
    """Yields each alert with what identifies it, as though it were raised now and stood to the end."""
    seconds = max(0.0, end_s - status.time_s)
    if status.standing:
        for text, one in zip(status.alerts, status.standing, strict=False):
            alert = Raised(status.time_s, seconds, one.kind, text, one.name, one.level, one.acknowledged)
            yield (one.level, one.kind, one.subject), alert
    else:  # an earlier release logged only the words
        for text in status.alerts:
            yield (_drop_countdown(text),), Raised(status.time_s, seconds, _recall_kind(text), text)


def _drop_countdown(text: str) -> str:
    return match[1] if (match := _COUNTDOWN.fullmatch(text)) else text


def _recall_kind(text: str) -> str:
    """Returns the kind of an alert that formats 1 and 2 hold only as its words."""
    # The words of an alert end before its colon where it has no detail to give.
    recalled = (Danger.recall(_drop_countdown(text)), Alarm.recall(text), Alarm.recall(f"{text}: "))
    return next((one.kind.code for one in recalled if one.kind is not Plain.VERBATIM), "other")
