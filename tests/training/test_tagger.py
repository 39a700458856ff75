import os
import random
from collections import Counter

import numpy as np
import pytest

from corpus.models.manifest import Manifest, write_manifest
from corpus.models.tagger import Tagger
from feedback.checker import all_rules
from feedback.checker.models import load_models
from feedback.checker.sentence import Sentence
from feedback.training.labelled.essays import unmark
from feedback.training.tagger.material import NO_EDIT, Codes, faulty_sentences
from kanacheck_site.cli import main

MARKED = "毎日学校[[|へ|particle]]行きます。赤い[[の||particle]]車を買いました。本を読みます。"
ESSAYS = (unmark(MARKED),) * 3
CORRECT = [example.right.rstrip("。") for rule in all_rules().values() for example in rule.examples]


@pytest.fixture
def torch():
    return __import__("torch") if os.environ.get("CI") else pytest.importorskip("torch")


@pytest.fixture
def folder(tmp_path):
    write_manifest(tmp_path, Manifest())
    return tmp_path


def test_an_edit_labels_its_word_and_an_insertion_the_word_after_it():
    codes = Codes.of(ESSAYS, [], Counter())
    labels = [
        [codes.labels[label] if label != NO_EDIT else "" for label in rows[:, -1]]
        for rows in codes.encode(faulty_sentences(ESSAYS[:1]))
    ]
    assert labels == [["", "", ">へ", "", ""], ["", "の>", "", "", "", "", "", ""], [""] * 5]


def test_numpy_gives_what_pytorch_gives(torch, folder):
    from feedback.training.tagger.network import Trainer, write_tagger

    codes = Codes.of(ESSAYS, CORRECT[:200], Counter())
    network = Trainer(codes, {}, seed=0).network
    with torch.no_grad():
        for weights in network.parameters():
            weights *= 3  # or every word would get nearly the same score
        network.error.bias.zero_()
    write_tagger(network, folder)
    texts = random.Random(0).sample([text for text in CORRECT if "。" not in text], 150)
    found = Tagger(folder, load_models().dictionary).tag([Sentence(text).words for text in texts])
    for rows, tags in zip(codes.encode((text, []) for text in texts), found, strict=True):
        with torch.no_grad():
            hidden = network(torch.from_numpy(rows[None, :, :-1]))[0]
            error, edits = network.error(hidden)[:, 0], network.edits(hidden).log_softmax(-1)
        np.testing.assert_allclose(tags.error, error, atol=0.1)
        np.testing.assert_allclose(tags.edits, edits, atol=0.2)


def test_train_makes_a_tagger_that_knows_its_essays_errors(torch, folder, monkeypatch):
    (essays := folder / "essays.txt").write_text("\n----\n".join([MARKED] * 600), "utf-8")
    (corpus := folder / "corpus.txt").write_text("\n".join(CORRECT), "utf-8")
    monkeypatch.setenv("KANACHECK_MODEL_DIR", str(folder))
    assert main(["train", "--tagger", str(essays), "--corpus", str(corpus)]) == 0
    tagger = Tagger(folder, load_models().dictionary)
    (tags,) = tagger.tag([Sentence("赤いの車を買いました").words])
    assert tags.error.argmax() == 1
    assert tagger.labels[tags.edits[1].argmax()] == "の>"
