"""`python -m installer.voices VOICES`: makes the cockpit's spoken clips with the Kokoro-82M synthesiser.

VOICES is the folder `voices` of Kokoro's own npm package, `kokoro-js`. The model comes from Hugging Face, or from the
folder given as --model. It needs espeak-ng, and `pip install huggingface_hub "misaki[zh]" onnxruntime scipy`.
"""

import argparse
import json
import subprocess
import wave
from pathlib import Path

import numpy as np
from huggingface_hub import hf_hub_download
from misaki.zh import ZHG2P
from numpy.typing import NDArray
from onnxruntime import InferenceSession
from scipy import signal

from onboard.ui.sound.phrases import LANGUAGES, Phrase, clip_path
from onboard.ui.sound.tones import RATE_HZ

Samples = NDArray[np.float64]

_MODEL = "onnx-community/Kokoro-82M-v1.0-ONNX"
_MODEL_FILES = ("onnx/model.onnx", "tokenizer.json")
_MODEL_RATE_HZ = 24_000
_STYLE_SIZE = 256
_VOICES = {"en": "af_heart", "zh_CN": "zf_xiaoyi"}
# Kokoro has one letter for each diphthong and affricate, and no mark of length. They are applied in this order.
_RESPELLINGS = {"aɪ": "I", "aʊ": "W", "eɪ": "A", "oʊ": "O", "tʃ": "ʧ", "ɜː": "ɜɹ", "ɚ": "əɹ", "ɹɹ": "ɹ", "ː": ""}

_CALL_OUTS = (Phrase.WIRE_AHEAD, Phrase.MAST_AHEAD, Phrase.OBSTACLE_AHEAD, Phrase.NO_FLY_AHEAD, Phrase.RISING_GROUND)
_CALL_OUT_S = 1.25  # the aircraft flies some 30 m while it is said
_OTHER_S = 2.1  # a longer one would hold up the next warning
_SPEEDS = (0.95, 1.05, 1.15, 1.25)  # the slowest that fits is taken

_LOW_CUT_HZ = 200  # what is lower drowns in rotor noise, and would only use up the headroom
_FRAME = RATE_HZ // 100
_SILENCE = 0.01  # of the loudest frame: 40 dB down, which keeps a closing "s" or "f"
_TILT = 0.7  # of each sample is taken from the next, which raises the highs by some 15 dB over the lows
_ENVELOPE = 4 * _FRAME  # shorter than a consonant, and longer than a period of the voice
_QUIETEST = 0.03  # of the loudest moment: what is fainter is breath, and is lifted no further
_LOUDNESS = 0.22  # RMS of full scale, or -13 dB: louder needs limiting that distorts
_PEAK = 0.95


class Kokoro:
    """The synthesiser, run as its model card shows."""

    def __init__(self, model: Path, tokenizer: Path) -> None:
        self._session = InferenceSession(model)
        self._tokens: dict[str, int] = json.loads(tokenizer.read_bytes())["model"]["vocab"]

    def speak(self, phonemes: str, voice: Path, speed: float) -> Samples:
        """Returns the speech at the clips' sample rate."""
        tokens = [self._tokens[phoneme] for phoneme in phonemes]
        styles = np.fromfile(voice, np.float32).reshape(-1, 1, _STYLE_SIZE)
        inputs = {"input_ids": [[0, *tokens, 0]], "style": styles[len(tokens)], "speed": np.array([speed], np.float32)}
        speech = self._session.run(None, inputs)[0][0]
        return np.asarray(signal.resample_poly(speech, RATE_HZ, _MODEL_RATE_HZ), np.float64)


def spell_phonemes(words: str, language: str) -> str:
    """Returns the words in Kokoro's phonetic alphabet, ending in a full stop."""
    if language == "zh_CN":
        return str(ZHG2P()(f"{words}。")[0])
    sentences = [
        subprocess.check_output(["espeak-ng", "-q", "--ipa", "-v", "en-us", sentence], encoding="utf-8").strip()
        for sentence in words.split(". ")
    ]
    phonemes = ". ".join(sentences) + "."
    for espeak, kokoro in _RESPELLINGS.items():
        phonemes = phonemes.replace(espeak, kokoro)
    return phonemes


