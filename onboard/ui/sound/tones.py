"""Alert tones, for what has no words and for when a clip cannot be read."""

import array
import math
import wave
from enum import Enum
from pathlib import Path

RATE_HZ = 16_000


class Tone(Enum):
    """Each is a row of (Hz, seconds)."""

    HAZARD = tuple((hertz, 0.05) for hertz in (900, 1300, 1800, 2400)) * 4
    WARNING = ((1400, 0.12), (1000, 0.12)) * 3
    CAUTION = ((750, 0.35),)


def write_tone(path: Path, tone: Tone) -> None:
    samples = array.array("h")
    for hertz, seconds in tone.value:
        count = round(seconds * RATE_HZ)
        # Faded in and out, or each edge would click.
        samples.extend(
            round(28_000 * min(1, i / 80, (count - i) / 80) * math.sin(math.tau * hertz * i / RATE_HZ))
            for i in range(count)
        )
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE_HZ, 0, "NONE", ""))
        file.writeframes(samples.tobytes())
