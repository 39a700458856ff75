import random

import numpy as np

from corpus.models.manifest import Manifest, write_manifest
from feedback.checker import all_rules, check
from feedback.checker.decision.ranker import RANKER
from feedback.checker.evidence.features import CATEGORICAL, COLUMN, FEATURES
from feedback.checker.models import load_models
from feedback.training.errors.making import ErrorMaker
from feedback.training.labelled.examples import Example
from feedback.training.ranking.forests import grow, to_forest
from kanacheck_site.cli import main


def test_the_tables_give_what_lightgbm_gives():
    rng = np.random.default_rng(0)
    rows = rng.normal(size=(3000, len(FEATURES))).astype(np.float32)
    categories = [COLUMN[name] for name in CATEGORICAL]
    rows[:, categories] = rng.integers(0, 12, (len(rows), len(categories)))
    labels = (rows[:, COLUMN["forward"]] + (rows[:, COLUMN["rule"]] % 3 == 0)) > rng.random(3000)
    booster = grow(rows, labels, np.ones(len(rows), np.float32), 0, num_iterations=20)
    rows[::7, COLUMN["rule"]] = 99  # a rule that the trees never met
    expected = booster.predict(rows, raw_score=True)
    np.testing.assert_allclose(to_forest(booster).log_odds(rows), expected, atol=1e-4)


def test_errors_are_made_by_the_shares_given():
    shares = dict.fromkeys(all_rules(), 1e-9) | {"i-adjective-deshita": 1.0}
    maker = ErrorMaker(load_models(), random.Random(0), shares, {})
    made = list(maker.make_errors([Example("旅行は楽しかったです")] * 20))
    assert "旅行は楽しいでした" in {example.text for example in made}
    assert {example.corrections for example in made} == {("旅行は楽しかったです",)}


def test_train_makes_a_working_ranker_and_the_same_one_for_a_seed(tmp_path, monkeypatch):
    examples = [one for rule in all_rules().values() for one in rule.examples][::6]
    labelled, corpus = tmp_path / "labelled.tsv", tmp_path / "corpus.txt"
    labelled.write_text("".join(f"{e.wrong}\t{e.right}\n{e.right}\n" for e in examples), "utf-8")
    corpus.write_text("\n".join(example.right for example in examples), "utf-8")
    for name in ("first", "second"):
        (folder := tmp_path / name).mkdir()
        write_manifest(folder, Manifest())
        monkeypatch.setenv("KANACHECK_MODEL_DIR", str(folder))
        assert main(["train", str(labelled), "--corpus", str(corpus), "--seed", "3"]) == 0
    first, second = (np.load(tmp_path / name / RANKER) for name in ("first", "second"))
    assert all(np.array_equal(first[key], second[key]) for key in first)
    even = dict.fromkeys(all_rules(), 0.5)
    assert [f.replacement for f in check("ねこが寝っています。", thresholds=even)] == ["寝て"]
    assert check("ねこが寝ています。", thresholds=even) == []
