"""The fitted ranker, and its file."""

import json
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from corpus.models.manifest import ModelError, model_file, record_file
from feedback.checker.decision.forest import Floats, Forest
from feedback.checker.evidence.features import COLUMN, FEATURES

RANKER = "ranker.npz"
# A sentence with no kanji gives rules more openings. Its writer should get no more false alarms.
_KANA_CAUTION = 0.4


@dataclass(frozen=True)
class Priors:
    """What is known of a candidate before the sentence is analysed again."""

    slopes: dict[str, float]
    """By rule: what one point of the forward 4-gram's log ratio adds to the log odds."""
    frame_slope: float
    rule_odds: dict[str, float]
    """The log odds that a rule's candidate is right, where the models are indifferent."""
    seen: dict[str, float]
    """How often learners made each edit, written as "wrong>right"."""

    @cached_property
    def _codes(self) -> dict[str, int]:
        return {rule: code for code, rule in enumerate(self.rule_odds)}

    def rule_code(self, rule: str) -> int:
        """Rules that were written after the fitting share the last code."""
        return self._codes.get(rule, len(self._codes))


@dataclass(frozen=True)
class Ranker:
    priors: Priors
    fix: Forest
    """Is this candidate the right fix?"""
    place: Forest
    """Is there an error where this candidate, the best of its place, stands?"""
    calibration: tuple[float, float]
    """The slope and shift that turn the log odds of `place` into those of learners' text."""


def calibrated(log_odds: Floats, rows: Floats, calibration: tuple[float, float]) -> Floats:
    """`rows` are those of the places' best candidates."""
    slope, shift = calibration
    in_kana = rows[:, COLUMN["kanji_share"]] == 0
    return (slope * log_odds + shift - _KANA_CAUTION * in_kana).astype(np.float32)


def read_ranker(folder: Path) -> Ranker:
    path = model_file(RANKER, folder)
    with np.load(path, allow_pickle=False) as arrays:
        notes = json.loads(arrays["notes"].tobytes())
        if notes["features"] != list(FEATURES):
            raise ModelError(f"The ranker {path} is for another version. Run `kanacheck train`.")
        fix, place = Forest.from_arrays(arrays, "fix_"), Forest.from_arrays(arrays, "place_")
    return Ranker(Priors(**notes["priors"]), fix, place, tuple(notes["calibration"]))


def write_ranker(ranker: Ranker, folder: Path) -> None:
    notes = {
        "features": FEATURES,
        "priors": asdict(ranker.priors),
        "calibration": ranker.calibration,
    }
    arrays = {**ranker.fix.as_arrays("fix_"), **ranker.place.as_arrays("place_")}
    arrays["notes"] = np.frombuffer(json.dumps(notes).encode(), np.uint8)
    np.savez_compressed(folder / RANKER, allow_pickle=False, **arrays)
    record_file(folder / RANKER)
