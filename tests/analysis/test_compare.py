import json
import subprocess
import sys
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.files.plain import TextError
from corpus.text.spans import Edit, apply_edits
from feedback.analysis.compare import MAX_LENGTH, compare
from feedback.checker import CATEGORIES
from feedback.training.labelled.essays import MODEL_WRITTEN, read_essays

PIECES = [
    *"はがをにでの、。！ \u3000\n\r\0𠮷🐈ｶﾞ゛\u3099\ufe0fa1.「」ーっん",
    *("ねこ", "寝て", "寝って", "います", "学校", "行きました", "とても", "コーヒー", "でも、"),
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=30).map("".join) | st.text(max_size=40)


def edits(written, corrected):
    return [
        (written[f.start : f.end], f.replacement, f.category) for f in compare(written, corrected)
    ]


def assert_rebuilds(written, corrected):
    findings = compare(written, corrected)
    made = [Edit(f.start, f.end, f.replacement) for f in findings]
    assert apply_edits(written, made)[0] == corrected
    assert all(one.end <= other.start for one, other in pairwise(findings))
    assert all(written[f.start : f.end] != f.replacement for f in findings)
    assert all(f.category in CATEGORIES and f.message and f.message_ja for f in findings)


@settings(derandomize=True, deadline=None, max_examples=400)
@given(TEXTS, TEXTS)
def test_the_edits_rebuild_any_text_from_any_other(written, corrected):
    assert_rebuilds(written, corrected)


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.lists(st.tuples(*[st.sampled_from(["", *PIECES])] * 3), max_size=15))
def test_the_edits_rebuild_a_text_that_was_changed_in_places(parts):
    written = "".join(kept * 2 + old for kept, old, _new in parts)
    assert_rebuilds(written, "".join(kept * 2 + new for kept, _old, new in parts))


def test_whole_essays_are_rebuilt_with_about_an_edit_an_error():
    essays = read_essays(MODEL_WRITTEN / "measuring")[::6]
    pairs = [(essay.text, apply_edits(essay.text, essay.edits())[0]) for essay in essays]
    for pair in pairs:
        assert_rebuilds(*pair)
    found = sum(len(compare(*pair)) for pair in pairs)
    assert found == pytest.approx(sum(len(essay.errors) for essay in essays), rel=0.05)


@pytest.mark.parametrize(
    ("before", "old", "new", "after", "kind"),
    [
        ("ねこは", "寝って", "寝て", "います。", "te-form"),
        ("旅行は", "楽しいでした", "楽しかったです", "。", "past-form"),
        ("漢字を", "書きない", "書かない", "。", "verb-form"),
        ("ここは", "しずか", "しずかな", "町です。", "adjective"),
        ("バス", "を", "に", "乗ります。", "particle"),
        ("わたし", "", "の", "本です。", "particle"),
        ("あかい", "ほうし", "ぼうし", "です。", "voicing"),
        ("わたし", "わ", "は", "学生です。", "spelling"),
        ("", "きぷ", "きっぷ", "を買います。", "spelling"),
        ("", "コーヒ", "コーヒー", "を飲みます。", "katakana"),
        ("友達に", "合いました", "会いました", "。", "kanji"),
        ("", "电车", "電車", "で行きます。", "kanji"),
        ("薬を", "食べます", "飲みます", "。", "word-choice"),
        ("ドアを", "開きました", "開けました", "。", "word-choice"),
        ("きのう海へ", "行きます", "行きました", "。", "tense"),
        ("東京に", "住みます", "住んでいます", "。", "tense"),
        ("毎日本を", "読む", "読みます", "。", "style"),
        ("犬が", "三人", "三匹", "います。", "counter"),
        ("歌う", "", "の", "が好きです。", "pattern"),
        ("", "だから", "でも", "、雨はやみませんでした。", "conjunction"),
        ("駅に", "着くと", "着いたら", "、電話してください。", "conjunction"),
        ("わたしは", "", "兄", "と行きました。", "missing-word"),
        ("これは", "とても", "", "一番高いです。", "extra-word"),
        ("朝起きて", "", "、", "顔を洗います。", "punctuation"),
        ("わたしは", "好きですすしが", "すしが好きです", "。", "word-order"),
        ("これは", "本の日本語", "日本語の本", "です。", "word-order"),
    ],
)
def test_an_edit_falls_on_whole_words_and_has_its_kind(before, old, new, after, kind):
    assert edits(before + old + after, before + new + after) == [(old, new, kind)]


