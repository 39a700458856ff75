import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from corpus.build.dictionary import Sources, build_dictionary
from corpus.models.dictionary import Dictionary, Headword, Kanji
from corpus.models.manifest import Manifest, write_manifest

FONT = Path("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc")
JAMDICT = """
CREATE TABLE Kanji (ID, idseq, text);
INSERT INTO Kanji VALUES (1, 1, '待つ'), (2, 1, '俟つ'), (3, 2, '先生');
CREATE TABLE Kana (ID, idseq, text);
INSERT INTO Kana VALUES (1, 1, 'まつ'), (2, 2, 'せんせい'), (3, 3, 'バス');
CREATE TABLE KJP (kid); INSERT INTO KJP VALUES (1), (3);
CREATE TABLE KNP (kid); INSERT INTO KNP VALUES (3);
CREATE TABLE Sense (ID, idseq); INSERT INTO Sense VALUES (1, 1), (2, 2), (3, 3);
CREATE TABLE pos (sid, text);
INSERT INTO pos VALUES (1, 'Godan verb'), (1, 'transitive verb'), (2, 'noun'), (3, 'noun');
CREATE TABLE character (ID, literal, stroke_count, grade, freq);
INSERT INTO character VALUES (1, '待', 9, 3, 1), (2, '持', 9, 3, 2), (3, '先', 6, 1, 3);
CREATE TABLE rm_group (ID, cid); INSERT INTO rm_group VALUES (1, 1), (2, 2), (3, 3);
CREATE TABLE reading (gid, r_type, value);
INSERT INTO reading VALUES (1, 'ja_on', 'タイ'), (1, 'ja_kun', 'ま.つ');
"""
JUMAN = '"代表表記:先生/せんせい カテゴリ:人"\n"代表表記:開く/あく 自他動詞:他:開ける/あける"\n'


def test_the_dictionary_joins_what_its_sources_know(tmp_path):
    if not FONT.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Noto Sans CJK is not installed")
    sources = Sources(tmp_path / "jamdict", tmp_path, tmp_path / "juman", tmp_path / "krad", FONT)
    with closing(sqlite3.connect(sources.jamdict)) as database:
        database.executescript(JAMDICT)
    for level in range(1, 6):
        rows = "word,reading\n" + "待つ,まつ\n" * (level in (2, 5))
        (tmp_path / f"vocab-n{level}.csv").write_text(rows, "utf-8")
    sources.juman.write_text(JUMAN, "utf-8")
    sources.kradfile.write_text("待 : 彳 土 寸\n持 : 扌 土 寸\n先 : 儿 土 ノ 丶\n", "utf-8")
    write_manifest(tmp_path, Manifest())
    build_dictionary(sources, tmp_path)
    dictionary = Dictionary(tmp_path)
    assert dictionary.headwords == [
        Headword("待つ", "まつ", "五段", "vt", 5, True),
        Headword("先生", "せんせい", "名詞", "人", 0, True),
        Headword("バス", "ばす", "名詞", "", 0, True),
    ]
    assert dictionary.kanji["待"] == Kanji(("たい",), "持")
    assert dictionary.verb_pairs == [("開く", "開ける")]
    assert dictionary.is_word("俟つ") and not dictionary.is_word("先待")
