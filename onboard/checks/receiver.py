"""What a receiver's output says about it, and what to change on it."""

import statistics
from collections import Counter, deque
from itertools import pairwise

from msgspec import Struct

from config.rig import Gnss
from config.wording import Message
from hal.nmea import NmeaDecoder
from onboard.messages import Advice
from onboard.safety.plausibility import find_weakness, quality_of
from spraycore.signals.fix import Fix, NoFix, Quality, Reading
from spraycore.signals.reasons import Flaw

_BUSY = 0.7  # of a port's capacity


class ReceiverReport(Struct, frozen=True, kw_only=True):
    fixes: int
    invalid_epochs: int
    rejected_sentences: int
    sentences: dict[str, int]
    rate_hz: float | None
    quality: str | None
    hdop: float | None
    satellites: int | None
    correction_age_s: float | None
    baud: int | None
    advice: list[Message]


class ReceiverCheck:
    def __init__(self, decoder: NmeaDecoder) -> None:
        self._decoder = decoder
        self._recent: deque[Fix] = deque(maxlen=500)
        self._counts: Counter[type] = Counter()
        self._bytes = 0

    def feed(self, data: bytes, time_s: float) -> list[Fix]:
        self._bytes += len(data)
        return self._count_readings(self._decoder.feed(data, time_s))

    def finish(self) -> list[Fix]:
        return self._count_readings(self._decoder.flush())

    def report(self, baud: int | None = None, seconds: float | None = None) -> ReceiverReport:
        periods_s = [step for a, b in pairwise(self._recent) if (step := b.utc_s - a.utc_s) > 0]
        rate_hz = round(1 / statistics.median(periods_s), 1) if periods_s else None
        last = self._recent[-1] if self._recent else None
        load = self._bytes * 10 / seconds / baud if baud and seconds else 0.0
        return ReceiverReport(
            fixes=self._counts[Fix],
            invalid_epochs=self._counts[NoFix],
            rejected_sentences=self._decoder.rejected,
            sentences=dict(sorted(self._decoder.seen.items())),
            rate_hz=rate_hz,
            quality=quality_of(last, Gnss(port="")).label if last else None,
            hdop=last.hdop if last else None,
            satellites=last.satellites if last else None,
            correction_age_s=last.correction_age_s if last else None,
            baud=baud,
            advice=self._advice(last, rate_hz, baud, load),
        )

    def _count_readings(self, readings: list[Reading]) -> list[Fix]:
        self._counts.update(map(type, readings))
        fixes = [reading for reading in readings if isinstance(reading, Fix)]
        self._recent.extend(fixes)
        return fixes

    def _advice(self, last: Fix | None, rate_hz: float | None, baud: int | None, load: float) -> list[Message]:
        seen, weakness, flaw = self._decoder.seen, last and find_weakness(last, Gnss(port="")), self._decoder.flaw
        with_speed = sum(fix.speed_mps is not None for fix in self._recent)
        rejecting = self._decoder.rejected > bool(seen) + 0.01 * seen.total()
        damaged = flaw is not None and flaw.kind is Flaw.CHECKSUM
        findings = (
            (rejecting and damaged, Advice.DAMAGED(why=flaw)),
            (rejecting and not damaged, Advice.MALFORMED(why=flaw)),
            (not seen and not rejecting, Advice.NO_NMEA()),
            (seen and not last and not rejecting, Advice.NO_FIX()),
            (rate_hz and rate_hz < 4.8, Advice.TOO_SLOW(rate_hz=rate_hz)),
            (rate_hz and 4.8 <= rate_hz < 9, Advice.SLOW()),
            (seen and not (seen["GGA"] or seen["GNS"]) and not rejecting, Advice.GGA()),
            (with_speed < 0.9 * len(self._recent), Advice.SPEED()),
            (seen and not (seen["RMC"] or seen["ZDA"]) and not rejecting, Advice.DATE()),
            (weakness, Advice.WEAK(weakness=weakness)),
            (last and quality_of(last, Gnss(port="")) == Quality.AUTONOMOUS, Advice.UNCORRECTED()),
            (load > _BUSY or (baud and baud < 19200), Advice.BUSY()),
        )
        return [advice for holds, advice in findings if holds]
