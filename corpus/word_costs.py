"""What MeCab paid for each word of its analysis, and for joining it to the word before."""

import threading
from pathlib import Path

import fugashi
import numpy as np
import unidic_lite
from numpy.typing import NDArray

_local = threading.local()


def _tagger() -> fugashi.GenericTagger:
    """A tagger's output format is fixed when it opens, so costs need a tagger of their own."""
    if not hasattr(_local, "tagger"):
        folder = Path(unidic_lite.DICDIR).as_posix()
        formats = '-O "" -F "%pw,%pC," -U "%pw,%pC," -E "0,%pC"'
        _local.tagger = fugashi.GenericTagger(f'-r "{folder}/mecabrc" -d "{folder}" {formats}')
    return _local.tagger


def word_costs(sentence: str) -> NDArray[np.int_]:
    """A row (own cost, connection cost) for each word of `split_words`, and one for the end."""
    return np.array(list(map(int, _tagger().parse(sentence).split(",")))).reshape(-1, 2)
