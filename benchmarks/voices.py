"""How intelligible the spoken clips are to Whisper, which is told the language and nothing of the phrases.

It needs `pip install pypinyin torch transformers`. A recogniser is a stand-in for a listener, and pink noise for a
cockpit.
"""

import argparse
import re
import wave

import numpy as np
from pypinyin import lazy_pinyin
from transformers import WhisperForConditionalGeneration, WhisperProcessor

from benchmarks.tables import table
from onboard.ui.sound.phrases import LANGUAGES, Phrase, clip_path
from onboard.ui.sound.tones import RATE_HZ

SPEECH_OVER_NOISE_DB = {"quiet": np.inf, "noise 5 dB under": 5.0}
MARGIN = RATE_HZ // 2  # of noise alone, before the speech and after it
LOWEST_NOISE_HZ = 100  # what is lower would count as noise and mask nothing
MOST_TOKENS = 24  # Whisper can repeat itself without end


class Listener:
    def __init__(self, model: str) -> None:
        self._processor = WhisperProcessor.from_pretrained(model)
        self._model = WhisperForConditionalGeneration.from_pretrained(model)

    def transcribe(self, samples: np.ndarray, language: str) -> str:
        features = self._processor(samples, sampling_rate=RATE_HZ, return_tensors="pt").input_features
        tokens = self._model.generate(features, language=language[:2], task="transcribe", max_new_tokens=MOST_TOKENS)
        return self._processor.batch_decode(tokens, skip_special_tokens=True)[0].strip()


def read_clip(phrase: Phrase, language: str) -> np.ndarray:
    with wave.open(str(clip_path(phrase, language))) as file:
        return np.frombuffer(file.readframes(file.getnframes()), np.int16) / 2**15


def add_noise(speech: np.ndarray, speech_over_noise_db: float, seed: int) -> np.ndarray:
    """Returns the speech in pink noise, at half its level so that the sum stays within full scale."""
    padded = np.pad(speech, MARGIN)
    hertz = np.fft.rfftfreq(len(padded), 1 / RATE_HZ)
    spectrum = np.fft.rfft(np.random.default_rng(seed).normal(size=len(padded)))
    spectrum[hertz < LOWEST_NOISE_HZ] = 0
    noise = np.fft.irfft(spectrum / np.sqrt(np.maximum(hertz, LOWEST_NOISE_HZ)), len(padded))
    return (padded + noise / noise.std() * speech.std() / 10 ** (speech_over_noise_db / 20)) / 2


def split_sounds(words: str, language: str) -> list[str]:
    """Returns the letters of English, or the syllables of Chinese as pinyin without tones."""
    bare = re.sub(r"\W", "", words.lower())
    return lazy_pinyin(bare) if language == "zh_CN" else list(bare)


def count_edits(said: list[str], heard: list[str]) -> int:
    """Returns the Levenshtein distance."""
    row = list(range(len(heard) + 1))
    for i, one in enumerate(said, 1):
        above, row = row, [i]
        for j, other in enumerate(heard):
            row.append(min(above[j + 1] + 1, row[j] + 1, above[j] + int(one != other)))
    return row[-1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", default="openai/whisper-small", help="its name on Hugging Face, or a folder")
    parser.add_argument("--seed", type=int, default=1, help="of the noise")
    arguments = parser.parse_args()
    listener, scores, misheard = Listener(arguments.model), [], []
    for language in LANGUAGES:
        for condition, level_db in SPEECH_OVER_NOISE_DB.items():
            edits, sounds = [], 0
            for phrase in Phrase:
                samples = add_noise(read_clip(phrase, language), level_db, arguments.seed)
                heard = listener.transcribe(samples, language)
                said = split_sounds(phrase.words(language), language)
                edits.append(count_edits(said, split_sounds(heard, language)))
                sounds += len(said)
                if edits[-1]:
                    misheard.append((condition, phrase.words(language), heard))
            scores.append((language, condition, f"{edits.count(0)} of {len(edits)}", f"{sum(edits) / sounds:.1%}"))
    table(arguments.model, ("language", "condition", "clips heard exactly", "letters or syllables wrong"), scores)
    table("Misheard", ("condition", "said", "heard"), misheard)


if __name__ == "__main__":
    main()
