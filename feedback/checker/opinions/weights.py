"""The fitted weights of three small logistic models, each with its bias last."""

import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from corpus.models.hashed import Floats
from corpus.models.manifest import model_file

WEIGHTS = "opinion-weights.json"


class Weights(NamedTuple):
    place: Floats
    """Over `places.cues`: is there an error at this gap?"""
    degree: Floats
    """Over `Suspect.evidence`: the same, once the edits there are known."""
    repair: Floats
    """Over `repair_evidence`: is the best edit what the writer meant?"""


def log_odds(weights: Floats, evidence: Floats) -> Floats:
    return evidence @ weights[:-1] + weights[-1]


def predict(weights: Floats, evidence: Floats) -> float:
    return float((1 + np.tanh(log_odds(weights, evidence) / 2)) / 2)


@cache
def read_weights(folder: Path) -> Weights:
    fields = json.loads(model_file(WEIGHTS, folder).read_text("utf-8"))
    return Weights(*(np.array(fields[name]) for name in Weights._fields))


def write_weights(weights: Weights, folder: Path) -> Path:
    fields = {name: values.round(4).tolist() for name, values in weights._asdict().items()}
    path = folder / WEIGHTS
    path.write_text(json.dumps(fields) + "\n", "utf-8", newline="\n")
    return path