def test_neighbouring_errors_are_separate_edits():
    assert edits("きのう友達を会います。", "きのう友達に会いました。") == [
        ("を", "に", "particle"),
        ("会います", "会いました", "tense"),
    ]


def test_a_sentence_beyond_recognition_is_one_rewrite_and_leaves_its_neighbours_alone():
    written = "雨です。私の頭の中は考えがいっぱいあるで大変をしました。ねこを好きです。"
    corrected = "雨です。悩みが多くて、とても苦労しました。ねこが好きです。"
    assert [kind for *_words, kind in edits(written, corrected)] == ["rewrite", "particle"]


def test_a_sentence_put_into_kanji_is_no_rewrite():
    found = edits("まいにちがっこうでかんじをべんきょうします。", "毎日学校で漢字を勉強します。")
    assert {kind for *_words, kind in found} == {"kanji"}


def test_a_moved_sentence_is_one_edit():
    first, second = "朝ごはんを食べました。", "七時に起きて、顔を洗いました。"
    assert edits(first + second, second + first) == [(first + second, second + first, "word-order")]


def test_a_dropped_sentence_takes_its_own_full_stop():
    written = "海を行きました。空はとても青かったです。魚お食べました。"
    assert edits(written, "海へ行きました。魚を食べました。") == [
        ("を", "へ", "particle"),
        ("空はとても青かったです。", "", "extra-word"),
        ("お", "を", "spelling"),
    ]


@pytest.mark.parametrize(
    ("written", "corrected", "reason"),
    [
        ("ねこは寝っています。", "ねこは寝ています。", "寝る is a ru-verb"),
        ("薬を食べます。", "薬を飲みます。", "飲む"),
        ("お湯が暑いです。", "お湯が熱いです。", "Both are read あつい"),
        ("図書館に勉強します。", "図書館で勉強します。", "図書館"),
    ],
)
def test_grammar_and_tables_give_the_reason(written, corrected, reason):
    (finding,) = compare(written, corrected)
    assert reason in finding.message.partition(". ")[2]


def test_no_reason_is_made_up():
    (finding,) = compare("犬が好きです。", "馬が好きです。")
    assert finding.message == "Write 馬, not 犬."


def test_a_text_past_the_limit_is_refused():
    with pytest.raises(TextError, match="100,000"):
        compare("あ" * (MAX_LENGTH + 1), "")


def run(tmp_path, written, corrected, *options):
    paths = [tmp_path / "written.txt", tmp_path / "corrected.txt"]
    paths[0].write_bytes(written.encode("cp932"))
    if corrected is not None:
        paths[1].write_text(corrected, "utf-8")
    command = [sys.executable, "-m", "kanacheck_site", "compare", *options, *paths]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


def test_the_command_prints_the_edits_of_the_written_text(tmp_path):
    done = run(
        tmp_path, "はい。\r\nわたし本です。", "はい。\nわたしの本です。", "--format", "jsonl"
    )
    result = json.loads(done.stdout)
    assert (done.returncode, result["text"]) == (1, "はい。\nわたし本です。")
    assert [(f["start"], f["end"], f["replacement"]) for f in result["findings"]] == [(7, 7, "の")]
    assert ":2:4:  → の  Add の." in run(tmp_path, "はい。\nわたし本です。", None).stdout


def test_the_command_exits_0_for_the_same_text_and_2_for_a_missing_file(tmp_path):
    missing = run(tmp_path, "はい。", None)
    assert (missing.returncode, "corrected.txt" in missing.stderr) == (2, True)
    assert run(tmp_path, "はい。", "はい。").returncode == 0
