"""A model folder that an earlier release trained still checks text."""

import shutil
from pathlib import Path

import pytest

from corpus.models.manifest import Manifest, record_file, write_manifest
from feedback.checker import check
from feedback.checker.candidates.style import SCORE
from feedback.checker.decision.thresholds import OFF
from feedback.checker.profiles import default_thresholds
from feedback.training.ranking import fitting
from kanacheck_site.cli import main

TRAINED = Path(__file__).with_name("trained-by-0.1.0")


@pytest.fixture
def old_folder(tmp_path, monkeypatch):
    write_manifest(tmp_path, Manifest())
    for path in TRAINED.iterdir():
        record_file(Path(shutil.copy(path, tmp_path)))
    monkeypatch.setenv("KANACHECK_MODEL_DIR", str(tmp_path))
    return tmp_path


@pytest.mark.parametrize("profile", ["student", "teacher"])
def test_its_ranker_gives_the_scores_that_it_gave(old_folder, profile):
    findings = check("ねこが寝っています。電車を乗ります。", profile)
    assert [(f.replacement, round(f.score, 3)) for f in findings] == [
        ("寝て", 0.989),
        ("電車に", 0.761),
    ]


def test_train_takes_the_kinds_of_evidence_that_it_took(old_folder, monkeypatch):
    hidden = []
    monkeypatch.setattr(fitting, "gather", lambda *_: (None, None))
    monkeypatch.setattr(fitting, "fit", lambda *arguments: hidden.extend(arguments[-1]))
    (text := old_folder / "text.txt").write_text("本を読みます。", "utf-8")
    kinds = "rule frequency characters analyser tags lemmas frames particles rivals"
    assert main(["train", str(text), "--corpus", str(text), "--without", *kinds.split()]) == 0
    assert set(hidden) == set(kinds.replace("rivals", "margins").split())


def test_style_rules_newer_than_its_thresholds_are_for_the_teacher_only(old_folder):
    for rule in ("two-spellings", "long-sentence"):
        assert default_thresholds("student")[rule] == OFF
        assert default_thresholds("teacher")[rule] < SCORE
