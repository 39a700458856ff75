"""The fitted ranker, and its file."""

import json
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path

import numpy as np

from corpus.models.manifest import ModelError, model_file, record_file
from feedback.checker.decision.forest import Forest
from feedback.checker.evidence.features import COLUMN, FEATURES, RENAMED, Floats
from feedback.checker.evidence.shortlist import Priors

RANKER = "ranker.npz"
# A sentence with no kanji gives rules more openings. Its writer should get no more false alarms.
_KANA_CAUTION = 0.4


@dataclass(frozen=True)
class Ranker:
    priors: Priors
    fix: Forest
    """Is this candidate the right fix?"""
    error: Forest
    """Is there an error where this candidate, the best of its place, stands?"""
    calibration: tuple[float, float]
    """The slope and shift that turn the log odds of `error` into those of learners' text."""


def calibrated(log_odds: Floats, rows: Floats, calibration: tuple[float, float]) -> Floats:
    """`rows` are those of the places' best candidates."""
    slope, shift = calibration
    in_kana = rows[:, COLUMN["kanji_share"]] == 0
    return (slope * log_odds + shift - _KANA_CAUTION * in_kana).astype(np.float32)


@cache
def load_ranker(folder: Path) -> Ranker:
    path = model_file(RANKER, folder)
    with np.load(path, allow_pickle=False) as arrays:
        notes = json.loads(arrays["notes"].tobytes())
        if [RENAMED.get(name, name) for name in notes["features"]] != list(FEATURES):
            raise ModelError(f"The ranker {path} is for another version. Run `kanacheck train`.")
        fix, error = Forest.from_arrays(arrays, "fix_"), Forest.from_arrays(arrays, "place_")
    return Ranker(Priors(**notes["priors"]), fix, error, tuple(notes["calibration"]))


def write_ranker(ranker: Ranker, folder: Path) -> None:
    notes = {
        "features": FEATURES,
        "priors": asdict(ranker.priors),
        "calibration": ranker.calibration,
    }
    arrays = {**ranker.fix.as_arrays("fix_"), **ranker.error.as_arrays("place_")}
    arrays["notes"] = np.frombuffer(json.dumps(notes).encode(), np.uint8)
    np.savez_compressed(folder / RANKER, allow_pickle=False, **arrays)
    record_file(folder / RANKER)
