"""The second opinions' tables, built from a small text and read back."""

from collections import Counter

import numpy as np
import pytest

from corpus.build.tables import (
    build_case_pairs,
    build_joins,
    build_kana_runs,
    case_pairs,
    write_joins,
)
from corpus.models.case_pairs import CasePairs
from corpus.models.hashed import Counts, Seen, hash_texts, string_hashes
from corpus.models.joins import CHARACTERS, Joins, Kind, characters_of
from corpus.models.kana_runs import KanaRuns
from corpus.models.manifest import Manifest, record_file, write_manifest
from corpus.models.outlines import kana_outline_of
from corpus.text.morphology import analyse, split_words, word_costs

PEOPLE = ("父", "母", "先生", "友達", "学生")
DEEDS = ("魚を焼きます", "本を読みます", "水を飲みます", "手紙を書きます", "山に登ります")
SENTENCES = [f"{when}{who}は{deed}" for when in ("", "毎日") for who in PEOPLE for deed in DEEDS]


def record(folder):
    write_manifest(folder, Manifest())
    for path in folder.glob("*.npz"):
        record_file(path)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    for build in (build_kana_runs, build_joins, build_case_pairs):
        build(SENTENCES, folder)
    record(folder)
    return folder


def test_a_string_hashes_alike_wherever_it_stands():
    hashes = string_hashes("ねこ𠮷ねこと", 3)
    assert hashes[0, 1] == hashes[3, 1]
    assert hashes[0, 2] != hashes[3, 2]


def test_a_filter_holds_every_member_and_few_strangers():
    members = hash_texts(f"in {number}" for number in range(100_000))
    seen = Seen.of(members)
    assert seen.holds(members).all()
    assert seen.holds(hash_texts(f"out {number}" for number in range(5000))).mean() < 0.06


def test_counts_come_back_within_five_percent():
    counts = Counts.of(hash_texts("abc"), np.array([3, 700, 2_000_000]))
    assert 10 ** counts.log_counts(hash_texts("abcd")) == pytest.approx([3, 700, 2e6, 0], rel=0.05)


@pytest.mark.parametrize(
    ("text", "rarest"),
    [("父は本を読みます", 0), ("父は本を読みまぬ", 2)],
)
def test_a_run_is_rare_where_the_text_lacks_it(folder, text, rarest):
    assert KanaRuns(folder).rarity(kana_outline_of(split_words(text))).max() == rarest


def test_kana_spellings_are_counted(folder):
    assert not KanaRuns(folder).rarity("ほんをよみます").any()


def test_a_small_text_is_too_little_to_object_to_a_join(folder):
    assert len(Joins(CHARACTERS, folder).unjoined(characters_of("本をを読む")).gaps) == 0


def test_expected_counts_are_those_of_the_papers_formula(tmp_path):
    kind = Kind("small.npz", 3, 5, 0.7)
    text = "".join(map(characters_of, SENTENCES))
    write_joins(kind, [text], tmp_path)
    record(tmp_path)
    counts = Counter(text[i : i + n] for n in range(1, 7) for i in range(len(text) - n + 1))
    line = characters_of("母をはますを焼きます")
    wanted = sorted(
        (gap, expected)
        for gap in range(1, len(line))
        for a in {line[max(gap - n, 0) : gap] for n in (1, 2, 3)}
        for b in {line[gap : gap + n] for n in (1, 2, 3)}
        if (expected := counts[a] * counts[b] / len(text)) >= 1.5 and not counts[a + b]
    )
    pairs = Joins(kind, tmp_path).unjoined(line)
    assert len(wanted) > 2
    for gap in {gap for gap, _ in wanted}:
        largest = 10 ** pairs.log_expected[pairs.gaps == gap].max()
        assert largest == pytest.approx(max(e for g, e in wanted if g == gap), rel=0.1)


@pytest.mark.parametrize("text", ["", "本を読むます", "ヌペポロ,1𠮷😀をたべてを"])
def test_word_and_connection_costs_add_up_to_the_analysers_total(text):
    words, total = analyse(text)
    assert word_costs(text).shape == (len(words) + 1, 2)
    assert word_costs(text).sum() == total


def test_nouns_pair_with_the_next_verb():
    assert list(case_pairs(split_words("父は魚を焼いて、家で勉強する"))) == [
        ("父", "焼く", False),
        ("魚", "焼く", True),
        ("家", "勉強為る", False),
    ]


def test_a_pair_is_missing_only_if_the_text_lacks_it(folder):
    pairs = CasePairs(folder)
    assert pairs.missing("魚", "焼く") == 0
    assert pairs.missing("魚", "読む") == pytest.approx(10 * 20 / 100, rel=0.1)
    assert pairs.is_subject_or_object("魚", "焼く")
    assert not pairs.is_subject_or_object("山", "登る")
