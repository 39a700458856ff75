"""Telling the legacy encodings apart. Most bytes are valid in several, so validity is no guide."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

import kenlm

from corpus.models.manifest import SHIPPED
from corpus.models.ngrams import FORWARD, open_model

JAPANESE = ("cp932", "euc_jis_2004")
FOREIGN = {
    "cp949": "Korean (CP949)",
    "gb18030": "Simplified Chinese (GBK)",
    "cp950": "Traditional Chinese (Big5)",
    "cp1252": "European (Windows-1252)",
}
OF_FILE_NAMES = ("utf-8", *JAPANESE, "cp949", "gb18030", "cp950", "cp850")

# The codes of each encoding's everyday characters, and the log10 chance of one of them.
_EVERYDAY = {
    "cp949": (re.compile(b"[\xa1\xb0-\xc8][\xa1-\xfe]"), -3.0),
    "gb18030": (re.compile(b"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]"), -3.4),
    "cp950": (re.compile(b"[\xa1\xa4-\xc6].", re.DOTALL), -3.7),
    "cp1252": (re.compile(b"[\x8a\x91-\x94\x9a\xa0\xc0-\xff]"), -2.3),
    "cp850": (re.compile(b"[\x80-\x9b\x9d\xa0-\xa5\xb5\xc6\xd6\xe0\xe1\xe4\xe9]"), -2.3),
}
_RARE = -6.0
_ASCII = -1.3
_HEAD_START = 1.0
"""Japanese is what our users write, so another language has to be ten times likelier."""
_SAMPLE = 4000
_RUN = re.compile("[^\x00-\x7f]+")
_HIGH_BYTE = re.compile(b"[\x80-\xff]")


def likeliest(data: bytes, among: Sequence[str] = ("utf-8", *JAPANESE, *FOREIGN)) -> str:
    """The encoding that best explains some bytes."""
    first = _HIGH_BYTE.search(data)
    sample = data[first.start() if first else 0 :][:_SAMPLE]
    return max(
        among,
        key=lambda encoding: _likelihood(sample.decode(encoding, "replace"), encoding),
    )


def _likelihood(text: str, encoding: str) -> float:
    runs = _RUN.findall(text)
    score = _ASCII * (len(text) - sum(map(len, runs))) + 2 * _RARE * text.count("\ufffd")
    if encoding in JAPANESE:
        return score + sum(map(as_japanese, runs)) + _HEAD_START
    if encoding == "utf-8":
        # Names with accents would otherwise make a damaged class list pass for Korean.
        encoding, score = "cp1252", score + _HEAD_START
    # Korean and Chinese code pages have kana, so a learner's essay can be saved in them.
    return score + sum(max(as_japanese(run), _as_native(run, encoding)) for run in runs)


def as_japanese(run: str) -> float:
    """How likely some characters are as Japanese, in log10."""
    # Old school systems write names in half-width katakana, which the model has never seen.
    characters = " ".join(unicodedata.normalize("NFKC", run))
    return float(_model().score(characters, bos=False, eos=False))


def _as_native(run: str, encoding: str) -> float:
    codes, chance = _EVERYDAY[encoding]
    return sum(chance if codes.fullmatch(c.encode(encoding, "replace")) else _RARE for c in run)


@cache
def _model() -> kenlm.Model:
    # Always the shipped one: text is also read in order to build a model.
    return open_model(FORWARD, SHIPPED)
