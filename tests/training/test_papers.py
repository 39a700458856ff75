import random

import pytest

from corpus.files.plain import TextError
from corpus.models.manifest import model_folder
from feedback.checker.opinions.views import open_tables
from feedback.training.errors.typos import KINDS, typo_at
from feedback.training.evaluation.papers import print_papers_report
from feedback.training.evaluation.papers.kawano import kawano
from feedback.training.evaluation.papers.outer_clauses import labels_given, read_clauses

SENTENCES = [
    "明日は雨が降るかもしれません",
    "ここで少し待っていてください",
    "日本に行ったことがあります",
    "宿題をしなければなりません",
]
CLAUSES = (
    "sentence\trelation\tverb\tverb_start\tnoun\tnoun_start\n"
    "魚を焼く人がいる。\tinner\t焼く\t2\t人が\t4\n"
    "魚を焼くにおいがする。\touter\t焼く\t2\tにおいが\t4\n"
)


@pytest.fixture
def clause_file(tmp_path):
    path = tmp_path / "clauses.tsv"
    path.write_text(CLAUSES, "utf-8")
    return path


def test_the_four_kinds_of_slip():
    typos = [typo_at("あいう", 1, kind, "ん") for kind in KINDS]
    assert typos == ["あう", "あんいう", "あんう", "あうい"]


def test_right_runs_pass_and_slips_do_not():
    rows = kawano(open_tables(model_folder()).kana_runs, SENTENCES * 5, random.Random(0))
    passed, *found = rows["with parts of speech, threshold 2"]
    assert passed == 1
    assert sum(found) / len(found) > 0.7


def test_the_report_covers_each_paper_and_repeats_with_its_seed(clause_file, capsys):
    reports = []
    for _ in range(2):
        print_papers_report(SENTENCES, clause_file, 3)
        reports.append(capsys.readouterr().out)
    assert reports[0] == reports[1]
    for title in ("Kawano", "Shimomura", "break-even", "2 clauses", "transposition"):
        assert title in reports[0]


@pytest.mark.parametrize("text", ["漢字", "あ", "ああああ"])
def test_a_text_with_no_room_for_some_slips_still_gets_a_report(text, capsys):
    print_papers_report([text])
    assert "break-even" in capsys.readouterr().out


def test_labels_are_set_beside_ours(clause_file):
    assert labels_given(read_clauses(clause_file)) == [(False, False), (True, True)]


def test_a_clause_file_may_be_saved_by_a_spreadsheet(clause_file, tmp_path):
    saved = tmp_path / "saved.tsv"
    saved.write_bytes(f"Clauses\n\n{CLAUSES.title()}\t\t\n".replace("\n", "\r\n").encode("cp932"))
    assert read_clauses(saved) == read_clauses(clause_file)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("outer", "other", "line 3"), ("人が\t4", "人が\t5", "line 2"), ("\t", ",", "tab-separated")],
)
def test_a_faulty_clause_file_is_refused_with_the_cause(clause_file, old, new, cause):
    clause_file.write_text(CLAUSES.replace(old, new), "utf-8")
    with pytest.raises(TextError, match=cause):
        read_clauses(clause_file)
