"""Why the pilot would hear nothing."""

from config.wording import Kind


class SoundTrouble(Kind):
    """Each follows the words "NO SOUND: "."""

    NO_PLAYER = "no player program is installed"
    FAILED = "playback failed"
    HANGS = "playback hangs"
    NO_DEVICE = "no output device"
    MUTED = "output is muted"
    ZERO_VOLUME = "volume is at zero"
    NO_FILE = "cannot write a temporary file"
