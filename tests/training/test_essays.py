"""Reading sets of essays, making errors like theirs, and measuring on them."""

import json
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.spans import Edit, apply_edits
from feedback.checker.models import load_models
from feedback.checker.sentence import Sentence
from feedback.training.errors.learners import LearnerErrors
from feedback.training.errors.patterns import Patterns
from feedback.training.labelled.essays import MODEL_WRITTEN, Error, Essay, read_essays, unmark
from kanacheck_site.cli import main

MARKED = "ねこが[[寝って|寝て|conjugation]]います。\n"
MARKED += "[[だから|しかし/でも|conjunction]]、犬は元気です。\n"
ESSAY = Essay(
    "ねこが寝っています。\nだから、犬は元気です。\n",
    (Error(3, 6, ("寝て",), "conjugation"), Error(11, 14, ("しかし", "でも"), "conjunction")),
)
AS_JSON = json.dumps({"text": ESSAY.text, "errors": [error._asdict() for error in ESSAY.errors]})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
@pytest.mark.parametrize("text", [f"{MARKED}----\n{MARKED}", f"{AS_JSON}\n\n{AS_JSON}\n"])
def test_a_set_reads_the_same_however_it_was_saved(tmp_path, text, encoding):
    (tmp_path / "SET.TXT").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_essays(tmp_path) == [ESSAY, ESSAY]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (MARKED + "[[を|に]]", "[[を|に]] should look like"),
        (AS_JSON + '\n{"text": "ねこ"}', "line 2: expected text, and errors"),
        (f"```\n{AS_JSON}\n```", "line 1: expected text"),
        (f"[{AS_JSON}]", "as one JSON object on each line"),
        (AS_JSON.replace("14", "99"), "line 1: an error lies outside its text"),
        (AS_JSON.replace(json.dumps("寝て"), ""), "line 1: an error has no fix"),
    ],
)
def test_a_broken_set_is_refused_with_its_cause(tmp_path, capsys, text, cause):
    (path := tmp_path / "set.txt").write_text(text, "utf-8")
    assert main(["evaluate", str(path)]) == 2
    assert cause in capsys.readouterr().err


def test_evaluate_says_at_which_step_each_kind_is_lost(tmp_path, capsys):
    (tmp_path / "one.txt").write_text(MARKED + "ほうしをかぶります。", "utf-8")
    assert main(["evaluate", str(tmp_path), "--profile", "student"]) == 0
    header, *rows, total = capsys.readouterr().out.splitlines()
    assert header.split()[1:] == ["errors", "proposed", "shortlisted", "first", "found", "fixed"]
    assert [row.split() for row in rows] == [
        ["conjugation", "1", *["100.0%"] * 5],
        ["conjunction", "1", *["0.0%"] * 5],
        ["all", "2", *["50.0%"] * 5],
    ]
    assert total.startswith(f"False flags in 1,000 characters: {1000 / 33:.2f}. Fixes right: 100")


def test_no_essay_is_in_two_of_the_model_written_sets():
    texts = [e.text for folder in MODEL_WRITTEN.glob("*/") for e in read_essays(folder)]
    assert len(set(texts)) == len(texts) > 1000


def test_an_error_is_copied_to_where_the_same_kinds_of_word_meet():
    patterns = Patterns([(Sentence("赤い車を買いました"), [Edit(2, 2, "の")])])
    assert [edit for edit, _ in patterns.errors(Sentence("大きい犬がいます"))] == [Edit(3, 3, "の")]
    assert list(patterns.errors(Sentence("犬は大きいです"))) == []


@pytest.fixture(scope="module")
def maker():
    return LearnerErrors(load_models(), [unmark(MARKED)])


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.integers())
def test_made_errors_come_with_the_edits_that_undo_them(maker, seed):
    text = "先週、友だちとコーヒーを飲みながら、むずかしい問題について話していました"
    faulty, edits = maker.make_errors(text, random.Random(seed))
    assert apply_edits(faulty, edits)[0] == text
    assert bool(edits) == (faulty != text)
