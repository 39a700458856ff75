"""The fitted ranker, and its file."""

import json
from dataclasses import asdict, dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpus.models.manifest import ModelError, model_file, record_file
from feedback.checker.decision.forest import Forest
from feedback.checker.evidence.features import COLUMN, FEATURES, RENAMED, Floats, columns
from feedback.checker.evidence.shortlist import Priors

RANKER = "ranker.npz"
# A sentence with no kanji gives rules more openings. Its writer should get no more false alarms.
_KANA_CAUTION = 0.4


class Calibration(NamedTuple):
    """What turns the log odds of `Ranker.error` into those of learners' text."""

    slope: float
    shift: float
    alone: float = 0.0
    """A further shift for a sentence that has no essay around it."""
    density: float = 0.0
    """How far the odds follow the essay's share of sure errors; see `density.py`."""

    def apply(self, log_odds: Floats, rows: Floats) -> Floats:
        """`rows` are those of the places' best candidates."""
        in_kana = rows[:, COLUMN["kanji_share"]] == 0
        shift = self.shift + self.alone * rows[:, COLUMN["solitude"]]
        return (self.slope * log_odds + shift - _KANA_CAUTION * in_kana).astype(np.float32)


@dataclass(frozen=True)
class Ranker:
    priors: Priors
    fix: Forest
    """Is this candidate the right fix?"""
    error: Forest
    """Is there an error where this candidate, the best of its place, stands?"""
    calibration: Calibration
    features: tuple[str, ...] = FEATURES
    """Those that it was trained on. An older ranker knows fewer."""

    @cached_property
    def columns(self) -> NDArray[np.int_]:
        return columns(*self.features)

    @property
    def uses_tagger(self) -> bool:
        return bool(self.priors.tagger_slopes)


@cache
def load_ranker(folder: Path) -> Ranker:
    path = model_file(RANKER, folder)
    with np.load(path, allow_pickle=False) as arrays:
        notes = json.loads(arrays["notes"].tobytes())
        features = tuple(RENAMED.get(name, name) for name in notes["features"])
        if not COLUMN.keys() >= set(features):
            raise ModelError(f"The ranker {path} is for another version. Run `kanacheck train`.")
        fix, error = Forest.from_arrays(arrays, "fix_"), Forest.from_arrays(arrays, "place_")
    return Ranker(
        Priors(**notes["priors"]), fix, error, Calibration(*notes["calibration"]), features
    )


def write_ranker(ranker: Ranker, folder: Path) -> None:
    notes = {
        "features": ranker.features,
        "priors": asdict(ranker.priors),
        "calibration": ranker.calibration,
    }
    arrays = {**ranker.fix.as_arrays("fix_"), **ranker.error.as_arrays("place_")}
    arrays["notes"] = np.frombuffer(json.dumps(notes).encode(), np.uint8)
    np.savez_compressed(folder / RANKER, allow_pickle=False, **arrays)
    record_file(folder / RANKER)
    load_ranker.cache_clear()
