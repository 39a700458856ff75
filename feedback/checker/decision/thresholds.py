"""The files of thresholds that `kanacheck tune` and `train` store beside the models."""

import json
import math
from collections.abc import Mapping
from pathlib import Path

from corpus.models.manifest import model_file, record_file

OFF = math.inf
"""The threshold of a rule that never flags."""
ANY_OTHER = "*"
"""Stands for the rules that were written after the tuning."""


def _file_name(profile: str) -> str:
    return f"thresholds-{profile}.json"


def read_thresholds(profile: str, folder: Path) -> dict[str, float]:
    stored = json.loads(model_file(_file_name(profile), folder).read_text("utf-8"))
    return {rule: OFF if value is None else value for rule, value in stored.items()}


def write_thresholds(profile: str, folder: Path, thresholds: Mapping[str, float]) -> Path:
    path = folder / _file_name(profile)
    stored = {rule: None if value == OFF else round(value, 3) for rule, value in thresholds.items()}
    path.write_text(json.dumps(stored, indent=0, sort_keys=True) + "\n", "utf-8", newline="\n")
    record_file(path)
    return path