def cut_lows(speech: Samples) -> Samples:
    """Returns the speech without its lowest frequencies."""
    high_pass = signal.butter(2, _LOW_CUT_HZ, "highpass", fs=RATE_HZ, output="sos")
    return np.asarray(signal.sosfilt(high_pass, speech))


def trim_silence(speech: Samples) -> Samples:
    """Returns the speech from its first sound to its last, faded so that neither edge clicks."""
    frames = speech[: len(speech) // _FRAME * _FRAME].reshape(-1, _FRAME)
    levels = frames.std(axis=1)
    sounding = np.flatnonzero(levels > _SILENCE * levels.max())
    kept = frames[max(sounding[0] - 1, 0) : sounding[-1] + 2].ravel()
    from_start = np.arange(len(kept))
    return np.asarray(kept * np.minimum(1, np.minimum(from_start, from_start[::-1]) / _FRAME))


def lift_consonants(speech: Samples) -> Samples:
    """Returns the speech brighter, and with its faint parts raised. Noise hides the consonants first."""
    bright = signal.lfilter([1, -_TILT], 1, speech)
    window = np.hanning(_ENVELOPE)
    envelope = np.sqrt(np.convolve(bright**2, window / window.sum(), "same"))
    return np.asarray(bright / np.sqrt(np.maximum(envelope, _QUIETEST * envelope.max())))


def even_loudness(speech: Samples) -> Samples:
    """Returns the speech at the common loudness, with its peaks rounded off below full scale."""
    gain = _LOUDNESS / speech.std()
    for _ in range(10):  # rounding the peaks takes some loudness away, so the gain is found by iteration
        limited = _PEAK * np.tanh(gain * speech / _PEAK)
        gain *= _LOUDNESS / limited.std()
    return np.asarray(limited)


def make_clip(kokoro: Kokoro, phrase: Phrase, language: str, voice: Path) -> Samples:
    """Returns the phrase at the slowest speed that fits its time, or else at the fastest."""
    phonemes = spell_phonemes(phrase.words(language), language)
    limit_s = _CALL_OUT_S if phrase in _CALL_OUTS else _OTHER_S
    for speed in _SPEEDS:
        speech = trim_silence(cut_lows(kokoro.speak(phonemes, voice, speed)))
        if len(speech) <= limit_s * RATE_HZ:
            break
    return even_loudness(lift_consonants(speech))


def write_clip(path: Path, speech: Samples) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE_HZ, 0, "NONE", ""))
        file.writeframes(np.round(speech * np.iinfo(np.int16).max).astype(np.int16).tobytes())


def find_model_file(name: str, folder: Path | None) -> Path:
    """Returns the file in the folder, or without a folder its copy from Hugging Face."""
    if folder:
        return folder / name
    return Path(hf_hub_download(_MODEL, name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voices", type=Path, help="the folder of Kokoro's voice files")
    parser.add_argument("--model", type=Path, help=f"a folder with {' and '.join(_MODEL_FILES)} of {_MODEL}")
    parser.add_argument("--only", nargs="+", choices=Phrase.__members__, default=Phrase.__members__, metavar="PHRASE")
    arguments = parser.parse_args()
    kokoro = Kokoro(*(find_model_file(name, arguments.model) for name in _MODEL_FILES))
    for language in LANGUAGES:
        for name in arguments.only:
            speech = make_clip(kokoro, Phrase[name], language, arguments.voices / f"{_VOICES[language]}.bin")
            write_clip(clip_path(Phrase[name], language), speech)
            print(f"{language} {name}: {len(speech) / RATE_HZ:.2f} s", flush=True)


if __name__ == "__main__":
    main()
