import random

import pytest

from corpus.files.plain import TextError
from corpus.models.manifest import Manifest, write_manifest
from feedback.checker import all_rules
from feedback.checker.decision.thresholds import OFF, read_thresholds
from feedback.checker.sentence import Sentence
from feedback.training.errors.reversal import reverse_rule
from feedback.training.labelled.examples import read_examples
from feedback.training.labelled.holdout import is_held_out
from feedback.training.tuning.thresholds import best_threshold
from kanacheck_site.cli import main

LABELLED = "朝早く起き<tbkった/た>。\nねこが寝っています。\tねこが寝ています。\n本を読みます。\n"


@pytest.fixture
def labelled(tmp_path):
    (tmp_path / "labelled.txt").write_text(LABELLED, "utf-8")
    return tmp_path / "labelled.txt"


def test_tags_pairs_and_correct_sentences_are_read(labelled):
    assert [(one.text, one.corrections) for one in read_examples([labelled])] == [
        ("朝早く起きった。", ("朝早く起きた。",)),
        ("ねこが寝っています。", ("ねこが寝ています。",)),
        ("本を読みます。", ()),
    ]


@pytest.mark.parametrize("line", ["起き<tbkった/た。", "ねこが寝っています。,ねこが寝ています。"])
def test_a_line_that_could_be_misread_is_named(tmp_path, line):
    (tmp_path / "bad.txt").write_text(f"本を読みます。\n{line}\n", "utf-8")
    with pytest.raises(TextError, match="line 2"):
        read_examples([tmp_path / "bad.txt"])


def test_a_sentence_and_its_kana_spelling_are_held_out_together():
    pairs = [(f"{n}は本を読みます", f"{n}は ほんを よみます") for n in "あいうえおかきくけこ"]
    assert all(is_held_out(kanji) == is_held_out(kana) for kanji, kana in pairs)
    assert len({is_held_out(kanji) for kanji, _ in pairs}) == 2


def test_the_threshold_falls_between_the_hits_and_the_false_flags():
    threshold, tally = best_threshold([(5, 1, 0), (4, 1, 0), (2, 0, 1), (1.5, 1, 0), (1, 0, 1)])
    assert (threshold, tally.hits, tally.false_flags) == (3, 2, 0)


def test_a_rule_run_backwards_makes_its_own_error():
    rule = all_rules()["tbt-tte-te"]
    sentences = [Sentence("ねこが寝ています"), Sentence("手紙を書いています")]
    made = reverse_rule(rule, sentences, 5, random.Random(0))
    assert [example.text for example in made] == ["ねこが寝っています"]


def test_tune_stores_thresholds_and_lists_the_rules_that_are_off(
    labelled, tmp_path, monkeypatch, capsys
):
    write_manifest(tmp_path, Manifest())
    monkeypatch.setenv("KANACHECK_MODEL_DIR", str(tmp_path))
    assert main(["tune", str(labelled)]) == 0
    thresholds = read_thresholds("core", tmp_path)
    on = {all_rules()[rule].data["wrong"] for rule, value in thresholds.items() if value != OFF}
    assert {"った", "って"} <= on
    assert "か" not in on
    assert "Off in core" in capsys.readouterr().out


def test_evaluate_reports_both_scorers_and_draws_them(labelled, tmp_path, capsys):
    assert main(["evaluate", str(labelled), "--plot", str(tmp_path / "plot.png")]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].split() == ["forward", "only", "both", "models"]
    assert lines[-1].split()[-4:] == ["2", "100.0%", "100.0%", "1.00"]
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_evaluate_reports_a_profile_by_file_and_category(labelled, capsys):
    assert main(["evaluate", str(labelled), "--profile", "student"]) == 0
    rows = {row[0]: row[1:] for row in map(str.split, capsys.readouterr().out.splitlines()) if row}
    assert rows["labelled.txt"] == ["3", *["100.0%"] * 4, "0.0%"]
    assert rows["te-form"][0] == rows["past-form"][0] == "1"


def test_tune_with_a_list_of_rules_keeps_the_other_thresholds(labelled, tmp_path, monkeypatch):
    write_manifest(tmp_path, Manifest())
    monkeypatch.setenv("KANACHECK_MODEL_DIR", str(tmp_path))
    before = read_thresholds("core", tmp_path)
    assert main(["tune", str(labelled), "--rules", "tbk-tta-ta"]) == 0
    after = read_thresholds("core", tmp_path)
    assert [rule for rule in before if before[rule] != after[rule]] == ["tbk-tta-ta"]


def test_tune_names_a_rule_that_is_not_the_thesiss(labelled, capsys):
    assert main(["tune", str(labelled), "--dry-run", "--rules", "verb-te"]) == 2
    assert "verb-te" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("rule", "sentence", "errors"),
    [
        ("tmsz-ma-mashitara", "家に着いたら電話します", ["家に着きま電話します"]),
        ("tik-i-katta", "海が青かったです", ["きのうは海が青いです"]),
        ("tik-i-katta", "きのうは暑かったら困った", []),
        ("tbz-taga-tara", "兄はもう食べたらしいです", []),
    ],
)
def test_made_errors_are_instances_of_the_rule_even_in_a_rare_form(rule, sentence, errors):
    made = reverse_rule(all_rules()[rule], [Sentence(sentence)], 5, random.Random(0))
    assert [example.text for example in made] == errors
